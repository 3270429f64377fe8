"""Write a result's folder."""

import json
import warnings
from contextlib import ExitStack
from os import PathLike
from pathlib import Path

from seatfem.analyses.analysis import AnalysisResult
from seatfem.analyses.bearing.charts import draw_charts
from seatfem.analyses.bearing.result import Result
from seatfem.analyses.bearing.solve import compare_with_new_seat
from seatfem.analyses.bearing.stiffness import stiffness_table
from seatfem.errors import SeatfemError
from seatfem.files import publishing, write_json
from seatfem.numerics.vtu import write_bodies
from seatfem.report import renderer
from seatfem.report.page import CHARTS, PICTURES, render_analysis, render_page

_REPORT_FILES = ("fields.vtu", "stiffness.csv", *CHARTS, *PICTURES, "report.html")


def save(result: Result | AnalysisResult, folder: str | PathLike[str], *, report: bool = True) -> None:
    """Write result.json and, with `report`, the fields, the pictures and report.html.

    Nothing in the folder changes until every file is ready. If the stress pictures cannot be rendered,
    the rest is still written, and a UserWarning says why.
    """
    folder = Path(folder)
    # An earlier case's picture must not pass for this one's.
    with publishing(folder, lambda: _REPORT_FILES if _holds_a_result(folder) else ()) as scratch:
        write_json(scratch / "result.json", result.to_dict())
        failure = _write_report(result, scratch) if report else None
    if failure:
        warnings.warn(f"The stress pictures are missing: {failure}", stacklevel=2)


def _write_report(result: Result | AnalysisResult, scratch: Path) -> str | None:
    """The renderer works in its own process meanwhile. A model without a mesh has no fields."""
    change, no_change = None, None
    with ExitStack() as stack:
        child = (
            stack.enter_context(renderer.scenes("pictures", scratch))
            if _write_fields(result, scratch / "fields.vtu")
            else None
        )
        if analysis := result.line_contact if isinstance(result, Result) else result:
            from seatfem.report.analysis_charts import draw_analysis_charts

            draw_analysis_charts(analysis, scratch)
        if isinstance(result, Result):
            draw_charts(result, scratch)
            if result.stiffness:
                (scratch / "stiffness.csv").write_text(stiffness_table(result.stiffness), encoding="utf-8")
            try:
                change = compare_with_new_seat(result)
            except SeatfemError as error:
                no_change = str(error)
        failure = renderer.failure(child) if child else None
    if failure:
        for name in PICTURES:
            (scratch / name).unlink(missing_ok=True)
    page = (
        render_page(result, scratch, failure, change, no_change)
        if isinstance(result, Result)
        else render_analysis(result, scratch, failure)
    )
    (scratch / "report.html").write_text(page, encoding="utf-8")
    return failure


def _write_fields(result: Result | AnalysisResult, path: Path) -> bool:
    """Whether there are any."""
    if isinstance(result, AnalysisResult):
        if result._bodies:
            write_bodies(path, result._bodies)
    elif result.case.model.kind == "plane":
        from seatfem.models.plane.vtu import write_plane_vtu

        write_plane_vtu(result._solved, path)
    elif result.case.model.kind == "axisymmetric":
        from seatfem.models.axisymmetric.vtu import write_axisymmetric_vtu

        problem, state = result._solved
        write_axisymmetric_vtu(problem, state, path)
    return path.exists()


def _holds_a_result(folder: Path) -> bool:
    try:
        stored = json.loads((folder / "result.json").read_bytes())
    except (OSError, ValueError):
        return False
    return isinstance(stored, dict) and {"format", "version", "inputs"} <= stored.keys()
