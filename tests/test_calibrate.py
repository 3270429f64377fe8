"""`seatfem calibrate` finds a layer that another model was given."""

import json

import numpy as np
import pytest

import seatfem
from seatfem.cli.main import main
from tests.samples import COATED, ROOT, coated
from validation.suite.plate import plate_compliance


def table(tmp_path, header, rows):
    (tmp_path / "readings.csv").write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))
    return tmp_path / "readings.csv"


def clearances(interferences):
    layer = {"coating": {"thickness": 0.1, "bed_stiffness": 2000}, "load.radial": 0, "bearing.radial_clearance": 0.08}
    return np.array([seatfem.solve(coated({**layer, "seat.interference": n})).clearance.mounted for n in interferences])


def test_the_bed_of_a_three_dimensional_plate_is_found(tmp_path):
    rows = [(load, load * plate_compliance(90.0, 1)) for load in (1000, 2000, 3000)]
    (layer,) = seatfem.calibrate(table(tmp_path, "load,deflection", rows)).layers
    assert layer.bed_stiffness.value == pytest.approx(90, rel=0.05)


def test_the_bed_of_a_finite_element_fit_is_found(tmp_path):
    interferences = [0.01, 0.03, 0.05, 0.07]
    found = seatfem.calibrate(
        table(tmp_path, "interference,clearance", zip(interferences, clearances(interferences), strict=True)), coated()
    )
    assert found.layers[0].bed_stiffness.value == pytest.approx(2000, rel=0.02)


@pytest.mark.parametrize("test", ["plate", "clearance"])
@pytest.mark.slow
def test_the_interval_holds_the_truth_19_times_in_20(tmp_path, test):
    random, inputs, hits = np.random.default_rng(1), np.linspace(0.01, 0.08, 6), 0
    header, exact = "interference,clearance", clearances(inputs)
    if test == "plate":
        header, inputs, exact = "load,deflection", 50_000 * inputs, 0.6 * inputs
    truth = (
        seatfem.calibrate(table(tmp_path, header, zip(inputs, exact, strict=True)), coated())
        .layers[0]
        .bed_stiffness.value
    )
    for _ in range(60):
        noisy = exact * np.exp(random.normal(0, 0.05, 6)) if test == "plate" else exact + random.normal(0, 0.001, 6)
        found = (
            seatfem.calibrate(table(tmp_path, header, zip(inputs, noisy, strict=True)), coated())
            .layers[0]
            .bed_stiffness
        )
        hits += found.low <= truth <= found.high
    assert 52 <= hits < 60


def test_the_command_on_mironenkos_tables(tmp_path, capsys):
    assert main(["calibrate", str(ROOT / "cases" / "plate-test.csv"), "--out", str(tmp_path)]) == 0
    layers = json.loads((tmp_path / "calibration.json").read_bytes())["layers"]
    # His held-down beam gives 180.4, 90.1 and 62.3; one that lifts needs coth(π/2)^(4/3) times as much.
    assert [layer["bed_stiffness"]["value"] for layer in layers] == pytest.approx(
        1.122 * np.array([180.4, 90.1, 62.3]), rel=0.035
    )
    assert main(["calibrate", str(ROOT / "cases" / "clearance-test.csv"), "--case", str(COATED)]) == 0
    assert "no upper bound" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("header", "rows", "message"),
    [
        ("load,deflection", [(100, -0.01)], "row 2: deflection = -0.01 must be above 0"),
        ("load,deflection", [(100, 15)], "for micrometres"),
        ("load,deflection", [(100, 0)], "must both be above 0"),
        ("interference,clearance", [(0.01, 0.04), (0.02, 0.03)], "at least three rows"),
        ("interference,clearance", [(0.01, 0.02), (0.02, 0.03), (0.03, 0.04)], "does not fall"),
        ("a,b", [(1, 2)], "it needs load, deflection; or interference, clearance"),
    ],
)
def test_readings_that_give_no_layer_are_refused(tmp_path, header, rows, message):
    with pytest.raises(seatfem.InputError, match=message):
        seatfem.calibrate(table(tmp_path, header, rows), coated())
