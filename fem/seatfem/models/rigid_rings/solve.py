"""The `formulas` model: rigid rings on ISO 16281's springs, in Lamé's fits."""

import math

import numpy as np

from seatfem.models.checks import balance_check, spring_imbalance
from seatfem.models.fit_limits import fit_limits
from seatfem.models.solution import Clearance, CoatingResult, Displacement, SeatResult, Solution, Worst
from seatfem.models.spring_elements import elements_of, passage_of
from seatfem.unit import heat
from seatfem.unit.case import Case
from seatfem.unit.elements import cage_positions, element_spring, levers
from seatfem.unit.fits import LameFit, coating_material, press_fit
from seatfem.unit.sharing import element_loads, rigid_rings, shaft_conditions

_POSITIONS = 6
_SEAT_ANGLES = np.linspace(-180.0, 180.0, 121)
_RIGID = (
    "The rings are rigid, so the seat changes the element loads through the clearance alone, and the seat's "
    "pressure is a smooth cosine without the peaks under the elements."
)
_LOOSE = (
    "The ring is loose in its seat, where it bends and overloads the central elements. Rigid rings do not see "
    "this, so the life is too long; use a finite-element model."
)


def solve_rigid(case: Case) -> Solution:
    """The case's own cage angle and those of the passage, all at once."""
    fit = press_fit(case)
    mounted = press_fit(heat.cold(case)) if case.temperature else fit
    cages, shares = cage_positions(case.bearing.elements, _POSITIONS)
    found = rigid_rings(case, fit.clearance, np.append(case.load.cage_angle, cages))
    spring = element_spring(case.bearing, fit.clearance)
    instant = passage_of(spring, found.element_motion[:1], np.ones(1))
    elements, seat = elements_of(case, instant), _seat(case, fit)
    arms = levers(case.bearing, np.radians([element.angle for element in elements]))
    carried = np.einsum("jm,jmq->q", found.element_forces[0], arms)
    load, _, free = shaft_conditions(case)
    x, _, z, _, turn = found.motion[0].tolist()
    loose = fit.seat_overlap < 0 and case.seat.interface != "bonded" and case.load.radial > 0
    return Solution(
        elements=elements,
        displacement=Displacement(x - loose * fit.seat_overlap, z, 0.0 - math.degrees(turn)),
        clearance=Clearance(mounted.clearance, fit.clearance, fit.clearance),
        fits=fit_limits(case, mounted, press_fit, case.temperature is not None),
        seat=seat,
        coating=_coating(case, seat),
        instant=instant,
        passage=passage_of(spring, found.element_motion[1:], shares),
        worst=Worst(
            float(element_loads(case, found.element_forces).max()),
            seat.max_pressure,
            float(found.motion[:, 0].max()) - loose * fit.seat_overlap,
        ),
        checks=(balance_check(spring_imbalance(case, (carried - load) * free, elements)),),
        moment=0.0 - float(carried[4]),
        stiffness=tuple(map(tuple, found.stiffness[0].tolist())),
        notes=(_RIGID,),
        warnings=(_LOOSE,) if loose else (),
    )


def _seat(case: Case, fit: LameFit) -> SeatResult:
    """p = (overlap + w cos φ) / give where that is positive, with w such that the seat carries the load."""
    even, share = fit.seat_overlap / fit.seat_compliance, 1.0
    wave = closed_wave = 2 * case.load.radial / (math.pi * case.bearing.outside_diameter * case.seat_width)
    if case.seat.interface != "bonded" and wave > even:
        # The ring touches over ±θ, where cos θ = −even/wave and wave (θ − sin θ cos θ) = π closed_wave.
        low, high = 0.0, math.pi
        for _ in range(60):
            middle = (low + high) / 2
            carried = even * (middle - math.sin(2 * middle) / 2) + math.pi * closed_wave * math.cos(middle)
            low, high = (middle, high) if carried > 0 else (low, middle)
        share = high / math.pi if closed_wave else 0.0
        wave = math.pi * closed_wave / (high - math.sin(2 * high) / 2) if closed_wave else 0.0
    pressures = even + wave * np.cos(np.radians(_SEAT_ANGLES))
    if case.seat.interface != "bonded":
        pressures = np.maximum(pressures, 0.0)
    extremes = float(pressures.max()), float(pressures.min())
    return SeatResult(*extremes, fit.seat_pressure, share, tuple(_SEAT_ANGLES.tolist()), tuple(pressures.tolist()))


def _coating(case: Case, seat: SeatResult) -> CoatingResult | None:
    if case.coating is None:
        return None
    solid = coating_material(case)
    modulus = solid.confined_modulus if solid else (case.coating.bed_stiffness or 0.0) * case.coating.thickness
    return CoatingResult(max(seat.max_pressure, -seat.min_pressure) / modulus)
