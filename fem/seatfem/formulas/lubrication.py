"""Viscosity and the elastohydrodynamic film. Kinematic viscosities are in mm²/s and temperatures in °C."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seatfem.arrays import Floats
from seatfem.formulas.material import STEEL, Elastic
from seatfem.formulas.ranges import floats, positive, usual, within

__all__ = [
    "film_ratio",
    "line_film",
    "point_film",
    "regime",
    "required_viscosity",
    "rolling_speed",
    "viscosity_at",
]

# Walther's line holds between these viscosities, in mm²/s.
LEAST_VISCOSITY = 2.0
_LARGEST_VISCOSITY = 2e7
# The constant that Walther adds to the viscosity, in mm²/s.
_WALTHER_OFFSET = 0.7
_ZERO_CELSIUS = 273.15
# The exponential of a larger number overflows.
_LARGEST_LOGARITHM = 700
_MPA_PER_PA = 1e-6
# Tallian's regimes, and the film ratios that divide them.
_REGIMES = np.array(["boundary", "mixed", "near full film", "almost full film", "full film"])
_REGIME_LIMITS = (1, 1.5, 3, 4)


def _log_kelvin(celsius: ArrayLike) -> Floats:
    return np.log(within("temperature", celsius, -70, 370, "°C") + _ZERO_CELSIUS)


def _log_log_viscosity(viscosity: ArrayLike) -> Floats:
    return np.log(np.log(within("viscosity", viscosity, 1) + _WALTHER_OFFSET))


def viscosity_at(temperature: ArrayLike, cold: tuple[ArrayLike, ArrayLike], hot: tuple[ArrayLike, ArrayLike]) -> Floats:
    """An oil's viscosity on Walther's line through two known points (ASTM D341).

    lg lg(ν + 0.7) is linear in lg T, where T is the absolute temperature.

    Args:
        temperature: The temperature in °C.
        cold: The colder known point: its temperature in °C and its kinematic viscosity in mm²/s.
        hot: The hotter known point, likewise.

    Returns:
        The kinematic viscosity ν in mm²/s.

    Example:
        A mineral oil of the grade ISO VG 68 has about 20 mm²/s at 70 °C.

        >>> from seatfem.formulas import lubrication
        >>> print(f"{lubrication.viscosity_at(70, cold=(40, 68), hot=(100, 8.7)):.0f} mm²/s")
        20 mm²/s
    """
    cold_ordinate = _log_log_viscosity(cold[1])
    hot_ordinate = _log_log_viscosity(hot[1])
    abscissa = _log_kelvin(temperature)
    cold_abscissa = _log_kelvin(cold[0])
    rise = positive("the rise in temperature", _log_kelvin(hot[0]) - cold_abscissa)
    ordinate = cold_ordinate + (abscissa - cold_abscissa) / rise * (hot_ordinate - cold_ordinate)
    viscosity = np.exp(np.minimum(np.exp(ordinate), _LARGEST_LOGARITHM)) - _WALTHER_OFFSET
    return usual("viscosity", viscosity, LEAST_VISCOSITY, _LARGEST_VISCOSITY, "mm²/s", "Walther's line")


def required_viscosity(speed: ArrayLike, pitch: ArrayLike) -> Floats:
    """ISO 281's reference viscosity, which an adequate film needs at the running temperature.

    ν1 = 45000 n^(−0.83) Dpw^(−0.5) below 1000 rpm, and 4500 n^(−0.5) Dpw^(−0.5) from there.

    Args:
        speed: The speed n in rpm.
        pitch: The pitch diameter Dpw in mm.

    Returns:
        The kinematic viscosity ν1 in mm²/s.

    Example:
        ν1 = 4500 / (√2500 · √100) mm²/s.

        >>> from seatfem.formulas import lubrication
        >>> print(f"{lubrication.required_viscosity(speed=2500, pitch=100):.1f} mm²/s")
        9.0 mm²/s
    """
    n = positive("speed", speed)
    speed_term = np.where(n < 1000, 45_000 * n**-0.83, 4500 * n**-0.5)
    return floats(speed_term / np.sqrt(positive("pitch", pitch)))


def rolling_speed(speed: ArrayLike, diameter: ArrayLike, pitch: ArrayLike) -> Floats:
    """The speed at which the surfaces draw oil into either raceway's contact, in pure rolling.

    u = ω Dpw (1 − γ²) / 4, with γ = Dw/Dpw.

    Args:
        speed: The speed of one ring relative to the other, in rpm.
        diameter: The rolling element's diameter Dw in mm.
        pitch: The pitch diameter Dpw in mm.

    Returns:
        The mean surface speed u in mm/s.
    """
    pitch_diameter = positive("pitch", pitch)
    omega = within("speed", speed, 0) * math.pi / 30
    gamma = floats(diameter) / pitch_diameter
    return floats(omega * pitch_diameter * (1 - gamma**2) / 4)


def _speed_parameter(speed: ArrayLike, radius: ArrayLike, viscosity: ArrayLike, reduced_modulus: float) -> Floats:
    """U = η u / (E′ R)."""
    eta = _MPA_PER_PA * positive("viscosity", viscosity)
    return eta * within("speed", speed, 0) / (reduced_modulus * positive("radius", radius))


def line_film(
    load_per_length: ArrayLike,
    speed: ArrayLike,
    radius: ArrayLike,
    viscosity: ArrayLike,
    pressure_viscosity: ArrayLike,
    material: Elastic = STEEL,
) -> Floats:
    """Dowson's least film thickness in an isothermal, fully flooded line contact.

    hmin = 2.65 R U^0.70 G^0.54 W^(−0.13), with U = η u / (E′ R), G = α E′, W = q / (E′ R) and E′ = E / (1 − ν²).

    Args:
        load_per_length: The load q in N/mm.
        speed: The mean surface speed u in mm/s, from `rolling_speed`.
        radius: The reduced radius R in mm, with 1/R = 1/R1 + 1/R2.
        viscosity: The dynamic viscosity η at ambient pressure, in Pa·s.
        pressure_viscosity: The pressure–viscosity coefficient α in 1/MPa.
        material: The material of both bodies.

    Returns:
        The least film thickness hmin in mm.

    Example:
        With E′ = 200,000 MPa these give U = 10⁻¹⁰, G = 4000 and W = 10⁻⁴. So hmin is
        2.65 · 5 · 10⁻⁷ · 88.1 · 3.311 mm, or 0.387 µm.

        >>> from seatfem.formulas import lubrication
        >>> from seatfem.formulas.material import Elastic
        >>> steel = Elastic(182_000, 0.3)
        >>> film = lubrication.line_film(100, 2500, radius=5, viscosity=0.04, pressure_viscosity=0.02, material=steel)
        >>> print(f"{1000 * film:.3f} µm")
        0.387 µm
    """
    reduced_modulus = 1 / material.contact_compliance
    r = floats(radius)
    u = _speed_parameter(speed, r, viscosity, reduced_modulus)
    g = floats(pressure_viscosity) * reduced_modulus
    w = positive("load_per_length", load_per_length) / (reduced_modulus * r)
    return floats(2.65 * r * u**0.7 * g**0.54 * w**-0.13)


def point_film(
    load: ArrayLike,
    speed: ArrayLike,
    radius: ArrayLike,
    ellipticity: ArrayLike,
    viscosity: ArrayLike,
    pressure_viscosity: ArrayLike,
    material: Elastic = STEEL,
) -> Floats:
    """Hamrock and Dowson's least film thickness in an isothermal, fully flooded elliptical contact.

    hmin = 3.63 Rx U^0.68 G^0.49 W^(−0.073) (1 − e^(−0.68 k)), with W = Q / (E′ Rx²). U, G and E′ are those of
    `line_film`.

    Args:
        load: The load Q in N.
        speed: The mean surface speed u in mm/s, from `rolling_speed`.
        radius: The reduced radius Rx along the rolling direction, in mm.
        ellipticity: The ratio k of the ellipse's axis across the rolling direction to that along it.
        viscosity: The dynamic viscosity η at ambient pressure, in Pa·s.
        pressure_viscosity: The pressure–viscosity coefficient α in 1/MPa.
        material: The material of both bodies.

    Returns:
        The least film thickness hmin in mm.

    Example:
        The inner contact of Hamrock's 209 ball bearing, at 400 rad/s, works out to 0.556 µm.

        >>> from seatfem.formulas import lubrication
        >>> from seatfem.formulas.material import Elastic
        >>> film = lubrication.point_film(
        ...     load=4513,
        ...     speed=6252,
        ...     radius=5.11,
        ...     ellipticity=9.1,
        ...     viscosity=0.04,
        ...     pressure_viscosity=0.023,
        ...     material=Elastic(200_000, 0.3),
        ... )
        >>> print(f"{1000 * film:.2f} µm")
        0.56 µm
    """
    reduced_modulus = 1 / material.contact_compliance
    r = floats(radius)
    u = _speed_parameter(speed, r, viscosity, reduced_modulus)
    g = floats(pressure_viscosity) * reduced_modulus
    w = positive("load", load) / (reduced_modulus * r**2)
    k = usual("ellipticity", ellipticity, 1, math.inf, "", "Hamrock and Dowson's fit")
    side_leakage = 1 - np.exp(-0.68 * k)
    return floats(3.63 * r * u**0.68 * g**0.49 * w**-0.073 * side_leakage)


def film_ratio(film: ArrayLike, first_roughness: ArrayLike, second_roughness: ArrayLike) -> Floats:
    """The film's thickness over the surfaces' roughness, λ = h / √(Ra1² + Ra2²) (Antypchuk 2023, (4.19)).

    Args:
        film: The film thickness h in mm, or in any unit that the roughnesses share.
        first_roughness: One surface's mean roughness Ra1, in the same unit.
        second_roughness: The other's Ra2, in the same unit.

    Returns:
        The dimensionless film ratio λ.
    """
    roughness = positive("roughness", np.hypot(floats(first_roughness), floats(second_roughness)))
    return floats(floats(film) / roughness)


def regime(ratio: ArrayLike) -> NDArray[np.str_]:
    """Tallian's regime of lubrication, as Antypchuk (2023) gives it.

    Args:
        ratio: The dimensionless film ratio λ.

    Returns:
        "boundary" up to λ = 1, "mixed" up to 1.5, "near full film" up to 3, "almost full film" up to 4, and then
        "full film".
    """
    return _REGIMES[np.searchsorted(_REGIME_LIMITS, within("ratio", ratio, 0))]
