"""Statements about the published works, each decided by a computation that could go against it."""

from dataclasses import dataclass

import numpy as np

from seatfem.formulas import antypchuk, kirsanov, load_sharing
from seatfem.formulas import mironenko as m
from seatfem.formulas.material import Elastic
from validation import measurements as measured
from validation.suite import bush, rig
from validation.suite.audit_antypchuk import PITCH, SPEED, dowson_at_twice_the_load, film_at_twice_the_load
from validation.suite.audit_kirsanov import BALLS, F_40S
from validation.suite.audit_row import TOLERANCE, agrees, error
from validation.suite.markdown import listed, microns, number, paragraph, percent, span, table
from validation.suite.measured_42209 import patch_widths
from validation.suite.rig import BEARING, DESCRIPTIONS, LOADS, NOMINAL, SOLID, UNKNOWNS


@dataclass(frozen=True)
class Point:
    """`computed` gives figures only, so that it suits either verdict."""

    label: str
    statement: str
    computed: str
    confirmed: bool

    @property
    def cells(self):
        return [self.label, self.statement, self.computed, "Confirmed" if self.confirmed else "**Refuted**"]


def exceeds(values, others):
    """Whether each value is above its counterpart by more than the tolerance."""
    return all(error(value, other) > TOLERANCE for value, other in np.broadcast(values, others))


def _two_digits(value):
    return number(value, 2)


def _contact():
    hertz = m.bare_contact_corrected(BEARING, LOADS[0])
    bare = m.bare_contact_as_published(BEARING, LOADS[0])
    published = m.coated_contact_as_published(BEARING, LOADS, 80, 169).half_width / bare.half_width
    concave = m.coated_contact_corrected(BEARING, LOADS, 80).half_width / hertz.half_width
    meshed = (patch_widths("bed") / patch_widths(None)).max()
    yield Point(
        "1",
        "Mironenko's formulas predict a wider contact in a coated seat, but the ring's bending does not widen the "
        "contact once the raceway is taken as concave.",
        f"The contact widens by {percent(published - 1)} as published, and by {percent(concave - 1, 2)} with the "
        f"concave raceway. The finite elements give up to {percent(meshed - 1, 2)} under one roller on the measured "
        "bed.",
        exceeds(published, 1) and agrees(concave, 1) and agrees(meshed, 1),
    )
    closed = m.inner_contact(BEARING, LOADS[0]).pressure / hertz.pressure
    result = rig.results(NOMINAL, 0.015, "solid")[-1]
    meshed = result.elements[0].inner.pressure / result.elements[0].outer.pressure
    lives = result.life.outer / result.life.inner
    yield Point(
        "2",
        "The inner contact is more stressed than the outer contact, from which Mironenko judges the life.",
        f"The inner contact's pressure differs from the outer's by {percent(closed - 1, signed=True)} by Hertz, and "
        f"by {percent(meshed - 1, signed=True)} by finite elements. The outer raceway's life is {number(lives, 2)} "
        "times the inner raceway's.",
        exceeds([closed, meshed, lives], 1),
    )


def _stiffness():
    ratio = SOLID.modulus / 0.1 / m.measured_bed_stiffness(0.1)
    yield Point(
        "3a",
        "The modulus in Mironenko's calculator makes the solid layer hundreds of times as stiff as the measured bed.",
        f"At a thickness of 0.1 mm the ratio is {number(ratio)}, or "
        f"{number(ratio * SOLID.confined_modulus / SOLID.modulus)} with the layer confined.",
        ratio >= 200,
    )
    slope = rig.clearance_slope(measured.FIT_CLEARANCES)
    slopes = {kind: [rig.clearance_slope(rig.clearances(other, kind)) for other in UNKNOWNS] for kind in DESCRIPTIONS}
    yield Point(
        "3b",
        "The measured loss of clearance needs a coating that is stiffer than the measured bed.",
        f"Mironenko measured {number(slope, 2)} µm per µm of interference. In the rig variants the bed gives "
        f"{span(slopes['bed'], _two_digits)}, and the solid layer {span(slopes['solid'], _two_digits)}.",
        exceeds(slope, slopes["bed"]),
    )


def _second_shares(each, description):
    """Q2/Q0 at 9010 N, with 40 and with 60 µm of interference."""
    return [rig.side_ratios(each, interference, description)[-1, 1] for interference in (0.04, 0.06)]


