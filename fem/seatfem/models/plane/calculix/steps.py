"""A deck's load steps, and the results that it asks for."""

from collections.abc import Iterator

import numpy as np

from seatfem.models.plane.calculix.bodies import DeckBody
from seatfem.models.plane.calculix.keywords import ALONG_X, node_set, row
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.friction import LOAD_STEPS
from seatfem.models.plane.seat import part_free_strains

# A step has at most so many increments, so results at that frequency are written only at its end.
_MOST_INCREMENTS = 200
_AT_THE_END = f"FREQUENCY={_MOST_INCREMENTS}"
# As a share of the step. CalculiX gives up if it must cut an increment below this.
_LEAST_INCREMENT = 1e-5


def steps(solved: Equilibrium, inner: DeckBody, support: DeckBody, spare_node: int) -> Iterator[str]:
    """One step to the whole load. With friction, a first step presses the ring in, and the load then rises evenly."""
    has_free_strain = any(any(strains) for strains in part_free_strains(solved.case).values())
    yield from node_set("shaft_and_ring", inner.numbers[:, np.unique(inner.sector.triangles)])
    if has_free_strain:
        yield "*INITIAL CONDITIONS, TYPE=TEMPERATURE"
        yield "nodes, 0."

    yield from _static_step(increment=1.0)
    if has_free_strain:
        yield "*TEMPERATURE"
        yield "nodes, 1."
    if solved.model.specification.bonded:
        yield "*BOUNDARY"
        yield row(spare_node, ALONG_X, ALONG_X, 1.0)
    if solved.case.seat.interface == "friction":
        first_share, *further_shares = LOAD_STEPS
        yield from _loads(solved, inner, support, first_share)
        yield "*END STEP"
        yield from _static_step(increment=1 / len(further_shares))
    yield from _loads(solved, inner, support, share=1.0)
    yield from _outputs(solved)
    yield "*END STEP"


def _static_step(increment: float) -> Iterator[str]:
    """The start of a step of length 1, whose first and largest increments are the given one."""
    yield f"*STEP, INC={_MOST_INCREMENTS}"
    yield "*STATIC"
    yield row(increment, 1.0, _LEAST_INCREMENT, increment)


def _loads(solved: Equilibrium, inner: DeckBody, support: DeckBody, share: float) -> Iterator[str]:
    """A share of the load, as a body force on the shaft. A floating housing's rim returns it."""
    load = share * solved.case.load.radial
    if not load:
        return
    yield "*CLOAD"
    yield from inner.vertical_loads(-load, inner.body.sheets.volume_shares(inner.sector.in_parts("shaft")))
    if solved.model.specification.floating:
        yield from support.vertical_loads(load, support.rim_shares)


def _outputs(solved: Equilibrium) -> Iterator[str]:
    for nodes in ("shaft_and_ring", "rim"):
        yield f"*NODE PRINT, NSET={nodes}, {_AT_THE_END}"
        yield "U"
    yield f"*CONTACT PRINT, {_AT_THE_END}"
    yield "CSTR, CDIS" if solved.case.seat.interface == "friction" else "CSTR"
    for number in range(solved.model.count):
        yield f"*CONTACT PRINT, SLAVE=inner_{number}_slave, MASTER=inner_{number}_master, {_AT_THE_END}"
        yield "CF"
    yield f"*NODE FILE, {_AT_THE_END}"
    yield "U"
    yield f"*EL FILE, {_AT_THE_END}"
    yield "S"
