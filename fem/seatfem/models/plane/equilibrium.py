"""One load on a built plane model: its gaps, its contact solution, and what follows from that."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seatfem.arrays import Floats, Mask, first_peak
from seatfem.cache import cached
from seatfem.errors import SolveError
from seatfem.models.plane.compliance import PlaneModel
from seatfem.models.plane.profile import solve_profiled
from seatfem.models.plane.seat import PlacedSeat, part_free_strains, place_seat
from seatfem.numerics.contact import ContactProblem, ContactState, solve_contact
from seatfem.unit import heat
from seatfem.unit.case import Case
from seatfem.unit.elements import element_angles, roller_contacts
from seatfem.unit.fits import Fit, out_of_round, press_fit

# A node that must stay open has this gap, in radii of the seat.
OPEN_GAP = 0.2


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """A solved case. Vectors are in the cage's axes, with roller 0 on +x."""

    case: Case
    model: PlaneModel
    seat: PlacedSeat
    problem: ContactProblem
    state: ContactState

    @cached_property
    def forces(self) -> Floats:
        """Contact forces in N, one row a sector."""
        return self.state.forces.reshape(self.model.count, -1)

    @cached_property
    def patch_forces(self) -> Floats:
        """Nodal forces in N by roller, side (inner, outer) and node. Rounding noise is cleared."""
        forces = self.state.forces[self.problem.roller_nodes]
        noise = 1e-9 * np.abs(self.state.forces).max()
        return np.where((forces > noise) & (forces.max(axis=2) > noise).all(axis=1)[:, None, None], forces, 0.0)

    @cached_property
    def loads(self) -> Floats:
        """Roller loads in N."""
        return np.asarray(self.patch_forces.sum(axis=2).mean(axis=1))

    @property
    def profile_deflections(self) -> Floats:
        """What each roller's profile adds to its approach, in mm."""
        if self.problem.series is None:
            return np.zeros(self.model.count)
        added = (self.problem.gaps - contact_problem(self.case, self.model, self.seat).gaps)[
            self.problem.roller_nodes[:, 0, 0]
        ]
        return np.asarray(2 * added + self.problem.series * self.loads)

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
        gaps = self.state.gaps.reshape(self.model.count, -1)[:, self.model.layout.shear].ravel()
        return gaps - OPEN_GAP * self.model.specification.seat.radius

    @cached_property
    def support_forces(self) -> Floats:
        """Forces on the ports of coating and housing, one row a sector."""
        if self.model.shaped:
            return np.hstack([self.seat.transfer @ self.state.forces[self.model.seat_unknowns], self.seat.swelling])[
                None
            ]
        strains = np.tile(self.seat.swelling, (self.model.count, 1))
        return np.hstack([self.forces[:, self.model.layout.seat.start :], strains])

    @cached_property
    def seat_travel(self) -> Floats:
        """Outward travel in mm of the finished bore's nodes, one row a sector."""
        model, pressure = self.model, self.seat_pressure
        travel = self.seat.beds.reshape(pressure.shape) * pressure
        if model.shaped:
            moved = (model.shaped.compliance @ self.support_forces[0])[: self.seat.transfer.shape[0]]
            return np.asarray(travel + (self.seat.transfer.T @ moved)[: travel.size].reshape(travel.shape))
        if model.support:
            return travel + model.support.compliance.times(self.support_forces)[:, : travel.shape[1]]
        return travel

    @property
    def force_imbalance(self) -> float:
        """The largest net force on a free body, over the larger of the load and the peak roller load."""
        left = np.abs(self.problem.modes.T @ self.state.forces + self.problem.load).max()
        scale = max(self.case.load.radial, self.loads.max()) or np.abs(self.state.forces).sum()
        return float(left / scale) if scale else 0.0

    @property
    def penetration(self) -> float:
        """The deepest overlap at any contact node, in mm."""
        return max(0.0, -float(self.state.gaps.min()))


def load_direction(case: Case) -> Floats:
    """The load line in the cage's axes."""
    angle = -math.radians(case.load.cage_angle)
    return np.array([math.cos(angle), math.sin(angle)])


def at_cage_angle(case: Case, cage_angle: float) -> Case:
    """The same case with its cage turned."""
    return case.model_copy(update={"load": case.load.model_copy(update={"cage_angle": cage_angle})})


