"""The [bearing] table, and the interface of a bearing type. docs/extending.md shows how to add one.

Sizes are in mm, forces in N, pressures in MPa, and angles in radians.
"""

import builtins
from abc import abstractmethod
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Self, cast

from pydantic import Field, model_validator

from seatfem.arrays import Floats
from seatfem.bearings.axes import Side
from seatfem.bearings.clearances import Group
from seatfem.bearings.loads import AlongRoller, Contact, ContactSection, Element, Passage
from seatfem.bearings.raceway import Raceway
from seatfem.case import units
from seatfem.case.quantities import (
    WHOLE,
    Gap,
    Length,
    Metal,
    Name,
    Size,
    measured_in,
    most_elements,
    require,
    require_small,
)
from seatfem.case.variants import VariedTable
from seatfem.formulas.reference_life import RacewayLives
from seatfem.formulas.springs import Spring
from seatfem.registry import Registry

Rating = Annotated[float, Field(ge=1, le=1e10), measured_in(units.FORCE)]

BEARING_TYPES: "Registry[type[Bearing]]" = Registry(
    {
        "cylindrical-roller": "seatfem.bearings.cylindrical_roller:CylindricalRoller",
        "deep-groove-ball": "seatfem.bearings.deep_groove_ball:DeepGrooveBall",
    }
)
DEFAULT_TYPE = "cylindrical-roller"


