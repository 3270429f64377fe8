"""The beam formula's error against the layer's stiffness and the bearing's size."""

from functools import cache

import numpy as np

import seatfem
from seatfem.formulas import beam
from seatfem.unit.fits import outer_rings
from validation.suite.markdown import paragraph, plot

BEARINGS = ("42205", "42209", "42213", "42220")
BEDS = (10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000)


def _errors(designation, bed):
    """Of the beam and of the closed ring, under the central roller, given the finite-element loads."""
    tables = {
        "bearing": {"designation": designation, "radial_clearance": 0.02},
        "coating": {"thickness": 0.1, "bed_stiffness": bed},
        "seat": {"interface": "bonded"},
        "load": {"radial": 0},
        "mesh": {"density": "coarse"},
    }
    case = seatfem.parse_case(tables)
    result = seatfem.solve(seatfem.vary(case, {"load.radial": 0.2 * case.bearing.dynamic_rating}))
    row = next(row for row in result.comparisons if row.name == "beam_deflection")
    strips = [(ring.inner, ring.outer, ring.width) for ring in outer_rings(case)]
    area = sum((outer - inner) * width for inner, outer, width in strips)
    radius = sum((outer**2 - inner**2) / 2 * width for inner, outer, width in strips) / area
    loads, angles = np.array([(element.load, np.radians(element.angle)) for element in result.elements]).T
    per_length = bed * case.bearing.width * case.bearing.outside_diameter / 2 / radius
    closed = beam.ring_deflection(
        loads, angles, radius, per_length, 210_000 * beam.section_inertia(strips), 210_000 * area
    )
    return row.difference_percent, 100 * (closed / row.finite_element - 1)


@cache
def errors():
    """In per cent, by formula (beam, ring), bearing and bed."""
    return np.moveaxis([[_errors(designation, bed) for bed in BEDS] for designation in BEARINGS], -1, 0)


def beam_pairs(least_bed):
    """The beam's deflection over the finite elements', beside 1, for every bearing on the beds from `least_bed` up."""
    chosen = errors()[0][:, np.array(BEDS) >= least_bed]
    return [(1 + per_cent / 100, 1.0) for per_cent in chosen.ravel()]


def section(folder):
    with plot(folder, "validation-beam", 2, sharey=True) as panels:
        for axes, found, name in zip(panels, errors(), ("Infinite straight beam (2.5)", "Closed ring"), strict=True):
            axes.imshow(found, cmap="RdBu_r", vmin=-90, vmax=90, aspect="auto")
            for (row, column), error in np.ndenumerate(found):
                axes.text(
                    column,
                    row,
                    f"{error:+z.0f}",
                    ha="center",
                    va="center",
                    fontsize=9,
                    color="white" if abs(error) > 55 else "black",
                )
            axes.set_xticks(range(len(BEDS)), [f"{bed:,}" for bed in BEDS], rotation=45, ha="right")
            axes.set(
                title=f"{name}: error, %",
                xlabel="Bed stiffness, N/mm³",
                yticks=range(len(BEARINGS)),
                yticklabels=BEARINGS,
            )
    yield "### The beam formula's error"
    yield paragraph("""The map gives the error of two formulas for the outer ring's deflection under the central roller,
        against the plane model. One is Mironenko's infinite straight beam, and the other is a closed ring. Both
        formulas use the finite-element roller loads at a fifth of the dynamic rating. The ring is bonded to a Winkler
        bed in a rigid housing. For a coating of 0.1 mm, the measured bed has a stiffness near 90 N/mm³, and the solid
        layer near 75,000 N/mm³. On a soft bed the ring moves mostly as a whole and is held by its hoop stiffness, which
        a straight beam lacks. On a stiff bed the bending dies out within about the ring's own thickness, and neither
        formula includes the shear strain or the spread of the load through the ring.""")
    yield "![The beam formula's error](images/validation-beam.png)"
