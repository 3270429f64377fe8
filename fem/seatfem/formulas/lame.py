"""Lamé's thick rings in plane stress, alone and stacked.

A ring of radii a < b under pressures pa and pb moves by
u(r) = [(1 − ν)(a² pa − b² pb) r + (1 + ν) a² b² (pa − pb) / r] / (E (b² − a²)) + e r, with a free strain e.
For plane strain, pass `Elastic.in_plane_strain()`. Loads are per length of circumference, in N/mm, so that
rings of different widths can be stacked.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.errors import InputError
from seatfem.formulas.material import Elastic
from seatfem.formulas.ranges import floats, within

__all__ = ["Ring", "fit_load", "stack_travels"]

# Stands in for r = 0 at the centre of a solid disc, where B is 0 and so B / r² is too.
_LEAST_RADIUS = 1e-100


@dataclass(frozen=True)
class Ring:
    """One of Lamé's thick rings, in plane stress.

    Attributes:
        inner: The bore's radius a in mm. It is 0 for a solid disc.
        outer: The rim's radius b in mm.
        width: The width along the axis, in mm.
        material: The ring's material.
        swelling: The free thermal strain e = α ΔT, which is dimensionless.

    Example:
        Under 30 MPa inside, the hoop stress at the bore is p (b² + a²) / (b² − a²) = 30 · 500 / 300 MPa.

        >>> from seatfem.formulas import lame
        >>> from seatfem.formulas.material import STEEL
        >>> ring = lame.Ring(inner=10, outer=20, width=1, material=STEEL)
        >>> radial, hoop = ring.stresses(10, inside=30, outside=0)
        >>> print(f"{radial:.1f} MPa, {hoop:.1f} MPa")
        -30.0 MPa, 50.0 MPa
    """

    inner: float
    outer: float
    width: float
    material: Elastic
    swelling: float = 0.0

    def __post_init__(self) -> None:
        if not (0 <= self.inner < self.outer and self.width > 0):
            raise InputError(
                f"a ring needs 0 <= inner < outer and a width above 0, "
                f"not {self.inner:g}, {self.outer:g} and {self.width:g}"
            )

    def _constants(self, inside: Floats, outside: Floats) -> tuple[Floats, Floats]:
        """Lamé's constants A and B, in σ = A ∓ B / r²."""
        a_squared = self.inner**2
        b_squared = self.outer**2
        denominator = self.width * (b_squared - a_squared)
        uniform = (a_squared * inside - b_squared * outside) / denominator
        decaying = a_squared * b_squared * (inside - outside) / denominator
        return uniform, decaying

    def travel(self, radius: ArrayLike, inside: ArrayLike, outside: ArrayLike) -> Floats:
        """Lamé's radial displacement, u = [(1 − ν) A r + (1 + ν) B / r] / E + e r, with A and B as in `stresses`.

        Args:
            radius: The radius r in mm, within the ring.
            inside: The load that presses on the bore, in N per mm of circumference: the pressure times the width.
            outside: The load that presses on the rim, in N/mm likewise.

        Returns:
            The displacement in mm, positive outwards.
        """
        r = within("radius", radius, self.inner, self.outer, "mm")
        nu = self.material.poisson
        uniform, decaying = self._constants(floats(inside), floats(outside))
        elastic = ((1 - nu) * uniform * r + (1 + nu) * decaying / np.maximum(r, _LEAST_RADIUS)) / self.material.modulus
        return floats(elastic + self.swelling * r)

    def stresses(self, radius: ArrayLike, inside: ArrayLike, outside: ArrayLike) -> tuple[Floats, Floats]:
        """Lamé's stresses, σr = A − B / r² and σθ = A + B / r².

        A = (a² pa − b² pb) / (b² − a²) and B = a² b² (pa − pb) / (b² − a²), for the pressures pa and pb.

        Args:
            radius: The radius r in mm, within the ring.
            inside: The load that presses on the bore, in N per mm of circumference: pa times the width.
            outside: The load that presses on the rim, in N/mm likewise.

        Returns:
            The radial stress and the hoop stress in MPa, with tension positive.
        """
        r = np.maximum(within("radius", radius, self.inner, self.outer, "mm"), _LEAST_RADIUS)
        uniform, decaying = self._constants(floats(inside), floats(outside))
        return uniform - decaying / r**2, uniform + decaying / r**2


