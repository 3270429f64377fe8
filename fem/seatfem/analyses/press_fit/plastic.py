"""Von Mises plasticity with isotropic hardening in a body of revolution, by radial return.

Strains and stresses are (r, θ, z, rz), with the engineering shear strain. A node has (ur, uz). Units are N, mm and
MPa. The source is Simo and Hughes, Computational Inelasticity (1998), chapter 3.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from seatfem.arrays import Floats, Ints, nodal_means
from seatfem.formulas.material import Elastic
from seatfem.numerics.harmonic import strain_operators
from seatfem.numerics.section import Section

# Three points of integration, since six would lock a quadratic triangle in plastic flow. Each has this weight.
_POINTS = np.array([[1, 1], [4, 1], [1, 4]]) / 6
_WEIGHT = 1 / 6
# Linear extrapolation from those points to the corners, and on to the middles of the sides.
_TO_CORNERS = 2 * np.eye(3) - 1 / 3
_CORNERS_TO_MIDDLES = (np.eye(3) + np.roll(np.eye(3), 1, axis=1)) / 2
_TO_NODES = np.vstack([_TO_CORNERS, _CORNERS_TO_MIDDLES @ _TO_CORNERS])

# Without torsion, these are left of the harmonic strains (r, θ, z, rθ, θz, rz) and of six nodes' (ur, uθ, uz).
_STRAINS = [0, 1, 2, 5]
_DISPLACEMENTS = np.tile([True, False, True], 6)
_TRIANGLE_DOFS = 12

# The unit tensor; how often each component stands in a tensor; and the tensor deviator of an engineering strain.
_UNIT = np.array([1.0, 1.0, 1.0, 0.0])
_MULTIPLICITY = np.array([1.0, 1.0, 1.0, 2.0])
_DEVIATOR = np.diag(1 / _MULTIPLICITY) - np.outer(_UNIT, _UNIT) / 3

# In MPa: it stands in for a von Mises stress of 0, which has no direction.
_LEAST_STRESS = 1e-30
# The tangent hardens by this share of the shear modulus, so that it stays regular in a steel that does not.
_LEAST_HARDENING = 1e-6


@dataclass(frozen=True, eq=False, kw_only=True)
class Hardening:
    """The flow stress in MPa at rising plastic strains, with straight lines between."""

    strains: Floats
    stresses: Floats

    def return_to_curve(self, trial_stress: Floats, strain: Floats, shear_modulus: float) -> tuple[Floats, Floats]:
        """The growth Δe of the equivalent plastic strain e, and the hardening modulus H in MPa at its end.

        It solves q − 3 G Δe = σ(e + Δe) for the trial von Mises stress q. The sum σ(e) + 3 G e rises with e, so that
        is one inverse interpolation.
        """
        sums = self.stresses + 3 * shear_modulus * self.strains
        target = trial_stress + 3 * shear_modulus * strain
        growth = np.maximum(np.interp(target, sums, self.strains) - strain, 0.0)
        moduli = np.diff(self.stresses) / np.diff(self.strains)
        segment = np.searchsorted(sums, target).clip(1, len(moduli)) - 1
        return growth, moduli[segment]


@dataclass(frozen=True, eq=False, kw_only=True)
class Flow:
    """By triangle and point: the plastic strain, its accumulated equivalent, the stress and the tangent moduli."""

    plastic: Floats
    equivalent: Floats
    stress: Floats
    tangent: Floats


def _elastic_moduli(material: Elastic) -> Floats:
    """D = λ 1 ⊗ 1 + 2 G I, in MPa."""
    identity = np.diag(1 / _MULTIPLICITY)
    return np.asarray(material.lame_constant * np.outer(_UNIT, _UNIT) + 2 * material.shear_modulus * identity)


def _elastic_flow(material: Elastic, strain: Floats) -> Flow:
    moduli = _elastic_moduli(material)
    return Flow(
        plastic=np.zeros_like(strain),
        equivalent=np.zeros(strain.shape[:-1]),
        stress=strain @ moduli,
        tangent=np.broadcast_to(moduli, (*strain.shape, len(moduli))),
    )


def _radial_return(material: Elastic, hardening: Hardening, strain: Floats, before: Flow) -> Flow:
    """One step of backward Euler, with its consistent tangent.

    The trial stress D (ε − εp) has the deviator s and the von Mises stress q. With n = s / q and β = 3 G Δe / q,

        σ = trial − β s,    Δεp = 3/2 Δe n,    tangent = D − 2 G β Idev − 3 G [3 G / (3 G + H) − β] n ⊗ n.
    """
    shear = material.shear_modulus
    moduli = _elastic_moduli(material)
    trial = (strain - before.plastic) @ moduli
    mean_stress = trial @ _UNIT / 3
    deviator = trial - mean_stress[..., None] * _UNIT
    von_mises = np.maximum(np.sqrt(1.5 * deviator**2 @ _MULTIPLICITY), _LEAST_STRESS)
    direction = deviator / von_mises[..., None]

    growth, hardening_modulus = hardening.return_to_curve(von_mises, before.equivalent, shear)
    returned_share = 3 * shear * growth / von_mises  # β
    plastic_share = 3 * shear / (3 * shear + hardening_modulus + _LEAST_HARDENING * shear)
    loss_along = np.where(growth > 0, 3 * shear * (plastic_share - returned_share), 0.0)
    loss_across = 2 * shear * returned_share
    dyad = direction[..., :, None] * direction[..., None, :]
    return Flow(
        plastic=before.plastic + 1.5 * growth[..., None] * direction * _MULTIPLICITY,
        equivalent=before.equivalent + growth,
        stress=trial - returned_share[..., None] * deviator,
        tangent=moduli - loss_across[..., None, None] * _DEVIATOR - loss_along[..., None, None] * dyad,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class SupportStiffness:
    """A dense stiffness in N/mm per radian, among the listed unknowns of a solid."""

    dofs: Ints
    matrix: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class AxisymmetricSolid:
    """A section of one material, which is elastic without a `hardening`. Forces are per radian.

    Node i has the unknowns 2i and 2i + 1, of which the `fixed` ones are held at 0.
    """

    section: Section
    fixed: Ints
    hardening: Hardening | None = None

    @property
    def size(self) -> int:
        """The number of unknowns, with the fixed ones."""
        return 2 * len(self.section.points)

    @cached_property
    def free(self) -> Ints:
        """The unknowns that are not fixed."""
        return np.setdiff1d(np.arange(self.size), self.fixed)

    @property
    def point_places(self) -> Floats:
        """(r, z) by triangle and point."""
        corner_shares = np.column_stack([1 - _POINTS.sum(axis=1), _POINTS])
        corners = self.section.points[self.section.triangles[:, :3]]
        return np.asarray(corner_shares @ corners)

    @cached_property
    def _operators(self) -> tuple[Floats, Floats]:
        """B in ε = B u, and the volume V per radian, by triangle and point."""
        harmonic = strain_operators(self.section, _POINTS)
        return harmonic.constant[:, :, _STRAINS][..., _DISPLACEMENTS], _WEIGHT * harmonic.volumes

    @cached_property
    def _dofs(self) -> Ints:
        """The unknowns of each triangle."""
        return (2 * self.section.triangles[..., None] + np.arange(2)).reshape(-1, _TRIANGLE_DOFS)

    def flow(self, moved: Floats, before: Flow | None = None) -> Flow:
        """The state at these displacements, reached in one step from `before`; without that, the elastic one."""
        (material,) = self.section.materials
        operators, _ = self._operators
        strain = (operators @ moved[self._dofs][:, None, :, None])[..., 0]
        if before is None or self.hardening is None:
            return _elastic_flow(material, strain)
        return _radial_return(material, self.hardening, strain, before)

    def forces(self, flow: Flow) -> Floats:
        """The internal forces Σ V Bᵀ σ, on all unknowns."""
        operators, volumes = self._operators
        weighted = volumes[..., None] * flow.stress
        by_triangle = weighted.reshape(len(volumes), 1, -1) @ _stack_points(operators)
        return np.asarray(np.bincount(self._dofs.ravel(), by_triangle.ravel(), self.size))

    def stiffness(self, flow: Flow, support: SupportStiffness | None = None) -> Any:
        """The sparse tangent Σ V Bᵀ D B among the free unknowns, with that of a support added."""
        operators, volumes = self._operators
        weighted = volumes[..., None, None] * flow.tangent @ operators
        blocks = [(self._dofs, _stack_points(operators).mT @ _stack_points(weighted))]
        if support is not None:
            blocks.append((support.dofs[None], support.matrix[None]))

        place = np.full(self.size, -1)  # among the free unknowns
        place[self.free] = np.arange(len(self.free))
        rows = np.concatenate([np.repeat(place[dofs], dofs.shape[1]) for dofs, _ in blocks])
        columns = np.concatenate([np.tile(place[dofs], dofs.shape[1]).ravel() for dofs, _ in blocks])
        values = np.concatenate([matrices.ravel() for _, matrices in blocks])
        kept = (rows >= 0) & (columns >= 0)
        return sparse.csc_matrix((values[kept], (rows[kept], columns[kept])), shape=(len(self.free), len(self.free)))

    def at_nodes(self, values: Floats) -> Floats:
        """Values by triangle, point and component, extrapolated and averaged."""
        return nodal_means(self.section.triangles, _TO_NODES @ values)


def _stack_points(matrices: Floats) -> Floats:
    """Each triangle's matrices with one point's rows below the other's, so that a product sums over the points."""
    return matrices.reshape(len(matrices), -1, _TRIANGLE_DOFS)
