"""Choose the bodies and their element sizes for a case."""

import math
from dataclasses import dataclass, field, replace

from seatfem.case.mounting import Shaft
from seatfem.case.quantities import elastic
from seatfem.models.plane.rollers import roller_bearing
from seatfem.models.plane.shaped_mesh import ShapedSpecification, coating_rows, specify_shaped
from seatfem.numerics.specification import Annulus, BodySpecification, Flank, Part, Patch, Rim
from seatfem.unit.case import UnitCase
from seatfem.unit.fits import meshed_clearance

# The contact solve is dense among the seat's nodes, and takes several seconds at this size.
MOST_SEAT_ELEMENTS = 1600
# A patch is this much wider than Hertz's contact, since the load that sizes it is an estimate.
_PATCH_MARGIN = 1.2
# However light the load, a patch reaches 2⁻¹⁵ of the roller's diameter, which bounds the mesh's grading.
_SMALLEST_LEVEL = -30
# Without a load any patch will do. This one reaches 1/64 of the roller's diameter, as under a usual load.
_UNLOADED_LEVEL = -12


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
    "coarse": PlaneDensity(patch_elements=4, patch_depth=0.0, growth=0.9, per_thickness=1.6, least_seat_elements=80),
    "normal": PlaneDensity(patch_elements=7, patch_depth=0.6, growth=0.55, per_thickness=3.0, least_seat_elements=160),
    "fine": PlaneDensity(patch_elements=12, patch_depth=0.8, growth=0.3, per_thickness=6.0, least_seat_elements=320),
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
    `shear` says whether the seat carries any. `bed` is the compliance of a Winkler coating in mm/MPa, and
    `clearance` is the one built into the meshed raceways, in mm.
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
    sector_chord = bearing.inner_raceway * math.sin(math.pi / bearing.elements)
    room = min(bearing.element_diameter, sector_chord) / 4
    return math.floor(2 * math.log2(room / bearing.element_diameter))


def level_for(case: UnitCase, load: float) -> int:
    """The smallest patch that holds Hertz's contact at a roller load in N.

    Sizes come in steps, so that nearby loads share a model and a result depends on its case alone.
    """
    _, outer_contact = roller_bearing(case).line_contacts(load)
    reach = _PATCH_MARGIN * outer_contact.half_width / case.bearing.element_diameter
    if reach == 0:
        return min(_UNLOADED_LEVEL, widest_level(case))
    level = max(math.ceil(2 * math.log2(reach)), _SMALLEST_LEVEL)
    return min(level, widest_level(case))


