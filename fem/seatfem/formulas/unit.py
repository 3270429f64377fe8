"""The closed forms applied to a case."""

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


def _outer_rings(case: Case) -> list[lame.Ring]:
    """The ribs, if any, and the ring's body."""
    bearing, ribs = case.bearing, case.bearing.outer_ribs
    sizes = [(ribs.diameter, bearing.outer_raceway, ribs.count * ribs.width)] if ribs else []
    sizes.append((bearing.outer_raceway, bearing.outside_diameter, bearing.width))
    return [_ring(case, *size, bearing.modulus, bearing.poisson) for size in sizes]


def _inner_rings(case: Case) -> list[lame.Ring]:
    """The ring's body, and the ribs if any."""
    bearing, ribs = case.bearing, case.bearing.inner_ribs
    sizes = [(bearing.bore, bearing.inner_raceway, bearing.width)]
    sizes += [(bearing.inner_raceway, ribs.diameter, ribs.count * ribs.width)] if ribs else []
    return [_ring(case, *size, bearing.modulus, bearing.poisson) for size in sizes]


def seat_compliance(case: Case) -> float:
    """Outward travel of the finished bore under an even load, in mm per N/mm. A solid coating is confined."""
    coating, housing, bore = case.coating, case.housing, case.bearing.outside_diameter
    rings = []
    if coating and coating.modulus and coating.poisson is not None:
        polymer = Elastic(coating.modulus, coating.poisson).in_plane_strain()
        rings.append(lame.Ring(bore / 2, case.housing_bore / 2, case.seat_width, polymer))
    if housing:
        sizes = (case.housing_bore, housing.outside_diameter, case.housing_width)
        rings.append(_ring(case, *sizes, housing.modulus, housing.poisson))
    rim = 0.0 if housing and housing.support == "floating" else None
    give = float(lame.stack_travels(rings, 1, rim)[0]) if rings else 0.0
    if coating and coating.bed_stiffness:
        return give * bore / case.housing_bore + 1 / (coating.bed_stiffness * case.seat_width)
    return give


def _shaft_load(case: Case) -> float:
    """The shaft's load on the inner ring, in N/mm."""
    bearing, shaft = case.bearing, case.shaft
    if shaft is None:
        return 0.0
    journal = _ring(case, shaft.bore, bearing.bore, bearing.width, shaft.modulus, shaft.poisson)
    return lame.fit_load(shaft.interference, [journal], lame.stack_travels(_inner_rings(case), 1, 0)[0])


def press_fit(case: Case) -> Fit:
    """Lamé's fit: the seat shrinks the outer raceway, and the shaft swells the inner one."""
    outer = _outer_rings(case)
    seat_load = lame.fit_load(case.seat.interference, outer, seat_compliance(case))
    outer_travel = lame.stack_travels(outer, 0, seat_load)[-2]
    inner_travel = lame.stack_travels(_inner_rings(case), _shaft_load(case), 0)[1]
    clearance = case.bearing.radial_clearance + 2 * float(outer_travel - inner_travel)
    return Fit(seat_load / case.seat_width, clearance)


def shaft_grip(case: Case) -> float:
    """The radial load in N whose cosine pressure cancels the shaft's fit on the far side: F = π q d / 2."""
    return math.pi * _shaft_load(case) * case.bearing.bore / 2


def rigid_rings(case: Case, clearance: float) -> load_sharing.Sharing:
    """Load sharing between rigid rings with straight rollers and the given clearance."""
    stiffness = load_sharing.roller_stiffness(case.bearing.roller_length, case.bearing.modulus)
    return load_sharing.share_load(case.load.radial, np.radians(element_angles(case)), clearance, stiffness)


def beam_deflection(case: Case, loads: Floats, roller: int) -> float | None:
    """Deflection in mm under one roller, on a bed as stiff as the seat; None for a rigid seat."""
    bearing, compliance = case.bearing, seat_compliance(case)
    if compliance == 0:
        return None
    strips = [(ring.inner, ring.outer, ring.width) for ring in _outer_rings(case)]
    count = bearing.elements
    steps = (np.arange(count) - roller + count // 2) % count - count // 2
    distances = steps * math.pi * bearing.outer_raceway / count
    return beam.deflection(loads, distances, 1 / compliance, bearing.modulus * beam.section_inertia(strips))
