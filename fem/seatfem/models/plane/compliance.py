"""All bodies joined into one compliance on the contact nodes.

The axes turn with the cage, with roller 0 on +x. Each sector has the same row of contact unknowns:
the inner patch, the outer patch, the seat, and the seat's shear if it carries any.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seatfem.arrays import Floats, Ints, simpson_shares
from seatfem.cache import cached
from seatfem.models.plane import bodies
from seatfem.models.plane.shaped_body import ShapedBody, shaped_body
from seatfem.models.plane.specification import PlaneSpecification
from seatfem.numerics.circulant import Circulant
from seatfem.numerics.cyclic import CyclicBody
from seatfem.numerics.sector import quarter_turn


@dataclass(frozen=True)
class Layout:
    """Where each contact lies in a sector's row of unknowns."""

    inner: slice
    outer: slice
    seat: slice
    shear: slice

    @property
    def size(self) -> int:
        return int(self.shear.stop)

    @property
    def on_roller(self) -> slice:
        """Both patches."""
        return slice(self.inner.start, self.outer.stop)

    @property
    def on_outer_ring(self) -> slice:
        """The outer patch, the seat and its shear."""
        return slice(self.outer.start, self.shear.stop)

    @property
    def on_support(self) -> slice:
        """The seat and its shear."""
        return slice(self.seat.start, self.shear.stop)


@dataclass(frozen=True, eq=False)
class PlaneModel:
    """A built model. Forces p and rigid motions q open the gaps by `compliance` p + `modes` q.

    The rigid motions are: each roller outwards, then the shaft's x and y, the outer ring's x and y and,
    with shear, its turn as a length at the seat.

    In one sector, `patch_offsets` are the patch nodes' distances in mm from the roller's radial line, and
    `seat_angles` and `seat_areas` are the seat nodes' angles in radians and their shares of its area in mm².
    `free_strain_gaps` open the inner patch per unit free strain of the shaft, and `support_gaps` open the seat per
    unit of each of a round support's free strains; both are in mm. `inner_shares` are the nodal shares of the
    inner body's volume.
    """

    specification: PlaneSpecification
    inner: CyclicBody
    roller: CyclicBody
    outer: CyclicBody
    support: CyclicBody | None
    shaped: ShapedBody | None
    layout: Layout
    compliance: Circulant
    modes: Floats
    patch_offsets: Floats
    seat_angles: Floats
    seat_areas: Floats
    free_strain_gaps: Floats
    support_gaps: Floats
    inner_shares: Floats

    @property
    def count(self) -> int:
        return self.specification.outer.count

    @property
    def shaft_modes(self) -> slice:
        return slice(self.count, self.count + 2)

    @property
    def ring_modes(self) -> slice:
        return slice(self.count + 2, None)

    @cached_property
    def seat_unknowns(self) -> Ints:
        """The numbers of the seat's pressures, anticlockwise, and then of its shears."""
        numbers = np.arange(self.count * self.layout.size).reshape(self.count, -1)
        return np.hstack([numbers[:, self.layout.seat].ravel(), numbers[:, self.layout.shear].ravel()])

    @property
    def unknowns(self) -> int:
        """Displacement unknowns of the whole mesh that the model stands for."""
        meshed = [self.inner, *[self.roller] * self.count, self.outer, self.support, self.shaped]
        return sum(body.sheets.components * body.sheets.sector.whole_size for body in meshed if body)


