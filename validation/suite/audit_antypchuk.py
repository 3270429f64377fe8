"""The audit of Antypchuk's formulas."""

from seatfem.formulas import antypchuk, lubrication, ratings
from validation.suite import rig
from validation.suite.audit_row import Range, Reference, Row, finite_elements, own
from validation.suite.markdown import number
from validation.suite.rig import NOMINAL

# His example: the speed in rpm, the pitch diameter in mm, and the oil's viscosity at 50 °C in mm²/s.
SPEED = 600
PITCH = 280
VISCOSITY_50 = 35
VISCOSITY_100 = 7.4  # assumed


def film_at_twice_the_load(form):
    """λ at twice the load over λ, by one form of (4.20)."""
    return form(2, PITCH, SPEED, 1, 1) / form(1, PITCH, SPEED, 1, 1)


def dowson_at_twice_the_load():
    return lubrication.line_film(200, 4000, 5, 0.02, 0.02) / lubrication.line_film(100, 4000, 5, 0.02, 0.02)


def _contact():
    element = rig.results(NOMINAL, None, "solid")[-1].elements[0]
    contact = (element.load / 10, (5, 28.5))
    yield Row(
        formula="(4.12)",
        quantity="Inner contact pressure in MPa under the rig's central roller, with a bare seat",
        published=antypchuk.peak_pressure(*contact),
        reference=finite_elements(element.inner.pressure),
    )
    yield Row(
        formula="(4.13)",
        quantity="Half-width in mm of the same contact",
        published=antypchuk.half_width_as_published(*contact),
        corrected=antypchuk.half_width_corrected(*contact),
        reference=finite_elements(element.inner.half_width),
        fault="The radii are inverted.",
    )
    yield Row(
        formula="(4.20)",
        quantity="Factor on the film ratio λ when the load is doubled",
        published=film_at_twice_the_load(antypchuk.film_ratio_as_published),
        corrected=film_at_twice_the_load(antypchuk.film_ratio_corrected),
        reference=Reference("Dowson", dowson_at_twice_the_load()),
        fault="The load's exponent has the wrong sign.",
    )


def _life():
    yield Row(
        formula="(4.23)",
        quantity="Life at a dynamic rating of 17.2 times the equivalent load",
        published=antypchuk.life(770, 44.7),
        reference=own("ISO 281", ratings.roller_life(770, 44.7)),
        note=(
            "The formula restates the standard's equation. That equation gives millions of revolutions, whereas "
            "Antypchuk writes hours."
        ),
    )
    yield Row(
        formula="Example of (4.24)",
        quantity="Equivalent load in kN",
        published=44.7,
        reference=own("Antypchuk's formula", antypchuk.equivalent_load(7.4, 0.8)),
        fault="The worked figure has its decimal point in the wrong place.",
    )
    walther = antypchuk.viscosity_corrected(60, VISCOSITY_50, VISCOSITY_100)
    yield Row(
        formula="(4.26), ν",
        quantity="Viscosity in mm²/s at 60 °C, by the worked example",
        published=antypchuk.viscosity_as_published(60),
        corrected=walther,
        reference=Reference("ASTM D341", walther),
        note=(
            f"At 50 °C the formula gives {number(antypchuk.viscosity_as_published(50))} mm²/s for an oil that has "
            f"{VISCOSITY_50} mm²/s at that temperature. The reference assumes {VISCOSITY_100} mm²/s at 100 °C."
        ),
    )
    slow = [(antypchuk.required_viscosity(n, PITCH), lubrication.required_viscosity(n, PITCH)) for n in (10, 100, 1000)]
    yield Row(
        formula="(4.26), ν1",
        quantity=f"Required viscosity in mm²/s at {SPEED} rpm",
        published=antypchuk.required_viscosity(SPEED, PITCH),
        reference=Reference("ISO 281", lubrication.required_viscosity(SPEED, PITCH)),
        within=Range("from 10 to 1000 rpm", slow),
        note="The formula has one exponent of the speed, whereas the standard changes its exponent at 1000 rpm.",
    )
    yield Row(
        formula="(4.27)",
        quantity="Life factor a23 at a viscosity ratio κ of 1.2",
        published=antypchuk.a23(1.2),
        reference=own("Antypchuk's example", 1.4),
        note="Unlike aISO, this factor depends neither on the load nor on contamination.",
    )


def rows():
    yield from _contact()
    yield from _life()
