"""The case of the press-fit analysis."""

import re
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from seatfem.case import units
from seatfem.case.quantities import (
    PAIR,
    PLAIN,
    AnalysisCase,
    Friction,
    Gap,
    MeshDensity,
    Size,
    Solid,
    Stress,
    Table,
    measured_in,
    require,
    require_small,
    stated_range,
)

_STEEPEST_TAPER = 0.2
Share = Annotated[float, Field(ge=0, le=1), PLAIN]
Strength = Annotated[float, Field(ge=5, le=1e6), measured_in(units.STRESS)]


def _taper(value: object) -> object:
    ratio = re.fullmatch(r"\s*1\s*[:/]\s*([1-9]\d*(?:[.,]\d+)?)\s*", value) if isinstance(value, str) else None
    taper = 1 / float(ratio[1].replace(",", ".")) if ratio else units.to_number(value, units.RATIO)
    if not 0 <= taper <= _STEEPEST_TAPER:
        raise ValueError(
            f"is the change of diameter over the length, and must lie between 0 and {_STEEPEST_TAPER:g}, "
            'as in 0.02 or "1:50"'
        )
    return taper


class Joint(Table):
    """`diameter` is that at mid-length."""

    diameter: Size
    length: Size
    interference: Gap
    taper: Annotated[float, BeforeValidator(_taper), stated_range(minimum=0, maximum=_STEEPEST_TAPER)] = 0.0
    friction: Friction = 0.12
    ends: Literal["free", "held"] = "free"


class JointShaft(Solid):
    bore: Gap = 0.0
    yield_strength: Strength | None = None


class Hub(Solid):
    """It hardens if it has a `tangent_modulus` or a `hardening_exponent`."""

    outside_diameter: Size
    yield_strength: Strength
    tangent_modulus: Annotated[float, Field(ge=0), measured_in(units.STRESS)] | None = None
    hardening_exponent: Annotated[float, Field(ge=0, le=0.95), PLAIN] | None = None


class Oil(Table):
    """The peak pressure, or its ratio to the dry joint's mean, and its shares of that along the joint."""

    pressure: Stress | None = None
    ratio: Annotated[float, Field(gt=0, le=5), PLAIN] | None = None
    profile: Annotated[tuple[Annotated[tuple[Share, Share], PAIR], ...], Field(min_length=2, max_length=200)] | None = (
        None
    )


class PressFitCase(AnalysisCase):
    """A hub on an elastic shaft of the same length."""

    analysis: Literal["press-fit"]
    joint: Joint
    shaft: JointShaft = Field(default_factory=JointShaft)
    hub: Hub
    oil: Oil | None = None
    mesh: MeshDensity = Field(default_factory=MeshDensity)

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        joint, hub, flare = self.joint, self.hub, self.joint.taper * self.joint.length / 2
        require_small("joint.interference", joint.interference, 0.03 * joint.diameter, signed=False)
        require(
            0.02 <= joint.length / joint.diameter <= 10,
            "joint.length must lie between 0.02 and 10 times joint.diameter",
        )
        least, most = 1.02 * (joint.diameter + flare), 0.98 * (joint.diameter - flare)
        require(
            least <= hub.outside_diameter <= 20 * joint.diameter,
            f"hub.outside_diameter = {hub.outside_diameter:g} must lie between {least:g} and "
            f"{20 * joint.diameter:g} mm",
        )
        require(self.shaft.bore <= most, f"shaft.bore = {self.shaft.bore:g} must be at most {most:g} mm")
        require(
            hub.yield_strength <= hub.modulus,
            f"hub.yield_strength = {hub.yield_strength:g} MPa must be below hub.modulus",
        )
        require(
            None in (hub.tangent_modulus, hub.hardening_exponent),
            "hub.tangent_modulus and hub.hardening_exponent are two laws; give one",
        )
        require(
            (hub.tangent_modulus or 0) <= 0.95 * hub.modulus, "hub.tangent_modulus must be at most 0.95 of hub.modulus"
        )
        if self.oil:
            require(
                (self.oil.pressure is None) != (self.oil.ratio is None), "[oil] needs either oil.pressure or oil.ratio"
            )
            require(
                all(after[0] > before[0] for before, after in pairwise(self.oil.profile or ())),
                "oil.profile must hold [place, share] pairs with rising places, from 0 at one end to 1 at the other",
            )
        return self
