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
from seatfem.numerics.sector import Sector
from seatfem.numerics.specification import Flank, Part
from seatfem.numerics.triangle_mesh import strip_triangles
from seatfem.supports.coating import Coating
from seatfem.supports.housing import HousingMesh, HousingSection
from seatfem.unit import shapes
from seatfem.unit.case import UnitCase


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

    `solids` are the materials of the coating's `polymers`, in their order. A coating that is a bed has none.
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
        return np.zeros(0, dtype=np.int64)

    def cut(self, side: int) -> Ints:
        return self.centre


@dataclass(frozen=True, eq=False)
class ShapedSupport:
    """`face` is the finished bore's nodes, anticlockwise from a corner, and `bore` likewise the housing's.

    `bond` is the coating's back, node for node behind its face. `rim` holds the sides that are fixed or, on a
    floating housing, return the load.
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
        lengths = np.hypot(*(points[self.rim[:, 2]] - points[self.rim[:, 0]]).T)[:, None] * [1, 4, 1]
        return np.asarray(np.bincount(self.rim.ravel(), lengths.ravel(), len(points)) / lengths.sum())


def specify_shaped(case: UnitCase, elements: int, growth: float) -> ShapedSpecification | None:
    """None if the support is the same all round, or is a bed on such a one."""
    coating = case.coating
    housing = case.housing
    if (housing is None or housing.is_round) and (coating is None or coating.is_uniform or case.bed_stiffness):
        return None
    shaped_housing = None
    if housing:
        section = housing.section(case.seat_sizes)
        shaped_housing = ShapedHousing(section, elastic(housing), case.housing_width, housing.floats)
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
    none = np.zeros(0, dtype=np.int64)
    sector = WholeSector(1, np.zeros((0, 2)), none.reshape(0, 6), none, ())
    bore, held, rim = none, none, none.reshape(0, 3)
    if specification.housing:
        sector, bore, held, rim = _housing(specification, specification.housing)
    if specification.coating is None or not specification.solids:
        return ShapedSupport(sector, bore, none, bore, held, rim)
    layer, face, bond = _coating(specification, specification.coating)
    start = len(sector.points)
    joined = replace(
        sector,
        points=np.vstack([sector.points, layer.points]),
        triangles=np.vstack([sector.triangles, layer.triangles + start]),
        part_of=np.r_[sector.part_of, layer.part_of + len(sector.parts)],
        parts=(*sector.parts, *layer.parts),
    )
    return ShapedSupport(joined, face + start, bond + start, bore, held, rim)


@cached
def _meshed(section: HousingSection, size: float, growth: float) -> HousingMesh:
    return section.meshed(size, growth)


def _housing(specification: ShapedSpecification, housing: ShapedHousing) -> tuple[WholeSector, Ints, Ints, Ints]:
    size = 2 * math.pi * specification.radius / specification.elements
    meshed = _meshed(housing.section, size, specification.growth)
    sheet = meshed.mesh
    sides = meshed.bore_sides
    held = meshed.held
    points = sheet.points[:, ::-1] * [-1, 1]
    parts = [Part("housing", housing.material, specification.seat_width)]
    part_of = np.zeros(len(sheet.triangles), dtype=np.int64)
    if meshed.web_thickness:
        parts.append(Part("housing_web", housing.material, meshed.web_thickness))
        part_of[meshed.in_web] = 1

    # The bore moves out to the back of the coating, and the wall takes that up as far as the nearest other edge.
    distances, angles = np.hypot(*points.T), np.arctan2(points[:, 1], points[:, 0])
    drawn, nearest = distances[sides].mean(), distances[np.setdiff1d(sheet.boundary, sides)].min()
    wanted = specification.radius + (
        shapes.thickness(specification.coating, np.degrees(angles)) if specification.coating else 0.0
    )
    if np.max(wanted) > drawn + 0.8 * (nearest - drawn):
        raise InputError("the coating is too thick for the housing: it would leave under a fifth of the thinnest wall")
    points = (
        points * (1 + (wanted - drawn) * np.maximum(nearest - distances, 0) / (nearest - drawn) / distances)[:, None]
    )

    sector = WholeSector(1, points, sheet.triangles, part_of, tuple(parts))
    if housing.width > specification.seat_width:
        tied = np.r_[held, sheet.triangles[part_of == 1].ravel()]
        sector = add_flank(sector, Flank(parts[0], housing.width, 0.0), tied)
    # Round a hole the sides run clockwise.
    bore = sides[np.argsort(angles[sides[:, 2]])][:, [2, 1]].ravel()
    return sector, bore, held, sheet.loops[0]


def _coating(specification: ShapedSpecification, coating: Coating) -> tuple[Sector, Ints, Ints]:
    """Rows of triangles on columns whose edges are moved onto the sectors' ends; its face, and its back."""
    step, top = 360 / specification.elements, coating.top
    edges = step * np.arange(specification.elements + 1.0)
    for end in (end for sector in coating.sectors or () for end in sector.arc):
        nearest = round(end % 360 / step)
        edges[nearest] = end % 360
        edges[0], edges[-1] = (edges[-1] - 360, edges[-1]) if nearest else (edges[0], edges[0] + 360)
    angles = np.interp(np.arange(2 * specification.elements) / 2, np.arange(len(edges)), edges)
    rows = min(max(2, math.ceil(2 * coating.thickness_range[1] / (math.radians(step) * specification.radius))), 12)
    above = top.thickness if top else 0.0
    depths = np.linspace(above, shapes.thickness(coating, angles), 2 * rows + 1)
    if top:
        depths = np.vstack([np.linspace(0, np.full(len(angles), above), 5)[:-1], depths])
    turned = np.exp(1j * np.radians(angles)) * (specification.radius + depths)
    triangles = strip_triangles(len(depths) // 2, len(angles))

    names = [key.replace(".", "_") for key in coating.polymers]
    parts = tuple(
        Part(name, solid, specification.seat_width) for name, solid in zip(names, specification.solids, strict=True)
    )
    part_of = np.tile(np.repeat(shapes.sector_number(coating, angles[1::2]), 2), (len(depths) // 2, 1))
    if top:
        part_of[:2] = len(parts) - 1
    points, face = np.column_stack([turned.real.ravel(), turned.imag.ravel()]), np.arange(len(angles))
    return Sector(1, points, triangles, part_of.ravel(), parts), face, face + len(points) - len(angles)
