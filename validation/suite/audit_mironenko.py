"""The audit of Mironenko's formulas for roughness, contact and life. Those for the fit are in audit_fit."""

import math

import numpy as np

import seatfem
from seatfem.formulas import hertz, load_sharing, ratings
from seatfem.formulas import mironenko as m
from seatfem.formulas.material import Elastic
from seatfem.unit.fits import finished_bore
from validation import measurements as measured
from validation.suite import audit_fit, beam_map, rig
from validation.suite.audit_row import Measurement, Range, Reference, Row, finite_elements, own
from validation.suite.markdown import number, span
from validation.suite.measured_42209 import patch_widths
from validation.suite.plate import plate_compliance
from validation.suite.rig import BEARING, LOADS, NOMINAL, SOLID


def _at_9010(interference, description="solid"):
    return rig.results(NOMINAL, interference, description)[-1]


def _load_factor(central_load):
    """K = z P0 / P at 9010 N."""
    return BEARING.rollers * central_load / 9010


def _quoted_lives():
    coated = _at_9010(0.015)
    bare = _at_9010(None)
    stress_ratio = coated.elements[0].inner.pressure / bare.elements[0].inner.pressure
    yield Row(
        formula="(1.1)",
        quantity="Life at 9 kN and a load factor K of 4.6",
        published=m.central_load_life_as_published(35_300, 15, 2760),
        corrected=m.central_load_life_corrected(35_300, 15, 2760, 4.6),
        reference=Reference("ISO 281", ratings.roller_life(35_300, 9000)),
        fault="The formula lacks the factor K, which (2.16) has.",
        note="Its C is read as the dynamic rating.",
    )
    yield Row(
        formula="(1.2)",
        quantity="Life ratio of a ball bearing at 0.9 of the stress",
        published=m.stress_life_ratio_as_published(0.9),
        corrected=m.stress_life_ratio_corrected(0.9, True),
        reference=Reference("ISO 281 with Hertz", ratings.ball_life(4, 0.9**3) / ratings.ball_life(4, 1)),
        fault="The formula's exponent is 6, whereas the standard implies 9 for balls.",
    )
    yield Row(
        formula="(1.2)",
        quantity="The rig's life at 15 µm, divided by its life in the bare seat",
        published=m.stress_life_ratio_as_published(stress_ratio),
        corrected=m.stress_life_ratio_corrected(stress_ratio, False),
        reference=finite_elements(coated.life.averaged / bare.life.averaged),
        fault="Life depends on every roller, and not on the peak load alone.",
    )
    for name, balls, standard in (("(1.3)", True, ratings.ball_life), ("(1.4)", False, ratings.roller_life)):
        yield Row(
            formula=name,
            quantity=f"Life of {'balls' if balls else 'rollers'} at C0/P0 = 4, with an assumed η of 1.1",
            published=m.kirchhoff_life_as_published(4, 1, 1.1, balls),
            corrected=m.kirchhoff_life_corrected(4, 1, balls),
            reference=Reference("ISO 281", standard(4, 1)),
            fault=(
                "η is the ratio of the contact's elastic constants with and without the coating. The contact is "
                "steel on steel whatever lies under the ring, so η is 1."
            ),
            note=(
                "With η = 1 the formula is the standard's equation. C0 and P0 are the central element's loads at the "
                "rating and in service."
            ),
        )


