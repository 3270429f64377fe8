"""The headlines and the charts of the thrust-capacity analysis."""

from pathlib import Path

import numpy as np

from seatfem.analyses.thrust.solve import ThrustResult
from seatfem.arrays import signed_angles
from seatfem.report.plotting import BLUE, ORANGE, ROUND_THE_RING, chart
from seatfem.report.wording import figure


def draw_charts(result: ThrustResult, folder: Path) -> None:
    case = result.case
    count = len(result.ball_loads)
    with chart(folder / "roller-loads.png", **ROUND_THE_RING, ylabel="Ball load, N") as axes:
        angles = signed_angles(360.0 * np.arange(count) / count)
        axes.bar(angles, result.ball_loads, width=min(20, 230 / count), color=BLUE, label="At a fixed contact angle")
        axes.plot(angles, result.free_angles.ball_loads, ".", color=ORANGE, label="With the angles free")
    with chart(folder / "capacity.png", xlabel="Contact angle, degrees", ylabel="Static capacity, axial, kN") as axes:
        axes.axvspan(*result.allowed_angles, color="0.92", label="Allowed")
        axes.plot(result.angles, np.array(result.capacities) / 1000, color=BLUE)
        axes.axvline(result.best_contact_angle, color=BLUE, linestyle=":", label="Best")
        axes.plot(case.bearing.contact_angle, result.static_capacity / 1000, "o", color=ORANGE, label="This bearing")


def headlines(result: ThrustResult) -> list[tuple[str, str]]:
    """The main figures, each after its label."""
    low, high = result.allowed_angles
    least, most = result.allowed_differences
    return [
        (
            "Peak ball load",
            f"{figure(result.max_ball_load, 'N')}, with {result.loaded_balls} of {len(result.ball_loads)} balls loaded",
        ),
        ("Contact pressure", figure(result.pressure, "MPa")),
        (
            "Static capacity, axial",
            f"{figure(result.static_capacity, 'N')}, or {figure(result.static_safety)} times the load",
        ),
        (
            "Best contact angle",
            f"{result.best_contact_angle:.1f}°, with a capacity of {figure(result.best_capacity, 'N')}",
        ),
        ("Allowed angles", f"{low:.1f}° to {high:.1f}°"),
        (
            "Raceway diameters differ by",
            f"{figure(result.best_diameter_difference, 'mm')} at best; {figure(least, 'mm')} to {figure(most, 'mm')}",
        ),
        ("Size groups", str(result.size_groups)),
        ("Angles under load", "{:.1f}° to {:.1f}°".format(*result.free_angles.contact_angles)),
    ]
