"""Section 2.3: the seat's pressure, the loss of clearance, and the interference for a wanted clearance.

Interference N and clearance are diametral, in mm. The published forms take the layer's thickness as he does,
on the diameter; the corrected ones take it on the radius. `housing_compliance` is the bore's radial
displacement per pressure, in mm/MPa.
"""

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.errors import InputError
from seatfem.formulas import lame
from seatfem.formulas.material import Elastic
from seatfem.formulas.mironenko import contact
from seatfem.formulas.mironenko.bearing import RollerBearing
from seatfem.formulas.ranges import floats, positive, within

# Steel's thermal expansion α, in 1/°C.
STEEL_EXPANSION = 11.7e-6
# The factor c of (2.28), which he gives as 100 to 110.
SHELL_FACTOR = 100.0
# The approach (2.45) and the clearance (2.46) are printed with the first factor, and (2.47) with the second.
APPROACH_FACTOR = 0.058
INTERFERENCE_APPROACH_FACTOR = 0.579


def _shell_pressure(
    outside: float, interference: ArrayLike, thickness: ArrayLike, modulus: ArrayLike, factor: float
) -> Floats:
    """(2.28): Q = c Ep N h / R²."""
    h = positive("thickness", thickness)
    radius = (outside + h) / 2
    return floats(factor * positive("modulus", modulus) * within("interference", interference, 0) * h / radius**2)


def shell_loss(
    outside: float,
    raceway: float,
    ring_modulus: float,
    interference: ArrayLike,
    thickness: ArrayLike,
    modulus: ArrayLike,
    factor: float,
) -> Floats:
    """A plain ring's diametral loss in mm, 2u = 2 D0 Q / (E (1 − (D0/D)²)), under the pressure Q of (2.28)."""
    pressure = _shell_pressure(outside, interference, thickness, modulus, factor)
    return floats(2 * raceway * pressure / (ring_modulus * (1 - (raceway / outside) ** 2)))


def confined_fit(
    outside: float,
    raceway: float,
    material: Elastic,
    interference: ArrayLike,
    thickness: ArrayLike,
    layer: Elastic,
    housing_compliance: ArrayLike,
) -> tuple[Floats, Floats]:
    """A plain ring's pressure in MPa and diametral loss in mm; `fit_pressure_corrected` gives the equation."""
    # At a width of 1 mm, a load per length is a pressure.
    ring = lame.Ring(inner=raceway / 2, outer=outside / 2, width=1.0, material=material)
    layer_compliance = within("thickness", thickness, 0) / layer.confined_modulus
    seat_compliance = layer_compliance + within("housing_compliance", housing_compliance, 0)
    pressure = lame.fit_load(interference, [ring], seat_compliance)
    loss = -2 * ring.travel(ring.inner, inside=0, outside=pressure)
    return pressure, loss


def _outer_ring_fit(
    bearing: RollerBearing, interference: ArrayLike, thickness: ArrayLike, layer: Elastic, housing_compliance: ArrayLike
) -> tuple[Floats, Floats]:
    return confined_fit(
        outside=bearing.outside_diameter,
        raceway=bearing.reduced_outer_raceway,
        material=bearing.material,
        interference=interference,
        thickness=thickness,
        layer=layer,
        housing_compliance=housing_compliance,
    )


def fit_pressure_as_published(
    bearing: RollerBearing,
    interference: ArrayLike,
    diametral_thickness: ArrayLike,
    modulus: ArrayLike,
    factor: float = SHELL_FACTOR,
) -> Floats:
    """Mironenko's (2.28): the pressure of the seat's fit, Q = c Ep N h / R², with R = (D + h)/2.

    It is wrong, because the layer is confined and not a free shell.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        diametral_thickness: The layer's thickness h on the diameter, in mm.
        modulus: The layer's Young's modulus Ep in MPa.
        factor: His dimensionless factor c, from 100 to 110.

    Returns:
        The pressure Q in MPa.
    """
    return _shell_pressure(bearing.outside_diameter, interference, diametral_thickness, modulus, factor)


