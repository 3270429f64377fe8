"""The plastic tube: S. L. Zaiarnyi and A. A. Ilyashenko on conical fits (2016), and Hill's Plasticity (1950).

The tube is in plane strain, with von Mises's k = σy/√3. `wall` is β, the outer radius over the inner, and
`front` is βT, the plastic zone's radius over the inner. Numbers in brackets are those of the paper's formulas.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.material import STEEL, Elastic
from seatfem.formulas.ranges import floats, positive, within

__all__ = [
    "first_yield_pressure",
    "limit_pressure",
    "linear_hardening_pressure_as_published",
    "linear_hardening_pressure_corrected",
    "plastic_front",
    "power_hardening_pressure_as_published",
    "power_hardening_pressure_corrected",
    "shaft_travel_as_published",
    "shaft_travel_corrected",
    "tube_pressure",
]


def _shear_strength(strength: ArrayLike) -> Floats:
    return floats(positive("strength", strength) / math.sqrt(3))


def first_yield_pressure(wall: ArrayLike, strength: ArrayLike, poisson: float = STEEL.poisson) -> Floats:
    """The pressure at which a tube's bore begins to yield, p = k (β² − 1) / √(β⁴ + (1 − 2ν)²/3) (Hill).

    Args:
        wall: The ratio β of the tube's outer radius to its inner.
        strength: The yield strength σy in MPa.
        poisson: Poisson's ratio ν.

    Returns:
        The pressure p in the bore, in MPa.

    Example:
        Hill's tube, with radii of 100 and 200 mm, first yields at k (1 − 1/4) = 103.9 MPa if it is incompressible.
        It collapses at 192.1 MPa.

        >>> from seatfem.formulas import zaiarnyi
        >>> print(f"{zaiarnyi.first_yield_pressure(wall=2, strength=240, poisson=0.5):.1f} MPa")
        103.9 MPa
        >>> print(f"{zaiarnyi.limit_pressure(wall=2, strength=240):.1f} MPa")
        192.1 MPa
    """
    beta = within("wall", wall, 1)
    k = _shear_strength(strength)
    return floats(k * (beta**2 - 1) / np.sqrt(beta**4 + (1 - 2 * poisson) ** 2 / 3))


def limit_pressure(wall: ArrayLike, strength: ArrayLike) -> Floats:
    """The pressure at which a tube without hardening collapses, p = 2 k ln β (Hill).

    Args:
        wall: The ratio β of the tube's outer radius to its inner.
        strength: The yield strength σy in MPa.

    Returns:
        The pressure p in the bore, in MPa.
    """
    return floats(2 * _shear_strength(strength) * np.log(within("wall", wall, 1)))


def plastic_front(strain: ArrayLike, strength: ArrayLike, modulus: float = STEEL.modulus) -> Floats:
    """Zaiarnyi's (1): how far the plastic zone reaches in an incompressible tube, βT = √(2 E ε / (3 k)).

    Args:
        strain: The hoop strain ε at the bore: its radial displacement over its radius.
        strength: The yield strength σy in MPa.
        modulus: Young's modulus E in MPa.

    Returns:
        The ratio βT of the plastic zone's radius to the inner radius. Below 1 the tube is elastic.
    """
    return floats(np.sqrt(2 * modulus * within("strain", strain, 0) / (3 * _shear_strength(strength))))


def tube_pressure(wall: ArrayLike, front: ArrayLike, strength: ArrayLike) -> Floats:
    """Zaiarnyi's (1): the pressure in a partly plastic tube without hardening, p = k (2 ln βT − βT²/β² + 1).

    Below βT = 1 the tube is elastic, and above βT = β the pressure stays at its limit.

    Args:
        wall: The ratio β of the tube's outer radius to its inner.
        front: The ratio βT of the plastic zone's radius to the inner radius.
        strength: The yield strength σy in MPa.

    Returns:
        The pressure p in the bore, in MPa.
    """
    return linear_hardening_pressure_corrected(wall, front, strength, softening=1.0)


def linear_hardening_pressure_as_published(
    wall: ArrayLike, front: ArrayLike, strength: ArrayLike, softening: ArrayLike
) -> Floats:
    """Zaiarnyi's (2) as the scan has it: the pressure with linear hardening, p = k (λ − λ/βT² − 2λ ln(βT β)).

    The scan is garbled: this pressure is negative, and is not that of (1) at λ = 1.

    Args:
        wall: The ratio β of the tube's outer radius to its inner.
        front: The ratio βT of the plastic zone's radius to the inner radius.
        strength: The yield strength σy in MPa.
        softening: λ = 1 − Et/E, for the tangent modulus Et. It is 1 without hardening, and 0 for an elastic tube.

    Returns:
        The pressure p in the bore, in MPa.
    """
    beta = within("wall", wall, 1)
    beta_t = positive("front", front)
    lam = within("softening", softening, 0, 1)
    return floats(_shear_strength(strength) * (lam - lam / beta_t**2 - 2 * lam * np.log(beta_t * beta)))


def linear_hardening_pressure_corrected(
    wall: ArrayLike, front: ArrayLike, strength: ArrayLike, softening: ArrayLike
) -> Floats:
    """The pressure with linear hardening in place of Zaiarnyi's (2), p = k (2λ ln βT + (1 − λ) βT² − βT²/β² + λ).

    It is the share λ of the pressure in a tube without hardening, plus the share 1 − λ of that in an elastic tube.

    Args:
        wall: The ratio β of the tube's outer radius to its inner.
        front: The ratio βT of the plastic zone's radius to the inner radius.
        strength: The yield strength σy in MPa.
        softening: λ = 1 − Et/E, for the tangent modulus Et. It is 1 without hardening, and 0 for an elastic tube.

    Returns:
        The pressure p in the bore, in MPa.
    """
    beta = within("wall", wall, 1)
    beta_t = within("front", front, 0)
    lam = within("softening", softening, 0, 1)
    front_in_wall = np.clip(beta_t, 1, beta)
    plastic_zone = 2 * np.log(front_in_wall)
    elastic_zone = np.minimum(beta_t, front_in_wall) ** 2 * (1 / front_in_wall**2 - 1 / beta**2)
    elastic_tube = beta_t**2 * (1 - 1 / beta**2)
    return floats(_shear_strength(strength) * (lam * (plastic_zone + elastic_zone) + (1 - lam) * elastic_tube))


def power_hardening_pressure_as_published(
    wall: ArrayLike, strain: ArrayLike, strength: ArrayLike, exponent: ArrayLike, modulus: float = STEEL.modulus
) -> Floats:
    """Zaiarnyi's (5): the pressure with power hardening, p = (2 E ε/σy)^m k (1 − β^(−2m))/m.

    It is wrong, because the equivalent strain is 2ε/√3, and not 2ε.

    Args:
        wall: The ratio β of the tube's outer radius to its inner.
        strain: The hoop strain ε at the bore: its radial displacement over its radius.
        strength: The yield strength σy in MPa.
        exponent: The hardening exponent m, above 0 and up to 1.
        modulus: Young's modulus E in MPa.

    Returns:
        The pressure p in the bore, in MPa.
    """
    m = within("exponent", exponent, 1e-9, 1)
    over_yield_strain = 2 * modulus * within("strain", strain, 0) / floats(strength)
    k = _shear_strength(strength)
    beta = within("wall", wall, 1)
    return floats(over_yield_strain**m * k * (1 - beta ** (-2 * m)) / m)


def power_hardening_pressure_corrected(
    wall: ArrayLike, strain: ArrayLike, strength: ArrayLike, exponent: ArrayLike, modulus: float = STEEL.modulus
) -> Floats:
    """Zaiarnyi's (5) with the right equivalent strain, p = (2 E ε/(√3 σy))^m k (1 − β^(−2m))/m.

    The whole wall is plastic, and its material follows σ = σy (E ε/σy)^m.

    Args:
        wall: The ratio β of the tube's outer radius to its inner.
        strain: The hoop strain ε at the bore: its radial displacement over its radius.
        strength: The yield strength σy in MPa.
        exponent: The hardening exponent m, above 0 and up to 1.
        modulus: Young's modulus E in MPa.

    Returns:
        The pressure p in the bore, in MPa.
    """
    return power_hardening_pressure_as_published(wall, floats(strain) / math.sqrt(3), strength, exponent, modulus)


def shaft_travel_as_published(pressure: ArrayLike, diameter: ArrayLike, material: Elastic = STEEL) -> Floats:
    """Zaiarnyi's radial displacement of a solid shaft under a pressure, u = p (1 − ν) d / E.

    It is wrong, because that is the change of the diameter.

    Args:
        pressure: The pressure p on the shaft, in MPa.
        diameter: The shaft's diameter d in mm.
        material: The shaft's material.

    Returns:
        The inward displacement u in mm.
    """
    return floats(floats(pressure) * (1 - material.poisson) * positive("diameter", diameter) / material.modulus)


def shaft_travel_corrected(pressure: ArrayLike, diameter: ArrayLike, material: Elastic = STEEL) -> Floats:
    """Lamé's radial displacement of a solid shaft under a pressure, u = p (1 − ν) d / (2 E).

    Args:
        pressure: The pressure p on the shaft, in MPa.
        diameter: The shaft's diameter d in mm.
        material: The shaft's material.

    Returns:
        The inward displacement u in mm.
    """
    return shaft_travel_as_published(pressure, diameter, material) / 2
