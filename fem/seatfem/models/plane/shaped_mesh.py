"""Mesh a support that is not the same all round: any housing, with a coating of any thickness and materials.

The axes are the seat's own, with its angle 0 along +x. The coating is regular, and follows the housing's bore by
interpolation, so the two need not share nodes.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.cache import cached
from seatfem.case.quantities import elastic
from seatfem.errors import InputError
from seatfem.formulas.material import Elastic
from seatfem.numerics.flank import add_flank
from seatfem.numerics.sector import Sector, quarter_turn
from seatfem.numerics.specification import Flank, Part
from seatfem.numerics.triangle_mesh import END, MIDDLE, START, strip_triangles
from seatfem.supports.coating import Coating
from seatfem.supports.housing import HousingMesh, HousingSection
from seatfem.unit import shapes
from seatfem.unit.case import UnitCase

# A coating has at least two rows of elements, to carry shear and squeeze out, and few enough to stay cheap.
_LEAST_COATING_ROWS = 2
_MOST_COATING_ROWS = 12
_TOP_COAT_ROWS = 2
# The share of the thinnest wall that the coating may take. Beyond it the wall's elements would be squeezed flat.
_MOST_WALL_TAKEN = 0.8
# The shares of a side's start, middle and end in an even traction, by Simpson's rule.
_SIDE_SHARES = np.array([1, 4, 1])

_NO_NODES = np.zeros(0, dtype=np.int64)


@dataclass(frozen=True)
class ShapedHousing:
    """What the support's compliance takes from the housing."""

    section: HousingSection
    material: Elastic
    width: float
    floats: bool


@dataclass(frozen=True)
class ShapedSpecification:
    """Everything that the support's compliance depends on.

    The finished bore has the `radius` in mm and so many `elements` all round, whose size gains `growth` per mm into
    the housing. `solids` are the materials of the coating's `polymers`, in their order. A coating that is a bed
    has none.
    """

    radius: float
    elements: int
    growth: float
    seat_width: float
    coating: Coating | None
    solids: tuple[Elastic, ...]
    housing: ShapedHousing | None


@dataclass(frozen=True, eq=False)
class WholeSector(Sector):
    """A body that is its own only sector, so nothing is cut or shared."""

    @cached_property
    def centre(self) -> Ints:
        return _NO_NODES

    def cut(self, side: int) -> Ints:
        return _NO_NODES


@dataclass(frozen=True, eq=False)
class ShapedSupport:
    """`face` is the finished bore's nodes, anticlockwise from a corner, and `bore` likewise the housing's.

    `bond` is the coating's back, node for node behind its face. `held` are the nodes that are fixed or, on a
    floating housing, return the load. `rim` holds the sides of the housing's outline.
    """

    sector: Sector
    face: Ints
    bond: Ints
    bore: Ints
    held: Ints
    rim: Ints

    @property
    def rim_shares(self) -> Floats:
        """Nodal shares of a traction that is even along the rim, summing to 1."""
        points = self.sector.points
        chords = points[self.rim[:, END]] - points[self.rim[:, START]]
        shares = np.outer(np.hypot(*chords.T), _SIDE_SHARES)
        return np.asarray(np.bincount(self.rim.ravel(), shares.ravel(), len(points)) / shares.sum())


def coating_rows(thickness: float, element_length: float) -> int:
    """The rows of elements across a coating: each is at most half as thick as it is long, within the limits."""
    rows = math.ceil(2 * thickness / element_length)
    return min(max(_LEAST_COATING_ROWS, rows), _MOST_COATING_ROWS)


def specify_shaped(case: UnitCase, elements: int, growth: float) -> ShapedSpecification | None:
    """None if the support is the same all round, or is a bed on such a one."""
    coating = case.coating
    housing = case.housing
    if (housing is None or housing.is_round) and (coating is None or coating.is_uniform or case.bed_stiffness):
        return None
    shaped_housing = None
    if housing:
        section = housing.section(case.seat_sizes)
        shaped_housing = ShapedHousing(
            section=section, material=elastic(housing), width=case.housing_width, floats=housing.floats
        )
    return ShapedSpecification(
        radius=case.bearing.outside_diameter / 2,
        elements=elements,
        growth=growth,
        seat_width=case.seat_width,
        coating=coating.model_copy(update={"windows": None, "pads": None}) if coating else None,
        solids=tuple(layer.solid for layer in case.layers.values() if layer.solid),
        housing=shaped_housing,
    )


def mesh_shaped(specification: ShapedSpecification) -> ShapedSupport:
    """Raises InputError if the user's section does not suit the case."""
    bare = _housing(specification, specification.housing) if specification.housing else _rigid_housing()
    if specification.coating is None or not specification.solids:
        return bare
    wall = bare.sector
    layer, face, bond = _coating(specification, specification.coating)
    first_node = len(wall.points)
    joined = replace(
        wall,
        points=np.vstack([wall.points, layer.points]),
        triangles=np.vstack([wall.triangles, layer.triangles + first_node]),
        part_of=np.concatenate([wall.part_of, layer.part_of + len(wall.parts)]),
        parts=(*wall.parts, *layer.parts),
    )
    return replace(bare, sector=joined, face=face + first_node, bond=bond + first_node)


