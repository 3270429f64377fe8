"""A profiled roller in the plane model, whose mesh is that of a straight one.

By the slices of ISO 16281, a profile adds g(Q) = δprofiled(Q) − δstraight(Q) to a roller's approach. It acts
as a spring in series with the meshed roller, and Newton's method follows its curve.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from seatfem.arrays import Floats, Mask
from seatfem.bearings.bearing import Bearing
from seatfem.errors import SolveError
from seatfem.formulas.reference_life import slice_places
from seatfem.formulas.springs import ROLLER_EXPONENT
from seatfem.numerics.contact import ContactProblem, ContactState, solve_contact
from seatfem.unit.elements import element_spring, element_stiffness, profile_drop

_MOST_STEPS = 60

# Solves a problem with linear springs. It is also given its last solution, if there is one, to start from.
Solver = Callable[[ContactProblem, ContactState | None], ContactState]


def solve_profiled(
    bearing: Bearing, problem: ContactProblem, guess: Mask, loads: Floats
) -> tuple[ContactProblem, ContactState]:
    """`follow_profile` without friction, from a guess of the closed nodes."""

    def solve(linear: ContactProblem, last: ContactState | None) -> ContactState:
        return solve_contact(linear, guess if last is None else last.closed)

    return follow_profile(bearing, problem, solve, loads)


def follow_profile(
    bearing: Bearing, problem: ContactProblem, solve: Solver, loads: Floats
) -> tuple[ContactProblem, ContactState]:
    """The problem with the profile's springs as they end up, and its solution. `loads` only starts the search."""
    if not bearing.roller_profile or bearing.roller_profile == "none":
        return problem, solve(problem, None)
    spring, stiffness = element_spring(bearing, 0.0, shapes=1), element_stiffness(bearing)
    first_touch = 2 * profile_drop(bearing, slice_places()).min()

    def straight(load: Floats) -> Floats:
        return np.asarray((load / stiffness) ** (1 / ROLLER_EXPONENT))

    ladder = np.geomspace(1e-9, 0.1 * bearing.element_diameter, 200)[:, None] + first_touch
    rungs = spring.respond(ladder)[0][:, 0]
    approach = np.interp(loads, rungs, ladder[:, 0], left=0.0)
    state = None
    for _ in range(_MOST_STEPS):
        force, tangent = spring.respond(approach[:, None])
        load, touches = force[:, 0], force[:, 0] > 0
        slope = np.zeros_like(load)
        slope[touches] = 1 / tangent[touches, 0, 0] - straight(load[touches]) / (ROLLER_EXPONENT * load[touches])
        slope = np.maximum(slope, 0.0)
        offset = np.where(touches, approach - straight(load) - slope * load, first_touch)
        gaps = problem.gaps.copy()
        gaps[problem.roller_nodes] += offset[:, None, None] / 2
        linear = replace(problem, gaps=gaps, series=slope)
        state = solve(linear, state)
        found = np.maximum(linear.roller_loads(state.forces), 0.0)
        play = np.maximum(state.gaps[problem.roller_nodes].min(axis=2).sum(axis=1), 0.0)
        approach = straight(found) + offset + slope * found - play
        if np.abs(spring.respond(approach[:, None])[0][:, 0] - found).max() <= 1e-5 * found.max() + 1e-9:
            return linear, state
    raise SolveError(f"the rollers' profile did not converge in {_MOST_STEPS} steps")
