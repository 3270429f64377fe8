"""What the press-fit analysis solves and shows."""

from seatfem.analyses.interface import Analysis
from seatfem.analyses.press_fit.case import PressFitCase
from seatfem.registry import lazy

PRESS_FIT = Analysis(
    case=PressFitCase,
    solve=lazy("seatfem.analyses.press_fit.solve:solve_press_fit"),
    headlines=lazy("seatfem.analyses.press_fit.report:headlines"),
    sweep_charts={"mean_pressure": "Mean pressure, MPa", "residual_bore_growth": "Residual growth of the bore, mm"},
    charts={
        "joint-pressure.png": "Oil and contact pressure together along the joint. A taper's large end is at the right.",
        "bore-growth.png": "The shape left in the bore.",
        "hub-stress.png": "Hoop stress through the hub.",
    },
    draw_charts=lazy("seatfem.analyses.press_fit.report:draw_charts"),
    scenes="seatfem.analyses.press_fit.scenes:scenes",
    pictures={
        "stress.png": "Von Mises stress.",
        "residual.png": "Residual stress.",
        "plastic.png": "The plastic zone.",
    },
)