class Bearing(Metal, VariedTable):
    """The keys that every type has. A type is a subclass, which cannot be used until it has every method below."""

    element_name: ClassVar[str]
    """What messages call one rolling element."""
    default_model: ClassVar[str | None] = None
    """The `model.kind` of a case that gives none, if the key's own default does not take this type."""
    carries_axial_load: ClassVar[bool]
    """Whether the elements hold the rings together along the axis."""
    dent_pressure: ClassVar[float]
    """The contact pressure at the static rating (ISO 76)."""
    life_exponent: ClassVar[float]
    """p in L10 = (C / P)^p (ISO 281)."""
    rated_keys: ClassVar[tuple[str, ...]]
    """The keys on which the two ISO ratings depend."""
    shaft_fit_share: ClassVar[float]
    """An assumed light press fit on the shaft, as a share of the bore."""

    designation: Name | None = None
    type: str = DEFAULT_TYPE
    bore: Size
    outside_diameter: Size
    width: Size
    pitch_diameter: Size
    elements: Annotated[int, Field(ge=4, le=80), WHOLE]
    element_diameter: Size
    clearance_group: Group | None = None
    radial_clearance: Length
    dynamic_rating: Rating | None = None
    static_rating: Rating | None = None
    chamfer: Gap = 0.0

    @classmethod
    def variants(cls) -> tuple[builtins.type["Bearing"], ...]:
        return BEARING_TYPES.all()

    @classmethod
    def variant_for(cls, given: Mapping[str, Any]) -> tuple[builtins.type[Self], str]:
        name = given.get("type", DEFAULT_TYPE)
        variant = BEARING_TYPES.chosen_by("bearing.type", name)
        return cast(builtins.type[Self], variant), f'bearing.type = "{name}"'

    @classmethod
    def choices(cls) -> dict[str, tuple[str, ...]]:
        return {"type": BEARING_TYPES.names}

    @property
    def balls(self) -> bool:
        """Whether the elements are balls. It is for users' scripts; the package calls the methods below instead."""
        return self.element_name == "ball"

    @property
    def inner_raceway(self) -> float:
        """Diameter of the inner raceway before mounting."""
        return self.pitch_diameter - self.element_diameter - self.radial_clearance / 2

    @property
    def outer_raceway(self) -> float:
        """Diameter of the outer raceway before mounting."""
        return self.pitch_diameter + self.element_diameter + self.radial_clearance / 2

    @property
    def diameter_ratio(self) -> float:
        """γ = Dw / Dpw."""
        return self.element_diameter / self.pitch_diameter

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        require(
            self.outside_diameter > self.bore,
            f"bearing.outside_diameter = {self.outside_diameter:g} must exceed bearing.bore = {self.bore:g}",
        )
        require_small("bearing.radial_clearance", self.radial_clearance, 0.1 * self.element_diameter)
        wall = 0.005 * self.outside_diameter
        require(
            min(self.inner_raceway - self.bore, self.outside_diameter - self.outer_raceway) >= 2 * wall,
            f"bearing.element_diameter = {self.element_diameter:g} on bearing.pitch_diameter = "
            f"{self.pitch_diameter:g} does not fit between the rings: the raceways would be "
            f"{self.inner_raceway:g} and {self.outer_raceway:g} mm, and must lie between "
            f"{self.bore + 2 * wall:g} and {self.outside_diameter - 2 * wall:g} mm",
        )
        most = most_elements(self.element_diameter, self.pitch_diameter)
        require(
            self.elements <= most,
            f"bearing.elements = {self.elements} makes the {self.element_name}s overlap; at most {most} of "
            f"{self.element_diameter:g} mm fit on a pitch diameter of {self.pitch_diameter:g} mm",
        )
        most_chamfer = min(
            0.4 * (self.inner_raceway - self.bore), 0.4 * (self.outside_diameter - self.outer_raceway), 0.2 * self.width
        )
        require(
            self.chamfer == 0 or 0.01 <= self.chamfer <= most_chamfer,
            f"bearing.chamfer = {self.chamfer:g} must be 0, or lie between 0.01 and {most_chamfer:.3g} mm",
        )
        return self

    # Keys and sections

    @classmethod
    @abstractmethod
    def clearance_range(cls, bore: float, group: str) -> tuple[float, float]:
        """The least and the greatest radial clearance of a group. Raises ValueError if the group is not tabled."""

    @abstractmethod
    def shoulders(self, side: Side) -> tuple[float, float] | None:
        """The free diameter and the total width of what stands beside a raceway, as a plain ring of equal area."""

    @abstractmethod
    def raceway(self, side: Side, radius: float, back: float) -> Raceway:
        """The raceway of a ring's meshed section, with its middle at `radius` and the ring's fit at `back`."""

    @abstractmethod
    def element_outline(self) -> Floats:
        """Points (z, radius) along one element, from end to end, for pictures."""

    # The element's law and kinematics

    @abstractmethod
    def spring(self, clearance: float, shapes: int = 2) -> Spring:
        """One element as a spring between the rings. `shapes` is the number of components of its motion."""

    @abstractmethod
    def levers(self, angles: Floats, shapes: int = 2) -> Floats:
        """Each spring's motion per unit of the inner ring's (x, y, z, θx, θy), for elements at `angles`.

        The axes are right-handed, with x along the radial load and z along the shaft.
        """

    @abstractmethod
    def element_loads(self, forces: Floats) -> Floats:
        """The elements' normal loads, from their springs' forces on the last axis."""

    @abstractmethod
    def passage(self, clearance: float, motion: Floats, shares: Floats) -> Passage:
        """From the springs' motion by cage position and element, and each position's share of the time."""

    @abstractmethod
    def contacts(self, instant: Passage) -> list[tuple[Contact, Contact]]:
        """Each element's inner and outer contact, by Hertz, at one cage position."""

    @abstractmethod
    def contact_spread(self, side: Side, clearance: float, motion: Floats) -> tuple[Floats, Floats]:
        """By element and sample: places across a raceway, as its `unit_forces` takes them, and the load at each."""

    @abstractmethod
    def contact_section(self, element: Element) -> ContactSection:
        """The line contact that has the pressure and the half-width of this element's harder contact."""

    @abstractmethod
    def peak_pressure(self, passage: Passage) -> float:
        """The highest contact pressure that any point of a raceway meets."""

    def pressure_along(self, clearance: float, motion: Floats) -> AlongRoller | None:
        """The pressure along one element with edge peaks, from its spring's motion; None for a point contact."""
        return None

    @property
    def peaks_at_edges(self) -> bool:
        """Whether that pressure peaks at the element's ends even without a tilt."""
        return False

    def contact_warnings(self, passage: Passage) -> Iterator[str]:
        """Where the contacts leave the range of this type's formulas."""
        yield from ()

    def life_notes(self) -> Iterator[str]:
        """What the reader must know of this bearing's reference life."""
        yield from ()

    # Ratings, life and film

    @property
    @abstractmethod
    def usual_load(self) -> float:
        """A radial load of about a tenth of the static rating, for an example case."""

    @abstractmethod
    def iso_dynamic_rating(self) -> float:
        """C by ISO 281. It reads only the `rated_keys`."""

    @abstractmethod
    def iso_static_rating(self) -> float:
        """C0 by ISO 76. It reads only the `rated_keys`."""

    @abstractmethod
    def fatigue_limit(self, static_rating: float) -> float:
        """ISO 281's Cu."""

    @abstractmethod
    def equivalent_load(self, radial: float, axial: float) -> float:
        """ISO 281's P."""

    @abstractmethod
    def basic_life(self, rating: float, load: float) -> float:
        """ISO 281's L10 in millions of revolutions, with a range warning for a load beyond the standard's."""

    @abstractmethod
    def static_load(self, radial: float, axial: float) -> float:
        """ISO 76's P0."""

    @abstractmethod
    def reference_lives(self, passage: Passage, rating: float, inner_turns: bool) -> RacewayLives:
        """ISO 16281's L10r, in millions of revolutions. `inner_turns` is relative to the load."""

    @abstractmethod
    def life_factor(
        self, passage: Passage, rating: float, inner_turns: bool, *, viscosity_ratio: float, fatigue_limit: float
    ) -> float:
        """ISO 16281's modified life over its L10r. `fatigue_limit` is Cu times the contamination factor eC."""

    @abstractmethod
    def films(self, passage: Passage, speed: float, viscosity: float, pressure_viscosity: float) -> Floats:
        """The least film at the inner and the outer raceway, under the heaviest contact.

        The speed is in rpm, the viscosity in Pa·s, and its pressure coefficient in 1/MPa.
        """
