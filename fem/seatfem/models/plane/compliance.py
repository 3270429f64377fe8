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


@dataclass(frozen=True)
class Layout:
    """Where each contact lies in a sector's row of unknowns."""

    inner: slice
    outer: slice
    seat: slice
    shear: slice


@dataclass(frozen=True, eq=False)
class PlaneModel:
    """A built model. Forces p and rigid motions q open the gaps by `compliance` p + `modes` q.

    The rigid motions are: each roller outwards, then the shaft's x and y, the outer ring's x and y and,
    with shear, its turn as a length at the seat.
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
        numbers = np.arange(self.count * self.layout.shear.stop).reshape(self.count, -1)
        return np.hstack([numbers[:, self.layout.seat].ravel(), numbers[:, self.layout.shear].ravel()])

    @property
    def unknowns(self) -> int:
        """Displacement unknowns of the whole mesh that the model stands for."""
        copies = [(self.inner, 1), (self.roller, self.count), (self.outer, 1), (self.support or self.shaped, 1)]
        return sum(times * body.sheets.components * body.sheets.sector.whole_size for body, times in copies if body)


@cached
def build_plane(specification: PlaneSpecification) -> PlaneModel:
    """Mesh and reduce every body, or reuse it, and add up the compliances."""
    strain, shear, count = specification.plane_strain, specification.shear, specification.outer.count
    shaped = (
        shaped_body(specification.shaped, strain, shear) if specification.shaped else None
    )  # first, since it may be refused
    inner, roller = bodies.inner_body(specification.inner, strain), bodies.roller_body(specification.roller, strain)
    outer = bodies.outer_body(specification.outer, strain, shear)
    support = (
        bodies.support_body(specification.support, strain, shear, specification.floating)
        if specification.support
        else None
    )

    ring = outer.sheets.sector
    offsets = ring.points[bodies.patch_nodes(ring, specification.outer), 1]
    angles = ring.angles[bodies.seat_nodes(ring, specification.outer)]
    areas = simpson_shares(len(angles)) * 2 * math.pi * specification.seat.radius * specification.seat_width
    areas /= count * len(angles)
    ends = np.cumsum([0, len(offsets), len(offsets), len(angles), shear * len(angles)]).tolist()
    layout = Layout(*(slice(ends[i], ends[i + 1]) for i in range(4)))

    blocks = np.zeros((count, ends[-1], ends[-1]))
    blocks[:, layout.inner, layout.inner] = inner.compliance.blocks[:, :-1, :-1]
    blocks[:, layout.outer.start :, layout.outer.start :] = outer.compliance.blocks
    support_gaps = np.zeros((ends[-1] - layout.seat.start, 3))
    if support:
        blocks[:, layout.seat.start :, layout.seat.start :] += support.compliance.blocks[:, :-3, :-3]
        support_gaps = support.compliance.blocks[:, :-3, -3:].sum(axis=0)
    blocks[0, layout.seat, layout.seat] += np.diag(specification.bed / areas)
    # The roller's inner half is its outer half turned by 180°, which reverses the patch.
    near, far = roller.compliance.blocks
    blocks[0, : ends[2], : ends[2]] += np.block([[near[::-1, ::-1], far[::-1]], [far[:, ::-1], near]])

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
        free_strain_gaps=inner.compliance.blocks[:, :-1, -1].sum(axis=0),
        support_gaps=support_gaps,
        inner_shares=bodies.whole_section(inner.sheets),
    )


def _rigid_modes(specification: PlaneSpecification, layout: Layout, offsets: Floats, seat_angles: Floats) -> Floats:
    count = specification.outer.count
    rollers = 2 * math.pi * np.arange(count)[:, None] / count
    outwards = np.stack([np.cos(rollers), np.sin(rollers)], axis=-1)
    radial = np.stack([np.cos(rollers + seat_angles), np.sin(rollers + seat_angles)], axis=-1)
    shaft, ring = slice(count, count + 2), slice(count + 2, count + 4)

    modes = np.zeros((count, layout.shear.stop, count + 4 + specification.shear))
    modes[:, layout.inner, :count] = np.eye(count)[:, None]
    modes[:, layout.outer, :count] = -np.eye(count)[:, None]
    modes[:, layout.inner, shaft] = -outwards
    modes[:, layout.outer, ring] = outwards
    modes[:, layout.seat, ring] = -radial
    if specification.shear:
        modes[:, layout.shear, ring] = -radial[..., ::-1] * [-1, 1]
        modes[:, layout.shear, -1] = -1
        modes[:, layout.outer, -1] = -offsets / specification.seat.radius
    return modes.reshape(-1, modes.shape[-1])
