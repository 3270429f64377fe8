"""Figures as text, shared by the terminal summary and the report."""

import math

from seatfem.report.result import Comparison, Result


def figure(value: float | None, unit: str = "") -> str:
    """Four significant digits with the unit. Lengths in mm are shown in µm."""
    if value is None:
        return "–"
    if unit == "mm":
        value, unit = round(1000 * value, 8), "µm"
    if value == 0:
        text = "0"
    elif 1e-3 <= abs(value) < 1e7:
        text = f"{value:.{max(0, 3 - math.floor(math.log10(abs(value))))}f}"
    else:
        text = f"{value:.3e}"
    return f"{text} {unit}".strip()


def headlines(result: Result) -> list[tuple[str, str]]:
    """The main figures, each with its label."""
    case, seat, life = result.case, result.seat, result.life
    peak = max(result.elements, key=lambda element: element.load)
    loaded = sum(element.load > 0 for element in result.elements)
    factor = (
        f" (K = z Q / F = {len(result.elements) * peak.load / case.load.radial:.2f})"
        if case.load.radial
        else ""
    )
    rows = [
        (
            "Radial load",
            f"{figure(case.load.radial, 'N')}, with {loaded} of {len(result.elements)} rollers loaded",
        ),
        ("Peak roller load", figure(peak.load, "N") + factor),
        (
            "Contact pressure",
            f"{figure(peak.inner.pressure, 'MPa')} inner, {figure(peak.outer.pressure, 'MPa')} outer",
        ),
        ("Shaft travel", figure(result.displacement.radial, "mm")),
        ("Mounted clearance", figure(result.clearance.mounted, "mm")),
        (
            "Seat pressure",
            f"up to {figure(seat.max_pressure, 'MPa')}, {seat.closed_fraction:.0%} of the seat closed",
        ),
    ]
    if result.coating:
        rows.append(("Coating strain", f"up to {result.coating.max_strain:.2%}"))
    for label, turns, hours in (
        ("Basic life L10", life.basic, life.basic_hours),
        ("Reference life L10r", life.reference, life.reference_hours),
    ):
        if turns is not None:
            rows.append((label, figure(turns, "million rev") + (f", {figure(hours, 'h')}" if hours else "")))
    return rows


COMPARISON_HEADS = ("Quantity", "Formula", "Closed form", "Finite elements", "Difference")


def comparison_cells(row: Comparison) -> tuple[str, ...]:
    """One row under COMPARISON_HEADS."""
    difference = "–" if row.difference_percent is None else f"{row.difference_percent:+z.1f} %"
    return (
        row.quantity,
        row.formula,
        figure(row.closed_form, row.unit),
        figure(row.finite_element, row.unit),
        difference,
    )
