"""Load ratings, equivalent loads and basic life of single-row radial bearings (ISO 281, ISO 76).

Sizes are in mm and loads in N. γ = Dw/Dpw, and h = (1 − γ)/(1 + γ).
"""

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.grooves import USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE
from seatfem.formulas.hertz import ball_contact
from seatfem.formulas.material import STEEL, Elastic
from seatfem.formulas.ranges import floats, positive, usual, within

__all__ = [
    "ball_dynamic_rating",
    "ball_equivalent_load",
    "ball_life",
    "ball_static_load",
    "ball_static_rating",
    "hours",
    "roller_dynamic_rating",
    "roller_life",
    "roller_static_rating",
]

# The pressures in MPa that leave a permanent dent of 1/10,000 of the element's diameter.
BALL_DENT_PRESSURE = 4200.0
ROLLER_DENT_PRESSURE = 4000.0
# ISO 281's table for deep-groove ball bearings: Fa / (Z Dw²) in MPa, which is f0 Fa / C0, and Y.
AXIAL_STRESSES = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_AXIAL_FACTORS = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)
# The steel with which ISO 76's table of f0 is reproduced.
_ISO_STEEL = Elastic(modulus=207_000.0, poisson=STEEL.poisson)
# ISO 281's rating factors bm for modern steel.
_BALL_RATING_FACTOR = 1.3
_ROLLER_RATING_FACTOR = 1.1
# Above this diameter in mm, a ball's rating grows more slowly with its size.
_LARGE_BALL = 25.4
# Stribeck's Z Qmax / Fr, which allows for clearance.
_STRIBECK_FACTOR = 5


def _gamma(diameter: ArrayLike, pitch: ArrayLike, largest_tabulated: float) -> Floats:
    gamma = within("diameter / pitch", positive("diameter", diameter) / positive("pitch", pitch), 0, 0.99)
    return usual("diameter / pitch", gamma, 0.01, largest_tabulated, "", "ISO 281's table of fc")


def roller_dynamic_rating(count: ArrayLike, diameter: ArrayLike, length: ArrayLike, pitch: ArrayLike) -> Floats:
    """ISO 281's dynamic rating of a cylindrical roller bearing, Cr = 1.1 fc L^(7/9) Z^(3/4) Dw^(29/27).

    The standard tabulates Lundberg and Palmgren's factor, which is computed here with γ = Dw/Dpw and
    h = (1 − γ)/(1 + γ):

        fc = 207.9·0.83·γ^(2/9) (1 − γ)^(29/27) (1 + γ)^(−1/4) [1 + (1.04 h^(143/108))^(9/2)]^(−2/9)

    Args:
        count: The number of rollers Z.
        diameter: The roller's diameter Dw in mm.
        length: The roller's effective length L in mm.
        pitch: The pitch diameter Dpw in mm.

    Returns:
        Cr in N.

    Example:
        At γ = 0.2 the standard's table has fc = 88.7, so Cr = 1.1 · 88.7 · 5.995 · 6.447 · 11.86 N = 44.7 kN.

        >>> from seatfem.formulas import ratings
        >>> print(f"{ratings.roller_dynamic_rating(count=12, diameter=10, length=10, pitch=50) / 1000:.1f} kN")
        44.7 kN
    """
    gamma = _gamma(diameter, pitch, largest_tabulated=0.3)
    inner_fc = 207.9 * 0.83 * gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) / (1 + gamma) ** 0.25
    inner_over_outer = 1.04 * ((1 - gamma) / (1 + gamma)) ** (143 / 108)
    fc = inner_fc / (1 + inner_over_outer**4.5) ** (2 / 9)
    roller_size = positive("length", length) ** (7 / 9) * floats(diameter) ** (29 / 27)
    return floats(_ROLLER_RATING_FACTOR * fc * roller_size * positive("count", count) ** 0.75)


def roller_static_rating(count: ArrayLike, diameter: ArrayLike, length: ArrayLike, pitch: ArrayLike) -> Floats:
    """ISO 76's static rating of a cylindrical roller bearing, C0 = 44 (1 − Dw/Dpw) Z L Dw.

    It is the load under which the most loaded roller presses with about 4000 MPa.

    Args:
        count: The number of rollers Z.
        diameter: The roller's diameter Dw in mm.
        length: The roller's effective length L in mm.
        pitch: The pitch diameter Dpw in mm.

    Returns:
        C0 in N.

    Example:
        C0 = 44 · 0.8 · 12 · 10 · 10 N.

        >>> from seatfem.formulas import ratings
        >>> print(f"{ratings.roller_static_rating(count=12, diameter=10, length=10, pitch=50):.0f} N")
        42240 N
    """
    projected_area = positive("count", count) * positive("length", length) * positive("diameter", diameter)
    gamma = floats(diameter) / floats(pitch)
    return floats(44 * positive("1 − diameter / pitch", 1 - gamma) * projected_area)


