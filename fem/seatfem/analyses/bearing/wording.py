"""A bearing's figures as text, shared by the terminal summary, the report and the planner's page."""

from seatfem.analyses.bearing.result import Result
from seatfem.report.wording import figure

_TURNS = "million rev"


def headlines(result: Result) -> list[tuple[str, str]]:
    """The main figures, each with its label."""
    case, seat, moved, name = result.case, result.seat, result.displacement, result.case.bearing.element_name
    peak = max(result.elements, key=lambda element: element.load)
    loaded, count = sum(element.load > 0 for element in result.elements), len(result.elements)
    factor = f" (K = z Q / F = {count * peak.load / case.load.radial:.2f})" if case.load.radial else ""
    rows = [
        ("Radial load", f"{figure(case.load.radial, 'N')}, with {loaded} of {count} {name}s loaded"),
        (f"Peak {name} load", figure(peak.load, "N") + factor),
        (
            "Contact pressure",
            f"{figure(peak.inner.pressure, 'MPa')} inner, {figure(peak.outer.pressure, 'MPa')} outer",
        ),
        ("Shaft travel", figure(moved.radial, "mm")),
    ]
    if case.load.axial:
        rows.append(("Axial load", f"{figure(case.load.axial, 'N')}, with {figure(moved.axial, 'mm')} of travel"))
    if case.load.axial or case.load.tilt or case.load.moment:
        rows.append(("Tilt and moment", f"{moved.tilt:z.4f}° at {figure(round(result.moment, 3), 'N·mm')}"))
    rows.append(("Mounted clearance", figure(result.clearance.mounted, "mm")))
    if case.temperature:
        rows.append(("Operating clearance", figure(result.clearance.operating, "mm")))
    if not case.seat_is_even:
        rows.append(("Least clearance", figure(result.clearance.least, "mm")))
    closed = f"{seat.closed_fraction:.0%} of the seat closed"
    rows.append(("Seat pressure", f"up to {figure(seat.max_pressure, 'MPa')}, {closed}"))
    if friction := result.friction:
        rows.append(("Seat friction", f"{friction.stick_fraction:.0%} sticks, {friction.slip_fraction:.0%} slips"))
        rows.append(("Slip amplitude", f"up to {figure(friction.slip_amplitude, 'mm')}"))
        rows.append(("The ring turns at", figure(friction.turning_torque / 1000, "N·m")))
    if sliding := result.line_contact:
        peak_shear = f"{figure(sliding.max_shear, 'MPa')}, at a depth of {figure(sliding.max_shear_depth, 'mm')}"
        rows.append((f"Shear at a friction of {case.load.friction:g}", peak_shear))
    if result.coating:
        rows.append(("Coating strain", f"up to {result.coating.max_strain:.2%}"))
    if result.along_roller and (case.load.tilt or case.load.moment or case.bearing.peaks_at_edges):
        rows.append(
            ("Peak along the roller", f"{figure(max(result.along_roller.pressures), 'MPa')}, with edge effects")
        )
    life = result.life
    for label, turns, hours in (
        ("Basic life L10", life.basic, life.basic_hours),
        ("L10r at this cage angle", life.reference, life.reference_hours),
        ("L10r, averaged", life.averaged, life.averaged_hours),
        (f"Modified life, {case.life.reliability:g} %", life.modified, life.modified_hours),
    ):
        if turns is not None:
            rows.append((label, figure(turns, _TURNS) + (f", {figure(hours, 'h')}" if hours else "")))
    if case.life.reliability != 90 and life.at_reliability and not life.modified:
        rows.append((f"Life at {case.life.reliability:g} %", figure(life.at_reliability, _TURNS)))
    return rows


def fit_rows(result: Result) -> list[tuple[str, str]]:
    """The fits' forces and temperatures, and the coating's stresses."""
    fits, coating, case = result.fits, result.coating, result.case
    rows = [
        (f"Press-in force, at a friction of {case.seat.friction:g}", fits.seat_force, "N"),
        (f"Force onto the shaft, at a friction of {case.shaft.friction if case.shaft else 0:g}", fits.shaft_force, "N"),
        ("The seat's fit ends with the housing at", fits.seat_loosens_at, "°C"),
        ("The shaft's fit ends with the housing at", fits.shaft_loosens_at, "°C"),
        ("The clearance closes with the housing at", fits.clearance_closes_at, "°C"),
        ("The clearance closes with the inner ring warmer than the outer by", fits.closing_difference, "°C"),
    ]
    if coating:
        rows += [
            ("Coating: von Mises stress", coating.max_von_mises, "MPa"),
            ("Bond line: shear", coating.bond_shear, "MPa"),
            ("Bond line: tension", coating.bond_tension, "MPa"),
        ]
    return [
        (label, f"{value:z.0f} °C" if unit == "°C" else figure(value, unit))
        for label, value, unit in rows
        if value is not None
    ]


def life_rows(result: Result) -> list[tuple[str, str]]:
    """What lies behind the lives."""
    rated, life, oil = result.ratings, result.life, result.lubrication
    rows = [
        ("Dynamic rating C", rated.dynamic, "N"),
        ("Static rating C0", rated.static, "N"),
        ("Static safety C0/P0", rated.static_safety, ""),
        ("Equivalent load P", life.equivalent_load, "N"),
        ("L10r of the inner raceway", life.inner, _TURNS),
        ("L10r of the outer raceway", life.outer, _TURNS),
        *((f"L10r under spectrum step {i}", step.averaged, _TURNS) for i, step in enumerate(life.steps)),
        ("Reliability factor a1", life.reliability_factor, ""),
        ("Life factor aISO", life.life_factor, ""),
    ]
    if oil:
        rows += [
            ("Viscosity", oil.viscosity, "mm²/s"),
            ("Viscosity ratio κ", oil.viscosity_ratio, ""),
            ("Least film, inner", oil.inner_film, "mm"),
            ("Least film, outer", oil.outer_film, "mm"),
            ("Film ratio λ", oil.film_ratio, f"({oil.regime})"),
            ("Antypchuk's a23", oil.a23, ""),
            ("Antypchuk's life a1 a23 L10", life.antypchuk, _TURNS),
        ]
    return [(label, figure(value, unit)) for label, value, unit in rows if value is not None]
