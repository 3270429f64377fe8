"""Invariants of a stress, which holds three direct stresses and then its shears on the last axis."""

import numpy as np

from seatfem.arrays import Floats


def von_mises(stress: Floats) -> Floats:
    """√(3 J2)."""
    direct = stress[..., :3] - stress[..., [1, 2, 0]]
    return np.asarray(np.sqrt(np.sum(direct**2, axis=-1) / 2 + 3 * np.sum(stress[..., 3:] ** 2, axis=-1)))


def max_shear(stress: Floats) -> Floats:
    """Tresca's (σ1 − σ3)/2, of (σxx, σyy, σzz, σxy)."""
    xx, yy, zz, xy = np.moveaxis(stress, -1, 0)
    radius = np.hypot((xx - yy) / 2, xy)
    return np.asarray(np.maximum(radius, (radius + np.abs((xx + yy) / 2 - zz)) / 2))
