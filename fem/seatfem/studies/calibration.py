"""A layer's stiffness from a plate test or from clearances, with its 95 % interval."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Literal

import numpy as np
from scipy.special import stdtrit

from seatfem.analyses.bearing.case import Case
from seatfem.arrays import Floats
from seatfem.case import units
from seatfem.case.mounting import Seat
from seatfem.errors import InputError
from seatfem.formulas.mironenko.contact import PLATE, plate_bed_stiffness_corrected
from seatfem.tables.headers import Column
from seatfem.tables.reader import UserTable, read_table
from seatfem.unit.fits import press_fit

_THICKNESS = Column("thickness", ("h", "layer thickness", "толщина", "толщина покрытия"), units.LENGTH, False, True)
_PLATE_COLUMNS = (
    Column("load", ("force", "P", "нагрузка", "сила"), units.FORCE),
    Column("deflection", ("u", "прогиб", "деформация"), units.LENGTH),
    _THICKNESS,
)
_CLEARANCE_COLUMNS = (
    Column("interference", ("N", "натяг"), units.LENGTH),
    Column("clearance", ("radial clearance", "e", "зазор", "радиальный зазор"), units.LENGTH),
    _THICKNESS,
)
_SCATTER = "The intervals hold the scatter of the readings only, and not an error that they share."


@dataclass(frozen=True)
class Estimate:
    """A value with its 95 % interval. None stands for a value or a bound that the readings do not give."""

    value: float | None
    low: float | None
    high: float | None


@dataclass(frozen=True)
class LayerFit:
    """The bed stiffness in N/mm³ at one thickness in mm, from so many readings."""

    thickness: float | None
    readings: int
    bed_stiffness: Estimate


@dataclass(frozen=True)
class Calibration:
    """The layers, and the confined modulus k·h in MPa that fits them all, if the thicknesses are known."""

    test: Literal["plate", "clearance"]
    layers: tuple[LayerFit, ...]
    confined_modulus: Estimate | None
    notes: tuple[str, ...]


def calibrate(table: str | PathLike[str], case: Case | None = None, plate: Sequence[float] = PLATE) -> Calibration:
    """Fit a table of `load` and `deflection`, or of `interference` and `clearance`; `thickness` is optional.

    The plate is steel, of length, width and thickness `plate` in mm. Clearances need the `case` of the
    bearing and the housing in which they were measured.
    """
    readings = read_table(Path(table), _PLATE_COLUMNS, _CLEARANCE_COLUMNS)
    readings.require_no_lost_column("Give each reading a row of its own.")
    for row in readings.rows:
        for name, value in row.values.items():
            if name != "clearance" and not (value > 0 or (name != "thickness" and value == 0)):
                raise readings.refuse(row, f"{name} = {value:g} must be above 0")
            if name != "load" and abs(value) > (5 if name == "thickness" else 1):
                hint = "" if isinstance(value, units.WithUnit) else f'; for micrometres head the column "{name} (um)"'
                raise readings.refuse(row, f"{name} = {value:g} mm is too large{hint}")
        if "thickness" in readings.columns and "thickness" not in row.values:
            raise readings.refuse(row, "thickness is empty")
    if "load" in readings.columns:
        return _from_plate(readings, plate)
    if case is None:
        raise InputError(f"{table}: clearances need the case of the bearing and its housing; give --case CASE.toml")
    return _from_clearances(readings, case)


def _geometric_mean(values: Floats) -> Estimate:
    logs = np.log(values)
    if len(values) < 2:
        return Estimate(float(values[0]), None, None)
    margin = stdtrit(len(values) - 1, 0.975) * logs.std(ddof=1) / math.sqrt(len(values))
    return Estimate(*np.exp(logs.mean() + np.array([0, -margin, margin])).tolist())


def _from_plate(table: UserTable, plate: Sequence[float]) -> Calibration:
    if len(plate) != 3 or not all(0 < size < math.inf for size in plate) or plate[0] < 4 * plate[2]:
        raise InputError(
            "the plate needs a length, a width and a thickness above 0, and the length four thicknesses or more"
        )
    rows = [row for row in table.rows if row.values["load"] or row.values["deflection"]]
    for row in rows:
        if not (row.values["load"] and row.values["deflection"]):
            raise table.refuse(row, "load and deflection must both be above 0")
    if not rows:
        raise InputError(f"{table.path}: has no row with a load")
    loads, deflections, layers = (
        np.array([row.values.get(name, 0.0) for row in rows]) for name in ("load", "deflection", "thickness")
    )
    beds = plate_bed_stiffness_corrected(loads, deflections, (plate[0], plate[1], plate[2]))
    fits = [
        LayerFit(float(h) or None, int(np.sum(layers == h)), _geometric_mean(beds[layers == h]))
        for h in np.unique(layers)
    ]
    notes = [
        f"The plate is {plate[0]:g} × {plate[1]:g} × {plate[2]:g} mm of steel, lying free on a rigid base. Whatever "
        "else gave under the load is counted as the layer's, so the layer may be stiffer.",
        _SCATTER,
    ]
    if layers.all() and (strain := float(np.max(deflections / layers))) > 0.05:
        notes.append(f"The deflection reaches {strain:.0%} of the layer's thickness, which no linear solid does.")
    return Calibration(
        "plate", tuple(fits), _geometric_mean(beds * layers) if layers.all() else None, (*notes, *table.notes)
    )


def _from_clearances(table: UserTable, case: Case) -> Calibration:
    """Least squares on e = e0 − loss · N / (1 + h / (M g)), where g is the metal's give; e0 is free.

    The interval holds every M whose best fit passes the F test, so it may be open on the stiff side.
    """
    interferences, clearances = (
        np.array([row.values[name] for row in table.rows]) for name in ("interference", "clearance")
    )
    if len(table.rows) < 3 or np.ptp(interferences) == 0:
        raise InputError(f"{table.path}: needs at least three rows, with two or more interferences")
    usual = case.coating.thickness if case.coating else None
    layers = np.array([row.values.get("thickness", usual or 1.0) for row in table.rows])
    loose, tight = (
        press_fit(case.model_copy(update={"coating": None, "temperature": None, "seat": Seat(interference=n)}))
        for n in (0.0, 0.01)
    )
    bare_loss = (loose.clearance - tight.clearance) / 0.01
    softness = np.geomspace(1e-5, 1e5, 8001)  # the mean layer's give over the metal's
    shapes = (bare_loss * interferences / (1 + share * layers / layers.mean()) for share in softness)
    errors = np.array([np.var(clearances + shape) for shape in shapes])
    spare = len(layers) - 2
    passing = np.flatnonzero(errors <= errors.min() * (1 + stdtrit(spare, 0.975) ** 2 / spare))
    if errors.argmin() == len(softness) - 1:
        raise InputError(f"{table.path}: the clearance does not fall as the interference rises, so no layer fits")

    def estimate(scale: float) -> Estimate:
        ends = (int(errors.argmin()), min(passing[-1] + 1, len(softness) - 1), max(passing[0] - 1, 0))
        return Estimate(
            *(float(scale / (softness[i] * tight.seat_compliance)) if 0 < i < len(softness) - 1 else None for i in ends)
        )

    notes = [
        f"The clearance falls by {-np.polyfit(interferences, clearances, 1)[0]:.2f} µm per µm of interference; "
        f"a bare seat in this housing would give {bare_loss:.2f}.",
        _SCATTER,
    ]
    if passing[0] == 0:
        notes.append("The readings do not tell the layer from bare metal, so there is no upper bound.")
    mean = float(layers.mean()) if usual or "thickness" in table.columns else None
    fit = LayerFit(mean, len(layers), estimate(1.0))
    return Calibration("clearance", (fit,), estimate(mean) if mean else None, (*notes, *table.notes))
