"""The closed forms that are set beside the dry assembly: Lamé's elastic tubes, and Zaiarnyi's plastic tube."""

from collections.abc import Iterator

from seatfem.analyses.press_fit.case import PressFitCase
from seatfem.case.quantities import elastic
from seatfem.formulas import lame, zaiarnyi
from seatfem.report.comparison import Comparison, compare

_PLASTIC_TUBE = "Plastic tube in plane strain"


def closed_forms(
    case: PressFitCase, *, pressure: float, first_yield_pressure: float, plastic_diameter: float | None
) -> Iterator[Comparison]:
    """The comparisons with the finite elements' mean pressures in MPa and their plastic zone's diameter in mm.

    The radial overlap N/2 is shared between the hub's bore, which grows by u, and the shaft, whose compliance is cs:
    u + cs p(u) = N/2. In an elastic hub p = u / ch.
    """
    from scipy.optimize import brentq

    hub = case.hub
    overlap = case.joint.interference / 2
    wall_ratio = hub.outside_diameter / case.joint.diameter
    shaft_compliance, hub_compliance = _compliances(case)
    yield compare("lame", "Pressure", "Lamé, elastic", "MPa", overlap / (shaft_compliance + hub_compliance), pressure)

    axial_poisson = hub.poisson if case.joint.ends == "held" else 0.0
    first = float(zaiarnyi.first_yield_pressure(wall_ratio, hub.yield_strength, axial_poisson))
    yield compare("first_yield", "Pressure at first yield", "Lamé", "MPa", first, first_yield_pressure)
    if plastic_diameter is None:
        return

    radius = case.joint.diameter / 2
    growth = brentq(lambda u: u + shaft_compliance * _tube_pressure(case, u / radius) - overlap, 0, overlap)
    front = min(float(zaiarnyi.plastic_front(growth / radius, hub.yield_strength, hub.modulus)), wall_ratio)
    yield compare("tube", "Pressure", _PLASTIC_TUBE, "MPa", _tube_pressure(case, growth / radius), pressure)
    zone = plastic_diameter / case.joint.diameter
    yield compare("front", "Plastic zone over the bore", _PLASTIC_TUBE, "", front, zone)


def _compliances(case: PressFitCase) -> tuple[float, float]:
    """The radial compliances of the shaft and of the hub at the joint, in mm/MPa. Held ends give plane strain."""
    radius = case.joint.diameter / 2
    shaft_material = elastic(case.shaft)
    hub_material = elastic(case.hub)
    if case.joint.ends == "held":
        shaft_material = shaft_material.in_plane_strain()
        hub_material = hub_material.in_plane_strain()
    shaft = lame.Ring(case.shaft.bore / 2, radius, 1, shaft_material)
    hub = lame.Ring(radius, case.hub.outside_diameter / 2, 1, hub_material)
    return -float(shaft.travel(radius, 0, 1)), float(hub.travel(radius, 1, 0))


def _tube_pressure(case: PressFitCase, hoop_strain: float) -> float:
    """The pressure in MPa that stretches the bore of a plastic tube by this strain."""
    hub = case.hub
    wall_ratio = hub.outside_diameter / case.joint.diameter
    if hub.hardening_exponent:
        return float(
            zaiarnyi.power_hardening_pressure_corrected(
                wall_ratio, hoop_strain, hub.yield_strength, hub.hardening_exponent, hub.modulus
            )
        )
    front = zaiarnyi.plastic_front(hoop_strain, hub.yield_strength, hub.modulus)
    softening = 1 - (hub.tangent_modulus or 0) / hub.modulus
    return float(zaiarnyi.linear_hardening_pressure_corrected(wall_ratio, front, hub.yield_strength, softening))
