"""One step of contact with Coulomb's friction.

Each node of the seat has a normal force p and a shear t, in N, and a slip s since the last step, in mm. Beside the
conditions of `contact`, Coulomb's law is

    |t| ≤ μ p,    s = 0 where |t| < μ p,    t s ≤ 0,

or, as one equation that holds for any stiffness c > 0 (Alart and Curnier, 1991),

    t = clip(t − c s, −μ p, μ p).

Newton's method on that equation is quick, but it may cycle between sets of sticking nodes. Then the bound μ p is
frozen. That leaves Tresca's problem, which is strictly convex and is solved by descent, and its pressures give the
next bound (Panagiotopoulos, 1975). This fixed point contracts if the friction is low enough (Haslinger, 1983), and
Newton's method is tried again from each of its iterates. No state is returned unless `is_solution` accepts it.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dgesv

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics import contact
from seatfem.numerics.contact import ContactProblem, ContactState
from seatfem.numerics.tresca import solve_bounded

# Coulomb's law holds to this share of the largest bound μ p, and the ring's torque to this share of their sum.
TOLERANCE = 1e-6
# Newton's method takes about five steps. One that has taken this many is wandering, and hands over.
_MOST_NEWTON_STEPS = 60
# The fixed point hands back to Newton's method within a few bounds; this only ends one that does not contract.
_MOST_BOUNDS = 100
# A bound that settles more slowly than this ratio is swinging, and the next one is the mean of the last two.
_SLOWEST_CONTRACTION = 0.8
# While no more than this share of the touching nodes slip, it is quicker to correct the solution in which all stick,
# whose matrix is symmetric, than to factorise the unsymmetric one.
_FEW_SLIPPING = 0.4


@dataclass(frozen=True, eq=False)
class FrictionProblem:
    """A contact problem whose gaps at the `shear` nodes are the slips, and whose last rigid motion is the ring's turn.

    `normal` and `shear` number the two forces of each node of the seat. `stiffness` is c, in N/mm. A `driven` ring is
    turned from outside, so that t = μ p everywhere; its turn must be struck out of the rigid motions.
    """

    contact: ContactProblem
    normal: Ints
    shear: Ints
    friction: float
    stiffness: float
    driven: bool = False

    @cached_property
    def is_shear(self) -> Mask:
        """The shears among all the contact forces."""
        mask = np.zeros(len(self.contact.gaps), dtype=bool)
        mask[self.shear] = True
        return mask

    def bounds(self, state: ContactState) -> Floats:
        """μ p in N, by the seat's nodes."""
        return self.friction * np.maximum(state.forces[self.normal], 0.0)

    def slips(self, state: ContactState) -> Floats:
        """s in mm, by the seat's nodes. Rounding noise is cleared."""
        slips = state.gaps[self.shear]
        is_noise = state.closed[self.shear] | (np.abs(slips) <= self.contact.gap_tolerance)
        return np.where(is_noise, 0.0, slips)

    def residuals(self, state: ContactState) -> Floats:
        """t − clip(t − c s, −μ p, μ p) in N, by the seat's nodes; for a driven ring, t − μ p."""
        shears = state.forces[self.shear]
        bounds = self.bounds(state)
        if self.driven:
            return shears - bounds
        trial = shears - self.stiffness * self.slips(state)
        return np.asarray(shears - trial.clip(-bounds, bounds))

    def senses(self, state: ContactState) -> Floats:
        """The sign of the shear where a node slips, and 0 where it sticks or is open."""
        slipping = state.closed[self.normal] & ~state.closed[self.shear]
        return np.where(slipping, np.sign(state.forces[self.shear]), 0.0)


def solve_coulomb(problem: FrictionProblem, start: ContactState) -> ContactState:
    """Solve from a nearby state, of which the forces and the closed nodes are used. A closed shear sticks.

    Raises SolveError rather than return a wrong state.
    """
    state = newton(problem, start)
    if state is not None and is_solution(problem, state):
        return state
    return fixed_point(problem, state or start)


def is_solution(problem: FrictionProblem, state: ContactState) -> bool:
    """Whether no contact pulls or overlaps, and Coulomb's law and the ring's torque balance hold to `TOLERANCE`."""
    pulling, overlapping = _wrong_contacts(problem, state)
    if state.slide.any() or pulling.any() or overlapping.any():
        return False
    bounds = problem.bounds(state)
    torque = problem.contact.modes[:, -1] @ state.forces  # in N, at the seat's radius
    noise = contact.FORCE_NOISE * np.abs(state.forces).max()
    obeys_law = np.abs(problem.residuals(state)).max() <= TOLERANCE * bounds.max() + noise
    is_balanced = abs(torque) <= TOLERANCE * bounds.sum() + noise
    return bool(obeys_law and is_balanced)


