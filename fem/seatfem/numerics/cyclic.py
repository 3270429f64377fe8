"""Reduce a cyclic body to a compliance between its load patterns, from one sector.

The sector is condensed once onto its edge (the two cuts and the centre) and its load patterns. Harmonic k of the
discrete Fourier transform over the copies then is a small dense problem on one cut, since

    u(upper cut) = e^(ikα) R(α) u(lower cut),

where R(α) turns a vector by the sector's angle α = 2π / count (Thomas, 1979).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg, sparse

from seatfem.arrays import Complexes, Floats, Ints, Mask
from seatfem.numerics.circulant import Circulant
from seatfem.numerics.condensation import Interior, condense
from seatfem.numerics.dissection import dissect
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.sector import Sector

# A singular value of (image − identity) is 0 but for rounding, or at least 2 sin(π / count).
_UNCHANGED = 1e-9


@dataclass(frozen=True, eq=False)
class CyclicBody:
    """A reduced body, with its compliance in mm/N. Forces are given by copy and load pattern, in each copy's axes.

    `drivers` holds the drivers of the sector's `interior` per unit force, by harmonic, driver and load pattern.
    """

    sheets: Sheets
    compliance: Circulant
    interior: Interior
    drivers: Complexes

    def displacements(self, forces: Floats) -> Floats:
        """Nodal displacements in mm by copy, node and component, apart from the body's rigid motion."""
        nodal = self.interior.displacements(_by_copy(self.drivers, forces))
        return nodal.reshape(len(forces), -1, self.sheets.components)

    def readings(self, weights: Any) -> Callable[[Floats], Floats]:
        """A function from the forces, by copy and load pattern, to `weights` · u, by copy and row of `weights`.

        `weights` is a sparse or dense matrix with a column for each of a sector's unknowns u.
        """
        by_harmonic = self.interior.readings(weights) @ self.drivers
        return lambda forces: _by_copy(by_harmonic, forces)


def _by_copy(by_harmonic: Complexes, forces: Floats) -> Floats:
    """Apply a linear map, given as a matrix for each harmonic, to forces by copy and load pattern."""
    spectrum = np.matvec(by_harmonic, np.fft.rfft(forces, axis=0))
    return np.fft.irfft(spectrum, len(forces), axis=0)


def reduce_body(
    sheets: Sheets, patterns: Any, *, fixed: Ints | None = None, carrier: Floats | None = None
) -> CyclicBody:
    """Reduce a body whose load `patterns` are the columns of a sparse matrix, with the unknowns `fixed` held at 0.

    A free body gives `carrier`, nodal weights: their mean translation and rotation are held at 0, so any
    net force on the patterns is returned in proportion to them.
    """
    sector = sheets.sector
    pattern_count = patterns.shape[1]
    if carrier is not None:
        patterns = sparse.hstack([_carrier_patterns(sheets, carrier), patterns])

    is_free = np.ones(sheets.unknown_count, dtype=bool)
    if fixed is not None:
        is_free[fixed] = False
    edge = sheets.dofs(np.concatenate([sector.cut(-1), sector.cut(+1), sector.centre])).ravel()
    inside = np.setdiff1d(np.flatnonzero(is_free), edge, assume_unique=True)
    substructures = dissect(sector.corners, sheets.incidence(), inside)
    condensed, interior = condense(sheets.stiffness(), patterns, substructures, kept=edge[is_free[edge]])

    compliances = []
    drivers = []
    for harmonic in range(sector.count // 2 + 1):
        image = _image(sector, harmonic)
        maps = [_edge_map(sheets, image, is_free[edge])]
        if carrier is not None:
            maps.append(_unchanged_by(image))
        admitted = sparse.csr_matrix(linalg.block_diag(*maps))
        compliance, per_force = _solve_harmonic(condensed, admitted, pattern_count)
        compliances.append(compliance)
        drivers.append(per_force)
    return CyclicBody(
        sheets=sheets,
        compliance=Circulant(np.fft.irfft(compliances, sector.count, axis=0)),
        interior=interior,
        drivers=np.array(drivers),
    )


def _solve_harmonic(condensed: Floats, admitted: Any, pattern_count: int) -> tuple[Complexes, Complexes]:
    """One harmonic's compliance, and its drivers per unit force on each load pattern.

    The drivers are the forces p and the unknown ones x: the edge's motion, and the carrier's forces if there is one.
    The harmonic admits x = T y. The copies balance each other on the cuts, and the carrier stays in place, if

        Tᴴ A_xx T y = −Tᴴ A_xp p,    and then the deflections are    d = −A_px T y − A_pp p.
    """
    unknown = slice(0, -pattern_count)
    forces = slice(-pattern_count, None)
    adjoint = admitted.conj().T
    matrix = adjoint @ condensed[unknown, unknown] @ admitted
    loads = -(adjoint @ condensed[unknown, forces])
    solution = np.linalg.solve(matrix, loads)
    compliance = loads.conj().T @ solution - condensed[forces, forces]
    # Rounding leaves a slender ring's compliance slightly unsymmetric, which Cholesky would not see.
    compliance = (compliance + compliance.conj().T) / 2
    return compliance, np.vstack([admitted @ solution, np.eye(pattern_count)])


def _carrier_patterns(sheets: Sheets, weights: Floats) -> Any:
    """Three load patterns: the weighted translations along x and y, and the weighted rotation."""
    motions = sheets.rigid_motions(turn=1 / sheets.sector.radii.max())
    return sparse.csr_matrix(np.repeat(weights, sheets.components)[:, None] * motions)


def _image(sector: Sector, harmonic: int) -> Complexes:
    """e^(ikα) R(α), which takes a (vector, scalar) from one copy to the next.

    One that all copies share must equal its own image. This leaves the scalar to harmonic 0 and the vector to
    harmonic 1, both for the centre node's (ux, uy, w) and for the rigid motions (x, y, rotation).
    """
    turn = np.eye(3)
    turn[:2, :2] = sector.turns[1]
    return np.asarray(np.exp(2j * math.pi * harmonic / sector.count) * turn)


def _edge_map(sheets: Sheets, image: Complexes, is_free: Mask) -> Complexes:
    """The map from a harmonic's unknowns to the free ones of (lower cut, upper cut, centre)."""
    node_image = image[: sheets.components, : sheets.components]
    upper_cut = np.kron(np.eye(len(sheets.sector.cut(-1))), node_image)
    lower_cut = np.eye(len(upper_cut))
    to_edge = np.vstack([lower_cut, upper_cut])
    if len(sheets.sector.centre):
        to_edge = linalg.block_diag(to_edge, _unchanged_by(node_image))
    moves_fixed = to_edge[~is_free].any(axis=0)
    return np.asarray(to_edge[is_free][:, ~moves_fixed])


def _unchanged_by(image: Complexes) -> Complexes:
    """Orthonormal columns that span the vectors which equal their image."""
    _, values, vectors = np.linalg.svd(image - np.eye(len(image)))
    return np.asarray(vectors[values < _UNCHANGED].conj().T)
