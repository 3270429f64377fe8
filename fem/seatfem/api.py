"""Read, solve and save a case of any analysis."""

import warnings
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from seatfem.analyses.folder import write_folder
from seatfem.analyses.interface import DEFAULT_ANALYSIS, analysis_named, analysis_of
from seatfem.case.quantities import AnalysisCase
from seatfem.case.reader import checked, load, parse_tables

if TYPE_CHECKING:
    from seatfem.analyses.bearing.case import Case
    from seatfem.analyses.bearing.result import Result


def load_case(path: str | PathLike[str]) -> Any:
    """Read and check a case file.

    Args:
        path: A TOML file in any usual encoding. Files that it names are found beside it.

    Returns:
        The case of the analysis that the file selects; for a bearing, a `Case`.

    Raises:
        InputError: The file is refused. The message names the file and the key.
    """
    return load(Path(path), parse_case)


def parse_case(tables: Mapping[str, Any]) -> Any:
    """Build and check a case from nested mappings that mirror a case file.

    Args:
        tables: The tables by name, or the `inputs` of a result.json. Bare numbers are in mm, N, MPa, degrees, °C
            and rpm, and a string may carry its unit.

    Returns:
        The case of the analysis that the key `analysis` selects; for a bearing, a `Case`.

    Raises:
        InputError: The tables are refused. The message names the key.

    Example:
        A 6205 has a bore of 25 mm (ISO 15).

        >>> import seatfem
        >>> case = seatfem.parse_case({"bearing": {"designation": "6205"}, "load": {"radial": "2 kN"}})
        >>> case.bearing.bore, case.load.radial
        (25.0, 2000.0)
    """
    name = tables.get("analysis", DEFAULT_ANALYSIS) if isinstance(tables, Mapping) else DEFAULT_ANALYSIS
    return parse_tables(analysis_named(name).case, tables)


@overload
def solve(case: "Case") -> "Result": ...
@overload
def solve(case: AnalysisCase) -> Any: ...
def solve(case: AnalysisCase) -> Any:
    """Solve a case.

    The last few models are kept, so a case that differs only in load, cage angle, interference or clearance is much
    quicker. Its result is the same as if it had been solved alone.

    Args:
        case: A case of any analysis, from `load_case`, `parse_case` or `vary`.

    Returns:
        The converged result; for a bearing, a `Result`. Its attributes are the keys of result.json, in mm, N, MPa
        and degrees, with lives in millions of revolutions.

    Raises:
        InputError: The case cannot be meshed, or lies outside the analysis's range.
        SolveError: The solve did not converge.

    Example:
        Between rigid rings without clearance, the most loaded of Z balls carries 4.37 F / Z (Stribeck).

        >>> import seatfem
        >>> bearing = {"designation": "6205", "radial_clearance": 0}
        >>> case = seatfem.parse_case({"bearing": bearing, "load": {"radial": 2000}, "model": {"kind": "formulas"}})
        >>> result = seatfem.solve(case)
        >>> round(result.max_load * case.bearing.elements / 2000, 1)
        4.4
    """
    case = checked(case)
    return analysis_of(case).solve(case)


def save(result: Any, folder: str | PathLike[str], *, report: bool = True) -> None:
    """Write a result's folder. Nothing in it changes until every file is ready.

    If the stress pictures cannot be rendered, the rest is still written, and a UserWarning says why.

    Args:
        result: What `solve` returned.
        folder: The output folder, which is made if it is missing. An earlier result's files in it are removed.
        report: Whether to write the fields, the pictures and report.html beside result.json.

    Raises:
        InputError: The folder cannot be an output folder.
        SolveError: A file cannot be written.

    Example:
        >>> import pathlib, tempfile, seatfem
        >>> tables = {"bearing": {"designation": "6205"}, "load": {"radial": 2000}, "model": {"kind": "formulas"}}
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     seatfem.save(seatfem.solve(seatfem.parse_case(tables)), folder, report=False)
        ...     [path.name for path in pathlib.Path(folder).iterdir()]
        ['result.json']
    """
    if failure := write_folder(result, Path(folder), report):
        warnings.warn(f"The stress pictures are missing: {failure}", stacklevel=2)
