"""Reduce a cyclic body to a compliance between its ports, from one sector.

A port is a pattern of nodal forces; its displacement is the work-conjugate one. The sector's interior is
eliminated once. Harmonic k of the discrete Fourier transform over the copies then is a small dense
problem on one cut, since u(upper cut) = e^(ikα) R(α) u(lower cut), with α = 2π / count.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from seatfem.arrays import Complexes, Floats, Ints
from seatfem.numerics.circulant import Circulant
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.factorise import factorise


@dataclass(frozen=True, eq=False)
class CyclicBody:
    """A reduced body, with its compliance in mm/N. Forces are given by copy and port, in each copy's axes."""

    sheets: Sheets
    compliance: Circulant
    _edge_dofs: Ints
    _interior_dofs: Ints
    _drivers: Complexes
    _interior: Floats

    def displacements(self, forces: Floats) -> Floats:
        """Nodal displacements by copy, node and component, apart from the body's rigid motion."""
        count, components = len(forces), self.sheets.components
        spectrum = (self._drivers @ np.fft.rfft(forces, axis=0)[..., None])[..., 0]
        drivers = np.fft.irfft(spectrum, count, axis=0)
        nodal = np.zeros((count, components * len(self.sheets.sector.points)))
        nodal[:, self._edge_dofs] = drivers[:, : len(self._edge_dofs)]
        nodal[:, self._interior_dofs] = drivers @ self._interior.T
        return nodal.reshape(count, -1, components)

    def readings(self, weights: Any) -> Callable[[Floats], Floats]:
        """A function from the forces, by copy and load pattern, to `weights` · u, by copy and row of `weights`.

        `weights` is a sparse or dense matrix with a column for each of a sector's unknowns u.
        """
        on_drivers = np.asarray(weights[:, self._interior_dofs] @ self._interior)
        on_drivers[:, : len(self._edge_dofs)] += weights[:, self._edge_dofs] @ np.eye(len(self._edge_dofs))
        by_harmonic = on_drivers @ self._drivers

        def read(forces: Floats) -> Floats:
            spectrum = np.matvec(by_harmonic, np.fft.rfft(forces, axis=0))
            return np.fft.irfft(spectrum, len(forces), axis=0)

        return read


def reduce_body(sheets: Sheets, ports: Floats, fixed: Ints, carrier: Floats | None) -> CyclicBody:
    """Reduce a body whose `ports` are the columns of a force matrix, with the unknowns `fixed` held at 0.

    A free body gives `carrier`, nodal weights: their mean translation and rotation are held at 0, so any
    net force on the ports is returned in proportion to them.
    """
    sector, count = sheets.sector, ports.shape[1]
    if carrier is not None:
        ports = np.hstack([ports, _carrier_ports(sheets, carrier)])
    edge = sheets.dofs(np.concatenate([sector.cut(-1), sector.cut(+1), sector.centre])).ravel()
    moving = ~np.isin(edge, fixed)
    edge = edge[moving]
    interior = np.setdiff1d(np.arange(len(ports)), np.concatenate([edge, fixed]))

    stiffness = sheets.stiffness()
    coupling = stiffness[interior][:, edge]
    # Interior displacements under a unit motion of each edge unknown, then under each port's force.
    response = factorise(stiffness[interior][:, interior]).solve(
        np.asfortranarray(np.hstack([-coupling.toarray(), ports[interior]]))
    )
    by_edge, by_port = np.hsplit(response, [len(edge)])
    edge_stiffness = stiffness[edge][:, edge].toarray() + coupling.T @ by_edge
    edge_load = ports[edge] - coupling.T @ by_port
    held_compliance = ports[interior].T @ by_port

    harmonics, drivers = [], []
    for harmonic in range(sector.count // 2 + 1):
        spread, rigid = _edge_map(sheets, harmonic)
        spread = spread[moving][:, ~spread[~moving].any(axis=0)]
        reactions = np.zeros((ports.shape[1], 0 if carrier is None else rigid.shape[1]), dtype=complex)
        if carrier is not None:
            reactions[count:] = rigid
        load = spread.conj().T @ edge_load
        on_edge, on_carrier = load @ reactions, reactions.conj().T @ held_compliance
        matrix = np.block(
            [
                [spread.conj().T @ edge_stiffness @ spread, -on_edge],
                [on_edge.conj().T, on_carrier @ reactions],
            ]
        )
        solution = np.linalg.solve(matrix, np.vstack([load, -on_carrier])[:, :count])
        motion, reaction = np.vsplit(solution, [spread.shape[1]])
        forces = np.eye(ports.shape[1], count) + reactions @ reaction
        moved = held_compliance[:, :count] + on_carrier.conj().T @ reaction + load.conj().T @ motion
        # Rounding leaves a slender ring's compliance slightly unsymmetric, which Cholesky would not see.
        harmonics.append((moved[:count] + moved[:count].conj().T) / 2)
        drivers.append(np.vstack([spread @ motion, forces]))
    compliance = Circulant(np.fft.irfft(harmonics, sector.count, axis=0))
    return CyclicBody(sheets, compliance, edge, interior, np.array(drivers), response)


def _carrier_ports(sheets: Sheets, weights: Floats) -> Floats:
    """Three ports: the weighted translations along x and y, and the weighted rotation."""
    points = sheets.sector.points / sheets.sector.radii.max()
    ports = np.zeros((len(points), sheets.components, 3))
    ports[:, 0, 0] = ports[:, 1, 1] = weights
    ports[:, 0, 2], ports[:, 1, 2] = -weights * points[:, 1], weights * points[:, 0]
    return ports.reshape(-1, 3)


def _edge_map(sheets: Sheets, harmonic: int) -> tuple[Complexes, Complexes]:
    """The map from a harmonic's unknowns to (lower cut, upper cut, centre), and its rigid motions.

    A (vector, scalar) that all copies share must equal its own image. This leaves the scalar to harmonic 0
    and the vector to harmonic 1, both for the centre node and for the rigid motions (x, y, rotation).
    """
    sector, components = sheets.sector, sheets.components
    image = np.eye(3, dtype=complex)
    image[:2, :2] = sector.turns[1]
    image *= np.exp(2j * math.pi * harmonic / sector.count)
    on_cut = np.kron(np.eye(len(sector.cut(-1))), image[:components, :components])
    size = len(on_cut)
    centre = _unchanged_by(image[:components, :components]) if len(sector.centre) else np.zeros((0, 0))
    spread = np.zeros((2 * size + centre.shape[0], size + centre.shape[1]), dtype=complex)
    spread[:size, :size], spread[size : 2 * size, :size], spread[2 * size :, size:] = (
        np.eye(size),
        on_cut,
        centre,
    )
    return spread, _unchanged_by(image)


def _unchanged_by(image: Complexes) -> Complexes:
    _, values, vectors = np.linalg.svd(image - np.eye(len(image)))
    return np.asarray(vectors[values < 1e-9].conj().T)
