"""Mesh a support that is not the same all round: any housing, with a coating of any thickness and materials.

The axes are the seat's own, with its angle 0 along +x. The coating is regular, and follows the housing's bore by
interpolation, so the two need not share nodes.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.cache import cached
from seatfem.case.quantities import elastic
from seatfem.case.text import read_bytes
from seatfem.errors import InputError
from seatfem.formulas.material import Elastic
from seatfem.limits import HOUSING_BYTES
from seatfem.numerics.flank import add_flank
from seatfem.numerics.sector import Sector
from seatfem.numerics.specification import Flank, Part
from seatfem.numerics.triangle_mesh import TriangleMesh, strip_triangles
from seatfem.supports.coating import Coating
from seatfem.supports.drawing import Drawing, draw_housing, in_boxes, in_discs
from seatfem.supports.housing import Housing
from seatfem.supports.sections.cad import mesh_drawing
from seatfem.supports.sections.user_section import bore_radii, mesh_file_section
from seatfem.unit import shapes
from seatfem.unit.case import Case


@dataclass(frozen=True)
class ShapedSpecification:
    """Everything that the support's compliance depends on. `source` is a drawing, or the bytes of a file."""

    radius: float
    elements: int
    growth: float
    seat_width: float
    housing_width: float
    coating: Coating | None
    housing: Housing | None
    source: Drawing | bytes | None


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


def specify_shaped(case: Case, elements: int, growth: float) -> ShapedSpecification | None:
    """None if the support is the same all round, or is a bed on such a one."""
    coating, housing, source = case.coating, case.housing, None
    if (housing is None or housing.is_round) and (coating is None or coating.is_uniform or coating.bed_stiffness):
        return None
    if housing:
        source = read_bytes(Path(housing.mesh), HOUSING_BYTES) if housing.mesh else draw_housing(case)
    layer = coating and coating.model_copy(update={"windows": None, "pads": None})
    return ShapedSpecification(
        case.bearing.outside_diameter / 2, elements, growth, case.seat_width, case.housing_width, layer, housing, source
    )


def mesh_shaped(specification: ShapedSpecification) -> ShapedSupport:
    """Raises InputError if the user's section does not suit the case."""
    none = np.zeros(0, dtype=np.int64)
    sector = WholeSector(1, np.zeros((0, 2)), none.reshape(0, 6), none, ())
    bore, held, rim = none, none, none.reshape(0, 3)
    if specification.housing:
        sector, bore, held, rim = _housing(specification, specification.housing)
    if specification.coating is None or specification.coating.bed_stiffness:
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
def _section(
    source: Drawing | bytes, housing: Housing, radii: tuple[float, float], size: float, growth: float
) -> tuple[TriangleMesh, Ints, Ints]:
    """The housing about its bore's centre, with the bore's sides and the held nodes."""
    if isinstance(source, Drawing):
        sheet = TriangleMesh(*mesh_drawing(source, size, growth))
        sides = next(loop for loop in sheet.loops if np.allclose(np.hypot(*sheet.points[loop[:, 0]].T), radii[0]))
        edge = np.unique(sheet.boundary)
        fixed = edge[(in_boxes(sheet.points, source.fixed_boxes) | in_discs(sheet.points, source.fixed_discs))[edge]]
        return sheet, sides, fixed if len(fixed) else np.unique(sheet.loops[0])
    return mesh_file_section(source, housing, radii, size, growth)


def _housing(specification: ShapedSpecification, housing: Housing) -> tuple[WholeSector, Ints, Ints, Ints]:
    assert specification.source
    radii = bore_radii(
        specification.radius, None if isinstance(specification.source, Drawing) else specification.coating
    )
    sheet, sides, held = _section(
        specification.source,
        housing,
        radii,
        2 * math.pi * specification.radius / specification.elements,
        specification.growth,
    )
    points, parts = sheet.points[:, ::-1] * [-1, 1], [Part("housing", elastic(housing), specification.seat_width)]
    part_of = np.zeros(len(sheet.triangles), dtype=np.int64)
    if isinstance(specification.source, Drawing) and specification.source.web_thickness:
        parts.append(Part("housing_web", elastic(housing), specification.source.web_thickness))
        part_of += ~in_discs(sheet.points[sheet.triangles].mean(axis=1), specification.source.bosses)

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
    if specification.housing_width > specification.seat_width:
        tied = np.r_[held, sheet.triangles[part_of == 1].ravel()]
        sector = add_flank(sector, Flank(parts[0], specification.housing_width, 0.0), tied)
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

    polymers = [coating, *(coating.sectors or ()), *([top] if top else [])]
    names = [key.replace(".", "_") for key in coating.polymers]
    parts = tuple(
        Part(name, Elastic(p.modulus or 0.0, p.poisson or 0.0), specification.seat_width)
        for name, p in zip(names, polymers, strict=True)
    )
    part_of = np.tile(np.repeat(shapes.sector_number(coating, angles[1::2]), 2), (len(depths) // 2, 1))
    if top:
        part_of[:2] = len(parts) - 1
    points, face = np.column_stack([turned.real.ravel(), turned.imag.ravel()]), np.arange(len(angles))
    return Sector(1, points, triangles, part_of.ravel(), parts), face, face + len(points) - len(angles)
