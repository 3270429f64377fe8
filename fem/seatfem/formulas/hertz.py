"""Hertz's contact along a line and over an ellipse (Johnson, Contact Mechanics, 1985, chapter 4).

A concave surface has a negative radius, and a flat one an infinite radius. 1/E* = Σ (1 − νi²)/Ei.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.material import STEEL, Elastic
from seatfem.formulas.ranges import floats, positive, within

__all__ = ["LineContact", "PointContact", "ball_contact", "ellipse_factors", "line_contact", "point_contact"]

Pair = tuple[ArrayLike, ArrayLike]

# The table of the ellipse's axis ratio k reaches ln k = 13, beyond the largest F(ρ) that is accepted.
_LARGEST_LOG_RATIO = 13
_LARGEST_CURVATURE_DIFFERENCE = 1 - 1e-9
# With this many rows, linear interpolation gives k to one part in a million.
_TABLE_ROWS = 3000
# A groove of 0.5 fits the ball exactly, and Hertz's theory needs a contact that is small beside the ball.
_CLOSEST_GROOVE = 0.5005


@dataclass(frozen=True)
class LineContact:
    """The contact of two parallel cylinders.

    Attributes:
        pressure: The peak pressure p0 in MPa.
        half_width: The half-width b of the contact strip in mm.
    """

    pressure: Floats
    half_width: Floats


@dataclass(frozen=True)
class PointContact:
    """The elliptical contact of two doubly curved bodies.

    Attributes:
        pressure: The peak pressure p0 in MPa.
        half_width: The ellipse's semi-axis along the rolling direction, in mm.
        half_length: Its semi-axis across the rolling direction, in mm.
        approach: The distance δ in mm by which the two bodies come closer.
    """

    pressure: Floats
    half_width: Floats
    half_length: Floats
    approach: Floats


def _curvature(radii: Pair) -> Floats:
    return positive("the sum of the curvatures", 1 / floats(radii[0]) + 1 / floats(radii[1]))


def line_contact(
    load_per_length: ArrayLike, radii: Pair, materials: tuple[Elastic, Elastic] = (STEEL, STEEL)
) -> LineContact:
    """Hertz's contact of two parallel cylinders (Johnson, chapter 4).

    b = √(4 q R / (π E*)) and p0 = √(q E* / (π R)), with 1/R = 1/R1 + 1/R2.

    Args:
        load_per_length: The load q in N/mm.
        radii: The radii R1 and R2 in mm. A concave one is negative.
        materials: The two bodies' materials.

    Returns:
        The peak pressure in MPa and the half-width in mm.

    Example:
        NAFEMS benchmark R0094 no. 1 presses a steel cylinder on an aluminium block, and gives 6.21 mm and 3585 MPa.

        >>> from math import inf
        >>> from seatfem.formulas import hertz
        >>> from seatfem.formulas.material import STEEL, Elastic
        >>> contact = hertz.line_contact(35_000, radii=(50, inf), materials=(STEEL, Elastic(70_000, 0.3)))
        >>> print(f"{contact.half_width:.2f} mm, {contact.pressure:.0f} MPa")
        6.21 mm, 3585 MPa
    """
    load = within("load_per_length", load_per_length, 0)
    curvature = _curvature(radii)
    compliance = materials[0].contact_compliance + materials[1].contact_compliance
    return LineContact(
        pressure=np.sqrt(load * curvature / (math.pi * compliance)),
        half_width=np.sqrt(4 * load * compliance / (math.pi * curvature)),
    )


@cache
def _axis_ratio_table() -> tuple[Floats, Floats]:
    """The columns ln[(k²E − K)/(K − E)] and ln k. Carlson's form of the first stays exact near a circle."""
    from scipy.special import elliprd

    log_ratios = _LARGEST_LOG_RATIO * np.linspace(0, 1, _TABLE_ROWS) ** 2
    inverse_squares = np.exp(-2 * log_ratios)
    log_curvature_ratios = np.log(elliprd(0, 1, inverse_squares) / elliprd(0, inverse_squares, 1))
    return log_curvature_ratios, log_ratios