def _conformity(groove: Floats | float) -> Floats | float:
    """2f/(2f − 1): the reduced radius across the groove, over the ball's radius."""
    return groove / (groove - 0.5)


def ball_dynamic_rating(
    count: ArrayLike,
    diameter: ArrayLike,
    pitch: ArrayLike,
    inner_groove: ArrayLike = USUAL_INNER_GROOVE,
    outer_groove: ArrayLike = USUAL_OUTER_GROOVE,
) -> Floats:
    """ISO 281's dynamic rating of a deep-groove ball bearing, Cr = 1.3 fc Z^(2/3) Dw^1.8.

    Above Dw = 25.4 mm, 3.647 Dw^1.4 takes the place of Dw^1.8. The standard tabulates fc, which is computed here with
    γ = Dw/Dpw and h = (1 − γ)/(1 + γ):

        fc = 98.07·0.41·0.95·t^0.41 γ^0.3 (1 − γ)^1.39 (1 + γ)^(−1/3) [1 + (1.04 h^1.72 (t/u)^0.41)^(10/3)]^(−0.3)

    The table holds for grooves up to 0.52 and 0.53, and has t = u = 2f/(2f − 1) at f = 0.52. Closer grooves gain
    nothing. For wider ones, t and u fall in proportion to the inner and the outer groove's own 2f/(2f − 1).

    Args:
        count: The number of balls Z.
        diameter: The ball's diameter Dw in mm.
        pitch: The pitch diameter Dpw in mm.
        inner_groove: The inner groove's radius over the ball's diameter.
        outer_groove: The outer groove's radius over the ball's diameter.

    Returns:
        Cr in N.

    Example:
        NSK's catalogue rates the 6205 at 14.0 kN.

        >>> from seatfem.formulas import ratings
        >>> print(f"{ratings.ball_dynamic_rating(count=9, diameter=7.94, pitch=39.04) / 1000:.1f} kN")
        14.0 kN
    """
    gamma = _gamma(diameter, pitch, largest_tabulated=0.4)
    t = _conformity(np.maximum(floats(inner_groove), USUAL_INNER_GROOVE))
    outer_conformity = _conformity(np.maximum(floats(outer_groove), USUAL_OUTER_GROOVE))
    u = _conformity(USUAL_INNER_GROOVE) * outer_conformity / _conformity(USUAL_OUTER_GROOVE)
    inner_fc = 98.0665 * 0.41 * 0.95 * t**0.41 * gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3)
    inner_over_outer = 1.04 * ((1 - gamma) / (1 + gamma)) ** 1.72 * (t / u) ** 0.41
    fc = inner_fc / (1 + inner_over_outer ** (10 / 3)) ** 0.3
    ball = floats(diameter)
    ball_size = np.where(ball <= _LARGE_BALL, ball**1.8, 3.647 * ball**1.4)
    return floats(_BALL_RATING_FACTOR * fc * positive("count", count) ** (2 / 3) * ball_size)


def ball_static_rating(
    count: ArrayLike,
    diameter: ArrayLike,
    pitch: ArrayLike,
    inner_groove: ArrayLike = USUAL_INNER_GROOVE,
    outer_groove: ArrayLike = USUAL_OUTER_GROOVE,
) -> Floats:
    """ISO 76's static rating of a deep-groove ball bearing, C0 = f0 Z Dw².

    It is computed as Z Q / 5, where Q is the ball load that gives 4200 MPa at the more stressed raceway. Grooves
    closer than 0.52 and 0.53 gain nothing.

    Args:
        count: The number of balls Z.
        diameter: The ball's diameter Dw in mm.
        pitch: The pitch diameter Dpw in mm.
        inner_groove: The inner groove's radius over the ball's diameter.
        outer_groove: The outer groove's radius over the ball's diameter.

    Returns:
        C0 in N.

    Example:
        At Dw/Dpw = 0.2 the standard's table has f0 = 14.0, so C0 = 14.0 · 9 · 10² N.

        >>> from seatfem.formulas import ratings
        >>> print(f"{ratings.ball_static_rating(count=9, diameter=10, pitch=50) / 1000:.1f} kN")
        12.6 kN
    """
    ball = floats(diameter)
    inner_raceway = positive("pitch − diameter", floats(pitch) - ball)
    outer_raceway = floats(pitch) + ball
    inner = ball_contact(1, ball, inner_raceway, np.maximum(floats(inner_groove), USUAL_INNER_GROOVE), _ISO_STEEL)
    outer = ball_contact(1, ball, -outer_raceway, np.maximum(floats(outer_groove), USUAL_OUTER_GROOVE), _ISO_STEEL)
    # Those are the contacts under 1 N, and the pressure grows with the cube root of the load.
    ball_load = (BALL_DENT_PRESSURE / np.maximum(inner.pressure, outer.pressure)) ** 3
    return floats(positive("count", count) * ball_load / _STRIBECK_FACTOR)


