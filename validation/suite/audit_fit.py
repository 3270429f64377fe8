"""The audit of Mironenko's section 2.3: the fit's pressure, and the clearance that it leaves."""

from dataclasses import replace

import numpy as np

import seatfem
from seatfem.formulas import load_sharing
from seatfem.formulas import mironenko as m
from validation import measurements as measured
from validation.suite import rig
from validation.suite.audit_row import Measurement, Range, Reference, Row, finite_elements
from validation.suite.markdown import number
from validation.suite.rig import BEARING, LOADS, NOMINAL, SOLID

# The middle point of the clearance test, in mm. The published forms take the thickness on the diameter.
INTERFERENCE = float(measured.FIT_INTERFERENCES[1])
DIAMETRAL = float(measured.FIT_DIAMETRAL_THICKNESSES[1])
THICKNESS = DIAMETRAL / 2
CLEARANCE = float(measured.FIT_CLEARANCES[1])

NO_RIBS = {"bearing.inner_ribs": None, "bearing.outer_ribs": None}
# The 42209 without ribs, where J = b t³ / 12.
PLAIN = replace(
    BEARING,
    outer_inertia=BEARING.width * ((BEARING.outside_diameter - BEARING.outer_raceway) / 2) ** 3 / 12,
    inner_inertia=BEARING.width * ((BEARING.inner_raceway - BEARING.bore) / 2) ** 3 / 12,
)
FREE_SHELL = "The formula treats the coating as a free shell, whereas the finite elements confine it."
THIN_INNER_RING = (
    f"Mironenko's second moment of area for the inner ring, {BEARING.inner_inertia:g} mm⁴, gives a reduced raceway "
    f"diameter of {number(BEARING.reduced_inner_raceway)} mm, whereas the real raceway has {BEARING.inner_raceway:g} "
    "mm."
)


def pressed(description="solid", changes=None):
    """The unloaded rig in its coated seat."""
    return rig.solved(seatfem.vary(rig.rig_case(NOMINAL, INTERFERENCE, description, 0, THICKNESS), changes or {}))


def _unseated(changes=None):
    """The clearance that the shaft fit alone leaves."""
    return rig.solved(seatfem.vary(rig.rig_case(NOMINAL, None, "solid", 0), changes or {})).clearance.mounted


def _seat_loss(description="solid", changes=None):
    return _unseated(changes) - pressed(description, changes).clearance.mounted


def _loss_per_pressure(bearing, changes=None):
    """In µm per MPa: by (2.29) and (2.30), and by the finite elements."""
    fit = (bearing, INTERFERENCE, DIAMETRAL, SOLID.modulus)
    published = m.clearance_loss_as_published(*fit) / m.fit_pressure_as_published(*fit)
    meshed = _seat_loss("solid", changes) / pressed("solid", changes).seat.fit_pressure
    return 1000 * published, 1000 * meshed


def _shaft_loss(bearing, changes=None):
    """In µm: by (2.36), and by the finite elements."""
    return 1000 * m.shaft_loss(bearing, NOMINAL.shaft), 1000 * (bearing.clearance - _unseated(changes))


def _seat():
    as_published = (BEARING, INTERFERENCE, DIAMETRAL, SOLID.modulus)
    corrected = (BEARING, INTERFERENCE, THICKNESS, SOLID, rig.housing_compliance())
    yield Row(
        formula="(2.26) to (2.28)",
        quantity="Fit pressure in MPa at 35 µm",
        published=m.fit_pressure_as_published(*as_published),
        corrected=m.fit_pressure_corrected(*corrected),
        reference=finite_elements(pressed().seat.fit_pressure),
        fault=FREE_SHELL,
    )
    published, meshed = _loss_per_pressure(BEARING)
    yield Row(
        formula="(2.29), (2.30)",
        quantity="Loss of clearance in µm per MPa of fit pressure",
        published=published,
        reference=finite_elements(meshed),
        within=Range("for the 42209 without ribs", [_loss_per_pressure(PLAIN, NO_RIBS)]),
        fault="A ring's hoop stiffness depends on its section's area, and not on its second moment of area.",
        note="The rig's ribs are estimated from Mironenko's second moment of area.",
    )
    loss = 1000 * _seat_loss()
    yield Row(
        formula="(2.31)",
        quantity="Loss of clearance in µm at 35 µm of interference",
        published=1000 * m.clearance_loss_as_published(*as_published),
        corrected=1000 * m.clearance_loss_corrected(*corrected),
        reference=finite_elements(loss),
        measurement=Measurement(1000 * (BEARING.clearance - CLEARANCE), loss),
        fault=FREE_SHELL,
        note=(
            "The measured loss is counted from 45 µm, as if the shaft fit took up no clearance. With the measured "
            f"bed, seatfem gives {number(1000 * _seat_loss('bed'))} µm."
        ),
    )


