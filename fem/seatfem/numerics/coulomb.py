"""One step of contact with Coulomb's friction.

Each node of the seat has a normal force p and a shear t, in N, and a slip s since the last step, in mm. Beside the
conditions of `contact`, Coulomb's law is

    |t| ≤ μ p,    s = 0 where |t| < μ p,    t s ≤ 0,

or, as one equation that holds for any stiffness c > 0 (Alart and Curnier, 1991),

    t = clip(t − c s, −μ p, μ p).

Newton's method on that equation is quick, but it may cycle between sets of sticking nodes. Then the bound μ p is
frozen. That leaves Tresca's problem, which is strictly convex and is solved by `contact`. Its pressures give the
next bound (Panagiotopoulos, 1975). This fixed point contracts if the friction is low enough (Haslinger, 1983), and
Newton's method is tried again from each of its iterates. No state is returned unless `is_solution` accepts it.

Newton's method is not a case of `contact`'s search, whose bounds are fixed. The fixed point alone reaches the same
states, but takes about six times as long.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.contact import FORCE_NOISE, ForceBounds, overlapping_nodes, overloaded_nodes, solve_contact
from seatfem.numerics.linear_contact import LinearContact, LinearState
from seatfem.numerics.slipping import SlippingNodes, hold_slipping

# The place of the ring's turn among the rigid motions.
RING_TURN = -1
# Coulomb's law holds to this share of the largest bound μ p, and the ring's torque to this share of their sum.
TOLERANCE = 1e-6
# Newton's method takes about five steps. One that has taken this many is wandering, and hands over.
_MOST_NEWTON_STEPS = 60
# The fixed point hands back to Newton's method within a few bounds; this only ends one that does not contract.
_MOST_BOUNDS = 100
# A bound that settles more slowly than this ratio is swinging, and the next one is the mean of the last two.
_SLOWEST_CONTRACTION = 0.8
_SWINGING_RELAXATION = 0.5


@dataclass(frozen=True, eq=False, kw_only=True)
class FrictionProblem:
    """A contact problem whose gaps at the `shear` nodes are the slips, and whose last rigid motion is the ring's turn.

    `normal` and `shear` number the two forces of each node of the seat. `stiffness` is c, in N/mm. A `driven` ring is
    turned from outside, so that t = μ p everywhere; its turn must be struck out of the rigid motions.
    """

    contact: LinearContact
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

    def bounds(self, state: LinearState) -> Floats:
        """μ p in N, by the seat's nodes."""
        return self.friction * np.maximum(state.forces[self.normal], 0.0)

    def slips(self, state: LinearState) -> Floats:
        """s in mm, by the seat's nodes. Rounding noise is cleared."""
        slips = state.gaps[self.shear]
        is_noise = state.closed[self.shear] | (np.abs(slips) <= self.contact.gap_tolerance)
        return np.where(is_noise, 0.0, slips)

    def residuals(self, state: LinearState) -> Floats:
        """t − clip(t − c s, −μ p, μ p) in N, by the seat's nodes; for a driven ring, t − μ p."""
        shears = state.forces[self.shear]
        bounds = self.bounds(state)
        if self.driven:
            return shears - bounds
        trial = shears - self.stiffness * self.slips(state)
        return np.asarray(shears - trial.clip(-bounds, bounds))

    def senses(self, state: LinearState) -> Floats:
        """The sign of the shear where a node slips, and 0 where it sticks or is open."""
        slipping = state.closed[self.normal] & ~state.closed[self.shear]
        return np.where(slipping, np.sign(state.forces[self.shear]), 0.0)


def solve_coulomb(problem: FrictionProblem, start: LinearState) -> LinearState:
    """Solve from a nearby state, of which the forces and the closed nodes are used. A closed shear sticks.

    Raises SolveError rather than return a wrong state.
    """
    state = newton(problem, start)
    if state is not None and is_solution(problem, state):
        return state
    return fixed_point(problem, state or start)