def _roughness():
    sphere = (0.05, math.inf)
    interference = 2 * hertz.point_contact(1, sphere, sphere, (SOLID, Elastic(math.inf, 0))).approach
    pressure = m.fit_pressure_corrected(BEARING, 0.035, 0.1175, SOLID, rig.housing_compliance())
    meshed = audit_fit.pressed().seat.fit_pressure
    left_out = "The formula leaves out the compliance of the ring and the housing."
    assumed = "Asperities of radius 0.05 mm are assumed."
    yield Row(
        formula="(1.5)",
        quantity="Interference in µm for 1 N on an asperity of radius 0.05 mm",
        published=1000 * m.asperity_interference(1, 0.05, SOLID),
        reference=own("Hertz", 1000 * interference),
        note="The formula restates Hertz's solution for a sphere.",
    )
    yield Row(
        formula="(1.6)",
        quantity="Force in N on that asperity, computed back from the interference",
        published=m.asperity_force_as_published(interference, 0.05, SOLID),
        corrected=m.asperity_force_corrected(interference, 0.05, SOLID),
        reference=own("the input of (1.5)", 1.0),
        fault="The power of the radius has the wrong sign.",
    )
    yield Row(
        formula="(1.7)",
        quantity="Press-in force in N at 35 µm",
        published=m.press_in_force_as_published(0.035, 85, 19, 0.05, SOLID),
        corrected=m.press_in_force_corrected(pressure, 85, 19, 0.15),
        reference=finite_elements(m.press_in_force_corrected(meshed, 85, 19, 0.15)),
        fault=f"{left_out} Its terms also differ in dimension.",
        note=(
            f"{assumed} The reference is the fit pressure times the seat's area and an assumed friction coefficient "
            "of 0.15."
        ),
    )
    yield Row(
        formula="(1.8)",
        quantity="Fit pressure in MPa at 35 µm",
        published=m.asperity_pressure_as_published(0.035, 85, 0.05, 0.05, SOLID),
        corrected=pressure,
        reference=finite_elements(meshed),
        fault=left_out,
        note=assumed,
    )
    other_reading = "One exponent can be read as a product, as here, or as a fraction, which gives {}."
    yield Row(
        formula="(1.9)",
        quantity=(
            "Least pressure in MPa of a saturated rough contact, for the roughness parameters b = ν = 2 and Δ = 0.1"
        ),
        published=m.saturated_pressures_as_published(0.1, 2, 2, 150, SOLID)[0],
        legible=False,
        note=other_reading.format(number(m.saturated_pressures_as_published(0.1, 2, 2, 150, SOLID, True)[0])),
    )
    yield Row(
        formula="(1.10)",
        quantity="Least interference in µm for a roughness height Rmax of 10 µm",
        published=1000 * m.least_interference_as_published(0.01, 2, 2),
        corrected=1000 * m.least_interference_corrected(0.01, 2, 2),
        legible=False,
        note=other_reading.format(number(1000 * m.least_interference_as_published(0.01, 2, 2, True))),
    )


def _bare_contact():
    central = _at_9010(0.015, "bed").elements[0]
    yield Row(
        formula="(2.1), (2.40), (2.41)",
        quantity="Inner contact pressure in MPa under the central roller, at 15 µm on the measured bed",
        published=m.inner_contact(BEARING, central.load).pressure,
        reference=finite_elements(central.inner.pressure),
    )
    load = measured.PATCH_LOADS[2]
    meshed = patch_widths(None)[2]
    yield Row(
        formula="(2.2), (2.3)",
        quantity=f"Outer contact width in mm in the bare seat, at a roller load of {load} N",
        published=2 * m.bare_contact_as_published(BEARING, load).half_width,
        corrected=2 * m.bare_contact_corrected(BEARING, load).half_width,
        reference=finite_elements(meshed),
        measurement=Measurement(measured.PATCH_WIDTHS["bare"][2], meshed),
        fault="The formula adds the curvature of the outer raceway, which is concave and must be subtracted.",
    )


