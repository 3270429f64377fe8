"""Linear elasticity of a body of revolution, one Fourier harmonic at a time.

Harmonic n has ur = U cos nθ, uθ = V sin nθ and uz = W cos nθ, with (U, V, W) at each node of the section. Then

    εr = U,r    εθ = (U + n V)/r    εz = W,z    γrθ = V,r − (V + n U)/r    γθz = V,z − n W/r    γrz = U,z + W,r

so the stiffness per radian is K0 + n K1 + n² K2. At n = 0, V is the twist.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from scipy import sparse
from scipy.linalg import block_diag
from scipy.linalg.lapack import dpbtrf, dpbtrs, dtbtrs
from scipy.sparse.csgraph import reverse_cuthill_mckee
from skfem import Basis, ElementTriP2, MeshTri2

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.section import Section

_SOLVED_HARMONICS = 8
DIRECT = np.array([1.0, 1, 1, 0, 0, 0])


@dataclass(frozen=True, eq=False)
class Strains:
    """By triangle and point: the operators B0 and B1 in ε = (B0 + n B1) u, and the volumes per radian."""

    constant: Floats
    by_harmonic: Floats
    volumes: Floats
    shapes: Floats


def strain_operators(section: Section, places: Floats | None = None) -> Strains:
    """At Gauss's points, or at `places` in the reference triangle."""
    mesh = MeshTri2(np.ascontiguousarray(section.points.T), np.ascontiguousarray(section.triangles.T))
    options = {"intorder": 4} if places is None else {"quadrature": (places.T, np.ones(len(places)))}
    basis = Basis(mesh, ElementTriP2(), **options)
    if basis.mapping.detDF(basis.X).min() <= 0:
        raise SolveError(f"the section of the {section.names[0]} has a folded element")
    radii = np.asarray(basis.global_coordinates()[0])
    shapes = np.stack([np.asarray(shape[0]) for shape in basis.basis], axis=-1)
    by_r, by_z = np.stack([shape[0].grad for shape in basis.basis], axis=-1)
    over_r = shapes / radii[..., None]
    first, second = np.zeros((2, *radii.shape, 6, 6, 3))
    for row, component, values in [
        (0, 0, by_r), (1, 0, over_r), (2, 2, by_z), (3, 1, by_r - over_r), (4, 1, by_z), (5, 0, by_z), (5, 2, by_r),
    ]:  # fmt: skip
        first[:, :, row, :, component] = values
    second[:, :, 1, :, 1], second[:, :, 3, :, 0], second[:, :, 4, :, 2] = over_r, -over_r, -over_r
    return Strains(first.reshape(*radii.shape, 6, 18), second.reshape(*radii.shape, 6, 18), basis.dx * radii, shapes)


def moduli(section: Section) -> Floats:
    """Each triangle's 6 × 6 elastic matrix in MPa, for (r, θ, z, rθ, θz, rz)."""
    matrices = [
        m.lame_constant * np.outer(DIRECT, DIRECT) + m.shear_modulus * np.diag(1 + DIRECT) for m in section.materials
    ]
    return np.array(matrices)[section.part_of]


def triangle_dofs(section: Section) -> Ints:
    """The 18 unknowns of each triangle; they are numbered node by node."""
    return (3 * section.triangles[..., None] + np.arange(3)).reshape(-1, 18)


