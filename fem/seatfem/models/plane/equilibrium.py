"""One load on a built plane model: its contact solution, and what follows from that."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seatfem.arrays import Floats, Mask, first_peak
from seatfem.cache import cached
from seatfem.errors import SolveError
from seatfem.models.plane.compliance import PlaneModel, build_plane
from seatfem.models.plane.contact import PlaneContact
from seatfem.models.plane.posing import (
    contact_problem,
    first_guess,
    open_gap,
    seat_normals,
    seat_shears,
    sector_gaps,
    without_shear,
)
from seatfem.models.plane.profile import solve_profiled
from seatfem.models.plane.rollers import roller_bearing
from seatfem.models.plane.seat import PlacedSeat, place_seat
from seatfem.models.plane.specification import specify_plane
from seatfem.numerics.contact import ForceBounds, solve_contact
from seatfem.numerics.linear_contact import LinearState
from seatfem.unit import heat
from seatfem.unit.case import UnitCase
from seatfem.unit.fits import Fit, out_of_round, press_fit

# A roller's nodal force below this share of the largest force is reported as 0. It is ten times the solver's noise.
_PATCH_NOISE = 1e-9


@dataclass(frozen=True, eq=False, kw_only=True)
class Equilibrium:
    """A solved case. Vectors are in the cage's axes, with roller 0 on +x.

    `problem` has the springs of the rollers' profile, and `posed`, if the seat has no friction, is that without them.
    """

    case: UnitCase
    model: PlaneModel
    seat: PlacedSeat
    problem: PlaneContact
    state: LinearState
    posed: PlaneContact | None = None

    @cached_property
    def forces(self) -> Floats:
        """Contact forces in N, one row a sector."""
        return self.state.forces.reshape(self.model.count, -1)

    @cached_property
    def patch_forces(self) -> Floats:
        """Nodal forces in N by roller, side (inner, outer) and node. Rounding noise is cleared."""
        forces = self.state.forces[self.problem.roller_nodes]
        presses = forces > _PATCH_NOISE * np.abs(self.state.forces).max()
        on_both_sides = presses.any(axis=2).all(axis=1)
        return np.where(presses & on_both_sides[:, None, None], forces, 0.0)

    @cached_property
    def loads(self) -> Floats:
        """Roller loads in N."""
        return np.asarray(self.patch_forces.sum(axis=2).mean(axis=1))

    @property
    def profile_deflections(self) -> Floats:
        """What each roller's profile adds to its approach, in mm."""
        slopes = self.problem.roller_compliances
        if slopes is None:
            return np.zeros(self.model.count)
        straight = contact_problem(self.case, self.model, self.seat)
        first_nodes = self.problem.roller_nodes[:, 0, 0]
        offsets = 2 * (self.problem.gaps - straight.gaps)[first_nodes]
        return np.asarray(offsets + slopes * self.loads)

    @cached_property
    def peak_roller(self) -> int:
        """The most loaded roller."""
        return first_peak(self.loads)

    @cached_property
    def seat_pressure(self) -> Floats:
        """Pressure in MPa at the seat's nodes, one row a sector. A bonded seat may pull."""
        shares = np.where(self.seat.shares > 0, self.seat.shares, 1.0).reshape(self.model.count, -1)
        pressure = self.forces[:, self.model.layout.seat] / (self.model.seat_areas * shares)
        return pressure if self.model.specification.bonded else np.maximum(pressure, 0.0)

    @cached_property
    def seat_closed(self) -> Mask:
        """Which of the seat's nodes touch, one row a sector."""
        touching = self.state.closed | (self.state.gaps <= self.problem.gap_tolerance)
        return touching.reshape(self.model.count, -1)[:, self.model.layout.seat]

    @property
    def shear_gaps(self) -> Floats:
        """How far the seat has moved along the ring at each node, in mm, in a state without shear."""
        return self.state.gaps[seat_shears(self.model)] - open_gap(self.model)

    @cached_property
    def support_forces(self) -> Floats:
        """The size of each load pattern of coating and housing: forces in N, then free strains. One row a sector."""
        model = self.model
        if model.shaped:
            forces = self.seat.transfer @ self.state.forces[model.seat_unknowns]
            return np.hstack([forces, self.seat.free_strains])[None]
        free_strains = np.tile(self.seat.free_strains, (model.count, 1))
        return np.hstack([self.forces[:, model.layout.seat.start :], free_strains])

    @cached_property
    def seat_travel(self) -> Floats:
        """Outward travel in mm of the finished bore's nodes, one row a sector."""
        model = self.model
        pressure = self.seat_pressure
        bed_travel = self.seat.beds.reshape(pressure.shape) * pressure
        if model.shaped:
            bore_patterns = self.seat.transfer.shape[0]
            by_pattern = (model.shaped.compliance @ self.support_forces[0])[:bore_patterns]
            outwards = (self.seat.transfer.T @ by_pattern)[: pressure.size]
            return np.asarray(bed_travel + outwards.reshape(pressure.shape))
        if model.support:
            by_pattern = model.support.compliance.times(self.support_forces)
            return np.asarray(bed_travel + by_pattern[:, : pressure.shape[1]])
        return bed_travel

    @property
    def force_imbalance(self) -> float:
        """The largest net force on a free body, over the larger of the load and the peak roller load."""
        net_forces = self.problem.modes.T @ self.state.forces + self.problem.load
        scale = max(self.case.load.radial, self.loads.max()) or np.abs(self.state.forces).sum()
        return float(np.abs(net_forces).max() / scale) if scale else 0.0

    @property
    def penetration(self) -> float:
        """The deepest overlap at any contact node, in mm."""
        return max(0.0, -float(self.state.gaps.min()))


