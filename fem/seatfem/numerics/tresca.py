"""Contact in which each force lies between given bounds, as a shear does under Tresca's friction.

In the symbols of `contact`, find the forces p in N that

    minimise ½ pᵀ C p + gᵀ p    subject to    Aᵀ p + f = 0,    lower ≤ p ≤ upper.

A force between its bounds has no gap, one at its lower bound has gap ≥ 0, and one at its upper bound has gap ≤ 0.
The problem is strictly convex, so the forces are unique. The method is Lawson and Hanson's descent with two-sided
bounds (Stark and Parker, Bounded-variable least-squares, 1995).
"""

from dataclasses import replace

import numpy as np

from seatfem.arrays import Floats, Mask
from seatfem.errors import SolveError
from seatfem.numerics.contact import (
    FORCE_NOISE,
    ContactProblem,
    ContactState,
    first_touch,
    hold,
    overlapping_nodes,
    without_loose_rollers,
)

# The descent is finite, so this only ends a loop that rounding error keeps going.
_MOST_STEPS = 5000


def solve_bounded(problem: ContactProblem, lower: Floats, upper: Floats, forces: Floats, closed: Mask) -> ContactState:
    """Descend from `forces`, which lie within the bounds, and at one of them where a node is not `closed`.

    The start is first brought into balance. From then on the forces stay balanced and within their bounds while the
    energy falls, so the descent cannot cycle.
    """
    balancing = _balancing_forces(problem, forces, unbounded=np.isinf(upper))
    forces = forces + balancing
    closed = closed | (balancing > 0)
    seen: set[bytes] = set()
    for _ in range(_MOST_STEPS):
        closed = without_loose_rollers(problem, closed)
        forces[problem.roller_nodes] *= closed[problem.roller_nodes]
        state = _hold_beside(problem, closed, given=np.where(closed, 0.0, forces))
        admissible = state.forces.clip(lower, upper)
        beyond = np.abs(state.forces - admissible) > FORCE_NOISE * np.abs(state.forces).max()
        if beyond.any():
            # Go towards the held forces as far as the bounds allow, and leave the first to reach its bound there.
            step = state.forces - forces
            reach = np.full(len(forces), np.inf)
            reach[beyond] = (admissible - forces)[beyond] / step[beyond]
            blocked = reach == reach.min()
            forces = np.where(blocked, admissible, forces + reach.min() * step).clip(lower, upper)
            closed = closed & ~blocked
            continue

        # With its sign turned, a force at its upper bound is an ordinary open contact.
        forces = admissible
        signs = np.where(~closed & (forces == upper), -1.0, 1.0)
        one_sided = replace(state, gaps=signs * state.gaps, closed=closed | (lower == upper))
        closing = overlapping_nodes(problem, one_sided)
        active_set = closed.tobytes() + signs.tobytes()
        if state.slide.any():
            closing = first_touch(replace(problem, modes=signs[:, None] * problem.modes), one_sided)
        elif not closing.any():
            return state
        elif active_set in seen:  # closing many at once gained nothing; closing the worst always does
            closing &= one_sided.gaps <= one_sided.gaps[closing].min() + problem.gap_tolerance
        seen.add(active_set)
        closed = closed | closing
    raise SolveError(f"the seat's friction did not converge in {_MOST_STEPS} steps of descent")


def _balancing_forces(problem: ContactProblem, forces: Floats, unbounded: Mask) -> Floats:
    """Further forces d ≥ 0, on a few of the nodes without an upper bound, with Aᵀ (p + d) + f = 0."""
    from scipy.optimize import nnls

    imbalance = problem.modes.T @ forces + problem.load
    balancing = np.zeros(len(forces))
    balancing[unbounded] = nnls(problem.modes[unbounded].T, -imbalance)[0]
    return balancing


def _hold_beside(problem: ContactProblem, closed: Mask, given: Floats) -> ContactState:
    """Solve for the closed nodes' forces, while the other nodes carry the given ones."""
    loaded = replace(problem, gaps=problem.opened(given), load=problem.load + problem.modes.T @ given)
    state = hold(loaded, closed)
    return replace(state, forces=state.forces + given)