def fit_pressure_corrected(
    bearing: RollerBearing,
    interference: ArrayLike,
    thickness: ArrayLike,
    layer: Elastic,
    housing_compliance: ArrayLike = 0.0,
) -> Floats:
    """The fit's pressure in place of Mironenko's (2.28), with the ring, a confined layer and the housing in series.

    p = N / (2 (c_ring + h/M + c_housing)). Here c_ring is Lamé's compliance of the plain ring of (2.30), and M is the
    layer's confined modulus.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        thickness: The layer's radial thickness h in mm.
        layer: The layer's material.
        housing_compliance: The bore's radial displacement per pressure, in mm/MPa. It is 0 for a rigid housing.

    Returns:
        The pressure p in MPa.
    """
    pressure, _ = _outer_ring_fit(bearing, interference, thickness, layer, housing_compliance)
    return pressure


def clearance_loss_as_published(
    bearing: RollerBearing,
    interference: ArrayLike,
    diametral_thickness: ArrayLike,
    modulus: ArrayLike,
    factor: float = SHELL_FACTOR,
) -> Floats:
    """Twice Mironenko's (2.31): the clearance that the seat's fit takes, 2u = 2 D0 Q / (E (1 − (D0/D)²)).

    It is Lamé's ring (2.29) under the pressure Q of (2.28), and is wrong as that pressure is.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        diametral_thickness: The layer's thickness h on the diameter, in mm.
        modulus: The layer's Young's modulus Ep in MPa.
        factor: His dimensionless factor c, from 100 to 110.

    Returns:
        The diametral loss 2u in mm.
    """
    return shell_loss(
        outside=bearing.outside_diameter,
        raceway=bearing.reduced_outer_raceway,
        ring_modulus=bearing.material.modulus,
        interference=interference,
        thickness=diametral_thickness,
        modulus=modulus,
        factor=factor,
    )


def clearance_loss_corrected(
    bearing: RollerBearing,
    interference: ArrayLike,
    thickness: ArrayLike,
    layer: Elastic,
    housing_compliance: ArrayLike = 0.0,
) -> Floats:
    """The clearance that the seat's fit takes, 2u = 2 D0 p / (E (1 − (D0/D)²)).

    It is Lamé's ring, Mironenko's (2.29), under the pressure p of `fit_pressure_corrected`.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        thickness: The layer's radial thickness h in mm.
        layer: The layer's material.
        housing_compliance: The bore's radial displacement per pressure, in mm/MPa. It is 0 for a rigid housing.

    Returns:
        The diametral loss 2u in mm.
    """
    _, loss = _outer_ring_fit(bearing, interference, thickness, layer, housing_compliance)
    return loss


def shaft_loss(bearing: RollerBearing, shaft_interference: ArrayLike) -> Floats:
    """Mironenko's (2.36): the clearance that the fit on a solid steel shaft takes, δ2 = d Δ / d0.

    Args:
        bearing: The bearing.
        shaft_interference: The shaft's diametral interference Δ in mm.

    Returns:
        The diametral loss δ2 in mm.

    Example:
        His 42209 has d0 = 45 + (96 · 190 / 19)^(1/3) = 54.86 mm, so δ2 = 45 · 25 µm / 54.86.

        >>> from seatfem.formulas import mironenko
        >>> print(f"{1000 * mironenko.shaft_loss(mironenko.BEARING_42209, 0.025):.1f} µm")
        20.5 µm
    """
    return bearing.bore * within("shaft_interference", shaft_interference, 0) / bearing.reduced_inner_raceway


def heat_loss(bearing: RollerBearing, temperature_difference: ArrayLike) -> Floats:
    """Mironenko's (2.37): the clearance that the inner ring's thermal growth takes, Kt = α d0 Δt.

    α is steel's, 11.7·10⁻⁶ per °C.

    Args:
        bearing: The bearing.
        temperature_difference: How much warmer the inner ring is than the outer, Δt, in °C.

    Returns:
        The diametral loss Kt in mm.
    """
    return STEEL_EXPANSION * bearing.reduced_inner_raceway * floats(temperature_difference)


def _approach(bearing: RollerBearing, load: Floats, outer_radius: ArrayLike, outer_half_width: Floats) -> Floats:
    """(P/E) Σ (ln(4 R Rw / b²) + 0.814) over both raceways."""
    roller_radius = bearing.roller_diameter / 2
    inner_radius = bearing.inner_raceway / 2
    inner_half_width = contact.inner_contact(bearing, load).half_width
    inner = np.log(4 * inner_radius * roller_radius / inner_half_width**2) + 0.814
    outer = np.log(4 * floats(outer_radius) * roller_radius / outer_half_width**2) + 0.814
    return floats(load / bearing.material.modulus * (inner + outer))


