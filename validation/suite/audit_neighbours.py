"""The audit of the works behind the neighbouring analyses."""

import numpy as np

import seatfem
from seatfem.formulas import mukhina, zaiarnyi
from validation import measurements as measured
from validation.references import REFERENCE
from validation.suite.audit_row import Measurement, Range, Reference, Row, finite_elements, own
from validation.suite.markdown import number, span
from validation.suite.neighbours import solve_study

CASES = REFERENCE.parents[1] / "cases"
# The reference hub, in mm and MPa.
BORE = 98.5
WALL = 140 / BORE
STRENGTH = 550
# From a shallow plastic zone to one that nearly reaches the outside.
TUBE_INTERFERENCES = (0.3, 0.36, 0.44)


def _tube(interference, changes=None):
    """An incompressible tube in plane strain on a rigid shaft, as the formulas assume."""
    joint = {"joint.ends": "held", "hub.poisson": 0.495, "shaft.modulus": 1e9, "joint.interference": interference}
    return solve_study("hub-plastic", joint | (changes or {}))


def _without_hardening():
    hub = solve_study("hub-plastic")
    closed = {row.name: row.closed_form for row in hub.comparisons}
    fronts = []
    pressures = []
    for interference in TUBE_INTERFERENCES:
        tube = _tube(interference)
        front = zaiarnyi.plastic_front(interference / BORE, STRENGTH)
        fronts.append((front, tube.plastic_diameter / BORE))
        pressures.append((zaiarnyi.tube_pressure(WALL, front, STRENGTH), tube.mean_pressure))
    assumed = "for an incompressible tube in plane strain"
    yield Row(
        formula="(1), βT",
        quantity=(
            "Diameter of the plastic zone divided by the bore, in the hub of the reference case `hub-plastic`, with "
            "free ends"
        ),
        published=closed["front"],
        reference=finite_elements(hub.plastic_diameter / BORE),
        within=Range(assumed, fronts),
    )
    yield Row(
        formula="(1), p",
        quantity="Joint pressure in MPa in the same hub",
        published=closed["tube"],
        reference=finite_elements(hub.mean_pressure),
        within=Range(assumed, pressures),
        fault="Steel is compressible, and a free hub is nearer to plane stress.",
    )


def zaiarnyi_rows():
    yield from _without_hardening()
    linear = (WALL, zaiarnyi.plastic_front(0.44 / BORE, STRENGTH), STRENGTH, 0.9)
    yield Row(
        formula="(2)",
        quantity="Pressure in MPa in the incompressible tube, with a tangent modulus of 0.1 E",
        published=zaiarnyi.linear_hardening_pressure_as_published(*linear),
        corrected=zaiarnyi.linear_hardening_pressure_corrected(*linear),
        reference=finite_elements(_tube(0.44, {"hub.tangent_modulus": 21_000}).mean_pressure),
        legible=False,
        note="The published figure is what the terms in the scan give. The corrected form is derived anew.",
    )
    power = (WALL, 0.88 / BORE, STRENGTH, 0.7)
    yield Row(
        formula="(5)",
        quantity="Pressure in MPa in the incompressible tube, with a hardening exponent of 0.7",
        published=zaiarnyi.power_hardening_pressure_as_published(*power),
        corrected=zaiarnyi.power_hardening_pressure_corrected(*power),
        reference=finite_elements(_tube(0.88, {"hub.hardening_exponent": 0.7}).mean_pressure),
        fault="The formula's equivalent strain lacks the factor 1/√3.",
    )
    elastic = solve_study("hub-elastic")
    shrinkage = elastic.case.joint.interference - np.mean(elastic.stages[0].bore_growth)
    yield Row(
        formula="After (5)",
        quantity="Radial displacement in µm of the shaft's surface",
        published=1000 * zaiarnyi.shaft_travel_as_published(elastic.mean_pressure, BORE),
        corrected=1000 * zaiarnyi.shaft_travel_corrected(elastic.mean_pressure, BORE),
        reference=finite_elements(1000 * shrinkage / 2),
        fault="The formula has the diameter in place of the radius.",
    )


def _thrust(axial, ratio, angle):
    changes = {"load.axial": axial, "load.radial": ratio * axial, "bearing.contact_angle": angle}
    return solve_study("thrust-heavy", changes)


def _ball_loads():
    solver = "seatfem's ball solver"
    heavy = solve_study("thrust-heavy")
    yield Row(
        formula="(1) to (5)",
        quantity="Peak ball load in N at a contact angle of 42°, an axial load A of 5 kN and a radial load R of 0.5 A",
        published=heavy.max_ball_load,
        reference=Reference(solver, heavy.free_angles.max_ball_load),
        note="The solver has rigid rings too, but lets each ball's contact angle change.",
    )
    shallow = _thrust(25_000, 0.1, 25)
    best = [_thrust(5000, ratio, angle) for ratio, angles in measured.BEST_ANGLES.items() for angle in angles]
    pairs = [(each.max_ball_load, each.free_angles.max_ball_load) for each in best]
    yield Row(
        formula="(1) to (5)",
        quantity="Peak ball load in N at 25°, A = 25 kN and R/A = 0.1",
        published=shallow.max_ball_load,
        reference=Reference(solver, shallow.free_angles.max_ball_load),
        within=Range("at Mukhina's best angles and her test load of 5 kN", pairs),
        fault=(
            "The formula fixes the contact angle, which under this load runs from "
            f"{span(shallow.free_angles.contact_angles)}°."
        ),
    )


