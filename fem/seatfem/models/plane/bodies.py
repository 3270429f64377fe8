"""The load patterns and supports of each kind of body. Results are cached by specification.

A contact's load pattern is the force that one newton of compression puts on the body.
"""

from typing import Any

import numpy as np
from scipy import sparse

from seatfem.arrays import Floats, Ints
from seatfem.cache import cached
from seatfem.numerics.cyclic import CyclicBody, reduce_body
from seatfem.numerics.elasticity import IN_PLANE, Sheets, W
from seatfem.numerics.sector import Sector, quarter_turn
from seatfem.numerics.sector_mesh import mesh_sector
from seatfem.numerics.specification import BodySpecification

# The way in which a contact pushes a body.
OUTWARDS = +1
INWARDS = -1

# Blocks of the inner body's load patterns.
INNER_PATCH = slice(0, -1)
SHAFT_FREE_STRAIN = -1
# Blocks of the support's. Its free strains are the housing's, the coating's in the plane, and the coating's axial one.
SUPPORT_FREE_STRAIN_COUNT = 3
SUPPORT_SEAT = slice(0, -SUPPORT_FREE_STRAIN_COUNT)
SUPPORT_FREE_STRAINS = slice(-SUPPORT_FREE_STRAIN_COUNT, None)


def patch_nodes(sector: Sector, specification: BodySpecification) -> Ints:
    """The nodes of the contact patch, along +y."""
    assert specification.patch
    nodes = sector.on_circle(specification.patch.radius)
    middle = len(nodes) // 2
    reach = 2 * specification.patch.elements
    return nodes[middle - reach : middle + reach + 1]


def seat_nodes(sector: Sector, specification: BodySpecification) -> Ints:
    """The seat's nodes, anticlockwise. The last on the circle belongs to the next copy."""
    assert specification.seat
    return sector.on_circle(specification.seat.radius)[:-1]


def _patch_patterns(sheets: Sheets, specification: BodySpecification, push: int) -> Any:
    """All nodes of a patch share one normal, the roller's radial line, as in Hertz's theory."""
    return sheets.point_loads(patch_nodes(sheets.sector, specification), np.array([push, 0.0]))


def seat_patterns(sheets: Sheets, nodes: Ints, push: int, shear: bool) -> Any:
    """A radial force on each node and then, with `shear`, a tangential one."""
    radial = push * sheets.sector.outwards(nodes)
    directions = [radial, quarter_turn(radial)] if shear else [radial]
    return sparse.hstack([sheets.point_loads(nodes, direction) for direction in directions])


def as_patterns(*nodal_forces: Floats) -> Any:
    """A sparse column for each array of forces by node and component."""
    return sparse.csr_matrix(np.column_stack([forces.ravel() for forces in nodal_forces]))


def whole_section(sheets: Sheets) -> Floats:
    """Nodal shares of the body's volume, summing to 1."""
    return sheets.volume_shares(np.ones(len(sheets.sector.triangles), dtype=bool))


@cached
def inner_body(specification: BodySpecification, plane_strain: bool) -> CyclicBody:
    """Shaft and inner ring, carried by the shaft. Load patterns: the patch, then the shaft's free strain."""
    sheets = Sheets(mesh_sector(specification), plane_strain)
    shaft = sheets.sector.in_parts("shaft")
    patch = _patch_patterns(sheets, specification, INWARDS)
    free_strain = as_patterns(sheets.free_strain_load(shaft))
    return reduce_body(sheets, sparse.hstack([patch, free_strain]), carrier=sheets.volume_shares(shaft))


@cached
def roller_body(specification: BodySpecification, plane_strain: bool) -> CyclicBody:
    """A roller as two halves: copy 0 faces the outer ring and copy 1 the inner. Load patterns: the patch."""
    sheets = Sheets(mesh_sector(specification), plane_strain)
    patch = _patch_patterns(sheets, specification, INWARDS)
    return reduce_body(sheets, patch, carrier=whole_section(sheets))


@cached
def outer_body(specification: BodySpecification, plane_strain: bool, shear: bool) -> CyclicBody:
    """The outer ring. Load patterns: the patch, then the seat."""
    sheets = Sheets(mesh_sector(specification), plane_strain)
    patch = _patch_patterns(sheets, specification, OUTWARDS)
    seat = seat_patterns(sheets, seat_nodes(sheets.sector, specification), INWARDS, shear)
    return reduce_body(sheets, sparse.hstack([patch, seat]), carrier=whole_section(sheets))


@cached
def support_body(specification: BodySpecification, plane_strain: bool, shear: bool, floating: bool) -> CyclicBody:
    """The solid coating and the housing, either of which may be absent.

    Load patterns: the seat, then three free strains.
    """
    sheets = Sheets(mesh_sector(specification), plane_strain)
    sector = sheets.sector
    coating = sector.in_parts("coating")
    seat = seat_patterns(sheets, seat_nodes(sector, specification), OUTWARDS, shear)
    free_strains = as_patterns(
        sheets.free_strain_load(~coating),
        sheets.free_strain_load(coating),
        sheets.free_strain_load(coating, axial=True),
    )

    first = specification.layers[0]
    last = specification.layers[-1]
    rim = sector.on_circle(last.outer)
    is_fixed = np.zeros((len(sector.points), sheets.components), dtype=bool)
    if not floating:
        is_fixed[rim, IN_PLANE] = True
    if not plane_strain:
        # A coating is held along the axis too, by a rigid housing and by a ring that carries shear.
        if not floating and last.part.name == "coating":
            is_fixed[rim, W] = True
        if shear and first.part.name == "coating":
            is_fixed[sector.on_circle(first.inner), W] = True

    return reduce_body(
        sheets,
        sparse.hstack([seat, free_strains]),
        fixed=np.flatnonzero(is_fixed),
        carrier=rim_shares(sector, rim) if floating else None,
    )


def rim_shares(sector: Sector, rim: Ints) -> Floats:
    """Nodal shares of a traction that is even along the rim, summing to 1. They are Simpson's, 1 : 4 : 1 a side."""
    starts = rim[:-1:2]
    middles = rim[1::2]
    ends = rim[2::2]
    lengths = sector.angles[ends] - sector.angles[starts]
    shares = np.zeros(len(sector.points))
    shares[starts] += lengths / 6
    shares[middles] += lengths * 4 / 6
    shares[ends] += lengths / 6
    return np.asarray(shares / lengths.sum())