def approach_as_published(
    bearing: RollerBearing,
    loads: ArrayLike,
    bed_stiffness: ArrayLike,
    curvature_coefficient: ArrayLike,
    factor: float = APPROACH_FACTOR,
) -> Floats:
    """Mironenko's (2.45): the approach of the rings at the central roller, in a coated seat.

    δ0 = 0.058 (P0/E) Σ (ln(4 R Rw / b²) + 0.814) over both raceways, where the outer one has R = kкр/y0. It is wrong
    for other rollers than his, because 0.058 is 0.579 over a length of 10 mm.

    Args:
        bearing: The bearing.
        loads: P0, P1, P2, … in N, along the last axis: the central roller's load, and then each side pair's.
        bed_stiffness: The bed's stiffness kп in N/mm³.
        curvature_coefficient: The curvature coefficient kкр in mm².
        factor: The leading factor, in 1/mm.

    Returns:
        δ0 in mm.
    """
    outer = contact.coated_contact_as_published(bearing, loads, bed_stiffness, curvature_coefficient)
    outer_radius = floats(curvature_coefficient) / contact.ring_deflection(bearing, loads, bed_stiffness)
    central_load = positive("loads", loads)[..., 0]
    return factor * _approach(bearing, central_load, outer_radius, outer.half_width)


def approach_corrected(bearing: RollerBearing, load: ArrayLike) -> Floats:
    """Mironenko's (2.39) with the load per length and the raceways' own radii: the approach of the rings at a roller.

    δ0 = (2 (1 − ν²)/π) (P / (l E)) Σ (ln(4 R Rw / b²) + 0.814) over both raceways. For steel the first factor is 0.579.

    Args:
        bearing: The bearing.
        load: The roller's load P in N.

    Returns:
        δ0 in mm.
    """
    roller_load = positive("load", load)
    outer = contact.bare_contact_corrected(bearing, roller_load)
    factor = 2 * (1 - bearing.material.poisson**2) / (np.pi * bearing.roller_length)
    return factor * _approach(bearing, roller_load, bearing.outer_raceway / 2, outer.half_width)


def _clearance_without_seat(
    bearing: RollerBearing, shaft_interference: ArrayLike, temperature_difference: ArrayLike
) -> Floats:
    """eн − δ2 − Kt."""
    after_shaft = bearing.clearance - shaft_loss(bearing, shaft_interference)
    return floats(after_shaft - heat_loss(bearing, temperature_difference))


def operating_clearance_as_published(
    bearing: RollerBearing,
    interference: ArrayLike,
    diametral_thickness: ArrayLike,
    modulus: ArrayLike,
    approach: ArrayLike = 0.0,
    shaft_interference: ArrayLike = 0.0,
    temperature_difference: ArrayLike = 0.0,
) -> Floats:
    """Mironenko's (2.46): the clearance in operation, e = eн − δ2 − 2u − Kt + δ0.

    The clearance before mounting eн loses the `shaft_loss` δ2, the `clearance_loss_as_published` 2u and the
    `heat_loss` Kt.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        diametral_thickness: The layer's thickness h on the diameter, in mm.
        modulus: The layer's Young's modulus Ep in MPa.
        approach: The approach δ0 in mm, from `approach_as_published`.
        shaft_interference: The shaft's diametral interference Δ in mm.
        temperature_difference: How much warmer the inner ring is than the outer, Δt, in °C.

    Returns:
        The diametral clearance e in mm.
    """
    loss = clearance_loss_as_published(bearing, interference, diametral_thickness, modulus)
    without_seat = _clearance_without_seat(bearing, shaft_interference, temperature_difference)
    return floats(without_seat - loss + floats(approach))


