"""The outer ring on an elastic bed: as a straight beam, and as a closed ring (Hetényi, 1946).

The bed k is per length of beam (N/mm²), and the bending stiffness E J is in N·mm². Several loads run along
the last axis of `loads` and of their places. Neither form has shear strain, so β times the section's depth
must be small.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.ranges import floats, positive

__all__ = ["curvature", "decay", "deflection", "loose_deflection", "ring_deflection", "section_inertia"]

# The closed ring's terms fall as n⁻⁴ beyond n = βR. A sum up to n = 20 + 100 βR leaves out under 10⁻⁶.
_LEAST_HARMONICS = 20
_HARMONICS_PER_DECAY = 100


def section_inertia(strips: Sequence[tuple[float, float, float]]) -> float:
    """The second moment of area of a section that is built of rectangles, about its centroid.

    J = ∫ y² dA − (∫ y dA)² / A, by the parallel-axis theorem.

    Args:
        strips: Each rectangle as (from, to, width) in mm. `from` and `to` are heights above any one line.

    Returns:
        J in mm⁴.

    Example:
        One rectangle has b h³ / 12 = 18 · 4³ / 12 mm⁴.

        >>> from seatfem.formulas import beam
        >>> print(f"{beam.section_inertia([(38.5, 42.5, 18)]):.1f} mm⁴")
        96.0 mm⁴
    """

    def moment(order: int) -> float:
        power = order + 1
        return sum(width * abs(end**power - start**power) / power for start, end, width in strips)

    return float(moment(2) - moment(1) ** 2 / moment(0))


def decay(bed: ArrayLike, bending_stiffness: ArrayLike) -> Floats:
    """The rate at which a deflection dies out along a beam on a bed, β = (k / (4 E J))^(1/4) (Hetényi).

    Args:
        bed: The bed's stiffness k per length of beam, in N/mm².
        bending_stiffness: E J in N·mm².

    Returns:
        β in 1/mm.
    """
    return floats((positive("bed", bed) / (4 * positive("bending_stiffness", bending_stiffness))) ** 0.25)


def _damped_waves(loads: ArrayLike, distances: ArrayLike, beta: Floats, sign: int) -> Floats:
    """Σ P e^(−βx) (cos βx ± sin βx)."""
    phase = beta[..., None] * np.abs(floats(distances))
    waves = np.exp(-phase) * (np.cos(phase) + sign * np.sin(phase))
    return floats((floats(loads) * waves).sum(axis=-1))


def deflection(loads: ArrayLike, distances: ArrayLike, bed: ArrayLike, bending_stiffness: ArrayLike) -> Floats:
    """The deflection of an endless beam on a bed, under point loads (Hetényi).

    y = Σ P e^(−βx) (cos βx + sin βx) / (8 β³ E J), with β from `decay`.

    Args:
        loads: The loads P in N, along the last axis.
        distances: Each load's distance x in mm from the place in question.
        bed: The bed's stiffness k per length of beam, in N/mm².
        bending_stiffness: E J in N·mm².

    Returns:
        The deflection y in mm, positive into the bed.

    Example:
        Here β = (1600 / (4 · 4,000,000))^(1/4) = 0.1/mm. Under the load, y = P β / (2k) = 3200 · 0.1 / 3200 mm.

        >>> from seatfem.formulas import beam
        >>> print(f"{beam.deflection([3200], [0], bed=1600, bending_stiffness=4e6):.4f} mm")
        0.1000 mm
    """
    beta = decay(bed, bending_stiffness)
    return _damped_waves(loads, distances, beta, sign=+1) * beta / (2 * floats(bed))


def curvature(loads: ArrayLike, distances: ArrayLike, bed: ArrayLike, bending_stiffness: ArrayLike) -> Floats:
    """The curvature of an endless beam on a bed, under point loads (Hetényi).

    −y″ = Σ P e^(−βx) (cos βx − sin βx) / (4 β E J), with β from `decay`.

    Args:
        loads: The loads P in N, along the last axis.
        distances: Each load's distance x in mm from the place in question.
        bed: The bed's stiffness k per length of beam, in N/mm².
        bending_stiffness: E J in N·mm².

    Returns:
        The curvature −y″ in 1/mm. It is positive under a single load.
    """
    beta = decay(bed, bending_stiffness)
    return _damped_waves(loads, distances, beta, sign=-1) / (4 * beta * floats(bending_stiffness))


def loose_deflection(load: ArrayLike, length: ArrayLike, bed: ArrayLike, bending_stiffness: ArrayLike) -> Floats:
    """The deflection of a free beam that lies on its bed, under a load at its middle (Hetényi).

    y = (P β / 2k) (cosh λ + cos λ + 2) / (sinh λ + sin λ), where λ is β times the length in contact. The whole beam is
    in contact until λ = π, beyond which the ends lift off.

    Args:
        load: The load P in N.
        length: The beam's whole length in mm.
        bed: The bed's stiffness k per length of beam, in N/mm².
        bending_stiffness: E J in N·mm².

    Returns:
        The deflection y under the load, in mm.
    """
    beta = decay(bed, bending_stiffness)
    span = np.minimum(beta * positive("length", length), math.pi)
    endless = floats(load) * beta / (2 * floats(bed))
    end_factor = (np.cosh(span) + np.cos(span) + 2) / (np.sinh(span) + np.sin(span))
    return floats(endless * end_factor)


def ring_deflection(
    loads: ArrayLike,
    angles: ArrayLike,
    radius: ArrayLike,
    bed: ArrayLike,
    bending_stiffness: ArrayLike,
    hoop_stiffness: ArrayLike,
) -> Floats:
    """The deflection of a thin closed ring on a radial bed that can also pull, as a Fourier series.

    w = Σ P/(πR) [1 / (2 (k + EA/R²)) + Σₙ cos nφ / (k + E J (n² − 1)² / R⁴)].

    Args:
        loads: The outward loads P in N, along the last axis.
        angles: Each load's angle φ in radians from the place in question.
        radius: The radius R of the section's centroid, in mm.
        bed: The bed's stiffness k per length of beam, in N/mm².
        bending_stiffness: E J in N·mm².
        hoop_stiffness: E A in N.

    Returns:
        The outward deflection w in mm.
    """
    r = positive("radius", radius)
    k = floats(bed)
    forces = floats(loads)
    largest_decay = float(np.max(decay(bed, bending_stiffness) * r))
    n = np.arange(1, _LEAST_HARMONICS + math.ceil(_HARMONICS_PER_DECAY * largest_decay))

    uniform = forces.sum(axis=-1) / (2 * (k + positive("hoop_stiffness", hoop_stiffness) / r**2))
    harmonic_loads = (forces[..., None] * np.cos(floats(angles)[..., None] * n)).sum(axis=-2)
    harmonic_stiffness = k[..., None] + (floats(bending_stiffness) / r**4)[..., None] * (n**2 - 1.0) ** 2
    bending = (harmonic_loads / harmonic_stiffness).sum(axis=-1)
    return floats((uniform + bending) / (math.pi * r))
