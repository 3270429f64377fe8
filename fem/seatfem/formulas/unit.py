"""The closed forms applied to a case: rings without ribs, in a round seat."""

import math
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats
from seatfem.case.schema import Case
from seatfem.formulas import beam, hertz, lame, load_sharing
from seatfem.formulas.material import Elastic


@dataclass(frozen=True)
class Fit:
    """The bearing after pressing, without load or rollers: seat pressure in MPa, clearance in mm."""

    seat_pressure: float
    clearance: float


def element_angles(case: Case) -> Floats:
    """Degrees from the load line."""
    return case.load.cage_angle + 360.0 * np.arange(case.bearing.elements) / case.bearing.elements


def raceway_contacts(case: Case, load: float) -> tuple[hertz.LineContact, hertz.LineContact]:
    """Hertz's contact at the inner and the outer raceway, for a roller load in N spread evenly."""
    bearing = case.bearing
    steel = Elastic(bearing.modulus, bearing.poisson)
    per_length, roller = load / bearing.roller_length, bearing.element_diameter / 2
    return (
        hertz.line_contact(per_length, (roller, bearing.inner_raceway / 2), (steel, steel)),
        hertz.line_contact(per_length, (roller, -bearing.outer_raceway / 2), (steel, steel)),
    )


def _ring(case: Case, inner: float, outer: float, width: float, modulus: float, poisson: float) -> lame.Ring:
    material = Elastic(modulus, poisson)
    confined = case.model.state == "strain"
    return lame.Ring(inner / 2, outer / 2, width, material.in_plane_strain() if confined else material)


def seat_compliance(case: Case) -> float:
    """Outward travel of the finished bore under an even load, in mm per N/mm. A solid coating is confined."""
    coating, housing = case.coating, case.housing
    compliance = 0.0
    if housing:
        sizes = (case.housing_bore, housing.outside_diameter, case.housing_width)
        wall = _ring(case, *sizes, housing.modulus, housing.poisson)
        compliance = lame.bore_compliance([wall], 0.0 if housing.support == "clamped" else math.inf)
    if coating and coating.bed_stiffness:
        spread = case.bearing.outside_diameter / case.housing_bore
        return compliance * spread + 1 / (coating.bed_stiffness * case.seat_width)
    if coating and coating.modulus and coating.poisson is not None:
        polymer = Elastic(coating.modulus, coating.poisson).in_plane_strain()
        layer = lame.Ring(case.bearing.outside_diameter / 2, case.housing_bore / 2, case.seat_width, polymer)
        return lame.bore_compliance([layer], compliance)
    return compliance


def _bearing_ring(case: Case, inner: float, outer: float) -> lame.Ring:
    return _ring(case, inner, outer, case.bearing.width, case.bearing.modulus, case.bearing.poisson)


def _shaft_fit(case: Case) -> tuple[lame.Ring, float]:
    """The inner ring, and the shaft's load on it in N/mm."""
    bearing, shaft = case.bearing, case.shaft
    inner = _bearing_ring(case, bearing.bore, bearing.inner_raceway)
    if shaft is None:
        return inner, 0.0
    journal = _ring(case, shaft.bore, bearing.bore, bearing.width, shaft.modulus, shaft.poisson)
    return inner, lame.fit_load(shaft.interference, journal, lame.bore_compliance([inner], math.inf))


def press_fit(case: Case) -> Fit:
    """Lamé's fit: the seat shrinks the outer raceway, and the shaft swells the inner one."""
    outer = _bearing_ring(case, case.bearing.outer_raceway, case.bearing.outside_diameter)
    seat_load = lame.fit_load(case.seat.interference, outer, seat_compliance(case))
    inner, shaft_load = _shaft_fit(case)
    change = outer.travel(outer.inner, 0, seat_load) - inner.travel(inner.outer, shaft_load, 0)
    return Fit(seat_load / case.seat_width, case.bearing.radial_clearance + 2 * change)


def shaft_grip(case: Case) -> float:
    """The radial load in N whose cosine pressure cancels the shaft's fit on the far side: F = π q d / 2."""
    return math.pi * _shaft_fit(case)[1] * case.bearing.bore / 2


def rigid_rings(case: Case, clearance: float) -> load_sharing.Sharing:
    """Load sharing between rigid rings with straight rollers and the given clearance."""
    stiffness = load_sharing.roller_stiffness(case.bearing.roller_length, case.bearing.modulus)
    return load_sharing.share_load(case.load.radial, np.radians(element_angles(case)), clearance, stiffness)


def beam_deflection(case: Case, loads: Floats, roller: int) -> float | None:
    """Deflection in mm under one roller, on a bed as stiff as the seat; None for a rigid seat."""
    bearing, compliance = case.bearing, seat_compliance(case)
    if compliance == 0:
        return None
    strips = [(bearing.outer_raceway / 2, bearing.outside_diameter / 2, bearing.width)]
    if ribs := bearing.outer_ribs:
        strips.append((ribs.diameter / 2, bearing.outer_raceway / 2, ribs.count * ribs.width))
    count = bearing.elements
    steps = (np.arange(count) - roller + count // 2) % count - count // 2
    distances = steps * math.pi * bearing.outer_raceway / count
    return beam.deflection(loads, distances, 1 / compliance, bearing.modulus * beam.section_inertia(strips))
