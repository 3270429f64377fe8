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
from seatfem.models.plane.contact import PlaneContact
from seatfem.models.plane.equilibrium import Equilibrium, at_cage_angle, require_support, solve_load
from seatfem.models.plane.posing import contact_problem, seat_normals, seat_shears, without_ring_turn
from seatfem.models.plane.profile import follow_profile
from seatfem.models.plane.seat import place_seat
from seatfem.numerics.coulomb import FrictionProblem, solve_coulomb
from seatfem.numerics.linear_contact import LinearState
from seatfem.unit.case import Case

LOAD_STEPS = (0.25, 0.5, 0.75, 1.0)
# A loose ring has no place in its seat until a load gives it one; this share of the load does so without friction.
_SETTLING_LOAD = 0.1
_STEPS_A_PITCH = 8


@dataclass(frozen=True, eq=False)
class Rubbing:
    """A state of the history. By the seat's nodes: the slip since pressing in mm, and the sense in which a node slides.

    That sense is 0 where it sticks or is open. `reference` is the tangential gap as pressed in.
    """

    solved: Equilibrium
    reference: Floats
    slips: Floats
    senses: Floats

    @property
    def shears(self) -> Floats:
        """Tangential forces in N, by the seat's nodes."""
        return self.solved.forces[:, self.solved.model.layout.shear].ravel()


def _step(case: Case, before: Rubbing, guess: LinearState, driven: bool = False) -> Rubbing:
    """The next state of the history, in which a node that sticks stays where it was `before`.

    Only the slips of `before` count, and its nodes are at the case's cage angle. `guess` starts the search.
    A `driven` ring is turned from outside, and slips all round.
    """
    model = before.solved.model
    seat = place_seat(case, model)
    normal = seat_normals(model)
    shear = seat_shears(model)
    problem = contact_problem(case, model, seat)
    gaps = problem.gaps.copy()
    gaps[shear] -= before.reference + before.slips
    problem = replace(problem, gaps=gaps)
    if driven:
        problem = without_ring_turn(problem)
    # About a node's own stiffness, so that a slip and the force that it causes weigh alike.
    stiffness = 1 / np.diag(model.compliance.blocks[0])[model.layout.shear].mean()

    def with_friction(linear: PlaneContact) -> FrictionProblem:
        return FrictionProblem(
            contact=linear, normal=normal, shear=shear, friction=case.seat.friction, stiffness=stiffness, driven=driven
        )

    def solve(linear: PlaneContact, last: LinearState | None) -> LinearState:
        return solve_coulomb(with_friction(linear), last or guess)

    loads = np.maximum(problem.roller_loads(guess.forces), 0.0)
    linear, state = follow_profile(case.bearing, problem, solve, loads)
    law = with_friction(linear)
    # The slips move into the history, since a negative one is no overlap.
    without_slips = replace(state, gaps=np.where(law.is_shear, 0.0, state.gaps))
    solved = Equilibrium(case=case, model=model, seat=seat, problem=linear, state=without_slips)
    require_support(solved)
    return Rubbing(
        solved=solved, reference=before.reference, slips=before.slips + law.slips(state), senses=law.senses(state)
    )


def load_with_friction(sliding: Equilibrium) -> Rubbing:
    """The same case with friction. A loose ring first settles in its seat without any, under a tenth of the load."""
    case = sliding.case

    def under(share: float) -> Case:
        return case.model_copy(update={"load": case.load.model_copy(update={"radial": share * case.load.radial})})

    pressed = solve_load(under(0.0), sliding.model, 0 * sliding.loads)
    if not pressed.seat_pressure.any():
        pressed = solve_load(under(_SETTLING_LOAD), sliding.model, _SETTLING_LOAD * sliding.loads)
    none = np.zeros(pressed.seat_pressure.size)
    rubbing = Rubbing(solved=pressed, reference=pressed.shear_gaps, slips=none, senses=none)
    for share in LOAD_STEPS if case.load.radial else ():
        rubbing = _step(under(share), rubbing, rubbing.solved.state)
    return rubbing


def roll(start: Rubbing) -> list[tuple[Rubbing, Floats]]:
    """The states of a second pitch of the cage, after one to settle, each with its slips by the seat's first nodes.

    The cage moves by whole elements of the seat, so its nodes always fall on the same points of the ring.
    """
    case = start.solved.case
    model = start.solved.model
    pitch = len(model.seat_angles)  # in nodes, of which an element has two
    first_stops = 2 * np.unique(np.round(np.linspace(0, pitch // 2, _STEPS_A_PITCH + 1)).astype(int))
    stops = np.r_[first_stops, first_stops[1:] + pitch]
    rubbing = start
    history: dict[int, Rubbing] = {}
    for last_stop, stop in pairwise(stops.tolist()):
        advance = stop - last_stop
        if stop > pitch:
            guess = _a_pitch_later(history[stop - pitch].solved)
        else:
            guess = _with_seat_moved_back(rubbing.solved, advance)
        before = replace(
            rubbing, reference=np.roll(rubbing.reference, -advance), slips=np.roll(rubbing.slips, -advance)
        )
        turned = at_cage_angle(case, case.load.cage_angle + 360 * stop / (pitch * model.count))
        rubbing = _step(turned, before, guess)
        history[stop] = rubbing
    return [(state, np.roll(state.slips, stop)) for stop, state in history.items() if stop >= pitch]


def _with_seat_moved_back(solved: Equilibrium, nodes: int) -> LinearState:
    """A guess with the seat's forces so many nodes further clockwise, as a cage that has advanced sees them."""
    seat = solved.model.seat_unknowns.reshape(2, -1)
    source = np.arange(len(solved.state.forces))
    source[seat] = np.roll(seat, -nodes, axis=1)
    return replace(solved.state, closed=solved.state.closed[source], forces=solved.state.forces[source])


def _a_pitch_later(solved: Equilibrium) -> LinearState:
    """A guess for a cage that has advanced by one pitch: each sector has taken the place of the next."""
    sector = solved.forces.shape[1]
    state = solved.state
    return replace(state, closed=np.roll(state.closed, -sector), forces=np.roll(state.forces, -sector))


def turning_torque(rubbing: Rubbing) -> float:
    """The torque in N·mm under which the whole ring slides round: R Σ μ p, with the pressures that it then has."""
    if not rubbing.solved.seat_pressure.any():
        return 0.0
    # Pressure and shear together carry the load, so the pressure's resultant moves back by the angle of friction.
    solved = rubbing.solved
    friction_angle = math.atan(solved.case.seat.friction)
    guess = _with_seat_moved_back(solved, round(friction_angle / (2 * math.pi) * solved.seat_pressure.size))
    driven = _step(solved.case, rubbing, guess, driven=True)
    return float(driven.shears.sum() * solved.model.specification.seat.radius)
