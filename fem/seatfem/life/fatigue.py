"""The lives of a bearing, from the loads that pass its raceways."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from seatfem.formulas import life_factors, ratings, reference_life
from seatfem.life.film import Lubrication
from seatfem.life.ratings import Ratings, equivalent_load
from seatfem.models.solution import Passage, Solution
from seatfem.unit.case import Case

_LIVES = ("basic", "reference", "averaged", "inner", "outer", "at_reliability", "modified", "antypchuk")


@dataclass(frozen=True)
class Life:
    """Lives in millions of revolutions, and in hours if a speed is given; docs/life.md defines them."""

    basic: float | None = None
    reference: float | None = None
    basic_hours: float | None = None
    reference_hours: float | None = None
    averaged: float | None = None
    averaged_hours: float | None = None
    inner: float | None = None
    outer: float | None = None
    at_reliability: float | None = None
    modified: float | None = None
    modified_hours: float | None = None
    antypchuk: float | None = None
    equivalent_load: float | None = None
    reliability_factor: float | None = None
    life_factor: float | None = None
    steps: tuple["Life", ...] = ()


def reference_lives(case: Case, rating: float, passage: Passage) -> reference_life.RacewayLives | None:
    """ISO 16281's L10r, or None if nothing acts on the bearing or no element is loaded."""
    if not (case.load.is_applied and passage.loads.any()):
        return None
    bearing, inner_turns = case.bearing, case.load.fixed_to == "outer"
    sizes = (bearing.elements, rating, bearing.element_diameter / bearing.pitch_diameter)
    if passage.slices is not None:
        return reference_life.roller_reference_life(passage.slices, *sizes, passage.shares, inner_turns)
    return reference_life.ball_reference_life(passage.loads, *sizes, bearing.grooves, passage.shares, inner_turns)


def _life_factor(
    case: Case, rated: Ratings, passage: Passage, oil: Lubrication | None, averaged: float
) -> float | None:
    """The modified life over the `averaged` L10r, by ISO 16281; None where the standard gives none.

    Balls have one aISO, at the load Cr / L10r^(1/3). Rollers have one for each slice.
    """
    if not (oil and case.lubricant) or oil.viscosity_ratio < life_factors.LEAST_VISCOSITY_RATIO:
        return None
    fatigue_limit = case.lubricant.contamination * rated.fatigue_limit
    if passage.slices is None:
        reference_load = rated.dynamic / averaged ** (1 / 3)
        return float(life_factors.ball_life_factor(oil.viscosity_ratio, fatigue_limit / reference_load))
    modified = reference_life.roller_modified_life(
        passage.slices,
        count=case.bearing.elements,
        rating=rated.dynamic,
        gamma=case.bearing.element_diameter / case.bearing.pitch_diameter,
        viscosity_ratio=oil.viscosity_ratio,
        fatigue_limit=fatigue_limit,
        weights=passage.shares,
        inner_turns=case.load.fixed_to == "outer",
    )
    return float(modified) / averaged


def steady_life(case: Case, rated: Ratings, solution: Solution, oil: Lubrication | None) -> Life:
    """Under the case's one load."""
    lives, now = (reference_lives(case, rated.dynamic, loads) for loads in (solution.passage, solution.instant))
    if lives is None:
        return Life()
    load, averaged, balls = equivalent_load(case.bearing, case.load), float(lives.bearing), case.bearing.balls
    basic = float((ratings.ball_life if balls else ratings.roller_life)(rated.dynamic, load)) if load else None
    a1 = float(life_factors.reliability_factor(case.life.reliability))
    a_iso = _life_factor(case, rated, solution.passage, oil, averaged)
    life = Life(
        basic=basic,
        reference=float(now.bearing) if now else None,
        averaged=averaged,
        inner=float(lives.inner),
        outer=float(lives.outer),
        at_reliability=a1 * averaged,
        modified=a_iso and a1 * a_iso * averaged,
        antypchuk=a1 * oil.a23 * basic if oil and basic else None,
        equivalent_load=load,
        reliability_factor=a1,
        life_factor=a_iso,
    )
    return _with_hours(life, case.load.speed)


def spectrum_life(case: Case, rating: float, steps: Sequence[Life]) -> Life:
    """Palmgren and Miner's sum over the revolutions. A step without load or speed does no damage."""
    shares = [step.share for step in case.load.spectrum or ()]
    speeds = [load.speed for load in case.load.steps]
    turns = [share * (1.0 if speed is None else speed) for share, speed in zip(shares, speeds, strict=True)]
    harmful = [bool(count and step.averaged) for count, step in zip(turns, steps, strict=True)]

    def combined(name: str) -> float | None:
        lives = [getattr(step, name) if harms else math.inf for step, harms in zip(steps, harmful, strict=True)]
        return None if None in lives or not any(harmful) else float(reference_life.combined_life(lives, turns))

    life = Life(steps=tuple(steps), **{name: combined(name) for name in _LIVES})
    if life.averaged and life.at_reliability:
        life = replace(
            life,
            equivalent_load=life.basic and rating / life.basic ** (1 / 3 if case.bearing.balls else 3 / 10),
            reliability_factor=life.at_reliability / life.averaged,
            life_factor=life.modified and life.modified / life.at_reliability,
        )
    return _with_hours(life, None if None in speeds else sum(turns) / sum(shares))


def _with_hours(life: Life, speed: float | None) -> Life:
    def hours(turns: float | None) -> float | None:
        return float(ratings.hours(turns, speed)) if turns and speed else None

    return replace(
        life,
        basic_hours=hours(life.basic),
        reference_hours=hours(life.reference),
        averaged_hours=hours(life.averaged),
        modified_hours=hours(life.modified),
    )