def newton(problem: FrictionProblem, start: ContactState) -> ContactState | None:
    """The semismooth Newton method: solve with each node open, sticking or slipping, and switch all that are wrong.

    If it cycles, it returns the nearest of its states that balance the load, which is no solution, or else None.
    """
    nearest = None
    least_error = math.inf
    closed = start.closed
    senses = problem.senses(start)
    seen: set[bytes] = set()
    for _ in range(_MOST_NEWTON_STEPS):
        closed = contact.without_loose_rollers(problem.contact, closed)
        touching = closed[problem.normal]
        senses = np.where(touching, 1.0 if problem.driven else senses, 0.0)
        closed[problem.shear] = touching & (senses == 0)
        active_set = closed.tobytes() + senses.tobytes()
        if active_set in seen:
            break
        seen.add(active_set)

        state = _hold(problem, closed, senses)
        if is_solution(problem, state):
            return state
        pulling, overlapping = _wrong_contacts(problem, state)
        if not state.slide.any():
            error = float(np.abs(problem.residuals(state)).sum() - state.forces[pulling].sum())
            if error < least_error:
                nearest = state
                least_error = error
            closed = closed & ~pulling | overlapping
            senses = _next_senses(problem, state, senses, touching=closed[problem.normal])
        elif overlapping.any():
            closed = closed | overlapping
        else:
            closed = closed | contact.first_touch(problem.contact, replace(state, closed=closed | problem.is_shear))
    return nearest


def fixed_point(problem: FrictionProblem, start: ContactState) -> ContactState:
    """Iterate b ← b + ω (μ p(b) − b), where p(b) solves Tresca's problem with the bounds b, and ω is 1 or ½."""
    state = start
    bounds = problem.bounds(start)
    relaxation = 1.0
    last_change = math.inf
    for _ in range(_MOST_BOUNDS):
        state = _solve_tresca(problem, bounds, state)
        for candidate in (newton(problem, state), state):
            if candidate is not None and is_solution(problem, candidate):
                return candidate
        step = problem.bounds(state) - bounds
        change = float(np.abs(step).sum())
        if change > _SLOWEST_CONTRACTION * last_change:
            relaxation = 0.5
        last_change = change
        bounds = bounds + relaxation * step
    raise SolveError(
        f"the seat's friction did not converge in {_MOST_BOUNDS} steps. The ring may wedge in its seat at "
        f"seat.friction = {problem.friction:g}; try a lower one"
    )


def _wrong_contacts(problem: FrictionProblem, state: ContactState) -> tuple[Mask, Mask]:
    """The normal forces that pull, and the normal gaps that overlap."""
    pulling = contact.pulling_nodes(problem.contact, state)
    overlapping = contact.overlapping_nodes(problem.contact, state)
    return pulling & ~problem.is_shear, overlapping & ~problem.is_shear


def _next_senses(problem: FrictionProblem, state: ContactState, senses: Floats, touching: Mask) -> Floats:
    """A node slips if |t − c s| > μ (p − c gap). One that has slipped against its sense sticks first."""
    shears = state.forces[problem.shear]
    slips = problem.slips(state)
    pressing = state.forces[problem.normal] - problem.stiffness * state.gaps[problem.normal]
    bounds = problem.friction * np.maximum(pressing, 0.0)
    trial = shears - problem.stiffness * slips
    sticks = np.where(senses == 0, np.abs(trial) <= bounds, senses * slips > 0)
    if problem.driven or (sticks & touching).any() or not touching.any():
        return np.where(sticks, 0.0, np.sign(trial))

    # A seat that slips all round does not hold the ring's turn. The ring turns until the shears balance its torque,
    # and the node at which they then change their sense sticks.
    trial += _balancing_shift(trial[touching], bounds[touching], shears.sum())
    excess = np.where(touching, np.abs(trial) - bounds, np.inf)
    senses = np.sign(trial)
    senses[excess.argmin()] = 0.0
    return senses


def _balancing_shift(shears: Floats, bounds: Floats, total: float) -> float:
    """The force x in N for which Σ clip(t + x, −b, b) is the total, or is nearest to it.

    The sum is piecewise linear and never falls. Its slope is the number of nodes that are within their bounds.
    """
    knots = np.r_[-bounds - shears, bounds - shears]
    slope_changes = np.repeat([1.0, -1.0], len(bounds))
    order = knots.argsort()
    slopes = np.cumsum(slope_changes[order])[:-1]
    rises = np.cumsum(slopes * np.diff(knots[order]))
    sums = np.r_[0.0, rises] - bounds.sum()
    return float(np.interp(total, sums, knots[order]))