def specify_plane(case: UnitCase, resolution: Resolution) -> PlaneSpecification:
    """The specifications of all bodies."""
    bearing = case.bearing
    density = DENSITIES[case.mesh.density]
    clearance = meshed_clearance(case)
    pitch_radius = bearing.pitch_diameter / 2
    roller_radius = bearing.element_diameter / 2

    half_length = bearing.element_diameter * 2 ** (resolution.level / 2)
    roller_patch = Patch(
        radius=roller_radius,
        half_length=half_length,
        elements=density.patch_elements * resolution.patch_factor,
        depth=density.patch_depth * half_length,
    )
    # Each raceway's radius takes a quarter of the diametral clearance.
    inner_patch = replace(roller_patch, radius=pitch_radius - roller_radius - clearance / 4)
    outer_patch = replace(roller_patch, radius=pitch_radius + roller_radius + clearance / 4)

    seat = _seat(case, density, outer_patch.radius, resolution.seat_factor)
    # A shaped support does not share the ring's nodes, so it keeps its mesh when the ring's seat is refined.
    unrefined_seat = _seat(case, density, outer_patch.radius, factor=1)
    shaped = specify_shaped(case, 2 * bearing.elements * unrefined_seat.elements, density.growth)
    bed_stiffness = case.bed_stiffness
    return PlaneSpecification(
        inner=_inner(case, density, inner_patch),
        roller=_roller(case, density, roller_patch),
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


def _seat(case: UnitCase, density: PlaneDensity, raceway_radius: float, factor: int) -> Rim:
    """The ring spreads a roller's load over about its own thickness, which therefore sets the size."""
    radius = case.bearing.outside_diameter / 2
    thickness = radius - raceway_radius
    all_round = max(density.least_seat_elements, density.per_thickness * 2 * math.pi * radius / thickness)
    half_sectors = 2 * case.bearing.elements
    elements = factor * math.ceil(all_round / half_sectors)
    return Rim(radius, min(elements, MOST_SEAT_ELEMENTS // half_sectors))


def _inner(case: UnitCase, density: PlaneDensity, patch: Patch) -> BodySpecification:
    bearing = case.bearing
    shaft = case.shaft or Shaft(modulus=bearing.modulus, poisson=bearing.poisson)
    ring = _bearing_part(case, "inner_ring")
    bore_radius = bearing.bore / 2
    layers = [
        Annulus(Part("shaft", elastic(shaft), bearing.width), inner=shaft.bore / 2, outer=bore_radius),
        Annulus(ring, inner=bore_radius, outer=patch.radius),
    ]
    if ribs := roller_bearing(case).inner_ribs:
        rib = Part("inner_rib", ring.material, ribs.count * ribs.width, beside=True)
        layers.append(Annulus(rib, inner=patch.radius, outer=ribs.diameter / 2))
    thickness = patch.radius - shaft.bore / 2
    return BodySpecification(
        count=bearing.elements,
        layers=tuple(layers),
        largest=density.growth * min(thickness, patch.radius / 2),
        growth=density.growth,
        patch=patch,
        flank=_flank(ring, bearing.width, tied_radius=bore_radius),
    )


def _roller(case: UnitCase, density: PlaneDensity, patch: Patch) -> BodySpecification:
    """A disc of two halves, each with one patch."""
    disc = Annulus(_bearing_part(case, "roller"), inner=0.0, outer=patch.radius)
    return BodySpecification(
        count=2,
        layers=(disc,),
        largest=density.growth * patch.radius,
        growth=density.growth,
        patch=patch,
    )


def _outer(case: UnitCase, density: PlaneDensity, patch: Patch, seat: Rim) -> BodySpecification:
    bearing = case.bearing
    ring = _bearing_part(case, "outer_ring")
    layers = [Annulus(ring, inner=patch.radius, outer=seat.radius)]
    if ribs := roller_bearing(case).outer_ribs:
        rib = Part("outer_rib", ring.material, ribs.count * ribs.width, beside=True)
        layers.insert(0, Annulus(rib, inner=ribs.diameter / 2, outer=patch.radius))
    thickness = seat.radius - patch.radius
    return BodySpecification(
        count=bearing.elements,
        layers=tuple(layers),
        largest=density.growth * min(thickness, seat.radius / 4),
        growth=density.growth,
        patch=patch,
        seat=seat,
        flank=_flank(ring, bearing.width, tied_radius=seat.radius),
    )


def _support(case: UnitCase, density: PlaneDensity, seat: Rim) -> BodySpecification | None:
    """The solid coating and the round housing, or None if there is neither."""
    bore_radius = case.housing_bore / 2
    seat_element = math.pi * seat.radius / (case.bearing.elements * seat.elements)
    layers = []
    flank = None
    largest = seat_element
    if case.coating and (solid := case.solid_layer):
        polymer = Part("coating", solid, case.seat_width)
        rows = coating_rows(case.coating.thickness, seat_element)
        layers.append(Annulus(polymer, inner=seat.radius, outer=bore_radius, rows=rows))
    if case.housing:
        rim_radius = case.housing_rim / 2
        wall = Part("housing", elastic(case.housing), case.seat_width)
        layers.append(Annulus(wall, inner=bore_radius, outer=rim_radius))
        flank = _flank(wall, case.housing_width, tied_radius=rim_radius)
        thickness = rim_radius - bore_radius
        largest = max(seat_element, density.growth * min(thickness, rim_radius / 2))
    if not layers:
        return None
    return BodySpecification(
        count=case.bearing.elements,
        layers=tuple(layers),
        largest=largest,
        growth=density.growth,
        seat=Rim(layers[0].inner, seat.elements),
        flank=flank,
    )
