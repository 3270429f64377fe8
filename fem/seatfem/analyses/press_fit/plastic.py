"""Von Mises plasticity with isotropic hardening in a body of revolution, by radial return (Simo and Hughes, 1998).

Strains and stresses are (r, θ, z, rz), with the engineering shear strain. A node has (ur, uz).
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from seatfem.arrays import Floats, Ints, nodal_means
from seatfem.numerics.harmonic import strain_operators
from seatfem.numerics.section import Section

# Three points, since six would lock a quadratic triangle in plastic flow.
_POINTS = np.array([[1, 1], [4, 1], [1, 4]]) / 6
_TO_NODES = np.vstack([np.eye(3), (np.eye(3) + np.roll(np.eye(3), 1, axis=1)) / 2]) @ (2 * np.eye(3) - 1 / 3)
_DIRECT = np.array([1.0, 1, 1, 0])
_DEVIATOR = np.diag([1, 1, 1, 0.5]) - np.outer(_DIRECT, _DIRECT) / 3


@dataclass(frozen=True, eq=False)
class Hardening:
    """The flow stress in MPa at rising plastic strains, with straight lines between."""

    strains: Floats
    stresses: Floats


@dataclass(frozen=True, eq=False)
class Flow:
    """By triangle and point: the plastic strain, its accumulated equivalent, the stress and the tangent moduli."""

    plastic: Floats
    equivalent: Floats
    stress: Floats
    tangent: Floats


@dataclass(frozen=True, eq=False)
class AxisymmetricSolid:
    """A section of one material, which is elastic without a `hardening`. Forces are per radian."""

    section: Section
    fixed: Ints
    hardening: Hardening | None = None

    @cached_property
    def _operators(self) -> tuple[Floats, Floats]:
        strains = strain_operators(self.section, _POINTS)
        return strains.constant[:, :, [0, 1, 2, 5]][..., np.arange(18) % 3 != 1], strains.volumes / 6

    @cached_property
    def _dofs(self) -> Ints:
        return (2 * self.section.triangles[..., None] + np.arange(2)).reshape(-1, 12)

    @cached_property
    def free(self) -> Ints:
        return np.setdiff1d(np.arange(2 * len(self.section.points)), self.fixed)

    @property
    def point_places(self) -> Floats:
        """(r, z) by triangle and point."""
        return np.asarray(
            np.column_stack([1 - _POINTS.sum(axis=1), _POINTS]) @ self.section.points[self.section.triangles[:, :3]]
        )

    def flow(self, moved: Floats, before: Flow | None = None) -> Flow:
        """The state at these displacements, reached in one step from `before`; without that, the elastic one."""
        material = self.section.materials[0]
        shear, strain = material.shear_modulus, (self._operators[0] @ moved[self._dofs][:, None, :, None])[..., 0]
        elastic = material.lame_constant * np.outer(_DIRECT, _DIRECT) + shear * np.diag(1 + _DIRECT)
        if before is None or self.hardening is None:
            return Flow(0 * strain, 0 * strain[..., 0], strain @ elastic, np.broadcast_to(elastic, (*strain.shape, 4)))
        trial, law = (strain - before.plastic) @ elastic, self.hardening
        deviator = trial - trial[..., :3].mean(axis=-1, keepdims=True) * _DIRECT
        size = np.maximum(np.sqrt(1.5 * deviator**2 @ (2 - _DIRECT)), 1e-30)
        # σ(e) + 3 G e rises with e, so the return is one inverse interpolation.
        ladder, target = law.stresses + 3 * shear * law.strains, size + 3 * shear * before.equivalent
        step = np.maximum(np.interp(target, ladder, law.strains) - before.equivalent, 0.0)
        slope = (np.diff(law.stresses) / np.diff(law.strains))[
            np.searchsorted(ladder, target).clip(1, len(ladder) - 1) - 1
        ]
        normal, softening = deviator / size[..., None], (3 * shear * step / size)[..., None, None]
        along = (
            3 * shear * ((step > 0) * 3 * shear / (3 * shear + slope + 1e-6 * shear))[..., None, None]
            - 3 * shear * softening
        )
        return Flow(
            plastic=before.plastic + 1.5 * step[..., None] * normal * (2 - _DIRECT),
            equivalent=before.equivalent + step,
            stress=trial - softening[..., 0] * deviator,
            tangent=elastic - 2 * shear * softening * _DEVIATOR - along * normal[..., :, None] * normal[..., None, :],
        )

    def forces(self, flow: Flow) -> Floats:
        """The internal ones."""
        operators, volumes = self._operators
        nodal = ((volumes[..., None] * flow.stress).reshape(-1, 1, 12) @ operators.reshape(-1, 12, 12))[:, 0]
        return np.asarray(np.bincount(self._dofs.ravel(), nodal.ravel(), 2 * len(self.section.points)))

    def stiffness(self, flow: Flow, extra: tuple[Ints, Floats] | None = None) -> Any:
        """The tangent among the free unknowns, with a dense `extra` among the listed ones."""
        operators, volumes = self._operators
        blocks = operators.reshape(-1, 12, 12).mT @ (volumes[..., None, None] * flow.tangent @ operators).reshape(
            -1, 12, 12
        )
        place = np.full(2 * len(self.section.points), -1)
        place[self.free] = np.arange(len(self.free))
        groups = [(place[self._dofs], blocks), *([(place[extra[0]][None], extra[1])] if extra else [])]
        rows = np.concatenate([np.repeat(dofs, dofs.shape[1]) for dofs, _ in groups])
        columns = np.concatenate([np.tile(dofs, dofs.shape[1]).ravel() for dofs, _ in groups])
        values, kept = np.concatenate([each.ravel() for _, each in groups]), (rows >= 0) & (columns >= 0)
        return sparse.csc_matrix((values[kept], (rows[kept], columns[kept])), shape=(len(self.free),) * 2)

    def at_nodes(self, values: Floats) -> Floats:
        """Values by triangle, point and component, extrapolated and averaged."""
        return nodal_means(self.section.triangles, _TO_NODES @ values)
