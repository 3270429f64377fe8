"""The closed forms against published values."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from seatfem.formulas import beam, hertz, lame, load_sharing, ratings, reference_life
from seatfem.formulas.material import Elastic


def test_nafems_r0094_cylinder_on_a_block():
    contact = hertz.line_contact(35_000, (50, math.inf), (Elastic(210_000, 0.3), Elastic(70_000, 0.3)))
    assert (contact.half_width, contact.pressure) == pytest.approx((6.21, 3585), rel=1e-3)


def test_code_aster_ssnp167_stacked_rings():
    material = Elastic(1000, 0.2).in_plane_strain()
    inner, outer = lame.Ring(200, 600, 1, material), lame.Ring(600, 1000, 1, material)
    interference = -2 * outer.travel(600, 0, 10)
    pressure = lame.fit_load(interference, [inner], lame.stack_travels([outer], 1, 0)[0])
    assert pressure == pytest.approx(9.259, rel=1e-3)


@pytest.mark.parametrize("outside", [0.0, 3.0, None])
def test_a_ring_cut_in_two_is_the_same_ring(outside):
    material = Elastic(1000, 0.3)
    halves = lame.stack_travels([lame.Ring(20, 30, 5, material), lame.Ring(30, 60, 5, material)], 1, outside)
    assert halves[::2] == pytest.approx(lame.stack_travels([lame.Ring(20, 60, 5, material)], 1, outside))


def test_rigid_rings_without_clearance_give_4_08():
    sharing = load_sharing.share_load(1000, np.radians(np.arange(0, 360, 6)), 0.0, 3e5)
    assert sharing.loads.max() * 60 / 1000 == pytest.approx(4.08, abs=0.005)


def test_roller_209_with_clearance():
    """Expected values: the ISO 16281 roller law with rigid rings, computed independently."""
    angles = 2 * math.pi * np.arange(14) / 14
    sharing = load_sharing.share_load(4450, angles, 0.041, load_sharing.roller_stiffness(9.6))
    assert sharing.loads[:3] == pytest.approx([1959, 1383, 0], abs=2)
    assert sharing.travel == pytest.approx(0.03244, rel=1e-3)
    assert ratings.basic_life(35_300, 4450) == pytest.approx(995.518, rel=1e-5)


def test_a_tiny_load_rests_on_two_rollers_by_statics():
    angles = np.radians(5 + 24 * np.arange(15))
    found = load_sharing.share_load(1, angles, 0.1, 3e5).loads
    expected = np.sin(np.radians([19, 5])) / math.sin(math.radians(24))
    assert found[[0, -1]] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("gamma", "fc"), [(0.05, 74.1), (0.1, 84.2), (0.16, 88.5), (0.22, 88.2), (0.3, 83.8)]
)
def test_iso_281_table_of_fc(gamma, fc):
    assert ratings.dynamic_rating(1, 1, 1, 1 / gamma) / 1.1 == pytest.approx(fc, rel=2e-3)


def test_static_rating_gives_about_4000_mpa():
    steel = Elastic(207_000, 0.3)
    peak_load = 5 * ratings.static_rating(15, 10, 10, 67) / 15
    assert hertz.line_contact(peak_load / 10, (5, 28.5), (steel, steel)).pressure == pytest.approx(
        4000, rel=0.01
    )


def test_the_bed_carries_the_beams_load():
    carried = quad(lambda x: 1500 * beam.deflection(np.array([100.0]), np.array([x]), 1500, 4.6e7), 0, 600)[0]
    assert 2 * carried == pytest.approx(100)
    assert beam.deflection(np.array([100.0]), np.zeros(1), 4, 1) == pytest.approx(100 * 1 / (2 * 4))


def test_inertia_of_a_t_section():
    # Two 6 × 2 strips with centroids 4 apart: 4 + 36 + 2 · 12 · 2².
    assert beam.section_inertia([(10, 12, 6), (12, 18, 2)]) == pytest.approx(136)


def test_slices_add_up_and_peak_in_the_middle():
    for length in (10, 40):
        profile = reference_life.logarithmic_profile(10, length)
        slices = reference_life.slice_loads(np.array([0.01, 3000.0]), 3e5, profile)
        assert slices.sum(axis=1) == pytest.approx([0.01, 3000], abs=1e-6)
        assert slices[1, 20] == pytest.approx(slices[1].max())
        assert slices[1, 0] < slices[1, 20]


def test_reference_life_is_one_million_revolutions_at_the_rating():
    """Lundberg and Palmgren's definition, for a half-loaded ring with the stress raiser 1 / 0.83."""
    angles = 2 * math.pi * np.arange(120) / 120
    rollers = load_sharing.share_load(35_300, angles, 0.0, 3e5).loads / 0.83
    places = (np.arange(40) + 0.5) / 40 - 0.5
    without_edge_factor = rollers[:, None] / 40 / (1 - 0.01 / np.log(1.985 * np.abs(places)))
    assert reference_life.reference_life(without_edge_factor, 35_300, 0.15) == pytest.approx(1, rel=0.02)
