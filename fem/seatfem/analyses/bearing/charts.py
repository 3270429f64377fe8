"""The charts of a bearing case."""

from pathlib import Path
from typing import Any

import numpy as np

from seatfem.analyses.bearing.result import Result
from seatfem.analyses.line_contact.analysis import LINE_CONTACT
from seatfem.arrays import signed_angles
from seatfem.report.plotting import BLUE, ORANGE, ROUND_THE_RING, chart
from seatfem.unit.fits import press_fit
from seatfem.unit.sharing import rigid_rings


def draw_charts(result: Result, folder: Path) -> None:
    """Write the charts that this result has data for."""
    for name, draw in (("roller-loads.png", _roller_loads), ("seat-pressure.png", _seat_pressure)):
        with chart(folder / name, **ROUND_THE_RING) as axes:
            draw(axes, result)
    if result.seat.unrolled:
        with chart(folder / "seat-map.png", grid=False, **ROUND_THE_RING, ylabel="Across the width, z, mm") as axes:
            _seat_map(axes, result)
    if friction := result.friction:
        with chart(folder / "friction.png", **ROUND_THE_RING, ylabel="Shear stress, MPa") as axes:
            limit = result.case.seat.friction * np.array(result.seat.pressures)
            axes.fill_between(result.seat.angles, -limit, limit, color="0.88", linewidth=0, label="Within friction")
            for zone, colour in (("stick", BLUE), ("slip", ORANGE)):
                shears = np.where(np.array(friction.zones) == zone, friction.shears, np.nan)
                axes.plot(result.seat.angles, shears, ".-", markersize=3, color=colour, label=zone.capitalize())
        with chart(folder / "slip.png", **ROUND_THE_RING, ylabel="Slip, µm") as axes:
            axes.plot(result.seat.angles, 1000 * np.array(friction.slips), color=BLUE, label="On first loading")
            axes.plot(
                result.seat.angles,
                1000 * np.array(friction.slip_amplitudes),
                color=ORANGE,
                label="Amplitude as rollers pass",
            )
    if result.line_contact:
        LINE_CONTACT.draw_charts(result.line_contact, folder)
    if along := result.along_roller:
        with chart(folder / "along-roller.png", xlabel="Along the roller, z, mm", ylabel="Pressure, MPa") as axes:
            axes.plot(along.positions, along.pressures, color=BLUE, label="On elastic half-spaces")
            axes.plot(along.positions, along.slice_pressures, "--", color=ORANGE, label="Slices of ISO 16281")
            axes.set_ylim(bottom=0)


def _roller_loads(axes: Any, result: Result) -> None:
    angles = signed_angles(np.array([element.angle for element in result.elements]))
    case, loads = result.case, [element.load for element in result.elements]
    label = "Finite elements" if result.mesh else "Rigid rings"
    axes.bar(angles, loads, width=min(20, 230 / len(angles)), color=BLUE, label=label)
    if result.mesh:
        clearance = press_fit(case).clearance if case.seat_is_even else result.clearance.operating
        rigid = case.bearing.element_loads(rigid_rings(case, clearance).element_forces[0])
        axes.plot(angles, rigid, "o", color=ORANGE, clip_on=False, label="Rigid rings")
    axes.set_ylabel(f"{case.bearing.element_name.capitalize()} load, N")
    axes.set_ylim(bottom=0)


def _seat_pressure(axes: Any, result: Result) -> None:
    seat = result.seat
    axes.fill_between(seat.angles, seat.pressures, color=BLUE, alpha=0.15, linewidth=0)
    axes.plot(seat.angles, seat.pressures, color=BLUE, label="Under load")
    axes.axhline(seat.fit_pressure, color=ORANGE, linestyle="--", label="Fit alone")
    axes.set_ylabel("Seat pressure, MPa")
    if seat.min_pressure >= 0:
        axes.set_ylim(bottom=0)


def _seat_map(axes: Any, result: Result) -> None:
    seat, half = result.seat, result.case.bearing.width / 2
    places, pressures = np.array(seat.positions), np.array(seat.unrolled).T
    top = max(seat.max_pressure, -seat.min_pressure, 1e-6)
    least, colours = (-top, "RdBu_r") if seat.min_pressure < 0 else (1e-9 * top, "YlOrRd")
    for start, end in result.case.seat_bands:
        band = (places > start - 1e-6) & (places < end + 1e-6)
        filled = axes.contourf(seat.angles, places[band], pressures[band], np.linspace(least, top, 21), cmap=colours)
    axes.figure.colorbar(
        filled, label="Seat pressure, MPa", format="{x:z.3g}", ticks=np.linspace(round(least, 6), top, 5)[1:]
    )
    axes.set(xlim=(-180, 180), ylim=(-half, half))
