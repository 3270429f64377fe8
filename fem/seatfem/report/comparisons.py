"""The closed forms beside the finite elements."""

from collections.abc import Iterator

from seatfem.equilibrium.plane import Equilibrium
from seatfem.formulas import unit
from seatfem.life.roller import Life
from seatfem.report.result import Comparison, Element

_NEGLIGIBLE = 1e-12


def compare(
    solved: Equilibrium, peak: Element, travel: float, fit: unit.Fit, life: Life
) -> tuple[Comparison, ...]:
    """Hertz and the beam take the finite-element roller loads; the other formulas stand alone."""
    lame = unit.press_fit(solved.case)
    rigid = unit.rigid_rings(solved.case, lame.clearance)
    return (
        *_hertz(solved, peak),
        _row("rigid_ring_load", "Peak roller load", "Rigid rings", "N", float(rigid.loads.max()), peak.load),
        _row(
            "rigid_ring_travel", "Shaft travel", "Rigid rings", "mm", rigid.travel + _seat_gap(solved), travel
        ),
        _row("lame_pressure", "Fit pressure", "Lamé", "MPa", lame.seat_pressure, fit.seat_pressure),
        _row("lame_clearance", "Mounted clearance", "Lamé", "mm", lame.clearance, fit.clearance),
        *_beam(solved, lame),
        _row("basic_life", "L10 against L10r", "ISO 281", "Mrev", life.basic, life.reference),
    )


def _row(
    name: str, quantity: str, formula: str, unit: str, closed: float | None, finite: float | None
) -> Comparison:
    difference = None
    if closed is not None and finite is not None:
        if abs(finite) > _NEGLIGIBLE:
            difference = 100 * (closed - finite) / abs(finite)
        elif abs(closed) <= _NEGLIGIBLE:
            difference = 0.0
    return Comparison(name, quantity, formula, unit, closed, finite, difference)


def _seat_gap(solved: Equilibrium) -> float:
    """How far a loose ring drops before it meets the seat."""
    return max(-solved.case.seat.interference, 0.0) / 2 if solved.case.load.radial else 0.0


def _hertz(solved: Equilibrium, peak: Element) -> Iterator[Comparison]:
    sides = zip(
        ("inner", "outer"),
        unit.raceway_contacts(solved.case, peak.load),
        (peak.inner, peak.outer),
        strict=True,
    )
    for side, hertz, found in sides:
        pressure, width = (None, None) if found.method == "hertz" else (found.pressure, found.half_width)
        yield _row(f"hertz_{side}_pressure", f"Pressure, {side}", "Hertz", "MPa", hertz.pressure, pressure)
        yield _row(f"hertz_{side}_half_width", f"Half-width, {side}", "Hertz", "mm", hertz.half_width, width)


def _beam(solved: Equilibrium, lame: unit.Fit) -> Iterator[Comparison]:
    """Under the most loaded roller. The fit's own share, by Lamé, is added to the beam's."""
    case, roller = solved.case, solved.peak_roller
    middle = solved.seat_pressure.shape[1] // 2
    deflection, pressure = unit.beam_deflection(case, solved.loads, roller), None
    if deflection is not None:
        give = unit.seat_compliance(case) * case.seat_width
        deflection += give * lame.seat_pressure
        pressure = deflection / give
    found_deflection = float(solved.seat_travel[roller, middle])
    found_pressure = float(solved.seat_pressure[roller, middle])
    yield _row("beam_deflection", "Seat deflection", "Beam on a bed", "mm", deflection, found_deflection)
    yield _row("beam_pressure", "Seat pressure", "Beam on a bed", "MPa", pressure, found_pressure)
