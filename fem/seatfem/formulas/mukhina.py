"""E. V. Mukhina, dissertation abstract on the static capacity of thrust-radial ball bearings, Ulyanovsk, 2020.

Rings are rigid, and the contact angle β, in degrees from the radial plane, does not change under load. Numbers in
brackets are those of her formulas. A ball at the angle φ carries a load in proportion to (1 + c cos φ)^(3/2).
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.grooves import USUAL_INNER_GROOVE
from seatfem.formulas.ranges import floats, positive, within

__all__ = [
    "ball_count_range_as_published",
    "ball_count_range_corrected",
    "ball_loads",
    "diameter_difference",
    "load_factors",
    "size_groups",
    "whole_zone_angle_as_published",
    "whole_zone_angle_corrected",
]

# So many halvings narrow an interval to the rounding of a float.
_BISECTIONS = 60
# A ratio that is whole but for rounding must not gain a group.
_ROUNDING = 1e-9


def _cosines(balls: int) -> Floats:
    return floats(np.cos(2 * math.pi * np.arange(int(within("balls", balls, 4))) / balls))


def _relative_loads(unevenness: ArrayLike, cosines: Floats) -> Floats:
    """Each ball's load over the peak, with the unevenness c/(1 + c). Above a half, some balls are unloaded."""
    return floats(np.maximum(1 - floats(unevenness)[..., None] * (1 - cosines), 0) ** 1.5)


def load_factors(c: ArrayLike, balls: int = 40) -> tuple[Floats, Floats]:
    """Mukhina's (2), (3) and table 1: the factors of the peak ball load, Qmax = R mr / (z cos β) = A ma / (z sin β).

    mr = z / Σ (Q/Qmax) cos φ and ma = z / Σ (Q/Qmax), with Q/Qmax = [(1 + c cos φ)/(1 + c)]₊^(3/2).

    Args:
        c: The dimensionless unevenness of the ball loads. At 1, the ball opposite the radial load just loses its load.
        balls: The number of balls z.

    Returns:
        The dimensionless factors mr and ma.

    Example:
        At c = 1 they are the reciprocals of Harris's load integrals for ε = 1, which are 0.2546 and 0.4244.

        >>> from seatfem.formulas import mukhina
        >>> print("{:.2f} {:.2f}".format(*mukhina.load_factors(1)))
        3.93 2.36
    """
    amplitude = positive("c", c)
    cosines = _cosines(balls)
    relative = _relative_loads(amplitude / (1 + amplitude), cosines)
    return floats(balls / (relative @ cosines)), floats(balls / relative.sum(axis=-1))


def ball_loads(axial: ArrayLike, radial: ArrayLike, angle: ArrayLike, balls: int) -> Floats:
    """Each ball's load by Mukhina's (1) to (4), solved for c and extended to bearings with unloaded balls.

    The loads Q ∝ (1 + c cos φ)₊^(3/2) satisfy Σ Q sin β = A and Σ Q cos β cos φ = R. So R tan β / A must be below 1.

    Args:
        axial: The axial load A in N.
        radial: The radial load R in N.
        angle: The contact angle β in degrees from the radial plane.
        balls: The number of balls z.

    Returns:
        The loads in N, along the last axis. The first ball lies on the radial load's line.
    """
    beta = np.radians(within("angle", angle, 1e-6, 90, "degrees"))
    cosines = _cosines(balls)
    axial_load = positive("axial", axial)
    load_ratio = within("radial", radial, 0) * np.tan(beta) / axial_load
    within("radial × tan(angle) / axial", load_ratio, 0, 1)
    # The unevenness lies between 0 and the value at which the first ball carries all.
    low = np.zeros_like(load_ratio)
    high = np.full_like(load_ratio, 1 / (1 - cosines[1]))
    for _ in range(_BISECTIONS):
        unevenness = (low + high) / 2
        relative = _relative_loads(unevenness, cosines)
        too_uneven = relative @ cosines > load_ratio * relative.sum(axis=-1)
        low = np.where(too_uneven, low, unevenness)
        high = np.where(too_uneven, unevenness, high)
    peak = axial_load / np.sin(beta) / relative.sum(axis=-1)
    return floats(relative * peak[..., None])


