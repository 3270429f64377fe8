"""Reference life of a radial bearing from its element loads (ISO 16281), in millions of revolutions.

A ring's equivalent load is a power mean of the loads that pass it. The power is lower for the ring that turns
relative to the load. `weights` are the shares of time of the rows of loads; by default they are equal.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.grooves import USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE
from seatfem.formulas.life_factors import roller_life_factor
from seatfem.formulas.ranges import floats, positive, within
from seatfem.formulas.springs import ROLLER_EXPONENT

__all__ = [
    "RacewayLives",
    "ball_reference_life",
    "combined_life",
    "logarithmic_profile",
    "roller_modified_life",
    "roller_reference_life",
    "slice_loads",
    "slice_places",
]

SLICES = 40


@dataclass(frozen=True)
class RacewayLives:
    """L10r of each raceway alone, and of the bearing: L^(−e) = Li^(−e) + Le^(−e), with Weibull's slope e."""

    inner: Floats
    outer: Floats
    bearing: Floats


def slice_places(slices: int = SLICES) -> Floats:
    """The slices' centres as shares of the roller's length, from its middle."""
    return (np.arange(slices, dtype=np.float64) + 0.5) / slices - 0.5


def logarithmic_profile(diameter: float, length: float, places: ArrayLike) -> Floats:
    """The drop in mm at places x/L: P = 0.00035 Dw ln[1 / (1 − (2x/L)²)].

    A roller longer than 2.5 Dw is straight in the middle, and has 0.0005 Dw on its last 1.25 Dw each side;
    that form was not confirmed against a copy of the standard.
    """
    ends = 2 * np.abs(within("places", places, -0.5 + 1e-12, 0.5 - 1e-12))
    if length <= 2.5 * diameter:
        return floats(-0.00035 * diameter * np.log(1 - ends**2))
    ends = np.maximum(ends * length - (length - 2.5 * diameter), 0.0) / (2.5 * diameter)
    return floats(-0.0005 * diameter * np.log(1 - ends**2))


def slice_loads(loads: ArrayLike, stiffness: float, profile: ArrayLike) -> Floats:
    """Share each untilted roller's load among its slices: q = (cL/ns) (δ − 2P)₊^(10/9), with Σ q = Q."""
    forces, drops = within("loads", loads, 0), 2 * (floats(profile) - np.min(floats(profile)))
    loaded, each = forces[forces > 0], stiffness / len(drops)
    # Σ q is convex in δ, so Newton's method converges from this upper bound.
    approach = (loaded / stiffness) ** (1 / ROLLER_EXPONENT) + drops.mean()
    for _ in range(60):
        squeeze = np.maximum(approach[:, None] - drops, 0.0)
        secant = each * squeeze ** (ROLLER_EXPONENT - 1)
        excess = (secant * squeeze).sum(axis=1) - loaded
        if np.all(excess <= 1e-10 * forces.max()):
            break
        approach -= excess / np.maximum(ROLLER_EXPONENT * secant.sum(axis=1), 1e-300)
    shares = np.zeros((*forces.shape, len(drops)))
    shares[forces > 0] = secant * squeeze
    return shares


def _power_mean(loads: Floats, power: float, weights: ArrayLike | None, axis: int) -> Floats:
    shares = None if weights is None else floats(weights)
    return floats(np.average(loads**power, axis=axis, weights=shares) ** (1 / power))


def ball_reference_life(
    loads: ArrayLike,
    count: int,
    rating: ArrayLike,
    gamma: ArrayLike,
    grooves: tuple[float, float] = (USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE),
    weights: ArrayLike | None = None,
    inner_turns: bool = True,
) -> RacewayLives:
    """L10r = [(Qei/Qci)^(10/3) + (Qee/Qce)^(10/3)]^(−0.9), with the power means 3 and 10/3.

    Ball loads run along the last axis, and γ = Dw/Dpw. With b = 1.044 h^1.72 s^0.41 and
    s = (fi/fe)(2fe − 1)/(2fi − 1): Qci = Cr (1 + b^(10/3))^0.3 / (0.407 Z), and Qce has b^(−10/3) and 0.389.
    """
    forces, share, (fi, fe) = within("loads", loads, 0), within("gamma", gamma, 0, 0.99), grooves
    positive("the largest load", forces.max(axis=-1))
    b = 1.044 * ((1 - share) / (1 + share)) ** 1.72 * (fi / fe * (2 * fe - 1) / (2 * fi - 1)) ** 0.41
    per_ball = positive("rating", rating) / count
    powers = (3, 10 / 3) if inner_turns else (10 / 3, 3)
    inner = (per_ball / 0.407 * (1 + b ** (10 / 3)) ** 0.3 / _power_mean(forces, powers[0], weights, -1)) ** 3
    outer = (per_ball / 0.389 * (1 + b ** (-10 / 3)) ** 0.3 / _power_mean(forces, powers[1], weights, -1)) ** 3
    return RacewayLives(inner, outer, (inner ** (-10 / 9) + outer ** (-10 / 9)) ** -0.9)


