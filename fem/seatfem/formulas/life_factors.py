"""The factors of the modified life Lnm = a1 aISO L10 (ISO 281)."""

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.ranges import floats, positive, within

__all__ = [
    "ball_fatigue_limit",
    "ball_life_factor",
    "reliability_factor",
    "roller_fatigue_limit",
    "roller_life_factor",
]

# ISO 281 has no method below the first κ, and gives no more credit above the second.
LEAST_VISCOSITY_RATIO = 0.1
_LARGEST_VISCOSITY_RATIO = 4
# The standard caps aISO here.
_LARGEST_FACTOR = 50.0
# The bracket of aISO falls to 0 and below under a light load. At this value aISO is already far above its cap.
_LEAST_BRACKET = 0.1


def reliability_factor(reliability: ArrayLike) -> Floats:
    """ISO 281's life factor for reliability, a1 = 0.95 (ln(100/R) / ln(100/90))^(2/3) + 0.05.

    Args:
        reliability: The share R of bearings that reach the life, from 90 to 99.95 %.

    Returns:
        The dimensionless factor a1.

    Example:
        The standard's table gives 0.64 at 95 % and 0.25 at 99 %.

        >>> from seatfem.formulas import life_factors
        >>> print(life_factors.reliability_factor([95, 99]).round(2))
        [0.64 0.25]
    """
    percent = within("reliability", reliability, 90, 99.95, "%")
    return floats(0.95 * (np.log(100 / percent) / np.log(100 / 90)) ** (2 / 3) + 0.05)


def ball_fatigue_limit(static_rating: ArrayLike, pitch: ArrayLike) -> Floats:
    """ISO 281's fatigue load limit of a ball bearing: Cu = C0/22, times (100/Dpw)^0.5 above Dpw = 100 mm.

    Args:
        static_rating: The static rating C0 in N.
        pitch: The pitch diameter Dpw in mm.

    Returns:
        Cu in N.
    """
    size_factor = np.minimum(100 / positive("pitch", pitch), 1) ** 0.5
    return floats(floats(static_rating) / 22 * size_factor)


def roller_fatigue_limit(static_rating: ArrayLike, pitch: ArrayLike) -> Floats:
    """ISO 281's fatigue load limit of a roller bearing: Cu = C0/8.2, times (100/Dpw)^0.3 above Dpw = 100 mm.

    Args:
        static_rating: The static rating C0 in N.
        pitch: The pitch diameter Dpw in mm.

    Returns:
        Cu in N.
    """
    size_factor = np.minimum(100 / positive("pitch", pitch), 1) ** 0.3
    return floats(floats(static_rating) / 8.2 * size_factor)


def _viscosity_term(viscosity_ratio: ArrayLike, thin_film: float, thick_film: float) -> Floats:
    """A/κ^e, where A is `thin_film` below κ = 0.4, and `thick_film` from there."""
    kappa = np.minimum(within("viscosity_ratio", viscosity_ratio, LEAST_VISCOSITY_RATIO), _LARGEST_VISCOSITY_RATIO)
    is_thin = kappa < 0.4
    exponent = np.where(is_thin, 0.054381, np.where(kappa < 1, 0.19087, 0.071739))
    return floats(np.where(is_thin, thin_film, thick_film) / kappa**exponent)


def _capped_factor(bracket: Floats, exponent: float) -> Floats:
    """0.1 [bracket]^(−exponent), up to the cap."""
    return floats(np.minimum(0.1 * np.maximum(bracket, _LEAST_BRACKET) ** -exponent, _LARGEST_FACTOR))


def ball_life_factor(viscosity_ratio: ArrayLike, relative_limit: ArrayLike) -> Floats:
    """ISO 281's life factor for the lubrication and contamination of a radial ball bearing.

    aISO = 0.1 [1 − (2.5671 − A/κ^e)^0.83 x^(1/3)]^(−9.3). A is 2.2649 below κ = 0.4, and 1.9987 from there. The
    exponent e is 0.054381 below κ = 0.4, then 0.19087 below κ = 1, and then 0.071739.

    Args:
        viscosity_ratio: κ, the viscosity over the required one. It must be at least 0.1, and counts as 4 above 4.
        relative_limit: The dimensionless x = eC Cu / P: the contamination factor times the fatigue load limit, over
            the equivalent load.

    Returns:
        The dimensionless factor aISO, from 0.1 to 50.

    Example:
        At κ = 1 and x = 1/8, aISO = 0.1 (1 − 0.5684^0.83 / 2)^(−9.3) = 0.1 · 0.6872^(−9.3) = 3.3.

        >>> from seatfem.formulas import life_factors
        >>> print(f"{life_factors.ball_life_factor(1, 0.125):.1f}")
        3.3
    """
    lubrication = np.maximum(2.5671 - _viscosity_term(viscosity_ratio, thin_film=2.2649, thick_film=1.9987), 0.0)
    x = within("relative_limit", relative_limit, 0)
    return _capped_factor(1 - lubrication**0.83 * x ** (1 / 3), exponent=9.3)


def roller_life_factor(viscosity_ratio: ArrayLike, relative_limit: ArrayLike) -> Floats:
    """ISO 281's life factor for the lubrication and contamination of a radial roller bearing.

    aISO = 0.1 [1 − (1.5859 − B/κ^e) x^0.4]^(−9.185). B is 1.3993 below κ = 0.4, and 1.2348 from there. The exponent e
    is that of `ball_life_factor`.

    Args:
        viscosity_ratio: κ, the viscosity over the required one. It must be at least 0.1, and counts as 4 above 4.
        relative_limit: The dimensionless x = eC Cu / P: the contamination factor times the fatigue load limit, over
            the equivalent load.

    Returns:
        The dimensionless factor aISO, from 0.1 to 50.

    Example:
        At κ = 1 and x = 1, aISO = 0.1 (1 − 0.3511)^(−9.185) = 5.3.

        >>> from seatfem.formulas import life_factors
        >>> print(f"{life_factors.roller_life_factor(1, 1):.1f}")
        5.3
    """
    lubrication = np.maximum(1.5859 - _viscosity_term(viscosity_ratio, thin_film=1.3993, thick_film=1.2348), 0.0)
    x = within("relative_limit", relative_limit, 0)
    return _capped_factor(1 - lubrication * x**0.4, exponent=9.185)
