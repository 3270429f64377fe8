"""The contact solver, and properties that every solution must have."""

import numpy as np
import pytest

import seatfem
from seatfem.numerics import contact
from seatfem.numerics.linear_contact import DenseContact, contact_forces
from tests.samples import coated, loads, narrow
from validation.random_cases import imbalance, random_case

COARSE = {"mesh.density": "coarse"}
NODES = 30


@pytest.fixture(params=["quick", "safe"])
def method(request, monkeypatch):
    """Run a test with each method of the search alone."""
    monkeypatch.setattr(contact, "_SAFE_STEPS" if request.param == "quick" else "_QUICK_STEPS", 0)


def rough_punch(seed, skew=0.0):
    """The compliance, gaps and rigid modes of a punch that may sink and tilt, and an eccentric load on it."""
    random = np.random.default_rng(seed)
    places = np.linspace(-1, 1, NODES)
    distances = places[:, None] - places
    compliance = np.exp(-5 * np.abs(distances)) * (1 + skew * np.sign(distances))
    gaps = 5 + 3 * places**2 + random.uniform(0, 0.3, NODES)
    modes = -np.column_stack([np.ones(NODES), places])
    return {"compliance": compliance, "gaps": gaps, "modes": modes, "load": np.array([4.0, 1.0])}


@pytest.mark.usefixtures("method")
def test_a_punch_rests_on_the_two_nearest_of_three_springs():
    forces = contact_forces(np.eye(3), np.array([0.0, 1.0, 9.0]), modes=-np.ones((3, 1)), load=np.array([5.0]))
    assert forces == pytest.approx([3, 2, 0])


@pytest.mark.usefixtures("method")
def test_a_node_that_overlaps_is_lifted_off_by_its_neighbour():
    forces = contact_forces(np.array([[2.0, 1.0], [1.0, 2.0]]), np.array([-6.0, -1.0]))
    assert forces == pytest.approx([3, 0])


@pytest.mark.usefixtures("method")
def test_a_load_that_pulls_the_bodies_apart_is_an_error():
    with pytest.raises(seatfem.SolveError, match="nothing supports the load"):
        contact_forces(np.eye(2), np.ones(2), modes=-np.ones((2, 1)), load=np.array([-1.0]))


@pytest.mark.usefixtures("method")
@pytest.mark.parametrize("skew", [0.0, 0.2])
@pytest.mark.parametrize("seed", range(3))
def test_each_node_ends_closed_or_at_a_bound_with_a_gap_of_that_sign(seed, skew):
    lower = np.zeros(NODES)
    upper = np.full(NODES, np.inf)
    upper[5:-5] = 0.3
    lower[0] = -np.inf  # tied
    upper[15] = 0.0  # absent
    punch = rough_punch(seed, skew)
    problem = DenseContact(**punch, bounds=contact.ForceBounds(lower=lower, upper=upper))
    state = contact.solve_contact(problem, np.ones(NODES, dtype=bool))

    forces = state.forces
    gaps = punch["gaps"] + punch["compliance"] @ forces + punch["modes"] @ state.motion
    assert punch["modes"].T @ forces == pytest.approx(-punch["load"])
    assert forces == pytest.approx(np.clip(forces - gaps, lower, upper), abs=1e-9)
    assert forces[0] < 0
    assert (forces == 0.3).any()


@pytest.mark.parametrize("seed", range(24))
def test_random_case_converges_in_balance(seed):
    result = seatfem.solve(random_case(seed))
    assert imbalance(result) <= 1e-6
    assert min(loads(result)) >= 0
    assert result.checks[1].value <= 1e-9


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"seat.interference": -0.2, "load.radial": 1, "bearing.radial_clearance": 0.05, "load.cage_angle": 5},
        {"seat.interface": "bonded", "load.cage_angle": 7},
        {"bearing.radial_clearance": -0.01, "load.radial": 0},
    ],
)
def test_the_safe_method_agrees_with_the_quick_one(changes):
    solved = seatfem.solve(narrow({**COARSE, **changes}))._solved
    safe = contact.descend(solved.problem, solved.problem.bounds.tied, np.zeros_like(solved.state.forces))
    assert safe.forces == pytest.approx(solved.state.forces, abs=1e-6 * solved.loads.max())