def _compliances(ring: Ring, radius: float) -> tuple[float, float]:
    """The displacement at a radius under a unit load on the bore, and under one on the rim."""
    a_squared = ring.inner**2
    b_squared = ring.outer**2
    nu = ring.material.poisson
    decaying = (1 + nu) * a_squared * b_squared / radius if a_squared else 0.0
    denominator = ring.material.modulus * ring.width * (b_squared - a_squared)
    by_inside = ((1 - nu) * a_squared * radius + decaying) / denominator
    by_outside = -((1 - nu) * b_squared * radius + decaying) / denominator
    return by_inside, by_outside


def stack_travels(rings: Sequence[Ring], inside: ArrayLike, outside: ArrayLike | None) -> Floats:
    """The radial displacements of Lamé's rings, joined one around another.

    The load at each joint is the one at which the rim of one ring and the bore of the next move alike.

    Args:
        rings: The rings, listed from the inside.
        inside: The load that presses on the innermost bore, in N per mm of circumference.
        outside: The load that presses on the outermost rim, in N/mm likewise. None holds that rim fixed.

    Returns:
        The outward displacements in mm of the bore, each joint and the rim, along the first axis.
    """
    count = len(rings)
    # The unknowns are the load on each circle, from the bore to the rim, and last a 1 that carries the thermal growth.
    bore_load = 0
    rim_load = count
    thermal = count + 1
    # Each row gives the displacement of one ring's bore, or of its rim, from the unknowns.
    bores = np.zeros((count, count + 2))
    rims = np.zeros((count, count + 2))
    for index, ring in enumerate(rings):
        for rows, radius in ((bores, ring.inner), (rims, ring.outer)):
            rows[index, index : index + 2] = _compliances(ring, radius)
            rows[index, thermal] = ring.swelling * radius

    unit = np.eye(count + 2)
    joints_stay_closed = rims[:-1] - bores[1:]
    rim_condition = rims[-1] if outside is None else unit[rim_load]
    equations = np.vstack([unit[bore_load], joints_stay_closed, rim_condition, unit[thermal]])
    unknowns_by_cause = np.linalg.solve(equations, unit[:, [bore_load, rim_load, thermal]])
    travels_by_cause = np.vstack([bores, rims[-1]]) @ unknowns_by_cause

    causes = np.array(np.broadcast_arrays(floats(inside), floats(0.0 if outside is None else outside), 1.0))
    travels = travels_by_cause @ causes.reshape(len(causes), -1)
    return floats(travels.reshape(count + 1, *causes.shape[1:]))


def fit_load(interference: ArrayLike, inner: Sequence[Ring], bore_compliance: ArrayLike) -> Floats:
    """The load of an interference fit between Lamé's rings and an elastic bore.

    q = (N/2 + u0)₊ / (c_bore + c_rings), where u0 is the thermal growth of the rings' rim, and c_rings is their
    compliance there.

    Args:
        interference: The diametral interference N in mm. A negative one is a gap.
        inner: The rings that are pressed in, listed from the inside.
        bore_compliance: The bore's radial displacement per load, c_bore, in mm per N/mm.

    Returns:
        The load q in N per mm of circumference, which is the pressure times the width. It is 0 for a loose fit.

    Example:
        A solid shaft in a hub of the same steel has p = E N (b² − a²) / (4 a b²), which here is
        210,000 · 0.02 · 1200 / (80 · 1600) = 39.4 MPa.

        >>> from seatfem.formulas import lame
        >>> from seatfem.formulas.material import STEEL
        >>> shaft = lame.Ring(inner=0, outer=20, width=1, material=STEEL)
        >>> hub = lame.Ring(inner=20, outer=40, width=1, material=STEEL)
        >>> load = lame.fit_load(0.02, [shaft], bore_compliance=hub.travel(20, inside=1, outside=0))
        >>> print(f"{load:.1f} N/mm")
        39.4 N/mm
    """
    thermal_growth, under_unit_load = stack_travels(inner, inside=0, outside=[0, 1])[-1]
    overlap = np.maximum(floats(interference) / 2 + thermal_growth, 0.0)
    ring_compliance = thermal_growth - under_unit_load
    return floats(overlap / (floats(bore_compliance) + ring_compliance))
