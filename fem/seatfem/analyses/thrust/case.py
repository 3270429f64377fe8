"""The case of the thrust-capacity analysis."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seatfem.case import units
from seatfem.case.quantities import (
    PLAIN,
    WHOLE,
    AnalysisCase,
    Gap,
    Groove,
    Size,
    Solid,
    Stress,
    Table,
    measured_in,
    most_elements,
    require,
)
from seatfem.formulas.grooves import USUAL_INNER_GROOVE
from seatfem.formulas.ratings import BALL_DENT_PRESSURE

# In N: a smaller axial load counts as none.
_LEAST_AXIAL_LOAD = 1e-3
Force = Annotated[float, Field(ge=0, le=1e10), measured_in(units.FORCE)]


class ThrustBearing(Solid):
    pitch_diameter: Size
    elements: Annotated[int, Field(ge=4, le=1000), WHOLE]
    element_diameter: Size
    groove: Groove = USUAL_INNER_GROOVE
    contact_angle: Annotated[float, Field(ge=1, le=90), measured_in(units.ANGLE)]
    allowable_pressure: Stress = BALL_DENT_PRESSURE


class ThrustLoad(Table):
    axial: Force
    radial: Force = 0.0

    @property
    def steepest_angle(self) -> float:
        """The load's angle from the radial plane, in degrees. Only a smaller contact angle can carry it."""
        return math.degrees(math.atan2(self.axial, self.radial))


class Assembly(Table):
    """The capacity that must be kept, and the widths of the raceway diameters' tolerances."""

    capacity_share: Annotated[float, Field(gt=0, lt=1), PLAIN] = 0.9
    least_capacity: Force | None = None
    upper_tolerance: Gap = 0.0
    lower_tolerance: Gap = 0.0


class ThrustCase(AnalysisCase):
    """A thrust-radial ball bearing between rigid rings."""

    analysis: Literal["thrust-capacity"]
    bearing: ThrustBearing
    load: ThrustLoad
    assembly: Assembly = Field(default_factory=Assembly)

    @model_validator(mode="after")
    def _carries_its_load(self) -> Self:
        bearing = self.bearing
        load = self.load
        most = most_elements(bearing.element_diameter, bearing.pitch_diameter)
        require(
            bearing.elements <= most,
            f"bearing.elements = {bearing.elements} makes the balls overlap; at most {most} fit",
        )
        require(
            load.axial >= _LEAST_AXIAL_LOAD,
            "load.axial must be above 0: without it a thrust-radial bearing falls apart",
        )
        steepest = load.steepest_angle
        require(
            not load.radial or bearing.contact_angle < steepest,
            f"at bearing.contact_angle = {bearing.contact_angle:g} the bearing cannot carry this load's direction: the "
            f"radial load would lift the rings apart. The angle must be below {steepest:.4g}°, or load.axial higher",
        )
        return self
