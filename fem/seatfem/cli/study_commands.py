"""The commands that run many cases, or work on measurements."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

import seatfem
from seatfem.case import units
from seatfem.cli.options import Repeated, load_bearing_case, quantity, window
from seatfem.cli.running import naming
from seatfem.files import publishing, require_writable, stamped, write_json
from seatfem.formulas.grooves import USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE


def sweep(
    case: Path,
    /,
    *,
    vary: Repeated = (),
    tolerance: Repeated = (),
    sobol: int | None = None,
    out: Path | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> None:
    """Solve a case over a grid, a sample or its tolerances, and write results.csv and charts. A rerun resumes.

    Args:
        case: The case file, in TOML.
        vary: KEY=START:STOP:COUNT or KEY=A,B,C; with --sobol also KEY=LOW:HIGH.
        tolerance: KEY=LOW:HIGH or KEY=+-TOLERANCE, taken as normal with these limits at 3 sigma.
        sobol: The number of points in the sample; 256 by default for tolerances.
        out: The output folder. By default it is results/NAME-sweep.
        jobs: The number of local processes. By default one for each core.
        scheduler: The address of a Dask scheduler to run on.
    """
    from seatfem.cli.summary import print_sweep, progress_bar

    checked = seatfem.load_case(case)
    folder = out or Path("results", f"{case.stem}-sweep")
    with progress_bar("Points") as advance, naming(case):
        found = seatfem.sweep(
            checked, vary, folder, tolerances=tolerance, sobol=sobol, jobs=jobs, scheduler=scheduler, progress=advance
        )
    print_sweep(found)
    print(f"Written: {folder / 'results.csv'}")
    if found.failed == found.points:
        raise seatfem.SolveError("every point failed; the column status says why")


def optimise(
    case: Path,
    /,
    *,
    vary: Repeated = (),
    free_bore: int = 0,
    max_pressure: str | None = None,
    min_clearance: Annotated[str | None, Parameter(allow_leading_hyphen=True)] = None,
    max_travel: str | None = None,
    error: str = "5 um",
    out: Path | None = None,
) -> None:
    """Find the design with the longest life, and write it as best.toml.

    Args:
        case: The case file, in TOML.
        vary: KEY=LOW:HIGH.
        free_bore: Also shape the bore freely, as the sum of so many waves of 2, 3, ... lobes.
        max_pressure: On the seat. By default the coating's allowable pressure.
        min_clearance: The least operating clearance, across any diameter.
        max_travel: Of the shaft.
        error: The manufacturing error, on the diameter, whose cost is reported.
        out: The output folder. By default it is results/NAME-optimum.
    """
    from seatfem.case.writer import case_text
    from seatfem.cli.summary import print_optimum, progress_bar

    checked = load_bearing_case(case, "optimise")
    folder = out or Path("results", f"{case.stem}-optimum")
    require_writable(folder)
    with progress_bar("Solves") as advance, naming(case):
        found = seatfem.optimise(
            checked,
            vary,
            free_bore=free_bore,
            max_pressure=quantity("--max-pressure", max_pressure, units.STRESS),
            min_clearance=quantity("--min-clearance", min_clearance, units.LENGTH),
            max_travel=quantity("--max-travel", max_travel, units.LENGTH),
            error=quantity("--error", error, units.LENGTH) or 0.0,
            progress=advance,
        )
    with publishing(folder) as scratch:
        (scratch / "best.toml").write_text(case_text(found.best.case), encoding="utf-8")
        write_json(scratch / "optimum.json", stamped(found))
    print_optimum(found)
    print(f"Written: {folder / 'best.toml'}")


def calibrate(
    table: Path,
    /,
    *,
    case: Path | None = None,
    plate: tuple[float, float, float] | None = None,
    out: Path | None = None,
) -> None:
    """Find a layer's stiffness, with its uncertainty, from measurements.

    Args:
        table: Columns load and deflection, or interference and clearance; thickness is optional.
        case: For clearances, the case of the bearing and the housing in which they were measured.
        plate: The steel plate's length, width and thickness in mm. By default 100 25 4.91.
        out: A folder in which to write calibration.json.
    """
    from seatfem.cli.summary import print_calibration

    checked = load_bearing_case(case, "calibrate") if case else None
    found = seatfem.calibrate(table, checked, plate) if plate else seatfem.calibrate(table, checked)
    if out:
        with publishing(out) as scratch:
            write_json(scratch / "calibration.json", stamped(found))
    print_calibration(found)


def match(
    outer: Path,
    inner: Path,
    balls: Path,
    /,
    *,
    clearance: Annotated[str | None, Parameter(allow_leading_hyphen=True)] = None,
    angle: str | None = None,
    grooves: tuple[float, float] = (USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE),
    elements: int | None = None,
    exact: Annotated[bool, Parameter(negative="")] = False,
    out: Path = Path("results", "match"),
) -> None:
    """Form the most bearings from measured rings, with the fewest ball groups, and write the pick list.

    Args:
        outer: The outer rings: a table with the raceway's diameter, and optionally name and count.
        inner: The inner rings, likewise.
        balls: The ball groups, likewise. Without a count the stock is unlimited.
        clearance: The window of radial clearance, LOW:HIGH.
        angle: Or the window of contact angle, LOW:HIGH.
        grooves: For an angle, the inner and the outer groove's radius over the ball's diameter.
        elements: The number of balls in one bearing.
        exact: Never put very many different sizes in classes, however long it takes.
        out: The output folder.
    """
    found = seatfem.match_rings(
        outer,
        inner,
        balls,
        out,
        clearance=window("--clearance", clearance, units.LENGTH),
        angle=window("--angle", angle, units.ANGLE),
        grooves=grooves,
        elements=elements,
        exact=exact,
    )
    print(f"{found.bearings} bearings; ball groups used: {len(found.ball_groups)}.")
    print(f"Left over: {found.outer_left} outer and {found.inner_left} inner rings.")
    for note in found.notes:
        print(f"Note: {note}")
    print(f"Written: {out / 'picks.csv'}")