@dataclass(frozen=True, eq=False)
class HarmonicBody:
    """A section that is held at its `fixed` nodes, or else is free.

    A free body has a `carrier`, nodal weights: their mean translation and rotation are held at 0, so a net
    force or moment is returned in proportion to them.
    """

    section: Section
    fixed: Ints
    carrier: Floats | None = None

    @cached_property
    def strains(self) -> Strains:
        return strain_operators(self.section)

    @cached_property
    def _order(self) -> Ints:
        """The free unknowns, in an order that keeps the band narrow."""
        triangles, count = self.section.triangles, len(self.section.points)
        pairs = np.repeat(triangles, 6, axis=1).ravel(), np.tile(triangles, 6).ravel()
        graph = sparse.csr_matrix((np.ones(len(pairs[0])), pairs), shape=(count, count))
        orders = [reverse_cuthill_mckee(graph, symmetric_mode=True), *np.argsort(self.section.points.T, kind="stable")]
        nodes = min(orders, key=lambda order: np.ptp(np.argsort(order)[triangles], axis=1).max()).astype(np.int64)
        return np.asarray((3 * nodes[~np.isin(nodes, self.fixed), None] + np.arange(3)).ravel())

    @cached_property
    def _bands(self) -> Floats:
        """K0, K1 and K2 as LAPACK's lower bands, transposed."""
        strains, elastic = self.strains, moduli(self.section)[:, None] * self.strains.volumes[..., None, None]
        both = np.concatenate([strains.constant, strains.by_harmonic], axis=-1)
        flat = both.reshape(len(both), -1, 36)
        blocks = flat.mT @ (elastic @ both).reshape(flat.shape)
        place = np.full(3 * len(self.section.points), -1)
        place[self._order] = np.arange(len(self._order))
        rows, columns = np.broadcast_arrays(
            place[triangle_dofs(self.section)][:, :, None], place[triangle_dofs(self.section)][:, None]
        )
        kept = (columns >= 0) & (rows >= columns)
        width = int((rows - columns)[kept].max()) + 1
        slots, size = (columns * width + rows - columns)[kept], width * len(self._order)
        terms = blocks[:, :18, :18], blocks[:, :18, 18:] + blocks[:, 18:, :18], blocks[:, 18:, 18:]
        return np.array([np.bincount(slots, term[kept], size).reshape(-1, width) for term in terms])

    def _band(self, harmonic: float) -> Floats:
        return np.asarray(np.tensordot([1, harmonic, harmonic**2], self._bands, 1))

    def compliance(self, harmonic: float, ports: Floats) -> Floats:
        """Pᵀ K⁻¹ P. With K = L Lᵀ it is the square of L⁻¹ P, which takes half of a solve."""
        if self.carrier is not None and harmonic <= 1:
            return ports.T @ self.solve(harmonic, ports)
        half = dtbtrs(self._factor(self._band(harmonic)), ports[self._order], uplo="L", overwrite_b=True)[0]
        return np.asarray(half.T @ half)

    def solve(self, harmonic: float, loads: Floats) -> Floats:
        """Displacements under loads per radian, both by unknown and column."""
        band = self._band(harmonic)
        if self.carrier is None or harmonic > 1:
            return self._factored(band, loads)
        motions = self._rigid_motions(int(harmonic))
        weighted = np.repeat(self.carrier, 3)[:, None] * motions
        mean = np.linalg.solve(weighted.T @ motions, weighted.T)
        # Balanced loads leave these two springs on one node unloaded.
        node = 3 * int(self.section.points[self._order[::3] // 3, 0].argmax())
        band[[node + 1 - int(harmonic), node + 2], 0] *= 2
        moved = self._factored(band, loads - mean.T @ (motions.T @ loads))
        return np.asarray(moved - motions @ (mean @ moved))

    def _factor(self, band: Floats) -> Floats:
        factor, singular = dpbtrf(band.T, lower=True, overwrite_ab=True)
        if singular:
            raise SolveError(f"the stiffness of the {self.section.names[0]} is singular; check the moduli and sizes")
        return np.asarray(factor)

    def _factored(self, band: Floats, loads: Floats) -> Floats:
        moved = np.zeros_like(loads)
        moved[self._order] = dpbtrs(self._factor(band), loads[self._order], lower=True, overwrite_b=True)[0]
        return moved

    def _rigid_motions(self, harmonic: int) -> Floats:
        """A shift and a turn: along and about the axis at n = 0, and across it at n = 1."""
        r, z = self.section.points.T
        one, zero = np.ones_like(r), np.zeros_like(r)
        motions: Any = [[one, -one, zero], [z, -z, -r]] if harmonic else [[zero, zero, one], [zero, r, zero]]
        return np.asarray(np.transpose(motions).reshape(-1, 2))

    def free_strain_load(self, triangles: Mask) -> Floats:
        """The loads per radian of a unit free strain in the chosen triangles."""
        stress = (moduli(self.section) @ DIRECT) * triangles[:, None]
        loads = np.einsum("tq,tqia,ti->ta", self.strains.volumes, self.strains.constant, stress)
        return np.asarray(np.bincount(triangle_dofs(self.section).ravel(), loads.ravel(), 3 * len(self.section.points)))


def volume_shares(section: Section, triangles: Mask) -> Floats:
    """The nodal shares of an even body force in the chosen triangles, summing to 1."""
    strains = strain_operators(section)
    shares = np.einsum("tq,tqa->ta", strains.volumes * triangles[:, None], strains.shapes)
    return np.asarray(np.bincount(section.triangles.ravel(), shares.ravel(), len(section.points)) / shares.sum())


def over_harmonics(response: Callable[[float], Floats], highest: int) -> Floats:
    """A response at each harmonic from 0 to `highest`.

    It is smooth in n, so past the first few it is interpolated in ln n, to about one part in 10⁵.
    """
    span = np.log(highest / _SOLVED_HARMONICS)
    count = 4 + int(np.ceil(5 * span))
    if highest < _SOLVED_HARMONICS + count:
        return np.array([response(harmonic) for harmonic in range(highest + 1)])
    nodes, wanted = chebyshev.chebpts1(count), np.log(np.arange(_SOLVED_HARMONICS, highest + 1) / _SOLVED_HARMONICS)
    weights = chebyshev.chebvander(2 * wanted / span - 1, count - 1) @ np.linalg.inv(
        chebyshev.chebvander(nodes, count - 1)
    )
    solved = [*range(_SOLVED_HARMONICS), *(_SOLVED_HARMONICS * np.exp((nodes + 1) * span / 2))]
    samples = np.array([response(harmonic) for harmonic in solved])
    return np.asarray(np.tensordot(block_diag(np.eye(_SOLVED_HARMONICS), weights), samples, 1))
