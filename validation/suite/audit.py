"""The audit's section: each published formula against a reference, and against the measurement."""

from functools import cache

from validation.suite import (
    audit_antypchuk,
    audit_kirsanov,
    audit_mironenko,
    audit_neighbours,
    audit_table,
    beam_map,
)
from validation.suite.audit_row import TOLERANCE
from validation.suite.markdown import paragraph, percent, table


@cache
def rows():
    return {
        "Mironenko": audit_mironenko.rows(),
        "Kirsanov": list(audit_kirsanov.rows()),
        "Antypchuk": list(audit_antypchuk.rows()),
        "Zaiarnyi and Ilyashenko": list(audit_neighbours.zaiarnyi_rows()),
        "Mukhina": list(audit_neighbours.mukhina_rows()),
        "Sorokin": list(audit_neighbours.sorokin_rows()),
    }


def measured_counts():
    """How many rows have a measurement, and in how many the formula is nearer to it than seatfem is."""
    measured = [row for found in rows().values() for row in found if row.measurement]
    return len(measured), sum(row.nearer_than_seatfem for row in measured)


def _rules():
    limit = percent(TOLERANCE, 0)
    yield paragraph("""Each row computes a formula at one input, and judges it twice: against a reference, and against
        the measurement if there is one. The reference is the finite elements or, where they do not apply, the source
        that the row names. A verdict applies only to that input.""")
    yield table(
        ["Verdict", "Rule"],
        [
            ["Holds", f"The formula is within {limit} of an independent reference."],
            [
                "Holds only",
                f"The formula misses at the row's input, but is within {limit} at every point that is computed in "
                "the named range.",
            ],
            [
                "Does not hold",
                f"The formula misses by more than {limit}: in the named range if there is one, or else at the "
                "row's input.",
            ],
            [
                "Cannot be judged",
                "The formula is illegible in the scanned work, or nothing independent confirms it. An author's own "
                "figures can refute a formula, but cannot confirm it.",
            ],
            [
                "Agrees, or misses",
                f"The formula is within {limit} of the measurement, or it is not. No uncertainty is published with "
                "these measurements, so a miss may be an error of the measurement.",
            ],
        ],
    )
    yield paragraph("""An error is positive if the value is too high. The corrected form is never used to judge the
        published form, and its own error against the reference is in brackets. In a verdict, "here" is the row's input
        and "there" is the named range. "The rig" is [the nominal rig](#validation-the-42209) in the plane model, with
        the solid layer and a radial load of 9010 N unless the row says otherwise. A seat "at 15 µm" or "at 35 µm" is a
        coated seat with that interference. Lives are in millions of revolutions.""")


def section(folder):
    measured, nearer = measured_counts()
    yield "## Audit of the published formulas"
    yield from _rules()
    yield audit_table.counts(rows())
    yield "### Formulas that are nearer to the measurement than seatfem"
    yield paragraph(f"""Of the {measured} rows with a measurement, the published formula is nearer to it than seatfem in
        {nearer}. A formula that does not hold against the finite elements may thus still be the better guide to the
        test. Mironenko's formulas for the fit have a factor c of about 100, which he set from his experiment, and
        Kirsanov's formulas have the same factor. seatfem has no fitted constant. Its figures here are for a solid layer
        in an assumed housing, and a softer coating causes a smaller loss of clearance.""")
    yield audit_table.nearer(rows())
    for author, found in rows().items():
        yield f"### {author}'s formulas"
        yield audit_table.formulas(found)
    yield from beam_map.section(folder)
