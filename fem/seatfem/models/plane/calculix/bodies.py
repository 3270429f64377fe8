"""The whole bodies of a deck, numbered from 1 and at their true sizes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.models.plane.bodies import patch_nodes, rim_shares, seat_nodes
from seatfem.models.plane.calculix.keywords import row
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.placement import Placed, place_bodies, seat_angles
from seatfem.models.plane.shaped_body import ShapedBody
from seatfem.numerics.cyclic import CyclicBody
from seatfem.numerics.sector import Sector
from seatfem.numerics.specification import BodySpecification
from seatfem.unit import heat, shapes
from seatfem.unit.case import UnitCase


@dataclass(frozen=True, eq=False)
class DeckBody:
    """`numbers` runs by copy and sector node; `points` are in their order, before the shift to `start`."""

    placed: Placed
    specification: BodySpecification | None
    points: Floats
    numbers: Ints
    first_element: int
    start: Floats

    @property
    def body(self) -> CyclicBody | ShapedBody:
        return self.placed.body

    @property
    def sector(self) -> Sector:
        return self.body.sheets.sector

    @property
    def element_count(self) -> int:
        return self.sector.count * len(self.sector.triangles)

    def position(self, number: int) -> Floats:
        """A node's place when the rings are concentric."""
        return np.asarray(self.points[number - self.numbers.min()])

    def spokes(self) -> Ints:
        """Two nodes on nearly opposite sides, in no contact and on no support."""
        if isinstance(self.body, ShapedBody):
            rim = np.unique(self.body.mesh.rim)
            return np.asarray(self.numbers[0, rim[np.argsort(self.sector.points[rim, 0])[[0, -1]]]])
        cut = self.sector.cut(-1)
        cut = cut[~self.sector.is_twin[cut]]
        return self.numbers[[0, self.sector.count // 2], cut[-2]]

    def nodes_and_elements(self) -> Iterator[str]:
        yield f"** {self.placed.name}"
        yield "*NODE, NSET=nodes"
        yield from (row(*node) for node in zip(np.unique(self.numbers), *(self.points + self.start).T, strict=True))
        kind = "CPE6" if self.body.sheets.plane_strain else "CPS6"
        elements = self.first_element + np.arange(self.element_count).reshape(self.sector.count, -1)
        for index, part in enumerate(self.sector.parts):
            chosen = self.sector.part_of == index
            nodes = self.numbers[:, self.sector.triangles[chosen]].reshape(-1, 6)
            yield f"*ELEMENT, TYPE={kind}, ELSET={part.name}"
            yield from (row(*line) for line in np.column_stack([elements[:, chosen].ravel(), nodes]))

    def _faces(self, nodes: Ints, copies: range) -> list[str]:
        """The mid-plane element sides whose middle node is among `nodes`."""
        in_plane = ~np.array([part.beside for part in self.sector.parts])[self.sector.part_of]
        triangles, sides = np.nonzero(np.isin(self.sector.triangles[:, 3:], nodes) & in_plane[:, None])
        return [
            f"{self.first_element + copy * len(self.sector.triangles) + triangle}, S{side + 1}"
            for copy in copies
            for triangle, side in zip(triangles, sides, strict=True)
        ]

    def patch_faces(self, copy: int) -> list[str]:
        assert self.specification
        return self._faces(patch_nodes(self.sector, self.specification), range(copy, copy + 1))

    @property
    def seat_nodes(self) -> Ints:
        if isinstance(self.body, ShapedBody):
            return self.body.mesh.face
        assert self.specification
        return seat_nodes(self.sector, self.specification)

    def seat_faces(self, case: UnitCase | None = None) -> list[str]:
        """With a case, only those whose middle is in no window of it."""
        faces = []
        for copy in range(self.sector.count):
            points = self.points[self.numbers[copy, self.seat_nodes] - self.numbers.min()]
            coated = shapes.covered_share(case, seat_angles(case, points)) > 0.5 if case else slice(None)
            faces += self._faces(self.seat_nodes[coated], range(copy, copy + 1))
        return faces

    @property
    def rim_shares(self) -> Floats:
        """One sector's nodal shares of a traction that is even along the rim."""
        if isinstance(self.body, ShapedBody):
            return self.body.mesh.rim_shares
        return rim_shares(self.sector, self.held)

    @property
    def held(self) -> Ints:
        """One sector's nodes that are fixed, or return the load."""
        if isinstance(self.body, ShapedBody):
            return self.body.mesh.held if len(self.body.mesh.held) else self.body.mesh.bond
        assert self.specification
        return self.sector.on_circle(self.specification.layers[-1].outer)

    def seat_numbers(self) -> Ints:
        return self.numbers[:, self.seat_nodes].ravel()

    def vertical_loads(self, total: float, shares: Floats) -> Iterator[str]:
        """Lines that spread a force along y by one sector's nodal shares."""
        loads = np.bincount(self.numbers.ravel(), np.tile(shares, self.sector.count)) * total / self.sector.count
        yield from (row(node, 2, loads[node]) for node in np.flatnonzero(loads))


def lay_out(solved: Equilibrium) -> list[DeckBody]:
    """Inner body, rollers, outer ring and support, with the gaps that seatfem keeps as numbers built in."""
    case, specification = solved.case, solved.model.specification
    specifications = [
        specification.inner,
        *[specification.roller] * solved.model.count,
        specification.outer,
        specification.support,
    ]
    play = (heat.free_clearance(case) - specification.clearance) / 4
    growth = {
        "inner": -play,
        "outer": play,
        "support": play - (0 if specification.bonded else heat.ring_interference(case) / 2),
    }
    bodies, node, element, gives = [], 1, 1, solved.profile_deflections
    for placed, body_plan in zip(place_bodies(solved), specifications, strict=True):
        points, numbers = placed.whole()
        if placed.name in growth:
            radii = np.hypot(*points.T)[:, None]
            shape = shapes.bore_deviation(case, seat_angles(case, points))[:, None] * (placed.name == "support")
            points = points * (1 + (growth[placed.name] + shape) / np.maximum(radii, case.bearing.bore / 2))
        elif placed.name.startswith("roller_"):
            shrinks = gives[int(placed.name.removeprefix("roller_"))] / case.bearing.element_diameter
            points = points - shrinks * (points - placed.origin)
        # Friction holds a pressed ring where it starts, so that must be the concentric place.
        held = placed.name == "outer" and case.seat.interface == "friction" and heat.ring_interference(case) >= 0
        bodies.append(DeckBody(placed, body_plan, points, numbers + node, element, placed.shift * (not held)))
        node, element = node + len(points), element + bodies[-1].element_count
    return bodies