def whole_zone_angle_as_published(axial: ArrayLike, radial: ArrayLike) -> Floats:
    """Mukhina's (22): the contact angle from which every ball is loaded, β ≥ arctan(1.76 A/R).

    It is wrong, because the bound is an upper one, and its factor is inverted.

    Args:
        axial: The axial load A in N.
        radial: The radial load R in N.

    Returns:
        The bound on β in degrees.
    """
    return floats(np.degrees(np.arctan2(1.76 * positive("axial", axial), within("radial", radial, 0))))


def whole_zone_angle_corrected(axial: ArrayLike, radial: ArrayLike) -> Floats:
    """The contact angle up to which every ball is loaded, β = arctan(3 A / (5 R)), in place of Mukhina's (22).

    At that angle c = 1 and mr/ma = 5/3.

    Args:
        axial: The axial load A in N.
        radial: The radial load R in N.

    Returns:
        The largest such β in degrees.
    """
    return floats(np.degrees(np.arctan2(0.6 * positive("axial", axial), within("radial", radial, 0))))


def diameter_difference(angle: ArrayLike, ball: ArrayLike, groove: ArrayLike = USUAL_INNER_GROOVE) -> Floats:
    """Mukhina's (10): the difference of the raceways' diameters that sets a contact angle, ΔD = 2 (2f − 1) Dw cos β.

    Args:
        angle: The contact angle β in degrees from the radial plane.
        ball: The ball's diameter Dw in mm.
        groove: Both grooves' radius over the ball's diameter, f.

    Returns:
        ΔD in mm.
    """
    between_groove_centres = (2 * within("groove", groove, 0.5) - 1) * positive("ball", ball)
    beta = np.radians(within("angle", angle, 0, 90, "degrees"))
    return floats(2 * between_groove_centres * np.cos(beta))


def size_groups(tolerances: ArrayLike, difference_range: ArrayLike) -> Floats:
    """Mukhina's (28): the number of size groups into which the rings must be sorted.

    It is the sum of the raceways' tolerances over the range that ΔD may have, rounded up.

    Args:
        tolerances: The sum of the tolerances of the two raceways' diameters, in mm.
        difference_range: The width of the range (27) that ΔD may have, in mm.

    Returns:
        The number of groups, which is at least 1.
    """
    ratio = within("tolerances", tolerances, 0) / positive("difference_range", difference_range)
    return floats(np.maximum(np.ceil(ratio - _ROUNDING), 1))


def ball_count_range_as_published(pitch: ArrayLike, ball: ArrayLike) -> tuple[Floats, Floats]:
    """Mukhina's (24): the number of balls lies from 0.9 π Dpw/Dw to 0.6 π Dpw/Dw.

    It is wrong, because the bounds are swapped.

    Args:
        pitch: The pitch diameter Dpw in mm.
        ball: The ball's diameter Dw in mm.

    Returns:
        Her lower and her upper bound on the number of balls, not rounded.
    """
    least, most = ball_count_range_corrected(pitch, ball)
    return most, least


def ball_count_range_corrected(pitch: ArrayLike, ball: ArrayLike) -> tuple[Floats, Floats]:
    """Mukhina's (24) in the right order: from 0.6 to 0.9 of the π Dpw/Dw balls that fill the pitch circle.

    Args:
        pitch: The pitch diameter Dpw in mm.
        ball: The ball's diameter Dw in mm.

    Returns:
        The least and the largest number of balls, not rounded.
    """
    full_complement = math.pi * positive("pitch", pitch) / positive("ball", ball)
    return floats(0.6 * full_complement), floats(0.9 * full_complement)
