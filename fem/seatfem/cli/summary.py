"""The short summary that `run` prints."""

from rich.console import Console
from rich.table import Table

from seatfem.report import wording
from seatfem.report.result import Result


def print_summary(result: Result) -> None:
    """Headline figures, the closed forms, the checks, and then the warnings."""
    console = Console(markup=False, highlight=False, emoji=False)
    if result.case.title:
        console.print("".join(filter(str.isprintable, result.case.title)), style="bold")
    figures = Table.grid(padding=(0, 2))
    for label, value in wording.headlines(result):
        figures.add_row(label, value)

    formulas = Table(box=None, padding=(0, 1), collapse_padding=True, pad_edge=False)
    for column, head in enumerate(wording.COMPARISON_HEADS):
        formulas.add_column(head, justify="right" if column > 1 else "left")
    for row in result.comparisons:
        formulas.add_row(*wording.comparison_cells(row))
    console.print(figures, "", formulas, "")

    for check in result.checks:
        if check.passed:
            console.print(f"Checked: {check.statement}", soft_wrap=True)
    for note in result.notes:
        console.print(f"Note: {note}", soft_wrap=True)
    for warning in result.warnings:
        console.print(f"Warning: {warning}", style="yellow", soft_wrap=True)