def _coated_contact():
    result = _at_9010(0.015, "bed")
    loads = [element.load for element in result.elements[:4]]
    bed = result.case.coating.bed_stiffness
    deflection = next(row for row in result.comparisons if row.name == "beam_deflection").finite_element
    yield Row(
        formula="(2.4), (2.5), (2.9)",
        quantity="Ring deflection in µm, at 15 µm on the measured bed",
        published=1000 * m.ring_deflection(BEARING, loads, bed),
        reference=finite_elements(1000 * (deflection - result.seat.fit_pressure / bed)),
        within=Range("on beds of 3,000 to 100,000 N/mm³", beam_map.beam_pairs(3000)),
        fault="A straight beam lacks the ring's hoop stiffness.",
        note=(
            "The range is from [the map](#the-beam-formulas-error), in which the ring is bonded to its bed. The "
            "rig's ring can lift off its bed."
        ),
    )
    one_roller = m.curvature_coefficient_corrected(BEARING, LOADS[:1], [80, 120])
    five_rollers = m.curvature_coefficient_corrected(BEARING, LOADS, 80)
    yield Row(
        formula="(2.6), table 2.1",
        quantity="Curvature coefficient in mm² under five rollers",
        published=m.curvature_coefficient_as_published(45),
        corrected=five_rollers,
        reference=own("Mironenko's circle fit", five_rollers),
        fault="The side rollers flatten the ring's deflection curve.",
        note=f"Under one roller the circle fit gives {span(one_roller)} mm², on the table's beds of 80 to 120 N/mm³.",
    )
    published = m.coated_contact_as_published(BEARING, loads[:3], bed, 169)
    corrected = m.coated_contact_corrected(BEARING, loads, bed)
    meshed = result.elements[0].outer
    straight = "A bent straight beam stands in for the concave raceway."
    yield Row(
        formula="(2.7), (2.10), (2.12)",
        quantity="Outer contact width in mm under the central roller, at 15 µm on the measured bed",
        published=2 * published.half_width,
        corrected=2 * corrected.half_width,
        reference=finite_elements(2 * meshed.half_width),
        measurement=Measurement(measured.CENTRAL_PATCH_WIDTH, 2 * meshed.half_width),
        fault=straight,
    )
    yield Row(
        formula="(2.8), (2.11), (2.13)",
        quantity="Outer contact pressure in MPa under the central roller, at 15 µm on the measured bed",
        published=published.pressure,
        corrected=corrected.pressure,
        reference=finite_elements(meshed.pressure),
        measurement=Measurement(measured.CENTRAL_PATCH_PRESSURE, meshed.pressure),
        fault=straight,
        note="Mironenko derives the measured pressure from the print on paper.",
    )


def _plate():
    corrected = float(m.plate_bed_stiffness_corrected(2895, 0.035))
    # The deflection varies as the bed's stiffness to the power −3/4.
    meshed = corrected * (2895 * plate_compliance(corrected) / 0.035) ** (4 / 3)
    yield Row(
        formula="Section 3.7",
        quantity="Bed stiffness in N/mm³ from a plate deflection of 35 µm at 2895 N",
        published=m.plate_bed_stiffness_as_published(2895, 0.035),
        corrected=corrected,
        reference=finite_elements(meshed),
        fault="The formula assumes that the plate's ends stay down, but they lift off.",
    )