def _other_losses():
    warm = {"temperature": {"inner_ring": 30, "outer_ring": 20, "elements": 20}}
    clearance = rig.solved(seatfem.vary(rig.rig_case(NOMINAL, None, "solid", 0), warm)).clearance
    yield Row(
        formula="(2.33), (2.37)",
        quantity="Loss of clearance in µm when the inner ring is 10 °C warmer than the other parts",
        published=1000 * m.heat_loss(BEARING, 10),
        reference=Reference("the raceway's free thermal growth", 1000 * (clearance.mounted - clearance.operating)),
        fault=THIN_INNER_RING,
    )
    published, meshed = _shaft_loss(BEARING)
    yield Row(
        formula="(2.34) to (2.36)",
        quantity="Loss of clearance in µm from a shaft fit of 25 µm",
        published=published,
        reference=finite_elements(meshed),
        within=Range(
            "for the 42209 without ribs, given that ring's second moment of area", [_shaft_loss(PLAIN, NO_RIBS)]
        ),
        fault=THIN_INNER_RING,
    )
    yield Row(
        formula="(2.38), (2.39), (2.42) to (2.45)",
        quantity=f"A roller's elastic approach in µm at {LOADS[0]} N",
        published=1000 * m.approach_as_published(BEARING, LOADS, 80, 169),
        corrected=1000 * m.approach_corrected(BEARING, LOADS[0]),
        reference=Reference("ISO 16281", 1000 * (LOADS[0] / load_sharing.roller_stiffness(10)) ** 0.9),
        fault="The formula uses the bent beam's radius in place of the raceway's.",
        note="Its factor 0.058 includes a roller length of 10 mm.",
    )


def _clearance():
    mounting = (NOMINAL.shaft, 0, rig.housing_compliance())
    published = m.operating_clearance_as_published(BEARING, INTERFERENCE, DIAMETRAL, SOLID.modulus, 0, NOMINAL.shaft)
    meshed = 1000 * pressed().clearance.mounted
    yield Row(
        formula="(2.32), (2.46)",
        quantity="Unloaded clearance in µm at 35 µm of interference",
        published=1000 * published,
        corrected=1000 * m.operating_clearance_corrected(BEARING, INTERFERENCE, THICKNESS, SOLID, *mounting),
        reference=finite_elements(meshed),
        measurement=Measurement(1000 * CLEARANCE, meshed),
        fault="The formula takes its loss of clearance from (2.31).",
        note=(
            "The formula and the finite elements both have the assumed shaft fit of 25 µm. With the measured bed, "
            f"seatfem gives {number(1000 * pressed('bed').clearance.mounted)} µm."
        ),
    )
    wanted = 0.02
    inputs = (BEARING, wanted, LOADS, 80, 169, DIAMETRAL, SOLID.modulus, NOMINAL.shaft)
    meshed = 1000 * INTERFERENCE * (_unseated() - wanted) / _seat_loss()
    slope, intercept = np.polyfit(measured.FIT_INTERFERENCES, measured.FIT_CLEARANCES, 1)
    yield Row(
        formula="(2.47)",
        quantity="Interference in µm for 20 µm of clearance",
        published=1000 * m.best_interference_as_published(*inputs),
        corrected=1000 * m.best_interference_corrected(BEARING, wanted, THICKNESS, SOLID, *mounting),
        reference=finite_elements(meshed),
        measurement=Measurement(1000 * (wanted - intercept) / slope, meshed),
        fault="The formula inverts (2.31), and adds ten times the roller's approach.",
        note=(
            "The measured value lies on a line through Mironenko's three measurements without load. The formula is "
            "evaluated at the load of his example. Without load it gives "
            f"{number(1000 * m.best_interference_as_published(*inputs, factor=0))} µm."
        ),
    )


def rows():
    return [*_seat(), *_other_losses(), *_clearance()]
