"""The single-row cylindrical roller bearing. Its roller is a row of independent slices (ISO 16281)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal, Self

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike
from pydantic import Field, PlainSerializer, WrapValidator, model_validator

from seatfem.arrays import Floats
from seatfem.bearings import clearances
from seatfem.bearings.axes import Freedom, Side
from seatfem.bearings.bearing import Bearing
from seatfem.bearings.loads import (
    LEAST_ELEMENT_LOAD,
    AlongRoller,
    Contact,
    ContactSection,
    Element,
    Passage,
    element_shares,
)
from seatfem.bearings.raceway import PATTERN_PLACES, RACEWAY_REFINEMENT, Raceway
from seatfem.case import units
from seatfem.case.quantities import WHOLE, Size, Table, elastic, require
from seatfem.formulas import hertz, life_factors, load_sharing, lubrication, ratings, reference_life
from seatfem.formulas.ranges import floats
from seatfem.formulas.reference_life import RacewayLives, slice_places
from seatfem.formulas.roller_pressure import strip_pressures
from seatfem.formulas.springs import ROLLER_EXPONENT, LineSpring
from seatfem.numerics.section import RADIAL, Section, along, on_cylinder
from seatfem.numerics.specification import Corner

# The Legendre terms in which the axisymmetric model sees the load along a roller.
_PATTERNS = 4


def _profile(value: object, _check: object) -> object:
    if value in ("logarithmic", "none"):
        return value
    try:
        return units.to_number(value, units.LENGTH)
    except ValueError:
        raise ValueError("must be 'logarithmic', 'none', or a crown's drop at the ends, such as \"5 um\"") from None


# The union's own serialiser would object to a number that came with its unit.
Profile = Annotated[
    Literal["logarithmic", "none"] | float, WrapValidator(_profile), PlainSerializer(lambda value: value)
]


class Ribs(Table):
    """The ribs of one ring, which stand beside the rollers."""

    count: Annotated[int, Field(ge=1, le=2), WHOLE]
    diameter: Size
    width: Size


@dataclass(frozen=True, kw_only=True)
class StraightRaceway(Raceway):
    """A cylinder, loaded over the rollers' `length`. A place on it is a z in mm."""

    length: float
    ribs: Ribs | None

    def outline(self, half: int, size: float) -> list[Corner]:
        """A single rib stands at +z."""
        face = self.ring_width / 2
        middle = Corner(self.radius, 0.0, RACEWAY_REFINEMENT * size)
        if self.ribs is None or (self.ribs.count == 1 and half < 0):
            return [middle, Corner(self.radius, face, size)]
        foot = face - self.ribs.width
        top = self.ribs.diameter / 2
        return [middle, Corner(self.radius, foot, size), Corner(top, foot, size), Corner(top, face, size)]

    def unit_forces(self, section: Section, places: Floats) -> Floats:
        shares = section.shares(on_cylinder(section, self.radius), places)
        return self.side * along(shares, RADIAL)

    def load_patterns(self, section: Section) -> Floats:
        """Each pattern does work on one Legendre term of the motion along the roller, and on no other."""
        shapes = legendre.legvander(PATTERN_PLACES, _PATTERNS - 1)
        return self.unit_forces(section, PATTERN_PLACES * self.length / 2) @ np.linalg.pinv(shapes).T


