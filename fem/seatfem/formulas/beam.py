"""The outer ring as an endless straight beam on an elastic bed (Mironenko 2017, (2.4) and (2.5))."""

from collections.abc import Sequence

import numpy as np

from seatfem.arrays import Floats


def section_inertia(strips: Sequence[tuple[float, float, float]]) -> float:
    """Second moment in mm⁴ about the centroid, of rectangles given as (from, to, width) in mm."""
    area, first, second = (
        sum(width * abs(end**power - start**power) / power for start, end, width in strips)
        for power in (1, 2, 3)
    )
    return float(second - first**2 / area)


def deflection(loads: Floats, distances: Floats, bed: float, bending_stiffness: float) -> float:
    """y = Σ P e^(−βx) (cos βx + sin βx) / (8 β³ E J), with β = (k / (4 E J))^(1/4), in mm.

    Loads P (N) act at distances x (mm). The bed k is per length of beam (N/mm²), and E J is in N·mm².
    """
    beta = (bed / (4 * bending_stiffness)) ** 0.25
    phase = beta * np.abs(distances)
    influence = np.exp(-phase) * (np.cos(phase) + np.sin(phase))
    return float(loads @ influence / (8 * beta**3 * bending_stiffness))
