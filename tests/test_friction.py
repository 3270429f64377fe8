"""Friction at the seat. Expected values: Coulomb's law and statics, applied here to the forces that come out."""

import math
from itertools import pairwise

import numpy as np
import pytest

import seatfem
from seatfem.models.plane.friction import load_with_friction, roll
from seatfem.models.plane.posing import contact_problem
from seatfem.models.plane.refine import solve_plane
from seatfem.numerics import coulomb
from validation.random_friction import errors, random_friction_case

TOLERANCE = 1e-6
# In mm: far below any slip that matters, and above the rounding error of a gap.
NO_LENGTH = 1e-10

SMALL = {
    "bore": 20,
    "outside_diameter": 47,
    "width": 14,
    "pitch_diameter": 33.5,
    "elements": 11,
    "element_diameter": 7,
    "roller_length": 5.5,
    "radial_clearance": 0.0325,
    "outer_ribs": {"count": 2, "diameter": 37.98, "width": 4.25},
}
LARGE = {
    "bore": 65,
    "outside_diameter": 140,
    "width": 33,
    "pitch_diameter": 102.5,
    "elements": 12,
    "element_diameter": 19,
    "roller_length": 21.5,
    "radial_clearance": 0.055,
    "outer_ribs": {"count": 2, "diameter": 114.66, "width": 5.75},
}
# On each of these, an iteration that only switches the nodes that are wrong has been seen to cycle.
HARD = {
    "line-to-line": {
        "bearing": SMALL,
        "seat": {"interference": 0},
        "housing": {"material": "aluminium", "outside_diameter": 85.68, "support": "clamped"},
        "load": {"radial": 429.12, "cage_angle": 38.43},
    },
    "worn": {
        "bearing": LARGE,
        "seat": {"interference": -0.0436},
        "housing": {"material": "steel", "outside_diameter": 325.3},
        "load": {"radial": 976.5, "cage_angle": 5.21},
    },
    "pinched": {
        "bearing": {
            "bore": 35,
            "outside_diameter": 80,
            "width": 21,
            "pitch_diameter": 57.5,
            "elements": 12,
            "element_diameter": 11,
            "roller_length": 12.5,
            "radial_clearance": 0.0375,
            "inner_ribs": {"count": 2, "diameter": 50.46, "width": 4.25},
        },
        "seat": {"interference": -0.0141, "ovality": 0.05756, "friction": 0.0691},
        "housing": {"material": "grey iron", "outside_diameter": 128.64},
        "load": {"radial": 24_287, "cage_angle": 50.22},
    },
    "oiled": {
        "bearing": LARGE,
        "seat": {"interference": -0.01, "friction": 0.001},
        "load": {"radial": 20_000, "cage_angle": 4},
    },
}
OTHERS = {
    "oval": {
        "bearing": SMALL,
        "seat": {"interference": -0.005, "ovality": 0.03, "friction": 1},
        "load": {"radial": 2000, "cage_angle": 11, "direction": 50},
    },
    "rough": {
        "bearing": {
            "bore": 89.636,
            "outside_diameter": 182.969,
            "width": 29.119,
            "pitch_diameter": 140.656,
            "elements": 11,
            "element_diameter": 26.359,
            "roller_length": 29.119,
            "radial_clearance": 0.02743,
        },
        "seat": {"interference": -0.17236, "friction": 0.7524},
        "load": {"radial": 49_465, "cage_angle": -81.656},
    },
    "window": {
        "bearing": SMALL,
        "seat": {"interference": 0.002, "friction": 0.05},
        "coating": {"thickness": 0.2, "modulus": 2000, "poisson": 0.4, "windows": [[10, 30]]},
        "load": {"radial": 3000},
    },
}


def case_of(tables):
    seat = {"interface": "friction", **tables["seat"]}
    return seatfem.parse_case({**tables, "seat": seat, "mesh": {"density": "coarse"}})


def seat_state(solved, first):
    """Normal forces, shears, normal gaps and tangential gaps, by the ring's points as they lie in the `first` state.

    The gaps are worked out afresh from the forces and the rigid motions.
    """
    problem = contact_problem(solved.case, solved.model, solved.seat)
    gaps = problem.opened(solved.state.forces) + problem.modes @ solved.state.motion
    unknowns = solved.model.seat_unknowns.reshape(2, -1)
    turn = solved.case.load.cage_angle - first.case.load.cage_angle
    unknowns = np.roll(unknowns, round(turn / 360 * unknowns.shape[1]), axis=1)
    return *solved.state.forces[unknowns], *gaps[unknowns]


