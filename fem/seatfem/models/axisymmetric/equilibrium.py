"""One load on a built axisymmetric model.

The springs' motion is u = B (qi − qo) + u0 − Cee f − Ces p, and the seat's gaps are g + Cse f + Css p + A qo,
with the rigid motions qi and qo of the two rings. For a given set of closed nodes the seat is eliminated, which
leaves a small convex problem in the springs. Active-set steps then find that set.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg.lapack import dpotrf, dpotrs, dtrtrs

from seatfem.arrays import Floats, Mask
from seatfem.case.duty import Load
from seatfem.errors import SolveError
from seatfem.formulas.rigid_rings import Mounting, balance
from seatfem.formulas.springs import BallSpring, LineSpring
from seatfem.models.axisymmetric.compliance import AxisymmetricModel
from seatfem.models.axisymmetric.fit import AxisymmetricFit
from seatfem.unit import heat, shapes
from seatfem.unit.case import Case
from seatfem.unit.elements import element_spring, levers
from seatfem.unit.sharing import shaft_conditions

_QUICK_STEPS = 40
_SAFE_STEPS = 3000


@dataclass(frozen=True, eq=False)
class AxisymmetricState:
    """With the `closed` nodes held shut. The seat's arrays run by angle and row, flattened.

    `stiffness` is the tangent on the shaft's (x, y, z, θx, θy); `left` is the net force on each ring.
    """

    closed: Mask
    settled: bool
    shaft: Floats
    ring: Floats
    motion: Floats
    forces: Floats
    seat_forces: Floats
    gaps: Floats
    left: Floats
    stiffness: Callable[[], Floats]


@dataclass(frozen=True, eq=False)
class AxisymmetricProblem:
    """A case at one cage angle. `drivers` is [Cse, A], and `held` is what they cause on a wholly closed seat."""

    case: Case
    model: AxisymmetricModel
    fit: AxisymmetricFit
    spring: BallSpring | LineSpring
    angles: Floats
    levers: Floats
    elements: Floats
    drivers: Floats
    held: Floats
    gaps: Floats
    tied: Mask
    absent: Mask


def pose(case: Case, model: AxisymmetricModel, fit: AxisymmetricFit, cage_angle: float) -> AxisymmetricProblem:
    """Sum the harmonics at the elements' angles."""
    count, size, nodes = case.bearing.elements, model.elements.shape[1], len(model.angles)
    angles = np.radians(cage_angle + 360 * np.arange(count) / count)
    orders = np.arange(model.specification.harmonics + 1)
    weights = np.where(orders, 1.0, 0.5) / math.pi
    kernel = np.tensordot(np.cos(np.outer(angles - angles[0], orders)) * weights, model.elements, 1)
    elements = kernel[(np.arange(count)[:, None] - np.arange(count)) % count].transpose(0, 2, 1, 3)
    spectrum = model.coupling[:, :, None] * np.exp(-1j * np.outer(orders, angles))[:, None, :, None]
    coupling = np.fft.irfft(spectrum, nodes, axis=0).reshape(-1, count * size) * nodes / (2 * math.pi)
    drivers = np.hstack([coupling, model.modes])
    seat_angles, on_bore = np.degrees(model.angles) + case.load.direction, np.arange(len(model.rows)) < len(model.areas)
    on_seat = (model.rows[:, 4] == 0) | model.specification.glued_solid
    absent = np.outer(shapes.covered_share(case, seat_angles, 360 / nodes) < 0.5, on_seat).ravel()
    return AxisymmetricProblem(
        case=case,
        model=model,
        fit=fit,
        spring=element_spring(case.bearing, heat.free_clearance(case), size),
        angles=angles,
        levers=levers(case.bearing, angles, size).reshape(-1, 5),
        elements=elements.reshape(count * size, -1),
        drivers=drivers,
        held=model.seat_stiffness.times(drivers),
        gaps=(fit.seat_gaps + np.outer(shapes.bore_deviation(case, seat_angles), on_bore)).ravel(),
        tied=np.tile(on_seat & (case.seat.interface == "bonded"), nodes) & ~absent,
        absent=absent,
    )


