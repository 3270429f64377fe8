"""A bearing's ratings, and the equivalent loads that they are set against."""

from dataclasses import dataclass
from functools import lru_cache

from seatfem.bearings.bearing import Bearing
from seatfem.case.duty import Load
from seatfem.formulas import life_factors, ratings
from seatfem.unit.case import Case


@dataclass(frozen=True)
class Ratings:
    """In N: the dynamic rating C, the static rating C0 and ISO 281's fatigue load limit; and C0 / P0."""

    dynamic: float
    static: float
    fatigue_limit: float
    static_safety: float | None


@lru_cache
def static_rating(bearing: Bearing) -> float:
    """The case's, or else ISO 76's from the geometry."""
    if bearing.static_rating:
        return bearing.static_rating
    count = bearing.elements
    diameter = bearing.element_diameter
    pitch = bearing.pitch_diameter
    if bearing.balls:
        return float(ratings.ball_static_rating(count, diameter, pitch, *bearing.grooves))
    return float(ratings.roller_static_rating(count, diameter, bearing.length, pitch))


def dynamic_rating(bearing: Bearing) -> float:
    """The case's, or else ISO 281's from the geometry."""
    if bearing.dynamic_rating:
        return bearing.dynamic_rating
    count = bearing.elements
    diameter = bearing.element_diameter
    pitch = bearing.pitch_diameter
    if bearing.balls:
        return float(ratings.ball_dynamic_rating(count, diameter, pitch, *bearing.grooves))
    return float(ratings.roller_dynamic_rating(count, diameter, bearing.length, pitch))


def equivalent_load(bearing: Bearing, load: Load) -> float:
    """ISO 281's P in N. It does not see a tilt or a moment."""
    if not load.axial:
        return load.radial
    return float(ratings.ball_equivalent_load(load.radial, load.axial, bearing.elements, bearing.element_diameter))


def rate(case: Case) -> Ratings:
    """The static safety is for the worst of the load and its spectrum's steps."""
    bearing = case.bearing
    static = static_rating(bearing)
    limit = life_factors.ball_fatigue_limit if bearing.balls else life_factors.roller_fatigue_limit
    worst = max(float(ratings.ball_static_load(load.radial, load.axial)) for load in (case.load, *case.load.steps))
    return Ratings(
        dynamic_rating(bearing),
        static,
        float(limit(static, bearing.pitch_diameter)),
        static / worst if worst else None,
    )
