"""Linear elasticity of a body of revolution, one Fourier harmonic at a time.

Harmonic n has ur = U cos nθ, uθ = V sin nθ and uz = W cos nθ, with (U, V, W) at each node of the section. Then

    εr = U,r    εθ = (U + n V)/r    εz = W,z    γrθ = V,r − (V + n U)/r    γθz = V,z − n W/r    γrz = U,z + W,r

so the stiffness per radian is K0 + n K1 + n² K2. At n = 0, V is the twist. The units are N, mm and MPa.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import chebyshev
from scipy import sparse
from scipy.linalg import block_diag
from scipy.linalg.lapack import dpbtrf, dpbtrs, dtbtrs
from scipy.sparse.csgraph import reverse_cuthill_mckee
from skfem import Basis, ElementTriP2, MeshTri2

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.section import AXIAL, COMPONENTS, HOOP, RADIAL, Section, unknowns_of

# The components of a strain or a stress. `DIRECT` is 1 for the direct ones, and so is the unit free strain.
RR, TT, ZZ, RT, TZ, RZ = range(6)
DIRECT = np.array([1.0, 1, 1, 0, 0, 0])
_STRAINS = 6
_NODES = 6
_TRIANGLE_DOFS = _NODES * COMPONENTS
# Only the harmonics up to this one hold a rigid motion.
_LAST_RIGID_HARMONIC = 1
# So many harmonics are solved one by one. For the rest there are so many samples, and so many more per unit of ln n.
_SOLVED_HARMONICS = 8
_LEAST_SAMPLES = 4
_SAMPLES_PER_LOG = 5


@dataclass(frozen=True, eq=False, kw_only=True)
class Strains:
    """By triangle and point: the operators B0 and B1 in ε = (B0 + n B1) u, the volumes per radian, and the shapes."""

    constant: Floats
    by_harmonic: Floats
    volumes: Floats
    shapes: Floats


def strain_operators(section: Section, places: Floats | None = None) -> Strains:
    """The strains above, at Gauss's points or at `places` in the reference triangle."""
    mesh = MeshTri2(np.ascontiguousarray(section.points.T), np.ascontiguousarray(section.triangles.T))
    options = {"intorder": 4} if places is None else {"quadrature": (places.T, np.ones(len(places)))}
    basis = Basis(mesh, ElementTriP2(), **options)
    if basis.mapping.detDF(basis.X).min() <= 0:
        raise SolveError(f"the section of the {section.names[0]} has a folded element")
    radii, _ = np.asarray(basis.global_coordinates())
    shapes = np.stack([np.asarray(shape) for (shape,) in basis.basis], axis=-1)
    by_r, by_z = np.stack([shape.grad for (shape,) in basis.basis], axis=-1)
    over_r = shapes / radii[..., None]

    constant = np.zeros((*radii.shape, _STRAINS, _NODES, COMPONENTS))
    constant[..., RR, :, RADIAL] = by_r
    constant[..., TT, :, RADIAL] = over_r
    constant[..., ZZ, :, AXIAL] = by_z
    constant[..., RT, :, HOOP] = by_r - over_r
    constant[..., TZ, :, HOOP] = by_z
    constant[..., RZ, :, RADIAL] = by_z
    constant[..., RZ, :, AXIAL] = by_r
    by_harmonic = np.zeros(constant.shape)
    by_harmonic[..., TT, :, HOOP] = over_r
    by_harmonic[..., RT, :, RADIAL] = -over_r
    by_harmonic[..., TZ, :, AXIAL] = -over_r
    flat = (*radii.shape, _STRAINS, _TRIANGLE_DOFS)
    return Strains(
        constant=constant.reshape(flat), by_harmonic=by_harmonic.reshape(flat), volumes=basis.dx * radii, shapes=shapes
    )


def moduli(section: Section) -> Floats:
    """Each triangle's elastic matrix in MPa, from σ = λ tr ε + 2 G ε, with the engineering shear strains."""
    matrices = [
        material.lame_constant * np.outer(DIRECT, DIRECT) + material.shear_modulus * np.diag(1 + DIRECT)
        for material in section.materials
    ]
    return np.array(matrices)[section.part_of]


def triangle_dofs(section: Section) -> Ints:
    """The 18 unknowns of each triangle; they are numbered node by node."""
    return unknowns_of(section.triangles).reshape(-1, _TRIANGLE_DOFS)


