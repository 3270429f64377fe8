"""Linear elasticity of plane sheets, assembled by scikit-fem.

A node carries (ux, uy). In a sheet of finite width t it also carries the axial strain w, with uz = z w
(Kane and Mindlin, 1956). The energy per area is then

    t [λ (div u + w)² / 2 + μ (ε : ε + w²)] + μ t³ |∇w|² / 24.

Stresses that vary over lengths far below t, at a contact or across a thin coating, keep w near 0: plane
strain. Those that vary slowly, like a ring's hoop stress, leave w free: plane stress.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, ElementTriP2, LinearForm, MeshTri2
from skfem.helpers import dot, grad

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.sector import Sector, quarter_turn

# A node's unknowns. The first two also number the axes.
X = 0
Y = 1
W = 2
IN_PLANE = slice(X, W)

# Exact for the product of two shape functions on a straight triangle.
_QUADRATURE_ORDER = 4


# The blocks of the weak form. `lam` and `mu` are λ t and μ t, and `axial_shear` is μ t³ / 12.
def _stretch(u: Any, v: Any, p: Any) -> Any:
    """Between the displacements u and v along the same `axis`."""
    return (p.lam + p.mu) * grad(u)[p.axis] * grad(v)[p.axis] + p.mu * dot(grad(u), grad(v))


def _cross(u: Any, v: Any, p: Any) -> Any:
    """Between u along y and v along x."""
    return p.lam * grad(u)[Y] * grad(v)[X] + p.mu * grad(u)[X] * grad(v)[Y]


def _thinning(w: Any, v: Any, p: Any) -> Any:
    """Between the axial strain w and the displacement v along `axis`."""
    return p.lam * w * grad(v)[p.axis]


def _axial(w: Any, v: Any, p: Any) -> Any:
    """Between the axial strains w and v."""
    return (p.lam + 2 * p.mu) * w * v + p.axial_shear * dot(grad(w), grad(v))


class _Constants(NamedTuple):
    """λ and μ in MPa and t in mm of each triangle, as columns that broadcast over its points."""

    lam: Floats
    mu: Floats
    width: Floats


@dataclass(frozen=True, eq=False)
class Sheets:
    """A sector with its unknowns, which are numbered node by node."""

    sector: Sector
    plane_strain: bool

    @property
    def components(self) -> int:
        """The number of a node's unknowns."""
        return 2 if self.plane_strain else 3

    @property
    def unknown_count(self) -> int:
        return self.components * len(self.sector.points)

    def dofs(self, nodes: Ints) -> Ints:
        """The unknowns of each node, one row a node."""
        return self.components * nodes[:, None] + np.arange(self.components)

    def incidence(self) -> Any:
        """A sparse matrix with a 1 wherever a triangle (row) has an unknown (column)."""
        triangles = self.sector.triangles
        columns = self.dofs(triangles.ravel()).ravel()
        row_starts = np.arange(0, len(columns) + 1, 6 * self.components)
        shape = (len(triangles), self.unknown_count)
        return sparse.csr_matrix((np.ones(len(columns)), columns, row_starts), shape=shape)

    def rigid_motions(self, turn: float = 1.0) -> Floats:
        """Three columns of displacements: 1 mm along x, 1 mm along y, and a small `turn` in radians about the axis."""
        points = self.sector.points
        motions = np.zeros((len(points), self.components, 3))
        motions[:, IN_PLANE, IN_PLANE] = np.eye(2)
        motions[:, IN_PLANE, -1] = turn * quarter_turn(points)
        return motions.reshape(self.unknown_count, -1)

    def point_loads(self, nodes: Ints, directions: Floats) -> Any:
        """A sparse column for each node: 1 N on it in the plane, along its own direction or along one for all."""
        forces = np.broadcast_to(directions, (len(nodes), 2)).ravel()
        rows = self.dofs(nodes)[:, IN_PLANE].ravel()
        columns = np.repeat(np.arange(len(nodes)), 2)
        return sparse.csr_matrix((forces, (rows, columns)), shape=(self.unknown_count, len(nodes)))

    @cached_property
    def _basis(self) -> Any:
        mesh = MeshTri2(np.ascontiguousarray(self.sector.points.T), np.ascontiguousarray(self.sector.triangles.T))
        basis = Basis(mesh, ElementTriP2(), intorder=_QUADRATURE_ORDER)
        if basis.mapping.detDF(basis.X).min() <= 0:
            raise SolveError(f"the mesh of the {self.sector.parts[0].name} has a folded element")
        return basis

    @cached_property
    def _dof_of_node(self) -> Ints:
        """scikit-fem's number for each node."""
        dofs = np.empty(len(self.sector.points), dtype=np.int64)
        dofs[self.sector.triangles.T] = self._basis.element_dofs
        return dofs

    @cached_property
    def _constants(self) -> _Constants:
        parts = self.sector.parts
        part_of = self.sector.part_of[:, None]
        return _Constants(
            lam=np.array([part.material.lame_constant for part in parts])[part_of],
            mu=np.array([part.material.shear_modulus for part in parts])[part_of],
            width=np.array([part.width for part in parts], dtype=float)[part_of],
        )

    def stiffness(self) -> Any:
        """The sparse stiffness matrix in N/mm, with the springs between core and flank."""
        lam, mu, width = self._constants
        fields = {"lam": lam * width, "mu": mu * width, "axial_shear": mu * width**3 / 12}

        def block(form: Any, **options: int) -> Any:
            return BilinearForm(form).assemble(self._basis, **fields, **options)

        xx = block(_stretch, axis=X)
        yy = block(_stretch, axis=Y)
        xy = block(_cross)
        yx = xy.T.tocsr()
        if self.plane_strain:
            blocks = [[xx, xy], [yx, yy]]
        else:
            xw = block(_thinning, axis=X)
            yw = block(_thinning, axis=Y)
            blocks = [[xx, xy, xw], [yx, yy, yw], [xw.T.tocsr(), yw.T.tocsr(), block(_axial)]]
        by_component = sparse.bmat(blocks, format="csr")
        by_node = (self._dof_of_node[:, None] + self._basis.N * np.arange(self.components)).ravel()
        return by_component[by_node][:, by_node] + self._springs()

    def _springs(self) -> Any:
        """Dᵀ k D, where D u is each link's stretch along x and along y."""
        cores, twins = self.sector.links.T
        unknowns = sparse.eye(self.unknown_count, format="csr")
        stretch = unknowns[self.dofs(cores)[:, IN_PLANE].ravel()] - unknowns[self.dofs(twins)[:, IN_PLANE].ravel()]
        forces = stretch.multiply(np.repeat(self.sector.link_stiffness, 2)[:, None])
        return (stretch.T @ forces).tocsr()

    def volume_shares(self, triangles: Mask) -> Floats:
        """∫ t Ni over the chosen triangles, scaled to sum to 1: the nodal shares of an even body force."""
        width = self._constants.width * triangles[:, None]
        volumes = LinearForm(lambda v, _: width * v).assemble(self._basis)
        return np.asarray(volumes[self._dof_of_node] / volumes.sum())

    def free_strain_load(self, triangles: Mask, axial: bool = False) -> Floats:
        """Nodal forces of a unit free strain along x and y, or along the axis, in the chosen triangles.

        They are ∫ t (σ div v + σz w) by node and component, where σ and σz are the stresses of that strain in the
        plane and along the axis.
        """
        lam, mu, width = self._constants
        width = width * triangles[:, None]
        if axial:
            in_plane_stress = lam
            axial_stress = lam + 2 * mu
        else:
            in_plane_stress = 2 * (lam + mu)
            axial_stress = 2 * lam
        forms = [
            lambda v, _: in_plane_stress * width * grad(v)[X],
            lambda v, _: in_plane_stress * width * grad(v)[Y],
            lambda w, _: axial_stress * width * w,
        ]
        loads = [LinearForm(form).assemble(self._basis) for form in forms[: self.components]]
        return np.column_stack(loads)[self._dof_of_node]

    def stresses(self, displacements: Floats, free_strains: Floats) -> Floats:
        """σxx, σyy, σzz, σxy in MPa by copy, triangle and node, in each copy's own axes.

        Hooke's law, σ = λ tr(e) I + 2 μ e, acts on the strain e that exceeds the free one. `displacements` runs by
        copy, node and component; `free_strains` holds each triangle's free strain in the plane, and along the axis.
        """
        element = ElementTriP2()
        at_nodes = Basis(self._basis.mesh, element, quadrature=(element.doflocs.T, np.ones(6)))
        slopes = np.array([shape[0].grad for shape in at_nodes.basis])
        nodal = displacements[:, self.sector.triangles]
        # ∂ui/∂xj by copy c, triangle t and node n, summed over the shape functions s.
        gradient = np.einsum("ctsi,sjtn->ijctn", nodal[..., IN_PLANE], slopes, optimize=True)
        axial_strain = np.zeros_like(gradient[X, X]) if self.plane_strain else nodal[..., W]

        free_in_plane, free_axial = np.hsplit(free_strains, 2)
        xx = gradient[X, X] - free_in_plane
        yy = gradient[Y, Y] - free_in_plane
        zz = axial_strain - free_axial
        lam, mu, _ = self._constants
        direct = [lam * (xx + yy + zz) + 2 * mu * strain for strain in (xx, yy, zz)]
        shear = mu * (gradient[X, Y] + gradient[Y, X])
        return np.stack([*direct, shear], axis=-1)
