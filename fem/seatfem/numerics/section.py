"""A body's section through the axis, in (r, z), and loads spread along its surfaces."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats, Ints, Mask, quadratic_shapes
from seatfem.formulas.material import Elastic
from seatfem.numerics.gmsh_backend import REVERSED, mesh_regions
from seatfem.numerics.specification import SectionSpecification
from seatfem.numerics.triangle_mesh import TriangleMesh

# The components of a nodal force or displacement.
RADIAL, HOOP, AXIAL = range(3)


@dataclass(frozen=True, eq=False)
class Section:
    """Six-node triangles in mm, ordered as a `Sector`'s are, with each one's part and each part's material."""

    points: Floats
    triangles: Ints
    part_of: Ints
    names: tuple[str, ...]
    materials: tuple[Elastic, ...]

    def in_part(self, name: str) -> Mask:
        """Which triangles belong to the named part."""
        return np.array([each == name for each in self.names])[self.part_of]

    def only(self, name: str) -> tuple["Section", Ints]:
        """One part as a section of its own, with its nodes' numbers in this one."""
        chosen = self.in_part(name)
        nodes, triangles = np.unique(self.triangles[chosen], return_inverse=True)
        return Section(
            self.points[nodes], triangles.reshape(-1, 6), self.part_of[chosen], self.names, self.materials
        ), nodes

    def sides(self, on_surface: Callable[[Floats, Floats], Floats]) -> Ints:
        """The boundary's sides (end, middle, end) on which a function of r and z vanishes, in order of rising z."""
        sides = TriangleMesh(self.points, self.triangles).boundary
        near = np.abs(on_surface(self.points[:, 0], self.points[:, 1])) < 1e-7 * self.points[:, 0].max()
        sides = sides[near[sides].all(axis=1)]
        heights = self.points[sides, 1]
        sides = np.where(heights[:, :1] < heights[:, 2:], sides, sides[:, ::-1])
        return np.asarray(sides[np.argsort(heights[:, 1])])

    def shares(self, sides: Ints, places: Floats, along: Floats | None = None) -> Floats:
        """The nodal shares, one column each, of unit forces at `places` on those sides.

        A place is a z, or a value of `along`, which gives each node a coordinate that is linear on a side.
        """
        ends = (self.points[:, 1] if along is None else along)[sides[:, ::2]]
        side = np.searchsorted(ends[:, 1], places).clip(0, len(sides) - 1)
        t = ((places - ends[side, 0]) / (ends[side, 1] - ends[side, 0])).clip(0, 1)
        shares = np.zeros((len(self.points), len(places)))
        shares[sides[side].T, np.arange(len(places))] = quadratic_shapes(t)
        return shares


def mesh_section(specification: SectionSpecification) -> Section:
    """Each half is meshed at z ≥ 0 and the lower one mirrored, so that a symmetric section stays symmetric."""
    upper = mesh_regions(specification.upper)
    lower = upper if specification.lower == specification.upper else mesh_regions(specification.lower)
    points = np.vstack([upper[0], lower[0] * [1, -1]])
    triangles = np.vstack([upper[1], lower[1][:, REVERSED] + len(upper[0])])
    # The nodes of the cut appear in both halves.
    cut, same = np.flatnonzero(np.abs(points[:, 1]) < 1e-12), np.arange(len(points))
    distances = np.abs(points[cut, :1] - points[cut, 0])
    same[cut] = cut[np.argmax(distances < 1e-9 * points[:, 0].max(), axis=1)]
    nodes, triangles = np.unique(same[triangles], return_inverse=True)
    parts = {region.name: region.material for region in (*specification.upper, *specification.lower)}
    names = [
        half[index].name
        for half, mesh in ((specification.upper, upper), (specification.lower, lower))
        for index in mesh[2]
    ]
    part_of = np.array([list(parts).index(name) for name in names])
    return Section(points[nodes], triangles.reshape(-1, 6), part_of, tuple(parts), tuple(parts.values()))


def along(shares: Floats, component: int) -> Floats:
    """Nodal shares as forces along one component, by unknown."""
    forces = np.zeros((len(shares), 3, *shares.shape[1:]))
    forces[:, component] = shares
    return forces.reshape(-1, *shares.shape[1:])


def on_cylinder(section: Section, radius: float) -> Ints:
    """The sides on a cylinder."""
    return section.sides(lambda r, _: r - radius)