def test_a_solve_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(contact, "_QUICK_STEPS", 1)
    monkeypatch.setattr(contact, "_SAFE_STEPS", 2)
    with pytest.raises(seatfem.SolveError, match="did not converge"):
        seatfem.solve(narrow(COARSE))


def test_an_absurd_load_is_an_error():
    with pytest.raises(seatfem.SolveError, match=r"load\.radial"):
        seatfem.solve(narrow({**COARSE, "load.radial": 1e8}))


def test_a_tiny_load_rests_on_two_rollers_by_statics():
    result = seatfem.solve(coated({"load.radial": 1, "load.cage_angle": 5}))
    first, last = np.sin(np.radians([19, 5])) / np.sin(np.radians(24))
    assert loads(result) == pytest.approx([first, *[0] * 13, last], rel=1e-6)


def test_the_seat_carries_the_load():
    result = seatfem.solve(coated({"seat.interference": -0.05, "load.cage_angle": 9}))
    angles, pressures = np.radians(result.seat.angles), np.array(result.seat.pressures)
    net = np.mean(pressures * np.exp(1j * angles)) * np.pi * 85 * 19
    assert net == pytest.approx(9000, rel=2e-3)


def test_no_load_moves_nothing():
    result = seatfem.solve(coated({"load.radial": 0, "seat.interference": -0.1}))
    assert loads(result) == [0] * 15
    assert (result.displacement.radial, result.seat.max_pressure, result.seat.closed_fraction) == (0, 0, 0)
    assert (result.life.basic, result.life.reference) == (None, None)


def test_preload_is_shared_evenly_and_named():
    result = seatfem.solve(coated({"load.radial": 0, "bearing.radial_clearance": 0.01}))
    assert result.max_load > 100
    assert loads(result) == pytest.approx([result.max_load] * 15)
    assert any("preloaded" in warning and "L10" in warning for warning in result.warnings)


def test_mirrored_cage_angles_mirror_the_loads():
    left, right = (loads(seatfem.solve(coated({**COARSE, "load.cage_angle": angle}))) for angle in (7, -7))
    assert left == pytest.approx(right[:1] + right[:0:-1], abs=1e-4)


def test_twice_the_size_at_four_times_the_load_has_the_same_stresses():
    small = narrow({"seat.interference": 0.01, "bearing.width": 19, "model.state": None})
    tables = small.model_dump(exclude_none=True)
    sizes = ("bore", "diameter", "width", "length", "thickness", "interference")
    changes = {
        f"{name}.{key}": 2 * table[key] for name, table in tables.items() for key in table if key.endswith(sizes)
    }
    first, second = (
        seatfem.solve(small),
        seatfem.solve(seatfem.vary(small, {**changes, "load.radial": 36_000})),
    )
    assert second.elements[0].inner.pressure == pytest.approx(first.elements[0].inner.pressure, rel=1e-3)
    assert second.displacement.radial == pytest.approx(2 * first.displacement.radial, rel=1e-3)


def test_a_bonded_seat_pulls_where_a_loose_one_lifts():
    loose, bonded = (seatfem.solve(narrow({"seat.interface": kind})).seat for kind in ("frictionless", "bonded"))
    assert (loose.min_pressure, bonded.closed_fraction) == (0, 1)
    assert loose.closed_fraction < 0.5
    assert bonded.min_pressure < 0


def test_the_mesh_follows_a_contact_wider_or_narrower_than_expected():
    worn = {"seat.interference": -1.0, "housing.support": "floating", "load.radial": 20_000}
    soft_preload = {
        "bearing.radial_clearance": -0.02,
        "load.radial": 0,
        "bearing.elements": 5,
        "seat.interference": -0.2,
    }
    for changes in (worn, soft_preload):
        result = seatfem.solve(narrow(changes))
        assert all(check.passed for check in result.checks)
        assert abs(result.comparisons[0].difference_percent) < 1


def test_a_further_load_reuses_the_model_and_changes_nothing():
    other = narrow({"load.radial": 8500, "load.cage_angle": 3, "seat.interference": 0.001})
    seatfem.clear_cache()
    alone = seatfem.solve(other)
    assert seatfem.solve(narrow())._solved.model is alone._solved.model
    assert seatfem.solve(other).to_dict() == alone.to_dict()
