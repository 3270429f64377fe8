"""Choose the bodies and their element sizes for a case."""

import math
from dataclasses import dataclass, field, replace

from seatfem.case.mounting import Shaft
from seatfem.case.quantities import elastic
from seatfem.models.plane.rollers import roller_bearing
from seatfem.models.plane.shaped_mesh import ShapedSpecification, specify_shaped
from seatfem.numerics.specification import Annulus, BodySpecification, Flank, Part, Patch, Rim
from seatfem.unit.case import UnitCase
from seatfem.unit.fits import meshed_clearance

MOST_SEAT_ELEMENTS = 1600
_PATCH_MARGIN = 1.2
_SMALLEST_LEVEL = -30


@dataclass(frozen=True)
class PlaneDensity:
    """How fine a mesh is.

    Half a patch has `patch_elements`. Their size is kept to `patch_depth` half-lengths below the surface,
    where the shear stress peaks, and then gains `growth` per mm of distance. The seat has `per_thickness`
    elements along one thickness of the outer ring.
    """

    patch_elements: int
    patch_depth: float
    growth: float
    per_thickness: float
    least_seat_elements: int


DENSITIES = {
    "coarse": PlaneDensity(4, 0.0, 0.9, 1.6, 80),
    "normal": PlaneDensity(7, 0.6, 0.55, 3.0, 160),
    "fine": PlaneDensity(12, 0.8, 0.3, 6.0, 320),
}


@dataclass(frozen=True)
class Resolution:
    """A patch reaches 2^(level/2) roller diameters each way. The factors multiply the density's counts."""

    level: int
    patch_factor: int = 1
    seat_factor: int = 1


@dataclass(frozen=True)
class PlaneSpecification:
    """Everything that the compliance depends on; gaps and loads are not among it.

    `support` is the solid coating with the housing, or None if there is neither or if they are `shaped`.
    `shear` says whether the seat carries any. `bed` is the give of a
    Winkler coating in mm per MPa, and `clearance` is the one built into the meshed raceways.
    """

    inner: BodySpecification
    roller: BodySpecification
    outer: BodySpecification
    support: BodySpecification | None
    seat: Rim
    seat_width: float
    clearance: float
    bed: float
    floating: bool
    bonded: bool
    shear: bool
    plane_strain: bool
    shaped: ShapedSpecification | None
    resolution: Resolution = field(compare=False)


def widest_level(case: UnitCase) -> int:
    """The largest patch that stays small beside the roller and inside its sector."""
    bearing = case.bearing
    room = min(bearing.element_diameter, bearing.inner_raceway * math.sin(math.pi / bearing.elements)) / 4
    return math.floor(2 * math.log2(room / bearing.element_diameter))


def level_for(case: UnitCase, load: float) -> int:
    """The smallest patch that holds Hertz's contact at a roller load in N.

    Sizes come in steps, so that nearby loads share a model and a result depends on its case alone.
    """
    reach = _PATCH_MARGIN * roller_bearing(case).line_contacts(load)[1].half_width / case.bearing.element_diameter
    if reach == 0:
        return min(-12, widest_level(case))
    return min(max(math.ceil(2 * math.log2(reach)), _SMALLEST_LEVEL), widest_level(case))


def specify_plane(case: UnitCase, resolution: Resolution) -> PlaneSpecification:
    """The specifications of all bodies."""
    bearing, density = case.bearing, DENSITIES[case.mesh.density]
    clearance = meshed_clearance(case)
    pitch, roller = bearing.pitch_diameter / 2, bearing.element_diameter / 2
    half_length = bearing.element_diameter * 2 ** (resolution.level / 2)
    elements = density.patch_elements * resolution.patch_factor
    patch = Patch(roller, half_length, elements, density.patch_depth * half_length)
    inner_patch = replace(patch, radius=pitch - roller - clearance / 4)
    outer_patch = replace(patch, radius=pitch + roller + clearance / 4)
    seat = _seat(case, density, outer_patch.radius, resolution.seat_factor)
    disc = Annulus(_bearing_part(case, "roller"), 0.0, roller)
    bed_stiffness = case.bed_stiffness
    shaped = specify_shaped(
        case, 2 * bearing.elements * _seat(case, density, outer_patch.radius, 1).elements, density.growth
    )
    return PlaneSpecification(
        inner=_inner(case, density, inner_patch),
        roller=BodySpecification(2, (disc,), density.growth * roller, density.growth, patch),
        outer=_outer(case, density, outer_patch, seat),
        support=None if shaped else _support(case, density, seat),
        seat=seat,
        seat_width=case.seat_width,
        clearance=clearance,
        bed=1 / bed_stiffness if bed_stiffness else 0.0,
        floating=case.housing is not None and case.housing.floats,
        bonded=case.seat.interface == "bonded",
        shear=case.seat.interface != "frictionless" and not bed_stiffness,
        shaped=shaped,
        resolution=resolution,
        plane_strain=case.model.state == "strain",
    )


