"""The plane model's solution."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from seatfem.arrays import Floats, signed_angles
from seatfem.bearings.loads import UNLOADED, Contact, Element, Passage
from seatfem.models import comparisons
from seatfem.models.checks import balance_check
from seatfem.models.fit_limits import fit_limits
from seatfem.models.plane.checks import run_checks
from seatfem.models.plane.compliance import build_plane
from seatfem.models.plane.equilibrium import Equilibrium, turn_cage, unloaded_fit
from seatfem.models.plane.friction import load_with_friction
from seatfem.models.plane.friction_result import friction_result
from seatfem.models.plane.measures import coating_strain, shaft_travel
from seatfem.models.plane.refine import solve_plane
from seatfem.models.plane.rollers import roller_bearing
from seatfem.models.plane.specification import specify_plane
from seatfem.models.solution import Clearance, CoatingResult, Displacement, MeshResult, SeatResult, Solution, Worst
from seatfem.numerics.patch import patch_contact
from seatfem.numerics.threads import one_thread
from seatfem.report.comparison import Comparison, compare
from seatfem.unit import heat
from seatfem.unit.case import UnitCase
from seatfem.unit.elements import CAGE_POSITIONS, cage_positions, element_angles
from seatfem.unit.fits import Fit
from seatfem.unit.shapes import is_symmetric

_LEAST_CONTACT_NODES = 7


@one_thread()
def solve_plane_model(case: UnitCase) -> Solution:
    """Raises SolveError if the solution fails its checks of balance or penetration."""
    solved = solve_plane(case)
    friction = None
    if case.seat.interface == "friction":
        rubbing = load_with_friction(solved)
        solved = rubbing.solved
        friction, turning, shares = friction_result(rubbing, _seat_angles(solved).argsort())
    else:
        turning, shares = _turning(solved)
    for each in turning:
        balance_check(each.force_imbalance)
    fit_of = partial(_unloaded_fit, solved=solved)
    checks = run_checks(solved)
    warm = fit_of(case)
    mounted = fit_of(heat.cold(case)) if case.temperature else warm
    elements = _elements(solved)
    strain = coating_strain(solved)
    travel = shaft_travel(solved)
    peak = elements[solved.peak_roller]
    under_peak = (solved.peak_roller, solved.seat_pressure.shape[1] // 2)
    bore_travel = float(solved.seat_travel[under_peak])
    bore_pressure = float(solved.seat_pressure[under_peak])
    file_notes, file_warnings = case.housing.remarks(case.seat_sizes) if case.housing else ((), ())
    return Solution(
        elements=elements,
        displacement=Displacement(travel),
        clearance=Clearance(mounted.clearance, warm.clearance, warm.clearance - warm.out_of_round),
        fits=fit_limits(case, mounted, fit_of, case.temperature is not None),
        seat=_seat(solved, warm),
        coating=None if strain is None else CoatingResult(strain),
        instant=_passage(case, [solved.loads], np.ones(1)),
        passage=_passage(case, [each.loads for each in turning], shares),
        worst=Worst(
            max(float(each.loads.max()) for each in (solved, *turning)),
            max(float(each.seat_pressure.max()) for each in (solved, *turning)),
            max(travel, *map(shaft_travel, turning)),
        ),
        friction=friction,
        checks=checks,
        comparisons=(
            *_hertz_rows(case, peak),
            *comparisons.ring_rows(case, peak, travel, mounted, warm),
            *comparisons.beam_rows(case, solved.loads, solved.peak_roller, bore_travel, bore_pressure),
        ),
        mesh=MeshResult(solved.model.unknowns, len(solved.state.forces)),
        notes=(*file_notes, *comparisons.assumptions(case), *_notes(case, peak)),
        warnings=file_warnings,
        state=solved,
        fit_of=fit_of,
    )


def _unloaded_fit(case: UnitCase, solved: Equilibrium) -> Fit:
    """Of a case that differs from the solved one in its gaps or temperatures."""
    model = solved.model
    if not case.has_layers_as_stiff_as(solved.case):
        model = build_plane(specify_plane(case, model.specification.resolution))
    return unloaded_fit(case, model)


def _turning(solved: Equilibrium) -> tuple[list[Equilibrium], Floats]:
    """The state at each cage position, and its share of the time."""
    case, states = solved.case, [solved]
    cages, shares = cage_positions(solved.model.count, CAGE_POSITIONS[case.mesh.density], is_symmetric(case))
    for cage in cages.tolist():
        states.append(turn_cage(states[-1], cage))
    return states[1:], shares


def _passage(case: UnitCase, rows: list[Floats], shares: Floats) -> Passage:
    loads, count = np.concatenate(rows), case.bearing.elements
    return Passage(loads, np.repeat(shares / count, count), roller_bearing(case).untilted_slices(loads))


def _notes(case: UnitCase, peak: Element) -> tuple[str, ...]:
    if not peak.load:
        return ()
    seat: tuple[str, ...] = (
        "The seat's pressure is the mean over its width; the axisymmetric model shows its peak under the rollers.",
    )
    seat = seat[: case.seat_width > roller_bearing(case).roller_length]
    if roller_bearing(case).roller_profile == "none":
        return ("Contact pressures are for a load spread evenly along the roller, without edge peaks.", *seat)
    slices = roller_bearing(case).untilted_slices(np.array([peak.load]))
    pressure = max(peak.inner.pressure, peak.outer.pressure) * math.sqrt(slices.max() / slices.mean())
    return (
        "Contact pressures are for a load spread evenly along the roller. Its profile raises the peak "
        f"to about {pressure:.0f} MPa at mid-length (ISO 16281 slices).",
        *seat,
    )


def _elements(solved: Equilibrium) -> tuple[Element, ...]:
    def contact(roller: int, side: int) -> Contact:
        forces, load = solved.patch_forces[roller, side], float(solved.loads[roller])
        if not load:
            return UNLOADED
        if np.count_nonzero(forces) < _LEAST_CONTACT_NODES:
            hertz = roller_bearing(solved.case).line_contacts(load)[side]
            return Contact(float(hertz.pressure), float(hertz.half_width), "hertz")
        found = patch_contact(forces, solved.model.patch_offsets, roller_bearing(solved.case).roller_length)
        return Contact(*found, "finite-element")

    return tuple(
        Element(float(angle), float(solved.loads[roller]), contact(roller, 0), contact(roller, 1))
        for roller, angle in enumerate(element_angles(solved.case))
    )


def _hertz_rows(case: UnitCase, peak: Element) -> Iterator[Comparison]:
    """At the finite-element load of the most loaded roller."""
    sides = zip(
        ("inner", "outer"), roller_bearing(case).line_contacts(peak.load), (peak.inner, peak.outer), strict=True
    )
    for side, hertz, found in sides:
        pressure, width = (None, None) if found.method == "hertz" else (found.pressure, found.half_width)
        yield compare(f"hertz_{side}_pressure", f"Pressure, {side}", "Hertz", "MPa", float(hertz.pressure), pressure)
        yield compare(f"hertz_{side}_half_width", f"Half-width, {side}", "Hertz", "mm", float(hertz.half_width), width)


def _seat_angles(solved: Equilibrium) -> Floats:
    """Of the seat's nodes, from −180° to 180° about the load line."""
    return signed_angles(solved.seat.angles - solved.case.load.direction)


def _seat(solved: Equilibrium, fit: Fit) -> SeatResult:
    pressure, angles = solved.seat_pressure.ravel(), _seat_angles(solved)
    order, coated = np.argsort(angles), solved.seat.shares * np.tile(solved.model.seat_areas, solved.model.count)
    return SeatResult(
        max_pressure=float(pressure.max()),
        min_pressure=float(pressure[coated > 0].min()),
        fit_pressure=fit.seat_pressure,
        closed_fraction=float(np.average(solved.seat_closed.ravel(), weights=coated)),
        angles=tuple(angles[order].tolist()),
        pressures=tuple(pressure[order].tolist()),
    )