def _solve_tresca(problem: FrictionProblem, bounds: Floats, start: ContactState) -> ContactState:
    """Solve with |t| ≤ b, from the start's shears moved within these bounds so that their torque stays as it is."""
    lower = np.zeros(len(start.forces))
    upper = np.full(len(start.forces), np.inf)
    lower[problem.shear] = bounds if problem.driven else -bounds
    upper[problem.shear] = bounds

    shears = start.forces[problem.shear]
    moved = np.where(start.closed[problem.shear], shears, np.sign(shears) * bounds)
    forces = start.forces.copy()
    forces[problem.shear] = moved + _balancing_shift(moved, bounds, shears.sum())
    forces = forces.clip(lower, upper)
    closed = np.where(problem.is_shear, (lower < forces) & (forces < upper), start.closed)
    return solve_bounded(problem.contact, lower, upper, forces, closed)


@dataclass(frozen=True, eq=False)
class _Slipping:
    """The nodes that slip, at which t = ratio · p, with a ratio of ±μ."""

    normal: Ints
    shear: Ints
    ratios: Floats


def _hold(problem: FrictionProblem, closed: Mask, senses: Floats) -> ContactState:
    """Solve with no gap at the closed nodes and t = ±μ p at those that slip. A motion that nothing resists stays at 0.

    The forces are linear in the rigid motions, P q + p₀, which leaves (−Aᵀ P) q = f + Aᵀ p₀.
    """
    linear = problem.contact
    slips = senses != 0
    if not slips.any():
        return contact.hold(linear, closed)
    slipping = _Slipping(
        normal=problem.normal[slips], shear=problem.shear[slips], ratios=problem.friction * senses[slips]
    )
    responses = _closing_forces(problem, closed, slipping, np.column_stack([linear.modes, linear.gaps]))
    per_motion = responses[:, :-1]
    forces = responses[:, -1]

    loads, stiffnesses, motions = np.linalg.svd(-linear.modes.T @ per_motion)
    resisted = stiffnesses > contact.LEAST_STIFFNESS * stiffnesses[0]
    flexibility = (motions[resisted].T / stiffnesses[resisted]) @ loads[:, resisted].T
    motion = np.zeros(len(linear.load))
    for _ in range(contact.REFINEMENTS):
        step = flexibility @ (linear.load + linear.modes.T @ forces)
        motion = motion + step
        forces = forces + per_motion @ step

    free = motions[~resisted]
    slide = free.T @ (free @ (linear.load + linear.modes.T @ forces))
    if not linear.load.any() or np.linalg.norm(slide) <= contact.LOAD_NOISE * np.linalg.norm(linear.load):
        slide[:] = 0.0
    opened = linear.opened(forces)
    motion = contact.centre_loose_rollers(linear, closed, opened, motion)
    return ContactState(closed=closed, forces=forces, gaps=opened + linear.modes @ motion, motion=motion, slide=slide)


def _closing_forces(problem: FrictionProblem, closed: Mask, slipping: _Slipping, gaps: Floats) -> Floats:
    """The forces that close each column of `gaps` at the closed nodes, without rigid motion."""
    loaded = closed.copy()
    loaded[slipping.shear] = True
    if len(slipping.shear) <= _FEW_SLIPPING * np.count_nonzero(closed[problem.normal]):
        forces = _by_unknown_slips(problem.contact, loaded, slipping, gaps)
    else:
        forces = _by_elimination(problem.contact, closed, loaded, slipping, gaps)
    forces[slipping.shear] = slipping.ratios[:, None] * forces[slipping.normal]
    return forces


def _by_elimination(linear: ContactProblem, closed: Mask, loaded: Mask, slipping: _Slipping, gaps: Floats) -> Floats:
    """Put t = ±μ p into the gaps: each slipping shear's column of C joins that of its normal force."""
    place = np.cumsum(loaded) - 1
    by_force = linear.among(np.flatnonzero(loaded))  # C is symmetric, so its rows serve as its columns
    by_force[place[slipping.normal]] += slipping.ratios[:, None] * by_force[place[slipping.shear]]
    matrix = by_force.take(place[closed], axis=0).take(place[closed], axis=1).T
    *_, solution, singular = dgesv(matrix, -gaps[closed], overwrite_a=True)
    if singular:
        raise SolveError("the contact compliance is singular; check the moduli, the sizes and seat.friction")
    forces = np.zeros_like(gaps)
    forces[closed] = solution
    return forces


def _by_unknown_slips(linear: ContactProblem, loaded: Mask, slipping: _Slipping, gaps: Floats) -> Floats:
    """Let every loaded node stick, and add the slips that bring t ∓ μ p to 0."""
    count = len(slipping.shear)
    unit_slips = np.zeros((len(gaps), count))
    unit_slips[slipping.shear, np.arange(count)] = 1.0
    forces = contact.closing_forces(linear, loaded, np.hstack([unit_slips, gaps]))
    excess = forces[slipping.shear] - slipping.ratios[:, None] * forces[slipping.normal]
    per_slip, stuck = np.hsplit(forces, [count])
    excess_per_slip, stuck_excess = np.hsplit(excess, [count])
    return np.asarray(stuck - per_slip @ np.linalg.solve(excess_per_slip, stuck_excess))
