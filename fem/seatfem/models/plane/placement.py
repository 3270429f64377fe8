"""Where each body lies, and how it has moved, in the picture's axes: the load points along −y."""

import math
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.seat import part_free_strains
from seatfem.models.plane.shaped_body import ShapedBody
from seatfem.numerics.cyclic import CyclicBody
from seatfem.numerics.sector import rotation
from seatfem.unit.case import UnitCase


@dataclass(frozen=True, eq=False)
class Placed:
    """A body whose own +x axis is turned by `turn` (radians) about `origin`.

    `forces` are the sizes of its load patterns. `shift` and `spin` are its rigid motion, in mm and radians.
    """

    name: str
    body: CyclicBody | ShapedBody
    turn: float
    origin: Floats
    forces: Floats
    shift: Floats
    spin: float = 0.0

    def whole(self) -> tuple[Floats, Ints]:
        """The undeformed points, and their numbers by copy and sector node."""
        points, numbers = self.body.sheets.sector.whole()
        return self.origin + points @ rotation(self.turn).T, numbers


def picture_turn(solved: Equilibrium) -> float:
    """The angle in radians from the picture's +x axis to roller 0."""
    return math.radians(solved.case.load.cage_angle - 90)


def seat_angles(case: UnitCase, points: Floats) -> Floats:
    """The angles of the picture's points in the seat's own frame, in degrees."""
    return np.asarray(np.degrees(np.arctan2(points[:, 1], points[:, 0])) + 90 + case.load.direction)


def inner_forces(solved: Equilibrium) -> Floats:
    """The sizes of the load patterns of shaft and inner ring: the contact's forces, then the shaft's free strain."""
    free_strain = np.full(solved.model.count, part_free_strains(solved.case)["shaft"][0])
    return np.column_stack([solved.forces[:, solved.model.layout.inner], free_strain])


def place_bodies(solved: Equilibrium) -> list[Placed]:
    """Shaft with inner ring, each roller, the outer ring, and the support if it is meshed."""
    model = solved.model
    layout = model.layout
    motion = solved.state.motion
    turn = picture_turn(solved)
    axis = np.zeros(2)
    shaft_shift = rotation(turn) @ motion[model.shaft_modes]
    ring_shift = rotation(turn) @ motion[model.ring_modes][:2]
    ring_spin = float(motion[-1]) / model.specification.seat.radius if model.specification.shear else 0.0

    placed = [Placed("inner", model.inner, turn, axis, inner_forces(solved), shaft_shift)]
    for number, forces in enumerate(solved.forces):
        angle = turn + 2 * math.pi * number / model.count
        outwards, along = rotation(angle).T
        halves = np.array([forces[layout.outer], forces[layout.inner][::-1]])
        # Nothing in the model holds a roller sideways; it keeps its place between the rings.
        shift = motion[number] * outwards + (along @ (shaft_shift + ring_shift) / 2) * along
        origin = solved.case.bearing.pitch_diameter / 2 * outwards
        placed.append(Placed(f"roller_{number}", model.roller, angle, origin, halves, shift))
    ring_forces = solved.forces[:, layout.outer.start :]
    placed.append(Placed("outer", model.outer, turn, axis, ring_forces, ring_shift, ring_spin))
    if model.support:
        placed.append(Placed("support", model.support, turn, axis, solved.support_forces, np.zeros(2)))
    if model.shaped:
        seat_turn = math.radians(-solved.case.load.direction - 90)
        placed.append(Placed("support", model.shaped, seat_turn, axis, solved.support_forces, np.zeros(2)))
    return placed
