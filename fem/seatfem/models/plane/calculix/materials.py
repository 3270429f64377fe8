"""The materials and sections of a deck."""

from collections.abc import Iterator
from dataclasses import replace

from seatfem.models.plane.calculix.bodies import DeckBody
from seatfem.models.plane.calculix.keywords import row
from seatfem.models.plane.seat import part_free_strains
from seatfem.numerics.specification import Part
from seatfem.unit.case import UnitCase

# A Winkler bed's radial modulus over its other moduli, which may not be 0.
_BED_ANISOTROPY = 1000


def materials(case: UnitCase, bodies: list[DeckBody]) -> Iterator[str]:
    """A material and a section for each part."""
    parts = {part.name: _as_wide_as_core(part, body) for body in bodies for part in body.sector.parts}
    free_strains = part_free_strains(case)
    for name, part in parts.items():
        is_bed = name == "coating" and bool(case.bed_stiffness)
        yield f"*MATERIAL, NAME={name}"
        if part.beside or name == "housing_web":
            yield "** As thick as its core, with the modulus scaled to its real width; so are its stresses."
        if is_bed:
            yield from _bed(part.material.modulus)
        else:
            yield "*ELASTIC"
            yield row(part.material.modulus, part.material.poisson)

        in_plane, axial = free_strains.get(name, (0.0, 0.0))
        if in_plane or axial:
            yield "** The part's interference or heat, as its expansion over one degree."
            yield "*EXPANSION, TYPE=ORTHO"
            yield row(in_plane, 0.0, 0.0) if is_bed else row(in_plane, in_plane, axial)

        orientation = ", ORIENTATION=polar" if is_bed else ""
        yield f"*SOLID SECTION, ELSET={name}, MATERIAL={name}{orientation}"
        yield row(part.width)


def _as_wide_as_core(part: Part, body: DeckBody) -> Part:
    """A flank, rib or web with its core's width, and the same product of modulus and width as before.

    CalculiX joins sheets of unequal thickness by rigid knots, which are singular where springs act.
    """
    if part.name == "housing_web":
        core = body.sector.parts[0]
    elif part.beside and body.specification and body.specification.flank:
        core = body.specification.flank.part
    else:
        return part
    modulus = part.material.modulus * part.width / core.width
    return replace(part, width=core.width, material=replace(part.material, modulus=modulus))


def _bed(radial_modulus: float) -> Iterator[str]:
    """An orthotropic material in polar axes."""
    slack = radial_modulus / _BED_ANISOTROPY
    yield "** A Winkler bed: stiff along the radius only."
    yield "*ELASTIC, TYPE=ENGINEERING CONSTANTS"
    # Three Young's moduli, three Poisson's ratios, and three shear moduli.
    yield row(radial_modulus, slack, slack, 0, 0, 0, slack, slack)
    yield row(slack)
    yield "*ORIENTATION, NAME=polar, SYSTEM=CYLINDRICAL"
    # Two points on the axis.
    yield row(0, 0, 0, 0, 0, 1)