def assert_lawful(result):
    assert {name: error for name, error in errors(result).items() if not error <= TOLERANCE} == {}


@pytest.mark.parametrize("seed", range(8))
def test_a_random_case_obeys_coulombs_law_in_balance(seed):
    assert_lawful(seatfem.solve(random_friction_case(seed)))


@pytest.mark.parametrize("name", HARD)
def test_a_loose_seat_obeys_coulombs_law_in_balance(name):
    assert_lawful(seatfem.solve(case_of(HARD[name])))


@pytest.mark.parametrize("name", HARD | OTHERS)
def test_every_step_of_the_cage_obeys_coulombs_law_in_balance(name):
    case = case_of((HARD | OTHERS)[name])
    states = [state.solved for state in roll(load_with_friction(solve_plane(case)))]
    angles = np.radians(states[0].seat.angles - case.load.direction)
    slipped = False
    for before, after in pairwise(states):
        normals, shears, gaps, places = seat_state(after, states[0])
        slips = places - seat_state(before, states[0])[-1]
        bounds = case.seat.friction * normals
        slipping = np.abs(slips) > NO_LENGTH
        slipped |= bool(shears[slipping].any())
        assert normals.min() >= -TOLERANCE * normals.max()
        assert gaps.min() >= -NO_LENGTH
        assert gaps[normals > 0].max() <= NO_LENGTH
        assert (np.abs(shears) - bounds).max() <= TOLERANCE * bounds.max()
        assert shears[slipping] == pytest.approx(-(np.sign(slips) * bounds)[slipping], abs=TOLERANCE * bounds.max())

        net_force = np.sum((normals + 1j * shears) * np.exp(1j * angles))
        roller_torque = np.sum(after.patch_forces[:, 1] @ after.model.patch_offsets)
        seat_torque = shears.sum() * case.bearing.outside_diameter / 2
        assert net_force == pytest.approx(case.load.radial, rel=TOLERANCE)
        assert seat_torque == pytest.approx(-roller_torque, abs=TOLERANCE * bounds.sum())
    assert slipped


@pytest.mark.parametrize("friction", [0.001, 0.15, 1])
def test_a_ring_in_a_wide_gap_turns_at_the_torque_of_the_friction_circle(friction):
    """A journal on a narrow contact climbs its seat by the angle of friction, and takes F R sin(arctan μ)."""
    tables = {"bearing": SMALL, "seat": {"interference": -0.1, "friction": friction}, "load": {"radial": 100}}
    expected = 100 * 23.5 * math.sin(math.atan(friction))
    assert seatfem.solve(case_of(tables)).friction.turning_torque == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("interference", [-0.05, 0])
@pytest.mark.parametrize("clearance", [0.0325, 0])
def test_an_unloaded_loose_ring_has_no_friction(interference, clearance):
    bearing = {**SMALL, "radial_clearance": clearance}
    result = seatfem.solve(case_of({"bearing": bearing, "seat": {"interference": interference}, "load": {"radial": 0}}))
    assert (result.friction.turning_torque, result.friction.max_slip, result.friction.creep) == (0, 0, 0)


def test_the_fixed_point_alone_agrees_with_newtons_method(monkeypatch):
    case = case_of(HARD["worn"])
    quick = seatfem.solve(case).friction
    monkeypatch.setattr(coulomb, "newton", lambda problem, start: None)
    safe = seatfem.solve(case).friction
    assert safe.shears == pytest.approx(quick.shears, abs=1e-4 * np.abs(quick.shears).max())
    assert safe.slip_amplitude == pytest.approx(quick.slip_amplitude, rel=1e-3)
    assert safe.turning_torque == pytest.approx(quick.turning_torque, rel=1e-5)


def test_friction_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(coulomb, "_MOST_NEWTON_STEPS", 1)
    monkeypatch.setattr(coulomb, "_MOST_BOUNDS", 1)
    with pytest.raises(seatfem.SolveError, match="friction did not converge"):
        seatfem.solve(case_of(HARD["line-to-line"]))
