"""Reference life of a radial roller bearing from its roller loads (ISO 16281), without tilt."""

import numpy as np

from seatfem.arrays import Floats
from seatfem.formulas.load_sharing import EXPONENT

SLICES = 40
# Slice centres as a share of the roller's length, from its middle.
_PLACES = (np.arange(SLICES) + 0.5) / SLICES - 0.5


def logarithmic_profile(diameter: float, length: float) -> Floats:
    """Drop of each slice in mm: P = 0.00035 Dw ln[1 / (1 − (2x/L)²)].

    A roller longer than 2.5 Dw is straight in the middle, and has 0.0005 Dw on its last 1.25 Dw each side;
    that form was not confirmed against a copy of the standard.
    """
    if length <= 2.5 * diameter:
        return -0.00035 * diameter * np.log(1 - (2 * _PLACES) ** 2)
    ends = np.maximum(2 * np.abs(_PLACES) * length - (length - 2.5 * diameter), 0.0) / (2.5 * diameter)
    return np.asarray(-0.0005 * diameter * np.log(1 - ends**2))


def slice_loads(loads: Floats, stiffness: float, profile: Floats) -> Floats:
    """Share each roller's load among its slices: q = (cL/ns) (δ − 2P)₊^(10/9), with δ such that Σ q = Q."""
    drops = 2 * (profile - profile.min())
    # Σ q is convex in δ, so Newton's method converges from this upper bound.
    approach = (loads / stiffness) ** (1 / EXPONENT) + drops.max()
    for _ in range(60):
        squeeze = np.maximum(approach[:, None] - drops, 0.0)
        shares = stiffness / SLICES * squeeze**EXPONENT
        excess = shares.sum(axis=1) - loads
        if np.all(excess <= 1e-10 * loads.max()):
            break
        slope = EXPONENT * stiffness / SLICES * (squeeze ** (EXPONENT - 1)).sum(axis=1)
        approach -= excess / np.maximum(slope, 1e-300)
    return np.asarray(shares)


def reference_life(slices: Floats, rating: float, gamma: float) -> float:
    """L10r = {Σ [(qei/qci)^4.5 + (qee/qce)^4.5]}^(−8/9), in millions of revolutions.

    `slices` holds one row of loads (N) for each roller, and γ = Dw/Dpw. The inner ring turns relative to
    the load (power mean 4); the outer does not (4.5). The edge factor is that of the 2025 edition,
    f = 1 − 0.01 / ln(1.985 |x/L|), which was seen in one source only.
    """
    count = len(slices)
    ratio = 1.038 * ((1 - gamma) / (1 + gamma)) ** (143 / 108)
    per_slice = rating / (0.83 * count) * SLICES ** (-7 / 9)
    inner_rating = per_slice / 0.378 * (1 + ratio**4.5) ** (2 / 9)
    outer_rating = per_slice / 0.364 * (1 + ratio**-4.5) ** (2 / 9)
    stressed = slices * (1 - 0.01 / np.log(1.985 * np.abs(_PLACES)))
    inner = np.mean(stressed**4, axis=0) ** (1 / 4)
    outer = np.mean(stressed**4.5, axis=0) ** (1 / 4.5)
    return float(np.sum((inner / inner_rating) ** 4.5 + (outer / outer_rating) ** 4.5) ** (-8 / 9))
