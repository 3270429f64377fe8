"""The charts of each neighbouring analysis."""

from pathlib import Path

import numpy as np

from seatfem.analyses.analysis import AnalysisResult
from seatfem.analyses.line_contact.case import LineContactCase
from seatfem.analyses.line_contact.solve import LineContactResult, hertz_contact, mcewen
from seatfem.analyses.press_fit.solve import PressFitResult
from seatfem.analyses.thrust.case import ThrustCase
from seatfem.analyses.thrust.solve import ThrustResult
from seatfem.arrays import signed_angles
from seatfem.numerics.stress import max_shear
from seatfem.report.plotting import BLUE, ORANGE, ROUND_THE_RING, chart


def draw_analysis_charts(result: AnalysisResult, folder: Path) -> None:
    """Their names and captions are in page.CHARTS."""
    if isinstance(result, LineContactResult):
        _line_contact(result, folder)
    elif isinstance(result, PressFitResult):
        _press_fit(result, folder)
    elif isinstance(result, ThrustResult):
        _thrust(result, folder)


def _line_contact(result: LineContactResult, folder: Path) -> None:
    case = result.case
    assert isinstance(case, LineContactCase)
    pressure, width = hertz_contact(case)
    with chart(
        folder / "contact-pressure.png", xlabel="Along the rolling direction, µm", ylabel="Pressure, MPa"
    ) as axes:
        turns = np.linspace(0, np.pi, 200)
        axes.plot(1000 * np.array(result.positions), result.pressures, ".", color=BLUE, label="Finite elements")
        axes.plot(1000 * width * np.cos(turns), pressure * np.sin(turns), color=ORANGE, label="Hertz")
    with chart(
        folder / "shear-depth.png", xlabel="Depth under the middle, µm", ylabel="Largest shear stress, MPa"
    ) as axes:
        depths = np.linspace(0, result.depths[-1], 300)
        axes.plot(1000 * np.array(result.depths), result.shears, ".", color=BLUE, label="Finite elements")
        axes.plot(
            1000 * depths, max_shear(mcewen(case, 0 * depths, depths, case.load.friction)), color=ORANGE, label="McEwen"
        )
    with chart(
        folder / "shear-peak.png", xlabel="Coefficient of friction", ylabel="Depth of the shear peak, µm"
    ) as axes:
        peaks = result.by_friction
        axes.plot(
            [p.friction for p in peaks], [1000 * p.depth for p in peaks], "o", color=BLUE, label="Finite elements"
        )
        axes.plot(
            [p.friction for p in peaks],
            [1000 * p.mcewen_depth for p in peaks],
            "+",
            color=ORANGE,
            markersize=12,
            label="McEwen",
        )
        for peak in peaks:
            axes.annotate(
                f"{peak.max_shear:.0f}",
                (peak.friction, 1000 * peak.depth),
                (0, 9),
                textcoords="offset points",
                ha="center",
                size=8,
            )
        axes.margins(y=0.12)
        axes.invert_yaxis()


def _press_fit(result: PressFitResult, folder: Path) -> None:
    along = "Along the joint, mm"
    with chart(folder / "joint-pressure.png", xlabel=along, ylabel="Pressure on the bore, MPa") as axes:
        for stage in result.stages[:-2]:
            axes.plot(result.positions, stage.pressures, label=stage.name.capitalize())
        axes.set_ylim(0, 1.08 * axes.get_ylim()[1])
    with chart(folder / "bore-growth.png", xlabel=along, ylabel="Growth of the bore's diameter, µm") as axes:
        growth = 1000 * np.array(result.stages[-2].bore_growth)
        axes.plot(result.positions, growth, color=BLUE, label="After removal")
        axes.set_ylim(min(growth.min(), 0) - 0.1, 1.08 * growth.max() + 1)
    with chart(folder / "hub-stress.png", xlabel="Radius at mid-length, mm", ylabel="Hoop stress, MPa") as axes:
        axes.plot(result.radii, result.hoop_stresses, color=BLUE, label="Mounted")
        axes.plot(result.radii, result.residual_hoop_stresses, color=ORANGE, label="After removal")


def _thrust(result: ThrustResult, folder: Path) -> None:
    case, count = result.case, len(result.ball_loads)
    assert isinstance(case, ThrustCase)
    with chart(folder / "roller-loads.png", **ROUND_THE_RING, ylabel="Ball load, N") as axes:
        angles = signed_angles(360.0 * np.arange(count) / count)
        axes.bar(angles, result.ball_loads, width=min(20, 230 / count), color=BLUE, label="At a fixed contact angle")
        axes.plot(angles, result.free_angles.ball_loads, ".", color=ORANGE, label="With the angles free")
    with chart(folder / "capacity.png", xlabel="Contact angle, degrees", ylabel="Static capacity, axial, kN") as axes:
        axes.axvspan(*result.allowed_angles, color="0.92", label="Allowed")
        axes.plot(result.angles, np.array(result.capacities) / 1000, color=BLUE)
        axes.axvline(result.best_contact_angle, color=BLUE, linestyle=":", label="Best")
        axes.plot(case.bearing.contact_angle, result.static_capacity / 1000, "o", color=ORANGE, label="This bearing")
