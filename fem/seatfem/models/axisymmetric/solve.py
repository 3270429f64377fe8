"""The axisymmetric model's solution."""

import math
from dataclasses import replace

import numpy as np

from seatfem.arrays import Floats, arc_nodes, first_peak, signed_angles
from seatfem.bearings.axes import Freedom
from seatfem.bearings.loads import AlongRoller, Element
from seatfem.models import comparisons
from seatfem.models.axisymmetric import measures
from seatfem.models.axisymmetric.compliance import AxisymmetricModel, build_axisymmetric
from seatfem.models.axisymmetric.equilibrium import pressed_in, solve_equilibrium
from seatfem.models.axisymmetric.fit import solve_fit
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

_LEAST_SEAT_NODES = 5


@one_thread()
def solve_axisymmetric(case: UnitCase) -> Solution:
    """Raises SolveError if the solution fails its checks of balance or penetration."""
    bearing = case.bearing
    clearance = heat.free_clearance(case)
    model = build_axisymmetric(specify_axisymmetric(case))
    fit = solve_fit(case, model)

    def model_for(other: UnitCase) -> AxisymmetricModel:
        """For a case that differs from this one in its gaps or temperatures."""
        return model if other.has_layers_as_stiff_as(case) else build_axisymmetric(specify_axisymmetric(other))

    def fit_of(other: UnitCase) -> Fit:
        return _unloaded_fit(other, model_for(other))

    warm = fit_of(case)
    mounted = fit_of(heat.cold(case)) if case.temperature else warm
    problem = pose(case, model, fit, case.load.cage_angle)
    if case.seat.interface == "bonded" and not case.seat_is_even:  # it is glued as it lies after pressing
        cold = heat.cold(case)
        lying = pressed_in(cold, model_for(cold), solve_fit(cold, model_for(cold)))[1].gaps
        problem = replace(problem, gaps=problem.gaps - lying * problem.tied)
    state = solve_equilibrium(problem)
    instant = bearing.passage(clearance, state.motion[None], np.ones(1))
    elements, pressure = elements_of(case, instant), measures.seat_pressure(problem, state)
    peak = first_peak(instant.loads)
    travel = measures.shaft_travel(problem, state)
    along = bearing.pressure_along(clearance, state.motion[peak]) if instant.loads[peak] else None
    turning, shares = _turning(problem, state, elements)
    every, with_temperatures = (
        [(problem, state), *turning],
        bool(case.temperature) or (case.expansions_are_known and case.seat_is_even),
    )
    return Solution(
        elements=elements,
        displacement=Displacement(
            travel,
            float(state.shaft[Freedom.Z]) if bearing.carries_axial_load else 0.0,
            0.0 - math.degrees(state.shaft[4]),
        ),
        clearance=Clearance(mounted.clearance, warm.clearance, warm.clearance - warm.out_of_round),
        fits=fit_limits(case, mounted, fit_of, with_temperatures),
        seat=_seat(problem, state, pressure, warm),
        coating=_coating(problem, state, pressure),
        instant=instant,
        passage=bearing.passage(clearance, np.array([each.motion for _, each in turning]), shares),
        worst=Worst(
            max(float(bearing.element_loads(each.forces).max()) for _, each in every),
            max(float(measures.seat_pressure(*each).max()) for each in every),
            max(measures.shaft_travel(*each) for each in every),
        ),
        checks=(*_convergence(problem, state, elements), _resolution(problem, state, pressure)),
        moment=0.0 - float(problem.levers[:, 4] @ state.forces.ravel()),
        stiffness=tuple(map(tuple, state.stiffness().tolist())),
        along_roller=along,
        comparisons=(
            *comparisons.ring_rows(case, elements[peak], travel, mounted, warm),
            *comparisons.beam_rows(case, instant.loads, peak, *measures.bore_under(problem, state, peak)),
        ),
        mesh=MeshResult(model.unknowns, len(state.closed), model.specification.harmonics),
        notes=(*comparisons.assumptions(case), *_notes(case, problem)),
        warnings=_edge_warning(along),
        state=(problem, state),
        fit_of=fit_of,
    )


