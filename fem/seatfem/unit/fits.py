"""The press fits of a case, by Lamé's rings."""

import math
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats
from seatfem.cache import cached
from seatfem.case.quantities import Metal, elastic
from seatfem.formulas import lame
from seatfem.formulas.material import Elastic
from seatfem.unit import heat
from seatfem.unit.case import Case


@dataclass(frozen=True)
class Fit:
    """The bearing in its fits, without load or elements: mean pressures in MPa, and the clearance in mm.

    `seat_overlap` is the radial overlap in mm of the ring and the bore before pressing. The clearance is
    the mean over all diameters, and the least is `out_of_round` below it.
    """

    seat_pressure: float
    clearance: float
    seat_overlap: float
    shaft_pressure: float
    out_of_round: float


@dataclass(frozen=True)
class LameFit(Fit):
    """Also the joint give of ring and bore, in mm/MPa."""

    seat_compliance: float


def out_of_round(room: Floats) -> float:
    """How far the least diametral clearance lies below the mean, from the radial room at equally spaced angles."""
    if len(room) < 4:
        return 0.0
    waves = np.fft.rfft(room, norm="forward")[: (len(room) + 1) // 2]
    waves[1::2] = 0  # a diameter does not see these
    return float(2 * (waves[0].real - np.fft.irfft(waves, 360, norm="forward").min()))


def coating_material(case: Case) -> Elastic | None:
    """A solid coating's material; None for a Winkler bed or a bare seat."""
    coating = case.coating
    return Elastic(coating.modulus, coating.poisson or 0.0) if coating and coating.modulus else None


def _ring(case: Case, part: Metal, inner: float, outer: float, width: float, swelling: float = 0.0) -> lame.Ring:
    material = elastic(part).in_plane_strain() if case.model.state == "strain" else elastic(part)
    return lame.Ring(inner / 2, outer / 2, width, material, swelling)


def _shoulders(case: Case, side: int) -> tuple[float, float] | None:
    """The free diameter and the total width of what stands beside the inner (0) or outer (1) raceway."""
    bearing = case.bearing
    if not bearing.balls:
        ribs = (bearing.inner_ribs, bearing.outer_ribs)[side]
        return (ribs.diameter, ribs.count * ribs.width) if ribs else None
    depth, radius = bearing.shoulder_height, bearing.grooves[side] * bearing.element_diameter
    angle = 2 * math.acos(1 - depth / radius)
    groove_area = radius**2 * (angle - math.sin(angle)) / 2
    diameter = bearing.outer_raceway - 2 * depth if side else bearing.inner_raceway + 2 * depth
    return diameter, bearing.width - groove_area / depth


def outer_rings(case: Case) -> list[lame.Ring]:
    """The ribs or shoulders as a narrower ring, if any, and the ring's body."""
    bearing, beside = case.bearing, _shoulders(case, 1)
    sizes = [(beside[0], bearing.outer_raceway, beside[1])] if beside else []
    sizes.append((bearing.outer_raceway, bearing.outside_diameter, bearing.width))
    return [_ring(case, bearing, *size) for size in sizes]


def inner_rings(case: Case) -> list[lame.Ring]:
    """The ring's body, and its ribs or shoulders."""
    bearing, beside = case.bearing, _shoulders(case, 0)
    sizes = [(bearing.bore, bearing.inner_raceway, bearing.width)]
    sizes += [(bearing.inner_raceway, *beside)] if beside else []
    return [_ring(case, bearing, *size) for size in sizes]


def finished_bore(case: Case) -> tuple[float, float]:
    """Its outward travel in mm from heat, and per N/mm of even load. A solid coating is confined."""
    coating, housing, bore = case.coating, case.housing, case.bearing.outside_diameter
    strain, rings = heat.thermal_strains(case), []
    if polymer := coating_material(case):
        # Along the axis the layer follows the housing, which adds to its swelling in the plane.
        swelling = strain.coating + polymer.poisson * (strain.coating - strain.housing)
        rings.append(lame.Ring(bore / 2, case.housing_bore / 2, case.seat_width, polymer.in_plane_strain(), swelling))
    if housing:
        rings.append(_ring(case, housing, case.housing_bore, case.housing_rim, case.housing_width, strain.housing))
    rim = 0.0 if housing and housing.floats else None
    free, pressed = lame.stack_travels(rings, [0, 1], rim)[0].tolist() if rings else (0.0, 0.0)
    if coating and coating.bed_stiffness:
        return free, (pressed - free) * bore / case.housing_bore + 1 / (coating.bed_stiffness * case.seat_width)
    return free, pressed - free


def press_fit(case: Case) -> LameFit:
    """At the case's temperatures: the seat shrinks the outer raceway, and the shaft swells the inner one."""
    return _press_fit(case.model_copy(update={"load": None}))


@cached
def _press_fit(case: Case) -> LameFit:
    bearing, shaft = case.bearing, case.shaft
    *_, raceway_give, rim_give = (-lame.stack_travels(outer_rings(case), 0, 1)).tolist()
    bore_travel, bore_give = finished_bore(case)
    overlap, give = heat.ring_interference(case) / 2 - bore_travel, rim_give + bore_give
    seat_load = (overlap if case.seat.interface == "bonded" else max(overlap, 0.0)) / give
    shaft_load = swell = 0.0
    if shaft:
        journal = _ring(case, shaft, shaft.bore, bearing.bore, bearing.width)
        ring_give, swell, *_ = lame.stack_travels(inner_rings(case), 1, 0).tolist()
        shaft_load = float(lame.fit_load(heat.shaft_interference(case), [journal], ring_give))
    return LameFit(
        seat_pressure=seat_load / case.seat_width,
        clearance=heat.free_clearance(case) - 2 * (raceway_give * seat_load + swell * shaft_load),
        seat_overlap=overlap,
        out_of_round=0.0,
        seat_compliance=give * case.seat_width,
        shaft_pressure=shaft_load / (bearing.width - 2 * bearing.chamfer),
    )


def meshed_clearance(case: Case) -> float:
    """The clearance, rounded so that nearby ones share a mesh. No ring's thickness is off by over 0.05 %."""
    bearing = case.bearing
    outer_wall = bearing.outside_diameter - bearing.pitch_diameter - bearing.element_diameter
    inner_wall = bearing.pitch_diameter - bearing.element_diameter - bearing.bore
    step = 0.002 * max(min(outer_wall, inner_wall), 0.01 * bearing.outside_diameter)
    return step * round(bearing.radial_clearance / step)
