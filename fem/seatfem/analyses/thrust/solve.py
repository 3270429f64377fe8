"""The thrust-capacity analysis, at Mukhina's fixed contact angle and with the angles free to change."""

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

_SCAN = 721


@dataclass(frozen=True)
class FreeAngles:
    """The same bearing with each ball's contact angle following the rings: loads in N, and angles in degrees."""

    max_ball_load: float
    contact_angles: tuple[float, float]
    ball_loads: tuple[float, ...] = field(repr=False)


@dataclass(frozen=True)
class ThrustResult(AnalysisResult[ThrustCase]):
    """N, MPa, mm and degrees. A capacity is the axial load, with the radial one in the case's proportion."""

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


def _unit_contacts(bearing: ThrustBearing, angle: ArrayLike) -> list[hertz.PointContact]:
    """The inner and the outer one, under 1 N."""
    circle, ball = bearing.pitch_diameter / np.maximum(np.cos(np.radians(angle)), 1e-12), bearing.element_diameter
    return [hertz.ball_contact(1, ball, side * circle - ball, bearing.groove, elastic(bearing)) for side in (1, -1)]


def solve_thrust(case: ThrustCase) -> ThrustResult:
    """Raises InputError if no contact angle gives the capacity that is asked for."""
    from scipy.optimize import brentq, minimize_scalar

    bearing, load, assembly = case.bearing, case.load, case.assembly

    def loads(angle: ArrayLike) -> Floats:
        return mukhina.ball_loads(load.axial, load.radial, angle, bearing.elements)

    def capacity(angle: ArrayLike) -> Floats:
        allowed = (bearing.allowable_pressure / _unit_contacts(bearing, angle)[0].pressure) ** 3
        return np.asarray(load.axial * allowed / loads(angle)[..., 0])

    def difference(angle: float) -> float:
        return round(float(mukhina.diameter_difference(angle, bearing.element_diameter, bearing.groove)), 12)

    steepest = math.degrees(math.atan2(load.axial, load.radial)) * (1 - 1e-9 * bool(load.radial))
    angles = np.linspace(steepest / _SCAN, steepest, _SCAN)
    capacities, top = capacity(angles), int(loads(angles)[:, 0].argmin())
    bounds = angles[max(top - 1, 0)], angles[min(top + 1, _SCAN - 1)]
    best = float(minimize_scalar(lambda angle: loads(angle)[0], bounds=bounds).x) if load.radial else 90.0
    wanted = assembly.least_capacity or assembly.capacity_share * float(capacity(best))
    if not len(enough := np.flatnonzero(capacities > wanted)):
        raise InputError(f"no contact angle gives a capacity of {wanted:g} N; the most is {capacities.max():.5g} N")
    low, high = (
        float(
            brentq(lambda angle: capacity(angle) - wanted, angles[inside], angles[beyond])
            if 0 <= beyond < _SCAN
            else angles[inside]
        )
        for inside, beyond in ((enough[0], enough[0] - 1), (enough[-1], enough[-1] + 1))
    )
    given, free, held = loads(bearing.contact_angle), _free_angles(case), float(capacity(bearing.contact_angle))
    peak, tolerances = float(given[0]), assembly.upper_tolerance + assembly.lower_tolerance
    return ThrustResult(
        max_ball_load=peak,
        loaded_balls=int(np.count_nonzero(given > 1e-9 * peak)),
        pressure=float(_unit_contacts(bearing, bearing.contact_angle)[0].pressure * np.cbrt(peak)),
        static_capacity=held,
        static_safety=held / load.axial,
        best_contact_angle=best,
        best_ball_load=float(loads(best)[0]),
        best_capacity=float(capacity(best)),
        all_loaded_up_to=float(mukhina.whole_zone_angle_corrected(load.axial, load.radial)),
        allowed_angles=(low, high),
        diameter_difference=difference(bearing.contact_angle),
        best_diameter_difference=difference(best),
        allowed_differences=(difference(high), difference(low)),
        size_groups=int(mukhina.size_groups(tolerances, difference(low) - difference(high))),
        free_angles=free,
        ball_loads=tuple(given.tolist()),
        angles=tuple(angles[::-4][::-1].tolist()),
        capacities=tuple(capacities[::-4][::-1].tolist()),
        comparisons=(
            compare("fixed_angle", "Peak ball load", "Mukhina, at a fixed angle", "N", peak, free.max_ball_load),
        ),
        warnings=tuple(_warnings(case, peak, free, held)),
        notes=("The rings are rigid and do not tilt, and the grooves are taken as deep enough for every contact.",),
        _case=case,
    )


def _free_angles(case: ThrustCase) -> FreeAngles:
    """By the ball solver of the bearing models, with the clearance that gives the unloaded angle."""
    bearing, beta = case.bearing, math.radians(case.bearing.contact_angle)
    span = (2 * bearing.groove - 1) * bearing.element_diameter
    stiffness = (
        float(sum(contact.approach for contact in _unit_contacts(bearing, bearing.contact_angle))) ** -BALL_EXPONENT
    )
    spring = BallSpring(stiffness, span, 2 * span * (1 - math.cos(beta)))
    levers = np.zeros((1, bearing.elements, 2, 2))
    levers[..., 0, 0], levers[..., 1, 1] = np.cos(2 * math.pi * np.arange(bearing.elements) / bearing.elements), 1.0
    free = np.array([case.load.radial > 0, True])
    found = balance(
        spring,
        levers,
        np.array([case.load.radial, case.load.axial]),
        np.zeros(2),
        free,
        start=np.array([0, span * math.sin(beta)]),
    )
    radial, axial = found.element_forces[0].T
    loads, angles = np.hypot(radial, axial), np.degrees(np.arctan2(axial, radial))
    return FreeAngles(
        float(loads.max()), (float(angles[loads > 0].min()), float(angles[loads > 0].max())), tuple(loads.tolist())
    )


def _warnings(case: ThrustCase, peak: float, free: FreeAngles, capacity: float) -> Iterator[str]:
    if capacity < case.load.axial:
        yield f"The load is {case.load.axial / capacity:.3g} times the static capacity, so the raceways will dent."
    if abs(peak / free.max_ball_load - 1) > 0.05:
        yield (
            f"Under this load the contact angles run from {free.contact_angles[0]:.1f}° to "
            f"{free.contact_angles[1]:.1f}°, and the "
            f"peak ball load is {free.max_ball_load:.4g} N; the fixed angle's is off by "
            f"{peak / free.max_ball_load - 1:+.0%}."
        )
