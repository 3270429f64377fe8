"""What the temperatures do to the bodies' free sizes."""

from dataclasses import dataclass

from seatfem.case.quantities import STEEL_EXPANSION
from seatfem.unit.case import Case


@dataclass(frozen=True)
class ThermalStrains:
    """Each body's free strain α ΔT. A rigid housing has none."""

    shaft: float = 0.0
    inner_ring: float = 0.0
    elements: float = 0.0
    outer_ring: float = 0.0
    coating: float = 0.0
    housing: float = 0.0


def thermal_strains(case: Case) -> ThermalStrains:
    """Without a [shaft] table, shaft and inner ring are one body."""
    if case.temperature is None:
        return ThermalStrains()
    heat = case.temperatures

    def strain(expansion: float | None, temperature: float) -> float:
        return (STEEL_EXPANSION if expansion is None else expansion) * (temperature - heat.reference)

    inner, elements, outer = (
        strain(case.bearing.expansion, temperature) for temperature in (heat.inner_ring, heat.elements, heat.outer_ring)
    )
    return ThermalStrains(
        shaft=strain(case.shaft.expansion, heat.shaft) if case.shaft else inner,
        inner_ring=inner,
        elements=elements,
        outer_ring=outer,
        coating=strain(case.coating.expansion, heat.coating) if case.coating else 0.0,
        housing=strain(case.housing.expansion, heat.housing) if case.housing else 0.0,
    )


def cold(case: Case) -> Case:
    """The case as mounted, at its reference temperature."""
    return case.model_copy(update={"temperature": None}) if case.temperature else case


def free_clearance(case: Case) -> float:
    """The diametral clearance in mm of the warm bearing, out of its fits."""
    bearing, strain = case.bearing, thermal_strains(case)
    growth = bearing.outer_raceway * strain.outer_ring - bearing.inner_raceway * strain.inner_ring
    return bearing.radial_clearance + growth - 2 * bearing.element_diameter * strain.elements


def shaft_interference(case: Case) -> float:
    """The warm shaft's diameter less the warm ring's bore, in mm; negative once the fit has come loose."""
    strain = thermal_strains(case)
    return case.shaft.interference + case.bearing.bore * (strain.shaft - strain.inner_ring) if case.shaft else 0.0


def ring_interference(case: Case) -> float:
    """The warm ring's diameter less the cold finished bore's, in mm. A Winkler bed's own growth is included."""
    strain, coating = thermal_strains(case), case.coating
    bed = 2 * coating.thickness * strain.coating if coating and coating.bed_stiffness else 0.0
    return case.seat.interference + case.bearing.outside_diameter * strain.outer_ring + bed
