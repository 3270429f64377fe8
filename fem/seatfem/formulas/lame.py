"""Lamé's thick rings in plane stress, alone and stacked.

A ring of radii a < b under pressures pa and pb moves by
u(r) = [(1 − ν)(a² pa − b² pb) r + (1 + ν) a² b² (pa − pb) / r] / (E (b² − a²)).
For plane strain, pass `Elastic.in_plane_strain()`. Loads are per length of circumference, in N/mm, so that
rings of different widths can be stacked.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats
from seatfem.formulas.material import Elastic


@dataclass(frozen=True)
class Ring:
    """Radii and width in mm. An inner radius of 0 is a solid disc."""

    inner: float
    outer: float
    width: float
    material: Elastic

    def travel(self, radius: float, inside: float, outside: float) -> float:
        """Radial displacement in mm, under loads that press on the bore and on the rim."""
        a2, b2, nu = self.inner**2, self.outer**2, self.material.poisson
        spread = (1 - nu) * (a2 * inside - b2 * outside) * radius
        spread += (1 + nu) * a2 * b2 * (inside - outside) / radius if a2 else 0.0
        return spread / (self.material.modulus * self.width * (b2 - a2))


def stack_travels(rings: Sequence[Ring], inside: float, outside: float | None) -> Floats:
    """Radial displacement in mm of the bore, each joint and the rim of joined rings, listed from the inside.

    `inside` and `outside` press on the stack; an `outside` of None is a fixed rim.
    """
    count = len(rings)
    # Travel of each ring's bore and rim, per unit load on each circle.
    bores, rims = np.zeros((2, count, count + 1))
    for index, ring in enumerate(rings):
        bores[index, index : index + 2] = ring.travel(ring.inner, 1, 0), ring.travel(ring.inner, 0, 1)
        rims[index, index : index + 2] = ring.travel(ring.outer, 1, 0), ring.travel(ring.outer, 0, 1)
    first, *_, last = np.eye(count + 1)
    equations = np.vstack([first, rims[:-1] - bores[1:], rims[-1] if outside is None else last])
    loads = np.linalg.solve(equations, inside * first + (outside or 0.0) * last)
    return np.append(bores @ loads, rims[-1] @ loads)


def fit_load(interference: float, inner: Sequence[Ring], bore_compliance: float) -> float:
    """Load on rings pressed by a diametral interference into a bore of that give (mm per N/mm)."""
    return float(max(interference, 0.0) / 2 / (bore_compliance - stack_travels(inner, 0, 1)[-1]))