def _bearing_part(case: UnitCase, name: str) -> Part:
    return Part(name, elastic(case.bearing), roller_bearing(case).roller_length)


def _flank(part: Part, width: float, tied_radius: float) -> Flank | None:
    return Flank(part, width, tied_radius) if width > part.width else None


def _seat(case: UnitCase, density: PlaneDensity, raceway: float, factor: int) -> Rim:
    """The ring spreads a roller's load over about its own thickness, which therefore sets the size."""
    radius, halves = case.bearing.outside_diameter / 2, 2 * case.bearing.elements
    wanted = max(density.least_seat_elements, density.per_thickness * 2 * math.pi * radius / (radius - raceway))
    return Rim(radius, min(factor * math.ceil(wanted / halves), MOST_SEAT_ELEMENTS // halves))


def _inner(case: UnitCase, density: PlaneDensity, patch: Patch) -> BodySpecification:
    bearing = case.bearing
    shaft = case.shaft or Shaft(modulus=bearing.modulus, poisson=bearing.poisson)
    ring, bore = _bearing_part(case, "inner_ring"), bearing.bore / 2
    layers = [
        Annulus(Part("shaft", elastic(shaft), bearing.width), shaft.bore / 2, bore),
        Annulus(ring, bore, patch.radius),
    ]
    if ribs := roller_bearing(case).inner_ribs:
        rib = Part("inner_rib", ring.material, ribs.count * ribs.width, beside=True)
        layers.append(Annulus(rib, patch.radius, ribs.diameter / 2))
    largest = density.growth * min(patch.radius / 2, patch.radius - shaft.bore / 2)
    flank = _flank(ring, bearing.width, bore)
    return BodySpecification(bearing.elements, tuple(layers), largest, density.growth, patch, flank=flank)


def _outer(case: UnitCase, density: PlaneDensity, patch: Patch, seat: Rim) -> BodySpecification:
    bearing = case.bearing
    ring = _bearing_part(case, "outer_ring")
    layers = [Annulus(ring, patch.radius, seat.radius)]
    if ribs := roller_bearing(case).outer_ribs:
        rib = Part("outer_rib", ring.material, ribs.count * ribs.width, beside=True)
        layers.insert(0, Annulus(rib, ribs.diameter / 2, patch.radius))
    largest = density.growth * min(seat.radius - patch.radius, seat.radius / 4)
    flank = _flank(ring, bearing.width, seat.radius)
    return BodySpecification(bearing.elements, tuple(layers), largest, density.growth, patch, seat, flank)


def _support(case: UnitCase, density: PlaneDensity, seat: Rim) -> BodySpecification | None:
    coating, housing, bore = case.coating, case.housing, case.housing_bore / 2
    size = math.pi * seat.radius / (case.bearing.elements * seat.elements)
    layers, flank, largest = [], None, size
    if coating and (solid := case.solid_layer):
        polymer = Part("coating", solid, case.seat_width)
        rows = min(max(2, math.ceil(2 * coating.thickness / size)), 12)
        layers.append(Annulus(polymer, seat.radius, bore, rows))
    if housing:
        rim = case.housing_rim / 2
        wall = Part("housing", elastic(housing), case.seat_width)
        layers.append(Annulus(wall, bore, rim))
        flank = _flank(wall, case.housing_width, rim)
        largest = max(size, density.growth * min(rim - bore, rim / 2))
    if not layers:
        return None
    bore_rim = Rim(layers[0].inner, seat.elements)
    return BodySpecification(case.bearing.elements, tuple(layers), largest, density.growth, None, bore_rim, flank)
