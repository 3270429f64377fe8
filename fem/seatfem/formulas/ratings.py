"""Load ratings, equivalent loads and basic life of single-row radial bearings (ISO 281, ISO 76).

Sizes are in mm and loads in N. γ = Dw/Dpw, and h = (1 − γ)/(1 + γ).
"""

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.grooves import USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE
from seatfem.formulas.hertz import ball_contact
from seatfem.formulas.material import Elastic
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
_ISO_STEEL = Elastic(207_000.0, 0.3)


def _gamma(diameter: ArrayLike, pitch: ArrayLike, most: float) -> Floats:
    gamma = within("diameter / pitch", positive("diameter", diameter) / positive("pitch", pitch), 0, 0.99)
    return usual("diameter / pitch", gamma, 0.01, most, "", "ISO 281's table of fc")


def roller_dynamic_rating(count: ArrayLike, diameter: ArrayLike, length: ArrayLike, pitch: ArrayLike) -> Floats:
    """Cr = 1.1 fc L^(7/9) Z^(3/4) Dw^(29/27). The standard tabulates Lundberg and Palmgren's

    fc = 207.9·0.83·γ^(2/9) (1 − γ)^(29/27) (1 + γ)^(−1/4) [1 + (1.04 h^(143/108))^(9/2)]^(−2/9).
    """
    gamma = _gamma(diameter, pitch, 0.3)
    rings = 1.04 * ((1 - gamma) / (1 + gamma)) ** (143 / 108)
    fc = 207.9 * 0.83 * gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) / (1 + gamma) ** 0.25
    sizes = positive("length", length) ** (7 / 9) * floats(diameter) ** (29 / 27)
    return floats(1.1 * fc / (1 + rings**4.5) ** (2 / 9) * sizes * positive("count", count) ** 0.75)


def roller_static_rating(count: ArrayLike, diameter: ArrayLike, length: ArrayLike, pitch: ArrayLike) -> Floats:
    """C0 = 44 (1 − γ) Z L Dw: the load that gives about 4000 MPa."""
    sizes = positive("count", count) * positive("length", length) * positive("diameter", diameter)
    return floats(44 * positive("1 − diameter / pitch", 1 - floats(diameter) / floats(pitch)) * sizes)


def _conformity(groove: Floats | float) -> Floats:
    """2f/(2f − 1): the reduced radius across the groove, over the ball's radius."""
    return floats(groove / (groove - 0.5))


def ball_dynamic_rating(
    count: ArrayLike,
    diameter: ArrayLike,
    pitch: ArrayLike,
    inner_groove: ArrayLike = USUAL_INNER_GROOVE,
    outer_groove: ArrayLike = USUAL_OUTER_GROOVE,
) -> Floats:
    """Cr = 1.3 fc Z^(2/3) Dw^1.8, with 3.647 Dw^1.4 for Dw^1.8 above 25.4 mm. The standard tabulates

    fc = 98.07·0.41·0.95·t^0.41 γ^0.3 (1 − γ)^1.39 (1 + γ)^(−1/3) [1 + (1.04 h^1.72 (t/u)^0.41)^(10/3)]^(−0.3),
    with t = u = 2f/(2f − 1) at f = 0.52, for grooves up to 0.52 and 0.53. Closer grooves gain nothing. For
    wider ones, t and u fall in proportion to their own 2f/(2f − 1).
    """
    gamma, ball = _gamma(diameter, pitch, 0.4), floats(diameter)
    t = _conformity(np.maximum(floats(inner_groove), USUAL_INNER_GROOVE))
    u = _conformity(np.maximum(floats(outer_groove), USUAL_OUTER_GROOVE))
    u = u * _conformity(USUAL_INNER_GROOVE) / _conformity(USUAL_OUTER_GROOVE)
    rings = 1.04 * ((1 - gamma) / (1 + gamma)) ** 1.72 * (t / u) ** 0.41
    fc = 98.0665 * 0.41 * 0.95 * t**0.41 * gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3)
    size = np.where(ball <= 25.4, ball**1.8, 3.647 * ball**1.4)
    return floats(1.3 * fc / (1 + rings ** (10 / 3)) ** 0.3 * positive("count", count) ** (2 / 3) * size)


def ball_static_rating(
    count: ArrayLike,
    diameter: ArrayLike,
    pitch: ArrayLike,
    inner_groove: ArrayLike = USUAL_INNER_GROOVE,
    outer_groove: ArrayLike = USUAL_OUTER_GROOVE,
) -> Floats:
    """C0 = f0 Z Dw² = Z Q / 5, where the ball load Q gives 4200 MPa. Grooves below 0.52 and 0.53 gain nothing."""
    ball, circle = floats(diameter), floats(pitch)
    raceway = positive("pitch − diameter", circle - ball)
    inner = ball_contact(1, ball, raceway, np.maximum(floats(inner_groove), USUAL_INNER_GROOVE), _ISO_STEEL)
    outer = ball_contact(1, ball, -circle - ball, np.maximum(floats(outer_groove), USUAL_OUTER_GROOVE), _ISO_STEEL)
    load = (BALL_DENT_PRESSURE / np.maximum(inner.pressure, outer.pressure)) ** 3
    return floats(positive("count", count) * load / 5)


def ball_equivalent_load(radial: ArrayLike, axial: ArrayLike, count: ArrayLike, diameter: ArrayLike) -> Floats:
    """P = max(Fr, 0.56 Fr + Y Fa), with Y interpolated in Fa / (Z Dw²) and held at the table's ends."""
    force, thrust = within("radial", radial, 0), np.abs(floats(axial))
    stress = thrust / (positive("count", count) * positive("diameter", diameter) ** 2)
    usual("axial / (count · diameter²)", stress, 0, AXIAL_STRESSES[-1], "MPa", "ISO 281's table of Y")
    return floats(np.maximum(force, 0.56 * force + np.interp(stress, AXIAL_STRESSES, _AXIAL_FACTORS) * thrust))


def ball_static_load(radial: ArrayLike, axial: ArrayLike) -> Floats:
    """P0 = max(Fr, 0.6 Fr + 0.5 Fa)."""
    force = within("radial", radial, 0)
    return floats(np.maximum(force, 0.6 * force + 0.5 * np.abs(floats(axial))))


def _life(rating: ArrayLike, load: ArrayLike, exponent: float) -> Floats:
    share = positive("load", load) / positive("rating", rating)
    return floats(
        usual(
            "load / rating",
            share,
            0,
            0.5,
            "",
            "ISO 281, whose life formulas may not hold above half the dynamic rating",
        )
        ** -exponent
    )


def ball_life(rating: ArrayLike, load: ArrayLike) -> Floats:
    """L10 = (C/P)³, in millions of revolutions."""
    return _life(rating, load, 3)


def roller_life(rating: ArrayLike, load: ArrayLike) -> Floats:
    """L10 = (C/P)^(10/3), in millions of revolutions."""
    return _life(rating, load, 10 / 3)


def hours(life: ArrayLike, speed: ArrayLike) -> Floats:
    """Millions of revolutions as hours, at a speed in rpm."""
    return floats(floats(life) * 1e6 / (60 * positive("speed", speed)))
