"""The rolling elements of a case: their places, their springs, and Hertz's contacts."""

import math
from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.bearings.bearing import Bearing
from seatfem.case.quantities import elastic
from seatfem.formulas import hertz, load_sharing, reference_life
from seatfem.formulas.ranges import floats
from seatfem.formulas.springs import ROLLER_EXPONENT, BallSpring, LineSpring
from seatfem.unit.case import Case


def element_angles(case: Case) -> Floats:
    """Degrees from the load line."""
    return case.load.cage_angle + 360.0 * np.arange(case.bearing.elements) / case.bearing.elements


@lru_cache
def cage_positions(elements: int, count: int, symmetric: bool = True) -> tuple[Floats, Floats]:
    """Cage angles in degrees, and their shares of the time: Gauss's points on each half of a pitch.

    In a seat that is symmetric about the load, one half mirrors the other and is left out.
    """
    points, weights = legendre.leggauss(count)
    angles = (points + 1) * 90 / elements
    return (angles, weights / 2) if symmetric else (np.r_[angles, angles + 180 / elements], np.tile(weights / 4, 2))


def profile_drop(bearing: Bearing, places: Floats) -> Floats:
    """A roller's drop in mm at places x/L."""
    if bearing.roller_profile == "logarithmic":
        return reference_life.logarithmic_profile(bearing.element_diameter, bearing.length, places)
    return (bearing.roller_profile if isinstance(bearing.roller_profile, float) else 0.0) * (2 * places) ** 2


@lru_cache
def element_stiffness(bearing: Bearing) -> float:
    """ISO 16281's cP of a ball or cL of a roller."""
    if bearing.balls:
        sizes = (bearing.element_diameter, bearing.pitch_diameter, *bearing.grooves)
        return float(load_sharing.ball_stiffness(*sizes, elastic(bearing)))
    return float(load_sharing.roller_stiffness(bearing.length, bearing.modulus))


def element_spring(bearing: Bearing, clearance: float, shapes: int = 2) -> BallSpring | LineSpring:
    """A ball's motion is radial and axial. A roller's is the first Legendre terms along its length."""
    if bearing.balls:
        span = (sum(bearing.grooves) - 1) * bearing.element_diameter
        return BallSpring(element_stiffness(bearing), span, clearance)
    places = reference_life.slice_places()
    gaps = clearance / 2 + 2 * profile_drop(bearing, places)
    return LineSpring(
        element_stiffness(bearing), ROLLER_EXPONENT, floats(legendre.legvander(2 * places, shapes - 1)), gaps
    )


def groove_centre_radius(bearing: Bearing) -> float:
    """Ri: the radius on which the inner groove's centre of curvature lies, in mm."""
    return bearing.inner_raceway / 2 + bearing.grooves[0] * bearing.element_diameter


def levers(bearing: Bearing, angles: Floats, shapes: int = 2) -> Floats:
    """Each spring's motion per unit of (x, y, z, θx, θy), for elements at `angles` in radians.

    The axes are right-handed, with x along the radial load and z along the shaft.
    """
    cos, sin = np.cos(angles), np.sin(angles)
    rows = np.zeros((*angles.shape, shapes, 5))
    rows[..., 0, 0], rows[..., 0, 1] = cos, sin
    arm = groove_centre_radius(bearing) if bearing.balls else -bearing.length / 2
    rows[..., 1, 2], rows[..., 1, 3], rows[..., 1, 4] = float(bearing.balls), arm * sin, -arm * cos
    return rows


def roller_slices(bearing: Bearing, loads: Floats) -> Floats:
    """Each untilted roller's load shared along its length by its profile."""
    drops = profile_drop(bearing, reference_life.slice_places())
    return reference_life.slice_loads(loads, element_stiffness(bearing), drops)


def roller_contacts(bearing: Bearing, load: ArrayLike) -> tuple[hertz.LineContact, hertz.LineContact]:
    """Hertz's contact at the inner and the outer raceway, for a roller load in N spread evenly."""
    steel, per_length, roller = elastic(bearing), floats(load) / bearing.length, bearing.element_diameter / 2
    return (
        hertz.line_contact(per_length, (roller, bearing.inner_raceway / 2), (steel, steel)),
        hertz.line_contact(per_length, (roller, -bearing.outer_raceway / 2), (steel, steel)),
    )


def ball_raceways(bearing: Bearing, contact_angle: Floats) -> Floats:
    """The inner and the outer raceway's diameter of curvature along the rolling direction, on the first axis."""
    reach = bearing.pitch_diameter / np.cos(np.minimum(np.abs(contact_angle), math.radians(89)))
    return np.array([reach, -reach]) - bearing.element_diameter


def ball_contacts(bearing: Bearing, load: Floats, contact_angle: Floats) -> hertz.PointContact:
    """Hertz's contact at the inner and the outer raceway, on the first axis. Angles are in radians."""
    grooves = np.reshape(bearing.grooves, (2,) + (1,) * np.ndim(load))
    raceways = ball_raceways(bearing, contact_angle)
    return hertz.ball_contact(load, bearing.element_diameter, raceways, grooves, elastic(bearing))
