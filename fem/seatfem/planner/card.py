"""Write a plan's folder: plan.json, the process card, a table, and each seat's case."""

import json
import math
from collections.abc import Callable, Mapping
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from seatfem.case.writer import case_text
from seatfem.errors import InputError, SeatfemError
from seatfem.files import publishing, require_writable, stamped, write_json
from seatfem.planner import wording
from seatfem.planner.account import table_sentences
from seatfem.planner.plan import Plan, plan_seats
from seatfem.planner.processes import PROCESSES
from seatfem.planner.seat_plan import SeatPlan
from seatfem.planner.seats import find_process
from seatfem.planner.settings import load_settings
from seatfem.planner.table import read_seats
from seatfem.report.page import render
from seatfem.tables.writer import write_table

_MOST_READINGS = 200
_SHOWN = (
    "name",
    "bearing",
    "verdict",
    "wear",
    "material",
    "thickness",
    "interference",
    "gauge_diameter",
    "press_in_force",
)


def plan_repair(
    table: str | PathLike[str],
    folder: str | PathLike[str] | None = None,
    *,
    settings: Mapping[str, Any] | str | PathLike[str] | None = None,
    material: str | None = None,
    language: wording.Language = "en",
    progress: Callable[[int, int], None] | None = None,
) -> Plan:
    """Judge each seat of a table of measured bores, and design the repair of those that need one.

    Args:
        table: A CSV file or a workbook with each seat's bearing and its measured diameters in mm.
            docs/repair.md lists the columns.
        folder: If given, the output folder for plan.json, plan.csv, the process card card.html, and each seat's case.
        settings: What the table leaves out, and the prices: a TOML file, or a mapping that mirrors one.
        material: The coating of the seats for which the table names none. It replaces that of the settings.
        language: The language of the process card, "en" or "ru".
        progress: A function that is told the number of planned seats and the number of all seats.

    Returns:
        A `Plan`, with each of its `seats` and their `cost`. A seat has its `verdict`, and for a repair the layer's
        `thickness` and the `interference` in mm. Lives are in millions of revolutions.

    Raises:
        InputError: The table, the settings, the material, the language or the folder is refused.
        SolveError: A seat's solve did not converge, or a file cannot be written.

    Example:
        The seat of a 6209, which is 85 mm across, has worn by 0.1 mm.

        >>> import pathlib, seatfem
        >>> rows = ["seat,bearing,angle,diameter,radial_load", "front,6209,0,85.1,4000", ",,60,85.1,", ",,120,85.1,"]
        >>> table = pathlib.Path("seats.csv")
        >>> _ = table.write_text("\\n".join(rows))
        >>> [seat.verdict for seat in seatfem.plan_repair(table).seats]
        ['repairable']
    """
    if language not in ("en", "ru"):
        raise InputError(f'language = "{language}" must be "en" or "ru"')
    chosen = load_settings(settings, **({"material": material} if material else {}))
    find_process(chosen.material)
    seats, account = read_seats(Path(table), chosen)
    if folder is not None:
        require_writable(Path(folder))
    try:
        plan = plan_seats(seats, chosen, account, progress)
    except SeatfemError as error:
        raise type(error)(f"{table}: {error}") from None
    if folder is not None:
        save_plan(plan, Path(folder), language)
    return plan


def save_plan(plan: Plan, folder: Path, language: wording.Language) -> None:
    """The cases are seat-1.toml and so on, in the plan's order."""
    with publishing(folder, partial(_earlier_cases, folder)) as scratch:
        write_json(scratch / "plan.json", stamped(plan))
        (scratch / "card.html").write_text(render_card(plan, language), encoding="utf-8")
        rows = [[*(getattr(seat, key) for key in _SHOWN), *vars(seat.life).values()] for seat in plan.seats]
        write_table(scratch / "plan.csv", [*_SHOWN, "life.worn", "life.repaired", "life.new"], rows, marked=True)
        for number, seat in enumerate(plan.seats, 1):
            (scratch / f"seat-{number}.toml").write_text(case_text(seat.case), encoding="utf-8")


def _earlier_cases(folder: Path) -> list[str]:
    try:
        count = len(json.loads((folder / "plan.json").read_bytes())["seats"])
    except (OSError, ValueError, KeyError, TypeError):
        return []
    return [f"seat-{number}.toml" for number in range(1, count + 1)]


def render_card(plan: Plan, language: wording.Language) -> str:
    """One HTML page that prints on A4."""

    def figure(value: float | None, digits: int | None = None) -> str:
        if value is None:
            return "–"
        own = max(0, 2 - math.floor(math.log10(abs(value)))) if value else 0
        return wording.number(value, own if digits is None else digits, language)

    return render(
        "planner/data/card.html",
        plan=plan,
        language=language,
        processes=PROCESSES,
        figure=figure,
        say=lambda key, **values: wording.say(key, language, **values),
        translated=lambda name: wording.translated(name, language),
        microns=wording.microns,
        sketch=_sketch,
        most_readings=_MOST_READINGS,
        table_sentences=list(table_sentences(plan.table, language)),
    )


def _sketch(seat: SeatPlan) -> dict[str, Any]:
    """The fitted bore and the readings round a ring of radius 60, with the wear magnified; the load points down."""
    scale = 28 / max(
        abs(diameter - seat.nominal_diameter) for _, diameter in (*seat.readings, (0, seat.nominal_diameter + 0.2))
    )

    def place(angle: float, diameter: float) -> tuple[float, float]:
        radius = 60 + scale * (diameter - seat.nominal_diameter)
        return round(radius * math.sin(math.radians(angle)), 1), round(radius * math.cos(math.radians(angle)), 1)

    shape = seat.shape
    oval = (
        place(at, shape.mean + shape.ovality / 2 * math.cos(math.radians(2 * (at - shape.angle))))
        for at in range(0, 360, 5)
    )
    return {
        "oval": " ".join(f"{x},{y}" for x, y in oval),
        "dots": [
            place(angle + turn, diameter) for angle, diameter in seat.readings[:_MOST_READINGS] for turn in (0, 180)
        ],
    }