def mukhina_rows():
    yield from _ball_loads()
    for ratio, angles in measured.BEST_ANGLES.items():
        yield Row(
            formula="(6), figure 2",
            quantity=f"Best contact angle in degrees at R/A = {ratio}",
            published=np.mean(angles),
            reference=own("Mukhina's formulas", _thrust(5000, ratio, angles[0]).best_contact_angle),
            note=f"The published figure is the middle of Mukhina's range, {span(angles)}°.",
        )
    capacity = solve_study("thrust-light").best_capacity / 1000
    flat, inclined = measured.THRUST_CAPACITIES
    yield Row(
        formula="(9), figure 2",
        quantity="Static capacity in kN at R/A = 0.1",
        published=6800,
        reference=Reference("Hertz, at ISO 76's pressure", capacity),
        measurement=Measurement(inclined / 1000, capacity),
        note=(
            "The bearing's sizes are assumed. Mukhina's test, at 62°, ends at the first visible mark, which is not "
            "ISO 76's criterion."
        ),
    )
    limit = mukhina.whole_zone_angle_corrected(5000, 2500)
    yield Row(
        formula="(22)",
        quantity="Contact angle in degrees up to which every ball is loaded, at R/A = 0.5",
        published=mukhina.whole_zone_angle_as_published(5000, 2500),
        corrected=limit,
        reference=own("Mukhina's (1) to (4), with every ball loaded", limit),
        fault="The formula states a lower limit where the limit is an upper one, and its factor is inverted.",
    )
    least, most = mukhina.ball_count_range_as_published(75, 5)
    yield Row(
        formula="(24)",
        quantity="Least number of 5 mm balls on a circle of 75 mm",
        published=least,
        corrected=mukhina.ball_count_range_corrected(75, 5)[0],
        reference=own("the lesser of Mukhina's two bounds", min(least, most)),
        fault="The bounds are swapped.",
    )
    yield Row(
        formula="Table 2",
        quantity="Gain of capacity in per cent from a contact angle of 90° to one of 62°",
        published=42.4,
        reference=own("Mukhina's table", 100 * (inclined / flat - 1)),
        note=(
            f"The difference is {number(100 * (1 - flat / inclined))} % of the larger capacity, whereas a gain refers "
            "to the smaller."
        ),
    )


def _sorokins_rings(tables):
    outer, inner = (np.loadtxt(path, delimiter=",", skiprows=2) for path in tables[:2])
    outer_sizes = np.repeat(outer[:, 0], outer[:, 1].astype(int))
    inner_sizes = np.repeat(inner[:, 0], inner[:, 1].astype(int))
    deviations = np.round(1000 * (outer_sizes - inner_sizes - 2.626)).astype(int)
    yield Row(
        formula="Table 1",
        quantity="Number of outer rings",
        published=136,
        reference=own("the paper's text", 149),
        legible=False,
        note="The scan has no column for the deviation +1 µm. seatfem puts the missing rings there.",
    )
    yield Row(
        formula="Table 3",
        quantity="Pairs of rings whose difference of diameters deviates by +3 µm",
        published=measured.RING_PAIRS[3],
        reference=own("the paper's rings, paired in order", int(np.sum(deviations == 3))),
        legible=False,
        note="The count depends on the missing column of table 1.",
    )


def sorokin_rows():
    tables = [CASES / f"match-{name}.csv" for name in ("outer", "inner", "balls")]
    yield from _sorokins_rings(tables)
    found = seatfem.match_rings(*tables, clearance=(0.027, 0.028), elements=6)
    yield Row(
        formula="Result",
        quantity="Bearings with 27 or 28 µm of clearance",
        published=149,
        reference=Reference("seatfem's matching", found.bearings),
        note="The matching uses the completed table 1, and an assumed stock of balls.",
    )
    # In µm, the clearance is 26 + the pair's deviation − twice the ball's. An odd pair thus ends at 27.
    at_27 = sum(count for deviation, count in measured.RING_PAIRS.items() if deviation % 2)
    yield Row(
        formula="Result",
        quantity="Bearings with 27 µm of clearance",
        published=51,
        reference=own("the paper's table 3", at_27),
        fault="The counts for 27 and 28 µm appear to be swapped.",
    )
    groups = {(deviation - 1) // 2 for deviation in measured.RING_PAIRS}
    yield Row(
        formula="Result",
        quantity="Ball groups that the paper's pairs need",
        published=3,
        reference=own("the paper's table 3", len(groups)),
        note=(
            "The authors do not claim that this is the fewest. seatfem matches rings and balls in one step, and uses "
            f"{len(found.ball_groups)} groups."
        ),
    )
