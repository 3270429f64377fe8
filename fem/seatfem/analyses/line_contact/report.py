"""The headlines and the charts of the line-contact analysis."""

from pathlib import Path

import numpy as np

from seatfem.analyses.line_contact.solve import LineContactResult, hertz_contact, mcewen
from seatfem.numerics.stress import max_shear
from seatfem.report.plotting import BLUE, ORANGE, chart
from seatfem.report.wording import figure


def draw_charts(result: LineContactResult, folder: Path) -> None:
    case = result.case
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
