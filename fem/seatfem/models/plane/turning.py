"""The same load at each position of the cage, for the averaged life.

Most of a solve is the search for the closed nodes, so each position starts from what the solved ones predict. The
prediction only starts the search.
"""

from dataclasses import dataclass, replace

import numpy as np

from seatfem.arrays import Floats, signed_angles
from seatfem.formulas.springs import ROLLER_EXPONENT
from seatfem.models.plane.equilibrium import Equilibrium, at_cage_angle, solve_load, solve_posed
from seatfem.models.plane.posing import closed_patches, seat_normals, shaft_load
from seatfem.models.plane.rollers import roller_bearing
from seatfem.unit.elements import CAGE_POSITIONS, cage_positions, element_angles
from seatfem.unit.shapes import is_symmetric


@dataclass(frozen=True, eq=False, kw_only=True)
class _Sample:
    """What one solved position tells of the others, with one row for each roller's sector.

    Attributes:
        roller_angles: In degrees from the load line.
        approaches: The rollers', in mm. A loose roller's is negative.
        seat_angles: Of the seat's nodes, in degrees from the load line.
        closeness: Of the seat's nodes, in √mm: the root of a closed node's own deflection, or minus that of its gap.
            A gap grows as a square from the contact's edge, so its root is the better one to interpolate.
    """

    roller_angles: Floats
    approaches: Floats
    seat_angles: Floats
    closeness: Floats

    def mirrored(self) -> "_Sample":
        """The position on the other side of the load line, in a seat that is symmetric about it."""

        def reversed_sectors(values: Floats) -> Floats:
            """A sector's first node lies on its cut, and the next sector's first node takes its place."""
            return np.column_stack([np.roll(values[:, 0], -1), values[:, :0:-1]])

        return _Sample(
            roller_angles=-self.roller_angles,
            approaches=self.approaches,
            seat_angles=-reversed_sectors(self.seat_angles),
            closeness=reversed_sectors(self.closeness),
        )


def turn_cage(solved: Equilibrium) -> tuple[list[Equilibrium], Floats]:
    """The state at each of the cage's positions, on the same model, and each one's share of the time."""
    case = solved.case
    symmetric = is_symmetric(case)
    cage_angles, shares = cage_positions(solved.model.count, CAGE_POSITIONS[case.mesh.density], symmetric)
    samples: list[_Sample] = []
    states = [solved]
    for cage_angle in cage_angles.tolist():
        latest = _sample(states[-1])
        samples += [latest, latest.mirrored()] if symmetric else [latest]
        states.append(_solve_at(cage_angle, states[-1], samples))
    return states[1:], shares


def _sample(solved: Equilibrium) -> _Sample:
    model = solved.model
    stiffness = roller_bearing(solved.case).stiffness()
    play = solved.problem.roller_play(solved.state.gaps)
    seat = model.layout.seat
    deflections = solved.forces[:, seat] * np.diagonal(model.compliance.blocks[0])[seat]
    overlaps = deflections - solved.state.gaps.reshape(model.count, -1)[:, seat]
    return _Sample(
        roller_angles=element_angles(solved.case),
        approaches=(solved.loads / stiffness) ** (1 / ROLLER_EXPONENT) - play,
        seat_angles=solved.seat.angles.reshape(model.count, -1) - solved.case.load.direction,
        closeness=np.sign(overlaps) * np.sqrt(np.abs(overlaps)),
    )


def _solve_at(cage_angle: float, solved: Equilibrium, samples: list[_Sample]) -> Equilibrium:
    case = at_cage_angle(solved.case, cage_angle)
    model = solved.model
    seat_angles = solved.seat.angles + (cage_angle - solved.case.load.cage_angle)
    approaches, closeness = _between_sectors(element_angles(case), samples)
    if case.seat.interference < 0 or not case.seat_is_even:
        closeness = _with_the_load(seat_angles - case.load.direction, cage_angle, samples)

    straight_loads = roller_bearing(case).stiffness() * np.maximum(approaches, 0.0) ** ROLLER_EXPONENT
    guess = closed_patches(case, model, straight_loads)
    guess[seat_normals(model)] = closeness.ravel() > 0
    # These start the search along the rollers' profile.
    loads = np.interp(element_angles(case), element_angles(solved.case), solved.loads, period=360)
    if not (case.seat_is_even and solved.posed):
        return solve_load(case, model, loads, guess)

    # In the cage's axes an even seat is the same at every position, and only the load turns.
    posed = replace(solved.posed, load=shaft_load(case, model))
    return solve_posed(case, model, replace(solved.seat, angles=seat_angles), posed, loads, guess)


def _between_sectors(roller_angles: Floats, samples: list[_Sample]) -> tuple[Floats, Floats]:
    """Each sector's approach and closeness, interpolated between the two solved sectors that lie nearest to it.

    In a seat that fits the ring, a sector's state is a smooth function of its roller's angle.
    """
    known_angles = np.concatenate([sample.roller_angles for sample in samples]) % 360
    known = np.vstack([np.column_stack([sample.approaches, sample.closeness]) for sample in samples])
    order = np.argsort(known_angles)
    following = np.searchsorted(known_angles[order], roller_angles % 360, side="right")
    before = order[following - 1]
    after = order[following % len(order)]
    shares = (roller_angles - known_angles[before]) % 360 / ((known_angles[after] - known_angles[before]) % 360)
    found = known[before] + shares[:, None] * (known[after] - known[before])
    return found[:, 0], found[:, 1:]


def _with_the_load(seat_angles: Floats, cage_angle: float, samples: list[_Sample]) -> Floats:
    """The closeness at the same angles in the most similar position.

    In a gap or a shaped seat the closed arc stays with the load, and moves back through the nodes as they turn.
    """
    nearest = min(samples, key=lambda sample: np.abs(signed_angles(sample.roller_angles - cage_angle)).min())
    return np.asarray(np.interp(seat_angles, nearest.seat_angles.ravel(), nearest.closeness.ravel(), period=360))
