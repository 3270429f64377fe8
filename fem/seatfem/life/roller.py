"""Ratings and lives of a roller bearing."""

from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats
from seatfem.case.schema import Bearing, Case
from seatfem.formulas import ratings, reference_life
from seatfem.formulas.load_sharing import roller_stiffness


@dataclass(frozen=True)
class Ratings:
    """ISO 281's dynamic and ISO 76's static load rating, in N."""

    dynamic: float
    static: float


@dataclass(frozen=True)
class Life:
    """ISO 281's L10 and ISO 16281's L10r in millions of revolutions, and in hours if a speed is given."""

    basic: float | None = None
    reference: float | None = None
    basic_hours: float | None = None
    reference_hours: float | None = None


def rate(bearing: Bearing) -> Ratings:
    """The ratings from the geometry, unless the case gives the dynamic one."""
    sizes = (bearing.elements, bearing.element_diameter, bearing.roller_length, bearing.pitch_diameter)
    return Ratings(bearing.dynamic_rating or ratings.dynamic_rating(*sizes), ratings.static_rating(*sizes))


def slice_loads(bearing: Bearing, loads: Floats) -> Floats:
    """Each roller's load shared along its length by its profile, one row a roller."""
    profile = np.zeros(reference_life.SLICES)
    if bearing.roller_profile == "logarithmic":
        profile = reference_life.logarithmic_profile(bearing.element_diameter, bearing.roller_length)
    slices = np.zeros((len(loads), len(profile)))
    if loads.any():
        stiffness = roller_stiffness(bearing.roller_length, bearing.modulus)
        slices[loads > 0] = reference_life.slice_loads(loads[loads > 0], stiffness, profile)
    return slices


def fatigue_life(case: Case, loads: Floats) -> Life:
    """The lives at these roller loads, for a turning inner ring. Without a radial load there are none."""
    bearing, speed = case.bearing, case.load.speed
    if not case.load.radial:
        return Life()
    rating, gamma = rate(bearing).dynamic, bearing.element_diameter / bearing.pitch_diameter
    basic = ratings.basic_life(rating, case.load.radial)
    reference = reference_life.reference_life(slice_loads(bearing, loads), rating, gamma)
    if not speed:
        return Life(basic, reference)
    return Life(basic, reference, basic * 1e6 / (60 * speed), reference * 1e6 / (60 * speed))