def solve_load(case: UnitCase, model: PlaneModel, expected_loads: Floats, guess: Mask | None = None) -> Equilibrium:
    """Solve the contact without friction. The roller loads in N and the closed nodes only start the search."""
    seat = place_seat(case, model)
    posed = contact_problem(case, model, seat)
    posed = _bonded(posed, case, model, seat) if model.specification.bonded else without_shear(posed, model)
    if guess is None:
        guess = first_guess(case, model, expected_loads)
    return solve_posed(case, model, seat, posed, expected_loads, guess)


def solve_posed(
    case: UnitCase, model: PlaneModel, seat: PlacedSeat, posed: PlaneContact, expected_loads: Floats, guess: Mask
) -> Equilibrium:
    """The same, for a case whose contact problem is at hand."""
    may_close = posed.gaps < open_gap(model) / 2
    problem, state = solve_profiled(roller_bearing(case), posed, guess & may_close, expected_loads)
    solved = Equilibrium(case=case, model=model, seat=seat, problem=problem, state=state, posed=posed)
    require_support(solved)
    return solved


def model_for(case: UnitCase, built_for: UnitCase, model: PlaneModel) -> PlaneModel:
    """The model that was built for a case at other temperatures, or its twin if the coating's stiffness differs."""
    if case.has_layers_as_stiff_as(built_for):
        return model
    return build_plane(specify_plane(case, model.specification.resolution))


def require_support(solved: Equilibrium) -> None:
    """Raises SolveError if the ring bears on a node that has no coating under it."""
    if solved.seat_pressure.ravel()[solved.seat.shares == 0].any():
        raise SolveError("nothing supports the load: the ring falls into a window of the coating")


def at_cage_angle(case: UnitCase, cage_angle: float) -> UnitCase:
    """The same case with its cage turned to this angle in degrees."""
    return case.model_copy(update={"load": case.load.model_copy(update={"cage_angle": cage_angle})})