def is_solution(problem: FrictionProblem, state: LinearState) -> bool:
    """Whether no contact pulls or overlaps, and Coulomb's law and the ring's torque balance hold to `TOLERANCE`."""
    pulling, overlapping = _wrong_contacts(problem, state)
    if state.slides or pulling.any() or overlapping.any():
        return False
    bounds = problem.bounds(state)
    torque = problem.contact.modes[:, RING_TURN] @ state.forces  # in N, at the seat's radius
    noise = FORCE_NOISE * np.abs(state.forces).max()
    obeys_law = np.abs(problem.residuals(state)).max() <= TOLERANCE * bounds.max() + noise
    is_balanced = abs(torque) <= TOLERANCE * bounds.sum() + noise
    return bool(obeys_law and is_balanced)


def newton(problem: FrictionProblem, start: LinearState) -> LinearState | None:
    """The semismooth Newton method: solve with each node open, sticking or slipping, and switch all that are wrong.

    If it cycles, it returns the nearest of its states that balance the load, which is no solution, or else None.
    """
    nearest = None
    least_error = math.inf
    closed = start.closed
    senses = problem.senses(start)
    seen: set[bytes] = set()
    for _ in range(_MOST_NEWTON_STEPS):
        closed = problem.contact.admissible(closed).copy()
        touching = closed[problem.normal]
        if problem.driven:
            senses = np.ones(len(senses))
        senses = np.where(touching, senses, 0.0)
        closed[problem.shear] = touching & (senses == 0)
        active_set = closed.tobytes() + senses.tobytes()
        if active_set in seen:
            break
        seen.add(active_set)

        state = _hold(problem, closed, senses)
        if is_solution(problem, state):
            return state
        pulling, overlapping = _wrong_contacts(problem, state)
        if not state.slides:
            error = float(np.abs(problem.residuals(state)).sum() - state.forces[pulling].sum())
            if error < least_error:
                nearest = state
                least_error = error
            closed = (closed & ~pulling) | overlapping
            senses = _next_senses(problem, state, senses, touching=closed[problem.normal])
        elif overlapping.any():
            closed = closed | overlapping
        else:
            closed = closed | problem.contact.first_touch(replace(state, closed=closed | problem.is_shear))
    return nearest


def fixed_point(problem: FrictionProblem, start: LinearState) -> LinearState:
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
            relaxation = _SWINGING_RELAXATION
        last_change = change
        bounds = bounds + relaxation * step
    raise SolveError(
        f"the seat's friction did not converge in {_MOST_BOUNDS} steps. The ring may wedge in its seat at "
        f"seat.friction = {problem.friction:g}; try a lower one"
    )


def _wrong_contacts(problem: FrictionProblem, state: LinearState) -> tuple[Mask, Mask]:
    """The normal forces that pull, and the normal gaps that overlap."""
    pulling = overloaded_nodes(problem.contact, state)
    overlapping = overlapping_nodes(problem.contact, state)
    return pulling & ~problem.is_shear, overlapping & ~problem.is_shear


def _next_senses(problem: FrictionProblem, state: LinearState, senses: Floats, touching: Mask) -> Floats:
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


def _solve_tresca(problem: FrictionProblem, bounds: Floats, start: LinearState) -> LinearState:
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
    bounded = replace(problem.contact, bounds=ForceBounds(lower=lower, upper=upper))
    return solve_contact(bounded, closed, forces)


def _hold(problem: FrictionProblem, closed: Mask, senses: Floats) -> LinearState:
    """Solve with no gap at the closed nodes, and t = μ p times its sense at each node that has one."""
    slips = senses != 0
    slipping = SlippingNodes(
        normal=problem.normal[slips], shear=problem.shear[slips], ratios=problem.friction * senses[slips]
    )
    return hold_slipping(problem.contact, closed, slipping, touching_count=int(closed[problem.normal].sum()))