def _worsens(each, description):
    at_40, at_60 = _second_shares(each, description)
    return at_60 < at_40


def _side_error(description):
    """The mean error of Q1/Q0 and Q2/Q0 in the coated seats."""
    errors = [
        rig.side_ratios(NOMINAL, seat, description) - loads[:, 1:3] / loads[:, :1]
        for seat, loads in measured.ROLLER_LOADS.items()
        if seat
    ]
    return np.abs(errors).mean()


def _sharing():
    loads = measured.ROLLER_LOADS[0.04][-1]
    shares = (loads[2] / loads[0], measured.RATIOS_AT_60[-1, 1])
    falls = {kind: sum(_worsens(other, kind) for other in UNKNOWNS) for kind in DESCRIPTIONS}
    yield Point(
        "3c",
        "The solid layer explains the lower Q2/Q0 at 60 µm of interference better than the measured bed does.",
        f"At 40 and 60 µm Mironenko measured {listed(shares)}. The solid layer gives "
        f"{listed(_second_shares(NOMINAL, 'solid'))}, and the bed {listed(_second_shares(NOMINAL, 'bed'))}. Of the "
        f"{len(UNKNOWNS)} rig variants, the ratio falls in {falls['solid']} with the solid layer and in "
        f"{falls['bed']} with the bed.",
        falls["solid"] > falls["bed"],
    )
    central = {kind: np.abs(rig.central_errors(NOMINAL, kind))[1:].mean() for kind in DESCRIPTIONS}
    sides = {kind: _side_error(kind) for kind in DESCRIPTIONS}
    yield Point(
        "3d",
        "On the nominal rig, the measured load sharing is nearer to the prediction with the measured bed than to "
        "that with the solid layer.",
        f"In the coated seats, the central roller's load is off by {percent(central['bed'])} on average with the bed, "
        f"and by {percent(central['solid'])} with the solid layer. The ratios Q1/Q0 and Q2/Q0 are off by "
        f"{number(sides['bed'], 2)} on average with the bed, and by {number(sides['solid'], 2)} with the solid layer.",
        central["bed"] < central["solid"] and sides["bed"] < sides["solid"],
    )
    strain = rig.results(NOMINAL, 0.015, "bed")[-1].coating.max_strain
    tested = max(deflections.max() / thickness for thickness, deflections in measured.PLATE_DEFLECTIONS.items())
    yield Point(
        "3e",
        "At 9010 N the measured bed is compressed further than in any plate test.",
        f"The bed loses {percent(strain, 0)} of its thickness at 15 µm of interference, and at most "
        f"{percent(tested, 0)} under the plate.",
        exceeds(strain, tested),
    )


def _formulas():
    test = (BEARING, measured.FIT_INTERFERENCES, measured.FIT_DIAMETRAL_THICKNESSES, SOLID.modulus)
    least = m.clearance_loss_as_published(*test, 100)
    most = m.clearance_loss_as_published(*test, 110)
    lost = BEARING.clearance - measured.FIT_CLEARANCES
    yield Point(
        "4",
        "Even with Mironenko's empirical factor c of 100 to 110, (2.31) gives less loss of clearance than he measured.",
        f"The formula gives {microns(least, 2)} with c = 100, and {microns(most, 2)} with c = 110. Mironenko measured "
        f"{microns(lost, 2)}.",
        exceeds(lost, most),
    )
    found = m.method_as_published(m.CALCULATOR_EXAMPLE)
    yield Point(
        "5a",
        "The printed (2.12) and (2.13) do not give the calculator's contact width of 0.272 mm and pressure of 1189 "
        "MPa.",
        f"They give {number(found.patch_width)} mm and {number(found.pressure, 4)} MPa.",
        not agrees(found.patch_width, 0.272) and not agrees(found.pressure, 1189),
    )
    tabled = m.curvature_coefficient_as_published(45)
    five = m.curvature_coefficient_corrected(BEARING, LOADS, 80)
    one = m.curvature_coefficient_corrected(BEARING, LOADS[:1], [80, 120])
    yield Point(
        "5b",
        f"The curvature coefficient of {number(tabled)} mm² in table 2.1 suits one loaded roller, and not five.",
        f"Mironenko's fit of a circle to the bent ring gives {span(one)} mm² under one roller, and {number(five)} mm² "
        "under five.",
        one.min() <= tabled <= one.max() and not agrees(tabled, five),
    )
    per_load = m.approach_as_published(BEARING, LOADS, 80, 169, 0.579)
    per_length = per_load / BEARING.roller_length
    standard = (LOADS[0] / load_sharing.roller_stiffness(BEARING.roller_length)) ** 0.9
    yield Point(
        "6",
        "The factor 0.579 of (2.47) belongs with the load per length, and not with the load.",
        f"At {LOADS[0]} N the roller's elastic approach is {microns(per_length)} with the load per length, and "
        f"{microns(per_load)} with the load. ISO 16281 gives {microns(standard)}.",
        abs(error(per_length, standard)) < abs(error(per_load, standard)),
    )


