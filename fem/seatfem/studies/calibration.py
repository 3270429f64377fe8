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

_THICKNESS = Column(
    "thickness", ("h", "layer thickness", "толщина", "толщина покрытия"), units.LENGTH, required=False, carried=True
)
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
# The quantile of Student's t that bounds a two-sided interval of 95 %.
_QUANTILE = 0.975
# In mm: a larger thickness, or a larger one of the other lengths, is most likely in micrometres.
_MOST_THICKNESS = 5
_MOST_READING = 1
# A plate shorter than this many thicknesses does not bend as a beam, and no polymer is linear beyond this strain.
_LEAST_SLENDERNESS = 4
_MOST_STRAIN = 0.05
# In mm: the bare fit is linear, so its slope is found at any one interference.
_TRIAL_INTERFERENCE = 0.01
# The ratios that are tried, in steps of 0.3 %, of the mean layer's compliance to the metal's. The ends stand for a
# rigid layer and for one without stiffness.
_COMPLIANCE_RATIOS = np.geomspace(1e-5, 1e5, 8001)


@dataclass(frozen=True)
class Estimate:
    """A value with its 95 % interval. None stands for a value or a bound that the readings do not give.

    Attributes:
        value: The best estimate.
        low: The lower bound.
        high: The upper bound.
    """

    value: float | None
    low: float | None
    high: float | None


@dataclass(frozen=True, kw_only=True)
class LayerFit:
    """The stiffness of the layers of one thickness.

    Attributes:
        thickness: In mm; None if it is not known.
        readings: The number of readings.
        bed_stiffness: The pressure per unit of deflection, in N/mm³.
    """

    thickness: float | None
    readings: int
    bed_stiffness: Estimate


@dataclass(frozen=True, kw_only=True)
class Calibration:
    """The result of `calibrate`.

    Attributes:
        test: The kind of test that the table holds.
        layers: A fit for each thickness of a plate test, or one for the mean thickness of a clearance test.
        confined_modulus: The modulus M = k h in MPa that fits all layers; None if the thicknesses are not known.
        notes: Sentences to bear in mind when using these figures.
    """

    test: Literal["plate", "clearance"]
    layers: tuple[LayerFit, ...]
    confined_modulus: Estimate | None
    notes: tuple[str, ...]


def calibrate(table: str | PathLike[str], case: Case | None = None, plate: Sequence[float] = PLATE) -> Calibration:
    """Find a layer's stiffness, with its 95 % interval, from a plate test or from a bearing's mounted clearances.

    Args:
        table: A CSV file or a workbook. A plate test has the columns `load` in N and `deflection` in mm. A clearance
            test has `interference` and `clearance`, both diametral and in mm. Either may have the layer's
            `thickness` in mm, and a heading may name another unit.
        case: For clearances, the case of the bearing and of the housing in which they were measured.
        plate: The length, width and thickness of the steel plate, in mm. The default is Mironenko's plate.

    Returns:
        A `Calibration`, with the bed stiffness of its `layers` in N/mm³ and their `confined_modulus` in MPa.

    Raises:
        InputError: The table or the plate is refused, clearances come without a case, or no layer fits them.

    Example:
        >>> import seatfem
        >>> found = seatfem.calibrate("cases/plate-test.csv")
        >>> modulus = found.confined_modulus
        >>> found.test, modulus.low < modulus.value < modulus.high
        ('plate', True)
    """
    readings = read_table(Path(table), _PLATE_COLUMNS, _CLEARANCE_COLUMNS)
    _check_readings(readings)
    if "load" in readings.columns:
        return _from_plate(readings, plate)
    if case is None:
        raise InputError(f"{table}: clearances need the case of the bearing and its housing; give --case CASE.toml")
    return _from_clearances(readings, case)


def _check_readings(readings: UserTable) -> None:
    readings.require_no_lost_column("Give each reading a row of its own.")
    for row in readings.rows:
        for name, value in row.values.items():
            if name != "clearance" and not (value > 0 or (name != "thickness" and value == 0)):
                raise readings.refuse(row, f"{name} = {value:g} must be above 0")
            if name != "load" and abs(value) > (_MOST_THICKNESS if name == "thickness" else _MOST_READING):
                hint = "" if isinstance(value, units.WithUnit) else f'; for micrometres head the column "{name} (um)"'
                raise readings.refuse(row, f"{name} = {value:g} mm is too large{hint}")
        if "thickness" in readings.columns and "thickness" not in row.values:
            raise readings.refuse(row, "thickness is empty")


def _geometric_mean(values: Floats) -> Estimate:
    """The interval is Student's, on the logarithms."""
    if len(values) < 2:
        return Estimate(value=float(values[0]), low=None, high=None)
    logs = np.log(values)
    mean = logs.mean()
    margin = stdtrit(len(values) - 1, _QUANTILE) * logs.std(ddof=1) / math.sqrt(len(values))
    return Estimate(value=math.exp(mean), low=math.exp(mean - margin), high=math.exp(mean + margin))


