"""Solve a case over a grid, a Sobol sample or its tolerances."""

import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cache, reduce
from itertools import product
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from seatfem.analyses.interface import analysis_of
from seatfem.arrays import Floats
from seatfem.case.dotted import changed, table_at
from seatfem.case.quantities import AnalysisCase
from seatfem.case.reader import given_tables
from seatfem.errors import InputError
from seatfem.files import publishing, writing
from seatfem.limits import SWEEP_POINTS
from seatfem.studies import sweep_charts
from seatfem.studies.axes import Listed, Span, parse_axes
from seatfem.studies.points import OK, file_digest, identity
from seatfem.studies.store import Store, open_store
from seatfem.studies.workers import cores, solve_points
from seatfem.tables.writer import write_table
from seatfem.version import __version__

_TOLERANCE_POINTS = 256
_PERCENTILES = {"least": 0, "p5": 5, "median": 50, "p95": 95, "most": 100}
# A change of these keeps the built model, apart from a large one of the load.
_GAPS = (
    "load.",
    "seat.interference",
    "seat.ovality",
    "seat.lobes",
    "shaft.interference",
    "bearing.radial_clearance",
    "temperature.",
    "lubricant.",
    "life.",
)


@dataclass(frozen=True)
class Sweep:
    """How many points there are, were found stored, and failed; and for tolerances, the rows of spread.csv."""

    points: int
    resumed: int
    failed: int
    spread: tuple[dict[str, Any], ...]
    notes: tuple[str, ...]


def sobol_sample(count: int, dimensions: int) -> Floats:
    """In the unit cube. It is always the same, and a longer one starts with a shorter one."""
    from scipy.stats import qmc

    with warnings.catch_warnings(action="ignore", category=UserWarning):  # of counts that are no power of 2
        return np.asarray(qmc.Sobol(dimensions, rng=0).random(count))


