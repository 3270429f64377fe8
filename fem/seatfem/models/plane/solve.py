"""The plane model's solution."""

import math
from functools import partial

import numpy as np

from seatfem.arrays import Floats, signed_angles
from seatfem.models import comparisons
from seatfem.models.checks import balance_check
from seatfem.models.fit_limits import fit_limits
from seatfem.models.plane.checks import run_checks
from seatfem.models.plane.equilibrium import Equilibrium, turn_cage, unloaded_fit
from seatfem.models.plane.friction import load_with_friction
from seatfem.models.plane.friction_result import friction_result
from seatfem.models.plane.measures import coating_strain, shaft_travel
from seatfem.models.plane.refine import solve_plane
from seatfem.models.plane.specification import DENSITIES
from seatfem.models.solution import (
    UNLOADED,
    Clearance,
    CoatingResult,
    Contact,
    Displacement,
    Element,
    MeshResult,
    Passage,
    SeatResult,
    Solution,
    Worst,
)
from seatfem.numerics.patch import patch_contact
from seatfem.supports.sections.user_section import section_remarks
from seatfem.unit import heat
from seatfem.unit.case import Case
from seatfem.unit.elements import cage_positions, element_angles, roller_contacts, roller_slices
from seatfem.unit.fits import Fit
from seatfem.unit.shapes import is_symmetric

_LEAST_CONTACT_NODES = 7


def solve_plane_model(case: Case) -> Solution:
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
    fit_of = partial(unloaded_fit, model=solved.model)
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
    file_notes, file_warnings = section_remarks(case)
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
            *comparisons.hertz_rows(case, peak),
            *comparisons.ring_rows(case, peak, travel, mounted, warm),
            *comparisons.beam_rows(case, solved.loads, solved.peak_roller, bore_travel, bore_pressure),
        ),
        mesh=MeshResult(solved.model.unknowns, len(solved.state.forces)),
        notes=(*file_notes, *comparisons.assumptions(case), *_notes(case, peak)),
        warnings=file_warnings,
        state=solved,
        fit_of=fit_of,
    )


def _turning(solved: Equilibrium) -> tuple[list[Equilibrium], Floats]:
    """The state at each cage position, and its share of the time."""
    case, states = solved.case, [solved]
    cages, shares = cage_positions(solved.model.count, DENSITIES[case.mesh.density].cage_positions, is_symmetric(case))
    for cage in cages.tolist():
        states.append(turn_cage(states[-1], cage))
    return states[1:], shares


def _passage(case: Case, rows: list[Floats], shares: Floats) -> Passage:
    loads, count = np.concatenate(rows), case.bearing.elements
    return Passage(loads, np.repeat(shares / count, count), roller_slices(case.bearing, loads))


def _notes(case: Case, peak: Element) -> tuple[str, ...]:
    if not peak.load:
        return ()
    seat: tuple[str, ...] = (
        "The seat's pressure is the mean over its width; the axisymmetric model shows its peak under the rollers.",
    )
    seat = seat[: case.seat_width > case.bearing.length]
    if case.bearing.roller_profile == "none":
        return ("Contact pressures are for a load spread evenly along the roller, without edge peaks.", *seat)
    slices = roller_slices(case.bearing, np.array([peak.load]))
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
            hertz = roller_contacts(solved.case.bearing, load)[side]
            return Contact(float(hertz.pressure), float(hertz.half_width), "hertz")
        found = patch_contact(forces, solved.model.patch_offsets, solved.case.bearing.length)
        return Contact(*found, "finite-element")

    return tuple(
        Element(float(angle), float(solved.loads[roller]), contact(roller, 0), contact(roller, 1))
        for roller, angle in enumerate(element_angles(solved.case))
    )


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
