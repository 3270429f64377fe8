"""Sections 1.2 and 2.2: the load factor K = z P0 / P, the best clearance, and life.

Lives are in millions of revolutions.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas import load_sharing
from seatfem.formulas.mironenko.bearing import RollerBearing
from seatfem.formulas.ranges import floats, positive, within

# His rounding of the rollers' life exponent, 10/3.
EXPONENT = 3.33
# The side roller of (2.18) must stand apart from the central one by this many radians.
_LEAST_ANGLE = 1e-3
# The clearances among which the least load factor is sought, over the approach of a roller that carries 4 P / z.
_TRIAL_CLEARANCES = (-1.5, 0, 301)
# That approach in mm, for the search. Any would do.
_TRIAL_APPROACH = 0.01


def central_load_life_as_published(rating: ArrayLike, count: ArrayLike, central_load: ArrayLike) -> Floats:
    """Mironenko's (1.1): the life from the central element's load, L = (C / (z P0))^3.33.

    It is wrong, because it lacks the load factor K.

    Args:
        rating: The dynamic rating C in N.
        count: The number of rolling elements z.
        central_load: The central element's load P0 in N.

    Returns:
        L in millions of revolutions.
    """
    return central_load_life_corrected(rating, count, central_load, load_factor=1.0)


def central_load_life_corrected(
    rating: ArrayLike, count: ArrayLike, central_load: ArrayLike, load_factor: ArrayLike
) -> Floats:
    """Mironenko's (2.16): the life from the central element's load, L = (K C / (z P0))^3.33.

    Args:
        rating: The dynamic rating C in N.
        count: The number of rolling elements z.
        central_load: The central element's load P0 in N.
        load_factor: The load factor K = z P0 / P of the bearing for which C was rated.

    Returns:
        L in millions of revolutions.
    """
    load = positive("count", count) * positive("central_load", central_load) / positive("load_factor", load_factor)
    return floats((positive("rating", rating) / load) ** EXPONENT)


def stress_life_ratio_as_published(stress_ratio: ArrayLike) -> Floats:
    """Mironenko's (1.2): life varies with the contact stress as L ∝ σ⁻⁶, for balls and rollers alike.

    Args:
        stress_ratio: One bearing's contact stress σ over another's.

    Returns:
        The first bearing's life over the other's.
    """
    return floats(positive("stress_ratio", stress_ratio) ** -6)


def stress_life_ratio_corrected(stress_ratio: ArrayLike, balls: bool) -> Floats:
    """L ∝ σ⁻⁹ for balls and L ∝ σ^(−20/3) for rollers, in place of Mironenko's (1.2).

    These are ISO 281's life exponents, with Hertz's stress for the load.

    Args:
        stress_ratio: One bearing's contact stress σ over another's.
        balls: True for a ball bearing, and False for a roller bearing.

    Returns:
        The first bearing's life over the other's.
    """
    exponent = -9 if balls else -20 / 3
    return floats(positive("stress_ratio", stress_ratio) ** exponent)


def kirchhoff_life_as_published(
    rated_load: ArrayLike, central_load: ArrayLike, kirchhoff_ratio: ArrayLike, balls: bool
) -> Floats:
    """Mironenko's (1.3) and (1.4): the life in a coated seat.

    L = (C0/P0)³ η⁶ for balls, and L = (η C0/P0)^(10/3) for rollers. It is wrong, because the contact is steel on steel
    whatever lies under the ring, so that η is 1.

    Args:
        rated_load: The central element's load C0 in N when the bearing carries its rating.
        central_load: The central element's load P0 in N.
        kirchhoff_ratio: The ratio η of the contact's elastic constant in the coated seat to that in the bare one.
        balls: True for a ball bearing, and False for a roller bearing.

    Returns:
        L in millions of revolutions.
    """
    exponent = 6 if balls else 10 / 3
    gain = positive("kirchhoff_ratio", kirchhoff_ratio) ** exponent
    return floats(kirchhoff_life_corrected(rated_load, central_load, balls) * gain)


def kirchhoff_life_corrected(rated_load: ArrayLike, central_load: ArrayLike, balls: bool) -> Floats:
    """Mironenko's (1.3) and (1.4) with η = 1: L = (C0/P0)³ for balls, and L = (C0/P0)^(10/3) for rollers.

    Args:
        rated_load: The central element's load C0 in N when the bearing carries its rating.
        central_load: The central element's load P0 in N.
        balls: True for a ball bearing, and False for a roller bearing.

    Returns:
        L in millions of revolutions.
    """
    exponent = 3 if balls else 10 / 3
    return floats((positive("rated_load", rated_load) / positive("central_load", central_load)) ** exponent)


def _load_factor(
    bearing: RollerBearing, radial: ArrayLike, clearance: ArrayLike, stiffness: ArrayLike, exponent: float
) -> Floats:
    load = positive("radial", radial)
    angles = 2 * math.pi * np.arange(bearing.rollers) / bearing.rollers
    central_load = load_sharing.share_load(load, angles, clearance, stiffness, exponent).loads[..., 0]
    return floats(bearing.rollers * central_load / load)


def load_factor_as_published(bearing: RollerBearing, radial: ArrayLike, clearance: ArrayLike) -> Floats:
    """Mironenko's (2.17) with (2.21): the load factor K = z P0 / P, for linear rollers of the stiffness π E l / 4.

    It is wrong, because such a roller is about nine times too stiff.

    Args:
        bearing: The bearing.
        radial: The bearing's radial load P in N.
        clearance: The diametral clearance e in mm. A negative one is a preload.

    Returns:
        The dimensionless load factor K.
    """
    stiffness = math.pi / 4 * bearing.material.modulus * bearing.roller_length
    return _load_factor(bearing, radial, clearance, stiffness, exponent=1.0)


def load_factor_corrected(bearing: RollerBearing, radial: ArrayLike, clearance: ArrayLike) -> Floats:
    """Mironenko's (2.17) with the roller law of ISO 16281: the load factor K = z P0 / P, between rigid rings.

    Args:
        bearing: The bearing.
        radial: The bearing's radial load P in N.
        clearance: The diametral clearance e in mm. A negative one is a preload.

    Returns:
        The dimensionless load factor K.

    Example:
        Without clearance, a roller bearing's K is about 4.08.

        >>> from seatfem.formulas import mironenko
        >>> print(f"{mironenko.load_factor_corrected(mironenko.BEARING_42209, radial=9000, clearance=0):.1f}")
        4.1
    """
    stiffness = load_sharing.roller_stiffness(bearing.roller_length, bearing.material.modulus)
    return _load_factor(bearing, radial, clearance, stiffness, load_sharing.ROLLER_EXPONENT)


def clearance_coefficient(bearing: RollerBearing, radial: ArrayLike, clearance: ArrayLike) -> Floats:
    """Mironenko's (2.22): the abscissa of his chart of the load factor, Ce = 8 P / (π e E l).

    Args:
        bearing: The bearing.
        radial: The bearing's radial load P in N.
        clearance: The diametral clearance e in mm, above 0.

    Returns:
        The dimensionless coefficient Ce.
    """
    e = positive("clearance", clearance)
    return floats(8 * floats(radial) / (math.pi * e * bearing.material.modulus * bearing.roller_length))


def best_clearance_as_published(
    angle: ArrayLike, deflections: tuple[ArrayLike, ArrayLike], approaches: tuple[ArrayLike, ArrayLike]
) -> Floats:
    """Mironenko's (2.18): the clearance that loads a side roller, e = 2 (y0 − yi − δ0 + δi) / (1 − cos iγ).

    It is wrong, because it is not the condition that both rollers touch one shaft.

    Args:
        angle: The side roller's angle iγ from the central one, in radians.
        deflections: The outer ring's deflections (y0, yi) under the central and the side roller, in mm.
        approaches: The approaches (δ0, δi) of the rings at those rollers, in mm.

    Returns:
        The diametral clearance e in mm.
    """
    y0, yi = map(floats, deflections)
    delta0, delta_i = map(floats, approaches)
    cosine = np.cos(within("angle", angle, _LEAST_ANGLE, math.pi))
    return floats(2 * (y0 - yi - delta0 + delta_i) / (1 - cosine))


def best_clearance_corrected(
    angle: ArrayLike, deflections: tuple[ArrayLike, ArrayLike], approaches: tuple[ArrayLike, ArrayLike]
) -> Floats:
    """The clearance at which the central and a side roller touch one shaft, in place of Mironenko's (2.18).

    e = 2 [(y0 + δ0) cos iγ − yi − δi] / (1 − cos iγ). With δi = 0 it is the largest clearance that loads the side
    roller. See also `least_load_clearance`.

    Args:
        angle: The side roller's angle iγ from the central one, in radians.
        deflections: The outer ring's deflections (y0, yi) under the central and the side roller, in mm.
        approaches: The approaches (δ0, δi) of the rings at those rollers, in mm.

    Returns:
        The diametral clearance e in mm.
    """
    y0, yi = map(floats, deflections)
    delta0, delta_i = map(floats, approaches)
    cosine = np.cos(within("angle", angle, _LEAST_ANGLE, math.pi))
    return floats(2 * ((y0 + delta0) * cosine - yi - delta_i) / (1 - cosine))


def least_load_clearance(bearing: RollerBearing, radial: ArrayLike) -> Floats:
    """The clearance at which `load_factor_corrected` is least, which is Mironenko's own aim in section 2.3.

    Args:
        bearing: The bearing.
        radial: The bearing's radial load P in N.

    Returns:
        The diametral clearance in mm. It is negative: a slight preload.
    """
    exponent = load_sharing.ROLLER_EXPONENT
    stiffness = float(load_sharing.roller_stiffness(bearing.roller_length, bearing.material.modulus))
    approach = (4 * positive("radial", radial) / bearing.rollers / stiffness) ** (1 / exponent)
    # K depends on the clearance over this approach alone, so one search serves every load.
    trial_load = stiffness * bearing.rollers / 4 * _TRIAL_APPROACH**exponent
    relative_clearances = np.linspace(*_TRIAL_CLEARANCES)
    load_factors = load_factor_corrected(bearing, trial_load, _TRIAL_APPROACH * relative_clearances)
    return floats(approach * relative_clearances[load_factors.argmin()])


def life_ratio_as_published(
    count: int,
    load_factors: tuple[ArrayLike, ArrayLike],
    side_shares: tuple[ArrayLike, ArrayLike],
    half_widths: tuple[ArrayLike, ArrayLike],
) -> Floats:
    """Mironenko's (2.25): the gain in life from a coating.

    Lп/Lс = [(Kс/Kп) (kрп cos γ + 0.5)/(kрс cos γ + 0.5) (bп/bс)]^3.33, with γ = 2π/z. It is wrong, because the second
    factor counts the first again, and the third rests on the wrong curvature.

    Args:
        count: The number of rollers z.
        load_factors: The load factors (Kс, Kп) in the bare and the coated seat.
        side_shares: The first side roller's load over the central one's, (kрс, kрп), in the bare and the coated seat.
        half_widths: The outer contact's half-widths (bс, bп) in the bare and the coated seat, in mm.

    Returns:
        The life in the coated seat over that in the bare seat.
    """
    cosine = math.cos(2 * math.pi / count)
    bare_share, coated_share = map(floats, side_shares)
    sharing = (coated_share * cosine + 0.5) / (bare_share * cosine + 0.5)
    widening = positive("half_widths", half_widths[1]) / positive("half_widths", half_widths[0])
    return floats(life_ratio_corrected(load_factors) * (sharing * widening) ** EXPONENT)


def life_ratio_corrected(load_factors: tuple[ArrayLike, ArrayLike]) -> Floats:
    """The gain in life from a coating by the first factor of Mironenko's (2.25) alone, Lп/Lс = (Kс/Kп)^3.33.

    It needs the true load factors. Unlike ISO 16281, it sees only the peak load.

    Args:
        load_factors: The load factors (Kс, Kп) in the bare and the coated seat.

    Returns:
        The life in the coated seat over that in the bare seat.
    """
    bare, coated = (positive("load_factors", factor) for factor in load_factors)
    return floats((bare / coated) ** EXPONENT)
