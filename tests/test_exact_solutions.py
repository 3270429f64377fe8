"""The finite elements against exact solutions that are not taken from seatfem."""

import math

import numpy as np
import pytest

import seatfem
from seatfem.formulas.material import Elastic
from seatfem.models.plane.fields import recover_fields, turn_stress
from tests.samples import coated, narrow
from validation.exact import STEEL, energy_error, extra_dent, hertz, shear_peak, shrink_fit

FINE = {"mesh.density": "fine"}
UNLOADED_FIT = {**FINE, "load.radial": 0, "bearing.radial_clearance": 0.06, "model.state": None}


@pytest.mark.parametrize("case", [narrow(FINE), narrow({**FINE, "load.radial": 1}), coated(FINE)])
def test_hertz_pressure_and_width_within_one_per_cent(case):
    element = seatfem.solve(case).elements[0]
    pitch = case.bearing.pitch_diameter / 2
    for contact, radius in ((element.inner, pitch - 5), (element.outer, -pitch - 5)):
        assert contact.method == "finite-element"
        assert (contact.pressure, contact.half_width) == pytest.approx(hertz(element.load, radius), rel=0.01)


def test_lightly_loaded_rollers_have_the_right_pressure_too():
    result = seatfem.solve(narrow({"bearing.radial_clearance": 0.045, "seat.interference": 0.03}))
    assert {element.inner.method for element in result.elements} == {"finite-element", "hertz", "unloaded"}
    for element in result.elements:
        expected = hertz(element.load, 27.5)[0] if element.load else 0
        assert element.inner.pressure == pytest.approx(expected, rel=0.015)


def test_shear_peaks_below_the_surface():
    """0.300 p0 at a depth of 0.786 b (Johnson, Contact Mechanics, section 4.2)."""
    result = seatfem.solve(narrow({**FINE, "load.radial": 2000}))
    shear, place = shear_peak(result)
    pressure, half_width = hertz(result.max_load, 27.5)
    assert shear == pytest.approx(0.300 * pressure, rel=0.01)
    assert place == pytest.approx([0, -27.5 + 0.786 * half_width], abs=0.1 * half_width)


@pytest.mark.parametrize("state", ["finite-width", "strain"])
@pytest.mark.parametrize("width", [10, 19])
def test_lame_seat_fit_within_a_fifth_of_a_per_cent(state, width):
    fit = {"coating": None, "seat.interference": 0.03, "housing.support": "floating", "bearing.width": width}
    result = seatfem.solve(narrow({**UNLOADED_FIT, **fit, "model.state": state}))
    ring, housing = STEEL, Elastic(110_000, 0.26)
    if state == "strain":
        ring, housing = (Elastic(m.modulus / (1 - m.poisson**2), m.poisson / (1 - m.poisson)) for m in (ring, housing))
    a, b = 37.515, 42.5
    pressure = shrink_fit(0.03, a, b, 65, ring, housing)
    loss = 4 * pressure * a * b * b / (ring.modulus * (b * b - a * a))
    assert result.seat.max_pressure == pytest.approx(pressure, rel=0.002)
    assert result.seat.min_pressure == pytest.approx(pressure, rel=0.002)
    assert 0.06 - result.clearance.mounted == pytest.approx(loss, rel=0.002)

    outer = next(piece for piece in recover_fields(result._solved) if piece.name == "outer_ring")
    radii = np.hypot(*outer.points.T)
    hoop = turn_stress(outer.stress, -np.arctan2(outer.points[:, 1], outer.points[:, 0]))[:, 1]
    assert hoop == pytest.approx(-pressure * b * b / (b * b - a * a) * (1 + a * a / radii**2), rel=0.002)


def test_lame_fit_on_a_winkler_bed():
    """Expected values: thick cylinders in plane stress, computed independently."""
    bed = {"coating": {"thickness": 0.1, "bed_stiffness": 90}, "seat.interference": 0.04}
    result = seatfem.solve(narrow({**UNLOADED_FIT, **bed, "housing.support": "floating"}))
    assert result.seat.max_pressure == pytest.approx(1.4551, rel=0.002)
    assert 0.06 - result.clearance.mounted == pytest.approx(0.06 - 0.0552915, rel=0.002)
    assert result.coating.max_strain == pytest.approx(1.4551 / 90 / 0.1, rel=0.002)


@pytest.mark.parametrize("state", ["finite-width", "strain"])
def test_thin_nearly_incompressible_layer_is_confined(state):
    """On a rigid housing a thin layer is a spring of M / h, with M = E (1 − ν) / ((1 + ν)(1 − 2ν))."""
    layer = {"coating": {"thickness": 0.02, "modulus": 5, "poisson": 0.49}, "housing": None}
    result = seatfem.solve(narrow({**UNLOADED_FIT, **layer, "seat.interference": 0.002, "model.state": state}))
    spring = 5 * 0.51 / (1.49 * 0.02) / 0.02
    ring = Elastic(210_000 / 0.91, 0.3 / 0.7) if state == "strain" else STEEL
    ring_give = 0.001 / shrink_fit(0.002, 37.515, 42.5, 99, ring, Elastic(math.inf, 0))
    assert result.seat.max_pressure == pytest.approx(0.001 / (1 / spring + ring_give), rel=0.002)
    assert result.coating.max_strain == pytest.approx(result.seat.max_pressure / spring / 0.02, rel=0.002)


@pytest.mark.parametrize("bore", [0, 30])
def test_lame_shaft_fit(bore):
    shaft = {"shaft": {"interference": 0.02, "bore": bore, "modulus": 110_000}, "model.state": "strain"}
    result = seatfem.solve(narrow({**UNLOADED_FIT, **shaft}))
    ring, journal = (Elastic(modulus / 0.91, 0.3 / 0.7) for modulus in (210_000, 110_000))
    b, c = 22.5, 27.485
    pressure = shrink_fit(0.02, bore / 2, b, c, journal, ring)
    growth = 4 * pressure * b * b * c / (ring.modulus * (c * c - b * b))
    assert 0.06 - result.clearance.mounted == pytest.approx(growth, rel=0.002)

    journal = next(piece for piece in recover_fields(result._solved) if piece.name == "shaft")
    radial = turn_stress(journal.stress, -np.arctan2(journal.points[:, 1], journal.points[:, 0]))[:, 0]
    assert radial[np.hypot(*journal.points.T) > b - 1e-6].mean() == pytest.approx(-pressure, rel=0.01)


@pytest.mark.slow
def test_energy_error_falls_with_the_square_of_the_element_size():
    counts = np.array([6, 12, 24, 48])
    errors = [energy_error(int(count)) for count in counts]
    assert -np.polyfit(np.log(counts), np.log(errors), 1)[0] == pytest.approx(2, abs=0.2)
    assert errors[-1] < 1e-4


@pytest.mark.parametrize("width", [13, 19, 40])
def test_wide_ring_is_indented_like_a_three_dimensional_half_space(width):
    found, exact = extra_dent(width)
    assert found == pytest.approx(exact, rel=0.02)