def ellipse_factors(curvature_difference: ArrayLike) -> tuple[Floats, Floats, Floats]:
    """The dimensionless semi-axes and approach of Hertz's ellipse (Harris, table 6.1).

    a* = (2k²E/π)^(1/3), b* = (2E/(πk))^(1/3) and δ* = 2K/(π a*), where K and E are the complete elliptic integrals
    of m = 1 − 1/k². The ratio of the axes k solves (1 + F)/(1 − F) = (k²E − K)/(K − E), to one part in a million.

    Args:
        curvature_difference: F(ρ), the difference of the two principal planes' curvatures over their sum. It runs
            from 0, for a circle, up to nearly 1.

    Returns:
        The dimensionless factors a*, b* and δ*.

    Example:
        Harris's table gives 2.800, 0.4863 and 0.7169.

        >>> from seatfem.formulas import hertz
        >>> print("{:.2f} {:.3f} {:.3f}".format(*hertz.ellipse_factors(0.87366)))
        2.80 0.486 0.717
    """
    from scipy.special import ellipe, ellipkm1

    difference = within("curvature_difference", curvature_difference, 0, _LARGEST_CURVATURE_DIFFERENCE)
    log_curvature_ratio = 2 * np.arctanh(difference)  # ln[(1 + F)/(1 − F)]
    axis_ratio = np.exp(np.interp(log_curvature_ratio, *_axis_ratio_table()))
    first_kind = ellipkm1(axis_ratio**-2)
    second_kind = ellipe(1 - axis_ratio**-2)
    major = (2 * axis_ratio**2 * second_kind / math.pi) ** (1 / 3)
    minor = major / axis_ratio
    approach = 2 * first_kind / (math.pi * major)
    return major, minor, approach


def point_contact(
    load: ArrayLike, rolling: Pair, across: Pair, materials: tuple[Elastic, Elastic] = (STEEL, STEEL)
) -> PointContact:
    """Hertz's contact of two doubly curved bodies whose principal planes coincide (Johnson, chapter 4).

    a = a* c, b = b* c, δ = δ* c² Σρ / 2 and p0 = 3Q / (2π a b), with c³ = 3Q / (2 Σρ E*). Σρ is the sum of the four
    curvatures, and `ellipse_factors` gives a*, b* and δ*.

    Args:
        load: The load Q in N.
        rolling: The two bodies' radii in mm in the plane of the rolling direction. A concave one is negative.
        across: Their radii in mm in the plane across it.
        materials: The two bodies' materials.

    Returns:
        The peak pressure in MPa, and the semi-axes and the approach in mm.

    Example:
        A steel sphere on a flat touches in a circle, with a³ = 3 Q R / (4 E*) = 3 · 100 · 5 / (4 · 115,385) mm³.

        >>> from math import inf
        >>> from seatfem.formulas import hertz
        >>> contact = hertz.point_contact(100, rolling=(5, inf), across=(5, inf))
        >>> print(f"{contact.half_width**3:.5f} mm³")
        0.00325 mm³
    """
    load_root = np.cbrt(within("load", load, 0))
    rolling_curvature = _curvature(rolling)
    across_curvature = _curvature(across)
    curvature_sum = rolling_curvature + across_curvature
    major, minor, approach = ellipse_factors(np.abs(rolling_curvature - across_curvature) / curvature_sum)
    compliance = materials[0].contact_compliance + materials[1].contact_compliance
    # The pressure is written with the size under 1 N, so that it is 0 at no load, and not 0/0.
    unit_size = (1.5 * compliance / curvature_sum) ** (1 / 3)
    size = unit_size * load_root
    rolls_along_minor_axis = rolling_curvature >= across_curvature
    return PointContact(
        pressure=1.5 * load_root / (math.pi * major * minor * unit_size**2),
        half_width=floats(size * np.where(rolls_along_minor_axis, minor, major)),
        half_length=floats(size * np.where(rolls_along_minor_axis, major, minor)),
        approach=approach * size**2 * curvature_sum / 2,
    )


def ball_contact(
    load: ArrayLike, diameter: ArrayLike, raceway: ArrayLike, groove: ArrayLike, material: Elastic = STEEL
) -> PointContact:
    """Hertz's contact of a ball in a grooved raceway, by the equations of `point_contact`.

    Args:
        load: The ball's load Q in N.
        diameter: The ball's diameter Dw in mm.
        raceway: The raceway's diameter of curvature along the rolling direction, in mm. It is Dpw/cos α − Dw for
            the inner ring, and −(Dpw/cos α + Dw) for the outer.
        groove: The groove's radius over the ball's diameter, f.
        material: The material of both the ball and the ring.

    Returns:
        The peak pressure in MPa, and the semi-axes and the approach in mm.

    Example:
        This straight groove has F(ρ) = 1/(4f − 1) = 0.87366, for which Harris's table 6.1 gives a* = 2.800 and
        b* = 0.4863. With Σρ = 0.2135/mm, c is 0.3934 mm, so the semi-axes are 1.10 and 0.191 mm.

        >>> from math import inf
        >>> from seatfem.formulas import hertz
        >>> contact = hertz.ball_contact(1000, diameter=10, raceway=inf, groove=0.53615)
        >>> print(f"{contact.half_length:.2f} mm, {contact.half_width:.3f} mm")
        1.10 mm, 0.191 mm
    """
    ball_diameter = positive("diameter", diameter)
    ball_radius = ball_diameter / 2
    groove_radius = within("groove", groove, _CLOSEST_GROOVE) * ball_diameter
    return point_contact(
        load,
        rolling=(ball_radius, floats(raceway) / 2),
        across=(ball_radius, -groove_radius),
        materials=(material, material),
    )
