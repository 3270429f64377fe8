"""The lubricant's state at a case's temperature, speed and heaviest contact."""

from dataclasses import dataclass, replace

from seatfem.bearings.loads import Passage
from seatfem.formulas import antypchuk, lubrication
from seatfem.unit.case import UnitCase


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


def lubricate(case: UnitCase, passage: Passage) -> Lubrication | None:
    """None without a lubricant, or at a standstill."""
    oil = case.lubricant
    speed = case.load.speed
    if oil is None or not speed:
        return None
    temperature = oil.temperature
    if temperature is None and case.temperature:
        temperature = case.temperatures.elements
    viscosity = oil.viscosity or float(
        lubrication.viscosity_at(temperature or 0.0, (40, oil.viscosity_40 or 0), (100, oil.viscosity_100 or 0))
    )
    required = float(lubrication.required_viscosity(speed, case.bearing.pitch_diameter))
    _, highest_ratio = antypchuk.A23_RANGE
    unloaded = Lubrication(
        temperature=temperature,
        viscosity=viscosity,
        required_viscosity=required,
        viscosity_ratio=viscosity / required,
        inner_film=None,
        outer_film=None,
        film_ratio=None,
        regime=None,
        a23=float(antypchuk.a23(min(viscosity / required, highest_ratio))),
    )
    if not passage.loads.any():
        return unloaded
    pascal_seconds = 1e-3 * viscosity * oil.density
    inner, outer = case.bearing.films(passage, speed, pascal_seconds, oil.pressure_viscosity).tolist()
    ratio = float(lubrication.film_ratio(min(inner, outer), oil.raceway_roughness, oil.element_roughness))
    regime = str(lubrication.regime(ratio))
    return replace(unloaded, inner_film=inner, outer_film=outer, film_ratio=ratio, regime=regime)
