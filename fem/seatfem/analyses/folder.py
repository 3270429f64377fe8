"""Write a result's folder, and open a stored one."""

import json
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from seatfem.analyses.interface import ANALYSES, DEFAULT_ANALYSIS, Analysis, analysis_of
from seatfem.case.quantities import AnalysisCase
from seatfem.errors import InputError
from seatfem.files import publishing, write_json
from seatfem.report import renderer
from seatfem.report.comparison import comparison_cells, comparison_heads
from seatfem.report.page import embedded_images, input_rows, precompile, render
from seatfem.report.wording import figure


def has_pictures(case: AnalysisCase) -> bool:
    """Whether the case's report will need the renderer."""
    analysis = analysis_of(case)
    return analysis.scenes is not None and analysis.has_fields(case)


def write_folder(result: Any, folder: Path, report: bool) -> str | None:
    """Write result.json and, with `report`, all the rest. Returns why the pictures are missing, if they are."""
    analysis = analysis_of(result.case)
    with publishing(folder, lambda: _earlier_files(folder)) as scratch:
        write_json(scratch / "result.json", result.to_dict())
        return _write_report(analysis, result, scratch) if report else None


def _write_report(analysis: Analysis, result: Any, scratch: Path) -> str | None:
    """The renderer draws the pictures in its own process meanwhile."""
    analysis.write_fields(result, scratch / "fields.vtu")
    with ExitStack() as stack:
        child = None
        if analysis.scenes and (scratch / "fields.vtu").exists():
            child = stack.enter_context(renderer.pictures(scratch, analysis.scenes))
        analysis.draw_charts(result, scratch)
        own_values = analysis.page_values(result, scratch)
        precompile(analysis.template)  # now, since this process would otherwise only wait
        failure = renderer.failure(child) if child else None
    if failure:
        for name in analysis.pictures:
            (scratch / name).unlink(missing_ok=True)
    values = {
        "result": result,
        "title": result.case.title or (result.case.analysis or DEFAULT_ANALYSIS).replace("-", " ").capitalize(),
        "headlines": list(analysis.headlines(result)),
        "comparison_heads": comparison_heads(analysis.judged_by),
        "comparisons": [comparison_cells(row) for row in result.comparisons],
        "charts": embedded_images(scratch, analysis.charts),
        "pictures": embedded_images(scratch, analysis.pictures),
        "picture_failure": failure,
        "inputs": list(input_rows(result.to_dict()["inputs"])),
        "origins": {},
        "figure": figure,
    }
    page = render(analysis.template, **{**values, **own_values})
    (scratch / "report.html").write_text(page, encoding="utf-8")
    return failure


def _stored_analysis(folder: Path) -> Analysis | None:
    """That of the folder's result.json; None if there is none, or its analysis is not known."""
    try:
        stored = json.loads((folder / "result.json").read_bytes())
    except (OSError, ValueError):
        return None
    if not (isinstance(stored, dict) and {"format", "version", "inputs"} <= stored.keys()):
        return None
    name = stored.get("analysis", DEFAULT_ANALYSIS)
    return ANALYSES[name] if name in ANALYSES.names else None


def _earlier_files(folder: Path) -> tuple[str, ...]:
    """An earlier case's picture must not pass for the new one's. A folder without a result keeps all its files."""
    if earlier := _stored_analysis(folder):
        return ("fields.vtu", "report.html", *earlier.charts, *earlier.pictures, *earlier.other_files)
    return ()


def view_folder(folder: Path) -> None:
    """Show a result folder's fields in a window, until it is closed."""
    for name in ("result.json", "fields.vtu"):
        if not (folder / name).is_file():
            raise InputError(
                f"{folder}: holds no {name}; `seatfem run` writes one for a meshed model, without --no-report"
            )
    analysis = _stored_analysis(folder)
    if analysis is None or analysis.scenes is None:
        raise InputError(f"{folder / 'result.json'}: is not a result with fields that this seatfem can show")
    renderer.open_window(folder, analysis.scenes)
