"""F. A. Kirsanov, dissertation abstract on seats restored with elastomer F-40S, Michurinsk, 2015.

He takes each ring of a ball bearing as an eighth of D − d thick, and the pitch diameter as (D + d)/2.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas import hertz
from seatfem.formulas.material import STEEL, Elastic
from seatfem.formulas.mironenko.fit import SHELL_FACTOR, STEEL_EXPANSION, confined_fit, shell_loss
from seatfem.formulas.ranges import floats, positive, usual, within

__all__ = [
    "BallBearing",
    "approach_as_published",
    "approach_corrected",
    "best_cure",
    "clearance_loss_as_published",
    "clearance_loss_corrected",
    "cure_toughness",
    "operating_clearance_as_published",
    "operating_clearance_corrected",
]

# (18): the constant, then the factors of t, T, t T, t² and T².
_CURE = (-398.4149, 32.6583, 4.2581, -0.0108, -5.27, -0.0119)
# The radius of his grooves over the ball's diameter.
_GROOVE = 0.515


@dataclass(frozen=True)
class BallBearing:
    """A deep-groove ball bearing, as Kirsanov describes it.

    Attributes:
        bore: The bore d in mm.
        outside_diameter: The outside diameter D in mm.
        ball_diameter: The ball's diameter Dw in mm.
        clearance: The diametral clearance before mounting, in mm.
        material: The material of the balls and the rings.
    """

    bore: float
    outside_diameter: float
    ball_diameter: float
    clearance: float
    material: Elastic = STEEL

    @property
    def pitch(self) -> float:
        """The pitch diameter D0 = (D + d)/2, in mm."""
        return (self.outside_diameter + self.bore) / 2

    @property
    def inner_diameter(self) -> float:
        """The diameter (D + 3d)/4 of the inner ring's reduced raceway, in mm."""
        return (self.outside_diameter + 3 * self.bore) / 4

    @property
    def outer_diameter(self) -> float:
        """The diameter (3D + d)/4 of the outer ring's reduced raceway, in mm."""
        return (3 * self.outside_diameter + self.bore) / 4


def clearance_loss_as_published(
    bearing: BallBearing, interference: ArrayLike, thickness: ArrayLike, modulus: ArrayLike
) -> Floats:
    """Kirsanov's (4): the clearance that the seat's fit takes, u = (3D + d) c Ep N h / (4 E R² (1 − K²)).

    Here c = 100, R = (D + h)/2 and K = (3D + d)/(4D). It is wrong, because the layer is confined and not a free shell.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        thickness: The layer's thickness h in mm.
        modulus: The layer's Young's modulus Ep in MPa.

    Returns:
        The loss u in mm.
    """
    diametral_loss = shell_loss(
        outside=bearing.outside_diameter,
        raceway=bearing.outer_diameter,
        ring_modulus=bearing.material.modulus,
        interference=interference,
        thickness=thickness,
        modulus=modulus,
        factor=SHELL_FACTOR,
    )
    return diametral_loss / 2


def clearance_loss_corrected(
    bearing: BallBearing,
    interference: ArrayLike,
    thickness: ArrayLike,
    layer: Elastic,
    housing_compliance: ArrayLike = 0.0,
) -> Floats:
    """Lamé's loss of clearance in place of Kirsanov's (4), with the ring, a confined layer and the housing in series.

    The loss is 2 D1 p / (E (1 − K²)), for the reduced raceway D1 = K D. `mironenko.fit_pressure_corrected` gives the
    equation of the pressure p.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        thickness: The layer's radial thickness h in mm.
        layer: The layer's material.
        housing_compliance: The bore's radial displacement per pressure, in mm/MPa. It is 0 for a rigid housing.

    Returns:
        The diametral loss in mm.
    """
    _, loss = confined_fit(
        outside=bearing.outside_diameter,
        raceway=bearing.outer_diameter,
        material=bearing.material,
        interference=interference,
        thickness=thickness,
        layer=layer,
        housing_compliance=housing_compliance,
    )
    return loss


def _approach_term(ball_diameter: float, rolling_curvature: Floats, across_curvature: float) -> Floats:
    """nδ (Σk)^(1/3) / 2 of one raceway."""
    curvature_sum = 4 / ball_diameter + rolling_curvature + across_curvature
    _, _, approach_factor = hertz.ellipse_factors(np.abs(rolling_curvature - across_curvature) / curvature_sum)
    return floats(approach_factor / 2 * np.cbrt(curvature_sum))


def approach_as_published(bearing: BallBearing, load: ArrayLike, ring_deflection: ArrayLike = 0.0) -> Floats:
    """Kirsanov's (15): the approach of the rings at one ball, δ = (1.5 η P)^(2/3) Σ nδ (Σk)^(1/3) / 2.

    The sum is over both raceways, η = 2 (1 − ν²)/E, and nδ is Hertz's δ*. It is wrong, because his sums of the
    curvatures Σk, (11) and (14), add the concave curvatures instead of subtracting them.

    Args:
        bearing: The bearing.
        load: The ball's load P in N.
        ring_deflection: The outer ring's deflection in mm, which he adds to its raceway's diameter.

    Returns:
        δ in mm.
    """
    ball = bearing.ball_diameter
    inner_raceway = floats(bearing.pitch - ball)
    outer_raceway = bearing.pitch + ball + floats(ring_deflection)
    inner = _approach_term(ball, rolling_curvature=2 / inner_raceway, across_curvature=1 / (_GROOVE * ball))
    outer = _approach_term(ball, rolling_curvature=2 / outer_raceway, across_curvature=2 / ball)
    eta = 2 * bearing.material.contact_compliance
    return floats((1.5 * eta * within("load", load, 0)) ** (2 / 3) * (inner + outer))