def _convergence(
    problem: AxisymmetricProblem, state: AxisymmetricState, elements: tuple[Element, ...]
) -> tuple[Check, Check]:
    floor = 1e-3 * float(np.abs(state.seat_forces).sum())
    imbalance = max(spring_imbalance(problem.case, left, elements, floor) for left in state.left)
    return balance_check(imbalance), penetration_check(max(0.0, -float(state.gaps[~problem.absent].min())))


def _unloaded_fit(case: UnitCase, model: AxisymmetricModel) -> Fit:
    fit = solve_fit(case, model)
    if case.seat_is_even:
        return fit.summary
    problem, state = pressed_in(case, model, fit)
    room, bearing = heat.free_clearance(case) / 2 - state.motion[:, 0], ~problem.absent
    pressure = state.seat_forces.sum() / (bearing.reshape(len(model.angles), -1)[:, 0].sum() * model.areas.sum())
    overlap = -float(problem.gaps[bearing].min())
    return Fit(float(pressure), 2 * float(room.mean()), overlap, fit.summary.shaft_pressure, out_of_round(room))


def _turning(
    problem: AxisymmetricProblem, state: AxisymmetricState, elements: tuple[Element, ...]
) -> tuple[list[tuple[AxisymmetricProblem, AxisymmetricState]], Floats]:
    """The state at each cage position, and its share of the time."""
    case, states, pitch = problem.case, [], 360 / problem.case.bearing.elements
    cages, shares = cage_positions(case.bearing.elements, CAGE_POSITIONS[case.mesh.density], is_symmetric(case))
    for cage in cages + pitch * round(case.load.cage_angle / pitch):
        turned = replace(pose(case, problem.model, problem.fit, cage), gaps=problem.gaps)
        state = solve_equilibrium(turned, state)
        _convergence(turned, state, elements)
        states.append((turned, state))
    return states, shares


def _resolution(problem: AxisymmetricProblem, state: AxisymmetricState, pressure: Floats) -> Check:
    closed = measures.seat_closed(problem, state) | problem.absent.reshape(len(pressure), -1)[:, 0]
    nodes = arc_nodes(closed, int(pressure.max(axis=1).argmax()))
    return seat_check(nodes, _LEAST_SEAT_NODES, bool(pressure.any()), "; raise mesh.harmonics")


def _seat(problem: AxisymmetricProblem, state: AxisymmetricState, pressure: Floats, fit: Fit) -> SeatResult:
    model = problem.model
    angles = signed_angles(np.degrees(model.angles))
    order, supported = np.argsort(angles), ~problem.absent.reshape(len(angles), -1)[:, 0]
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
        return CoatingResult(float(np.abs(pressure).max()) / (bed_stiffness * coating.thickness))
    return CoatingResult(*measures.layer_peaks(problem, state))


def _edge_warning(along: AlongRoller | None) -> tuple[str, ...]:
    if along is None or (edge := max(along.pressures[0], along.pressures[-1])) <= 1.1 * max(along.slice_pressures):
        return ()
    return (
        f"The pressure at the end of the most loaded roller reaches {edge:.0f} MPa over a fortieth of its length, "
        f"against {max(along.slice_pressures):.0f} MPa by slices. The life may be shorter than stated.",
    )


def _notes(case: UnitCase, problem: AxisymmetricProblem) -> tuple[str, ...]:
    notes = []
    if problem.model.specification.shoulder:
        notes.append("The outer ring passes the axial load to a rigid shoulder, from which it may lift.")
    if (
        not case.coating
        and case.housing
        and abs(case.housing_width - case.bearing.width + 2 * case.bearing.chamfer) > 1e-6
    ):
        notes.append("A sharp edge bears on the bare seat, where the peak pressure grows as the mesh is refined.")
    return tuple(notes)
