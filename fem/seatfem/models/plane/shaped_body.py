"""A support that is not the same all round, condensed once onto its finished bore."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from seatfem.arrays import Floats, Ints, quadratic_shapes, simpson_shares
from seatfem.cache import cached
from seatfem.models.plane.shaped_mesh import ShapedSpecification, ShapedSupport, mesh_shaped
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.factorise import factorise

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_COLUMNS = 128


def interpolation(corners: Floats, angles: Floats) -> Any:
    """From the nodes of a closed row of quadratic elements, with rising `corners`, to `angles`; all in radians."""
    ends, places = np.r_[corners, corners[0] + 2 * math.pi], corners[0] + (angles - corners[0]) % (2 * math.pi)
    element = np.searchsorted(ends, places, side="right").clip(1, len(corners)) - 1
    shares = quadratic_shapes((places - ends[element]) / np.diff(ends)[element])
    columns = (2 * element + np.arange(3)[:, None]) % (2 * len(corners))
    rows = np.broadcast_to(np.arange(len(angles)), shares.shape)
    return sparse.csr_matrix((shares.ravel(), (rows.ravel(), columns.ravel())), shape=(len(angles), 2 * len(corners)))


@dataclass(frozen=True, eq=False)
class ShapedBody:
    """The ports are radial forces on the face's nodes, then tangential ones if the seat carries shear, and last two
    free strains for each part: in the plane, and along the axis. `spread` gives all unknowns from the free ones.
    """

    mesh: ShapedSupport
    sheets: Sheets
    ports: Any
    spread: Any
    factor: Any
    motions: Floats
    mean: Floats
    compliance: Floats

    def displacements(self, forces: Floats) -> Floats:
        """Nodal displacements by copy (there is one), node and component."""
        return _solve(self, self.ports @ forces.T).reshape(1, -1, self.sheets.components)

    def readings(self, weights: Any) -> Callable[[Floats], Floats]:
        """A function from the forces, by copy and load pattern, to `weights` · u, by copy and row of `weights`.

        `weights` is a sparse or dense matrix with a column for each unknown u.
        """
        by_pattern = self.ports.T @ _solve(self, sparse.csr_matrix(weights).T.toarray())
        return lambda forces: np.asarray(forces @ by_pattern)

    def transfer(self, first: float, count: int) -> Any:
        """The face's nodal forces per force on a ring's `count` evenly spaced nodes, from the angle `first`."""
        corners = first + 4 * math.pi * np.arange(count // 2) / count
        angles = (corners[:, None] + 2 * math.pi / count * (_POINTS + 1)).ravel()
        weighted = sparse.diags(np.tile(_WEIGHTS, count // 2)) @ interpolation(corners, angles)
        own = np.unwrap(self.sheets.sector.angles[self.mesh.face[::2]])
        return interpolation(own, angles).T @ weighted @ sparse.diags(1 / simpson_shares(count))


def _solve(body: ShapedBody, loads: Floats) -> Floats:
    """A floating housing's loads are first balanced on its rim, whose mean motion is then taken off."""
    moved = body.spread @ body.factor.solve(body.spread.T @ (loads - body.mean.T @ (body.motions.T @ loads)))
    return np.asarray(moved - body.motions @ (body.mean @ moved))


def bond_ties(mesh: ShapedSupport) -> Any:
    """The coating's back follows the housing's bore: each of its nodes' shares of the bore's nodes."""
    angles, shape = mesh.sector.angles, (len(mesh.sector.points),) * 2
    if not (len(mesh.bond) and len(mesh.bore)):
        return sparse.csr_matrix(shape)
    follow = interpolation(np.unwrap(angles[mesh.bore[::2]]), angles[mesh.bond]).tocoo()
    return sparse.csr_matrix((follow.data, (mesh.bond[follow.row], mesh.bore[follow.col])), shape=shape)


def _spread(mesh: ShapedSupport, sheets: Sheets, fixed: Ints) -> Any:
    own = np.ones(len(sheets.sector.points))
    own[mesh.bond] = 0.0
    nodal = sparse.diags(own).tocsr() + bond_ties(mesh)
    free = np.setdiff1d(sheets.dofs(np.flatnonzero(own)), fixed)
    return sparse.kron(nodal, sparse.eye(sheets.components), format="csc")[:, free]


@cached
def shaped_body(specification: ShapedSpecification, plane_strain: bool, shear: bool) -> ShapedBody:
    """Mesh the support, and solve it for each port."""
    mesh = mesh_shaped(specification)
    sheets, points, floating = (
        Sheets(mesh.sector, plane_strain),
        mesh.sector.points,
        bool(specification.housing and specification.housing.floats),
    )
    size = sheets.components * len(points)
    motions: Floats = np.zeros((size, 0))
    mean: Floats = np.zeros((0, size))
    fixed = sheets.dofs(mesh.held)[:, :2].ravel()
    if floating:
        nodal = np.zeros((len(points), sheets.components, 3))
        nodal[:, 0, 0], nodal[:, 1, 1], nodal[:, :2, 2] = 1.0, 1.0, points[:, ::-1] * [-1, 1]
        motions, weighted = nodal.reshape(size, 3), (mesh.rim_shares[:, None, None] * nodal).reshape(size, 3)
        mean = np.asarray(np.linalg.solve(weighted.T @ motions, weighted.T))
        ends = sheets.dofs(mesh.held[[points[mesh.held, 0].argmin(), points[mesh.held, 0].argmax()]])
        fixed = np.r_[ends[0, :2], ends[1, 1]]  # balanced loads leave these unloaded
    spread = _spread(mesh, sheets, fixed)

    outwards = points[mesh.face] / mesh.sector.radii[mesh.face, None]
    places = sheets.dofs(mesh.face)[:, :2].ravel(), np.repeat(np.arange(len(mesh.face)), 2)
    directions = [outwards, outwards[:, ::-1] * [-1, 1]][: 1 + shear]
    on_face = [sparse.csc_matrix((each.ravel(), places), shape=(size, len(mesh.face))) for each in directions]
    swelling = [
        sheets.free_strain_load(mesh.sector.part_of == part, axial).ravel()
        for part in range(len(mesh.sector.parts))
        for axial in (False, True)
    ]
    ports = sparse.hstack([*on_face, sparse.csc_matrix(np.column_stack(swelling))], format="csc")

    compliance = np.empty((ports.shape[1],) * 2)
    body = ShapedBody(
        mesh, sheets, ports, spread, factorise(spread.T @ sheets.stiffness() @ spread), motions, mean, compliance
    )
    for start in range(0, len(compliance), _COLUMNS):
        compliance[:, start : start + _COLUMNS] = ports.T @ _solve(body, ports[:, start : start + _COLUMNS].toarray())
    compliance[:] = (compliance + compliance.T) / 2
    return body
