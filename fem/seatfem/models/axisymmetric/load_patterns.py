"""The ports of the axisymmetric bodies: patterns of nodal forces, by unknown and column, for one newton."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

from seatfem.arrays import Floats, Ints
from seatfem.bearings.raceway import Raceway
from seatfem.numerics.section import Section, along

_SAMPLES = 80


@dataclass(frozen=True, eq=False)
class Hats:
    """A pressure that is linear between nodes along z. `weights` spreads each node's force over `places`."""

    nodes: Floats
    widths: Floats
    places: Floats
    weights: Floats

    @property
    def centres(self) -> Floats:
        return self.places @ self.weights


def hats(bands: Sequence[Sequence[float]]) -> Hats:
    """For nodes in separate bands."""
    points, shares = legendre.leggauss(6)
    nodes, rising = np.concatenate(bands), (points + 1) / 2
    spans = [
        (first, *ends)
        for start, band in zip(np.cumsum([0, *map(len, bands)]), bands, strict=False)
        for first, ends in enumerate(pairwise(band), start)
    ]
    weights = np.zeros((len(spans), len(points), len(nodes)))
    for row, (first, start, end) in enumerate(spans):
        weights[row, :, first : first + 2] = (shares * (end - start) / 2 * np.array([1 - rising, rising])).T
    places = np.concatenate([start + rising * (end - start) for _, start, end in spans])
    widths = weights.sum(axis=(0, 1))
    return Hats(nodes, widths, places, weights.reshape(len(places), -1) / widths)


def fit_ports(section: Section, sides: Ints, pressure: Hats, components: int = 1) -> Floats:
    """Each node of a pressure as an outward force; with three components, then along θ and along z too."""
    shares = section.shares(sides, pressure.places) @ pressure.weights
    return np.hstack([along(shares, component) for component in range(components)])


def face_port(section: Section, raceway: Raceway, side: int) -> tuple[Floats, float]:
    """An even push on the outer ring's face at the side ±z, behind the raceway, and its mean radius."""
    face = np.abs(section.points[:, 1]).max()
    sides, radii = section.sides(lambda _, z: z - side * face), section.points[:, 0]
    sides = np.where(radii[sides[:, :1]] < radii[sides[:, 2:]], sides, sides[:, ::-1])
    sides = sides[np.argsort(radii[sides[:, 1]])]
    places = np.linspace(min(raceway.radius, radii[sides].max()), radii[sides].max(), _SAMPLES)
    return -side * along(section.shares(sides, places, radii).mean(axis=1), 2), float(places.mean())