def operating_clearance_corrected(
    bearing: RollerBearing,
    interference: ArrayLike,
    thickness: ArrayLike,
    layer: Elastic,
    shaft_interference: ArrayLike = 0.0,
    temperature_difference: ArrayLike = 0.0,
    housing_compliance: ArrayLike = 0.0,
) -> Floats:
    """The clearance in operation in place of Mironenko's (2.46), e = eн − δ2 − 2u − Kt.

    The loss 2u is the corrected one. The approach δ0 is left out, because the load sharing (2.17) already holds it.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        thickness: The layer's radial thickness h in mm.
        layer: The layer's material.
        shaft_interference: The shaft's diametral interference Δ in mm.
        temperature_difference: How much warmer the inner ring is than the outer, Δt, in °C.
        housing_compliance: The bore's radial displacement per pressure, in mm/MPa. It is 0 for a rigid housing.

    Returns:
        The diametral clearance e in mm. A negative one is a preload.
    """
    loss = clearance_loss_corrected(bearing, interference, thickness, layer, housing_compliance)
    without_seat = _clearance_without_seat(bearing, shaft_interference, temperature_difference)
    return floats(without_seat - loss)


def _interference_for(clearance: Floats, without_seat: Floats, loss_per_mm: Floats) -> Floats:
    if np.any(clearance > without_seat):
        most = float(np.min(without_seat))
        raise InputError(f"no interference gives that clearance: it must be at most {most:.4g} mm")
    return floats((without_seat - clearance) / loss_per_mm)


def best_interference_as_published(
    bearing: RollerBearing,
    clearance: ArrayLike,
    loads: ArrayLike,
    bed_stiffness: ArrayLike,
    curvature_coefficient: ArrayLike,
    diametral_thickness: ArrayLike,
    modulus: ArrayLike,
    shaft_interference: ArrayLike = 0.0,
    temperature_difference: ArrayLike = 0.0,
    factor: float = INTERFERENCE_APPROACH_FACTOR,
) -> Floats:
    """Mironenko's (2.47): the interference that leaves a wanted clearance, which is (2.46) solved for N.

    It is wrong as (2.28) is, and its approach has the factor 0.579 where that of (2.46) has 0.058.

    Args:
        bearing: The bearing.
        clearance: The wanted diametral clearance e in operation, in mm.
        loads: P0, P1, P2, … in N, along the last axis: the central roller's load, and then each side pair's.
        bed_stiffness: The bed's stiffness kп in N/mm³.
        curvature_coefficient: The curvature coefficient kкр in mm².
        diametral_thickness: The layer's thickness h on the diameter, in mm.
        modulus: The layer's Young's modulus Ep in MPa.
        shaft_interference: The shaft's diametral interference Δ in mm.
        temperature_difference: How much warmer the inner ring is than the outer, Δt, in °C.
        factor: The leading factor of `approach_as_published`, in 1/mm.

    Returns:
        The seat's diametral interference N in mm.
    """
    approach = approach_as_published(bearing, loads, bed_stiffness, curvature_coefficient, factor)
    without_seat = _clearance_without_seat(bearing, shaft_interference, temperature_difference) + approach
    loss_per_mm = clearance_loss_as_published(bearing, 1.0, diametral_thickness, modulus)
    return _interference_for(floats(clearance), without_seat, loss_per_mm)


def best_interference_corrected(
    bearing: RollerBearing,
    clearance: ArrayLike,
    thickness: ArrayLike,
    layer: Elastic,
    shaft_interference: ArrayLike = 0.0,
    temperature_difference: ArrayLike = 0.0,
    housing_compliance: ArrayLike = 0.0,
) -> Floats:
    """The interference that leaves a wanted clearance, in place of Mironenko's (2.47).

    It is `operating_clearance_corrected` solved for N, to which the loss 2u is proportional.

    Args:
        bearing: The bearing.
        clearance: The wanted diametral clearance e in operation, in mm.
        thickness: The layer's radial thickness h in mm.
        layer: The layer's material.
        shaft_interference: The shaft's diametral interference Δ in mm.
        temperature_difference: How much warmer the inner ring is than the outer, Δt, in °C.
        housing_compliance: The bore's radial displacement per pressure, in mm/MPa. It is 0 for a rigid housing.

    Returns:
        The seat's diametral interference N in mm.
    """
    loss_per_mm = clearance_loss_corrected(bearing, 1.0, thickness, layer, housing_compliance)
    without_seat = _clearance_without_seat(bearing, shaft_interference, temperature_difference)
    return _interference_for(floats(clearance), without_seat, loss_per_mm)