@dataclass(frozen=True, eq=False)
class HarmonicBody:
    """A section that is held at its `fixed` nodes, or else is free.

    A free body has a `carrier`, which gives each node a weight. The weighted mean translation and rotation are held at
    0, so a net force or moment is taken up in proportion to those weights.
    """

    section: Section
    fixed: Ints
    carrier: Floats | None = None

    def compliance(self, harmonic: float, patterns: Floats) -> Floats:
        """Pᵀ K⁻¹ P for the load patterns P. With K = L Lᵀ it is the square of L⁻¹ P, which takes half of a solve."""
        if self.carrier is not None and harmonic <= _LAST_RIGID_HARMONIC:
            return patterns.T @ self.solve(harmonic, patterns)
        half, _ = dtbtrs(self._factor(self._band(harmonic)), patterns[self._order], uplo="L", overwrite_b=True)
        return np.asarray(half.T @ half)

    def solve(self, harmonic: float, loads: Floats) -> Floats:
        """The displacements in mm under loads in N per radian, both by unknown and column."""
        band = self._band(harmonic)
        if self.carrier is None or harmonic > _LAST_RIGID_HARMONIC:
            return self._solve_band(band, loads)

        motions = self._rigid_motions(int(harmonic))
        weighted = np.repeat(self.carrier, COMPONENTS)[:, None] * motions
        mean_motion = np.linalg.solve(weighted.T @ motions, weighted.T)
        balanced = loads - mean_motion.T @ (motions.T @ loads)
        # Doubling two diagonal terms puts springs on the outermost node, which stop both rigid motions. Balanced loads
        # leave them unloaded.
        outermost = int(self.section.r[self._free_nodes].argmax())
        held = np.array([HOOP if harmonic == 0 else RADIAL, AXIAL])
        diagonal = band[:, 0]
        diagonal[COMPONENTS * outermost + held] *= 2
        moved = self._solve_band(band, balanced)
        return np.asarray(moved - motions @ (mean_motion @ moved))

    def free_strain_load(self, triangles: Mask) -> Floats:
        """The loads per radian, ∫ B0ᵀ D ε dV, of a unit free strain ε in the chosen triangles."""
        stress = np.where(triangles[:, None], moduli(self.section) @ DIRECT, 0.0)
        loads = np.einsum("tq,tqia,ti->ta", self.strains.volumes, self.strains.constant, stress)
        size = COMPONENTS * len(self.section.points)
        return np.asarray(np.bincount(triangle_dofs(self.section).ravel(), loads.ravel(), size))

    @cached_property
    def strains(self) -> Strains:
        return strain_operators(self.section)

    @cached_property
    def _free_nodes(self) -> Ints:
        """They are ordered by Cuthill and McKee, by r or by z, whichever keeps the band narrowest."""
        section = self.section
        count = len(section.points)
        rows = np.repeat(section.triangles, _NODES, axis=1).ravel()
        columns = np.tile(section.triangles, _NODES).ravel()
        neighbours = sparse.csr_matrix((np.ones(len(rows)), (rows, columns)), shape=(count, count))
        orders = [
            reverse_cuthill_mckee(neighbours, symmetric_mode=True),
            np.argsort(section.r, kind="stable"),
            np.argsort(section.z, kind="stable"),
        ]

        def bandwidth(order: Ints) -> int:
            return int(np.ptp(np.argsort(order)[section.triangles], axis=1).max())

        nodes = min(orders, key=bandwidth).astype(np.int64)
        return np.asarray(nodes[~np.isin(nodes, self.fixed)])

    @cached_property
    def _order(self) -> Ints:
        """The free unknowns, in the order of the band's rows."""
        return unknowns_of(self._free_nodes).ravel()

    def _triangle_stiffnesses(self) -> tuple[Floats, Floats, Floats]:
        """K0 = ∫ B0ᵀ D B0 dV, K1 = ∫ (B0ᵀ D B1 + B1ᵀ D B0) dV and K2 = ∫ B1ᵀ D B1 dV, from one product."""
        strains = self.strains
        weighted_moduli = moduli(self.section)[:, None] * strains.volumes[..., None, None]
        both = np.concatenate([strains.constant, strains.by_harmonic], axis=-1)
        flat = both.reshape(len(both), -1, 2 * _TRIANGLE_DOFS)
        products = flat.mT @ (weighted_moduli @ both).reshape(flat.shape)
        b0 = slice(_TRIANGLE_DOFS)
        b1 = slice(_TRIANGLE_DOFS, None)
        return products[:, b0, b0], products[:, b0, b1] + products[:, b1, b0], products[:, b1, b1]

    @cached_property
    def _bands(self) -> Floats:
        """K0, K1 and K2 as LAPACK's lower bands, transposed: the term (i, j) stands at [j, i − j]."""
        place = np.full(COMPONENTS * len(self.section.points), -1)  # it stays −1 for a fixed unknown
        place[self._order] = np.arange(len(self._order))
        places = place[triangle_dofs(self.section)]
        rows, columns = np.broadcast_arrays(places[:, :, None], places[:, None, :])
        kept = (columns >= 0) & (rows >= columns)
        below_diagonal = (rows - columns)[kept]
        width = int(below_diagonal.max()) + 1
        slots = columns[kept] * width + below_diagonal
        bands = [np.bincount(slots, term[kept], width * len(self._order)) for term in self._triangle_stiffnesses()]
        return np.array(bands, dtype=float).reshape(len(bands), -1, width)

    def _band(self, harmonic: float) -> Floats:
        return np.asarray(np.tensordot([1, harmonic, harmonic**2], self._bands, 1))

    def _factor(self, band: Floats) -> Floats:
        factor, singular = dpbtrf(band.T, lower=True, overwrite_ab=True)
        if singular:
            raise SolveError(f"the stiffness of the {self.section.names[0]} is singular; check the moduli and sizes")
        return np.asarray(factor)

    def _solve_band(self, band: Floats, loads: Floats) -> Floats:
        moved = np.zeros_like(loads)
        moved[self._order], _ = dpbtrs(self._factor(band), loads[self._order], lower=True, overwrite_b=True)
        return moved

    def _rigid_motions(self, harmonic: int) -> Floats:
        """A shift and a turn, by unknown and column: along and about the axis at n = 0, and across it at n = 1."""
        r, z = self.section.points.T
        shift, turn = np.zeros((2, len(r), COMPONENTS))
        if harmonic == 0:
            shift[:, AXIAL] = 1
            turn[:, HOOP] = r
        else:
            shift[:, RADIAL] = 1
            shift[:, HOOP] = -1
            turn[:, RADIAL] = z
            turn[:, HOOP] = -z
            turn[:, AXIAL] = -r
        return np.column_stack([shift.ravel(), turn.ravel()])


