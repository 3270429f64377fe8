"""The stages that a joint goes through: assembly, oil injection, removal, and a second assembly to the same place."""

from dataclasses import dataclass

import numpy as np

from seatfem.analyses.press_fit.case import Oil, PressFitCase
from seatfem.analyses.press_fit.joint import JointModel, JointState, follow, unloaded
from seatfem.arrays import Floats
from seatfem.numerics.stress import von_mises

# An interference of this share of the diameter times the yield strain leaves any hub elastic.
_ELASTIC_SHARE = 0.01
# Up to first yield the joint is linear, so this share of the way there is one step.
_LINEAR_SHARE = 0.9
# Unloading and reloading are nearly elastic, and need only this many steps.
_RELOADING_STEPS = 2


@dataclass(frozen=True, kw_only=True)
class FirstYield:
    """The interference in mm and the mean pressure in MPa at which the hub's stress reaches its yield strength."""

    interference: float
    pressure: float


@dataclass(frozen=True, eq=False, kw_only=True)
class JointHistory:
    """The joint's state after each stage.

    Attributes:
        assembled: After the dry assembly.
        oil_on: Under the oil's pressure, if the case has oil.
        mounted: After the oil is let off; without oil, it is the assembled state.
        removed: After removal.
        assembled_again: After a second assembly, with the oil on.
        oil_pressure: The oil's peak pressure in MPa.
    """

    assembled: JointState
    oil_on: JointState | None
    mounted: JointState
    removed: JointState
    assembled_again: JointState
    oil_pressure: float | None

    def by_name(self) -> dict[str, JointState]:
        """The states in their order, under the names that the result gives them."""
        oiled = {"oil on": self.oil_on, "oil off": self.mounted} if self.oil_on else {}
        return {"assembled": self.assembled, **oiled, "removed": self.removed, "assembled again": self.assembled_again}


def mean_pressure(model: JointModel, state: JointState) -> float:
    """The mean pressure of oil and contact on the bore, in MPa."""
    return float((state.oil + state.contact).sum() / model.areas.sum())


def first_yield(case: PressFitCase, model: JointModel) -> FirstYield:
    """Scale an elastic state until its largest von Mises stress is the yield strength."""
    interference = _ELASTIC_SHARE * case.joint.diameter * case.hub.yield_strength / case.hub.modulus
    state = follow(model, unloaded(model), interference, oil=np.zeros_like(model.areas), steps=1)
    scale = case.hub.yield_strength / float(von_mises(model.hub.at_nodes(state.flow.stress)).max())
    return FirstYield(interference=scale * interference, pressure=scale * mean_pressure(model, state))


def follow_history(case: PressFitCase, model: JointModel, first: FirstYield) -> JointHistory:
    """Raises InputError if the hub collapses."""
    interference = case.joint.interference
    dry = np.zeros_like(model.areas)
    linear = follow(model, unloaded(model), min(_LINEAR_SHARE * first.interference, interference), dry, steps=1)
    assembled = follow(model, linear, interference, dry)

    oil_pressure = None
    oil_on = None
    mounted = assembled
    if case.oil:
        _, z = model.hub.section.points[model.bore].T
        oil_pressure = case.oil.pressure or (case.oil.ratio or 0.0) * mean_pressure(model, assembled)
        oil = oil_pressure * _oil_shares(case.oil, z / case.joint.length) * model.areas
        oil_on = follow(model, assembled, interference, oil)
        mounted = follow(model, oil_on, interference, dry, _RELOADING_STEPS)

    removed = follow(model, mounted, 0.0, dry, _RELOADING_STEPS)
    again = follow(model, removed, interference, dry, _RELOADING_STEPS)
    if case.oil:
        again = follow(model, again, interference, oil, _RELOADING_STEPS)
    return JointHistory(
        assembled=assembled,
        oil_on=oil_on,
        mounted=mounted,
        removed=removed,
        assembled_again=again,
        oil_pressure=oil_pressure,
    )


def _oil_shares(oil: Oil, places: Floats) -> Floats:
    """The shares of the oil's peak pressure at the places z/L, which run from −0.5 to 0.5.

    By default they are 1 − (2z/L)⁶: nearly even, and falling to nothing at the ends. That shape is assumed.
    """
    if oil.profile:
        along, shares = np.transpose(oil.profile)
        return np.asarray(np.interp(places + 0.5, along, shares))
    return np.asarray(1 - (2 * places) ** 6).clip(0)
