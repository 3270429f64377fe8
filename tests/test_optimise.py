"""The optimiser. Expected values: a dense scan of the same range."""

import json

import numpy as np
import pytest

import seatfem
from seatfem.case.writer import case_text
from seatfem.cli.main import main
from tests.samples import coated, roller

CLEARANCE = ["bearing.radial_clearance=-0.02:0.05"]


def test_it_finds_the_top_of_a_scan():
    lives = [
        seatfem.solve(roller({"bearing.radial_clearance": at})).life.averaged for at in np.linspace(-0.02, 0.05, 281)
    ]
    assert seatfem.optimise(roller(), CLEARANCE).best.life == pytest.approx(max(lives), rel=1e-3)


def test_a_limit_binds():
    best = seatfem.optimise(roller(), CLEARANCE, min_clearance=0.01).best
    assert 0.01 <= best.values["bearing.radial_clearance"] < 0.0105


@pytest.mark.parametrize(
    ("case", "axes", "limits", "message"),
    [
        (roller(), CLEARANCE, {"max_travel": 1e-5}, "no design in these ranges"),
        (roller({"load.radial": 0}), CLEARANCE, {}, "no load"),
        (roller(), ["load.radial=1,2"], {}, "LOW:HIGH"),
        (roller(), ["seat.ovality=0.01:0.02"], {}, "rigid rings"),
    ],
)
def test_an_impossible_search_says_why(case, axes, limits, message):
    with pytest.raises(seatfem.InputError, match=message):
        seatfem.optimise(case, axes, **limits)


@pytest.mark.slow
def test_a_shaped_seat_beats_the_best_uniform_one(tmp_path):
    (tmp_path / "case.toml").write_text(case_text(coated({"mesh.density": "coarse"})), encoding="utf-8")
    arguments = [
        "--vary",
        "seat.interference=0:60um",
        "--free-bore",
        "1",
        "--min-clearance",
        "-20um",
        "--out",
        str(tmp_path),
    ]
    assert main(["optimise", str(tmp_path / "case.toml"), *arguments]) == 0
    found = json.loads((tmp_path / "optimum.json").read_text(encoding="utf-8"))
    again = seatfem.solve(seatfem.load_case(tmp_path / "best.toml"))
    assert again.life.averaged == pytest.approx(found["best"]["searched_life"])
    assert again.worst.seat_pressure <= 24
    assert found["best"]["life"] > 1.1 * found["uniform"]["life"]
    off_line = [cost["life_ratio"] for cost in found["costs"] if "off its line" in cost["cause"]]
    assert len(off_line) == 2
    assert all(0.8 < ratio < 0.99 for ratio in off_line)
