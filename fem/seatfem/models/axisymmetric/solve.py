"""The axisymmetric model's solution: the fits, the load at the case's cage angle, and the cage's passage."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from seatfem.arrays import Floats, arc_nodes, first_peak, signed_angles
from seatfem.bearings.axes import Freedom
from seatfem.bearings.loads import AlongRoller, Element
from seatfem.models import comparisons
from seatfem.models.axisymmetric import measures
from seatfem.models.axisymmetric.compliance import AxisymmetricModel, build_axisymmetric
from seatfem.models.axisymmetric.equilibrium import pressed_in, solve_equilibrium
from seatfem.models.axisymmetric.fit import AxisymmetricFit, solve_fit
from seatfem.models.axisymmetric.posing import AxisymmetricProblem, pose
from seatfem.models.axisymmetric.rings import AxisymmetricState
from seatfem.models.axisymmetric.specification import specify_axisymmetric
from seatfem.models.checks import balance_check, penetration_check, seat_check, spring_imbalance
from seatfem.models.elements import elements_of
from seatfem.models.fit_limits import fit_limits
from seatfem.models.solution import (
    Check,
    Clearance,
    CoatingResult,
    Displacement,
    MeshResult,
    SeatResult,
    Solution,
    Worst,
)
from seatfem.numerics.threads import one_thread
from seatfem.unit import heat
from seatfem.unit.case import UnitCase
from seatfem.unit.elements import CAGE_POSITIONS, cage_positions
from seatfem.unit.fits import Fit, out_of_round
from seatfem.unit.shapes import is_symmetric

# The closed arc under the peak pressure needs this many nodes round the ring to be resolved.
_LEAST_SEAT_NODES = 5
# Without a load, an imbalance is judged against this share of the seat's forces.
_FIT_FORCE_SHARE = 1e-3
# A roller's end gets a warning if its pressure is over this many times the peak by slices.
_TOLERATED_EDGE_PRESSURE = 1.1
# In mm: a housing whose width is this near to that of the ring's fit ends flush with it.
_FLUSH = 1e-6
# The first component of an element's motion is its radial approach.
_APPROACH = 0

_Solved = tuple[AxisymmetricProblem, AxisymmetricState]


@one_thread()
def solve_axisymmetric(case: UnitCase) -> Solution:
    """Raises SolveError if the solution fails its checks of balance or penetration."""
    bearing = case.bearing
    clearance = heat.free_clearance(case)
    model = build_axisymmetric(specify_axisymmetric(case))
    fit_of = partial(_unloaded_fit, case, model)
    warm = fit_of(case)
    mounted = fit_of(heat.cold(case)) if case.temperature else warm

    problem = _posed(case, model, solve_fit(case, model))
    state = solve_equilibrium(problem)
    instant = bearing.passage(clearance, state.motion[None], np.ones(1))
    elements = elements_of(case, instant)
    turning, time_shares = _turning(problem, state, elements)

    peak = first_peak(instant.loads)
    along = bearing.pressure_along(clearance, state.motion[peak]) if instant.loads[peak] else None
    pressure = measures.seat_pressure(problem, state)
    travel = measures.shaft_travel(problem, state)
    with_temperatures = bool(case.temperature) or (case.expansions_are_known and case.seat_is_even)
    # A case's tilt and moment turn about −y. Taking them from 0.0 avoids a result of −0.0.
    tilt = 0.0 - math.degrees(state.shaft[Freedom.ABOUT_Y])
    moment = 0.0 - float(problem.levers[:, Freedom.ABOUT_Y] @ state.forces.ravel())
    axial = float(state.shaft[Freedom.Z]) if bearing.carries_axial_load else 0.0
    return Solution(
        elements=elements,
        displacement=Displacement(radial=travel, axial=axial, tilt=tilt),
        clearance=Clearance(
            mounted=mounted.clearance, operating=warm.clearance, least=warm.clearance - warm.out_of_round
        ),
        fits=fit_limits(case, mounted, fit_of, with_temperatures),
        seat=_seat(problem, state, pressure, warm),
        coating=_coating(problem, state, pressure),
        instant=instant,
        passage=bearing.passage(clearance, np.array([each.motion for _, each in turning]), time_shares),
        worst=_worst(case, [(problem, state), *turning]),
        checks=(*_convergence(problem, state, elements), _resolution(problem, state, pressure)),
        moment=moment,
        stiffness=tuple(map(tuple, state.stiffness().tolist())),
        along_roller=along,
        comparisons=(
            *comparisons.ring_rows(case, elements[peak], travel, mounted, warm),
            *comparisons.beam_rows(case, instant.loads, peak, *measures.bore_under(problem, state, peak)),
        ),
        mesh=MeshResult(
            unknowns=model.unknowns, contact_nodes=len(state.closed), harmonics=model.specification.harmonics
        ),
        notes=(*comparisons.assumptions(case), *_notes(case, problem)),
        warnings=_edge_warning(along),
        state=(problem, state),
        fit_of=fit_of,
    )


def _model_for(case: UnitCase, model: AxisymmetricModel, other: UnitCase) -> AxisymmetricModel:
    """The model of an `other` case, which differs from the one with this model in its gaps or temperatures."""
    return model if other.has_layers_as_stiff_as(case) else build_axisymmetric(specify_axisymmetric(other))


def _posed(case: UnitCase, model: AxisymmetricModel, fit: AxisymmetricFit) -> AxisymmetricProblem:
    """The problem at the case's cage angle. In a shaped seat, a bonded ring is glued as it lies after pressing."""
    problem = pose(case, model, fit, case.load.cage_angle)
    if case.seat.interface != "bonded" or case.seat_is_even:
        return problem
    cold = heat.cold(case)
    cold_model = _model_for(case, model, cold)
    _, pressed = pressed_in(cold, cold_model, solve_fit(cold, cold_model))
    return replace(problem, gaps=problem.gaps - np.where(problem.tied, pressed.gaps, 0.0))