def approach_corrected(
    bearing: BallBearing, load: ArrayLike, grooves: tuple[float, float] = (_GROOVE, _GROOVE)
) -> Floats:
    """Hertz's approach at both contacts in place of Kirsanov's (15), with the grooves and the outer raceway concave.

    Args:
        bearing: The bearing.
        load: The ball's load in N.
        grooves: The inner and the outer groove's radius over the ball's diameter.

    Returns:
        The sum of the two approaches, in mm.
    """
    ball = bearing.ball_diameter
    inner_groove, outer_groove = grooves
    inner = hertz.ball_contact(load, ball, bearing.pitch - ball, inner_groove, bearing.material)
    outer = hertz.ball_contact(load, ball, -(bearing.pitch + ball), outer_groove, bearing.material)
    return inner.approach + outer.approach


def _clearance_without_seat(
    bearing: BallBearing, shaft_interference: ArrayLike, temperature_difference: ArrayLike
) -> Floats:
    """The clearance less the losses to the shaft's fit (7) and to thermal growth (8)."""
    shaft_loss = bearing.bore * within("shaft_interference", shaft_interference, 0) / bearing.inner_diameter
    heat_loss = STEEL_EXPANSION * bearing.inner_diameter * floats(temperature_difference)
    return floats(bearing.clearance - shaft_loss - heat_loss)


def operating_clearance_as_published(
    bearing: BallBearing,
    interference: ArrayLike,
    thickness: ArrayLike,
    modulus: ArrayLike,
    load: ArrayLike = 0.0,
    shaft_interference: ArrayLike = 0.0,
    temperature_difference: ArrayLike = 0.0,
) -> Floats:
    """Kirsanov's (16), which is Mironenko's (1.11): the clearance in operation, e = en − δ2 − u − Kt + δ.

    The clearance before mounting en loses δ2 = 4 d Δ / (D + 3d) to the shaft's fit, and Kt = α (D + 3d) Δt / 4 to
    thermal growth. The loss u and the approach δ are the published ones, and are wrong.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        thickness: The layer's thickness h in mm.
        modulus: The layer's Young's modulus Ep in MPa.
        load: The most loaded ball's load in N.
        shaft_interference: The shaft's diametral interference Δ in mm.
        temperature_difference: How much warmer the inner ring is than the outer, Δt, in °C.

    Returns:
        The diametral clearance e in mm.
    """
    without_seat = _clearance_without_seat(bearing, shaft_interference, temperature_difference)
    loss = clearance_loss_as_published(bearing, interference, thickness, modulus)
    return floats(without_seat - loss + approach_as_published(bearing, load))


def operating_clearance_corrected(
    bearing: BallBearing,
    interference: ArrayLike,
    thickness: ArrayLike,
    layer: Elastic,
    load: ArrayLike = 0.0,
    shaft_interference: ArrayLike = 0.0,
    temperature_difference: ArrayLike = 0.0,
    housing_compliance: ArrayLike = 0.0,
) -> Floats:
    """Kirsanov's (16), e = en − δ2 − u − Kt + δ, with the corrected loss u and the corrected approach δ.

    At no load it is the operating clearance of ISO 16281.

    Args:
        bearing: The bearing.
        interference: The seat's diametral interference N in mm.
        thickness: The layer's radial thickness h in mm.
        layer: The layer's material.
        load: The most loaded ball's load in N.
        shaft_interference: The shaft's diametral interference Δ in mm.
        temperature_difference: How much warmer the inner ring is than the outer, Δt, in °C.
        housing_compliance: The bore's radial displacement per pressure, in mm/MPa. It is 0 for a rigid housing.

    Returns:
        The diametral clearance e in mm.
    """
    without_seat = _clearance_without_seat(bearing, shaft_interference, temperature_difference)
    loss = clearance_loss_corrected(bearing, interference, thickness, layer, housing_compliance)
    return floats(without_seat - loss + approach_corrected(bearing, load))


def cure_toughness(hours: ArrayLike, temperature: ArrayLike) -> Floats:
    """Kirsanov's (18): the work of fracture of F-40S films, as his regression on the cure.

    The work is −398.4149 + 32.6583 t + 4.2581 T − 0.0108 t T − 5.27 t² − 0.0119 T².

    Args:
        hours: The cure's duration t in hours.
        temperature: The cure's temperature T in °C.

    Returns:
        The work of fracture in MJ/m³.

    Example:
        At his recommended cure, the sum is −398.41 + 97.97 + 766.46 − 5.83 − 47.43 − 385.56.

        >>> from seatfem.formulas import kirsanov
        >>> print(f"{kirsanov.cure_toughness(hours=3, temperature=180):.1f} MJ/m³")
        27.2 MJ/m³
    """
    time = usual("hours", positive("hours", hours), 2, 4, "h", "the cure experiment (taken as 3 ± 1 h)")
    celsius = usual("temperature", temperature, 160, 200, "°C", "the cure experiment")
    terms = (floats(1), time, celsius, time * celsius, time**2, celsius**2)
    return floats(sum(factor * term for factor, term in zip(_CURE, terms, strict=True)))


def best_cure() -> tuple[float, float]:
    """The cure at which Kirsanov's (18) peaks, where both of its derivatives are 0.

    Returns:
        The duration in hours, and the temperature in °C.
    """
    _, by_time, by_temperature, mixed, by_time_squared, by_temperature_squared = _CURE
    second_derivatives = [[2 * by_time_squared, mixed], [mixed, 2 * by_temperature_squared]]
    hours, temperature = np.linalg.solve(second_derivatives, [-by_time, -by_temperature])
    return float(hours), float(temperature)