def volume_shares(section: Section, triangles: Mask | None = None) -> Floats:
    """The nodal shares of an even body force in the chosen triangles, by default in all. They sum to 1."""
    strains = strain_operators(section)
    volumes = strains.volumes if triangles is None else np.where(triangles[:, None], strains.volumes, 0.0)
    shares = np.einsum("tq,tqa->ta", volumes, strains.shapes)
    return np.asarray(np.bincount(section.triangles.ravel(), shares.ravel(), len(section.points)) / shares.sum())


def over_harmonics(response: Callable[[float], Floats], highest: int) -> Floats:
    """A response at each harmonic from 0 to `highest`.

    It is smooth in n, so past the first few it is interpolated in ln n from Chebyshev's points, to about one part in
    10⁵. Those points are not whole numbers.
    """
    span = np.log(highest / _SOLVED_HARMONICS)
    count = _LEAST_SAMPLES + int(np.ceil(_SAMPLES_PER_LOG * span))
    if highest < _SOLVED_HARMONICS + count:
        return np.array([response(harmonic) for harmonic in range(highest + 1)])

    # The places run from −1 to 1 over that span of ln n.
    sampled = chebyshev.chebpts1(count)
    wanted = 2 * np.log(np.arange(_SOLVED_HARMONICS, highest + 1) / _SOLVED_HARMONICS) / span - 1
    weights = chebyshev.chebvander(wanted, count - 1) @ np.linalg.inv(chebyshev.chebvander(sampled, count - 1))
    solved = [*range(_SOLVED_HARMONICS), *(_SOLVED_HARMONICS * np.exp((sampled + 1) * span / 2))]
    samples = np.array([response(harmonic) for harmonic in solved])
    return np.asarray(np.tensordot(block_diag(np.eye(_SOLVED_HARMONICS), weights), samples, 1))
