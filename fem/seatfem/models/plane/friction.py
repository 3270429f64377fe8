"""Coulomb friction at the seat of the plane model.

Friction has a memory, so the solution follows a history. The ring is pressed in without shear, and the load
rises in steps. Then the cage turns under it, so that each point of the seat feels the rollers pass.
`coulomb` solves each step.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from seatfem.arrays import Floats
from seatfem.models.plane.compliance import PlaneModel
from seatfem.models.plane.contact import PlaneContact
from seatfem.models.plane.equilibrium import Equilibrium, at_cage_angle, require_support, solve_load
from seatfem.models.plane.posing import contact_problem, seat_normals, seat_shears, without_ring_turn
from seatfem.models.plane.profile import follow_profile
from seatfem.models.plane.rollers import roller_bearing
from seatfem.models.plane.seat import place_seat
from seatfem.numerics.coulomb import FrictionProblem, solve_coulomb
from seatfem.numerics.linear_contact import LinearState
from seatfem.unit.case import UnitCase

# The shares of the load at which the history is solved as the load rises.
LOAD_STEPS = (0.25, 0.5, 0.75, 1.0)
# A loose ring has no place in its seat until a load gives it one; this share of the load does so without friction.
_SETTLING_LOAD = 0.1
# The cage crosses a pitch in this many steps, or in one for each element of the seat if those are fewer.
_STEPS_A_PITCH = 8
# A quadratic element of the seat adds a corner and a middle node.
_NODES_AN_ELEMENT = 2


@dataclass(frozen=True, eq=False, kw_only=True)
class FrictionState:
    """A state of the history. The arrays run by the seat's nodes, which turn with the cage.

    Attributes:
        pressed_gaps: The tangential gaps in mm as the ring was pressed in.
        slips: The slips in mm since then.
        senses: The sign of the shear where a node slips, and 0 where it sticks or is open.
        nodes_turned: How far the cage has turned since the load was applied, in nodes of the seat.
    """

    solved: Equilibrium
    pressed_gaps: Floats
    slips: Floats
    senses: Floats
    nodes_turned: int = 0

    @property
    def shears(self) -> Floats:
        """Tangential forces in N, by the seat's nodes."""
        return self.solved.state.forces[seat_shears(self.solved.model)]

    def on_ring(self, values: Floats) -> Floats:
        """Values by the seat's nodes, put in the order in which those points of the ring lay before the cage turned."""
        return np.roll(values, self.nodes_turned)


def load_with_friction(sliding: Equilibrium) -> FrictionState:
    """The same case with friction. A loose ring first settles in its seat without any, under a tenth of the load."""
    case = sliding.case
    pressed = solve_load(_under_share(case, 0.0), sliding.model, np.zeros_like(sliding.loads))
    if not pressed.seat_pressure.any():
        pressed = solve_load(_under_share(case, _SETTLING_LOAD), sliding.model, _SETTLING_LOAD * sliding.loads)
    zeros = np.zeros(pressed.seat_pressure.size)
    state = FrictionState(solved=pressed, pressed_gaps=pressed.shear_gaps, slips=zeros, senses=zeros)
    if case.load.radial:
        for share in LOAD_STEPS:
            state = _step(_under_share(case, share), state, guess=state.solved.state)
    return state


