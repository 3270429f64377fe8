"""Section 1.3, after Kurchatkin and Li: a bore's asperities in the coating, and the press-in force.

An asperity is a sphere of radius ρ in mm. A rough profile has the height Rmax and the bearing curve b ε^ν.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.material import Elastic
from seatfem.formulas.ranges import floats, positive, within


def asperity_interference(force: ArrayLike, radius: ArrayLike, layer: Elastic) -> Floats:
    """Mironenko's (1.5): the interference at which an asperity presses into the layer with a given force.

    N = 2δ, where δ = (3 P (1 − ν²) / (4 E))^(2/3) ρ^(−1/3) is Hertz's indentation by a rigid sphere.

    Args:
        force: The force P on one asperity, in N.
        radius: The asperity's radius ρ in mm.
        layer: The layer's material.

    Returns:
        The diametral interference N in mm.
    """
    load = within("force", force, 0)
    indentation = (0.75 * load * layer.contact_compliance) ** (2 / 3) / np.cbrt(positive("radius", radius))
    return floats(2 * indentation)


def asperity_force_as_published(interference: ArrayLike, radius: ArrayLike, layer: Elastic) -> Floats:
    """Mironenko's (1.6): the force on one asperity, P = 4 E (N/2)^(3/2) / (3 (1 − ν²) √ρ).

    It is wrong, because it does not invert (1.5): √ρ belongs in the numerator.

    Args:
        interference: The diametral interference N in mm.
        radius: The asperity's radius ρ in mm.
        layer: The layer's material.

    Returns:
        His P. It stands for a force in N, but the misplaced radius leaves it in N/mm.
    """
    return asperity_force_corrected(interference, radius, layer) / floats(radius)


def asperity_force_corrected(interference: ArrayLike, radius: ArrayLike, layer: Elastic) -> Floats:
    """The inverse of Mironenko's (1.5): Hertz's force on one asperity, P = 4 E √ρ (N/2)^(3/2) / (3 (1 − ν²)).

    Args:
        interference: The diametral interference N in mm.
        radius: The asperity's radius ρ in mm.
        layer: The layer's material.

    Returns:
        P in N.
    """
    indentation = within("interference", interference, 0) / 2
    return floats(np.sqrt(positive("radius", radius)) * indentation**1.5 / (0.75 * layer.contact_compliance))


def press_in_force_as_published(
    interference: ArrayLike, diameter: ArrayLike, length: ArrayLike, radius: ArrayLike, layer: Elastic
) -> Floats:
    """Mironenko's (1.7): the force that presses a bearing into a coated bore of the radius r.

    F = L (r + ρ) [2.5 ρ N + 0.098 E N² / (1 − ν²)] / ρ². It is wrong, because its two terms differ in dimension.

    Args:
        interference: The diametral interference N in mm.
        diameter: The bore's diameter in mm.
        length: The bore's length L in mm.
        radius: The asperity's radius ρ in mm.
        layer: The layer's material.

    Returns:
        F, read as a force in N.
    """
    n = within("interference", interference, 0)
    rho = positive("radius", radius)
    bore_length = positive("length", length)
    r = positive("diameter", diameter) / 2
    bracket = 2.5 * rho * n + 0.098 * n**2 / layer.contact_compliance
    return floats(bore_length * (r + rho) / rho**2 * bracket)


def press_in_force_corrected(
    pressure: ArrayLike, diameter: ArrayLike, length: ArrayLike, friction: ArrayLike
) -> Floats:
    """The force that presses a bearing in against Coulomb's friction, F = f p π D L, in place of Mironenko's (1.7).

    Args:
        pressure: The fit's pressure p in MPa, from `fit_pressure_corrected`.
        diameter: The bore's diameter D in mm.
        length: The bore's length L in mm.
        friction: The coefficient of friction f.

    Returns:
        F in N.
    """
    area = math.pi * positive("diameter", diameter) * positive("length", length)
    return floats(within("friction", friction, 0) * within("pressure", pressure, 0) * area)


def asperity_pressure_as_published(
    interference: ArrayLike,
    diameter: ArrayLike,
    bore_radius: ArrayLike,
    ring_radius: ArrayLike,
    layer: Elastic,
) -> Floats:
    """Mironenko's (1.8): the pressure between the coating and a bore of the radius r, from their asperities.

    p = 0.28 E √N ρв (r + ρн) / (ρн^(3/2) (1 − ν²) (r + ρв)). It is wrong for a fit, because it takes the ring and the
    housing as rigid. Use `fit_pressure_corrected`.

    Args:
        interference: The diametral interference N in mm.
        diameter: The bore's diameter in mm.
        bore_radius: The radius ρн of the bore's asperities, in mm.
        ring_radius: The radius ρв of the ring's asperities, in mm.
        layer: The layer's material.

    Returns:
        p in MPa.
    """
    rho_bore = positive("bore_radius", bore_radius)
    rho_ring = positive("ring_radius", ring_radius)
    r = floats(diameter) / 2
    geometry = rho_ring * (r + rho_bore) / (rho_bore**1.5 * (r + rho_ring))
    return floats(0.28 * np.sqrt(within("interference", interference, 0)) / layer.contact_compliance * geometry)


def _bearing_curve(b: ArrayLike, nu: ArrayLike) -> tuple[Floats, Floats]:
    """The checked factor and exponent of b ε^ν. The formulas divide by ν − 1."""
    power = within("nu", nu, 1.01)
    return positive("b", b), power


def _illegible_exponent(nu: Floats, as_fraction: bool) -> Floats:
    """The exponent x that the scan shows as (2ν + 1)(2ν − 1), and which may have been a fraction."""
    return (2 * nu + 1) / (2 * nu - 1) if as_fraction else (2 * nu + 1) * (2 * nu - 1)


def saturated_pressures_as_published(
    roughness_number: ArrayLike,
    b: ArrayLike,
    nu: ArrayLike,
    hardness: ArrayLike,
    layer: Elastic,
    as_fraction: bool = False,
) -> tuple[Floats, Floats]:
    """Mironenko's (1.9): the pressures between which a rough contact is both elastic and saturated.

    0.08 √Δ E / ((b^(1/ν) ν)^x (1 − μ²)) ≤ p < 0.5 HB / (b^(1/ν) ν)^(1/(ν − 1)), where μ is Poisson's ratio. The scan
    leaves it open whether x is the product or the fraction of 2ν + 1 and 2ν − 1.

    Args:
        roughness_number: The dimensionless Δ = Rmax/(ρ b^(1/ν)).
        b: The dimensionless factor b of the bearing curve b ε^ν.
        nu: Its exponent ν, which must be at least 1.01.
        hardness: The layer's hardness HB in MPa.
        layer: The layer's material.
        as_fraction: Whether to read x as the fraction (2ν + 1)/(2ν − 1), and not as the product that the scan shows.

    Returns:
        The least and the greatest pressure, in MPa.
    """
    factor, power = _bearing_curve(b, nu)
    x = _illegible_exponent(power, as_fraction)
    base = factor ** (1 / power) * power
    least = 0.08 * np.sqrt(positive("roughness_number", roughness_number)) / (base**x * layer.contact_compliance)
    greatest = 0.5 * positive("hardness", hardness) / base ** (1 / (power - 1))
    return floats(least), floats(greatest)


def least_interference_as_published(
    height: ArrayLike, b: ArrayLike, nu: ArrayLike, as_fraction: bool = False
) -> Floats:
    """Mironenko's (1.10): the least interference for an elastic, saturated contact.

    N = 2 Rmax [1.14 / (b^(1/3ν) (b^(1/ν))^(2x/3)) + (ν − 1)/(b ν^ν)^(1/(ν − 1))]. It is not reliable, because the scan
    leaves it open whether x is the product or the fraction of 2ν + 1 and 2ν − 1.

    Args:
        height: The profile's greatest height Rmax in mm.
        b: The dimensionless factor b of the bearing curve b ε^ν.
        nu: Its exponent ν, which must be at least 1.01.
        as_fraction: Whether to read x as the fraction (2ν + 1)/(2ν − 1), and not as the product that the scan shows.

    Returns:
        The diametral interference N in mm.
    """
    factor, power = _bearing_curve(b, nu)
    x = _illegible_exponent(power, as_fraction)
    first_term = 1.14 / factor ** ((1 + 2 * x) / (3 * power))
    second_term = (power - 1) / (factor * power**power) ** (1 / (power - 1))
    return floats(2 * positive("height", height) * (first_term + second_term))


def least_interference_corrected(height: ArrayLike, b: ArrayLike, nu: ArrayLike) -> Floats:
    """The least interference for a saturated contact, N = 2 Rmax (b ν)^(−1/(ν − 1)), in place of Mironenko's (1.10).

    At that interference the share of the summits that touch, b ν ε^(ν − 1), has reached 1.

    Args:
        height: The profile's greatest height Rmax in mm.
        b: The dimensionless factor b of the bearing curve b ε^ν.
        nu: Its exponent ν, which must be at least 1.01.

    Returns:
        The diametral interference N in mm.
    """
    factor, power = _bearing_curve(b, nu)
    return floats(2 * positive("height", height) * (factor * power) ** (-1 / (power - 1)))
