"""The ports and supports of each kind of body. Results are cached by specification.

A contact port is the force that one newton of compression puts on the body.
"""

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.cache import cached
from seatfem.numerics.cyclic import CyclicBody, reduce_body
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.sector import Sector
from seatfem.numerics.sector_mesh import mesh_sector
from seatfem.numerics.specification import BodySpecification

_NONE_FIXED = np.zeros(0, dtype=np.int64)


def patch_nodes(sector: Sector, specification: BodySpecification) -> Ints:
    """The nodes of the contact patch, along +y."""
    assert specification.patch
    nodes = sector.on_circle(specification.patch.radius)
    middle, reach = len(nodes) // 2, 2 * specification.patch.elements
    return nodes[middle - reach : middle + reach + 1]


def seat_nodes(sector: Sector, specification: BodySpecification) -> Ints:
    """The seat's nodes, anticlockwise. The last on the circle belongs to the next copy."""
    assert specification.seat
    return sector.on_circle(specification.seat.radius)[:-1]


def _point_ports(sheets: Sheets, nodes: Ints, directions: Floats) -> Floats:
    ports = np.zeros((len(sheets.sector.points), sheets.components, len(nodes)))
    ports[nodes, :2, np.arange(len(nodes))] = directions
    return ports.reshape(-1, len(nodes))


def _patch_ports(sheets: Sheets, specification: BodySpecification, sign: int) -> Floats:
    """All nodes of a patch share one normal, the roller's radial line, as in Hertz's theory."""
    return _point_ports(sheets, patch_nodes(sheets.sector, specification), np.array([sign, 0.0]))


def _seat_ports(sheets: Sheets, specification: BodySpecification, sign: int, shear: bool) -> Floats:
    """Radial ports and then, with `shear`, tangential ones."""
    nodes = seat_nodes(sheets.sector, specification)
    radial = sign * sheets.sector.points[nodes] / sheets.sector.radii[nodes, None]
    directions = [radial, radial[:, ::-1] * [-1, 1]] if shear else [radial]
    return np.hstack([_point_ports(sheets, nodes, direction) for direction in directions])


def whole_section(sheets: Sheets) -> Floats:
    """Nodal shares of the body's volume, summing to 1."""
    return sheets.volume_shares(np.ones(len(sheets.sector.triangles), dtype=bool))


@cached
def inner_body(specification: BodySpecification, plane_strain: bool) -> CyclicBody:
    """Shaft and inner ring, carried by the shaft. Ports: the patch, then the shaft's free strain."""
    sheets = Sheets(mesh_sector(specification), plane_strain)
    shaft = sheets.sector.in_parts("shaft")
    ports = np.column_stack([_patch_ports(sheets, specification, -1), sheets.free_strain_load(shaft).ravel()])
    return reduce_body(sheets, ports, _NONE_FIXED, sheets.volume_shares(shaft))


@cached
def roller_body(specification: BodySpecification, plane_strain: bool) -> CyclicBody:
    """A roller as two halves: copy 0 faces the outer ring and copy 1 the inner. Ports: the patch."""
    sheets = Sheets(mesh_sector(specification), plane_strain)
    return reduce_body(sheets, _patch_ports(sheets, specification, -1), _NONE_FIXED, whole_section(sheets))


@cached
def outer_body(specification: BodySpecification, plane_strain: bool, shear: bool) -> CyclicBody:
    """The outer ring. Ports: the patch, then the seat."""
    sheets = Sheets(mesh_sector(specification), plane_strain)
    ports = np.hstack([_patch_ports(sheets, specification, +1), _seat_ports(sheets, specification, -1, shear)])
    return reduce_body(sheets, ports, _NONE_FIXED, whole_section(sheets))


@cached
def support_body(specification: BodySpecification, plane_strain: bool, shear: bool, floating: bool) -> CyclicBody:
    """The solid coating and the housing, either of which may be absent. Ports: the seat, then three free strains."""
    sheets = Sheets(mesh_sector(specification), plane_strain)
    sector, first, last = sheets.sector, specification.layers[0], specification.layers[-1]
    rim = sector.on_circle(last.outer)
    fixed, carrier = [_NONE_FIXED], None
    if floating:
        carrier = rim_shares(sector, rim)
    else:
        # A coating on a rigid housing is held along the axis too.
        fixed.append(sheets.dofs(rim)[:, : 3 if last.part.name == "coating" else 2].ravel())
    if shear and first.part.name == "coating":
        fixed.append(sheets.dofs(sector.on_circle(first.inner))[:, 2:].ravel())
    coating = sector.in_parts("coating")
    strains = [
        sheets.free_strain_load(~coating),
        sheets.free_strain_load(coating),
        sheets.free_strain_load(coating, True),
    ]
    ports = np.column_stack([_seat_ports(sheets, specification, +1, shear), *(strain.ravel() for strain in strains)])
    return reduce_body(sheets, ports, np.concatenate(fixed), carrier)


def rim_shares(sector: Sector, rim: Ints) -> Floats:
    """Nodal shares of a traction that is even along the rim, summing to 1."""
    lengths = np.diff(sector.angles[rim[::2]])
    shares = np.zeros(len(sector.points))
    shares[rim[:-1:2]] += lengths / 6
    shares[rim[1::2]] += lengths * 4 / 6
    shares[rim[2::2]] += lengths / 6
    return np.asarray(shares / lengths.sum())
