"""Linear elasticity of plane sheets, assembled by scikit-fem.

A node carries (ux, uy). In a sheet of finite width t it also carries the axial strain w, with uz = z w
(Kane and Mindlin, 1956). The energy per area is then

    t [λ (div u + w)² / 2 + μ (ε : ε + w²)] + μ t³ |∇w|² / 24.

Stresses that vary over lengths far below t, at a contact or across a thin coating, keep w near 0: plane
strain. Those that vary slowly, like a ring's hoop stress, leave w free: plane stress.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, ElementTriP2, LinearForm, MeshTri2
from skfem.helpers import dot, grad

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.sector import Sector


# Blocks of the weak form between components of u and v. `lam` and `mu` are λ t and μ t; `bend` is μ t³ / 12.
def _stretch(u: Any, v: Any, p: Any) -> Any:
    return (p.lam + p.mu) * grad(u)[p.i] * grad(v)[p.i] + p.mu * dot(grad(u), grad(v))


def _cross(u: Any, v: Any, p: Any) -> Any:
    return p.lam * grad(u)[1] * grad(v)[0] + p.mu * grad(u)[0] * grad(v)[1]


def _thinning(w: Any, v: Any, p: Any) -> Any:
    return p.lam * w * grad(v)[p.i]


def _axial(w: Any, v: Any, p: Any) -> Any:
    return (p.lam + 2 * p.mu) * w * v + p.bend * dot(grad(w), grad(v))


@dataclass(frozen=True, eq=False)
class Sheets:
    """A sector with its unknowns, which are numbered node by node."""

    sector: Sector
    plane_strain: bool

    @property
    def components(self) -> int:
        return 2 if self.plane_strain else 3

    @cached_property
    def _basis(self) -> Any:
        mesh = MeshTri2(np.ascontiguousarray(self.sector.points.T), np.ascontiguousarray(self.sector.triangles.T))
        basis = Basis(mesh, ElementTriP2(), intorder=4)
        if basis.mapping.detDF(basis.X).min() <= 0:
            raise SolveError(f"the mesh of the {self.sector.parts[0].name} has a folded element")
        return basis

    @cached_property
    def _dof_of_node(self) -> Ints:
        dofs = np.empty(len(self.sector.points), dtype=np.int64)
        dofs[self.sector.triangles.T] = self._basis.element_dofs
        return dofs

    @cached_property
    def _constants(self) -> Floats:
        """λ, μ and t of each triangle, as columns that broadcast over its points."""
        rows = [(p.material.lame_constant, p.material.shear_modulus, p.width) for p in self.sector.parts]
        return np.array(rows)[self.sector.part_of].T[:, :, None]

    def stiffness(self) -> Any:
        """The sparse stiffness matrix in N/mm, with the springs between core and flank."""
        lam, mu, width = self._constants
        fields = {"lam": lam * width, "mu": mu * width, "bend": mu * width**3 / 12}

        def block(form: Any, i: int = 0) -> Any:
            return BilinearForm(form).assemble(self._basis, i=i, **fields)

        cross = block(_cross)
        blocks = [[block(_stretch, 0), cross], [cross.T, block(_stretch, 1)]]
        if not self.plane_strain:
            thinning = [block(_thinning, 0), block(_thinning, 1)]
            blocks = [[*row, last] for row, last in zip(blocks, thinning, strict=True)]
            blocks.append([thinning[0].T, thinning[1].T, block(_axial)])
        order = (self._dof_of_node[:, None] + self._basis.N * np.arange(self.components)).ravel()
        return (sparse.bmat(blocks, format="csr")[order][:, order] + self._springs()).tocsr()

    def _springs(self) -> Any:
        core, twin = (self.dofs(nodes)[:, :2].ravel() for nodes in self.sector.links.T)
        spring = np.repeat(self.sector.link_stiffness, 2)
        places = (np.r_[core, twin, core, twin], np.r_[core, twin, twin, core])
        size = self.components * len(self.sector.points)
        return sparse.csr_matrix((np.r_[spring, spring, -spring, -spring], places), shape=(size, size))

    def dofs(self, nodes: Ints) -> Ints:
        """The unknowns of each node, one row a node."""
        return self.components * nodes[:, None] + np.arange(self.components)

    def volume_shares(self, triangles: Mask) -> Floats:
        """∫ t Ni over the chosen triangles, scaled to sum to 1: the nodal shares of an even body force."""
        form = LinearForm(lambda v, p: p.width * v)
        volumes = form.assemble(self._basis, width=self._constants[2] * triangles[:, None])
        return np.asarray(volumes[self._dof_of_node] / volumes.sum())

    def free_strain_load(self, triangles: Mask, axial: bool = False) -> Floats:
        """Nodal forces of a unit free strain along x and y, or along the axis, in the chosen triangles."""
        lam, mu, width = self._constants * triangles[:, None]
        in_plane, along = (lam, lam + 2 * mu) if axial else (2 * (lam + mu), 2 * lam)
        forms = [
            lambda v, p: in_plane * width * grad(v)[0],
            lambda v, p: in_plane * width * grad(v)[1],
            lambda v, p: along * width * v,
        ]
        loads = [LinearForm(form).assemble(self._basis) for form in forms[: self.components]]
        return np.column_stack(loads)[self._dof_of_node]

    def stresses(self, displacements: Floats, swelling: Floats) -> Floats:
        """σxx, σyy, σzz, σxy in MPa by copy, triangle and node, in each copy's own axes.

        `displacements` runs by copy, node and component; `swelling` holds each triangle's free strain in
        the plane, and along the axis.
        """
        element = ElementTriP2()
        at_nodes = Basis(self._basis.mesh, element, quadrature=(element.doflocs.T, np.ones(6)))
        slopes = np.array([shape[0].grad for shape in at_nodes.basis])
        nodal = displacements[:, self.sector.triangles]
        gradient = np.einsum("ctsi,sjtn->ijctn", nodal[..., :2], slopes, optimize=True)
        xx, yy = gradient[0, 0] - swelling[:, :1], gradient[1, 1] - swelling[:, :1]
        zz = (np.zeros_like(xx) if self.plane_strain else nodal[..., 2]) - swelling[:, 1:]
        lam, mu, _ = self._constants
        direct = [lam * (xx + yy + zz) + 2 * mu * strain for strain in (xx, yy, zz)]
        return np.stack([*direct, mu * (gradient[0, 1] + gradient[1, 0])], axis=-1)
