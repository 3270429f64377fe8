"""What the bearing analysis solves and shows."""

from seatfem.analyses.bearing.case import Case
from seatfem.analyses.interface import Analysis
from seatfem.analyses.line_contact.analysis import LINE_CONTACT
from seatfem.models.interface import MODELS
from seatfem.registry import lazy

BEARING = Analysis(
    case=Case,
    solve=lazy("seatfem.analyses.bearing.solve:solve_bearing"),
    headlines=lazy("seatfem.analyses.bearing.wording:headlines"),
    sweep_charts={
        "life.averaged": "Averaged L10r, million rev",
        "max_load": "Peak element load, N",
        "seat.max_pressure": "Peak seat pressure, MPa",
    },
    sweep_columns=lazy("seatfem.analyses.bearing.result:sweep_columns"),
    checks=lambda result: [check.statement for check in result.checks if check.passed],
    charts={
        "roller-loads.png": "The loads on the rolling elements.",
        "seat-pressure.png": "Pressure between the outer ring and its seat, as the mean over the width.",
        "seat-map.png": "The seat's pressure, unrolled. White is open or unsupported.",
        "friction.png": "Shear at the seat when the load is first applied.",
        "slip.png": "Slip between the ring and its seat.",
        "along-roller.png": "Pressure along the most loaded roller, on the inner raceway.",
        **LINE_CONTACT.charts,
    },
    draw_charts=lazy("seatfem.analyses.bearing.charts:draw_charts"),
    write_fields=lazy("seatfem.analyses.bearing.report:write_fields"),
    has_fields=lambda case: MODELS[case.model.kind].write_fields is not None,
    scenes="seatfem.analyses.bearing.scenes:scenes",
    pictures={file: caption for model in MODELS.all() for file, caption in model.pictures.items()},
    template="analyses/bearing/report.html",
    page_values=lazy("seatfem.analyses.bearing.report:page_values"),
    other_files=("stiffness.csv",),
)
