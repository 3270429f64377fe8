"""Write a case as a CalculiX deck: the same mesh, contacts and load, without seatfem's reduction."""

import math
from collections.abc import Iterator

from seatfem.case.changes import vary
from seatfem.errors import InputError
from seatfem.models.plane.calculix.bodies import DeckBody, lay_out
from seatfem.models.plane.calculix.contacts import glue, raceway_contacts, seat_contact
from seatfem.models.plane.calculix.keywords import row
from seatfem.models.plane.calculix.materials import materials
from seatfem.models.plane.calculix.restraints import guides, rim_support, springs
from seatfem.models.plane.calculix.steps import steps
from seatfem.models.plane.refine import solve_plane
from seatfem.models.plane.rollers import roller_bearing
from seatfem.supports.coating import Coating
from seatfem.unit.case import UnitCase
from seatfem.version import __version__

# A rigid seat becomes a layer so thin and so stiff that it does not deflect: the seat's radius over its thickness,
# and its modulus over the bearing's.
_RIGID_SLENDERNESS = 100
_RIGID_STIFFENING = 1000


def deck_text(case: UnitCase) -> str:
    """Raises InputError for a seat that CalculiX cannot be given."""
    if case.seat.interface == "bonded" and not case.seat_is_even:
        raise InputError('seat.interface = "bonded" has a deck only if seat and housing are the same all round')
    if case.coating and case.bed_stiffness and not case.coating.is_uniform:
        raise InputError("a coating that is a bed has a deck only if it is uniform; give coating.modulus instead")
    return "".join(f"{line}\n" for line in _deck(case))


def _deck(case: UnitCase) -> Iterator[str]:
    solved = solve_plane(_with_meshed_seat(case))
    bodies = lay_out(solved)
    inner, *rollers, outer, support = bodies
    yield from _heading(case, inner)
    for body in bodies:
        yield from body.nodes_and_elements()
    yield from materials(case, bodies)
    yield from springs(solved, bodies)
    yield from raceway_contacts(solved, inner, rollers, outer)
    spare_node = int(support.numbers.max()) + 1
    if solved.model.specification.bonded:
        yield from glue(case, outer, support, spare_node)
    else:
        yield from seat_contact(solved.case, outer, support)
    yield from guides(case, inner, rollers, outer)
    yield from rim_support(case, support)
    yield from steps(solved, inner, support, spare_node)


def _with_meshed_seat(case: UnitCase) -> UnitCase:
    """CalculiX needs a surface to touch, so a Winkler bed and a bare rigid seat become thin layers."""
    radius = case.bearing.outside_diameter / 2
    if case.coating and (bed_stiffness := case.bed_stiffness):
        # A layer that is stiff along the radius only, from r to r + t, deflects by p r ln(1 + t / r) / E.
        modulus = bed_stiffness * radius * math.log1p(case.coating.thickness / radius)
        shape = case.coating.model_dump(include=set(Coating.model_fields), exclude_none=True)
        return case.model_copy(update={"coating": Coating.parse({**shape, "modulus": modulus, "poisson": 0.0})})
    if not case.coating and not case.housing:
        rigid = {
            "thickness": radius / _RIGID_SLENDERNESS,
            "modulus": _RIGID_STIFFENING * case.bearing.modulus,
            "poisson": 0,
            "expansion": 0,
        }
        return vary(case, {"coating": rigid})
    return case


def _heading(case: UnitCase, inner: DeckBody) -> Iterator[str]:
    title = "".join(letter if letter.isprintable() else " " for letter in case.title or "")
    yield f"** seatfem {__version__}: {title}"
    yield "** Units: mm, N, MPa. The load acts along -y. Roller j touches at the pairs INNER_j and OUTER_j."
    yield "** Free bodies start near their loaded places, so that the contacts are closed from the start."
    yield "** Add the shaft's start to its displacement to get its travel from the concentric position."
    yield "** The seat's contact pressure is per roller length; scale it to the seat's width if that differs."
    if roller_bearing(case).roller_profile != "none":
        yield "** Each roller is straight, and smaller by its profile's deflection at seatfem's load on it."
    if case.coating and (case.coating.windows or case.coating.pads):
        yield "** A window's edges are moved to the nearest element edges."
    if case.seat.interface == "friction":
        yield "** Friction acts from the start, so a seat that is not round has shear from pressing too."
    yield f"** shaft start: {row(*inner.start)}"
