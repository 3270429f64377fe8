"""What friction at the seat adds to the plane model's solution."""

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.friction import FrictionState, roll, turning_torque
from seatfem.models.solution import FrictionResult


def friction_result(loaded: FrictionState, order: Ints) -> tuple[FrictionResult, list[Equilibrium], Floats]:
    """The seat as the load is first applied, and its slip as the rollers pass. `order` sorts the nodes by angle.

    Also returns the states of one pitch of the cage, and their shares of the time.
    """
    solved = loaded.solved
    touches = solved.seat_pressure.ravel() > 0
    zones = np.select([~touches, loaded.senses == 0], ["open", "stick"], default="slip")
    coated_areas = solved.seat.shares * np.tile(solved.model.seat_areas, solved.model.count)
    shear_stresses = np.divide(loaded.shears, coated_areas, out=np.zeros(len(touches)), where=coated_areas > 0)
    slips = np.where(touches, loaded.slips, 0.0)

    states = roll(loaded)
    turns = np.array([state.nodes_turned for state in states], dtype=float)
    times = (turns - turns[0]) / (turns[-1] - turns[0])
    drifts, amplitudes = _drifts_and_amplitudes(states, times)
    result = FrictionResult(
        stick_fraction=float(coated_areas[zones == "stick"].sum() / coated_areas.sum()),
        slip_fraction=float(coated_areas[zones == "slip"].sum() / coated_areas.sum()),
        max_slip=float(np.abs(slips).max()),
        slip_amplitude=float(amplitudes.max()),
        creep=abs(float(np.median(drifts))),
        turning_torque=turning_torque(loaded),
        zones=tuple(zones[order].tolist()),
        shears=tuple(shear_stresses[order].tolist()),
        slips=tuple(slips[order].tolist()),
        slip_amplitudes=tuple(amplitudes[order].tolist()),
    )

    # The trapezoidal rule over a period, whose first state is its last one again.
    intervals = np.diff(times)
    time_shares = (intervals + np.roll(intervals, -1)) / 2
    return result, [state.solved for state in states[1:]], time_shares


def _drifts_and_amplitudes(states: list[FrictionState], times: Floats) -> tuple[Floats, Floats]:
    """Split the slip s(t) of each point of the ring, over one pitch with t from 0 to 1. Both parts are in mm.

    The drift is s(1) − s(0). The amplitude is half the range of s(t) − t · drift, and 0 at a point that never touches.
    """
    slips = np.array([state.on_ring(state.slips) for state in states])
    pressures = np.array([state.on_ring(state.solved.seat_pressure.ravel()) for state in states])
    drifts = slips[-1] - slips[0]
    swings = slips - np.outer(times, drifts)
    ever_touches = (pressures > 0).any(axis=0)
    return drifts, np.where(ever_touches, np.ptp(swings, axis=0) / 2, 0.0)
