"""A support that is not the same all round, condensed once onto its finished bore.

A floating housing has no supports. Its loads f are balanced by an even traction on its rim, and the rim's mean motion
is taken off the displacements. With the rigid motions R and the rim's mean M, for which M R = I,

    u = (I − R M) K⁻¹ (I − Mᵀ Rᵀ) f.

K⁻¹ may hold the body at any three unknowns that stop its rigid motion, since balanced loads leave those unloaded.
A housing that is held has no rigid motions, and the same equation is u = K⁻¹ f.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from seatfem.arrays import Floats, Ints, quadratic_shapes, simpson_shares
from seatfem.cache import cached
from seatfem.models.plane.bodies import OUTWARDS, as_patterns, seat_patterns
from seatfem.models.plane.shaped_mesh import ShapedSpecification, ShapedSupport, mesh_shaped
from seatfem.numerics.condensation import Interior, condense
from seatfem.numerics.dissection import dissect
from seatfem.numerics.elasticity import IN_PLANE, Sheets, X, Y

# Gauss's rule on each of the ring's elements. It has points to spare, since the face's elements end inside them.
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(6)


def interpolation(corners: Floats, angles: Floats) -> Any:
    """From the nodes of a closed row of quadratic elements, with rising `corners`, to `angles`; all in radians."""
    ends = np.append(corners, corners[0] + 2 * math.pi)
    places = corners[0] + (angles - corners[0]) % (2 * math.pi)
    element = np.searchsorted(ends, places, side="right").clip(1, len(corners)) - 1
    shares = quadratic_shapes((places - ends[element]) / np.diff(ends)[element])

    node_count = 2 * len(corners)
    nodes = (2 * element + np.arange(3)[:, None]) % node_count
    rows = np.broadcast_to(np.arange(len(angles)), shares.shape)
    return sparse.csr_matrix((shares.ravel(), (rows.ravel(), nodes.ravel())), shape=(len(angles), node_count))


@dataclass(frozen=True, eq=False)
class ShapedBody:
    """A reduced support, with its `compliance` in mm/N.

    The load patterns are radial forces on the face's nodes, then tangential ones if the seat carries shear, and last
    two free strains for each part: in the plane, and along the axis.

    `from_free` gives all unknowns from the free ones, which `interior` recovers. `drivers` holds the interior's
    drivers per unit force on each load pattern. `motions` is R, and `rim_mean` is M.
    """

    mesh: ShapedSupport
    sheets: Sheets
    compliance: Floats
    from_free: Any
    interior: Interior
    drivers: Any
    motions: Floats
    rim_mean: Floats

    def displacements(self, forces: Floats) -> Floats:
        """Nodal displacements in mm by copy (there is one), node and component."""
        free = self.interior.displacements(forces @ self.drivers.T)
        moved = self.from_free @ free.T
        moved -= self.motions @ (self.rim_mean @ moved)
        return np.asarray(moved.reshape(1, -1, self.sheets.components))

    def readings(self, weights: Any) -> Callable[[Floats], Floats]:
        """A function from the forces, by copy and load pattern, to `weights` · u, by copy and row of `weights`.

        `weights` is a sparse or dense matrix with a column for each unknown u.
        """
        per_driver = self.interior.readings(weights @ self.from_free)
        rim_motion = self.interior.readings(self.rim_mean @ self.from_free)
        per_driver -= (weights @ self.motions) @ rim_motion
        per_force = per_driver @ self.drivers
        return lambda forces: np.asarray(forces @ per_force.T)

    def transfer(self, first: float, count: int) -> Any:
        """The face's nodal forces per force on a ring's `count` evenly spaced nodes, from the angle `first`.

        The force on the ring's node j is spread as the traction Nj / ∫ Nj, so the face's node i takes ∫ Ni Nj / ∫ Nj.
        The integrals are over the angle, in units of the ring's node spacing.
        """
        spacing = 2 * math.pi / count
        ring_corners = first + 2 * spacing * np.arange(count // 2)
        face_corners = np.unwrap(self.sheets.sector.angles[self.mesh.face[::2]])
        angles = (ring_corners[:, None] + spacing * (_GAUSS_POINTS + 1)).ravel()
        weights = sparse.diags(np.tile(_GAUSS_WEIGHTS, len(ring_corners)))
        overlaps = interpolation(face_corners, angles).T @ weights @ interpolation(ring_corners, angles)
        return overlaps @ sparse.diags(1 / simpson_shares(count))


@cached
def shaped_body(specification: ShapedSpecification, plane_strain: bool, shear: bool) -> ShapedBody:
    """Mesh the support, and condense it onto its load patterns."""
    mesh = mesh_shaped(specification)
    sheets = Sheets(mesh.sector, plane_strain)
    patterns = _load_patterns(mesh, sheets, shear)
    if specification.housing and specification.housing.floats:
        motions = sheets.rigid_motions()
        weighted = np.repeat(mesh.rim_shares, sheets.components)[:, None] * motions
        rim_mean = np.asarray(np.linalg.solve(weighted.T @ motions, weighted.T))
        fixed = _three_supports(mesh, sheets)
    else:
        motions = np.zeros((sheets.unknown_count, 0))
        rim_mean = motions.T
        fixed = sheets.dofs(mesh.held)[:, IN_PLANE].ravel()
    from_free = _from_free(mesh, sheets, fixed)

    # The rim's tractions Mᵀ are condensed as further load patterns, and carry −Rᵀ f.
    with_rim = sparse.hstack([patterns, sparse.csr_matrix(rim_mean.T)])
    drivers = sparse.vstack([sparse.eye(patterns.shape[1]), sparse.csr_matrix(-motions.T @ patterns)], format="csr")

    incidence = sheets.incidence() @ abs(from_free)
    substructures = dissect(mesh.sector.corners, incidence, np.arange(from_free.shape[1]))
    to_free = from_free.T.tocsr()
    condensed, interior = condense(
        to_free @ sheets.stiffness() @ from_free,
        to_free @ with_rim,
        substructures,
        kept=np.zeros(0, dtype=np.int64),
    )
    compliance = -(drivers.T @ condensed @ drivers)
    return ShapedBody(
        mesh=mesh,
        sheets=sheets,
        compliance=(compliance + compliance.T) / 2,
        from_free=from_free,
        interior=interior,
        drivers=drivers,
        motions=motions,
        rim_mean=rim_mean,
    )


def _load_patterns(mesh: ShapedSupport, sheets: Sheets, shear: bool) -> Any:
    free_strains = []
    for number in range(len(mesh.sector.parts)):
        in_part = mesh.sector.part_of == number
        free_strains.append(sheets.free_strain_load(in_part))
        free_strains.append(sheets.free_strain_load(in_part, axial=True))
    return sparse.hstack([seat_patterns(sheets, mesh.face, OUTWARDS, shear), as_patterns(*free_strains)])


def _three_supports(mesh: ShapedSupport, sheets: Sheets) -> Ints:
    """The unknowns of a pin and of a roller support, at the two ends of the rim along x."""
    along = mesh.sector.points[mesh.held, X]
    pin, roller = sheets.dofs(mesh.held[[along.argmin(), along.argmax()]])
    return np.array([pin[X], pin[Y], roller[Y]])


def bond_ties(mesh: ShapedSupport) -> Any:
    """The coating's back follows the housing's bore: each of its nodes' shares of the bore's nodes."""
    angles = mesh.sector.angles
    shape = (len(angles), len(angles))
    if not (len(mesh.bond) and len(mesh.bore)):
        return sparse.csr_matrix(shape)
    follow = interpolation(np.unwrap(angles[mesh.bore[::2]]), angles[mesh.bond]).tocoo()
    return sparse.csr_matrix((follow.data, (mesh.bond[follow.row], mesh.bore[follow.col])), shape=shape)


def _from_free(mesh: ShapedSupport, sheets: Sheets, fixed: Ints) -> Any:
    """The sparse map to all unknowns from those that are neither `fixed` nor on the coating's back."""
    is_independent = np.ones(len(mesh.sector.points), dtype=bool)
    is_independent[mesh.bond] = False
    by_node = sparse.diags(is_independent.astype(float), format="csr") + bond_ties(mesh)
    by_unknown = sparse.kron(by_node, sparse.eye(sheets.components), format="csr")
    free = np.setdiff1d(sheets.dofs(np.flatnonzero(is_independent)), fixed)
    return by_unknown[:, free]