def roll(start: FrictionState) -> list[FrictionState]:
    """The states of a second pitch of the cage, with both of its ends, after a first pitch to settle.

    The cage moves by whole elements of the seat, so its nodes always fall on the same points of the ring.
    """
    case = start.solved.case
    model = start.solved.model
    pitch = len(model.seat_angles)  # in nodes, as the stops are
    in_elements = np.linspace(0, pitch // _NODES_AN_ELEMENT, _STEPS_A_PITCH + 1)
    first_stops = _NODES_AN_ELEMENT * np.unique(np.round(in_elements).astype(int))
    stops = np.r_[first_stops, first_stops[1:] + pitch]

    state = start
    history: dict[int, FrictionState] = {}
    for last_stop, stop in pairwise(stops.tolist()):
        advance = stop - last_stop
        if stop > pitch:
            guess = _a_pitch_later(history[stop - pitch].solved)
        else:
            guess = _with_seat_moved_back(state.solved, advance)
        before = replace(
            state,
            pressed_gaps=np.roll(state.pressed_gaps, -advance),
            slips=np.roll(state.slips, -advance),
            nodes_turned=stop,
        )
        turned = at_cage_angle(case, case.load.cage_angle + 360 * stop / (pitch * model.count))
        state = _step(turned, before, guess)
        history[stop] = state
    return [state for stop, state in history.items() if stop >= pitch]


def turning_torque(state: FrictionState) -> float:
    """The torque in N·mm under which the whole ring slides round: R Σ μ p, with the pressures that it then has."""
    solved = state.solved
    if not solved.seat_pressure.any():
        return 0.0
    # Pressure and shear together carry the load, so the pressure's resultant moves back by the angle of friction.
    friction_angle = math.atan(solved.case.seat.friction)
    guess = _with_seat_moved_back(solved, round(friction_angle / (2 * math.pi) * solved.seat_pressure.size))
    driven = _step(solved.case, state, guess, driven=True)
    return float(driven.shears.sum() * solved.model.specification.seat.radius)


def _step(case: UnitCase, before: FrictionState, guess: LinearState, *, driven: bool = False) -> FrictionState:
    """The next state of the history, in which a node that sticks stays where it was `before`.

    The step's slip is the tangential gap, less that gap as pressed in and the slips so far. The nodes of `before` are
    at the case's cage angle. `guess` starts the search. A `driven` ring is turned from outside, and slips all round.
    """
    model = before.solved.model
    seat = place_seat(case, model)
    problem = contact_problem(case, model, seat)
    gaps = problem.gaps.copy()
    gaps[seat_shears(model)] -= before.pressed_gaps + before.slips
    problem = replace(problem, gaps=gaps)
    if driven:
        problem = without_ring_turn(problem)

    def solve(linear: PlaneContact, last: LinearState | None) -> LinearState:
        return solve_coulomb(_with_friction(linear, case, model, driven), last or guess)

    expected_loads = np.maximum(problem.roller_loads(guess.forces), 0.0)
    problem, state = follow_profile(roller_bearing(case), problem, solve, expected_loads)
    law = _with_friction(problem, case, model, driven)

    # The slips move into the history, since a negative one is no overlap.
    without_slips = replace(state, gaps=np.where(law.is_shear, 0.0, state.gaps))
    solved = Equilibrium(case=case, model=model, seat=seat, problem=problem, state=without_slips)
    require_support(solved)
    return replace(before, solved=solved, slips=before.slips + law.slips(state), senses=law.senses(state))


def _with_friction(problem: PlaneContact, case: UnitCase, model: PlaneModel, driven: bool) -> FrictionProblem:
    """The law's stiffness is about a node's own, so that a slip and the force that it causes weigh alike."""
    own_compliances = np.diag(model.compliance.blocks[0])[model.layout.shear]
    return FrictionProblem(
        contact=problem,
        normal=seat_normals(model),
        shear=seat_shears(model),
        friction=case.seat.friction,
        stiffness=1 / own_compliances.mean(),
        driven=driven,
    )


def _under_share(case: UnitCase, share: float) -> UnitCase:
    """The same case under this share of its radial load."""
    return case.model_copy(update={"load": case.load.model_copy(update={"radial": share * case.load.radial})})


def _with_seat_moved_back(solved: Equilibrium, nodes: int) -> LinearState:
    """A guess with the seat's forces so many nodes further clockwise, as a cage that has advanced sees them."""
    state = solved.state
    source = np.arange(len(state.forces))
    for unknowns in (seat_normals(solved.model), seat_shears(solved.model)):
        source[unknowns] = np.roll(unknowns, -nodes)
    return replace(state, closed=state.closed[source], forces=state.forces[source])


def _a_pitch_later(solved: Equilibrium) -> LinearState:
    """A guess for a cage that has advanced by one pitch: each sector has taken the place of the next."""
    sector = solved.forces.shape[1]
    state = solved.state
    return replace(state, closed=np.roll(state.closed, -sector), forces=np.roll(state.forces, -sector))
