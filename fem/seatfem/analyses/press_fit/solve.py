"""The press-fit analysis: assembly, oil injection, removal, and a second assembly to the same place."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from seatfem.analyses.interface import AnalysisResult
from seatfem.analyses.press_fit.case import PressFitCase
from seatfem.analyses.press_fit.joint import JointModel, JointState, build_joint, follow, unloaded
from seatfem.arrays import Floats
from seatfem.case.quantities import elastic
from seatfem.formulas import lame, zaiarnyi
from seatfem.numerics.stress import von_mises
from seatfem.numerics.threads import one_thread
from seatfem.numerics.vtu import Body
from seatfem.report.comparison import Comparison, compare

# Of the yield strain: less plastic strain than this does not count as yielding again.
_NEGLIGIBLE = 0.005


@dataclass(frozen=True)
class Stage:
    """The hub's peaks by von Mises, and along the joint the bore's pressure and diametral growth."""

    name: str
    mean_pressure: float
    max_stress: float
    max_plastic_strain: float
    pressures: tuple[float, ...] = field(repr=False)
    bore_growth: tuple[float, ...] = field(repr=False)


@dataclass(frozen=True)
class PressFitResult(AnalysisResult[PressFitCase]):
    """In MPa, mm, N and N·mm. `radii` and the hoop stresses run through the hub at mid-length."""

    mean_pressure: float
    max_pressure: float
    drive_up: float | None
    press_force: float
    holding_force: float
    holding_torque: float
    first_yield_interference: float
    first_yield_pressure: float
    oil_pressure: float | None
    floating_share: float | None
    plastic_diameter: float | None
    residual_stress: float
    residual_stress_ratio: float
    residual_bore_growth: float
    barrel: float
    yields_on_removal: bool
    yields_again: bool
    shaft_stress: float
    stages: tuple[Stage, ...] = field(repr=False)
    positions: tuple[float, ...] = field(repr=False)
    radii: tuple[float, ...] = field(repr=False)
    hoop_stresses: tuple[float, ...] = field(repr=False)
    residual_hoop_stresses: tuple[float, ...] = field(repr=False)


@one_thread()
def solve_press_fit(case: PressFitCase) -> PressFitResult:
    """Raises InputError if the hub collapses."""
    model, joint = build_joint(case), case.joint
    hub, none, (r, z) = model.hub, 0 * model.areas, model.hub.section.points.T
    first_interference, first_pressure = _first_yield(case, model)
    # Up to first yield the joint is linear, so that is one step.
    start = follow(model, unloaded(model), min(0.9 * first_interference, joint.interference), none, 1)
    states = {"assembled": follow(model, start, joint.interference, none)}
    oil, peak = none, None
    if case.oil:
        peak = case.oil.pressure or (case.oil.ratio or 0.0) * _mean_pressure(model, states["assembled"])
        oil = peak * _oil_shares(case, z[model.bore] / joint.length) * model.areas
        states["oil on"] = follow(model, states["assembled"], joint.interference, oil)
        states["oil off"] = follow(model, states["oil on"], joint.interference, none, 2)
    *_, fitted = states.values()
    removed = states["removed"] = follow(model, fitted, 0.0, none, 2)
    again = follow(model, removed, joint.interference, none, 2)
    again = states["assembled again"] = follow(model, again, joint.interference, oil, 2) if case.oil else again

    def yields(before: JointState, after: JointState) -> bool:
        return bool(
            (after.flow.equivalent - before.flow.equivalent).max()
            > _NEGLIGIBLE * case.hub.yield_strength / case.hub.modulus
        )

    mean, growth, centre = _mean_pressure(model, fitted), 2 * removed.moved[2 * model.bore], len(model.bore) // 2
    normal, middle = 2 * math.pi * float(fitted.contact.sum()), np.flatnonzero(np.abs(z) < 1e-9 * joint.length)
    middle, stress, residual = (
        middle[np.argsort(r[middle])],
        hub.at_nodes(fitted.flow.stress),
        hub.at_nodes(removed.flow.stress),
    )
    left = float(von_mises(residual[middle[0]]).round(6))
    result = PressFitResult(
        mean_pressure=mean,
        max_pressure=float((fitted.contact / model.areas).max()),
        drive_up=joint.interference / joint.taper if joint.taper else None,
        press_force=(joint.friction + joint.taper / 2) * 2 * math.pi * float(states["assembled"].contact.sum()),
        holding_force=max(joint.friction - joint.taper / 2, 0.0) * normal,
        holding_torque=2 * math.pi * joint.friction * float(fitted.contact @ r[model.bore]),
        first_yield_interference=first_interference,
        first_yield_pressure=first_pressure,
        oil_pressure=peak,
        floating_share=float(np.average(states["oil on"].contact == 0, weights=model.areas)) if case.oil else None,
        plastic_diameter=_plastic_diameter(case, model, fitted),
        residual_stress=left,
        residual_stress_ratio=left / case.hub.yield_strength,
        residual_bore_growth=round(float(growth[centre]), 9) + 0.0,
        barrel=round(float(growth[centre] - growth[[0, -1]].mean()), 9) + 0.0,
        yields_on_removal=yields(states.get("oil on", fitted), removed),
        yields_again=yields(removed, again),
        shaft_stress=max(float(von_mises(_shaft_stress(model, state)).max()) for state in states.values()),
        stages=tuple(_stage(model, name, state) for name, state in states.items()),
        positions=tuple(z[model.bore].tolist()),
        radii=tuple(r[middle].tolist()),
        hoop_stresses=tuple(stress[middle, 1].tolist()),
        residual_hoop_stresses=tuple(residual[middle, 1].tolist()),
        comparisons=tuple(
            _closed_forms(
                case,
                _mean_pressure(model, states["assembled"]),
                first_pressure,
                _plastic_diameter(case, model, states["assembled"]),
            )
        ),
        notes=(
            "The stresses are for a joint without friction, which enters the forces and the torque only. "
            "The closed forms are set beside the dry assembly.",
        ),
        _case=case,
        _bodies=_bodies(model, fitted, removed),
    )
    return replace(result, warnings=tuple(_warnings(case, result)))


def _oil_shares(case: PressFitCase, places: Floats) -> Floats:
    """By default 1 − (2z/L)⁶: nearly even, and falling to nothing at the ends. That shape is assumed."""
    if case.oil and case.oil.profile:
        along, shares = np.transpose(case.oil.profile)
        return np.asarray(np.interp(places + 0.5, along, shares))
    return np.asarray(1 - (2 * places) ** 6).clip(0)


def _mean_pressure(model: JointModel, state: JointState) -> float:
    return float((state.oil + state.contact).sum() / model.areas.sum())


def _first_yield(case: PressFitCase, model: JointModel) -> tuple[float, float]:
    """The interference and the mean pressure at which the stress first reaches the yield strength."""
    interference = 0.01 * case.joint.diameter * case.hub.yield_strength / case.hub.modulus
    state = follow(model, unloaded(model), interference, 0 * model.areas, 1)
    times = case.hub.yield_strength / float(von_mises(model.hub.at_nodes(state.flow.stress)).max())
    return times * interference, times * _mean_pressure(model, state)


def _plastic_diameter(case: PressFitCase, model: JointModel, state: JointState) -> float | None:
    """At mid-length: half-way between the last point that has yielded and the next."""
    r, z = model.hub.point_places.reshape(-1, 2).T
    central = np.abs(z) < model.hub.section.points[model.bore[len(model.bore) // 2 + 2], 1]
    r, yielded = r[central], state.flow.equivalent.ravel()[central] > 0
    if not yielded.any():
        return None
    beyond = r[r > r[yielded].max()]
    return float(r[yielded].max() + beyond.min()) if len(beyond) else case.hub.outside_diameter


def _shaft_stress(model: JointModel, state: JointState) -> Floats:
    return model.shaft.at_nodes(model.shaft.flow(model.shaft_responses @ (state.oil + state.contact)).stress)


def _stage(model: JointModel, name: str, state: JointState) -> Stage:
    along = ((state.oil + state.contact) / model.areas, 2 * state.moved[2 * model.bore])
    peaks = float(von_mises(state.flow.stress).max()), float(state.flow.equivalent.max())
    return Stage(name, _mean_pressure(model, state), *peaks, tuple(along[0].tolist()), tuple(along[1].tolist()))


def _bodies(model: JointModel, fitted: JointState, removed: JointState) -> tuple[Body, ...]:
    hub, bodies = model.hub, []
    stresses = (
        hub.at_nodes(fitted.flow.stress),
        hub.at_nodes(removed.flow.stress),
        hub.at_nodes(removed.flow.equivalent[..., None])[:, 0],
    )
    shaft = _shaft_stress(model, fitted)
    for solid, (stress, residual, plastic) in ((hub, stresses), (model.shaft, (shaft, 0 * shaft, 0 * shaft[:, 0]))):
        nodal = {
            "von_mises": von_mises(stress),
            "residual_von_mises": von_mises(residual),
            "plastic_strain": plastic.clip(0),
        }
        nodal |= {f"stress_{name}": stress[:, place] for place, name in enumerate(("radial", "hoop", "axial"))}
        bodies.append(Body(solid.section.names[0], solid.section.points[:, ::-1], solid.section.triangles, nodal))
    return tuple(bodies)


def _closed_forms(
    case: PressFitCase, pressure: float, first_pressure: float, plastic: float | None
) -> Iterator[Comparison]:
    from scipy.optimize import brentq

    joint, hub, radius = case.joint, case.hub, case.joint.diameter / 2
    held, wall, strength = joint.ends == "held", hub.outside_diameter / joint.diameter, hub.yield_strength
    inner, outer = (elastic(part).in_plane_strain() if held else elastic(part) for part in (case.shaft, hub))
    shaft_give = -float(lame.Ring(case.shaft.bore / 2, radius, 1, inner).travel(radius, 0, 1))
    hub_give = float(lame.Ring(radius, radius * wall, 1, outer).travel(radius, 1, 0))
    yield compare(
        "lame", "Pressure", "Lamé, elastic", "MPa", joint.interference / 2 / (shaft_give + hub_give), pressure
    )
    first = float(zaiarnyi.first_yield_pressure(wall, strength, hub.poisson if held else 0.0))
    yield compare("first_yield", "Pressure at first yield", "Lamé", "MPa", first, first_pressure)
    if plastic is None:
        return

    def tube(travel: float) -> float:
        if hub.hardening_exponent:
            return float(
                zaiarnyi.power_hardening_pressure_corrected(
                    wall, travel / radius, strength, hub.hardening_exponent, hub.modulus
                )
            )
        front = zaiarnyi.plastic_front(travel / radius, strength, hub.modulus)
        return float(
            zaiarnyi.linear_hardening_pressure_corrected(
                wall, front, strength, 1 - (hub.tangent_modulus or 0) / hub.modulus
            )
        )

    travel = brentq(
        lambda travel: travel + shaft_give * tube(travel) - joint.interference / 2, 0, joint.interference / 2
    )
    front = min(float(zaiarnyi.plastic_front(travel / radius, strength, hub.modulus)), wall)
    yield compare("tube", "Pressure", "Plastic tube in plane strain", "MPa", tube(travel), pressure)
    yield compare(
        "front", "Plastic zone over the bore", "Plastic tube in plane strain", "", front, plastic / joint.diameter
    )


def _warnings(case: PressFitCase, result: PressFitResult) -> Iterator[str]:
    if result.plastic_diameter == case.hub.outside_diameter:
        yield "The hub has yielded through its whole wall, so more interference adds little pressure."
    if result.shaft_stress > (limit := case.shaft.yield_strength or case.hub.yield_strength):
        whose = "its" if case.shaft.yield_strength else "the hub's"
        yield (
            f"The shaft is taken as elastic, but reaches {result.shaft_stress:.0f} MPa, above {whose} yield "
            f"strength of {limit:g} MPa."
        )
    if result.yields_on_removal:
        yield (
            "The hub yields in reverse on removal. Real steel does so sooner than this model, which has no "
            "Bauschinger effect."
        )
    if result.floating_share is not None and result.floating_share < 0.5:
        yield f"The oil parts only {result.floating_share:.0%} of the joint, so the hub will not float."
    if case.joint.friction < case.joint.taper / 2:
        yield "The taper is not self-locking at this friction; the hub must be held along the axis."