def _roller_gaps(case: Case, model: PlaneModel) -> Floats:
    """One sector's gaps in mm, with the rings concentric and the rollers on the pitch circle; the seat's are 0."""
    bearing, layout = case.bearing, model.layout

    def sagitta(diameter: float) -> Floats:
        squares = model.patch_offsets**2
        return squares / (diameter / 2 + np.sqrt(diameter**2 / 4 - squares))

    roller = heat.free_clearance(case) / 4 + sagitta(bearing.element_diameter)
    gaps = np.zeros(layout.shear.stop)
    gaps[layout.inner] = (
        roller + sagitta(bearing.inner_raceway) + part_free_strains(case)["shaft"][0] * model.free_strain_gaps
    )
    gaps[layout.outer] = roller - sagitta(bearing.outer_raceway)
    return gaps


def contact_problem(case: Case, model: PlaneModel, seat: PlacedSeat) -> ContactProblem:
    """The case as gaps and a load on the model, with every node of the seat free to touch."""
    layout, count, unknowns = model.layout, model.count, model.seat_unknowns
    numbers = np.arange(count * layout.shear.stop).reshape(count, -1)
    load, gaps, springs = (
        np.zeros(model.modes.shape[1]),
        np.tile(_roller_gaps(case, model), count),
        np.zeros(numbers.size),
    )
    load[model.shaft_modes] = case.load.radial * load_direction(case)
    gaps[unknowns], springs[unknowns[: len(seat.shares)]] = seat.gaps, seat.springs
    gaps[unknowns[: len(seat.shares)]] += OPEN_GAP * model.specification.seat.radius * (seat.shares == 0)
    return ContactProblem(
        compliance=model.compliance,
        modes=model.modes,
        gaps=gaps,
        load=load,
        tied=np.zeros(numbers.size, dtype=bool),
        roller_nodes=np.stack([numbers[:, layout.inner], numbers[:, layout.outer]], axis=1),
        springs=springs if springs.any() else None,
        dense=None if seat.dense is None else (unknowns, seat.dense),
    )


def _sliding(problem: ContactProblem, model: PlaneModel) -> ContactProblem:
    """Without shear, and so without the ring's turn."""
    if not model.specification.shear:
        return problem
    gaps, shears = problem.gaps.copy(), model.seat_unknowns.reshape(2, -1)[1]
    gaps[shears] += OPEN_GAP * model.specification.seat.radius
    return replace(problem, gaps=gaps, modes=problem.modes * np.r_[np.ones(len(problem.load) - 1), 0])


def _pressed_in(case: Case, model: PlaneModel) -> Equilibrium:
    """The ring alone in its seat, without rollers, load or friction."""
    seat = place_seat(case, model)
    problem = _sliding(contact_problem(case, model, seat), model)
    gaps, guess = problem.gaps.copy(), np.zeros_like(problem.tied)
    gaps[problem.roller_nodes] += OPEN_GAP * model.specification.seat.radius
    guess[model.seat_unknowns] = gaps[model.seat_unknowns] < 0
    problem = replace(problem, gaps=gaps, load=0 * problem.load)
    return Equilibrium(case, model, seat, problem, solve_contact(problem, guess))


def _joined(case: Case, model: PlaneModel) -> tuple[PlacedSeat, ContactProblem]:
    """A bonded seat is tied as it lies after pressing, and the glue fills what is open. Any other slides."""
    seat = place_seat(case, model)
    problem = contact_problem(case, model, seat)
    if not model.specification.bonded:
        return seat, _sliding(problem, model)
    gaps, tied, coated = (
        problem.gaps.copy(),
        problem.tied.copy(),
        np.tile(seat.shares > 0, 1 + model.specification.shear),
    )
    tied[model.seat_unknowns] = coated
    if not case.seat_is_even:
        pressed = _pressed_in(heat.cold(case), model)
        lying = np.r_[pressed.state.gaps[model.seat_unknowns[: len(seat.shares)]], pressed.shear_gaps]
        gaps[model.seat_unknowns] += np.where(coated, -lying, OPEN_GAP * model.specification.seat.radius)
    return seat, replace(problem, gaps=gaps, tied=tied)


