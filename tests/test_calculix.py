"""Exported decks, solved by CalculiX as an independent solver of the same mesh."""

import shutil

import pytest

import seatfem
from seatfem.cli.main import main
from tests.samples import COATED, coated, narrow
from validation.calculix import differences, friction_beside_calculix, solve_in_calculix

SMALL = {
    "mesh.density": "coarse",
    "bearing.elements": 6,
    "bearing.radial_clearance": 0.03,
    "seat.interference": 0.02,
    "load.radial": 4000,
    "load.cage_angle": 20,
}
QUICKEST = "bonded in a floating housing"
CASES = {
    "ribs and shaft fit": coated(SMALL),
    "bonded in a floating housing": narrow({**SMALL, "seat.interface": "bonded", "housing.support": "floating"}),
    "hot, with a thick layer": narrow(
        {
            **SMALL,
            "coating": {"thickness": 1, "material": "F-40S"},
            "housing.support": "floating",
            "housing.expansion": 22e-6,
            "temperature": {"housing": 50, "inner_ring": 60},
        }
    ),
    "oval, eccentric, in a pillow block": narrow(
        {
            **SMALL,
            "seat.ovality": 0.03,
            "coating.eccentricity": 0.05,
            "housing.shape": "pillow-block",
            "load.direction": 120,
        }
    ),
    "winkler bed": narrow({**SMALL, "coating": {"thickness": 0.1, "bed_stiffness": 90}}),
    "worn rigid seat": narrow({**SMALL, "coating": None, "housing": None, "seat.interference": -0.1}),
}


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs the Debian package calculix-ccx")
@pytest.mark.parametrize(
    "name", [name if name == QUICKEST else pytest.param(name, marks=pytest.mark.slow) for name in CASES]
)
def test_calculix_agrees(name):
    found = differences(solve_in_calculix(CASES[name])[0], seatfem.solve(CASES[name]).to_dict())
    assert found["load"] < 0.01
    assert found["travel"] < 0.02
    assert found["pressure"] < 0.05


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs the Debian package calculix-ccx")
@pytest.mark.slow
def test_calculix_finds_the_same_friction():
    assert all(abs(ours / theirs - 1) < 0.08 for ours, theirs in friction_beside_calculix("coarse").values())


def test_the_command_writes_a_deck(tmp_path):
    assert main(["export", str(COATED), "--calculix", str(tmp_path / "unit.inp")]) == 0
    assert (tmp_path / "unit.inp").read_text(encoding="utf-8").count("*CONTACT PAIR") == 2 * 15 + 1


def test_a_title_cannot_add_a_keyword(tmp_path):
    seatfem.export_calculix(narrow({**SMALL, "title": "x\n*INCLUDE, INPUT=y\r*STEP"}), tmp_path / "unit.inp")
    lines = (tmp_path / "unit.inp").read_text(encoding="utf-8").splitlines()
    assert [line for line in lines if "INCLUDE" in line] == [lines[0]]
    assert lines[0].startswith("** ")