def _rigid_housing() -> ShapedSupport:
    """A support without a mesh."""
    empty = WholeSector(
        count=1, points=np.zeros((0, 2)), triangles=_NO_NODES.reshape(0, 6), part_of=_NO_NODES, parts=()
    )
    return ShapedSupport(
        sector=empty, face=_NO_NODES, bond=_NO_NODES, bore=_NO_NODES, held=_NO_NODES, rim=_NO_NODES.reshape(0, 3)
    )


@cached
def _meshed(section: HousingSection, size: float, growth: float) -> HousingMesh:
    return section.meshed(size, growth)


def _housing(specification: ShapedSpecification, housing: ShapedHousing) -> ShapedSupport:
    """The housing without its coating, but bored out for it."""
    size = 2 * math.pi * specification.radius / specification.elements
    meshed = _meshed(housing.section, size, specification.growth)
    triangles = meshed.mesh.triangles
    # The seat's angle 0 lies along −y in the housing's section.
    points = quarter_turn(meshed.mesh.points)
    x, y = points.T
    angles = np.arctan2(y, x)

    wall = Part("housing", housing.material, specification.seat_width)
    parts = [wall]
    in_web = np.zeros(len(triangles), dtype=bool)
    if meshed.web_thickness:
        parts.append(Part("housing_web", housing.material, meshed.web_thickness))
        in_web[meshed.in_web] = True
    sector = WholeSector(
        count=1,
        points=_bored_out(specification, meshed, points, angles),
        triangles=triangles,
        part_of=np.where(in_web, len(parts) - 1, 0),
        parts=tuple(parts),
    )
    if housing.width > specification.seat_width:
        tied = np.concatenate([meshed.held, triangles[in_web].ravel()])
        sector = add_flank(sector, Flank(wall, housing.width, tied_radius=0.0), tied)

    # Round a hole the sides run clockwise, so anticlockwise a side's end comes first.
    sides = meshed.bore_sides[np.argsort(angles[meshed.bore_sides[:, END]])]
    bore = sides[:, [END, MIDDLE]].ravel()
    outline = meshed.mesh.loops[0]
    return ShapedSupport(sector=sector, face=bore, bond=_NO_NODES, bore=bore, held=meshed.held, rim=outline)


def _bored_out(specification: ShapedSpecification, meshed: HousingMesh, points: Floats, angles: Floats) -> Floats:
    """The points after the bore has moved out to the back of the coating.

    The wall takes that up evenly, as far as the nearest other edge.
    """
    radii = np.hypot(*points.T)
    drawn_bore = radii[meshed.bore_sides].mean()
    nearest_edge = radii[np.setdiff1d(meshed.mesh.boundary, meshed.bore_sides)].min()
    thinnest_wall = nearest_edge - drawn_bore
    coating = specification.coating
    wanted_bore = specification.radius + (shapes.thickness(coating, np.degrees(angles)) if coating else 0.0)
    if np.max(wanted_bore) > drawn_bore + _MOST_WALL_TAKEN * thinnest_wall:
        raise InputError("the coating is too thick for the housing: it would leave under a fifth of the thinnest wall")
    shifts = (wanted_bore - drawn_bore) * np.maximum(nearest_edge - radii, 0) / thinnest_wall
    return np.asarray(points * (1 + shifts / radii)[:, None])


def _coating(specification: ShapedSpecification, coating: Coating) -> tuple[Sector, Ints, Ints]:
    """Regular rows of triangles, the nodes of their face, and those of their back."""
    angles = _coating_angles(specification.elements, coating)
    element_length = math.radians(360 / specification.elements) * specification.radius
    _, thickest = coating.thickness_range
    rows = coating_rows(thickest, element_length)

    # The depth of each circle of nodes below the face, by circle and angle. A row of elements adds two circles.
    top_thickness = coating.top.thickness if coating.top else 0.0
    depths = np.linspace(top_thickness, shapes.thickness(coating, angles), 2 * rows + 1)
    if coating.top:
        top_depths = np.linspace(0, np.full(len(angles), top_thickness), 2 * _TOP_COAT_ROWS, endpoint=False)
        depths = np.vstack([top_depths, depths])
        rows += _TOP_COAT_ROWS
    places = np.exp(1j * np.radians(angles)) * (specification.radius + depths)
    points = np.column_stack([places.real.ravel(), places.imag.ravel()])

    parts = tuple(
        Part(key.replace(".", "_"), solid, specification.seat_width)
        for key, solid in zip(coating.polymers, specification.solids, strict=True)
    )
    part_of_column = shapes.sector_number(coating, angles[1::2])
    part_of = np.tile(np.repeat(part_of_column, 2), (rows, 1))
    if coating.top:
        part_of[:_TOP_COAT_ROWS] = len(parts) - 1

    triangles = strip_triangles(rows, len(angles))
    layer = Sector(count=1, points=points, triangles=triangles, part_of=part_of.ravel(), parts=parts)
    face = np.arange(len(angles))
    back = face + len(points) - len(angles)
    return layer, face, back


def _coating_angles(elements: int, coating: Coating) -> Floats:
    """The nodes' angles in degrees. The elements are equal, but the nearest edge moves onto each sector's end."""
    step = 360 / elements
    edges = step * np.arange(elements + 1.0)
    for sector in coating.sectors or ():
        for end in sector.arc:
            nearest = round(end % 360 / step)
            edges[nearest] = end % 360
            # The first edge and the last are the same one.
            if nearest == 0:
                edges[-1] = edges[0] + 360
            else:
                edges[0] = edges[-1] - 360
    return np.interp(np.arange(2 * elements) / 2, np.arange(len(edges)), edges)