@dataclass(frozen=True)
class _SliceRaceway:
    """One raceway's slices: the rating qc of each, and their equivalent loads qe along the last axis, in N."""

    rating: Floats
    loads: Floats

    @property
    def damage(self) -> Floats:
        """(qe/qc)^4.5 of each slice."""
        return floats((self.loads / self.rating[..., None]) ** 4.5)


def _slice_raceways(
    slices: ArrayLike, count: int, rating: ArrayLike, gamma: ArrayLike, weights: ArrayLike | None, inner_turns: bool
) -> tuple[_SliceRaceway, _SliceRaceway]:
    """The inner and the outer raceway; `roller_reference_life` gives the equations."""
    forces = within("slices", slices, 0)
    positive("the largest load", forces.max(axis=(-2, -1)))
    number = int(within("the number of slices", forces.shape[-1], 30))
    share = within("gamma", gamma, 0, 0.99)
    b = 1.038 * ((1 - share) / (1 + share)) ** (143 / 108)
    per_slice = positive("rating", rating) / (0.83 * count) * number ** (-7 / 9)
    stressed = forces * (1 - 0.01 / np.log(1.985 * np.abs(slice_places(number)).clip(1e-300)))
    inner = _SliceRaceway(
        rating=floats(per_slice / 0.378 * (1 + b**4.5) ** (2 / 9)),
        loads=_power_mean(stressed, 4 if inner_turns else 4.5, weights, -2),
    )
    outer = _SliceRaceway(
        rating=floats(per_slice / 0.364 * (1 + b**-4.5) ** (2 / 9)),
        loads=_power_mean(stressed, 4.5 if inner_turns else 4, weights, -2),
    )
    return inner, outer


def _life_of_slices(damage: Floats) -> Floats:
    return floats(np.sum(damage, axis=-1) ** (-8 / 9))


def roller_reference_life(
    slices: ArrayLike,
    count: int,
    rating: ArrayLike,
    gamma: ArrayLike,
    weights: ArrayLike | None = None,
    inner_turns: bool = True,
) -> RacewayLives:
    """L10r = {Σ over slices [(qei/qci)^4.5 + (qee/qce)^4.5]}^(−8/9), with the power means 4 and 4.5.

    Rollers and their slices run along the last two axes. With b = 1.038 h^(143/108):
    qci = ns^(−7/9) Cr (1 + b^4.5)^(2/9) / (0.83·0.378 Z), and qce has b^(−4.5) and 0.364. Slice loads are first
    multiplied by the 2025 edition's edge factor f = 1 − 0.01 / ln(1.985 |x/L|), seen in one source only.
    """
    inner, outer = _slice_raceways(slices, count, rating, gamma, weights, inner_turns)
    return RacewayLives(
        inner=_life_of_slices(inner.damage),
        outer=_life_of_slices(outer.damage),
        bearing=_life_of_slices(inner.damage + outer.damage),
    )


def roller_modified_life(
    slices: ArrayLike,
    count: int,
    rating: ArrayLike,
    gamma: ArrayLike,
    viscosity_ratio: ArrayLike,
    fatigue_limit: ArrayLike,
    weights: ArrayLike | None = None,
    inner_turns: bool = True,
) -> Floats:
    """Lnmr = {Σ over slices aISO(κ, eC Cu / Pk)^(−9/8) [(qei/qci)^4.5 + (qee/qce)^4.5]}^(−8/9), at a1 = 1.

    Each slice has its own aISO, from the bearing load Pk that would stress every slice as much as this one:
    Pk = 0.323 Z ns {[qei^4.5 + (r qee)^4.5] / (1 + r^4.5)}^(2/9), with r = 1.038 qci/qce. This form was seen in one
    source only. `fatigue_limit` is eC Cu in N; the other arguments are those of `roller_reference_life`.
    """
    inner, outer = _slice_raceways(slices, count, rating, gamma, weights, inner_turns)
    r = (1.038 * inner.rating / outer.rating)[..., None]
    mean_load = ((inner.loads**4.5 + (r * outer.loads) ** 4.5) / (1 + r**4.5)) ** (2 / 9)
    bearing_load = 0.323 * count * mean_load.shape[-1] * mean_load
    # A slice that is never loaded does no damage, whatever its factor.
    relative_limit = floats(fatigue_limit)[..., None] / np.where(bearing_load > 0, bearing_load, np.inf)
    factors = roller_life_factor(floats(viscosity_ratio)[..., None], relative_limit)
    return _life_of_slices(factors ** (-9 / 8) * (inner.damage + outer.damage))


def combined_life(lives: ArrayLike, revolutions: ArrayLike) -> Floats:
    """Palmgren and Miner's rule, L = Σ Ni / Σ (Ni / Li), over steps along the last axis."""
    turns = within("revolutions", revolutions, 0)
    damage = np.sum(turns / positive("lives", lives), axis=-1)
    return floats(positive("the sum of the revolutions", np.sum(turns, axis=-1)) / damage)