def _unloaded_fit(solved_case: UnitCase, solved_model: AxisymmetricModel, case: UnitCase) -> Fit:
    """The fits of the solved case, or of a `case` that differs from it in its gaps or temperatures."""
    model = _model_for(solved_case, solved_model, case)
    fit = solve_fit(case, model)
    if case.seat_is_even:
        return fit.summary
    problem, state = pressed_in(case, model, fit)
    radial_gaps = heat.free_clearance(case) / 2 - state.motion[:, _APPROACH]
    area = np.count_nonzero(measures.seat_supported(problem)) * model.areas.sum()
    return Fit(
        seat_pressure=float(state.seat_forces.sum() / area),
        clearance=2 * float(radial_gaps.mean()),
        seat_overlap=-float(problem.gaps[~problem.absent].min()),
        shaft_pressure=fit.summary.shaft_pressure,
        out_of_round=out_of_round(radial_gaps),
    )


def _convergence(
    problem: AxisymmetricProblem, state: AxisymmetricState, elements: tuple[Element, ...]
) -> tuple[Check, Check]:
    """The checks of balance and of penetration. Each raises SolveError if it fails."""
    floor = _FIT_FORCE_SHARE * float(np.abs(state.seat_forces).sum())
    imbalance = max(spring_imbalance(problem.case, left, elements, floor) for left in state.left)
    penetration = max(0.0, -float(state.gaps[~problem.absent].min()))
    return balance_check(imbalance), penetration_check(penetration)


def _turning(
    problem: AxisymmetricProblem, state: AxisymmetricState, elements: tuple[Element, ...]
) -> tuple[list[_Solved], Floats]:
    """The state at each cage position, and its share of the time. Each search starts from the state before."""
    case = problem.case
    pitch = 360 / case.bearing.elements
    nearest_pitch = pitch * round(case.load.cage_angle / pitch)
    cages, shares = cage_positions(case.bearing.elements, CAGE_POSITIONS[case.mesh.density], is_symmetric(case))
    solved = []
    for cage in cages + nearest_pitch:
        turned = replace(pose(case, problem.model, problem.fit, cage), gaps=problem.gaps)
        state = solve_equilibrium(turned, state)
        _convergence(turned, state, elements)
        solved.append((turned, state))
    return solved, shares


def _worst(case: UnitCase, solved: list[_Solved]) -> Worst:
    return Worst(
        load=max(float(case.bearing.element_loads(state.forces).max()) for _, state in solved),
        seat_pressure=max(float(measures.seat_pressure(problem, state).max()) for problem, state in solved),
        travel=max(measures.shaft_travel(problem, state) for problem, state in solved),
    )


def _resolution(problem: AxisymmetricProblem, state: AxisymmetricState, pressure: Floats) -> Check:
    closed = measures.seat_closed(problem, state) | ~measures.seat_supported(problem)
    nodes = arc_nodes(closed, int(pressure.max(axis=1).argmax()))
    return seat_check(nodes, _LEAST_SEAT_NODES, bool(pressure.any()), "; raise mesh.harmonics")


def _seat(problem: AxisymmetricProblem, state: AxisymmetricState, pressure: Floats, fit: Fit) -> SeatResult:
    model = problem.model
    angles = signed_angles(np.degrees(model.angles))
    order = np.argsort(angles)
    supported = measures.seat_supported(problem)
    return SeatResult(
        max_pressure=float(pressure.max()),
        min_pressure=float(pressure[supported].min()),
        fit_pressure=fit.seat_pressure,
        closed_fraction=float(measures.seat_closed(problem, state)[supported].mean()),
        angles=tuple(angles[order].tolist()),
        pressures=tuple((pressure[order] @ model.areas / model.areas.sum()).tolist()),
        positions=tuple(model.pressure.nodes.tolist()),
        unrolled=tuple(map(tuple, pressure[order].tolist())),
    )


def _coating(problem: AxisymmetricProblem, state: AxisymmetricState, pressure: Floats) -> CoatingResult | None:
    coating = problem.case.coating
    if coating is None:
        return None
    if bed_stiffness := problem.case.bed_stiffness:
        return CoatingResult(max_strain=float(np.abs(pressure).max()) / (bed_stiffness * coating.thickness))
    return measures.layer_peaks(problem, state)


def _edge_warning(along: AlongRoller | None) -> tuple[str, ...]:
    if along is None:
        return ()
    edge = max(along.pressures[0], along.pressures[-1])
    if edge <= _TOLERATED_EDGE_PRESSURE * max(along.slice_pressures):
        return ()
    return (
        f"The pressure at the end of the most loaded roller reaches {edge:.0f} MPa over a fortieth of its length, "
        f"against {max(along.slice_pressures):.0f} MPa by slices. The life may be shorter than stated.",
    )


def _notes(case: UnitCase, problem: AxisymmetricProblem) -> tuple[str, ...]:
    notes = []
    if problem.model.specification.shoulder:
        notes.append("The outer ring passes the axial load to a rigid shoulder, from which it may lift.")
    fit_width = case.bearing.width - 2 * case.bearing.chamfer
    if not case.coating and case.housing and abs(case.housing_width - fit_width) > _FLUSH:
        notes.append("A sharp edge bears on the bare seat, where the peak pressure grows as the mesh is refined.")
    return tuple(notes)
