"""The headlines and the charts of the line-contact analysis."""

from pathlib import Path

import numpy as np

from seatfem.analyses.line_contact.solve import LineContactResult, hertz_contact, mcewen
from seatfem.numerics.stress import max_shear
from seatfem.report.plotting import BLUE, ORANGE, chart
from seatfem.report.wording import figure


def draw_charts(result: LineContactResult, folder: Path) -> None:
    _draw_pressure(result, folder / "contact-pressure.png")
    _draw_shear(result, folder / "shear-depth.png")
    _draw_peaks(result, folder / "shear-peak.png")


def _draw_pressure(result: LineContactResult, path: Path) -> None:
    pressure, width = hertz_contact(result.case)
    turns = np.linspace(0, np.pi, 200)
    with chart(path, xlabel="Along the rolling direction, µm", ylabel="Pressure, MPa") as axes:
        axes.plot(1000 * np.array(result.positions), result.pressures, ".", color=BLUE, label="Finite elements")
        axes.plot(1000 * width * np.cos(turns), pressure * np.sin(turns), color=ORANGE, label="Hertz")


def _draw_shear(result: LineContactResult, path: Path) -> None:
    depths = np.linspace(0, result.depths[-1], 300)
    exact = max_shear(mcewen(result.case, np.zeros_like(depths), depths, result.case.load.friction))
    with chart(path, xlabel="Depth under the middle, µm", ylabel="Largest shear stress, MPa") as axes:
        axes.plot(1000 * np.array(result.depths), result.shears, ".", color=BLUE, label="Finite elements")
        axes.plot(1000 * depths, exact, color=ORANGE, label="McEwen")


def _draw_peaks(result: LineContactResult, path: Path) -> None:
    peaks = result.by_friction
    frictions = [peak.friction for peak in peaks]
    depths = [1000 * peak.depth for peak in peaks]
    exact_depths = [1000 * peak.mcewen_depth for peak in peaks]
    with chart(path, xlabel="Coefficient of friction", ylabel="Depth of the shear peak, µm") as axes:
        axes.plot(frictions, depths, "o", color=BLUE, label="Finite elements")
        axes.plot(frictions, exact_depths, "+", color=ORANGE, markersize=12, label="McEwen")
        for peak, depth in zip(peaks, depths, strict=True):
            place = (peak.friction, depth)
            axes.annotate(f"{peak.max_shear:.0f}", place, (0, 9), textcoords="offset points", ha="center", size=8)
        axes.margins(y=0.12)
        axes.invert_yaxis()


def headlines(result: LineContactResult) -> list[tuple[str, str]]:
    """The main figures, each after its label."""
    return [
        ("Peak pressure", figure(result.pressure, "MPa")),
        ("Half-width", figure(result.half_width, "mm")),
        (
            "Largest shear stress",
            f"{figure(result.max_shear, 'MPa')}, at a depth of {figure(result.max_shear_depth, 'mm')}",
        ),
        ("Largest von Mises stress", figure(result.max_von_mises, "MPa")),
    ]
