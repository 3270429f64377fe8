"""Line contact, press fit and thrust capacity. Expected values: Johnson, Hill, Mukhina and CalculiX."""

import math
import shutil

import numpy as np
import pytest

import seatfem
from seatfem.formulas import mukhina, zaiarnyi
from tests.samples import ball, coated, read_csv
from validation import hub_in_calculix
from validation.exact import hills_tube
from validation.measurements import LOAD_FACTORS
from validation.references import REFERENCE


def case(name, changes=None):
    return seatfem.vary(seatfem.load_case(REFERENCE / "studies" / f"{name}.toml"), changes or {})


def solve(name, changes=None):
    return seatfem.solve(case(name, changes))


@pytest.mark.parametrize("radius", [27.5, -37.5, None])
def test_the_shear_peak_follows_mcewen_to_the_surface(radius):
    result = solve("roller-on-inner-ring", {"raceway.radius": radius, "load.friction": 0.4, "mesh.density": "coarse"})
    peaks = {peak.friction: peak for peak in result.by_friction}
    assert [peak.max_shear for peak in peaks.values()] == pytest.approx(
        [peak.mcewen_shear for peak in peaks.values()], rel=0.02
    )
    assert peaks[0].depth > peaks[0.09].depth > peaks[0.13].depth > peaks[0.2].depth > peaks[0.4].depth == 0
    # On the surface, Tresca's stress peaks at p0 (μ + (1 − 2ν) √(1 + μ²))/2.
    assert result.max_shear == pytest.approx(result.pressure * (0.4 + 0.4 * math.hypot(1, 0.4)) / 2, rel=0.02)


def test_unlike_materials_meet_hertz():
    result = solve(
        "roller-on-inner-ring", {"raceway.modulus": 70_000, "raceway.poisson": 0.33, "mesh.density": "coarse"}
    )
    assert result.pressure == pytest.approx(
        math.sqrt(240 * (1 / 5 + 1 / 27.5) / math.pi / (0.91 / 210e3 + 0.8911 / 70e3)), rel=0.005
    )


@pytest.mark.parametrize("start", [coated, ball])
def test_a_bearing_with_friction_shows_its_most_loaded_contact(start):
    result = seatfem.solve(start({"load.friction": 0.11, "mesh.density": "coarse"}))
    inner, shown = result.elements[0].inner, result.line_contact
    assert (shown.pressure, shown.half_width) == pytest.approx((inner.pressure, inner.half_width), rel=0.02)
    assert 0.3 < shown.max_shear / shown.pressure < 0.315
    assert result.to_dict()["line_contact"]["max_shear"] == shown.max_shear


def test_hills_tube():
    assert hills_tube("normal") == pytest.approx((103.9, 192.1), rel=0.01)
    assert (zaiarnyi.first_yield_pressure(2, 240), zaiarnyi.limit_pressure(2, 240)) == pytest.approx(
        (103.8, 192.1), abs=0.1
    )


@pytest.mark.parametrize("law", [{}, {"hub.tangent_modulus": 20_000}, {"hub.hardening_exponent": 0.3}])
def test_an_incompressible_tube_meets_its_closed_form(law):
    result = solve("hub-plastic", {"joint.ends": "held", "hub.poisson": 0.495, "joint.interference": 0.8, **law})
    assert abs(next(row for row in result.comparisons if row.name == "tube").difference_percent) < 0.5


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs the Debian package calculix-ccx")
@pytest.mark.slow
def test_calculix_agrees_on_a_hardening_hub_with_oil():
    oiled = case("hub-plastic", {"oil.pressure": 215, "hub.tangent_modulus": 10_000})
    ours, (theirs, _) = seatfem.solve(oiled), hub_in_calculix.solve(oiled)
    assert ours.barrel > 0.02
    for key, value in theirs.items():
        assert getattr(ours, key) == pytest.approx(value, rel=0.03), key


def test_a_taper_gives_the_drive_up_and_coulombs_torque():
    result = solve("hub-elastic", {"joint.taper": "1:50"})
    assert result.drive_up == pytest.approx(10)
    assert result.holding_torque == pytest.approx(0.12 * 107.6 * math.pi * 98.5**2 * 116 / 2, rel=0.01)


