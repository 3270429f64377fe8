"""The [bearing] table."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, PlainSerializer, WrapValidator, model_validator

from seatfem.bearings.clearances import Group
from seatfem.case import units
from seatfem.case.quantities import (
    PLAIN,
    WHOLE,
    Gap,
    Length,
    Metal,
    Name,
    Size,
    Table,
    measured_in,
    most_elements,
    require,
    require_small,
)

_ROLLER_KEYS = ("roller_length", "roller_profile", "inner_ribs", "outer_ribs")
_BALL_KEYS = ("inner_groove", "outer_groove", "groove_depth")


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
Groove = Annotated[float, Field(ge=0.501, le=0.75), PLAIN]


class Ribs(Table):
    """The ribs of one ring, which stand beside the rollers."""

    count: Annotated[int, Field(ge=1, le=2), WHOLE]
    diameter: Size
    width: Size


class Bearing(Metal):
    """A single-row cylindrical roller or deep-groove ball bearing."""

    designation: Name | None = None
    type: Literal["cylindrical-roller", "deep-groove-ball"] = "cylindrical-roller"
    bore: Size
    outside_diameter: Size
    width: Size
    pitch_diameter: Size
    elements: Annotated[int, Field(ge=4, le=80), WHOLE]
    element_diameter: Size
    roller_length: Size | None = None
    roller_profile: Profile | None = None
    inner_groove: Groove | None = None
    outer_groove: Groove | None = None
    groove_depth: Annotated[float, Field(ge=0.02, le=0.45), PLAIN] | None = None
    clearance_group: Group | None = None
    radial_clearance: Length
    dynamic_rating: Annotated[float, Field(ge=1, le=1e10), measured_in(units.FORCE)] | None = None
    static_rating: Annotated[float, Field(ge=1, le=1e10), measured_in(units.FORCE)] | None = None
    chamfer: Gap = 0.0
    inner_ribs: Ribs | None = None
    outer_ribs: Ribs | None = None

    @property
    def balls(self) -> bool:
        return self.type == "deep-groove-ball"

    @property
    def element_name(self) -> str:
        return "ball" if self.balls else "roller"

    @property
    def length(self) -> float:
        """The rollers' length; it is for roller bearings only."""
        assert self.roller_length
        return self.roller_length

    @property
    def grooves(self) -> tuple[float, float]:
        """The inner and the outer groove's radius over the ball's diameter; for ball bearings only."""
        assert self.inner_groove and self.outer_groove
        return self.inner_groove, self.outer_groove

    @property
    def shoulder_height(self) -> float:
        """The grooves' depth in mm, or 0 for rollers."""
        return (self.groove_depth or 0.0) * self.element_diameter

    @property
    def inner_raceway(self) -> float:
        """Diameter of the inner raceway before mounting."""
        return self.pitch_diameter - self.element_diameter - self.radial_clearance / 2

    @property
    def outer_raceway(self) -> float:
        """Diameter of the outer raceway before mounting."""
        return self.pitch_diameter + self.element_diameter + self.radial_clearance / 2

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        for key in _ROLLER_KEYS if self.balls else _BALL_KEYS:
            require(getattr(self, key) is None, f'bearing.{key} does not belong to bearing.type = "{self.type}"')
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
        if self.balls:
            self._grooves_fit()
        else:
            self._rollers_fit()
        return self

    def _grooves_fit(self) -> None:
        depth = self.shoulder_height
        chord = 2 * math.sqrt(depth * (2 * max(self.grooves) * self.element_diameter - depth))
        require(
            chord <= 0.98 * self.width,
            f"bearing.width = {self.width:g} must be at least {chord / 0.98:.4g} mm, to hold a groove of "
            f"bearing.groove_depth = {self.groove_depth:g} ball diameters",
        )
        # At this clearance the balls' free contact angle would reach 60°.
        require_small(
            "bearing.radial_clearance", self.radial_clearance, (sum(self.grooves) - 1) * self.element_diameter
        )

    def _rollers_fit(self) -> None:
        require(self.roller_length is not None, "bearing.roller_length is required")
        require(
            0.1 * self.element_diameter <= self.length <= self.width,
            f"bearing.roller_length = {self.length:g} must lie between a tenth of "
            f"bearing.element_diameter ({0.1 * self.element_diameter:g}) and bearing.width ({self.width:g})",
        )
        if isinstance(drop := self.roller_profile, float):
            most = 0.01 * self.element_diameter
            require(
                0 <= drop <= most,
                f"bearing.roller_profile = {drop:g} is the crown's drop at the roller's ends, and must lie between "
                f"0 and {most:g} mm{units.hint(drop, 'um')}; a crown radius R drops by {self.length**2 / 8:g}/R",
            )
        self._ribs_fit("inner_ribs", self.inner_ribs, self.inner_raceway)
        self._ribs_fit("outer_ribs", self.outer_ribs, self.outer_raceway)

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
        room = (self.width - self.length) / 2
        require(
            ribs.width <= room + 1e-8,
            f"bearing.{key}.width = {ribs.width:g} must be at most {room:g} mm, the room beside the rollers",
        )
