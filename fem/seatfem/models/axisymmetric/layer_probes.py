"""Probes of a solid coating's stress, so that a solve can report it without recovering the whole field."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats, Ints, Mask
from seatfem.numerics.harmonic import DIRECT, moduli, strain_operators, triangle_dofs
from seatfem.numerics.section import Section

# The middles of a triangle's sides 01, 12 and 20.
_MIDDLES = np.array([[0.5, 0.0], [0.5, 0.5], [0.0, 0.5]])


@dataclass(frozen=True, eq=False)
class LayerResponse:
    """Strain and stress by harmonic, probe, component and port; and those per free strain of housing and coating.

    The first component is the radial strain, less the free one, and the other six are the stress.
    """

    by_port: Floats
    by_free_strain: Floats
    at_bond: Mask


@dataclass(frozen=True, eq=False)
class Probes:
    """By probe: its unknowns, the operators that read its seven components, and their values per free strain."""

    dofs: Ints
    constant: Floats
    by_harmonic: Floats
    free: Floats
    at_bond: Mask

    def read(self, harmonic: float, moved: Floats) -> Floats:
        """By probe, component and column of the displacements."""
        return np.asarray((self.constant + harmonic * self.by_harmonic) @ moved[self.dofs])

    def layer(self, by_port: Floats, swollen: Floats) -> LayerResponse:
        """From the readings of every harmonic, and the displacements under the two free strains."""
        by_free_strain = self.read(0, swollen)
        by_free_strain[..., 1] -= self.free
        return LayerResponse(by_port, by_free_strain, self.at_bond)


def place_probes(
    section: Section,
    radius: float,
    metal_bore: tuple[tuple[float, ...], tuple[float, ...]],
    bands: Sequence[Sequence[float]],
) -> Probes:
    """They keep half a thickness from the free edges, where the elastic stress has no finite peak."""
    layer, nodes = section.only("coating")
    r, z = np.moveaxis(layer.points[layer.triangles[:, 3:]], -1, 0)
    metal = np.interp(z, *metal_bore)
    room = np.abs(z[..., None] - [edge for band in bands for edge in (band[0], band[-1])]).min(axis=-1)
    kept = room >= np.minimum((metal - radius) / 2, room.max() / 2) * (1 - 1e-9)
    strains, triangle = strain_operators(layer, _MIDDLES), np.nonzero(kept)[0]
    dofs = (3 * nodes[:, None] + np.arange(3)).ravel()[triangle_dofs(layer)[triangle]]
    reading = np.concatenate([np.broadcast_to(np.eye(6)[:1], (len(triangle), 1, 6)), moduli(layer)[triangle]], axis=1)
    constant, by_harmonic = reading @ strains.constant[kept], reading @ strains.by_harmonic[kept]
    return Probes(dofs, constant, by_harmonic, reading @ DIRECT, np.abs(r - metal)[kept] < 1e-7 * radius)
