"""What friction at the seat adds to the plane model's solution."""

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.friction import Rubbing, roll, turning_torque
from seatfem.models.solution import FrictionResult


def friction_result(loaded: Rubbing, order: Ints) -> tuple[FrictionResult, list[Equilibrium], Floats]:
    """Also the states of one pitch of the cage, with their shares of the time. `order` sorts the nodes by angle."""
    solved, states = loaded.solved, roll(loaded)
    areas, touches = np.tile(solved.model.seat_areas, solved.model.count), solved.seat_pressure.ravel() > 0
    times = np.array([state.solved.case.load.cage_angle for state, _ in states])
    times, slips = (times - times[0]) / np.ptp(times), np.array([slips for _, slips in states])
    rubs = np.any(
        [np.roll(state.solved.seat_pressure.ravel(), _nodes_turned(solved, state)) > 0 for state, _ in states], axis=0
    )
    drift = slips[-1] - slips[0]
    amplitudes = np.ptp(slips - np.outer(times, drift), axis=0) / 2 * rubs
    steps, coated = np.diff(times), solved.seat.shares * areas
    shears = loaded.shears / np.maximum(coated, 1e-12)
    zones = np.where(touches, np.where(loaded.senses == 0, "stick", "slip"), "open")
    result = FrictionResult(
        stick_fraction=float(coated[zones == "stick"].sum() / coated.sum()),
        slip_fraction=float(coated[zones == "slip"].sum() / coated.sum()),
        max_slip=float(np.abs(loaded.slips * touches).max()),
        slip_amplitude=float(amplitudes.max()),
        creep=abs(float(np.median(drift))),
        turning_torque=turning_torque(loaded),
        zones=tuple(zones[order].tolist()),
        shears=tuple(shears[order].tolist()),
        slips=tuple((loaded.slips * touches)[order].tolist()),
        slip_amplitudes=tuple(amplitudes[order].tolist()),
    )
    return result, [state.solved for state, _ in states[1:]], (steps + np.roll(steps, -1)) / 2


def _nodes_turned(start: Equilibrium, state: Rubbing) -> int:
    return round((state.solved.case.load.cage_angle - start.case.load.cage_angle) / 360 * start.seat_pressure.size)
