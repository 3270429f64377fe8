"""Expected values: validation/reference, computed independently of seatfem."""

import pytest

import seatfem
from validation.references import PLANE, misses

NAMES = ["press-fit", "short-roller", "soft-layer", "worn-seat", "zero-clearance"]


@pytest.mark.parametrize("density", ["coarse", "normal", "fine"])
@pytest.mark.parametrize("name", NAMES)
def test_reference_case_holds(name, density):
    path = PLANE / f"{name}.toml"
    result = seatfem.solve(seatfem.vary(seatfem.load_case(path), {"mesh.density": density}))
    assert {key: share for key, share in misses(path, result.to_dict()).items() if not share <= 1} == {}
    assert all(check.passed for check in result.checks)


def test_every_reference_case_is_listed():
    assert sorted(path.stem for path in PLANE.glob("*.toml")) == NAMES
