"""A closed form beside the finite elements."""

from dataclasses import dataclass

from seatfem.report.wording import figure


@dataclass(frozen=True)
class Comparison:
    """A closed form beside the finite elements; the difference is (closed − finite) / |finite|."""

    name: str
    quantity: str
    formula: str
    unit: str
    closed_form: float | None
    finite_element: float | None
    difference_percent: float | None


_NEGLIGIBLE = 1e-12


def compare(
    name: str, quantity: str, formula: str, unit: str, closed: float | None, finite: float | None
) -> Comparison:
    """A comparison with its difference, if there is one."""
    difference = None
    if closed is not None and finite is not None:
        if abs(finite) > _NEGLIGIBLE:
            difference = 100 * (closed - finite) / abs(finite)
        elif abs(closed) <= _NEGLIGIBLE:
            difference = 0.0
    return Comparison(name, quantity, formula, unit, closed, finite, difference)


def comparison_heads(judged_by: str) -> tuple[str, ...]:
    """The heads of a table of comparisons."""
    return "Quantity", "Formula", "Closed form", judged_by, "Difference"


def comparison_cells(row: Comparison) -> tuple[str, ...]:
    """One row under those heads."""
    difference = "–" if row.difference_percent is None else f"{row.difference_percent:+z.1f} %"
    return (
        row.quantity,
        row.formula,
        figure(row.closed_form, row.unit),
        figure(row.finite_element, row.unit),
        difference,
    )