def pressed_in(
    case: Case, model: AxisymmetricModel, fit: AxisymmetricFit
) -> tuple[AxisymmetricProblem, AxisymmetricState]:
    """A shaped seat with the ring alone in it, sliding and without load."""
    problem = pose(case.model_copy(update={"load": Load(radial=0, direction=case.load.direction)}), model, fit, 0.0)
    loose = element_spring(case.bearing, 0.2 * case.bearing.element_diameter, model.elements.shape[1])
    others = np.tile(np.arange(len(model.rows)) >= len(model.areas), len(model.angles))
    problem = replace(problem, spring=loose, tied=np.zeros_like(others), absent=problem.absent | others)
    return problem, solve_equilibrium(problem)


def solve_equilibrium(problem: AxisymmetricProblem, near: AxisymmetricState | None = None) -> AxisymmetricState:
    """The primal-dual active-set method; if that cycles, steps that keep the seat's forces compressive.

    A state `near` this one only starts the search.
    """
    closed = ((near.closed if near else _guess(problem)) | problem.tied) & ~problem.absent
    state, forces, seen = near, np.zeros(len(closed)), set[bytes]()
    careful = False
    for step in range(_SAFE_STEPS):
        state, again = _hold(problem, closed, state), closed.tobytes() in seen
        seen.add(closed.tobytes())
        pulling = (state.seat_forces < -1e-10 * np.abs(state.seat_forces).max()) & ~problem.tied
        overlapping = (state.gaps < -1e-11) & ~closed & ~problem.absent
        if not (pulling.any() or overlapping.any()):
            if state.settled:
                return state
            if np.abs(state.ring[:2]).max() > problem.model.specification.outer_raceway.back:
                raise SolveError("nothing supports the load: the ring falls into a window of the coating")
            seen.discard(closed.tobytes())
            continue
        careful = careful or again or step >= _QUICK_STEPS
        if not careful:
            closed = closed & ~pulling | overlapping
        elif pulling.any():
            reach = np.where(pulling, forces / np.where(pulling, forces - state.seat_forces, 1.0), np.inf)
            forces, closed = forces + reach.min() * (state.seat_forces - forces), closed & (reach > reach.min())
            forces = np.maximum(forces, 0.0) * closed
        else:
            worst = state.gaps <= state.gaps[overlapping].min() + 1e-13
            forces, closed = np.maximum(state.seat_forces, 0.0), closed | (overlapping & (worst | (not again)))
    raise SolveError(f"the seat's contact did not converge in {_SAFE_STEPS} steps")


def _guess(problem: AxisymmetricProblem) -> Mask:
    model, load = problem.model, problem.case.load
    pressed = np.zeros(len(model.rows), dtype=bool)
    pressed[: len(model.pressure.nodes)] = problem.fit.seat_forces > 0
    facing = np.cos(model.angles)[:, None] > (0.9 if problem.fit.summary.seat_overlap < 0 else 0.0)
    return np.asarray(pressed | (facing & (load.radial > 0) & (not pressed.any())) | (model.rows[:, 4] != 0)).ravel()


def _eliminate(problem: AxisymmetricProblem, closed: Mask) -> tuple[Floats, Callable[[Floats], Floats]]:
    """Rᵀ S⁻¹ R for the drivers R, and the product with S⁻¹, where S is the closed nodes' compliance.

    If most nodes are closed, it starts from the wholly closed seat and opens the others.
    """
    model, opening = problem.model, closed.mean() > 0.5
    nodes = np.flatnonzero(closed != opening)
    whole = problem.drivers.T @ problem.held if opening else np.zeros((problem.drivers.shape[1],) * 2)
    if not len(nodes):
        return whole, model.seat_stiffness.times if opening else np.zeros_like
    matrix = (model.seat_stiffness if opening else model.seat_compliance).among(nodes)
    factor, singular = dpotrf(matrix.T, lower=True, clean=False, overwrite_a=True)
    if singular:
        raise SolveError("the seat's compliance is singular; check the moduli and sizes")
    scaled = dtrtrs(factor, (problem.held if opening else problem.drivers)[nodes], lower=True)[0]

    def on_nodes(vector: Floats) -> Floats:
        found = np.zeros(len(closed))
        found[nodes] = dpotrs(factor, vector[nodes], lower=True)[0]
        return found

    def by_opening(vector: Floats) -> Floats:
        shut = model.seat_stiffness.times(vector * closed)
        return np.asarray((shut - model.seat_stiffness.times(on_nodes(shut))) * closed)

    return (whole - scaled.T @ scaled, by_opening) if opening else (scaled.T @ scaled, on_nodes)


