"""Read a result off a solved case."""

import numpy as np

from seatfem.equilibrium.plane import Equilibrium, mounted_fit
from seatfem.fields.measures import coating_strain, patch_contact, shaft_travel
from seatfem.formulas.unit import Fit, element_angles, raceway_contacts
from seatfem.life.roller import fatigue_life, rate
from seatfem.report import cautions
from seatfem.report.checks import run_checks
from seatfem.report.comparisons import compare
from seatfem.report.result import (
    Clearance,
    CoatingResult,
    Contact,
    Displacement,
    Element,
    MeshResult,
    Result,
    SeatResult,
)

_LEAST_CONTACT_NODES = 7


def assemble_result(solved: Equilibrium) -> Result:
    """Raises SolveError if the solution fails its checks of balance or penetration."""
    case = solved.case
    checks = run_checks(solved)
    fit, elements = mounted_fit(case, solved.model), _elements(solved)
    seat, strain, travel = _seat(solved, fit), coating_strain(solved), shaft_travel(solved)
    life, peak = fatigue_life(case, solved.loads), elements[solved.peak_roller]
    return Result(
        case=case,
        elements=elements,
        max_load=peak.load,
        displacement=Displacement(travel),
        clearance=Clearance(fit.clearance, fit.clearance),
        seat=seat,
        coating=None if strain is None else CoatingResult(strain),
        ratings=rate(case.bearing),
        life=life,
        comparisons=compare(solved, peak, travel, fit, life),
        checks=checks,
        mesh=MeshResult(solved.model.unknowns, len(solved.state.forces)),
        warnings=tuple(cautions.warnings(case, peak, seat, strain, fit.clearance, checks)),
        notes=tuple(cautions.notes(case, peak)),
        _solved=solved,
    )


def _elements(solved: Equilibrium) -> tuple[Element, ...]:
    def contact(roller: int, side: int) -> Contact:
        forces, load = solved.patch_forces[roller, side], float(solved.loads[roller])
        if not load:
            return Contact(0.0, 0.0, "unloaded")
        if np.count_nonzero(forces) < _LEAST_CONTACT_NODES:
            hertz = raceway_contacts(solved.case, load)[side]
            return Contact(hertz.pressure, hertz.half_width, "hertz")
        found = patch_contact(forces, solved.model.patch_offsets, solved.case.bearing.roller_length)
        return Contact(found.pressure, found.half_width, "finite-element")

    return tuple(
        Element(float(angle), float(solved.loads[roller]), contact(roller, 0), contact(roller, 1))
        for roller, angle in enumerate(element_angles(solved.case))
    )


def _seat(solved: Equilibrium, fit: Fit) -> SeatResult:
    model, pressure = solved.model, solved.seat_pressure.ravel()
    angles = (
        (element_angles(solved.case)[:, None] + np.degrees(model.seat_angles) + 180) % 360 - 180
    ).ravel()
    order = np.argsort(angles)
    return SeatResult(
        max_pressure=float(pressure.max()),
        min_pressure=float(pressure.min()),
        fit_pressure=fit.seat_pressure,
        closed_fraction=float(np.average(solved.seat_closed.mean(axis=0), weights=model.seat_areas)),
        angles=tuple(angles[order].tolist()),
        pressures=tuple(pressure[order].tolist()),
    )
