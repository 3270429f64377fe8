"""The audit of Kirsanov's formulas."""

from seatfem.formulas import kirsanov
from seatfem.formulas.material import Elastic
from validation import measurements as measured
from validation.suite import bush
from validation.suite.audit_row import Measurement, Reference, Row, finite_elements, own

BALLS = kirsanov.BallBearing(45, 85, 12.7, bush.CLEARANCE)
F_40S = Elastic(1040, 0.42)
FREE_SHELL = "The formula treats the coating as a free shell, whereas the finite elements confine it."


def _fit():
    ends = measured.BALL_INTERFERENCES[[0, -1]]
    first, last = measured.BALL_CLEARANCES[[0, -1]]
    compliance = bush.compliance()
    published = kirsanov.clearance_loss_as_published(BALLS, ends, bush.THICKNESS, F_40S.modulus)
    corrected = kirsanov.clearance_loss_corrected(BALLS, ends, bush.THICKNESS, F_40S, compliance)
    meshed = [bush.solve(bush.IN_TENSION, interference).clearance.mounted for interference in ends]
    loss = 1000 * (meshed[0] - meshed[1])
    yield Row(
        formula="(1) to (4)",
        quantity="Loss of clearance in µm from 30 to 90 µm of interference",
        published=1000 * (published[1] - published[0]),
        corrected=1000 * (corrected[1] - corrected[0]),
        reference=finite_elements(loss),
        measurement=Measurement(1000 * (first - last), loss),
        fault=FREE_SHELL,
        note="The model is that of [Kirsanov's steel bush](#kirsanovs-209-in-f-40s), with F-40S at 1040 MPa.",
    )
    published = kirsanov.operating_clearance_as_published(BALLS, ends[1], bush.THICKNESS, F_40S.modulus)
    corrected = kirsanov.operating_clearance_corrected(
        BALLS, ends[1], bush.THICKNESS, F_40S, housing_compliance=compliance
    )
    yield Row(
        formula="(5) to (9), (16)",
        quantity="Unloaded clearance in µm at 90 µm of interference",
        published=1000 * published,
        corrected=1000 * corrected,
        reference=finite_elements(1000 * meshed[1]),
        measurement=Measurement(1000 * last, 1000 * meshed[1]),
        fault="The formula takes its loss of clearance from (4).",
        note=(
            f"Formula (16) is the same as Mironenko's (1.11). A clearance of {1000 * bush.CLEARANCE:g} µm before "
            "mounting is assumed."
        ),
    )


def rows():
    yield from _fit()
    hertz = 1000 * kirsanov.approach_corrected(BALLS, 4000)
    yield Row(
        formula="(10) to (15)",
        quantity="A ball's elastic approach in µm at 4 kN",
        published=1000 * kirsanov.approach_as_published(BALLS, 4000),
        corrected=hertz,
        reference=Reference("Hertz", hertz),
        fault=(
            "The formula adds the curvatures of the grooves and the outer raceway, which are concave and must be "
            "subtracted."
        ),
    )
    yield Row(
        formula="(18)",
        quantity="Work of fracture in MJ/m³ after a cure of 3 h at 180 °C",
        published=kirsanov.cure_toughness(3, 180),
        reference=own("Kirsanov's optimum", measured.CURE_OPTIMUM),
        note="Kirsanov takes the optimum from this same regression, and his abstract does not list the tests.",
    )
