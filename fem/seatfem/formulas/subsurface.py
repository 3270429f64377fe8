"""Stresses below Hertz's contacts, over the peak pressure p0 (Johnson, Contact Mechanics, 1985)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.material import STEEL
from seatfem.formulas.ranges import floats, within

__all__ = ["Stresses", "below_ellipse", "below_line"]


@dataclass(frozen=True)
class Stresses:
    """Over p0, with tension positive: along the rolling direction, across it, in depth, and the shear."""

    rolling: Floats
    across: Floats
    normal: Floats
    shear: Floats

    @property
    def rolling_plane_shear(self) -> Floats:
        """The largest shear stress in the plane of rolling direction and depth."""
        return floats(np.hypot((self.rolling - self.normal) / 2, self.shear))

    @property
    def von_mises(self) -> Floats:
        """√(3 J2)."""
        mean = (self.rolling + self.normal) / 2
        return floats(np.sqrt(3 * self.rolling_plane_shear**2 + (self.across - mean) ** 2))


def below_line(
    offset: ArrayLike, depth: ArrayLike, friction: ArrayLike = 0.0, poisson: float = STEEL.poisson
) -> Stresses:
    """McEwen's field in plane strain, at x = `offset` and z = `depth` in half-widths (Johnson 4.49, 7.5).

    With m + i n = √(1 − (x − i z)²): σx = −[m (1 + (z² + n²)/(m² + n²)) − 2z],
    σz = −m (1 − (z² + n²)/(m² + n²)) and τ = −n (m² − z²)/(m² + n²). A sliding traction of `friction`
    times the pressure acts along +x.
    """
    x, z, mu = floats(offset), within("depth", depth, 0), floats(friction)
    square = 1 - x**2 + z**2
    size = np.maximum(np.hypot(square, 2 * x * z), 1e-300)
    m, n = np.sqrt((size + square) / 2), np.sign(x) * np.sqrt((size - square) / 2)
    rolling = 2 * z - m * (1 + (z**2 + n**2) / size)
    normal = -m * (1 - (z**2 + n**2) / size)
    shear = -n * (m**2 - z**2) / size
    dragged = rolling + mu * (n * (2 - (z**2 - m**2) / size) - 2 * x)
    pressed = normal + mu * shear
    return Stresses(dragged, poisson * (dragged + pressed), pressed, shear + mu * rolling)


def below_ellipse(depth: ArrayLike, aspect: ArrayLike, poisson: float = STEEL.poisson) -> Stresses:
    """Thomas and Hoersch's stresses on the axis of an ellipse that rolls along its short axis (Johnson 3.64).

    `depth` is in short semi-axes, and `aspect` is the short axis over the long one.
    """
    from scipy.special import ellipeinc, ellipkinc

    ratio = np.minimum(within("aspect", aspect, 1e-4, 1), 1 - 1e-7)
    z, m = within("depth", depth, 0) * ratio, 1 - ratio**2
    first, second = (integral(np.arctan2(1, z), m) for integral in (ellipkinc, ellipeinc))
    t = np.sqrt((ratio**2 + z**2) / (1 + z**2))
    plain, scaled = z * (first - second), z * (second / ratio**2 - first) - t / ratio**2
    return Stresses(
        rolling=2 * ratio / m * (0.5 + 0.5 / t + scaled + poisson * (t - 1 + plain)),
        across=2 * ratio / m * ((t - 1) / 2 + plain + poisson * (1 + scaled)),
        normal=-ratio / m * (1 - t**2) / t,
        shear=0 * z,
    )
