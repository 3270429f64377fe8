"""What holds a deck's bodies, apart from their contacts: springs, the cage, and the housing's supports."""

import math
from collections.abc import Iterator

import numpy as np

from seatfem.models.plane.calculix.bodies import DeckBody
from seatfem.models.plane.calculix.keywords import (
    ALONG_X,
    ALONG_Y,
    DIRECTIONS,
    Term,
    equation,
    node_set,
    projection,
    row,
)
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.shaped_body import ShapedBody, bond_ties
from seatfem.numerics.sector import quarter_turn
from seatfem.unit.case import UnitCase

# A body's weak springs take this share of the load when it moves by a typical travel, which is the following share
# of a roller's diameter. Without a load, they are sized for the least one, in N.
_WEAK_SHARE = 1e-5
_TYPICAL_TRAVEL = 1e-3
_LEAST_LOAD = 1.0


def springs(solved: Equilibrium, bodies: list[DeckBody]) -> Iterator[str]:
    """The springs between core and flank, and very weak ones that keep an untouched body in place."""
    load = max(solved.case.load.radial, solved.loads.max(), _LEAST_LOAD)
    weak = _WEAK_SHARE * load / (_TYPICAL_TRAVEL * solved.case.bearing.element_diameter)
    # A set is a row of nodes for each spring, and their stiffness in N/mm. A spring with one node is grounded.
    *free_bodies, _ = bodies
    sets = [(body.spokes()[:, None], weak / 2) for body in free_bodies]
    for body in bodies:
        for pair, stiffness in zip(body.sector.links, body.sector.link_stiffness, strict=True):
            sets.append((body.numbers[:, pair], stiffness))

    element = max(body.first_element + body.element_count for body in bodies)
    for nodes, stiffness in sets:
        end_count = nodes.shape[1]
        for direction in DIRECTIONS:
            name = f"spring_{element}"
            yield f"*ELEMENT, TYPE=SPRING{end_count}, ELSET={name}"
            for ends in nodes:
                yield row(element, *ends)
                element += 1
            yield f"*SPRING, ELSET={name}"
            yield row(*[direction] * end_count)
            yield row(stiffness)


def guides(case: UnitCase, inner: DeckBody, rollers: list[DeckBody], outer: DeckBody) -> Iterator[str]:
    """Equations against the rigid motions that no contact resists."""
    yield "** Nothing spins, and the cage holds each roller on its radial line."
    for body in [inner, *rollers]:
        yield from _no_turn(body)
    if case.seat.interface == "frictionless":
        yield from _no_turn(outer)
    for roller in rollers:
        centre = roller.numbers[0, roller.sector.centre[0]]
        sideways = np.array([-math.sin(roller.placed.turn), math.cos(roller.placed.turn)])
        yield from equation(projection(centre, sideways))


def _no_turn(body: DeckBody) -> Iterator[str]:
    """Two far-apart nodes move alike across the line between them. Without friction this takes no force."""
    first, second = body.spokes()
    across = quarter_turn(body.position(second) - body.position(first))
    yield from equation([*projection(first, across), *projection(second, -across)])


def rim_support(case: UnitCase, support: DeckBody) -> Iterator[str]:
    """The set `rim`, which is fixed unless the housing floats."""
    yield from node_set("rim", support.numbers[:, support.held])
    if isinstance(support.body, ShapedBody):
        yield from _bond(support, support.body)
    if case.housing and case.housing.floats:
        yield "** The rim returns the load; this only stops rigid motion. Measure travel from the rim's mean."
        first, second = support.spokes()
        span_x, span_y = np.abs(support.position(second) - support.position(first))
        across = ALONG_Y if span_x > span_y else ALONG_X
        yield "*BOUNDARY"
        yield row(first, ALONG_X, ALONG_Y)
        yield row(second, across, across)
    else:
        yield "*BOUNDARY"
        yield f"rim, {ALONG_X}, {ALONG_Y}"


def _bond(support: DeckBody, body: ShapedBody) -> Iterator[str]:
    yield "** The coating's back follows the housing's bore."
    ties = bond_ties(body.mesh)
    (numbers,) = support.numbers
    tied, _ = ties.nonzero()
    for node in np.unique(tied):
        shares = ties[node]
        for direction in DIRECTIONS:
            followed = [
                Term(numbers[other], direction, share) for other, share in zip(shares.indices, shares.data, strict=True)
            ]
            yield from equation([Term(numbers[node], direction, -1.0), *followed])
