"""The headlines and the charts of the press-fit analysis."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from seatfem.analyses.press_fit.solve import PressFitResult
from seatfem.report.plotting import BLUE, ORANGE, chart
from seatfem.report.wording import figure


def draw_charts(result: PressFitResult, folder: Path) -> None:
    along = "Along the joint, mm"
    *mounting, removed, _ = result.stages
    with chart(folder / "joint-pressure.png", xlabel=along, ylabel="Pressure on the bore, MPa") as axes:
        for stage in mounting:
            axes.plot(result.positions, stage.pressures, label=stage.name.capitalize())
        axes.set_ylim(0, 1.08 * axes.get_ylim()[1])
    with chart(folder / "bore-growth.png", xlabel=along, ylabel="Growth of the bore's diameter, µm") as axes:
        growth = 1000 * np.array(removed.bore_growth)
        axes.plot(result.positions, growth, color=BLUE, label="After removal")
        axes.set_ylim(min(growth.min(), 0) - 0.1, 1.08 * growth.max() + 1)
    with chart(folder / "hub-stress.png", xlabel="Radius at mid-length, mm", ylabel="Hoop stress, MPa") as axes:
        axes.plot(result.radii, result.hoop_stresses, color=BLUE, label="Mounted")
        axes.plot(result.radii, result.residual_hoop_stresses, color=ORANGE, label="After removal")


def headlines(result: PressFitResult) -> Iterator[tuple[str, str]]:
    """The main figures, each after its label."""
    yield "Mean pressure", figure(result.mean_pressure, "MPa")
    yield "Holding torque", figure(result.holding_torque / 1000, "N·m")
    yield "Force to press on, dry", figure(result.press_force / 1000, "kN")
    if result.drive_up is not None:
        yield "Drive-up", f"{result.drive_up:.2f} mm"
    if result.oil_pressure is not None:
        yield "Oil", f"{figure(result.oil_pressure, 'MPa')}, which parts {result.floating_share:.0%} of the joint"
    yield "First yield at an interference of", figure(result.first_yield_interference, "mm")
    yield (
        "Plastic zone at mid-length",
        f"out to Ø{result.plastic_diameter:.1f} mm" if result.plastic_diameter else "none",
    )
    yield (
        "Residual stress at the bore",
        f"{figure(round(result.residual_stress, 2), 'MPa')}, or {result.residual_stress_ratio:.3f} of yield",
    )
    yield (
        "Bore left larger by",
        f"{1000 * result.residual_bore_growth:z.1f} µm, with a barrel of {1000 * result.barrel:z.1f} µm",
    )
    yield "A second assembly", "yields again" if result.yields_again else "stays elastic"