def sweep(
    case: AnalysisCase,
    vary: Sequence[str],
    folder: str | PathLike[str],
    *,
    tolerances: Sequence[str] = (),
    sobol: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sweep:
    """Write results.csv and charts into `folder`, reusing its finished points. The arguments are the command's.

    `progress` is told the number of finished points and of all.
    """
    folder, axes = Path(folder), parse_axes(case, [*vary, *tolerances])
    grid, spans = [a for a in axes if isinstance(a, Listed)], [a for a in axes if isinstance(a, Span)]
    if any(isinstance(axis, Listed) for axis in axes[len(vary) :]):
        raise InputError("a tolerance is KEY=LOW:HIGH or KEY=±TOLERANCE")
    if jobs is not None and not 1 <= jobs <= 256:
        raise InputError(f"--jobs {jobs} must lie between 1 and 256")
    points = _points(grid, spans, len(tolerances), sobol)
    keys, base = [axis.key for axis in (*grid, *spans)], given_tables(case)

    def tables(point: Sequence[Any]) -> dict[str, Any]:
        return reduce(lambda whole, pair: changed(whole, *pair), zip(keys, point, strict=True), base)

    digest = cache(lambda path: file_digest({"housing": {"mesh": path}}))
    names = [identity(each, digest(table_at(each, "housing.mesh"))) for each in map(tables, points)]
    with writing(folder), open_store(folder) as store:
        todo = {name: point for name, point in zip(names, points, strict=True) if name not in store.finished}
        resumed = len(points) - len(todo)
        ordered = ((name, tables(todo[name])) for name in sorted(todo, key=lambda name: _reuse_order(keys, todo[name])))
        tasks = ((name, each, digest(table_at(each, "housing.mesh"))) for name, each in ordered)
        if progress:
            progress(resumed, len(points))
        with closing(solve_points(tasks, max(min(jobs or cores(), len(todo)), 1), scheduler if todo else None)) as rows:
            for done, (name, row) in enumerate(rows, resumed + 1):
                store.add(name, row)
                if progress:
                    progress(done, len(points))
        failed, spread, notes = _write(
            folder,
            store,
            analysis_of(case).sweep_charts,
            grid,
            spans,
            bool(tolerances),
            list(zip(points, names, strict=True)),
        )
    return Sweep(len(points), resumed, failed, spread, notes)


def _points(grid: list[Listed], spans: list[Span], toleranced: int, sobol: int | None) -> list[tuple[Any, ...]]:
    """Every grid point with every point of the sample. A tolerance is normal, and cut off at its limits of ±3σ."""
    if not (grid or spans):
        raise InputError("nothing is varied; give --vary KEY=START:STOP:COUNT")
    if sobol is None and len(spans) > toleranced:
        raise InputError(
            f"{spans[0].key} has a range without a count; write KEY=START:STOP:COUNT, or give --sobol COUNT"
        )
    if sobol is not None and not (spans and sobol > 0):
        raise InputError("--sobol needs a count above 0, and ranges written KEY=LOW:HIGH")
    count = (sobol or _TOLERANCE_POINTS) if spans else 1
    if (total := count * math.prod(len(axis.values) for axis in grid)) > SWEEP_POINTS:
        raise InputError(f"the sweep has {total:,} points, over the limit of {SWEEP_POINTS:,}")
    shares = sobol_sample(count, len(spans)) if spans else np.zeros((1, 0))
    if toleranced:
        from scipy.stats import truncnorm

        shares[:, -toleranced:] = truncnorm.ppf(shares[:, -toleranced:], -3, 3, 0.5, 1 / 6)
    sample = [tuple(span.at(share) for span, share in zip(spans, row, strict=True)) for row in shares.tolist()]
    return [(*corner, *drawn) for corner in product(*(axis.values for axis in grid)) for drawn in sample]


def _reuse_order(keys: Sequence[str], point: Sequence[Any]) -> tuple[Any, ...]:
    """Points of one mesh go together, by rising load."""
    values = dict(zip(keys, point, strict=True))
    return repr([value for key, value in values.items() if not key.startswith(_GAPS)]), values.get("load.radial", 0)


def _write(
    folder: Path,
    store: Store,
    drawn: Mapping[str, str],
    grid: list[Listed],
    spans: list[Span],
    spreads: bool,
    points: list[tuple[Any, str]],
) -> tuple[int, tuple[dict[str, Any], ...], tuple[str, ...]]:
    keys, columns, versions = [axis.key for axis in (*grid, *spans)], dict.fromkeys(["max_load", "status"]), set()
    charted, failed, warned = np.empty((len(points), len(drawn))), 0, 0
    for place, (_, name) in enumerate(points):
        row = store.row(name)
        columns |= dict.fromkeys(column for column in row if column not in ("retry", "version", "warnings"))
        charted[place] = [row.get(column, math.nan) for column in drawn]
        failed, warned = failed + (row["status"] != OK), warned + bool(row.get("warnings"))
        versions.add(row["version"])
    header = [*columns, "warnings"]
    notes = [f"{warned} points have warnings; see the last column."] * bool(warned)
    if others := sorted(versions - {__version__}):
        notes.append(
            f"Stored points were solved by seatfem {' and '.join(others)}, whose results may have been corrected "
            "since; a new folder solves them anew."
        )

    with publishing(folder, lambda: sweep_charts.earlier_charts(folder)) as scratch:
        rows = ([*point, *map(store.row(name).get, header)] for point, name in points)
        write_table(scratch / "results.csv", [*keys, *header], rows)
        spread = _spread(grid, next(iter(drawn)), charted[:, 0]) if spreads else ()
        if spread:
            write_table(scratch / "spread.csv", list(spread[0]), (list(row.values()) for row in spread))
        sweep_charts.draw(
            scratch,
            grid,
            spans,
            [point for point, _ in points],
            dict(zip(drawn, charted.T, strict=True)),
            drawn,
            spreads,
        )
    return failed, spread, tuple(notes)


def _spread(grid: list[Listed], result: str, values: Floats) -> tuple[dict[str, Any], ...]:
    """Percentiles of a result at each point of the grid."""
    corners, rows = list(product(*(axis.values for axis in grid))), []
    for corner, sample in zip(corners, values.reshape(len(corners), -1), strict=True):
        found = sample[np.isfinite(sample)]
        row = {axis.key: value for axis, value in zip(grid, corner, strict=True)}
        row |= {"result": result, "points": len(sample), "missing": len(sample) - len(found)}
        rows.append(
            row | {n: float(np.percentile(found, at)) if len(found) else None for n, at in _PERCENTILES.items()}
        )
    return tuple(rows)
