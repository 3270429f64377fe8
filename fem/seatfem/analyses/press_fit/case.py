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
# In joint diameters: the interference up to which strains are small, and the sizes that the regular mesh suits.
_MOST_INTERFERENCE = 0.03
_LEAST_LENGTH = 0.02
_MOST_LENGTH = 10
_LARGEST_HUB = 20
# The thinnest wall of the hub or of a hollow shaft, as a share of its radius.
_THINNEST_WALL = 0.02
# A hub that hardens more than this, by either law, is hardly told from an elastic one.
_MOST_HARDENING = 0.95
Share = Annotated[float, Field(ge=0, le=1), PLAIN]
Strength = Annotated[float, Field(ge=5, le=1e6), measured_in(units.STRESS)]
OilProfile = Annotated[tuple[Annotated[tuple[Share, Share], PAIR], ...], Field(min_length=2, max_length=200)]


def _taper(value: object) -> object:
    """Read a taper that is written as a number, or as "1:50" or "1/50"."""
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
    hardening_exponent: Annotated[float, Field(ge=0, le=_MOST_HARDENING), PLAIN] | None = None


class Oil(Table):
    """The peak pressure, or its ratio to the dry joint's mean, and its shares of that along the joint."""

    pressure: Stress | None = None
    ratio: Annotated[float, Field(gt=0, le=5), PLAIN] | None = None
    profile: OilProfile | None = None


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
        joint = self.joint
        require_small("joint.interference", joint.interference, _MOST_INTERFERENCE * joint.diameter, signed=False)
        require(
            _LEAST_LENGTH <= joint.length / joint.diameter <= _MOST_LENGTH,
            f"joint.length must lie between {_LEAST_LENGTH:g} and {_MOST_LENGTH:g} times joint.diameter",
        )
        flare = joint.taper * joint.length / 2  # of the diameter, from mid-length to either end
        least_hub = (1 + _THINNEST_WALL) * (joint.diameter + flare)
        most_hub = _LARGEST_HUB * joint.diameter
        require(
            least_hub <= self.hub.outside_diameter <= most_hub,
            f"hub.outside_diameter = {self.hub.outside_diameter:g} must lie between {least_hub:g} and {most_hub:g} mm",
        )
        most_bore = (1 - _THINNEST_WALL) * (joint.diameter - flare)
        require(self.shaft.bore <= most_bore, f"shaft.bore = {self.shaft.bore:g} must be at most {most_bore:g} mm")
        return self

    @model_validator(mode="after")
    def _hub_has_one_law(self) -> Self:
        hub = self.hub
        require(
            hub.yield_strength <= hub.modulus,
            f"hub.yield_strength = {hub.yield_strength:g} MPa must be below hub.modulus",
        )
        require(
            None in (hub.tangent_modulus, hub.hardening_exponent),
            "hub.tangent_modulus and hub.hardening_exponent are two laws; give one",
        )
        require(
            (hub.tangent_modulus or 0) <= _MOST_HARDENING * hub.modulus,
            f"hub.tangent_modulus must be at most {_MOST_HARDENING:g} of hub.modulus",
        )
        return self

    @model_validator(mode="after")
    def _oil_is_complete(self) -> Self:
        if oil := self.oil:
            require((oil.pressure is None) != (oil.ratio is None), "[oil] needs either oil.pressure or oil.ratio")
            places = [place for place, _ in oil.profile or ()]
            require(
                all(before < after for before, after in pairwise(places)),
                "oil.profile must hold [place, share] pairs with rising places, from 0 at one end to 1 at the other",
            )
        return self