def ball_equivalent_load(radial: ArrayLike, axial: ArrayLike, count: ArrayLike, diameter: ArrayLike) -> Floats:
    """ISO 281's equivalent dynamic load of a deep-groove ball bearing, P = max(Fr, 0.56 Fr + Y Fa).

    Y is interpolated in the standard's table by Fa / (Z Dw²), and is held at the table's ends.

    Args:
        radial: The radial load Fr in N.
        axial: The axial load Fa in N, of either sign.
        count: The number of balls Z.
        diameter: The ball's diameter Dw in mm.

    Returns:
        P in N.

    Example:
        At Fa / (Z Dw²) = 1.38 MPa the table has Y = 1.45, so P = 0.56 · 1000 + 1.45 · 1380 N.

        >>> from seatfem.formulas import ratings
        >>> print(f"{ratings.ball_equivalent_load(radial=1000, axial=1380, count=10, diameter=10):.0f} N")
        2561 N
    """
    radial_load = within("radial", radial, 0)
    axial_load = np.abs(floats(axial))
    axial_stress = axial_load / (positive("count", count) * positive("diameter", diameter) ** 2)
    usual("axial / (count · diameter²)", axial_stress, 0, AXIAL_STRESSES[-1], "MPa", "ISO 281's table of Y")
    y = np.interp(axial_stress, AXIAL_STRESSES, _AXIAL_FACTORS)
    return floats(np.maximum(radial_load, 0.56 * radial_load + y * axial_load))


def ball_static_load(radial: ArrayLike, axial: ArrayLike) -> Floats:
    """ISO 76's equivalent static load of a deep-groove ball bearing, P0 = max(Fr, 0.6 Fr + 0.5 Fa).

    Args:
        radial: The radial load Fr in N.
        axial: The axial load Fa in N, of either sign.

    Returns:
        P0 in N.
    """
    radial_load = within("radial", radial, 0)
    axial_load = np.abs(floats(axial))
    return floats(np.maximum(radial_load, 0.6 * radial_load + 0.5 * axial_load))


def _life(rating: ArrayLike, load: ArrayLike, exponent: float) -> Floats:
    relative_load = positive("load", load) / positive("rating", rating)
    source = "ISO 281, whose life formulas may not hold above half the dynamic rating"
    usual("load / rating", relative_load, 0, 0.5, "", source)
    return floats(relative_load**-exponent)


def ball_life(rating: ArrayLike, load: ArrayLike) -> Floats:
    """ISO 281's basic rating life of a ball bearing, L10 = (C/P)³.

    Args:
        rating: The dynamic rating C in N.
        load: The equivalent load P in N. Above C/2 it gives a `RangeWarning`.

    Returns:
        L10 in millions of revolutions.

    Example:
        SKF's catalogue gives 940 h for a 6309, with C = 55.3 kN, under 10 kN at 3000 rpm.

        >>> from seatfem.formulas import ratings
        >>> life = ratings.ball_life(rating=55_300, load=10_000)
        >>> print(f"{ratings.hours(life, speed=3000):.0f} h")
        940 h
    """
    return _life(rating, load, exponent=3)


def roller_life(rating: ArrayLike, load: ArrayLike) -> Floats:
    """ISO 281's basic rating life of a roller bearing, L10 = (C/P)^(10/3).

    Args:
        rating: The dynamic rating C in N.
        load: The equivalent load P in N. Above C/2 it gives a `RangeWarning`.

    Returns:
        L10 in millions of revolutions.

    Example:
        At an eighth of the rating, the life is 8^(10/3) = 2¹⁰ million revolutions.

        >>> from seatfem.formulas import ratings
        >>> print(f"{ratings.roller_life(rating=40_000, load=5000):.0f}")
        1024
    """
    return _life(rating, load, exponent=10 / 3)


def hours(life: ArrayLike, speed: ArrayLike) -> Floats:
    """A life in hours, Lh = 10⁶ L / (60 n).

    Args:
        life: The life L in millions of revolutions.
        speed: The speed n in rpm.

    Returns:
        The life in hours.
    """
    return floats(floats(life) * 1e6 / (60 * positive("speed", speed)))
