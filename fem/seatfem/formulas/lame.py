"""Lamé's thick rings in plane stress, alone and stacked.

A ring of radii a < b under pressures pa and pb moves by
u(r) = [(1 − ν)(a² pa − b² pb) r + (1 + ν) a² b² (pa − pb) / r] / (E (b² − a²)).
For plane strain, pass `Elastic.in_plane_strain()`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from seatfem.formulas.material import Elastic


@dataclass(frozen=True)
class Ring:
    """Radii and width in mm. An inner radius of 0 is a solid disc."""

    inner: float
    outer: float
    width: float
    material: Elastic

    def travel(self, radius: float, inside: float, outside: float) -> float:
        """Radial displacement in mm, under a pressing load per length of each circle, in N/mm."""
        a2, b2, nu = self.inner**2, self.outer**2, self.material.poisson
        spread = (1 - nu) * (a2 * inside - b2 * outside) * radius
        spread += (1 + nu) * a2 * b2 * (inside - outside) / radius if a2 else 0.0
        return spread / (self.material.modulus * self.width * (b2 - a2))


def bore_compliance(rings: Sequence[Ring], rim_compliance: float) -> float:
    """Outward travel of the innermost bore per unit load (mm per N/mm), for rings listed from the inside.

    The last rim rests on `rim_compliance`: 0 if it is fixed, `math.inf` if it is free.
    """
    compliance = rim_compliance
    for ring in reversed(rings):
        passed_on = 0.0
        if math.isfinite(compliance):
            passed_on = ring.travel(ring.outer, 1, 0) / (compliance - ring.travel(ring.outer, 0, 1))
        compliance = ring.travel(ring.inner, 1, passed_on)
    return compliance


def fit_load(interference: float, inner: Ring, outer_compliance: float) -> float:
    """Load in N/mm on a ring pressed with a diametral interference into a bore; 0 for a gap."""
    return max(interference, 0.0) / 2 / (outer_compliance - inner.travel(inner.outer, 0, 1))
