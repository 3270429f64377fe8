"""The whole bodies of a deck, numbered from 1 and at their true sizes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.models.plane.bodies import patch_nodes, rim_shares, seat_nodes
from seatfem.models.plane.calculix.keywords import ALONG_Y, row
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.placement import Placed, place_bodies, seat_angles
from seatfem.models.plane.shaped_body import ShapedBody
from seatfem.numerics.cyclic import CyclicBody
from seatfem.numerics.elasticity import X
from seatfem.numerics.sector import MIDDLES, Sector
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
            leftmost, *_, rightmost = rim[np.argsort(self.sector.points[rim, X])]
            return self.numbers[0, [leftmost, rightmost]]
        cut = self.sector.cut(-1)
        *_, below_surface, _ = cut[~self.sector.is_twin[cut]]
        opposite_copies = [0, self.sector.count // 2]
        return np.asarray(self.numbers[opposite_copies, below_surface])

    def nodes_and_elements(self) -> Iterator[str]:
        yield f"** {self.placed.name}"
        yield "*NODE, NSET=nodes"
        for number, (x, y) in zip(np.unique(self.numbers), self.points + self.start, strict=True):
            yield row(number, x, y)
        kind = "CPE6" if self.body.sheets.plane_strain else "CPS6"
        elements = self.first_element + np.arange(self.element_count).reshape(self.sector.count, -1)
        for index, part in enumerate(self.sector.parts):
            chosen = self.sector.part_of == index
            nodes = self.numbers[:, self.sector.triangles[chosen]].reshape(-1, 6)
            yield f"*ELEMENT, TYPE={kind}, ELSET={part.name}"
            for element, its_nodes in zip(elements[:, chosen].ravel(), nodes, strict=True):
                yield row(element, *its_nodes)

    def _faces(self, nodes: Ints, copies: range) -> list[str]:
        """The mid-plane element sides whose middle node is among `nodes`."""
        is_chosen = np.isin(self.sector.triangles[:, MIDDLES], nodes)
        triangles, sides = np.nonzero(is_chosen & ~self.sector.is_beside[:, None])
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
            nodes = self.seat_nodes
            if case:
                points = self.points[self.numbers[copy, nodes] - self.numbers.min()]
                nodes = nodes[shapes.covered_share(case, seat_angles(case, points)) > 0.5]
            faces += self._faces(nodes, range(copy, copy + 1))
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
        summed_shares = np.bincount(self.numbers.ravel(), np.tile(shares, self.sector.count))
        loads = summed_shares * total / self.sector.count
        for node in np.flatnonzero(loads):
            yield row(node, ALONG_Y, loads[node])


def lay_out(solved: Equilibrium) -> list[DeckBody]:
    """Inner body, rollers, outer ring and support, with the gaps that seatfem keeps as numbers built in."""
    case = solved.case
    plane = solved.model.specification
    specifications = [plane.inner, *[plane.roller] * solved.model.count, plane.outer, plane.support]
    # Friction holds a pressed ring where it starts, so that must be the concentric place.
    is_ring_held = case.seat.interface == "friction" and heat.ring_interference(case) >= 0

    bodies = []
    first_node = 1
    first_element = 1
    for placed, specification in zip(place_bodies(solved), specifications, strict=True):
        points, numbers = placed.whole()
        body = DeckBody(
            placed=placed,
            specification=specification,
            points=_at_true_size(solved, placed, points),
            numbers=numbers + first_node,
            first_element=first_element,
            start=np.zeros(2) if placed.name == "outer" and is_ring_held else placed.shift,
        )
        bodies.append(body)
        first_node += len(points)
        first_element += body.element_count
    return bodies


def _at_true_size(solved: Equilibrium, placed: Placed, points: Floats) -> Floats:
    """A roller shrinks by its profile's deflection. The other bodies' points move along the radius."""
    case = solved.case
    if placed.name.startswith("roller_"):
        deflection = solved.profile_deflections[int(placed.name.removeprefix("roller_"))]
        return np.asarray(points - deflection / case.bearing.element_diameter * (points - placed.origin))

    # Each raceway takes a quarter of the diametral clearance that its mesh lacks.
    play = (heat.free_clearance(case) - solved.model.specification.clearance) / 4
    growth = np.full(len(points), -play if placed.name == "inner" else play)
    if placed.name == "support":
        # A bonded seat has its interference in the glue's equations.
        if not solved.model.specification.bonded:
            growth -= heat.ring_interference(case) / 2
        growth += shapes.bore_deviation(case, seat_angles(case, points))
    # Inside the bearing's bore the growth fades towards the axis.
    radii = np.maximum(np.hypot(*points.T), case.bearing.bore / 2)
    return np.asarray(points * (1 + growth / radii)[:, None])
