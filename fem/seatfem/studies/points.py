"""One point of a study: its identity, and its scalar results."""

import hashlib
import json
import threading
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

from seatfem.analyses.analysis import AnalysisResult
from seatfem.case.dotted import changed, table_at
from seatfem.case.reader import parse_case
from seatfem.case.text import read_bytes
from seatfem.errors import InputError, SeatfemError
from seatfem.limits import HOUSING_BYTES
from seatfem.version import __version__

OK = "ok"
Row = dict[str, Any]
_GROUPS = (
    "displacement",
    "clearance",
    "seat",
    "coating",
    "friction",
    "fits",
    "worst",
    "ratings",
    "life",
    "lubrication",
    "line_contact",
)
# Thread limits and warning filters belong to the process, and a Dask worker may have several threads.
_ONE_AT_A_TIME = threading.Lock()


def file_digest(tables: Mapping[str, Any]) -> str | None:
    """Of the housing's file, if the case names one."""
    path = table_at(tables, "housing.mesh")
    return hashlib.sha256(read_bytes(Path(path), HOUSING_BYTES)).hexdigest() if path else None


def identity(tables: Mapping[str, Any], digest: str | None) -> str:
    """The same for the same given values, whatever the title and wherever the housing's file lies."""
    essence = changed(changed(tables, "title", None), "housing.mesh", digest)
    return hashlib.sha256(json.dumps(essence, sort_keys=True).encode()).hexdigest()[:32]


def solve_point(tables: Mapping[str, Any], digest: str | None) -> Row:
    """A failure is a row too. One that is not the case's own fault is marked `retry`."""
    from seatfem.analyses.bearing.solve import solve

    try:
        if file_digest(tables) != digest:
            return lost("the housing's file has changed, or this worker sees another one")
    except InputError as error:
        return lost(str(error))
    try:
        with _ONE_AT_A_TIME:
            result = solve(parse_case(tables))
    except SeatfemError as error:
        return {"status": f"failed: {' '.join(str(error).split())}", "version": __version__}
    except Exception as error:  # out of memory, say: the other points go on
        return lost(repr(error))
    about = {"warnings": " ".join(result.warnings), "version": __version__}
    if isinstance(result, AnalysisResult):
        return {"status": OK, **{name[1:]: value for name, value in _scalars("", result)}, **about}
    pressure = max(max(element.inner.pressure, element.outer.pressure) for element in result.elements)
    scalars = dict(pair for group in _GROUPS for pair in _scalars(group, getattr(result, group)))
    found = {"max_load": result.max_load, "status": OK, "max_pressure": pressure, "moment": result.moment, **scalars}
    return found | about


def lost(reason: str) -> Row:
    """The row of a point that a rerun tries again."""
    return {"status": f"failed: {reason}", "retry": True, "version": __version__}


def _scalars(name: str, group: Any) -> Iterator[tuple[str, float]]:
    for entry in fields(group) if is_dataclass(group) else ():
        if isinstance(value := getattr(group, entry.name), int | float):
            yield f"{name}.{entry.name}", float(value)
