"""The pressure along a roller, with the peaks at its ends that independent slices do not see.

Each strip presses two half-spaces with a semi-elliptical load across its width, which is Hertz's for its own
load (after de Mul, Kalker and Fredriksson, 1986). A real roller's end face softens its edge somewhat.
"""

import math

import numpy as np

from seatfem.arrays import Floats
from seatfem.errors import SolveError
from seatfem.formulas.hertz import line_contact
from seatfem.formulas.material import Elastic
from seatfem.formulas.ranges import floats

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(12)
# Across half the width, y = b sin(π t² / 2) gathers the points at the logarithmic peak in the middle.
_PHASES = math.pi / 2 * ((_POINTS + 1) / 2) ** 2
_SHARES = np.cos(_PHASES) ** 2 * (_POINTS + 1) * _WEIGHTS

# A strip without load keeps the width that this share of the mean load would give it, so that it can close again.
_LEAST_LOAD_SHARE = 1e-3
# The widths have settled once no strip's load changes by this share of the largest.
_LOAD_TOLERANCE = 1e-4
# An open strip closes once it overlaps by this share of the approach. The margin keeps it from opening and closing.
_CLOSING_MARGIN = 1e-3
_MOST_STEPS = 200


def _compliance(strip_length: float, half_widths: Floats, material: Elastic) -> Floats:
    """The approach of both bodies at each strip's middle (rows), per load per length on each strip (columns)."""
    count = len(half_widths)
    strips = np.arange(count)
    edges = (np.arange(count + 1) - 0.5) * strip_length
    potential = np.arcsinh(edges[:, None, None] / (half_widths[:, None] * np.sin(_PHASES))) @ _SHARES
    by_distance = np.diff(potential, axis=0)
    distances = np.abs(strips[:, None] - strips)
    return floats(by_distance[distances, strips] * 2 * material.contact_compliance / math.pi)


def strip_pressures(load: float, length: float, gaps: Floats, radii: tuple[float, float], material: Elastic) -> Floats:
    """The peak pressure of each of a roller's equal strips.

    Each closed strip has Σ C q + gap = δ, and the strips' loads add up to the roller's. The compliance C depends on the
    strips' widths, so the widths and the set of closed strips are iterated together.

    Args:
        load: The roller's load in N.
        length: The roller's length in mm.
        gaps: Each strip's gap before loading, in mm.
        radii: The radii of the roller and the raceway in mm. A concave one is negative.
        material: The material of both bodies.

    Returns:
        The pressures in MPa.
    """
    count = len(gaps)
    strip_length = length / count
    materials = (material, material)
    mean_load = load / length
    per_length = np.full(count, mean_load)
    closed = np.ones(count, dtype=bool)
    right_sides = np.column_stack([np.ones(count), gaps])
    for _ in range(_MOST_STEPS):
        half_widths = line_contact(np.maximum(per_length, _LEAST_LOAD_SHARE * mean_load), radii, materials).half_width
        compliance = _compliance(strip_length, half_widths, material)
        per_approach, lost_to_gaps = np.linalg.solve(compliance[np.ix_(closed, closed)], right_sides[closed]).T
        approach = (load / strip_length + lost_to_gaps.sum()) / per_approach.sum()

        previous = per_length
        per_length = np.zeros(count)
        per_length[closed] = approach * per_approach - lost_to_gaps
        settled = np.abs(per_length - previous).max() < _LOAD_TOLERANCE * per_length.max()

        overlaps = compliance @ per_length + gaps < approach - _CLOSING_MARGIN * (approach - gaps.min())
        next_closed = np.where(closed, per_length > 0, overlaps)
        if settled and np.array_equal(closed, next_closed):
            return line_contact(per_length, radii, materials).pressure
        closed = next_closed
    raise SolveError("the pressure along the roller did not converge")
