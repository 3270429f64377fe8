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


def _shear(strength: ArrayLike) -> Floats:
    return floats(positive("strength", strength) / math.sqrt(3))


def first_yield_pressure(wall: ArrayLike, strength: ArrayLike, poisson: float = STEEL.poisson) -> Floats:
    """p = k (β² − 1) / √(β⁴ + (1 − 2ν)²/3), in MPa."""
    beta = within("wall", wall, 1)
    return floats(_shear(strength) * (beta**2 - 1) / np.sqrt(beta**4 + (1 - 2 * poisson) ** 2 / 3))


def limit_pressure(wall: ArrayLike, strength: ArrayLike) -> Floats:
    """p = 2 k ln β, at which a tube without hardening collapses."""
    return floats(2 * _shear(strength) * np.log(within("wall", wall, 1)))


def plastic_front(strain: ArrayLike, strength: ArrayLike, modulus: float = STEEL.modulus) -> Floats:
    """(1): βT = √(2 E ε / (3 k)) for an incompressible tube, whose bore has the hoop strain ε."""
    return floats(np.sqrt(2 * modulus * within("strain", strain, 0) / (3 * _shear(strength))))


def tube_pressure(wall: ArrayLike, front: ArrayLike, strength: ArrayLike) -> Floats:
    """(1): p = k (2 ln βT − βT²/β² + 1), without hardening. Below βT = 1 the tube is elastic."""
    return linear_hardening_pressure_corrected(wall, front, strength, 1.0)


def linear_hardening_pressure_as_published(
    wall: ArrayLike, front: ArrayLike, strength: ArrayLike, softening: ArrayLike
) -> Floats:
    """(2) as the scan has it, with λ = 1 − Et/E. The scan is garbled: this is negative, and is not (1) at λ = 1."""
    beta, reach, share = within("wall", wall, 1), positive("front", front), within("softening", softening, 0, 1)
    return floats(_shear(strength) * (share - share / reach**2 - 2 * share * np.log(reach * beta)))


def linear_hardening_pressure_corrected(
    wall: ArrayLike, front: ArrayLike, strength: ArrayLike, softening: ArrayLike
) -> Floats:
    """p = k (2λ ln βT + (1 − λ) βT² − βT²/β² + λ): the share λ of a plastic tube, and the rest of an elastic one."""
    beta, reach, share = within("wall", wall, 1), within("front", front, 0), within("softening", softening, 0, 1)
    inside = np.clip(reach, 1, beta)
    plastic = 2 * np.log(inside) + np.minimum(reach, inside) ** 2 * (1 / inside**2 - 1 / beta**2)
    return floats(_shear(strength) * (share * plastic + (1 - share) * reach**2 * (1 - 1 / beta**2)))


def power_hardening_pressure_as_published(
    wall: ArrayLike, strain: ArrayLike, strength: ArrayLike, exponent: ArrayLike, modulus: float = STEEL.modulus
) -> Floats:
    """(5): p = (2 E ε/σy)^m k (1 − β^(−2m))/m. Wrong: the equivalent strain is 2ε/√3, and not 2ε."""
    power, ratio = within("exponent", exponent, 1e-9, 1), 2 * modulus * within("strain", strain, 0) / floats(strength)
    return floats(ratio**power * _shear(strength) * (1 - within("wall", wall, 1) ** (-2 * power)) / power)


def power_hardening_pressure_corrected(
    wall: ArrayLike, strain: ArrayLike, strength: ArrayLike, exponent: ArrayLike, modulus: float = STEEL.modulus
) -> Floats:
    """p = (2 E ε/(√3 σy))^m k (1 − β^(−2m))/m, for a wall that is all plastic, with σ = σy (E ε/σy)^m."""
    return power_hardening_pressure_as_published(wall, floats(strain) / math.sqrt(3), strength, exponent, modulus)


def shaft_travel_as_published(pressure: ArrayLike, diameter: ArrayLike, material: Elastic = STEEL) -> Floats:
    """A solid shaft's inward radial travel in mm, p (1 − ν) d / E. Wrong: that is the diameter's change."""
    return floats(floats(pressure) * (1 - material.poisson) * positive("diameter", diameter) / material.modulus)


def shaft_travel_corrected(pressure: ArrayLike, diameter: ArrayLike, material: Elastic = STEEL) -> Floats:
    """p (1 − ν) d / (2 E)."""
    return shaft_travel_as_published(pressure, diameter, material) / 2