def _bonded(problem: PlaneContact, case: UnitCase, model: PlaneModel, seat: PlacedSeat) -> PlaneContact:
    """A bonded seat is tied as it lies after pressing, and the glue fills what is open."""
    coated = seat.shares > 0
    if model.specification.shear:
        coated = np.tile(coated, 2)
    tied = np.zeros(len(problem.gaps), dtype=bool)
    tied[model.seat_unknowns] = coated

    gaps = problem.gaps.copy()
    if not case.seat_is_even:
        cold = heat.cold(case)
        pressed = _pressed_in(cold, model_for(cold, case, model))
        glued_gaps = np.r_[pressed.state.gaps[seat_normals(model)], pressed.shear_gaps]
        gaps[model.seat_unknowns] += np.where(coated, -glued_gaps, open_gap(model))
    return replace(problem, gaps=gaps, bounds=ForceBounds.compressive(len(gaps), tied=tied))


def _pressed_in(case: UnitCase, model: PlaneModel) -> Equilibrium:
    """The ring alone in its seat, without rollers, load or friction."""
    seat = place_seat(case, model)
    problem = without_shear(contact_problem(case, model, seat), model)
    gaps = problem.gaps.copy()
    gaps[problem.roller_nodes] += open_gap(model)
    problem = replace(problem, gaps=gaps, load=np.zeros_like(problem.load))
    guess = np.zeros(len(gaps), dtype=bool)
    guess[model.seat_unknowns] = gaps[model.seat_unknowns] < 0
    return Equilibrium(case=case, model=model, seat=seat, problem=problem, state=solve_contact(problem, guess))


def unloaded_fit(case: UnitCase, model: PlaneModel) -> Fit:
    """The fit without load or rollers. Shaft and ring are one mesh, so the pressure between them is Lamé's."""
    load = case.load.model_copy(update={"radial": 0.0, "cage_angle": 0.0, "direction": 0.0, "spectrum": None})
    return _unloaded_fit(case.model_copy(update={"load": load}), model)


@cached
def _unloaded_fit(case: UnitCase, model: PlaneModel) -> Fit:
    seat = place_seat(case, model)
    if case.seat_is_even:
        pressure, deflections = _even_fit(model, seat)
    else:
        pressure, deflections = _uneven_fit(case, model, seat)
    gaps = sector_gaps(case, model) + deflections
    middle = len(model.patch_offsets) // 2
    roller_play = gaps[:, model.layout.inner][:, middle] + gaps[:, model.layout.outer][:, middle]
    normal_gaps = seat.gaps[: len(seat.shares)]
    return Fit(
        seat_pressure=pressure,
        clearance=2 * float(roller_play.mean()),
        seat_overlap=-float(normal_gaps[seat.shares > 0].min()),
        shaft_pressure=press_fit(case).shaft_pressure,
        out_of_round=out_of_round(roller_play),
    )


def _even_fit(model: PlaneModel, seat: PlacedSeat) -> tuple[float, Floats]:
    """The mean pressure in MPa, and one row of deflections in mm: all sectors are alike, all closed or all open."""
    nodes = model.layout.seat
    compliance = model.compliance.blocks[:, :, nodes].sum(axis=0)
    forces = np.linalg.solve(compliance[nodes], -seat.gaps[: len(model.seat_areas)])
    if forces.sum() <= 0 and not model.specification.bonded:
        forces[:] = 0.0
    return float(forces.sum() / model.seat_areas.sum()), (compliance @ forces)[None]


def _uneven_fit(case: UnitCase, model: PlaneModel, seat: PlacedSeat) -> tuple[float, Floats]:
    """The mean pressure in MPa on the coated area, and the deflections in mm with one row a sector."""
    pressed = _pressed_in(case, model)
    coated_area = seat.shares @ np.tile(model.seat_areas, model.count)
    pressure = pressed.forces[:, model.layout.seat].sum() / coated_area
    return float(pressure), model.compliance.times(pressed.state.forces).reshape(model.count, -1)
