"""The forces that press the rings in, and the temperatures at which a fit or the clearance is lost."""

import math
from collections.abc import Callable
from dataclasses import asdict
from functools import cache

from seatfem.case.duty import Temperature
from seatfem.case.quantities import COLDEST, HOTTEST
from seatfem.models.solution import Fits
from seatfem.unit import heat
from seatfem.unit.case import UnitCase
from seatfem.unit.fits import Fit


def fit_limits(case: UnitCase, mounted: Fit, fit_of: Callable[[UnitCase], Fit], with_temperatures: bool) -> Fits:
    """`fit_of` is the model's own unloaded fit. All bodies warm or cool alike, starting from the case's state."""
    bearing = case.bearing
    seat_force = case.seat.friction * mounted.seat_pressure * math.pi * bearing.outside_diameter * case.seat_width
    shaft_area = math.pi * bearing.bore * (bearing.width - 2 * bearing.chamfer)
    forces = seat_force, case.shaft.friction * mounted.shaft_pressure * shaft_area if case.shaft else None
    if not with_temperatures:
        return Fits(*forces)
    now = asdict(case.temperatures)

    def warmed(**rises: float) -> UnitCase:
        temperature = Temperature.model_construct(**{body: now[body] + rises.get(body, 0.0) for body in now})
        return case.model_copy(update={"temperature": temperature})

    def evenly(housing: float) -> UnitCase:
        return warmed(**{body: housing - now["housing"] for body in now if body != "reference"})

    def inside(difference: float) -> float:
        rise = difference - now["inner_ring"] + now["outer_ring"]
        return fit_of(warmed(shaft=rise, inner_ring=rise, elements=rise / 2)).clearance

    even_fit, start = cache(lambda housing: fit_of(evenly(housing))), now["housing"]
    return Fits(
        *forces,
        seat_loosens_at=_nearest_root(lambda housing: even_fit(housing).seat_overlap, start),
        shaft_loosens_at=_nearest_root(lambda housing: heat.shaft_interference(evenly(housing)), start),
        clearance_closes_at=_nearest_root(lambda housing: even_fit(housing).clearance, start),
        closing_difference=_nearest_root(inside, now["inner_ring"] - now["outer_ring"]),
    )


def _nearest_root(function: Callable[[float], float], start: float) -> float | None:
    """Where a nearly linear function changes sign, between the coldest and the hottest that a case may be."""
    here, roots = function(start), []
    for end in (COLDEST, HOTTEST):
        (a, at_a), (b, at_b) = (start, here), (end, function(end))
        if abs(at_b) < 1e-9 or (at_a * at_b > 0 and abs(at_a) > 1e-12):
            continue
        for _ in range(60):  # the Illinois rule
            middle = b - at_b * (b - a) / (at_b - at_a)
            value = function(middle)
            if abs(value) < 1e-8:
                break
            (a, at_a), (b, at_b) = (b, at_b) if value * at_b < 0 else (a, at_a / 2), (middle, value)
        roots.append(middle)
    return min(roots, key=lambda root: abs(root - start), default=None)