def _hold(problem: AxisymmetricProblem, closed: Mask, near: AxisymmetricState | None) -> AxisymmetricState:
    """Solve with the closed nodes shut.

    A light tether holds the outer ring to its last place, and is moved along and weakened until it is slack.
    A ring that the closed nodes do not support runs far on it, into the nodes that will.
    """
    case, model, size = problem.case, problem.model, len(problem.levers)
    square, inverse = _eliminate(problem, closed)
    gives, patterns = np.linalg.eigh(problem.elements - square[:size, :size])
    kept = gives > 1e-9 * max(gives[-1], 1e-9)
    elastic, on_ring = patterns[:, kept] * np.sqrt(gives[kept]), problem.levers - square[:size, size:]
    arms = np.hstack([problem.levers, -on_ring, -elastic]).reshape(1, case.bearing.elements, -1, 10 + kept.sum())
    load, held, free = shaft_conditions(case)
    free = np.r_[
        free,
        True,
        True,
        model.specification.glued_solid or bool(model.specification.shoulder),
        np.ones(2 + kept.sum(), bool),
    ]
    lengths = np.array([1, 1, 1, *[case.bearing.width / 2] * 2])
    scale = max(np.abs(load / lengths).sum(), 1e-3 * np.abs(problem.fit.seat_forces).sum(), 1e-3)
    reach = abs(problem.fit.summary.seat_overlap) + 1e-3 * case.bearing.outside_diameter
    stiffness = np.diag(np.r_[np.zeros(10), np.ones(kept.sum())])
    stiffness[5:10, 5:10] = square[size:, size:]

    ring, start = (near.ring if near else np.zeros(5)), None
    if near:
        start = np.r_[near.shaft - ring, np.zeros(5), elastic.T @ near.forces.ravel()]
    for weakening in 0.1 * 0.01 ** np.arange(7):
        tether = np.diag(np.r_[np.zeros(5), weakening * scale * lengths**2 / reach, np.zeros(kept.sum())])
        gaps = problem.gaps + model.modes @ ring
        pushed = problem.drivers.T @ inverse(gaps)
        offset = (np.tile(problem.fit.swell, case.bearing.elements) + pushed[:size]).reshape(arms.shape[1:3])
        loads, places = np.r_[load, -pushed[size:], np.zeros(kept.sum())], np.r_[held - ring, np.zeros(5 + kept.sum())]
        places[2] = 0.0
        found = balance(problem.spring, arms, loads, places, free, Mounting(stiffness + tether, offset, reach), start)
        shaft, step = ring + found.motion[0, :5], found.motion[0, 5:10]
        start, ring = np.r_[found.motion[0, :5] - step, np.zeros(5), found.motion[0, 10:]], ring + step
        forces = found.element_forces[0]
        run = np.abs(step * lengths).sum() / reach
        if weakening * run < 1e-9 or run > 3:
            break
    driven = gaps + problem.drivers @ np.r_[forces.ravel(), step]
    seat_forces, carried = -inverse(driven), problem.levers.T @ forces.ravel()
    left = np.array([carried - load, carried + model.modes.T @ seat_forces]) * free[:10].reshape(2, 5)

    def tangent() -> Floats:
        matrix, inside = found.stiffness[0] - (1 - 1e-3) * tether, np.flatnonzero(free[5:]) + 5
        coupled = matrix[:5, inside]
        return np.asarray(matrix[:5, :5] - coupled @ np.linalg.solve(matrix[np.ix_(inside, inside)], coupled.T))

    opened = driven + model.seat_compliance.times(seat_forces)
    return AxisymmetricState(
        closed,
        bool(weakening * run < 1e-9),
        shaft,
        ring,
        found.element_motion[0],
        forces,
        seat_forces,
        opened,
        left,
        tangent,
    )
