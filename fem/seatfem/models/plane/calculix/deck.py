"""Write a case as a CalculiX deck: the same mesh, contacts and load, without seatfem's reduction."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seatfem.case.changes import vary
from seatfem.errors import InputError
from seatfem.models.plane.calculix.bodies import DeckBody, lay_out
from seatfem.models.plane.calculix.keywords import equation, node_set, row
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.friction import LOAD_STEPS
from seatfem.models.plane.refine import solve_plane
from seatfem.models.plane.rollers import roller_bearing
from seatfem.models.plane.seat import part_free_strains
from seatfem.models.plane.shaped_body import ShapedBody, bond_ties
from seatfem.numerics.specification import Part
from seatfem.supports.coating import Coating
from seatfem.unit import heat
from seatfem.unit.case import UnitCase
from seatfem.version import __version__

# Contact stiffness in units of E / b. A stiffer one takes more iterations and makes the pressures ragged;
# a softer one lowers the peak pressure by more than 1 %.
_PENALTY = 10.0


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
    yield from _materials(case, bodies)
    yield from _springs(solved, bodies)
    yield from _raceway_contacts(solved, inner, rollers, outer)
    spare_node = int(support.numbers.max()) + 1
    if solved.model.specification.bonded:
        yield from _glue(case, outer, support, spare_node)
    else:
        yield from _seat_contact(solved, outer, support)
    yield from _guides(solved, inner, rollers, outer)
    yield from _rim_support(case, support)
    yield from _step(solved, bodies, spare_node)


def _with_meshed_seat(case: UnitCase) -> UnitCase:
    """CalculiX needs a surface to touch, so a Winkler bed and a bare rigid seat become thin layers."""
    radius = case.bearing.outside_diameter / 2
    if case.coating and (bed_stiffness := case.bed_stiffness):
        modulus = bed_stiffness * radius * math.log1p(case.coating.thickness / radius)
        shape = case.coating.model_dump(include=set(Coating.model_fields), exclude_none=True)
        return case.model_copy(update={"coating": Coating.parse({**shape, "modulus": modulus, "poisson": 0.0})})
    if not case.coating and not case.housing:
        rigid = {
            "thickness": radius / 100,
            "modulus": 1000 * case.bearing.modulus,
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
        yield "** Each roller is straight, and smaller by what its profile gives at seatfem's load on it."
    if case.coating and (case.coating.windows or case.coating.pads):
        yield "** A window's edges are moved to the nearest element edges."
    if case.seat.interface == "friction":
        yield "** Friction acts from the start, so a seat that is not round has shear from pressing too."
    yield f"** shaft start: {row(*inner.start)}"


def _sheet(part: Part, body: DeckBody) -> Part:
    """CalculiX joins sheets of unequal thickness by rigid knots, which are singular where springs act."""
    core = body.sector.parts[0].width if part.name == "housing_web" else None
    width = core or (
        part.beside and body.specification and body.specification.flank and body.specification.flank.part.width
    )
    if not width:
        return part
    return replace(
        part, width=width, material=replace(part.material, modulus=part.material.modulus * part.width / width)
    )


def _materials(case: UnitCase, bodies: list[DeckBody]) -> Iterator[str]:
    parts = {part.name: _sheet(part, body) for body in bodies for part in body.sector.parts}
    for name, part in parts.items():
        yield f"*MATERIAL, NAME={name}"
        axes = ""
        if part.beside or name == "housing_web":
            yield "** As thick as its core, with the modulus scaled to its real width; so are its stresses."
        if name == "coating" and case.bed_stiffness:
            slack, axes = part.material.modulus / 1000, ", ORIENTATION=polar"
            yield from [
                "** A Winkler bed: stiff along the radius only.",
                "*ELASTIC, TYPE=ENGINEERING CONSTANTS",
            ]
            yield from [row(part.material.modulus, slack, slack, 0, 0, 0, slack, slack), row(slack)]
            yield from ["*ORIENTATION, NAME=polar, SYSTEM=CYLINDRICAL", row(0, 0, 0, 0, 0, 1)]
        else:
            yield from ["*ELASTIC", row(part.material.modulus, part.material.poisson)]
        in_plane, along = part_free_strains(case).get(name, (0.0, 0.0))
        if in_plane or along:
            yield "** The part's interference or heat, as its expansion over one degree."
            yield from [
                "*EXPANSION, TYPE=ORTHO",
                row(in_plane, 0.0 if axes else in_plane, 0.0 if axes else along),
            ]
        yield from [f"*SOLID SECTION, ELSET={name}, MATERIAL={name}{axes}", row(part.width)]


def _springs(solved: Equilibrium, bodies: list[DeckBody]) -> Iterator[str]:
    """The springs between core and flank, and very weak ones that keep an untouched body in place."""
    element = max(body.first_element + body.element_count for body in bodies)
    weak = 1e-5 * max(solved.case.load.radial, solved.loads.max(), 1.0) / (1e-3 * solved.case.bearing.element_diameter)
    springs = [(body.spokes()[:, None], weak / 2) for body in bodies[:-1]]
    for body in bodies:
        links = zip(body.sector.links, body.sector.link_stiffness, strict=True)
        springs += [(body.numbers[:, pair], stiffness) for pair, stiffness in links]
    for nodes, stiffness in springs:
        ends = nodes.shape[1]
        for direction in (1, 2):
            name = f"spring_{element}"
            yield f"*ELEMENT, TYPE=SPRING{ends}, ELSET={name}"
            yield from (row(element + offset, *pair) for offset, pair in enumerate(nodes))
            yield from [f"*SPRING, ELSET={name}", row(*[direction] * ends), row(stiffness)]
            element += len(nodes)


def _contact_pair(name: str, law: str, slave: list[str], master: list[str]) -> Iterator[str]:
    yield from [f"*SURFACE, NAME={name}_slave", *slave, f"*SURFACE, NAME={name}_master", *master]
    yield f"*CONTACT PAIR, INTERACTION={law}, TYPE=SURFACE TO SURFACE"
    yield f"{name}_slave, {name}_master"


def _contact_law(name: str, stiffness: float) -> list[str]:
    return [
        f"*SURFACE INTERACTION, NAME={name}",
        "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR",
        row(stiffness),
    ]


def _raceway_contacts(solved: Equilibrium, inner: DeckBody, rollers: list[DeckBody], outer: DeckBody) -> Iterator[str]:
    half_width = float(roller_bearing(solved.case).line_contacts(max(solved.loads.max(), 1.0))[0].half_width)
    yield from _contact_law("raceway", _PENALTY * solved.case.bearing.modulus / half_width)
    for number, roller in enumerate(rollers):
        yield from _contact_pair(f"inner_{number}", "raceway", roller.patch_faces(1), inner.patch_faces(number))
        yield from _contact_pair(f"outer_{number}", "raceway", roller.patch_faces(0), outer.patch_faces(number))


def _seat_contact(solved: Equilibrium, outer: DeckBody, support: DeckBody) -> Iterator[str]:
    bearing, coating = solved.case.bearing, solved.case.coating
    stiffness = bearing.modulus / (bearing.outside_diameter - bearing.outer_raceway) * 2
    if coating:
        layer = next(part for part in support.sector.parts if part.name == "coating")
        # The penalty is in series with a soft layer, whose give may set a preload: keep it far stiffer.
        stiffness = min(stiffness, 10 * layer.material.confined_modulus / coating.thickness)
    penalty = 4 * _PENALTY * stiffness * bearing.width / roller_bearing(solved.case).roller_length
    yield from _contact_law("seat", penalty)
    if solved.case.seat.interface == "friction":
        yield from ["*FRICTION", row(solved.case.seat.friction, penalty / 4)]
    yield from _contact_pair("seat", "seat", outer.seat_faces(), support.seat_faces(solved.case))


def _glue(case: UnitCase, outer: DeckBody, support: DeckBody, spare_node: int) -> Iterator[str]:
    yield "** The glued seat. The spare node moves by 1, to take up the interference and the ring's start."
    yield from ["*NODE", row(spare_node, 0.0, 0.0)]
    for ring, bore in zip(outer.seat_numbers(), support.seat_numbers(), strict=True):
        misfit = outer.position(ring) * heat.ring_interference(case) / case.bearing.outside_diameter + outer.start
        for axis in (0, 1):
            yield from equation([(ring, axis + 1, 1.0), (bore, axis + 1, -1.0), (spare_node, 1, misfit[axis])])


def _no_turn(body: DeckBody) -> Iterator[str]:
    """Two far-apart nodes move alike across the line between them. Without friction this takes no force."""
    first, second = body.spokes()
    across = (body.position(second) - body.position(first))[::-1] * [-1, 1]
    yield from equation(
        [(node, axis + 1, sign * across[axis]) for node, sign in ((first, 1), (second, -1)) for axis in (0, 1)]
    )


def _guides(solved: Equilibrium, inner: DeckBody, rollers: list[DeckBody], outer: DeckBody) -> Iterator[str]:
    yield "** Nothing spins, and the cage holds each roller on its radial line."
    for body in [inner, *rollers] + ([outer] if solved.case.seat.interface == "frictionless" else []):
        yield from _no_turn(body)
    for roller in rollers:
        centre, turn = roller.numbers[0, roller.sector.centre[0]], roller.placed.turn
        yield from equation([(centre, 1, -math.sin(turn)), (centre, 2, math.cos(turn))])


def _rim_support(case: UnitCase, support: DeckBody) -> Iterator[str]:
    yield from node_set("rim", support.numbers[:, support.held])
    if isinstance(support.body, ShapedBody):
        yield "** The coating's back follows the housing's bore."
        ties, numbers = bond_ties(support.body.mesh), support.numbers[0]
        for node, direction in ((node, direction) for node in np.unique(ties.nonzero()[0]) for direction in (1, 2)):
            followed = zip(numbers[ties[node].indices], ties[node].data, strict=True)
            yield from equation(
                [(numbers[node], direction, -1.0), *((other, direction, share) for other, share in followed)]
            )
    if case.housing and case.housing.floats:
        yield "** The rim returns the load; this only stops rigid motion. Measure travel from the rim's mean."
        first, second = support.spokes()
        line = support.position(second) - support.position(first)
        yield from [
            "*BOUNDARY",
            row(first, 1, 2),
            row(second, *[2 if abs(line[0]) > abs(line[1]) else 1] * 2),
        ]
    else:
        yield from ["*BOUNDARY", "rim, 1, 2"]


def _loads(solved: Equilibrium, inner: DeckBody, support: DeckBody, share: float) -> Iterator[str]:
    if load := share * solved.case.load.radial:
        yield "*CLOAD"
        yield from inner.vertical_loads(-load, inner.body.sheets.volume_shares(inner.sector.in_parts("shaft")))
        if solved.model.specification.floating:
            yield from support.vertical_loads(load, support.rim_shares)


def _step(solved: Equilibrium, bodies: list[DeckBody], spare_node: int) -> Iterator[str]:
    case, inner, support = solved.case, bodies[0], bodies[-1]
    yield from node_set("shaft_and_ring", inner.numbers[:, np.unique(inner.sector.triangles)])
    swells = any(any(strains) for strains in part_free_strains(case).values())
    if swells:
        yield from ["*INITIAL CONDITIONS, TYPE=TEMPERATURE", "nodes, 0."]
    yield from ["*STEP, INC=200", "*STATIC", "1., 1., 1e-5, 1."]
    if swells:
        yield from ["*TEMPERATURE", "nodes, 1."]
    if solved.model.specification.bonded:
        yield from ["*BOUNDARY", row(spare_node, 1, 1, 1.0)]
    if case.seat.interface == "friction":
        yield from [*_loads(solved, inner, support, LOAD_STEPS[0]), "*END STEP", "*STEP, INC=200", "*STATIC"]
        yield row(1 / (len(LOAD_STEPS) - 1), 1.0, 1e-5, 1 / (len(LOAD_STEPS) - 1))
    yield from _loads(solved, inner, support, 1.0)
    yield from [
        "*NODE PRINT, NSET=shaft_and_ring, FREQUENCY=200",
        "U",
        "*NODE PRINT, NSET=rim, FREQUENCY=200",
        "U",
    ]
    yield from ["*CONTACT PRINT, FREQUENCY=200", "CSTR, CDIS" if case.seat.interface == "friction" else "CSTR"]
    for number in range(solved.model.count):
        yield from [
            f"*CONTACT PRINT, SLAVE=inner_{number}_slave, MASTER=inner_{number}_master, FREQUENCY=200",
            "CF",
        ]
    yield from ["*NODE FILE, FREQUENCY=200", "U", "*EL FILE, FREQUENCY=200", "S", "*END STEP"]
