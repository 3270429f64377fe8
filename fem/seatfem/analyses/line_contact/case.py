"""The case of the line-contact analysis."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seatfem.case import units
from seatfem.case.quantities import (
    AnalysisCase,
    Friction,
    MeshDensity,
    Size,
    Solid,
    Table,
    measured_in,
    require,
)


class Roller(Solid):
    radius: Size


class RacewayBody(Solid):
    """A concave raceway has a negative radius, and a flat one has none."""

    radius: Annotated[float, Field(ge=-1e12, le=1e12), measured_in(units.LENGTH)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _flat(cls, table: Any) -> Any:
        """An infinite radius is the same as none."""
        if isinstance(table, dict) and table.get("radius") in (math.inf, -math.inf):
            return {key: value for key, value in table.items() if key != "radius"}
        return table


class LineLoad(Table):
    per_length: Annotated[float, Field(ge=1e-6, le=1e9), measured_in(units.LINE_LOAD)]
    friction: Friction = 0.0


class LineContactCase(AnalysisCase):
    """A long roller that slides on a raceway."""

    analysis: Literal["line-contact"]
    roller: Roller
    raceway: RacewayBody = Field(default_factory=RacewayBody)
    load: LineLoad
    mesh: MeshDensity = Field(default_factory=MeshDensity)

    @model_validator(mode="after")
    def _they_touch_on_a_line(self) -> Self:
        radius = self.raceway.radius
        require(
            radius is None or radius > 0 or radius < -self.roller.radius,
            f"raceway.radius = {radius or 0:g} cannot hold a roller of {self.roller.radius:g} mm: a concave raceway "
            "must be larger than the roller; leave the key out for a flat one",
        )
        return self
