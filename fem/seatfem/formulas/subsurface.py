"""Stresses below Hertz's contacts, over the peak pressure p0 (Johnson, Contact Mechanics, 1985)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.material import STEEL
from seatfem.formulas.ranges import floats, within

__all__ = ["Stresses", "below_ellipse", "below_line"]

# Keeps m² + n² above 0 at the edges of a line contact.
_TINY = 1e-300
# The ellipse's formulas divide by 1 − (b/a)², so a circle is taken as an ellipse of this aspect.
_ROUNDEST_ASPECT = 1 - 1e-7


@dataclass(frozen=True)
class Stresses:
    """The stresses at a point below a contact. Each is divided by the peak pressure p0, and tension is positive.

    Attributes:
        rolling: The normal stress σx along the rolling direction.
        across: The normal stress σy across the rolling direction.
        normal: The normal stress σz in the direction of depth.
        shear: The shear stress τxz in the plane of rolling direction and depth.
    """

    rolling: Floats
    across: Floats
    normal: Floats
    shear: Floats

    @property
    def rolling_plane_shear(self) -> Floats:
        """The largest shear stress in the plane of rolling direction and depth, √((σx − σz)²/4 + τxz²), over p0."""
        return floats(np.hypot((self.rolling - self.normal) / 2, self.shear))

    @property
    def von_mises(self) -> Floats:
        """The von Mises stress √(3 J2), over p0."""
        mean = (self.rolling + self.normal) / 2
        return floats(np.sqrt(3 * self.rolling_plane_shear**2 + (self.across - mean) ** 2))


def below_line(
    offset: ArrayLike, depth: ArrayLike, friction: ArrayLike = 0.0, poisson: float = STEEL.poisson
) -> Stresses:
    """McEwen's stresses below a line contact in plane strain, with sliding friction (Johnson 4.49 and 7.5).

    With m + i n = √(1 − (x − i z)²), the pressure gives

        σx = −[m (1 + (z² + n²)/(m² + n²)) − 2z],
        σz = −m (1 − (z² + n²)/(m² + n²)),
        τxz = −n (m² − z²)/(m² + n²).

    A traction of μ times the pressure, along +x, adds μ [n (2 − (z² − m²)/(m² + n²)) − 2x] to σx. It also adds μ times
    the pressure's τxz to σz, and μ times the pressure's σx to τxz.

    Args:
        offset: The distance x from the contact's middle along the rolling direction, in half-widths.
        depth: The depth z below the surface, in half-widths.
        friction: The coefficient of sliding friction μ.
        poisson: Poisson's ratio, which sets the stress across the rolling direction.

    Returns:
        The stresses, divided by the peak pressure.

    Example:
        Without friction, the largest shear stress is 0.300 p0, at a depth of 0.786 half-widths.

        >>> from seatfem.formulas import subsurface
        >>> print(f"{subsurface.below_line(offset=0, depth=0.786).rolling_plane_shear:.3f}")
        0.300
    """
    x = floats(offset)
    z = within("depth", depth, 0)
    mu = floats(friction)
    real_part = 1 - x**2 + z**2
    magnitude = np.maximum(np.hypot(real_part, 2 * x * z), _TINY)  # m² + n²
    m = np.sqrt((magnitude + real_part) / 2)
    n = np.sign(x) * np.sqrt((magnitude - real_part) / 2)

    pressure_rolling = 2 * z - m * (1 + (z**2 + n**2) / magnitude)
    pressure_normal = -m * (1 - (z**2 + n**2) / magnitude)
    pressure_shear = -n * (m**2 - z**2) / magnitude
    traction_rolling = n * (2 - (z**2 - m**2) / magnitude) - 2 * x

    rolling = pressure_rolling + mu * traction_rolling
    normal = pressure_normal + mu * pressure_shear
    shear = pressure_shear + mu * pressure_rolling
    return Stresses(rolling=rolling, across=poisson * (rolling + normal), normal=normal, shear=shear)


def below_ellipse(depth: ArrayLike, aspect: ArrayLike, poisson: float = STEEL.poisson) -> Stresses:
    """Thomas and Hoersch's stresses on the axis of an ellipse that rolls along its short axis (Johnson 3.64).

    Let k = b/a, e² = 1 − k², ζ = z/a and T = √((k² + ζ²)/(1 + ζ²)). F and E are the incomplete elliptic integrals of
    the amplitude arccot ζ and the parameter e². With U = ζ (F − E) and V = ζ (E/k² − F) − T/k²,

        σx = (2k/e²) [1/2 + 1/(2T) + V + ν (T − 1 + U)],
        σy = (2k/e²) [(T − 1)/2 + U + ν (1 + V)],
        σz = −(k/e²) (1 − T²)/T.

    Args:
        depth: The depth z below the surface, in short semi-axes b.
        aspect: The ratio k of the short axis to the long one.
        poisson: Poisson's ratio ν.

    Returns:
        The stresses, divided by the peak pressure.

    Example:
        Below a circle, Johnson gives the largest shear stress as 0.31 p0, at a depth of 0.48 radii.

        >>> from seatfem.formulas import subsurface
        >>> print(f"{subsurface.below_ellipse(depth=0.48, aspect=1).rolling_plane_shear:.2f}")
        0.31
    """
    from scipy.special import ellipeinc, ellipkinc

    k = np.minimum(within("aspect", aspect, 1e-4, 1), _ROUNDEST_ASPECT)
    e_squared = 1 - k**2
    zeta = within("depth", depth, 0) * k
    amplitude = np.arctan2(1, zeta)
    first_kind = ellipkinc(amplitude, e_squared)
    second_kind = ellipeinc(amplitude, e_squared)
    t = np.sqrt((k**2 + zeta**2) / (1 + zeta**2))
    u = zeta * (first_kind - second_kind)
    v = zeta * (second_kind / k**2 - first_kind) - t / k**2
    return Stresses(
        rolling=2 * k / e_squared * (0.5 + 0.5 / t + v + poisson * (t - 1 + u)),
        across=2 * k / e_squared * ((t - 1) / 2 + u + poisson * (1 + v)),
        normal=-k / e_squared * (1 - t**2) / t,
        shear=0 * zeta,
    )
