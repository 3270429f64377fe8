"""A closed form beside the finite elements."""

from dataclasses import dataclass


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
