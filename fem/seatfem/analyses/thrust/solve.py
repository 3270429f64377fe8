"""The thrust-capacity analysis, at Mukhina's fixed contact angle and with the angles free to change.

At the contact angle β, the axial load A and the radial load R put Q0(β) on the most loaded ball. Hertz's pressure grows
with the cube root of the load, so a ball that presses the inner raceway with p1 under 1 N may carry (p / p1)³ at the
allowable pressure p. The static capacity is then A (p / p1)³ / Q0.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from seatfem.analyses.interface import AnalysisResult
from seatfem.analyses.thrust.case import ThrustBearing, ThrustCase
from seatfem.arrays import Floats
from seatfem.case.quantities import elastic
from seatfem.errors import InputError
from seatfem.formulas import hertz, mukhina
from seatfem.formulas.rigid_rings import balance
from seatfem.formulas.springs import BALL_EXPONENT, BallSpring
from seatfem.report.comparison import compare

# The number of contact angles that are scanned, about an eighth of a degree apart, and the step of those reported.
_SCAN = 721
_REPORTED_STEP = 4
# The scan stops short of the load's own direction by this share, since the ball loads have no bound there.
_SHORT_OF_THE_LOAD = 1e-9
# It stands in for cos 90°, where the raceways are flat along the rolling direction.
_LEAST_COSINE = 1e-12
# A ball with less than this share of the peak load is unloaded, but for rounding.
_UNLOADED_SHARE = 1e-9
# If the fixed angle's peak load is off by more than this share, the result says so.
_TOLERATED_ERROR = 0.05
# The components of a ball's motion, and of the ring's.
_RADIAL, _AXIAL = range(2)


@dataclass(frozen=True, kw_only=True)
class FreeAngles:
    """The same bearing with each ball's contact angle following the rings: loads in N, and angles in degrees."""

    max_ball_load: float
    contact_angles: tuple[float, float]
    ball_loads: tuple[float, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class ThrustResult(AnalysisResult[ThrustCase]):
    """In N, MPa, mm and degrees. A capacity is an axial load, with the radial load in the case's proportion to it."""

    max_ball_load: float
    loaded_balls: int
    pressure: float
    static_capacity: float
    static_safety: float
    best_contact_angle: float
    best_ball_load: float
    best_capacity: float
    all_loaded_up_to: float
    allowed_angles: tuple[float, float]
    diameter_difference: float
    best_diameter_difference: float
    allowed_differences: tuple[float, float]
    size_groups: int
    free_angles: FreeAngles
    ball_loads: tuple[float, ...] = field(repr=False)
    angles: tuple[float, ...] = field(repr=False)
    capacities: tuple[float, ...] = field(repr=False)


def solve_thrust(case: ThrustCase) -> ThrustResult:
    """Raises InputError if no contact angle gives the capacity that is asked for."""
    bearing = case.bearing
    assembly = case.assembly
    angles = _scanned_angles(case)
    capacities = _capacity(case, angles)
    best = _best_angle(case, angles)
    best_capacity = float(_capacity(case, best))
    wanted = assembly.least_capacity or assembly.capacity_share * best_capacity
    low, high = _allowed_angles(case, angles, capacities, wanted)
    least_difference = _diameter_difference(bearing, high)
    most_difference = _diameter_difference(bearing, low)
    tolerances = assembly.upper_tolerance + assembly.lower_tolerance

    loads = _ball_loads(case, bearing.contact_angle)
    peak = float(loads[0])
    capacity = float(_capacity(case, bearing.contact_angle))
    inner, _ = _unit_contacts(bearing, bearing.contact_angle)
    free = _free_angles(case)
    return ThrustResult(
        max_ball_load=peak,
        loaded_balls=int(np.count_nonzero(loads > _UNLOADED_SHARE * peak)),
        pressure=float(inner.pressure * np.cbrt(peak)),
        static_capacity=capacity,
        static_safety=capacity / case.load.axial,
        best_contact_angle=best,
        best_ball_load=float(_peak_load(case, best)),
        best_capacity=best_capacity,
        all_loaded_up_to=float(mukhina.whole_zone_angle_corrected(case.load.axial, case.load.radial)),
        allowed_angles=(low, high),
        diameter_difference=_diameter_difference(bearing, bearing.contact_angle),
        best_diameter_difference=_diameter_difference(bearing, best),
        allowed_differences=(least_difference, most_difference),
        size_groups=int(mukhina.size_groups(tolerances, most_difference - least_difference)),
        free_angles=free,
        ball_loads=tuple(loads.tolist()),
        angles=tuple(angles[::_REPORTED_STEP].tolist()),
        capacities=tuple(capacities[::_REPORTED_STEP].tolist()),
        comparisons=(
            compare("fixed_angle", "Peak ball load", "Mukhina, at a fixed angle", "N", peak, free.max_ball_load),
        ),
        warnings=tuple(_warnings(case, peak, free, capacity)),
        notes=("The rings are rigid and do not tilt, and the grooves are taken as deep enough for every contact.",),
        _case=case,
    )


def _unit_contacts(bearing: ThrustBearing, angle: ArrayLike) -> tuple[hertz.PointContact, hertz.PointContact]:
    """The inner and the outer contact under 1 N. The raceways curve with the diameters ±Dpw / cos β − Dw."""
    ball = bearing.element_diameter
    circle = bearing.pitch_diameter / np.maximum(np.cos(np.radians(angle)), _LEAST_COSINE)
    inner = hertz.ball_contact(1, ball, circle - ball, bearing.groove, elastic(bearing))
    outer = hertz.ball_contact(1, ball, -circle - ball, bearing.groove, elastic(bearing))
    return inner, outer


def _ball_loads(case: ThrustCase, angle: ArrayLike) -> Floats:
    """The loads in N on the last axis, from the ball on the load line."""
    return mukhina.ball_loads(case.load.axial, case.load.radial, angle, case.bearing.elements)


def _peak_load(case: ThrustCase, angle: ArrayLike) -> Floats:
    return _ball_loads(case, angle)[..., 0]


def _capacity(case: ThrustCase, angle: ArrayLike) -> Floats:
    inner, _ = _unit_contacts(case.bearing, angle)
    allowed_load = (case.bearing.allowable_pressure / inner.pressure) ** 3
    return np.asarray(case.load.axial * allowed_load / _peak_load(case, angle))


def _diameter_difference(bearing: ThrustBearing, angle: float) -> float:
    """The difference of the raceways' diameters in mm that gives this angle, without its rounding error."""
    return round(float(mukhina.diameter_difference(angle, bearing.element_diameter, bearing.groove)), 12)


def _scanned_angles(case: ThrustCase) -> Floats:
    """Contact angles in degrees, up to the steepest that can carry the load."""
    steepest = case.load.steepest_angle
    if case.load.radial:
        steepest *= 1 - _SHORT_OF_THE_LOAD
    return np.linspace(steepest / _SCAN, steepest, _SCAN)


def _best_angle(case: ThrustCase, angles: Floats) -> float:
    """The angle with the least peak load. It is sought between the neighbours of the best scanned angle."""
    from scipy.optimize import minimize_scalar

    if not case.load.radial:
        return 90.0
    best = int(_peak_load(case, angles).argmin())
    bounds = (angles[max(best - 1, 0)], angles[min(best + 1, _SCAN - 1)])
    return float(minimize_scalar(lambda angle: float(_peak_load(case, angle)), bounds=bounds).x)


def _allowed_angles(case: ThrustCase, angles: Floats, capacities: Floats, wanted: float) -> tuple[float, float]:
    """The least and the largest angle whose capacity is the `wanted` one in N, or else the ends of the scan."""
    from scipy.optimize import brentq

    enough = np.flatnonzero(capacities > wanted)
    if not len(enough):
        raise InputError(f"no contact angle gives a capacity of {wanted:g} N; the most is {capacities.max():.5g} N")

    def edge(inside: int, beyond: int) -> float:
        if not 0 <= beyond < _SCAN:
            return float(angles[inside])
        return float(brentq(lambda angle: _capacity(case, angle) - wanted, angles[inside], angles[beyond]))

    return edge(enough[0], enough[0] - 1), edge(enough[-1], enough[-1] + 1)


def _free_angles(case: ThrustCase) -> FreeAngles:
    """Balance the balls as the bearing models do, with the clearance e = 2 A (1 − cos β) of the unloaded angle."""
    bearing = case.bearing
    beta = math.radians(bearing.contact_angle)
    span = (2 * bearing.groove - 1) * bearing.element_diameter
    inner, outer = _unit_contacts(bearing, bearing.contact_angle)
    spring = BallSpring(
        stiffness=float(inner.approach + outer.approach) ** -BALL_EXPONENT,
        span=span,
        clearance=2 * span * (1 - math.cos(beta)),
    )
    levers = np.zeros((1, bearing.elements, 2, 2))  # by cage position, ball, its component and the ring's
    levers[..., _RADIAL, _RADIAL] = np.cos(2 * math.pi * np.arange(bearing.elements) / bearing.elements)
    levers[..., _AXIAL, _AXIAL] = 1.0
    found = balance(
        spring,
        levers,
        load=np.array([case.load.radial, case.load.axial]),
        held=np.zeros(2),
        free=np.array([case.load.radial > 0, True]),
        start=np.array([0, span * math.sin(beta)]),
    )
    radial, axial = found.element_forces[0].T
    loads = np.hypot(radial, axial)
    angles = np.degrees(np.arctan2(axial, radial))[loads > 0]
    return FreeAngles(
        max_ball_load=float(loads.max()),
        contact_angles=(float(angles.min()), float(angles.max())),
        ball_loads=tuple(loads.tolist()),
    )


def _warnings(case: ThrustCase, peak: float, free: FreeAngles, capacity: float) -> Iterator[str]:
    if capacity < case.load.axial:
        yield f"The load is {case.load.axial / capacity:.3g} times the static capacity, so the raceways will dent."
    error = peak / free.max_ball_load - 1
    if abs(error) > _TOLERATED_ERROR:
        least, most = free.contact_angles
        yield (
            f"Under this load the contact angles run from {least:.1f}° to {most:.1f}°, and the "
            f"peak ball load is {free.max_ball_load:.4g} N; the fixed angle's is off by {error:+.0%}."
        )