def _plate_sizes(plate: Sequence[float]) -> tuple[float, float, float]:
    if len(plate) == 3 and all(0 < size < math.inf for size in plate):
        length, width, thickness = plate
        if length >= _LEAST_SLENDERNESS * thickness:
            return length, width, thickness
    raise InputError(
        "the plate needs a length, a width and a thickness above 0, and the length four thicknesses or more"
    )


def _from_plate(table: UserTable, plate: Sequence[float]) -> Calibration:
    """Each reading gives a bed stiffness, with the plate as a beam on a Winkler bed."""
    sizes = _plate_sizes(plate)
    rows = [row for row in table.rows if row.values["load"] or row.values["deflection"]]
    for row in rows:
        if not (row.values["load"] and row.values["deflection"]):
            raise table.refuse(row, "load and deflection must both be above 0")
    if not rows:
        raise InputError(f"{table.path}: has no row with a load")
    loads = np.array([row.values["load"] for row in rows])
    deflections = np.array([row.values["deflection"] for row in rows])
    thicknesses = np.array([row.values.get("thickness", 0.0) for row in rows])
    beds = plate_bed_stiffness_corrected(loads, deflections, sizes)

    fits = []
    for thickness in np.unique(thicknesses).tolist():
        own = beds[thicknesses == thickness]
        fits.append(LayerFit(thickness=thickness or None, readings=len(own), bed_stiffness=_geometric_mean(own)))
    notes = [
        f"The plate is {' × '.join(f'{size:g}' for size in sizes)} mm of steel, lying free on a rigid base. Whatever "
        "else deflected under the load is counted as the layer's, so the layer may be stiffer.",
        _SCATTER,
    ]
    modulus = None
    if thicknesses.all():
        modulus = _geometric_mean(beds * thicknesses)
        strain = float(np.max(deflections / thicknesses))
        if strain > _MOST_STRAIN:
            notes.append(f"The deflection reaches {strain:.0%} of the layer's thickness, which no linear solid does.")
    return Calibration(test="plate", layers=tuple(fits), confined_modulus=modulus, notes=(*notes, *table.notes))


def _bare_fit(case: Case) -> tuple[float, float]:
    """The bare seat's loss of clearance per unit of interference, and the compliance of its metal in mm/MPa."""
    bare = case.model_copy(update={"coating": None, "temperature": None})
    loose = press_fit(bare.model_copy(update={"seat": Seat(interference=0.0)}))
    tight = press_fit(bare.model_copy(update={"seat": Seat(interference=_TRIAL_INTERFERENCE)}))
    return (loose.clearance - tight.clearance) / _TRIAL_INTERFERENCE, tight.seat_compliance


def _from_clearances(table: UserTable, case: Case) -> Calibration:
    """Least squares on e = e0 − λ N / (1 + h / (M c)), for the modulus M and the unmounted clearance e0.

    λ is the bare seat's loss of clearance per unit of the interference N, and c is the metal's compliance. The interval
    holds every M whose best fit passes the F test, so it may be open on the stiff side.
    """
    interferences = np.array([row.values["interference"] for row in table.rows])
    clearances = np.array([row.values["clearance"] for row in table.rows])
    if len(table.rows) < 3 or np.ptp(interferences) == 0:
        raise InputError(f"{table.path}: needs at least three rows, with two or more interferences")
    usual = case.coating.thickness if case.coating else None
    thicknesses = np.array([row.values.get("thickness", usual or 1.0) for row in table.rows])
    mean_thickness = float(thicknesses.mean())
    bare_loss, metal_compliance = _bare_fit(case)

    # The best e0 is the mean of e + loss, so the mean squared error is the variance of that sum.
    losses = (bare_loss * interferences / (1 + ratio * thicknesses / mean_thickness) for ratio in _COMPLIANCE_RATIOS)
    errors = np.array([np.var(clearances + loss) for loss in losses])
    best = int(errors.argmin())
    last = len(errors) - 1
    if best == last:
        raise InputError(f"{table.path}: the clearance does not fall as the interference rises, so no layer fits")
    freedoms = len(thicknesses) - 2
    passing = np.flatnonzero(errors <= errors[best] * (1 + stdtrit(freedoms, _QUANTILE) ** 2 / freedoms))

    def estimate(scale: float) -> Estimate:
        """The mean layer's bed stiffness times `scale`. The bounds are the nearest ratios that fail the test."""

        def at(place: int) -> float | None:
            return float(scale / (_COMPLIANCE_RATIOS[place] * metal_compliance)) if 0 < place < last else None

        return Estimate(value=at(best), low=at(passing[-1] + 1), high=at(passing[0] - 1))

    slope, _ = np.polyfit(interferences, clearances, 1)
    notes = [
        f"The clearance falls by {-slope:.2f} µm per µm of interference; "
        f"a bare seat in this housing would give {bare_loss:.2f}.",
        _SCATTER,
    ]
    if passing[0] == 0:
        notes.append("The readings do not tell the layer from bare metal, so there is no upper bound.")
    known = mean_thickness if usual or "thickness" in table.columns else None
    return Calibration(
        test="clearance",
        layers=(LayerFit(thickness=known, readings=len(thicknesses), bed_stiffness=estimate(1.0)),),
        confined_modulus=estimate(known) if known else None,
        notes=(*notes, *table.notes),
    )
