"""The commands that work on one case."""

import io
import json
import sys
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

import seatfem
from seatfem.cli.running import naming, run_case


def run(case: Path, /, *, out: Path | None = None, no_report: Annotated[bool, Parameter(negative="")] = False) -> None:
    """Solve a case, print a summary, and write the results.

    Args:
        case: The case file, in TOML.
        out: The output folder. By default it is results/NAME for the case NAME.toml.
        no_report: Write result.json only, without fields, pictures and report.
    """
    run_case(case, out, report=not no_report)


def new(designation: str, /, *, library: Path | None = None) -> None:
    """Print a commented case file for a catalogue bearing, ready to run.

    Args:
        designation: A GOST or ISO name, such as 42209, "NJ 209" or 6205.
        library: A file of your own bearings and materials.
    """
    from seatfem.analyses.bearing.template import new_case

    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # it is going into a TOML file
    print(new_case(designation, library), end="")


def view(folder: Path, /) -> None:
    """Open a result's fields in an interactive window.

    Args:
        folder: The output folder of a run.
    """
    from seatfem.analyses.folder import view_folder

    view_folder(folder)


def export(case: Path, /, *, calculix: Path) -> None:
    """Write a case's mesh, contacts and load for another solver.

    Args:
        case: The case file, in TOML.
        calculix: The CalculiX deck to write, NAME.inp. Run it with `ccx NAME`.
    """
    checked = seatfem.load_case(case)
    if calculix.suffix != ".inp":
        raise seatfem.InputError(f"--calculix {calculix}: the name must end in .inp, which CalculiX requires")
    with naming(case):
        seatfem.export_calculix(checked, calculix)
    print(f"Written: {calculix}")


def schema() -> None:
    """Print the JSON Schema of case files, for editors."""
    from seatfem.analyses.json_schema import case_schema

    print(json.dumps(case_schema(), indent=1))
