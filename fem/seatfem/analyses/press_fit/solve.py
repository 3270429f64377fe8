"""The press-fit analysis: the figures of a hub that is pressed onto its shaft and taken off again.

With the joint's normal force N, its friction coefficient μ and its taper C, it takes (μ + C/2) N to press the hub on,
and (μ − C/2) N to pull it off. The holding torque is μ ∫ r dN.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from seatfem.analyses.interface import AnalysisResult
from seatfem.analyses.press_fit.case import PressFitCase
from seatfem.analyses.press_fit.closed_forms import closed_forms
from seatfem.analyses.press_fit.history import JointHistory, first_yield, follow_history, mean_pressure
from seatfem.analyses.press_fit.joint import JointModel, JointState, build_joint
from seatfem.arrays import Floats, Ints
from seatfem.numerics.section import HOOP, Section
from seatfem.numerics.stress import von_mises
from seatfem.numerics.threads import one_thread
from seatfem.numerics.vtu import Body

# A growth of the plastic strain by less than this share of the yield strain does not count as yielding again.
_NEGLIGIBLE_YIELD = 0.005
# A node lies at mid-length if it is within this share of the joint's length.
_ROUNDING = 1e-9
# The hub floats if the oil parts this share of the joint.
_FLOATING_SHARE = 0.5


@dataclass(frozen=True, kw_only=True)
class Stage:
    """The hub after one stage: its peaks by von Mises, and the bore's pressure and diametral growth along the joint."""

    name: str
    mean_pressure: float
    max_stress: float
    max_plastic_strain: float
    pressures: tuple[float, ...] = field(repr=False)
    bore_growth: tuple[float, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class PressFitResult(AnalysisResult[PressFitCase]):
    """The units are MPa, mm, N and N·mm. `radii` and the hoop stresses run through the hub at mid-length."""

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
    joint = case.joint
    model = build_joint(case)
    first = first_yield(case, model)
    history = follow_history(case, model, first)
    mounted = history.mounted
    removed = history.removed
    states = history.by_name()

    r, z = model.hub.section.points.T
    wall = _mid_length_nodes(case, model)
    stress = model.hub.at_nodes(mounted.flow.stress)[wall]
    residual = model.hub.at_nodes(removed.flow.stress)[wall]
    residual_at_bore = float(von_mises(residual[0]).round(6))
    growth = _bore_growth(model, removed)
    middle_growth = growth[len(growth) // 2]
    end_growth = (growth[0] + growth[-1]) / 2
    result = PressFitResult(
        mean_pressure=mean_pressure(model, mounted),
        max_pressure=float((mounted.contact / model.areas).max()),
        drive_up=joint.interference / joint.taper if joint.taper else None,
        press_force=(joint.friction + joint.taper / 2) * _normal_force(history.assembled),
        holding_force=max(joint.friction - joint.taper / 2, 0.0) * _normal_force(mounted),
        holding_torque=2 * math.pi * joint.friction * float(mounted.contact @ r[model.bore]),
        first_yield_interference=first.interference,
        first_yield_pressure=first.pressure,
        oil_pressure=history.oil_pressure,
        floating_share=_parted_share(model, history.oil_on) if history.oil_on else None,
        plastic_diameter=_plastic_diameter(case, model, mounted),
        residual_stress=residual_at_bore,
        residual_stress_ratio=residual_at_bore / case.hub.yield_strength,
        residual_bore_growth=_rounded(middle_growth),
        barrel=_rounded(middle_growth - end_growth),
        yields_on_removal=_yields(case, history.oil_on or mounted, removed),
        yields_again=_yields(case, removed, history.assembled_again),
        shaft_stress=max(float(von_mises(_shaft_stress(model, state)).max()) for state in states.values()),
        stages=tuple(_stage(model, name, state) for name, state in states.items()),
        positions=tuple(z[model.bore].tolist()),
        radii=tuple(r[wall].tolist()),
        hoop_stresses=tuple(stress[:, HOOP].tolist()),
        residual_hoop_stresses=tuple(residual[:, HOOP].tolist()),
        comparisons=tuple(
            closed_forms(
                case,
                pressure=mean_pressure(model, history.assembled),
                first_yield_pressure=first.pressure,
                plastic_diameter=_plastic_diameter(case, model, history.assembled),
            )
        ),
        notes=(
            "The stresses are for a joint without friction, which enters the forces and the torque only. "
            "The closed forms are set beside the dry assembly.",
        ),
        _case=case,
        _bodies=_bodies(model, history),
    )
    return replace(result, warnings=tuple(_warnings(case, result)))


def _mid_length_nodes(case: PressFitCase, model: JointModel) -> Ints:
    """The hub's nodes at z = 0, from its bore outwards."""
    r, z = model.hub.section.points.T
    nodes = np.flatnonzero(np.abs(z) < _ROUNDING * case.joint.length)
    return nodes[np.argsort(r[nodes])]


def _rounded(length: float) -> float:
    """A length in mm without its rounding error, so that an elastic hub is left with 0, and not with −0."""
    return round(float(length), 9) + 0.0


def _normal_force(state: JointState) -> float:
    """The whole contact force in N, from the nodal forces per radian."""
    return 2 * math.pi * float(state.contact.sum())


def _parted_share(model: JointModel, state: JointState) -> float:
    return float(model.areas[state.contact == 0].sum() / model.areas.sum())


def _bore_growth(model: JointModel, state: JointState) -> Floats:
    """The growth of the bore's diameter along the joint, in mm."""
    radial, _ = state.moved.reshape(-1, 2).T
    return np.asarray(2 * radial[model.bore])


def _yields(case: PressFitCase, before: JointState, after: JointState) -> bool:
    growth = (after.flow.equivalent - before.flow.equivalent).max()
    return bool(growth > _NEGLIGIBLE_YIELD * case.hub.yield_strength / case.hub.modulus)


def _plastic_diameter(case: PressFitCase, model: JointModel, state: JointState) -> float | None:
    """The plastic zone's diameter at mid-length. It ends half-way between the last point that yielded and the next."""
    first_row_end = model.bore[len(model.bore) // 2 + 2]  # an element has two spaces between its nodes
    _, row_length = model.hub.section.points[first_row_end]
    r, z = model.hub.point_places.reshape(-1, 2).T
    central = np.abs(z) < row_length
    yielded = central & (state.flow.equivalent.ravel() > 0)
    if not yielded.any():
        return None
    last_yielded = r[yielded].max()
    beyond = r[central & (r > last_yielded)]
    return float(last_yielded + beyond.min()) if len(beyond) else case.hub.outside_diameter


def _shaft_stress(model: JointModel, state: JointState) -> Floats:
    moved = model.shaft_responses @ (state.oil + state.contact)
    return model.shaft.at_nodes(model.shaft.flow(moved).stress)


def _stage(model: JointModel, name: str, state: JointState) -> Stage:
    return Stage(
        name=name,
        mean_pressure=mean_pressure(model, state),
        max_stress=float(von_mises(state.flow.stress).max()),
        max_plastic_strain=float(state.flow.equivalent.max()),
        pressures=tuple(((state.oil + state.contact) / model.areas).tolist()),
        bore_growth=tuple(_bore_growth(model, state).tolist()),
    )


def _bodies(model: JointModel, history: JointHistory) -> tuple[Body, Body]:
    """The fields of the hub and of the shaft, which stays elastic."""
    hub = model.hub
    left = history.removed.flow
    hub_body = _body(
        hub.section,
        stress=hub.at_nodes(history.mounted.flow.stress),
        residual=hub.at_nodes(left.stress),
        plastic_strain=hub.at_nodes(left.equivalent[..., None]).ravel(),
    )
    stress = _shaft_stress(model, history.mounted)
    shaft_body = _body(
        model.shaft.section, stress=stress, residual=np.zeros_like(stress), plastic_strain=np.zeros(len(stress))
    )
    return hub_body, shaft_body


def _body(section: Section, *, stress: Floats, residual: Floats, plastic_strain: Floats) -> Body:
    """One body in the picture's axes, with z to the right and r upwards."""
    radial, hoop, axial, _ = stress.T
    nodal = {
        "von_mises": von_mises(stress),
        "residual_von_mises": von_mises(residual),
        "plastic_strain": plastic_strain.clip(0),
        "stress_radial": radial,
        "stress_hoop": hoop,
        "stress_axial": axial,
    }
    return Body(section.names[0], section.points[:, ::-1], section.triangles, nodal)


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
    if result.floating_share is not None and result.floating_share < _FLOATING_SHARE:
        yield f"The oil parts only {result.floating_share:.0%} of the joint, so the hub will not float."
    if case.joint.friction < case.joint.taper / 2:
        yield "The taper is not self-locking at this friction; the hub must be held along the axis."
