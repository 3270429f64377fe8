"""The page, from its sections."""

from validation.suite import (
    audit,
    measured_42209,
    measured_balls,
    neighbours,
    points,
    reference_cases,
    rig,
    summary,
    verification,
    widths,
)
from validation.suite.markdown import paragraph


def _blocks(folder):
    yield "# Verification, validation and audit"
    yield paragraph("""`scripts/python -m validation.suite` computes the results and the verdicts here, and writes this
        page. Verification compares seatfem with exact solutions and other solvers, validation compares it with
        measurements, and the audit checks the published formulas. The published works are listed under [Closed
        forms](formulas.md#sources), and their measurements are in [`measurements.py`](../validation/measurements.py).
        [The glossary](glossary.md) defines the symbols.""")
    rig.solve_all()
    yield from summary.section()
    yield from verification.section(folder)
    yield from reference_cases.section()
    yield from widths.section()
    yield from measured_42209.section(folder)
    yield from measured_balls.section()
    yield from neighbours.section()
    yield from points.section()
    yield from audit.section(folder)


def write_page(folder):
    """Write validation.md and its images into a folder."""
    page = folder / "validation.md"
    page.write_text("\n\n".join(_blocks(folder)) + "\n", encoding="utf-8")
    return page
