"""The self-contained HTML report."""

import base64
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from seatfem.analyses.analysis import AnalysisResult
from seatfem.analyses.bearing.result import Result, resolved_inputs
from seatfem.life.causes import LifeChange
from seatfem.report import wording
from seatfem.report.templates import render

CHARTS = {
    "roller-loads.png": "The loads on the rolling elements.",
    "seat-pressure.png": "Pressure between the outer ring and its seat, as the mean over the width.",
    "seat-map.png": "The seat's pressure, unrolled. White is open or unsupported.",
    "friction.png": "Shear at the seat when the load is first applied.",
    "slip.png": "Slip between the ring and its seat.",
    "along-roller.png": "Pressure along the most loaded roller, on the inner raceway.",
    "contact-pressure.png": "Pressure across the sliding contact.",
    "shear-depth.png": "The largest shear stress under the middle of the contact.",
    "shear-peak.png": "The shear peak rises to the surface as the friction grows. The figures are its size in MPa.",
    "joint-pressure.png": "Pressure along the joint, of oil and contact together. A taper's large end is at the right.",
    "bore-growth.png": "The shape left in the bore.",
    "hub-stress.png": "Hoop stress through the hub.",
    "capacity.png": "Static capacity against the contact angle.",
}
PICTURES = {
    "stress.png": "Von Mises stress.",
    "shear.png": "The largest shear stress.",
    "residual.png": "Residual stress.",
    "plastic.png": "The plastic zone.",
    "cutaway.png": "The unit in three dimensions.",
    "contact.png": "The most loaded contact, with the stress peak below the surface.",
    "seat.png": "Radial compression in the coating, or round a bare seat.",
    "deformed.png": "The magnified deformed shape.",
}


def render_page(
    result: Result,
    folder: Path,
    picture_failure: str | None,
    change: LifeChange | None,
    no_change: str | None,
) -> str:
    """The report, with the folder's pictures inside it. The user's text is escaped."""
    return render(
        "seatfem.report",
        "pages/bearing.html",
        **_shared(result, resolved_inputs(result), folder, picture_failure),
        title=result.case.title or f"{result.case.bearing.element_name.capitalize()} bearing in its seat",
        headlines=wording.headlines(result),
        change=change,
        no_change=no_change,
        fit_rows=wording.fit_rows(result),
        life_rows=wording.life_rows(result),
        origins={origin.key: origin for origin in result.origins},
    )


def render_analysis(result: AnalysisResult, folder: Path, picture_failure: str | None) -> str:
    """Likewise, for a neighbouring analysis."""
    from seatfem.report.analysis_wording import headlines

    shared = _shared(result, result.to_dict()["inputs"], folder, picture_failure)
    title = result.case.title or result.case.analysis.replace("-", " ").capitalize()
    return render(
        "seatfem.report", "pages/analysis.html", **shared, title=title, headlines=headlines(result), origins={}
    )


def _shared(
    result: Result | AnalysisResult, inputs: Mapping[str, Any], folder: Path, picture_failure: str | None
) -> dict[str, Any]:
    def embedded(captions: Mapping[str, str]) -> list[tuple[str, str]]:
        present = {name: caption for name, caption in captions.items() if (folder / name).exists()}
        return [(base64.b64encode((folder / name).read_bytes()).decode(), present[name]) for name in present]

    return {
        "result": result,
        "figure": wording.figure,
        "comparison_heads": wording.comparison_heads(result),
        "comparisons": [wording.comparison_cells(row) for row in result.comparisons],
        "charts": embedded(CHARTS),
        "pictures": embedded(PICTURES),
        "picture_failure": picture_failure,
        "inputs": list(_flattened(inputs)),
    }


def _flattened(tables: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in tables.items():
        if isinstance(value, list) and value and isinstance(value[0], Mapping):
            value = {str(place): item for place, item in enumerate(value)}
        if key == "library":
            continue
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        elif key != "title":
            yield prefix + key, f"{value:.8g}" if isinstance(value, float) else str(value)
