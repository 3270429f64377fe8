"""Choose the sections of the axisymmetric model, their element sizes, and the number of harmonics."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seatfem.bearings.axes import Side
from seatfem.bearings.raceway import Raceway
from seatfem.case.mounting import Shaft
from seatfem.case.quantities import elastic
from seatfem.errors import InputError
from seatfem.limits import HOUSING_WIDTHS, SEAT_UNKNOWNS
from seatfem.numerics.specification import Corner, Region, SectionSpecification
from seatfem.unit.case import UnitCase
from seatfem.unit.fits import meshed_clearance

# Elements along one thickness of the outer ring. The seat's nodes are as far apart round the ring.
_PER_THICKNESS = {"coarse": 1.4, "normal": 2.0, "fine": 4.0}
_LEAST_HARMONICS = {"coarse": 32, "normal": 48, "fine": 96}
_MOST_HARMONICS = {"coarse": 90, "normal": 130, "fine": 200}
_GROWTH = 0.6


@dataclass(frozen=True)
class AxisymmetricSpecification:
    """Everything that the compliance depends on.

    `plain_inner` is the inner ring on a solid shaft of its own steel and width.
    `bands` holds the z of the seat's nodes in each supported stretch, and `shaft_band` those of the shaft's fit.
    `beds` is a Winkler coating's give in mm/MPa at each node. `shoulder` is the side, ±1 or 0, on which the
    outer ring abuts.
    """

    inner: SectionSpecification
    plain_inner: SectionSpecification
    outer: SectionSpecification
    support: SectionSpecification | None
    inner_raceway: Raceway
    outer_raceway: Raceway
    bands: tuple[tuple[float, ...], ...]
    shaft_band: tuple[float, ...]
    metal_bore: tuple[tuple[float, ...], tuple[float, ...]]
    beds: tuple[float, ...]
    harmonics: int
    floating: bool
    glued_solid: bool
    shoulder: int


def specify_axisymmetric(case: UnitCase) -> AxisymmetricSpecification:
    """The specifications of all bodies. Raises InputError past a limit."""
    bearing, density = case.bearing, case.mesh.density
    inner, outer = (_raceway(case, side) for side in Side)
    thickness = outer.back - outer.radius
    size = max(thickness, bearing.width / 8) / _PER_THICKNESS[density]
    wanted = math.ceil(math.pi * outer.back * _PER_THICKNESS[density] / thickness)
    bands = tuple(_seat_nodes(case, start, end, 1.7 * size) for start, end in case.seat_bands)
    places = [place for band in bands for place in band]
    bed = case.bed_stiffness
    glued_solid, half = case.seat.interface == "bonded" and not bed, bearing.width / 2 - bearing.chamfer
    knots = sorted({0.0, *(place for place, _ in (case.coating and case.coating.axial_thickness) or ())})
    harmonics = case.mesh.harmonics or min(max(wanted, _LEAST_HARMONICS[density]), _MOST_HARMONICS[density])
    if (unknowns := (2 * harmonics + 1) * len(places) * (3 if glued_solid else 1)) > SEAT_UNKNOWNS:
        raise InputError(
            f"the seat would have {unknowns:,} contact unknowns, over the limit of {SEAT_UNKNOWNS:,}; lower "
            "mesh.harmonics or mesh.density"
        )
    if case.housing_width > HOUSING_WIDTHS * bearing.width:
        raise InputError(
            f"housing.width = {case.housing_width:g} is over the limit of {HOUSING_WIDTHS} times bearing.width"
        )
    support = [_support_half(case, places, knots, size, side) for side in (+1, -1)]
    return AxisymmetricSpecification(
        inner=SectionSpecification(*(_inner_half(case, inner, side) for side in (+1, -1))),
        plain_inner=SectionSpecification(
            *(_inner_half(case.model_copy(update={"shaft": None}), inner, side) for side in (+1, -1))
        ),
        outer=SectionSpecification(*((_ring_half(case, outer, side, size),) for side in (+1, -1))),
        support=SectionSpecification(*support) if any(support) else None,
        inner_raceway=inner,
        outer_raceway=outer,
        bands=bands,
        shaft_band=tuple(np.linspace(-half, half, 1 + 2 * math.ceil(half / _inner_size(case, inner))).tolist()),
        metal_bore=(tuple(knots), tuple(outer.back + case.thickness_at(place) for place in knots)),
        beds=tuple(case.thickness_at(place) / (bed * case.thickness_at(None)) if bed else 0.0 for place in places),
        harmonics=harmonics,
        floating=case.housing is not None and case.housing.support == "floating",
        glued_solid=glued_solid,
        shoulder=0 if glued_solid else int(np.sign(case.load.axial)),
    )


def _raceway(case: UnitCase, side: Side) -> Raceway:
    bearing = case.bearing
    radius = (bearing.pitch_diameter + side * (bearing.element_diameter + meshed_clearance(case) / 2)) / 2
    back = (bearing.outside_diameter if side is Side.OUTER else bearing.bore) / 2
    return bearing.raceway(side, radius, back)


def _seat_nodes(case: UnitCase, start: float, end: float, size: float) -> tuple[float, ...]:
    """A solid layer bulges within a few thicknesses of a free edge, so the nodes close up there."""

    def from_edge(edge: float) -> list[float]:
        steps, ratio = [0.0], 3.0 if case.mesh.density == "fine" else 6.0
        step = max(case.thickness_at(edge), size / 60) if case.solid_layer else size
        while step < 0.6 * size and steps[-1] + step < 0.3 * (end - start):
            steps.append(steps[-1] + step)
            step *= ratio
        return steps

    first, last = [start + step for step in from_edge(start)], [end - step for step in from_edge(end)]
    middle = np.linspace(first[-1], last[-1], 1 + max(2, math.ceil((last[-1] - first[-1]) / size)))
    return tuple(np.round([*first[:-1], *middle, *last[-2::-1]], 10).tolist())


def _ring_half(case: UnitCase, raceway: Raceway, side: int, size: float) -> Region:
    bearing = case.bearing
    inwards = -raceway.side
    face = bearing.width / 2
    chamfer = bearing.chamfer
    outline = raceway.outline(side, size)
    outline += [Corner(raceway.back + inwards * chamfer, face, size)] if chamfer else []
    outline += [Corner(raceway.back, face - chamfer, size), Corner(raceway.back, 0.0, size)]
    return Region("outer_ring" if raceway.side > 0 else "inner_ring", elastic(bearing), tuple(outline))


def _inner_size(case: UnitCase, raceway: Raceway) -> float:
    return max(raceway.radius - raceway.back, case.bearing.width / 8) / _PER_THICKNESS[case.mesh.density]


def _inner_half(case: UnitCase, raceway: Raceway, side: int) -> tuple[Region, ...]:
    bearing, size, bore = case.bearing, _inner_size(case, raceway), raceway.back
    shaft = case.shaft or Shaft(modulus=bearing.modulus, poisson=bearing.poisson)
    fit_end, end, hole = bearing.width / 2 - bearing.chamfer, (shaft.width or bearing.width) / 2, shaft.bore / 2
    far = min(size + _GROWTH * (bore - hole), 4 * size)
    beyond = [Corner(bore, end, min(size + _GROWTH * (end - fit_end), far))] if end > fit_end + 1e-6 else []
    outline = (
        Corner(bore, 0.0, size),
        Corner(bore, fit_end, size),
        *beyond,
        Corner(hole, end, far),
        Corner(hole, 0.0, far),
    )
    return _ring_half(case, raceway, side, size), Region("shaft", elastic(shaft), outline)


def _support_half(
    case: UnitCase, places: list[float], knots: list[float], size: float, side: int
) -> tuple[Region, ...]:
    """The coating in regular strips between the seat's nodes, and the housing round it."""
    radius, end, solid = case.bearing.outside_diameter / 2, case.housing_width / 2, case.solid_layer
    breaks = [0.0]
    for place in sorted({side * place for place in places} | {end}):
        if place - breaks[-1] > 1e-6 and place <= end + 1e-6:
            breaks.append(place)
    breaks = sorted(
        [
            *breaks,
            *(
                side * knot
                for knot in knots
                if 0 < side * knot < end and min(abs(side * knot - b) for b in breaks) > 1e-6
            ),
        ]
    )
    rows = min(max(2, math.ceil(2 * max(case.thickness_at(knot) for knot in knots) / size)), 12)
    regions, bore = [], []
    for start, stop in pairwise(breaks):
        covered = any(first < side * (start + stop) / 2 < last for first, last in case.seat_bands)
        count = max(1, math.ceil((stop - start) / (1.8 * size))) if covered else 0
        metal = [radius + case.thickness_at(side * place) for place in (start, stop)]
        local = size if start == 0 else min(size, 3 * (stop - start)) if covered else size
        bore.append(Corner(metal[0], start, local, count))
        if solid and covered:
            sides = [(metal[0], start, count), (metal[1], stop, rows), (radius, stop, count), (radius, start, rows)]
            regions.append(Region("coating", solid, tuple(Corner(r, z, size, number) for r, z, number in sides)))
    if housing := case.housing:
        rim = case.housing_rim / 2
        far = min(size + _GROWTH * (rim - radius), max(4 * size, (rim - radius) / 4))
        last = min(size + _GROWTH * max(end - case.bearing.width / 2, 0), far)
        corners = [
            Corner(radius + case.thickness_at(side * end), end, last),
            Corner(rim, end, far),
            Corner(rim, 0.0, far),
        ]
        regions.insert(0, Region("housing", elastic(housing), (*bore, *corners)))
    return tuple(regions)