def _tests():
    weights = np.array([1, 2, 2, 2]) * np.cos(np.radians(24 * np.arange(4)))
    sums = {seat: loads @ weights / measured.RADIAL_LOADS for seat, loads in measured.ROLLER_LOADS.items()}
    coated = np.r_[sums[0.015], sums[0.04]]
    yield Point(
        "7a",
        "In the coated seats, the measured roller loads add up to more than the applied load.",
        f"Their resultant is {span(coated)} times the applied load. In the bare seat it is {span(sums[None])} times "
        "that load.",
        exceeds(coated, 1),
    )
    hertz = 2 * m.bare_contact_corrected(BEARING, measured.PATCH_LOADS).half_width
    widths = {name: prints / hertz for name, prints in measured.PATCH_WIDTHS.items()}
    yield Point(
        "7b",
        "The prints on paper are wider than Hertz's contacts.",
        f"The prints are {span(widths['bare'])} times as wide in the bare seat, and {span(widths['coated'])} times as "
        "wide in the coated seat.",
        exceeds(list(widths.values()), 1),
    )
    central = [rig.roller_loads(other, None, "solid")[-1, 0] for other in UNKNOWNS]
    yield Point(
        "7c",
        "What Mironenko leaves unstated about the rig changes the central roller's load.",
        f"In the rig variants with a bare seat, that load is {span(central)} N at a radial load of 9010 N. Mironenko "
        f"measured {measured.ROLLER_LOADS[None][-1, 0]} N.",
        exceeds(max(central), min(central)),
    )
    example = m.CALCULATOR_EXAMPLE
    thickness = (9.785 / example.bed_stiffness) ** (1 / 0.971)
    yield Point(
        "8",
        "The calculator's coating thickness of 0.2 mm is diametral: the calculator's bed stiffness suits a coating "
        "of 0.1 mm better than one of 0.2 mm.",
        f"By Mironenko's fit to the plate test, the calculator's {example.bed_stiffness} N/mm³ belongs to a coating "
        f"of {number(thickness)} mm.",
        abs(thickness - example.diametral_thickness / 2) < abs(thickness - example.diametral_thickness),
    )
    life = rig.life_test(NOMINAL, "solid")[0].life
    median = (np.log(0.5) / np.log(0.9)) ** (8 / 9)
    yield Point(
        "9",
        'The tested life, "2.1 times" the calculated L10, is less than the median life of a bearing without a coating.',
        f"The test ran for {number(measured.LIFE / life.basic, 2)} L10, until the clearance reached 300 µm. With the "
        f"Weibull slope of 9/8 for rollers, the median fatigue life is {number(median, 2)} L10.",
        exceeds(median, measured.LIFE / life.basic),
    )


def mironenko_points():
    return [*_contact(), *_stiffness(), *_sharing(), *_formulas(), *_tests()]


def kirsanov_points():
    published = kirsanov.approach_as_published(BALLS, 4000)
    hertz = kirsanov.approach_corrected(BALLS, 4000)
    yield Point(
        "1",
        "(11) and (14), which add the concave curvatures, overstate a ball's elastic approach.",
        f"At 4 kN the approach is {microns(published)} as published, and {microns(hertz)} by Hertz.",
        exceeds(published, hertz),
    )
    losses = kirsanov.clearance_loss_as_published(BALLS, measured.BALL_INTERFERENCES, bush.THICKNESS, F_40S.modulus)
    lost = np.ptp(measured.BALL_CLEARANCES)
    yield Point(
        "2",
        "(4) gives less loss of clearance than Kirsanov measured from 30 to 90 µm of interference.",
        f"The formula gives {microns(np.ptp(losses), 2)} for a coating of {bush.THICKNESS} mm. Kirsanov measured "
        f"{microns(lost, 1)}.",
        exceeds(lost, np.ptp(losses)),
    )
    hours, heat = kirsanov.best_cure()
    stated = kirsanov.cure_toughness(3, 180)
    yield Point(
        "3",
        f"The cure regression (18) gives the work of fracture of {measured.CURE_OPTIMUM} MJ/m³ that Kirsanov states "
        "for 3 h and 180 °C.",
        f"The regression gives {number(stated)} MJ/m³. Its peak is {number(kirsanov.cure_toughness(hours, heat))}, at "
        f"{number(hours, 2)} h and {number(heat)} °C.",
        agrees(stated, measured.CURE_OPTIMUM),
    )