def test_only_a_thick_overstrained_hub_yields_again():
    """Unloading stays elastic up to twice the pressure of first yield, which takes a wall ratio over 2.22."""
    thin, thick = (
        solve(
            "hub-plastic",
            {"hub.outside_diameter": size, "joint.interference": 2.5, "mesh.density": "coarse", "joint.ends": "held"},
        )
        for size in (190, 330)
    )
    assert (thin.yields_on_removal, thick.yields_on_removal, thick.yields_again) == (False, True, True)
    assert not solve("hub-plastic").yields_again


def test_mukhinas_table_1():
    assert np.array(mukhina.load_factors(np.arange(1, 11) / 10)) == pytest.approx(LOAD_FACTORS, abs=0.03)


def test_half_the_balls_unloaded_is_harriss_case():
    """At ε = 0.5, Fr tan α / Fa = 0.8225 and Ja = 0.2782."""
    result = solve("thrust-heavy", {"bearing.contact_angle": 45, "load.radial": 5000 * 0.8225})
    assert result.max_ball_load == pytest.approx(5000 / (40 * 0.2782 * math.sqrt(0.5)), rel=0.003)
    assert 19 <= result.loaded_balls <= 21


def test_a_pure_thrust_bearing():
    result = solve("thrust-heavy", {"bearing.contact_angle": 90, "load.radial": 0})
    assert (result.max_ball_load, result.free_angles.max_ball_load, result.best_contact_angle) == pytest.approx(
        (125, 125, 90)
    )


def test_the_fixed_angle_is_exact_under_a_light_load():
    result = solve("thrust-heavy", {"load.axial": 0.5, "load.radial": 0.25})
    assert result.free_angles.max_ball_load == pytest.approx(result.max_ball_load, rel=2e-4)


def test_the_allowed_range_keeps_the_capacity_and_sets_the_groups():
    result = solve(
        "thrust-heavy", {"assembly": {"least_capacity": "27 kN", "upper_tolerance": 0.2, "lower_tolerance": 0.1}}
    )
    for angle in result.allowed_angles:
        assert solve("thrust-heavy", {"bearing.contact_angle": angle}).static_capacity == pytest.approx(27_000)
    low, high = np.radians(result.allowed_angles)
    assert result.size_groups == math.ceil(0.3 / (0.4 * (math.cos(low) - math.cos(high))))
    assert solve(
        "thrust-heavy", {"load.axial": 5000 * result.static_safety, "load.radial": 2500 * result.static_safety}
    ).pressure == pytest.approx(4200)


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("hub-plastic", {"oil.pressure": 300, "mesh.density": "coarse"}, "the hub collapses"),
        ("hub-plastic", {"joint.interference": 360}, "360 um"),
        ("hub-plastic", {"joint.taper": 50}, "1:50"),
        ("hub-plastic", {"hub.outside_diameter": 90}, "must lie between"),
        ("thrust-heavy", {"bearing.contact_angle": 70}, "cannot carry this load's direction.* below 63.43°"),
        ("thrust-heavy", {"load.axial": 0}, "falls apart"),
        ("thrust-heavy", {"assembly.least_capacity": 1e6}, "no contact angle gives"),
        ("roller-on-inner-ring", {"raceway.radius": -4}, "larger than the roller"),
        ("roller-on-inner-ring", {"load.per_length": 1e6}, "no line contact"),
        ("roller-on-inner-ring", {"load.per_lenght": 1}, "did you mean per_length"),
    ],
)
def test_impossible_input_says_so(name, changes, message):
    with pytest.raises(seatfem.InputError, match=message):
        solve(name, changes)


def test_an_analysis_can_be_swept_but_not_exported(tmp_path):
    seatfem.sweep(case("thrust-heavy"), ["bearing.contact_angle=42.3,70"], tmp_path)
    good, bad = read_csv(tmp_path / "results.csv")
    assert (float(good["max_ball_load"]), bad["status"][:6]) == (pytest.approx(368.75, rel=1e-3), "failed")
    with pytest.raises(seatfem.InputError, match="needs a bearing case"):
        seatfem.export_calculix(case("thrust-heavy"), tmp_path / "a.inp")