def unloaded_fit(case: Case, model: PlaneModel) -> Fit:
    """The fit without load or rollers. Shaft and ring are one mesh, so the pressure between them is Lamé's."""
    load = case.load.model_copy(update={"radial": 0.0, "cage_angle": 0.0, "direction": 0.0, "spectrum": None})
    return _unloaded_fit(case.model_copy(update={"load": load}), model)


@cached
def _unloaded_fit(case: Case, model: PlaneModel) -> Fit:
    layout, seat, middle = model.layout, place_seat(case, model), len(model.patch_offsets) // 2
    gaps, overlap = _roller_gaps(case, model), -float(seat.gaps[: len(seat.shares)][seat.shares > 0].min())
    if case.seat_is_even:  # every sector is alike, and the seat is all shut or all open
        compliance = model.compliance.blocks[:, :, layout.seat].sum(axis=0)
        forces = np.linalg.solve(compliance[layout.seat], -seat.gaps[: len(model.seat_areas)])
        forces *= model.specification.bonded or forces.sum() > 0
        opened, pressure = (gaps + compliance @ forces)[None], forces.sum() / model.seat_areas.sum()
    else:
        pressed = _pressed_in(case, model)
        opened = gaps + model.compliance.times(pressed.state.forces).reshape(model.count, -1)
        pressure = pressed.forces[:, layout.seat].sum() / (seat.shares @ np.tile(model.seat_areas, model.count))
    room = opened[:, layout.inner][:, middle] + opened[:, layout.outer][:, middle]
    return Fit(float(pressure), 2 * float(room.mean()), overlap, press_fit(case).shaft_pressure, out_of_round(room))


def solve_load(case: Case, model: PlaneModel, expected_loads: Floats, guess: Mask | None = None) -> Equilibrium:
    """Solve the contact without friction. The loads and the closed nodes given only start the search."""
    seat, problem = _joined(case, model)
    closed = _guess(case, model, expected_loads) if guess is None else guess
    closed = closed & (problem.gaps < OPEN_GAP * model.specification.seat.radius / 2)
    solved = Equilibrium(case, model, seat, *solve_profiled(case.bearing, problem, closed, expected_loads))
    require_support(solved)
    return solved


def require_support(solved: Equilibrium) -> None:
    """Raises SolveError if the ring bears on a node that has no coating under it."""
    if solved.seat_pressure.ravel()[solved.seat.shares == 0].any():
        raise SolveError("nothing supports the load: the ring falls into a window of the coating")


def turned_guess(solved: Equilibrium, cage_angle: float, whole_pitches: int) -> Mask:
    """The closed nodes at another cage angle. The seat's closed arc stays, so it moves back through the nodes."""
    model = solved.model
    closed = solved.state.closed.reshape(model.count, -1)
    guess, seat = np.roll(closed, -whole_pitches, axis=0), closed[:, model.layout.seat]
    guess[:, model.layout.seat] = np.roll(seat, -round((cage_angle - solved.case.load.cage_angle) / 360 * seat.size))
    return guess.ravel()


def turn_cage(solved: Equilibrium, cage_angle: float) -> Equilibrium:
    """The same load at another cage angle, on the same model and starting from the solved state."""
    case = at_cage_angle(solved.case, cage_angle)
    pitches = round((cage_angle - solved.case.load.cage_angle) * solved.model.count / 360)
    loads = np.interp(element_angles(case), element_angles(solved.case), solved.loads, period=360)
    return solve_load(case, solved.model, loads, turned_guess(solved, cage_angle, pitches))


def _guess(case: Case, model: PlaneModel, loads: Floats) -> Mask:
    layout = model.layout
    closed = np.zeros((model.count, layout.shear.stop), dtype=bool)
    for side, contact in zip((layout.inner, layout.outer), roller_contacts(case.bearing, 1.0), strict=True):
        closed[:, side] = np.abs(model.patch_offsets) < contact.half_width * np.sqrt(loads)[:, None]
    facing = np.cos(np.radians(element_angles(case))[:, None] + model.seat_angles)
    if case.seat.interference > 0:
        closed[:, layout.seat] = True
    elif case.load.radial > 0:
        closed[:, layout.seat] = facing > (0.9 if case.seat.interference < 0 else 0.0)
    return closed.ravel()
