"""What the thrust-capacity analysis solves and shows."""

from seatfem.analyses.interface import Analysis
from seatfem.analyses.thrust.case import ThrustCase
from seatfem.registry import lazy

THRUST_CAPACITY = Analysis(
    case=ThrustCase,
    solve=lazy("seatfem.analyses.thrust.solve:solve_thrust"),
    headlines=lazy("seatfem.analyses.thrust.report:headlines"),
    sweep_charts={"static_capacity": "Static capacity, N", "max_ball_load": "Peak ball load, N"},
    judged_by="Free angles",
    charts={
        "roller-loads.png": "The loads on the rolling elements.",
        "capacity.png": "Static capacity against the contact angle.",
    },
    draw_charts=lazy("seatfem.analyses.thrust.report:draw_charts"),
)
