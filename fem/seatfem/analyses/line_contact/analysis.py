"""What the line-contact analysis solves and shows."""

from seatfem.analyses.interface import Analysis
from seatfem.analyses.line_contact.case import LineContactCase
from seatfem.registry import lazy

LINE_CONTACT = Analysis(
    case=LineContactCase,
    solve=lazy("seatfem.analyses.line_contact.solve:solve_line_contact"),
    headlines=lazy("seatfem.analyses.line_contact.report:headlines"),
    sweep_charts={"max_shear": "Largest shear stress, MPa", "max_shear_depth": "Depth of the shear peak, mm"},
    charts={
        "contact-pressure.png": "Pressure across the sliding contact.",
        "shear-depth.png": "The largest shear stress under the middle of the contact.",
        "shear-peak.png": "The shear peak rises to the surface as the friction grows. The figures are its size in MPa.",
    },
    draw_charts=lazy("seatfem.analyses.line_contact.report:draw_charts"),
    scenes="seatfem.analyses.line_contact.scenes:scenes",
    pictures={"stress.png": "Von Mises stress.", "shear.png": "The largest shear stress."},
)
