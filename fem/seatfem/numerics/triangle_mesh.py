"""A plane mesh of six-node triangles of any outline, and its boundary."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from seatfem.arrays import QUARTERS, Floats, Ints
from seatfem.numerics.gmsh_backend import anticlockwise

SIDES = [[0, 3, 1], [1, 4, 2], [2, 5, 0]]


@dataclass(frozen=True, eq=False)
class TriangleMesh:
    """Points in mm, anticlockwise triangles, and the nodes of each named group."""

    points: Floats
    triangles: Ints
    groups: Mapping[str, Ints] = field(default_factory=dict)

    @cached_property
    def boundary(self) -> Ints:
        """The sides (end, middle, end) that only one triangle has; the material lies to their left."""
        sides = self.triangles[:, SIDES].reshape(-1, 3)
        return np.asarray(sides[np.bincount(sides[:, 1])[sides[:, 1]] == 1])

    @cached_property
    def loops(self) -> list[Ints]:
        """The boundary's sides, one closed loop at a time, with the outer one first."""
        labels = self.pieces(self.boundary)[self.boundary[:, 0]]
        loops = [self.boundary[labels == label] for label in np.unique(labels)]
        return sorted(loops, key=lambda loop: -np.ptp(self.points[loop[:, 0]], axis=0).sum())

    def pieces(self, cells: Ints) -> Ints:
        """Each node's number of the piece in which these cells join it."""
        # Only a housing that is not round needs these.
        from scipy import sparse
        from scipy.sparse.csgraph import connected_components

        links = np.ones(cells.size), (np.repeat(cells[:, 0], cells.shape[1]), cells.ravel())
        graph = sparse.coo_matrix(links, shape=(len(self.points),) * 2)
        return np.asarray(connected_components(graph, directed=False)[1])

    def refined(self) -> "TriangleMesh":
        """Each triangle in four, on its own curved sides. A new node is in a group if both its neighbours are."""
        corners = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [0.5, 0.5, 0], [0, 0.5, 0.5], [0.5, 0, 0.5]])[QUARTERS]
        areal = ((corners + np.roll(corners, -1, axis=1)) / 2).reshape(-1, 3)
        shapes = np.hstack([areal * (2 * areal - 1), 4 * areal * np.roll(areal, -1, axis=1)])
        middles = (shapes @ self.points[self.triangles]).reshape(-1, 3, 2)
        return with_middles(self.points, self.triangles[:, QUARTERS].reshape(-1, 3), middles, self.groups)


def with_middles(points: Floats, corners: Ints, middles: Floats, groups: Mapping[str, Ints]) -> TriangleMesh:
    """Three-node triangles with a node added at the given place on each of their sides 01, 12 and 20."""
    ends = np.sort(np.stack([corners, np.roll(corners, -1, axis=1)], axis=-1).reshape(-1, 2), axis=1)
    _, first, side = np.unique(ends[:, 0] * len(points) + ends[:, 1], return_index=True, return_inverse=True)
    used, triangles = np.unique(np.hstack([corners, len(points) + side.reshape(-1, 3)]), return_inverse=True)
    members = {
        name: np.r_[np.isin(np.arange(len(points)), nodes), np.isin(ends[first], nodes).all(axis=1)]
        for name, nodes in groups.items()
    }
    points, triangles = np.vstack([points, middles.reshape(-1, 2)[first]])[used], triangles.reshape(-1, 6)
    return TriangleMesh(
        points,
        anticlockwise(points, triangles),
        {name: np.flatnonzero(inside[used]) for name, inside in members.items()},
    )


def strip_triangles(rows: int, nodes: int) -> Ints:
    """A closed ring of 2 × rows + 1 circles of so many nodes, listed outwards: two triangles a cell, row by row."""
    columns = (np.arange(0, nodes, 2)[:, None] + np.arange(3)) % nodes
    grids = (columns[:, None, :] + nodes * np.arange(3)[:, None]).reshape(-1, 9)
    triangles = grids[:, [[0, 6, 8, 3, 7, 4], [0, 8, 2, 4, 5, 1]]].reshape(-1, 6)
    return np.asarray((triangles + 2 * nodes * np.arange(rows)[:, None, None]).reshape(-1, 6))
