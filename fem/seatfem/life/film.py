"""The lubricant's state at a case's temperature, speed and heaviest contact."""

from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats
from seatfem.case.duty import Lubricant
from seatfem.case.quantities import elastic
from seatfem.formulas import antypchuk, lubrication
from seatfem.models.solution import Passage
from seatfem.unit.case import Case
from seatfem.unit.elements import ball_contacts, ball_raceways


@dataclass(frozen=True)
class Lubrication:
    """°C, viscosities in mm²/s and their ratio κ, least films in mm, λ of the thinner, and Antypchuk's a23."""

    temperature: float | None
    viscosity: float
    required_viscosity: float
    viscosity_ratio: float
    inner_film: float | None
    outer_film: float | None
    film_ratio: float | None
    regime: str | None
    a23: float


def lubricate(case: Case, passage: Passage) -> Lubrication | None:
    """None without a lubricant, or at a standstill."""
    oil, speed = case.lubricant, case.load.speed
    if oil is None or not speed:
        return None
    temperature = oil.temperature
    if temperature is None and case.temperature:
        temperature = case.temperatures.elements
    viscosity = oil.viscosity or float(
        lubrication.viscosity_at(temperature or 0.0, (40, oil.viscosity_40 or 0), (100, oil.viscosity_100 or 0))
    )
    required = float(lubrication.required_viscosity(speed, case.bearing.pitch_diameter))
    state = (temperature, viscosity, required, viscosity / required)
    a23 = float(antypchuk.a23(min(viscosity / required, antypchuk.A23_RANGE[1])))
    if not passage.loads.any():
        return Lubrication(*state, None, None, None, None, a23)
    films = _films(case, oil, speed, 1e-3 * viscosity * oil.density, passage)
    ratio = float(lubrication.film_ratio(films.min(), oil.raceway_roughness, oil.element_roughness))
    return Lubrication(*state, float(films[0]), float(films[1]), ratio, str(lubrication.regime(ratio)), a23)


def _films(case: Case, oil: Lubricant, speed: float, pascal_seconds: float, passage: Passage) -> Floats:
    """At the inner and the outer raceway, under the heaviest ball or slice."""
    bearing, heaviest = case.bearing, int(passage.loads.argmax())
    angle = np.zeros(()) if passage.contact_angles is None else passage.contact_angles[heaviest]
    radii = 1 / (2 / bearing.element_diameter + 2 / ball_raceways(bearing, angle))
    rolling = lubrication.rolling_speed(speed, bearing.element_diameter * np.cos(angle), bearing.pitch_diameter)
    fluid = (pascal_seconds, oil.pressure_viscosity, elastic(bearing))
    if passage.slices is not None:
        per_length = passage.slices.max() * passage.slices.shape[1] / bearing.length
        return lubrication.line_film(per_length, rolling, radii, *fluid)
    load = passage.loads[heaviest]
    ellipse = ball_contacts(bearing, load, angle)
    return lubrication.point_film(load, rolling, radii, ellipse.half_length / ellipse.half_width, *fluid)