def _antypchuks_contact():
    load = 417 * 56
    radii = (28, 220)
    steel = Elastic(211_000, 0.3)
    mixed = antypchuk.peak_pressure(1000 * load, radii, Elastic(2.11e11, 0.3)) / 1e6
    pressure = antypchuk.peak_pressure(load, radii, steel)
    yield Point(
        "1",
        "The 186.29 MPa of Antypchuk's Hertz example comes from mixed units.",
        f"A load in N/m and a modulus in Pa, with radii in mm, give {number(mixed, 5)} MPa. Consistent units give "
        f"{number(pressure)} MPa.",
        agrees(mixed, 186.29) and not agrees(pressure, 186.29),
    )
    printed = np.pi / 2 * pressure * antypchuk.half_width_as_published(load, radii, steel)
    inverted = np.pi / 2 * pressure * antypchuk.half_width_corrected(load, radii, steel)
    yield Point(
        "2",
        "(4.13) has the radii inverted.",
        f"With the pressure of (4.12), the contact width of (4.13) carries {percent(printed / load)} of the load as "
        f"printed, and {percent(inverted / load)} with the radii's term inverted.",
        agrees(inverted, load) and not agrees(printed, load),
    )


def antypchuk_points():
    yield from _antypchuks_contact()
    load = antypchuk.equivalent_load(7.4, 0.8)
    yield Point(
        "3",
        "(4.24) gives a tenth of Antypchuk's equivalent load of 44.7 kN.",
        f"It gives {number(load)} kN.",
        agrees(load, 44.7 / 10),
    )
    life = antypchuk.life(770, 44.7, 1.4)
    hours = life * 1e6 / (60 * SPEED)
    yield Point(
        "4",
        "Antypchuk's life of 18300 is in millions of revolutions, and not in hours.",
        f"(4.23) gives {number(life)} million revolutions, which at {SPEED} rpm is {number(hours)} h.",
        agrees(life, 18_300) and not agrees(hours, 18_300),
    )
    viscosity = antypchuk.viscosity_as_published(60)
    required = antypchuk.required_viscosity(SPEED, PITCH)
    found = [viscosity, required, antypchuk.a23(viscosity / required)]
    yield Point(
        "5",
        "The worked examples of (4.26) and (4.27) give Antypchuk's viscosity of 15.4 mm²/s, required viscosity of "
        "12.8 mm²/s and life factor a23 of 1.4.",
        f"They give {listed(found)}.",
        all(agrees(*pair) for pair in zip(found, (15.373, 12.802, 1.4), strict=True)),
    )
    printed = film_at_twice_the_load(antypchuk.film_ratio_as_published)
    negative = film_at_twice_the_load(antypchuk.film_ratio_corrected)
    dowson = dowson_at_twice_the_load()
    yield Point(
        "6",
        "The load's exponent in (4.20) should be negative.",
        f"Doubling the load multiplies the film ratio λ by {number(printed)} as printed, by {number(negative)} with a "
        f"negative exponent, and by {number(dowson)} in Dowson's formula.",
        agrees(negative, dowson) and not agrees(printed, dowson),
    )


def section():
    yield "## Statements about the published works"
    yield paragraph(f"""The statements below are this manual's, and not the authors'. The figures beside each statement
        confirm or refute it. Numbers in brackets are the numbers of the author's formulas. Two figures are taken to
        agree if they are within {percent(TOLERANCE, 0)} of each other.""")
    authors = {"Mironenko": mironenko_points, "Kirsanov": kirsanov_points, "Antypchuk": antypchuk_points}
    for author, points in authors.items():
        yield f"### {author}"
        yield table(["", "Statement", "Computed", "Verdict"], [point.cells for point in points()])
    yield paragraph("""Antypchuk's last regime of lubrication is printed as λ < 4, after the regime from 3 to 4. seatfem
        reads it as λ > 4. No computation can check this reading.""")
