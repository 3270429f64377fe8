"""M. V. Antypchuk, bachelor's thesis on modified greases and bearing life, Khmelnytskyi, 2023, chapter 4."""

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas import hertz, lubrication
from seatfem.formulas.material import STEEL, Elastic
from seatfem.formulas.ranges import floats, positive, usual, within

__all__ = [
    "a23",
    "equivalent_load",
    "film_ratio_as_published",
    "film_ratio_corrected",
    "half_width_as_published",
    "half_width_corrected",
    "life",
    "peak_pressure",
    "required_viscosity",
    "viscosity_as_published",
    "viscosity_corrected",
]

# He gives no range for (4.27); this is the span of κ over which ISO 281 lets lubrication change life.
A23_RANGE = (0.1, 4.0)
# His rounding of Hertz's √(2/π).
_HERTZ_FACTOR = 0.798
# K0 of (4.20).
_ROLLER_DESIGN_FACTOR = 100.0


def _mean_curvature(radii: hertz.Pair) -> Floats:
    return positive("the mean curvature", (1 / floats(radii[0]) + 1 / floats(radii[1])) / 2)


def peak_pressure(load_per_length: ArrayLike, radii: hertz.Pair, material: Elastic = STEEL) -> Floats:
    """Antypchuk's (4.12): the peak pressure between two cylinders, which is Hertz's.

    p0 = 0.798 √(q (R1 + R2) / (2 R1 R2 (Θ1 + Θ2))), with Θ = (1 − ν²)/E.

    Args:
        load_per_length: The load q in N/mm.
        radii: The radii R1 and R2 in mm. A concave one is negative.
        material: The material of both bodies.

    Returns:
        p0 in MPa.
    """
    load = within("load_per_length", load_per_length, 0)
    compliance = 2 * material.contact_compliance
    return floats(_HERTZ_FACTOR * np.sqrt(load * _mean_curvature(radii) / compliance))


def half_width_as_published(load_per_length: ArrayLike, radii: hertz.Pair, material: Elastic = STEEL) -> Floats:
    """Antypchuk's (4.13): the half-width of the contact between two cylinders.

    b = 0.798 √(q (Θ1 + Θ2) (R1 + R2) / (2 R1 R2)). It is wrong, because the fraction of the radii is inverted.

    Args:
        load_per_length: The load q in N/mm.
        radii: The radii R1 and R2 in mm. A concave one is negative.
        material: The material of both bodies.

    Returns:
        His b. It stands for a length in mm, but the inverted fraction leaves it dimensionless.
    """
    load = within("load_per_length", load_per_length, 0)
    compliance = 2 * material.contact_compliance
    return floats(_HERTZ_FACTOR * np.sqrt(load * _mean_curvature(radii) * compliance))


def half_width_corrected(load_per_length: ArrayLike, radii: hertz.Pair, material: Elastic = STEEL) -> Floats:
    """Hertz's half-width in place of Antypchuk's (4.13), b = 0.798 √(q (Θ1 + Θ2) 2 R1 R2 / (R1 + R2)).

    Args:
        load_per_length: The load q in N/mm.
        radii: The radii R1 and R2 in mm. A concave one is negative.
        material: The material of both bodies.

    Returns:
        b in mm.
    """
    return hertz.line_contact(load_per_length, radii, (material, material)).half_width


def _film_ratio_at_unit_load(
    pitch: ArrayLike, speed: ArrayLike, oil_parameter: ArrayLike, roughness: ArrayLike, design: float
) -> Floats:
    size_and_speed = positive("pitch", pitch) ** 1.3 * within("speed", speed, 0) ** 0.75
    return floats(design * 0.176 / positive("roughness", roughness) * size_and_speed * floats(oil_parameter))


def film_ratio_as_published(
    load: ArrayLike,
    pitch: ArrayLike,
    speed: ArrayLike,
    oil_parameter: ArrayLike,
    roughness: ArrayLike,
    design: float = _ROLLER_DESIGN_FACTOR,
) -> Floats:
    """Antypchuk's (4.20): Kodnir's film ratio, λ = 0.176 K0 dm^0.55 (dm n)^0.75 v P0^0.15 / √(Ra1² + Ra2²).

    It is wrong, because it lets a greater load thicken the film.

    Args:
        load: The equivalent static load P0. The thesis states no unit for it.
        pitch: The mean diameter dm of the bearing, in mm.
        speed: The speed n in rpm.
        oil_parameter: The oil's v = μ0^0.75 α^0.6. The thesis gives no value or unit for it.
        roughness: The combined roughness √(Ra1² + Ra2²). The thesis states no unit for it.
        design: The design factor K0, which is 100 for rollers and 70 for balls.

    Returns:
        The dimensionless film ratio λ.
    """
    return _film_ratio_at_unit_load(pitch, speed, oil_parameter, roughness, design) * positive("load", load) ** 0.15