@cached
def build_plane(specification: PlaneSpecification) -> PlaneModel:
    """Mesh and reduce every body, or reuse it, and add up the compliances."""
    plane_strain = specification.plane_strain
    shear = specification.shear
    count = specification.outer.count

    # A shaped support comes first, since it may be refused.
    shaped = shaped_body(specification.shaped, plane_strain, shear) if specification.shaped else None
    inner = bodies.inner_body(specification.inner, plane_strain)
    roller = bodies.roller_body(specification.roller, plane_strain)
    outer = bodies.outer_body(specification.outer, plane_strain, shear)
    support = None
    if specification.support:
        support = bodies.support_body(specification.support, plane_strain, shear, specification.floating)

    ring = outer.sheets.sector
    _, offsets = ring.points[bodies.patch_nodes(ring, specification.outer)].T
    angles = ring.angles[bodies.seat_nodes(ring, specification.outer)]
    seat_area = 2 * math.pi * specification.seat.radius * specification.seat_width
    areas = simpson_shares(len(angles)) * seat_area / (count * len(angles))
    layout = _layout(len(offsets), len(angles), shear)

    # Bodies in contact act in series, so their compliances add. A roller and a bed join no sector to another.
    blocks = np.zeros((count, layout.size, layout.size))
    same_sector = blocks[0]
    on_inner_patch = inner.compliance.blocks[:, bodies.INNER_PATCH]
    blocks[:, layout.inner, layout.inner] = on_inner_patch[..., bodies.INNER_PATCH]
    blocks[:, layout.on_outer_ring, layout.on_outer_ring] = outer.compliance.blocks
    support_gaps = np.zeros((layout.size - layout.seat.start, bodies.SUPPORT_FREE_STRAIN_COUNT))
    if support:
        on_seat = support.compliance.blocks[:, bodies.SUPPORT_SEAT]
        blocks[:, layout.on_support, layout.on_support] += on_seat[..., bodies.SUPPORT_SEAT]
        support_gaps = on_seat[..., bodies.SUPPORT_FREE_STRAINS].sum(axis=0)
    same_sector[layout.seat, layout.seat] += np.diag(specification.bed / areas)
    same_sector[layout.on_roller, layout.on_roller] += _roller_compliance(roller)

    return PlaneModel(
        specification=specification,
        inner=inner,
        roller=roller,
        outer=outer,
        support=support,
        shaped=shaped,
        layout=layout,
        compliance=Circulant(blocks),
        modes=_rigid_modes(specification, layout, offsets, angles),
        patch_offsets=offsets,
        seat_angles=angles,
        seat_areas=areas,
        free_strain_gaps=on_inner_patch[..., bodies.SHAFT_FREE_STRAIN].sum(axis=0),
        support_gaps=support_gaps,
        inner_shares=bodies.whole_section(inner.sheets),
    )


def _layout(patch_nodes: int, seat_nodes: int, has_shear: bool) -> Layout:
    inner = slice(0, patch_nodes)
    outer = slice(inner.stop, inner.stop + patch_nodes)
    seat = slice(outer.stop, outer.stop + seat_nodes)
    shear = slice(seat.stop, seat.stop + (seat_nodes if has_shear else 0))
    return Layout(inner=inner, outer=outer, seat=seat, shear=shear)


def _roller_compliance(roller: CyclicBody) -> Floats:
    """Among the inner and the outer patch. The inner half is the outer one turned by 180°, which reverses its patch."""
    same_half, other_half = roller.compliance.blocks
    return np.block(
        [
            [np.flip(same_half), np.flipud(other_half)],
            [np.fliplr(other_half), same_half],
        ]
    )


def _rigid_modes(specification: PlaneSpecification, layout: Layout, offsets: Floats, seat_angles: Floats) -> Floats:
    """How far each gap (row) opens per mm of each rigid motion (column)."""
    count = specification.outer.count
    roller_angles = 2 * math.pi * np.arange(count)[:, None] / count
    node_angles = roller_angles + seat_angles
    along_roller = np.stack([np.cos(roller_angles), np.sin(roller_angles)], axis=-1)
    radial = np.stack([np.cos(node_angles), np.sin(node_angles)], axis=-1)

    rollers = slice(0, count)
    shaft = slice(rollers.stop, rollers.stop + 2)
    ring = slice(shaft.stop, shaft.stop + 2)
    ring_turn = ring.stop
    motion_count = ring_turn + 1 if specification.shear else ring.stop

    modes = np.zeros((count, layout.size, motion_count))
    modes[:, layout.inner, rollers] = np.eye(count)[:, None]
    modes[:, layout.outer, rollers] = -np.eye(count)[:, None]
    modes[:, layout.inner, shaft] = -along_roller
    modes[:, layout.outer, ring] = along_roller
    modes[:, layout.seat, ring] = -radial
    if specification.shear:
        modes[:, layout.shear, ring] = -quarter_turn(radial)
        modes[:, layout.shear, ring_turn] = -1
        modes[:, layout.outer, ring_turn] = -offsets / specification.seat.radius
    return modes.reshape(-1, motion_count)
