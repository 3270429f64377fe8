"""The contacts of a deck: at the raceways, and in the seat. A contact's stiffness is in MPa per mm of overlap."""

from collections.abc import Iterator

from seatfem.models.plane.calculix.bodies import DeckBody
from seatfem.models.plane.calculix.keywords import ALONG_X, DIRECTIONS, Term, equation, row
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.rollers import roller_bearing
from seatfem.unit import heat
from seatfem.unit.case import UnitCase

# A raceway's contact stiffness in units of E / b. A stiffer one takes more iterations and makes the pressures ragged;
# a softer one lowers the peak pressure by more than 1 %.
_RACEWAY_PENALTY = 10.0
# The seat's, in units of E / t for a ring of the thickness t.
_SEAT_PENALTY = 40.0
# A coating caps that E / t at so many times its own. The penalty is in series with the layer, whose deflection may
# set a preload, so it must stay far stiffer.
_MOST_OVER_COATING = 10
# The seat's stiffness against overlap, over that against slip while it sticks.
_NORMAL_OVER_STICK = 4
# In N. An unloaded bearing's penalty is sized for this roller load.
_LEAST_LOAD = 1.0

# The copies of a roller's sector.
_OUTER_HALF = 0
_INNER_HALF = 1


def raceway_contacts(solved: Equilibrium, inner: DeckBody, rollers: list[DeckBody], outer: DeckBody) -> Iterator[str]:
    """The pairs inner_j and outer_j of each roller j."""
    hertz, _ = roller_bearing(solved.case).line_contacts(max(solved.loads.max(), _LEAST_LOAD))
    yield from _contact_law("raceway", _RACEWAY_PENALTY * solved.case.bearing.modulus / float(hertz.half_width))
    for number, roller in enumerate(rollers):
        yield from _contact_pair(
            f"inner_{number}", "raceway", roller.patch_faces(_INNER_HALF), inner.patch_faces(number)
        )
        yield from _contact_pair(
            f"outer_{number}", "raceway", roller.patch_faces(_OUTER_HALF), outer.patch_faces(number)
        )


def seat_contact(case: UnitCase, outer: DeckBody, support: DeckBody) -> Iterator[str]:
    """The pair between the outer ring and its seat, with friction if the case has it."""
    bearing = case.bearing
    ring_thickness = (bearing.outside_diameter - bearing.outer_raceway) / 2
    stiffness = bearing.modulus / ring_thickness
    if case.coating:
        layer = next(part for part in support.sector.parts if part.name == "coating")
        stiffness = min(stiffness, _MOST_OVER_COATING * layer.material.confined_modulus / case.coating.thickness)
    # The ring's faces are only as wide as the rollers.
    penalty = _SEAT_PENALTY * stiffness * bearing.width / roller_bearing(case).roller_length
    yield from _contact_law("seat", penalty)
    if case.seat.interface == "friction":
        yield "*FRICTION"
        yield row(case.seat.friction, penalty / _NORMAL_OVER_STICK)
    yield from _contact_pair("seat", "seat", outer.seat_faces(), support.seat_faces(case))


def glue(case: UnitCase, outer: DeckBody, support: DeckBody, spare_node: int) -> Iterator[str]:
    """u(ring) − u(bore) + misfit = 0 at each node of a bonded seat. An equation has no constant, so a node gives it."""
    yield "** The glued seat. The spare node moves by 1, to take up the interference and the ring's start."
    yield "*NODE"
    yield row(spare_node, 0.0, 0.0)
    for ring, bore in zip(outer.seat_numbers(), support.seat_numbers(), strict=True):
        overlap = outer.position(ring) * heat.ring_interference(case) / case.bearing.outside_diameter
        for direction, misfit in zip(DIRECTIONS, overlap + outer.start, strict=True):
            yield from equation(
                [Term(ring, direction, 1.0), Term(bore, direction, -1.0), Term(spare_node, ALONG_X, misfit)]
            )


def _contact_law(name: str, stiffness: float) -> Iterator[str]:
    yield f"*SURFACE INTERACTION, NAME={name}"
    yield "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR"
    yield row(stiffness)


def _contact_pair(name: str, law: str, slave: list[str], master: list[str]) -> Iterator[str]:
    yield f"*SURFACE, NAME={name}_slave"
    yield from slave
    yield f"*SURFACE, NAME={name}_master"
    yield from master
    yield f"*CONTACT PAIR, INTERACTION={law}, TYPE=SURFACE TO SURFACE"
    yield f"{name}_slave, {name}_master"
