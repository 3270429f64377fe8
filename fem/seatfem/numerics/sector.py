"""One sector of a cyclic body, and the whole body made of its copies."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from seatfem.arrays import Floats, Ints, Mask
from seatfem.numerics.specification import Part

# A node this near a cut (in radians) or a circle (in radii) is on it: far above rounding, and far below any element.
_NEAR = 1e-10

# The columns of a six-node triangle.
CORNERS = slice(0, 3)
MIDDLES = slice(3, 6)


def rotation(angle: float) -> Floats:
    """The matrix that turns a plane vector anticlockwise by an angle in radians."""
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])


def quarter_turn(vectors: Floats) -> Floats:
    """(−y, x): the plane vectors on the last axis, turned anticlockwise by 90°."""
    return np.asarray(vectors[..., ::-1] * [-1, 1])


@dataclass(frozen=True, eq=False)
class Sector:
    """Six-node triangles between the angles ±π / count, in mm.

    A triangle lists its corners anticlockwise, then the middles of the sides 01, 12 and 20.
    `links` pairs a node with its twin in a flank, and `link_stiffness` is the spring between them in N/mm.
    """

    count: int
    points: Floats
    triangles: Ints
    part_of: Ints
    parts: tuple[Part, ...]
    links: Ints = field(default_factory=lambda: np.zeros((0, 2), dtype=np.int64))
    link_stiffness: Floats = field(default_factory=lambda: np.zeros(0))

    @cached_property
    def radii(self) -> Floats:
        return np.asarray(np.hypot(*self.points.T))

    @cached_property
    def angles(self) -> Floats:
        return np.asarray(np.arctan2(self.points[:, 1], self.points[:, 0]))

    @cached_property
    def is_twin(self) -> Mask:
        """Which nodes belong to a flank alone."""
        _, twins = self.links.T
        return np.isin(np.arange(len(self.points)), twins)

    @property
    def is_beside(self) -> Mask:
        """Which triangles miss the mid-plane."""
        return np.array([part.beside for part in self.parts])[self.part_of]

    @property
    def corners(self) -> Floats:
        """The triangles' corners, by triangle, corner and axis."""
        return self.points[self.triangles[:, CORNERS]]

    @cached_property
    def turns(self) -> Floats:
        """The rotation of each copy."""
        return np.array([rotation(2 * math.pi * copy / self.count) for copy in range(self.count)])

    @cached_property
    def centre(self) -> Ints:
        """The node on the axis, which all copies share, if there is one."""
        return np.flatnonzero(self.radii == 0)

    @cached_property
    def whole_size(self) -> int:
        """The number of nodes in the whole body."""
        own = len(self.points) - len(self.cut(+1)) - len(self.centre)
        return self.count * own + len(self.centre)

    def cut(self, side: int) -> Ints:
        """Nodes on the lower (−1) or upper (+1) cut, in an order that pairs the two."""
        is_on_cut = np.abs(self.angles - side * math.pi / self.count) < _NEAR
        nodes = np.flatnonzero(is_on_cut & (self.radii > 0))
        return nodes[np.lexsort((self.radii[nodes], self.is_twin[nodes]))]

    def on_circle(self, radius: float) -> Ints:
        """Mid-plane nodes on a circle, anticlockwise from cut to cut."""
        is_on_circle = np.abs(self.radii - radius) < _NEAR * radius
        nodes = np.flatnonzero(is_on_circle & ~self.is_twin)
        return nodes[np.argsort(self.angles[nodes])]

    def outwards(self, nodes: Ints) -> Floats:
        """The radial unit vector at each node."""
        return self.points[nodes] / self.radii[nodes, None]

    def in_parts(self, *names: str) -> Mask:
        """Which triangles belong to the named parts."""
        return np.array([part.name in names for part in self.parts])[self.part_of]

    def whole(self) -> tuple[Floats, Ints]:
        """The whole body's points, and their numbers by copy and sector node. Copies share their cuts."""
        numbers = np.arange(self.count * len(self.points)).reshape(self.count, -1)
        numbers[:, self.cut(+1)] = np.roll(numbers[:, self.cut(-1)], -1, axis=0)
        numbers[:, self.centre] = numbers[0, self.centre]
        kept, numbers = np.unique(numbers, return_inverse=True)
        points = (self.points @ self.turns.mT).reshape(-1, 2)
        return points[kept], numbers.reshape(self.count, -1)
