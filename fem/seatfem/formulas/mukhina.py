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


def _cosines(balls: int) -> Floats:
    return floats(np.cos(2 * math.pi * np.arange(int(within("balls", balls, 4))) / balls))


def _shares(fall: ArrayLike, cosines: Floats) -> Floats:
    """Each ball's load over the peak, with `fall` = c/(1 + c). Past a half, some balls are unloaded."""
    return floats(np.maximum(1 - floats(fall)[..., None] * (1 - cosines), 0) ** 1.5)


def load_factors(c: ArrayLike, balls: int = 40) -> tuple[Floats, Floats]:
    """(2), (3) and table 1: mr and ma, in Qmax = R mr / (z cos β) = A ma / (z sin β)."""
    skew, cosines = positive("c", c), _cosines(balls)
    shares = _shares(skew / (1 + skew), cosines)
    return floats(balls / (shares @ cosines)), floats(balls / shares.sum(axis=-1))


def ball_loads(axial: ArrayLike, radial: ArrayLike, angle: ArrayLike, balls: int) -> Floats:
    """(1) to (4), solved for c and carried on to unloaded balls: each ball's load in N, along the last axis.

    The first ball lies on the radial load's line. R tan β / A must be below 1.
    """
    beta, cosines = np.radians(within("angle", angle, 1e-6, 90, "degrees")), _cosines(balls)
    force = positive("axial", axial)
    lean = within("radial × tan(angle) / axial", within("radial", radial, 0) * np.tan(beta) / force, 0, 1)
    low, high = np.zeros_like(lean), np.full_like(lean, 1 / (1 - cosines[1]))
    for _ in range(60):
        shares = _shares(middle := (low + high) / 2, cosines)
        past = shares @ cosines > lean * shares.sum(axis=-1)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return floats(shares * (force / np.sin(beta) / shares.sum(axis=-1))[..., None])


def whole_zone_angle_as_published(axial: ArrayLike, radial: ArrayLike) -> Floats:
    """(22): β ≥ arctan(1.76 A/R). Wrong: the bound is an upper one, and the factor is upside down."""
    return floats(np.degrees(np.arctan2(1.76 * positive("axial", axial), within("radial", radial, 0))))


def whole_zone_angle_corrected(axial: ArrayLike, radial: ArrayLike) -> Floats:
    """Every ball is loaded up to β = arctan(3 A / (5 R)), at which c = 1 and mr/ma = 5/3."""
    return floats(np.degrees(np.arctan2(0.6 * positive("axial", axial), within("radial", radial, 0))))


def diameter_difference(angle: ArrayLike, ball: ArrayLike, groove: ArrayLike = USUAL_INNER_GROOVE) -> Floats:
    """(10): the raceways' diameters differ by ΔD = 2 (2 f − 1) Dw cos β, in mm."""
    span = (2 * within("groove", groove, 0.5) - 1) * positive("ball", ball)
    return floats(2 * span * np.cos(np.radians(within("angle", angle, 0, 90, "degrees"))))


def size_groups(tolerances: ArrayLike, difference_range: ArrayLike) -> Floats:
    """(28), rounded up: the sum of the raceways' tolerances over the range (27) that ΔD may have."""
    ratio = within("tolerances", tolerances, 0) / positive("difference_range", difference_range)
    return floats(np.maximum(np.ceil(ratio - 1e-9), 1))


def ball_count_range_as_published(pitch: ArrayLike, ball: ArrayLike) -> tuple[Floats, Floats]:
    """(24): from 0.9 π Dpw/Dw to 0.6 π Dpw/Dw. Wrong: the bounds are swapped."""
    least, most = ball_count_range_corrected(pitch, ball)
    return most, least


def ball_count_range_corrected(pitch: ArrayLike, ball: ArrayLike) -> tuple[Floats, Floats]:
    """From 0.6 to 0.9 of the balls that fill the pitch circle."""
    full = math.pi * positive("pitch", pitch) / positive("ball", ball)
    return floats(0.6 * full), floats(0.9 * full)