def _load_factors():
    yield Row(
        formula="(2.14), (2.16)",
        quantity="L10 at 9 kN and K = 4.6",
        published=m.central_load_life_corrected(35_300, 15, 2760, 4.6),
        reference=own("ISO 281", ratings.roller_life(35_300, 9000)),
        note="K cancels, which leaves the standard's equation.",
    )
    line_to_line = {"bearing.radial_clearance": 0, "shaft.interference": 0}
    snug = rig.solved(seatfem.vary(_at_9010(None).case, line_to_line))
    rigid = [
        (m.load_factor_as_published(BEARING, load, 0), m.load_factor_corrected(BEARING, load, 0))
        for load in measured.RADIAL_LOADS
    ]
    yield Row(
        formula="(2.15)",
        quantity="Load factor K of the rig with a bare seat and no clearance",
        published=m.load_factor_as_published(BEARING, 9010, 0),
        corrected=m.load_factor_corrected(BEARING, 9010, 0),
        reference=finite_elements(_load_factor(snug.max_load)),
        within=Range("between rigid rings, against ISO 16281", rigid),
        fault="The formula leaves out the compliance of the rings and the housing.",
    )
    bare = _at_9010(None)
    yield Row(
        formula="(2.17), (2.20) to (2.22)",
        quantity="Load factor K of the rig with a bare seat",
        published=m.load_factor_as_published(BEARING, 9010, bare.clearance.mounted),
        corrected=m.load_factor_corrected(BEARING, 9010, bare.clearance.mounted),
        reference=finite_elements(_load_factor(bare.max_load)),
        measurement=Measurement(_load_factor(measured.ROLLER_LOADS[None][-1, 0]), _load_factor(bare.max_load)),
        fault="The roller's stiffness (2.21) is too high.",
    )
    coated = _at_9010(0.015)
    loads = np.array([coated.elements[0].load, coated.elements[2].load])
    approaches = (loads / load_sharing.roller_stiffness(10)) ** 0.9
    travel = coated._solved.seat_travel
    fit_travel = coated.seat.fit_pressure * finished_bore(coated.case)[1] * BEARING.width
    deflections = travel[[0, 2], travel.shape[1] // 2] - fit_travel
    second_roller = (math.radians(48), deflections, approaches)
    yield Row(
        formula="(2.18)",
        quantity="Clearance in µm that corresponds to the rig's roller loads at 15 µm",
        published=1000 * m.best_clearance_as_published(*second_roller),
        corrected=1000 * m.best_clearance_corrected(*second_roller),
        reference=finite_elements(1000 * coated.clearance.mounted),
        fault="The formula lacks a cosine, and has two signs wrong.",
    )


def _life_gain():
    bare = _at_9010(None)
    coated = _at_9010(0.015)
    factors = [_load_factor(result.max_load) for result in (bare, coated)]
    shares = [result.elements[1].load / result.max_load for result in (bare, coated)]
    widths = (
        m.bare_contact_as_published(BEARING, LOADS[0]).half_width,
        m.coated_contact_as_published(BEARING, LOADS, 80, 169).half_width,
    )
    gain = m.life_ratio_as_published(15, factors, shares, widths)
    meshed = bare.max_load / coated.max_load
    given = "The load factors and the side rollers' loads are taken from the finite elements."
    yield Row(
        formula="(2.19), (2.23), (2.24)",
        quantity="Central roller's load in the bare seat, divided by that at 15 µm",
        published=gain ** (1 / 3.33),
        reference=finite_elements(meshed),
        measurement=Measurement(measured.ROLLER_LOADS[None][-1, 0] / measured.ROLLER_LOADS[0.015][-1, 0], meshed),
        fault=(
            "The first of the formula's three factors already gives the whole change. The second counts part of it "
            "again, and the third rests on (2.2) and (2.6)."
        ),
        note=given,
    )
    yield Row(
        formula="(2.25)",
        quantity="Life at 15 µm, divided by the life in the bare seat",
        published=gain,
        corrected=m.life_ratio_corrected(factors),
        reference=finite_elements(coated.life.averaged / bare.life.averaged),
        fault="The formula raises the three factors of the row above to the power 3.33.",
        note=given,
    )


def _method():
    published = m.method_as_published(m.CALCULATOR_EXAMPLE)
    yield Row(
        formula="Section 5.2",
        quantity="Life in the calculator's example, by the printed steps",
        published=published.life,
        corrected=m.method_corrected(m.CALCULATOR_EXAMPLE).life,
        reference=own("Mironenko's calculator", 168.49),
        note=f"The printed steps call for {number(1000 * published.best_clearance)} µm of clearance.",
    )


def rows():
    return [
        *_quoted_lives(),
        *_roughness(),
        *_bare_contact(),
        *_coated_contact(),
        *_plate(),
        *_load_factors(),
        *_life_gain(),
        *audit_fit.rows(),
        *_method(),
    ]