class CylindricalRoller(Bearing):
    """A roller's motion is the first Legendre terms of the rings' approach along its length."""

    element_name = "roller"
    carries_axial_load = False
    dent_pressure = ratings.ROLLER_DENT_PRESSURE
    life_exponent = 10 / 3
    rated_keys = ("pitch_diameter", "elements", "element_diameter", "roller_length")
    shaft_fit_share = 3.5e-4

    roller_length: Size = Field(
        description="The rollers' length, which a roller bearing must give. It lies between a tenth of their diameter "
        "and the bearing's width."
    )
    roller_profile: Profile = Field(
        "logarithmic",
        description="The rollers' profile. A length gives a circular crown by its drop at the roller's ends, which is "
        "at most 1 % of the roller's diameter.",
    )
    inner_ribs: Ribs | None = Field(None, description="The inner ring's ribs.")
    outer_ribs: Ribs | None = Field(None, description="The outer ring's ribs.")

    @model_validator(mode="after")
    def _rollers_fit(self) -> Self:
        require(
            0.1 * self.element_diameter <= self.roller_length <= self.width,
            f"bearing.roller_length = {self.roller_length:g} must lie between a tenth of "
            f"bearing.element_diameter ({0.1 * self.element_diameter:g}) and bearing.width ({self.width:g})",
        )
        if isinstance(drop := self.roller_profile, float):
            most = 0.01 * self.element_diameter
            require(
                0 <= drop <= most,
                f"bearing.roller_profile = {drop:g} is the crown's drop at the roller's ends, and must lie between "
                f"0 and {most:g} mm{units.hint(drop, 'um')}; a crown radius R drops by {self.roller_length**2 / 8:g}/R",
            )
        self._ribs_fit("inner_ribs", self.inner_ribs, self.inner_raceway)
        self._ribs_fit("outer_ribs", self.outer_ribs, self.outer_raceway)
        return self

    def _ribs_fit(self, key: str, ribs: Ribs | None, raceway: float) -> None:
        if ribs is None:
            return
        lowest = raceway + 0.02 * (self.pitch_diameter - raceway)
        low, high = sorted([lowest, self.pitch_diameter])
        require(
            low <= ribs.diameter <= high,
            f"bearing.{key}.diameter = {ribs.diameter:g} must lie between the raceway and the pitch "
            f"circle: {low:.4g} to {high:.4g} mm",
        )
        room = (self.width - self.roller_length) / 2
        require(
            ribs.width <= room + 1e-8,
            f"bearing.{key}.width = {ribs.width:g} must be at most {room:g} mm, the room beside the rollers",
        )

    @classmethod
    def clearance_range(cls, bore: float, group: str) -> tuple[float, float]:
        return clearances.clearance_range(False, bore, group)

    def ribs(self, side: Side) -> Ribs | None:
        return self.outer_ribs if side is Side.OUTER else self.inner_ribs

    def shoulders(self, side: Side) -> tuple[float, float] | None:
        ribs = self.ribs(side)
        return (ribs.diameter, ribs.count * ribs.width) if ribs else None

    def raceway(self, side: Side, radius: float, back: float) -> StraightRaceway:
        return StraightRaceway(
            side=side, radius=radius, back=back, ring_width=self.width, length=self.roller_length, ribs=self.ribs(side)
        )

    def element_outline(self) -> Floats:
        end = self.roller_length / 2
        radius = self.element_diameter / 2
        return np.array([[-end, 0.0], [-end, radius], [end, radius], [end, 0.0]])

    def profile_drop(self, places: Floats) -> Floats:
        """How far the roller's surface lies below its middle, at places x/L."""
        if self.roller_profile == "logarithmic":
            return reference_life.logarithmic_profile(self.element_diameter, self.roller_length, places)
        crown = 0.0 if self.roller_profile == "none" else self.roller_profile
        return crown * (2 * places) ** 2

    def stiffness(self) -> float:
        """cL in Q = cL δ^(10/9) (ISO 16281)."""
        return float(load_sharing.roller_stiffness(self.roller_length, self.modulus))

    def spring(self, clearance: float, shapes: int = 2) -> LineSpring:
        places = slice_places()
        return LineSpring(
            stiffness=self.stiffness(),
            exponent=ROLLER_EXPONENT,
            shapes=floats(legendre.legvander(2 * places, shapes - 1)),
            gaps=clearance / 2 + 2 * self.profile_drop(places),
        )

    def levers(self, angles: Floats, shapes: int = 2) -> Floats:
        """The mean approach is x cos φ + y sin φ, and that of the end at +z is greater by (θy cos φ − θx sin φ) L/2."""
        cos = np.cos(angles)
        sin = np.sin(angles)
        levers = np.zeros((*angles.shape, shapes, len(Freedom)))
        levers[..., 0, Freedom.X] = cos
        levers[..., 0, Freedom.Y] = sin
        levers[..., 1, Freedom.ABOUT_X] = -self.roller_length / 2 * sin
        levers[..., 1, Freedom.ABOUT_Y] = self.roller_length / 2 * cos
        return levers

    def element_loads(self, forces: Floats) -> Floats:
        return forces[..., 0]

    def passage(self, clearance: float, motion: Floats, shares: Floats) -> Passage:
        shapes = motion.shape[-1]
        slices = self.spring(clearance, shapes).slices(motion.reshape(-1, shapes))
        slices[slices.sum(axis=1) < LEAST_ELEMENT_LOAD] = 0.0
        return Passage(slices.sum(axis=1), element_shares(shares, self.elements), slices=slices)

    def untilted_slices(self, loads: Floats) -> Floats:
        """Each roller's load, shared along its length by its profile."""
        return reference_life.slice_loads(loads, self.stiffness(), self.profile_drop(slice_places()))

    def line_contacts(self, load: ArrayLike) -> tuple[hertz.LineContact, hertz.LineContact]:
        """Hertz's contact at the inner and the outer raceway, for a roller load that is spread evenly."""
        materials = (elastic(self), elastic(self))
        per_length = floats(load) / self.roller_length
        radius = self.element_diameter / 2
        return (
            hertz.line_contact(per_length, (radius, self.inner_raceway / 2), materials),
            hertz.line_contact(per_length, (radius, -self.outer_raceway / 2), materials),
        )

    def contacts(self, instant: Passage) -> list[tuple[Contact, Contact]]:
        """A roller's contacts are those of its most loaded slice."""

        def listed(lines: hertz.LineContact) -> list[Contact]:
            sizes = zip(lines.pressure.tolist(), lines.half_width.tolist(), strict=True)
            return [Contact(pressure, half_width, "hertz") for pressure, half_width in sizes]

        inner, outer = self.line_contacts(_even_loads(instant))
        return list(zip(listed(inner), listed(outer), strict=True))

    def contact_spread(self, side: Side, clearance: float, motion: Floats) -> tuple[Floats, Floats]:
        slices = self.spring(clearance, motion.shape[-1]).slices(motion)
        return np.broadcast_to(slice_places() * self.roller_length, slices.shape), slices

    def contact_section(self, element: Element) -> ContactSection:
        inner_is_harder = element.inner.pressure >= element.outer.pressure
        diameter = self.inner_raceway if inner_is_harder else -self.outer_raceway
        return ContactSection(element.load / self.roller_length, diameter / 2)

    def peak_pressure(self, passage: Passage) -> float:
        inner, _ = self.line_contacts(_even_loads(passage).max())
        return float(inner.pressure)

    def pressure_along(self, clearance: float, motion: Floats) -> AlongRoller:
        """The roller shares the rings' misalignment equally between its two contacts."""
        spring = self.spring(clearance, len(motion))
        slices = spring.slices(motion)
        gaps = (spring.gaps - spring.shapes @ motion) / 2
        radii = (self.element_diameter / 2, self.inner_raceway / 2)
        pressures = strip_pressures(float(slices.sum()), self.roller_length, gaps, radii, elastic(self))
        by_slices, _ = self.line_contacts(slices * len(slices))
        return AlongRoller(
            positions=tuple((self.roller_length * slice_places()).tolist()),
            pressures=tuple(pressures.tolist()),
            slice_pressures=tuple(by_slices.pressure.tolist()),
        )

    @property
    def peaks_at_edges(self) -> bool:
        return self.roller_profile == "none"

    def life_notes(self) -> Iterator[str]:
        if self.peaks_at_edges:
            yield "A straight roller peaks at its ends more than ISO 16281's edge factor allows, so L10r is optimistic."

    @property
    def usual_load(self) -> float:
        return 3 * (self.elements * self.element_diameter * self.roller_length)

    def iso_dynamic_rating(self) -> float:
        sizes = (self.element_diameter, self.roller_length, self.pitch_diameter)
        return float(ratings.roller_dynamic_rating(self.elements, *sizes))

    def iso_static_rating(self) -> float:
        sizes = (self.element_diameter, self.roller_length, self.pitch_diameter)
        return float(ratings.roller_static_rating(self.elements, *sizes))

    def fatigue_limit(self, static_rating: float) -> float:
        return float(life_factors.roller_fatigue_limit(static_rating, self.pitch_diameter))

    def equivalent_load(self, radial: float, axial: float) -> float:
        return radial

    def basic_life(self, rating: float, load: float) -> float:
        return float(ratings.roller_life(rating, load))

    def static_load(self, radial: float, axial: float) -> float:
        return radial

    def reference_lives(self, passage: Passage, rating: float, inner_turns: bool) -> RacewayLives:
        return reference_life.roller_reference_life(
            _slices(passage), self.elements, rating, self.diameter_ratio, passage.shares, inner_turns
        )

    def life_factor(
        self, passage: Passage, rating: float, inner_turns: bool, *, viscosity_ratio: float, fatigue_limit: float
    ) -> float:
        """Each slice has an aISO of its own."""
        modified = reference_life.roller_modified_life(
            _slices(passage),
            count=self.elements,
            rating=rating,
            gamma=self.diameter_ratio,
            viscosity_ratio=viscosity_ratio,
            fatigue_limit=fatigue_limit,
            weights=passage.shares,
            inner_turns=inner_turns,
        )
        return float(modified / self.reference_lives(passage, rating, inner_turns).bearing)

    def films(self, passage: Passage, speed: float, viscosity: float, pressure_viscosity: float) -> Floats:
        raceways = np.array([self.pitch_diameter, -self.pitch_diameter]) - self.element_diameter
        radii = 1 / (2 / self.element_diameter + 2 / raceways)
        rolling_speed = lubrication.rolling_speed(speed, self.element_diameter, self.pitch_diameter)
        per_length = _even_loads(passage).max() / self.roller_length
        return lubrication.line_film(per_length, rolling_speed, radii, viscosity, pressure_viscosity, elastic(self))


def _slices(passage: Passage) -> Floats:
    assert passage.slices is not None
    return passage.slices


def _even_loads(passage: Passage) -> Floats:
    """Each roller's load if all its slices carried as much as the most loaded one."""
    slices = _slices(passage)
    return np.asarray(slices.max(axis=1) * slices.shape[1])