def film_ratio_corrected(
    load: ArrayLike,
    pitch: ArrayLike,
    speed: ArrayLike,
    oil_parameter: ArrayLike,
    roughness: ArrayLike,
    design: float = _ROLLER_DESIGN_FACTOR,
) -> Floats:
    """Antypchuk's (4.20), with P0^(−0.15) in place of P0^0.15. For a film in mm, use `lubrication.line_film`.

    Args:
        load: The equivalent static load P0. The thesis states no unit for it.
        pitch: The mean diameter dm of the bearing, in mm.
        speed: The speed n in rpm.
        oil_parameter: The oil's v = μ0^0.75 α^0.6. The thesis gives no value or unit for it.
        roughness: The combined roughness √(Ra1² + Ra2²). The thesis states no unit for it.
        design: The design factor K0, which is 100 for rollers and 70 for balls.

    Returns:
        The dimensionless film ratio λ.
    """
    return _film_ratio_at_unit_load(pitch, speed, oil_parameter, roughness, design) * positive("load", load) ** -0.15


def equivalent_load(radial: ArrayLike, axial: ArrayLike, x: ArrayLike = 0.4, y: ArrayLike = 1.882) -> Floats:
    """Antypchuk's (4.24): the equivalent load Q = X Fr + Y Fa, with his other factors at 1.

    Args:
        radial: The radial load Fr in N.
        axial: The axial load Fa in N, of either sign.
        x: The radial load factor X. The default is that of his example.
        y: The axial load factor Y. The default is that of his example.

    Returns:
        Q in N.
    """
    return floats(x) * within("radial", radial, 0) + floats(y) * np.abs(floats(axial))


def viscosity_as_published(temperature: ArrayLike, viscosity_50: ArrayLike = 35.0) -> Floats:
    """Antypchuk's (4.26), as he works it: the base oil's viscosity at a temperature.

    ν = exp[2.3 (0.114 ln ν50 + 5.644 − t^(1/3)) / (3.602 − 0.507 ln ν50)]. It is wrong, because at 50 °C it returns
    about 0.6 ν50.

    Args:
        temperature: The temperature t in °C.
        viscosity_50: The kinematic viscosity ν50 at 50 °C, in mm²/s. His constants are for 32 to 35 mm²/s.

    Returns:
        The kinematic viscosity ν in mm²/s.
    """
    nu_50 = usual("viscosity_50", positive("viscosity_50", viscosity_50), 32, 35, "mm²/s", "Antypchuk's (4.26)")
    log_nu_50 = np.log(nu_50)
    t = within("temperature", temperature, 0, unit="°C")
    return floats(np.exp(2.3 * (0.114 * log_nu_50 + 5.644 - np.cbrt(t)) / (3.602 - 0.507 * log_nu_50)))


def viscosity_corrected(temperature: ArrayLike, viscosity_50: ArrayLike, viscosity_100: ArrayLike) -> Floats:
    """Walther's line in place of Antypchuk's (4.26); `lubrication.viscosity_at` gives its equation.

    Args:
        temperature: The temperature in °C.
        viscosity_50: The kinematic viscosity at 50 °C, in mm²/s.
        viscosity_100: The kinematic viscosity at 100 °C, in mm²/s.

    Returns:
        The kinematic viscosity in mm²/s.
    """
    return lubrication.viscosity_at(temperature, cold=(50, viscosity_50), hot=(100, viscosity_100))


def required_viscosity(speed: ArrayLike, pitch: ArrayLike) -> Floats:
    """Antypchuk's (4.26): the required viscosity, ν1 = 41690 / (dm^0.5 n^0.824).

    Up to 1000 rpm it is 3 to 6 % below ISO 281's.

    Args:
        speed: The speed n in rpm.
        pitch: The mean diameter dm of the bearing, in mm.

    Returns:
        The kinematic viscosity ν1 in mm²/s.

    Example:
        His worked example gives 12.8 mm²/s.

        >>> from seatfem.formulas import antypchuk
        >>> print(f"{antypchuk.required_viscosity(speed=600, pitch=280):.1f} mm²/s")
        12.8 mm²/s
    """
    n = usual("speed", positive("speed", speed), 0, 1000, "rpm", "Antypchuk's (4.26)")
    return floats(41_690 / (np.sqrt(positive("pitch", pitch)) * n**0.824))


def a23(viscosity_ratio: ArrayLike) -> Floats:
    """Antypchuk's (4.27): the life factor for material and lubrication, a23 = 0.869 κ^0.57 + 0.375 κ^0.888.

    His factors for design, additives and precision are taken as 1.

    Args:
        viscosity_ratio: κ, the viscosity over the required one.

    Returns:
        The dimensionless factor a23.

    Example:
        His worked example gives 1.4.

        >>> from seatfem.formulas import antypchuk
        >>> print(f"{antypchuk.a23(1.2):.1f}")
        1.4
    """
    kappa = usual("viscosity_ratio", within("viscosity_ratio", viscosity_ratio, 0), *A23_RANGE, "", "Antypchuk's a23")
    return floats(0.869 * kappa**0.57 + 0.375 * kappa**0.888)


def life(rating: ArrayLike, load: ArrayLike, factor: ArrayLike = 1.0, exponent: float = 3.33) -> Floats:
    """Antypchuk's (4.23): the adjusted life, L = a1 a23 (C/Q)^p.

    Args:
        rating: The dynamic rating C in N.
        load: The equivalent load Q in N.
        factor: The product a1 a23 of the life factors.
        exponent: The life exponent p. The default is for rollers.

    Returns:
        L in millions of revolutions, although he reads it as hours.
    """
    return floats(floats(factor) * (positive("rating", rating) / positive("load", load)) ** exponent)
