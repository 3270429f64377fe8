"""Section 5.2: the 11-step method, with the inputs and outputs of his calculator."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas import beam
from seatfem.formulas.material import Elastic
from seatfem.formulas.mironenko import contact, fit, life
from seatfem.formulas.mironenko.bearing import BEARING_42209, RollerBearing
from seatfem.formulas.ranges import floats, positive


@dataclass(frozen=True)
class MethodInputs:
    """The fields of Mironenko's calculator, and then the values that it takes for granted (sections 2.3 and 5.2).

    Attributes:
        bearing: The bearing.
        radial: The radial load in N.
        loads: The loads P0, P1 and P2 of the central roller and the first two side pairs, in N (step 1).
        bed_stiffness: The bed's stiffness kп in N/mm³ (step 2).
        layer: The layer's material.
        diametral_thickness: The layer's thickness on the diameter, in mm.
        shaft_interference: The shaft's diametral interference in mm.
        temperature_difference: How much warmer the inner ring is than the outer, in °C.
        bare_side_share: The ratio P1/P0 in a bare seat.
    """

    bearing: RollerBearing
    radial: ArrayLike
    loads: tuple[ArrayLike, ArrayLike, ArrayLike]
    bed_stiffness: ArrayLike
    layer: Elastic
    diametral_thickness: ArrayLike
    shaft_interference: ArrayLike = 0.025
    temperature_difference: ArrayLike = 10.0
    bare_side_share: ArrayLike = 0.845


@dataclass(frozen=True)
class MethodResult:
    """The four outputs of Mironenko's calculator, and then the steps that lead to them.

    Attributes:
        form: Which form of the method gave the result.
        patch_width: The whole width of the central roller's contact, in mm.
        pressure: That contact's peak pressure in MPa.
        life: The life in the coated seat, in millions of revolutions.
        best_interference: The seat's diametral interference that leaves the best clearance, in mm.
        curvature_coefficient: The curvature coefficient kкр in mm².
        decay: The decay β of the outer ring on its bed, in 1/mm.
        best_clearance: The best diametral clearance in operation, in mm.
        bare_load_factor: The load factor z P0 / P in the bare seat.
        coated_load_factor: The load factor in the coated seat.
        side_share: The ratio P1/P0 in the coated seat.
        bare_life: The life (C/P)^3.33 in the bare seat, in millions of revolutions.
    """

    form: Literal["as published", "corrected"]
    patch_width: Floats
    pressure: Floats
    life: Floats
    best_interference: Floats
    curvature_coefficient: Floats
    decay: Floats
    best_clearance: Floats
    bare_load_factor: Floats
    coated_load_factor: Floats
    side_share: Floats
    bare_life: Floats


# Figure 5.3. The layer's Poisson's ratio, which only the corrected method needs, is assumed.
CALCULATOR_EXAMPLE = MethodInputs(
    bearing=BEARING_42209,
    radial=9000,
    loads=(2550, 2350, 1700),
    bed_stiffness=80,
    layer=Elastic(modulus=4000, poisson=0.38),
    diametral_thickness=0.2,
)


def _roller_loads(inputs: MethodInputs) -> Floats:
    """Step 1: P0, P1 and P2 along the last axis."""
    return np.stack(np.broadcast_arrays(*(positive("loads", load) for load in inputs.loads)), axis=-1)


def _decay(inputs: MethodInputs) -> Floats:
    """Step 4: β."""
    return beam.decay(floats(inputs.bed_stiffness) * inputs.bearing.width, inputs.bearing.bending_stiffness)


def _bare_life(inputs: MethodInputs) -> Floats:
    """Step 10: (C/P)^3.33."""
    return floats((inputs.bearing.rating / positive("radial", inputs.radial)) ** life.EXPONENT)


def _published_clearance(inputs: MethodInputs, loads: Floats, coefficient: Floats) -> Floats:
    """(2.18) for the second side roller, whose approach is in proportion to its load."""
    bearing = inputs.bearing
    central_deflection = contact.ring_deflection(bearing, loads, inputs.bed_stiffness)
    side_deflection = contact.ring_deflection(bearing, loads, inputs.bed_stiffness, place=2 * bearing.spacing)
    central_approach = fit.approach_as_published(bearing, loads, inputs.bed_stiffness, coefficient)
    side_approach = central_approach * loads[..., 2] / loads[..., 0]
    return life.best_clearance_as_published(
        angle=4 * math.pi / bearing.rollers,
        deflections=(central_deflection, side_deflection),
        approaches=(central_approach, side_approach),
    )


def _published_interference(inputs: MethodInputs, loads: Floats, coefficient: Floats, clearance: Floats) -> Floats:
    """(2.47), or 0 if the clearance is more than the bearing has."""
    bearing = inputs.bearing
    approach = fit.approach_as_published(
        bearing, loads, inputs.bed_stiffness, coefficient, fit.INTERFERENCE_APPROACH_FACTOR
    )
    largest_clearance = fit.operating_clearance_as_published(
        bearing,
        interference=0,
        diametral_thickness=inputs.diametral_thickness,
        modulus=inputs.layer.modulus,
        approach=approach,
        shaft_interference=inputs.shaft_interference,
        temperature_difference=inputs.temperature_difference,
    )
    return fit.best_interference_as_published(
        bearing,
        clearance=np.minimum(clearance, largest_clearance),
        loads=loads,
        bed_stiffness=inputs.bed_stiffness,
        curvature_coefficient=coefficient,
        diametral_thickness=inputs.diametral_thickness,
        modulus=inputs.layer.modulus,
        shaft_interference=inputs.shaft_interference,
        temperature_difference=inputs.temperature_difference,
    )


def method_as_published(inputs: MethodInputs) -> MethodResult:
    """Mironenko's 11-step method (section 5.2), with every step as printed.

    It does not give his calculator's figures, and is not fit for design. If the best clearance is more than the bearing
    has, the interference is 0.

    Args:
        inputs: The bearing, its loads and its seat.

    Returns:
        The calculator's outputs and the steps between; `MethodResult` gives their units.
    """
    bearing = inputs.bearing
    loads = _roller_loads(inputs)
    decay = _decay(inputs)
    bare_life = _bare_life(inputs)
    coefficient = contact.curvature_coefficient_as_published(bearing.bore, inputs.bed_stiffness)
    bare_contact = contact.bare_contact_as_published(bearing, loads[..., 0])
    coated_contact = contact.coated_contact_as_published(bearing, loads, inputs.bed_stiffness, coefficient)
    clearance = _published_clearance(inputs, loads, coefficient)
    interference = _published_interference(inputs, loads, coefficient, clearance)

    bare_load_factor = life.load_factor_as_published(bearing, inputs.radial, bearing.clearance)
    coated_load_factor = life.load_factor_as_published(bearing, inputs.radial, clearance)
    side_share = loads[..., 1] / loads[..., 0]
    life_ratio = life.life_ratio_as_published(
        bearing.rollers,
        load_factors=(bare_load_factor, coated_load_factor),
        side_shares=(inputs.bare_side_share, side_share),
        half_widths=(bare_contact.half_width, coated_contact.half_width),
    )
    return MethodResult(
        form="as published",
        patch_width=2 * coated_contact.half_width,
        pressure=coated_contact.pressure,
        life=bare_life * life_ratio,
        best_interference=interference,
        curvature_coefficient=coefficient,
        decay=decay,
        best_clearance=clearance,
        bare_load_factor=bare_load_factor,
        coated_load_factor=coated_load_factor,
        side_share=side_share,
        bare_life=bare_life,
    )


def method_corrected(inputs: MethodInputs) -> MethodResult:
    """Mironenko's 11-step method (section 5.2) with the corrected steps, for a rigid housing.

    The patch and the pressure are those of the inner raceway, which is the more stressed. The best clearance is the one
    with the least peak load, but is never a preload unless the shaft's fit and heat already make one. The life compares
    the given P0 with the peak load between rigid rings in a bare seat, at the same shaft fit and temperatures.

    Args:
        inputs: The bearing, its loads and its seat.

    Returns:
        The calculator's outputs and the steps between; `MethodResult` gives their units.
    """
    bearing = inputs.bearing
    loads = _roller_loads(inputs)
    decay = _decay(inputs)
    bare_life = _bare_life(inputs)
    central_load = loads[..., 0]
    inner_contact = contact.inner_contact(bearing, central_load)

    thickness = floats(inputs.diametral_thickness) / 2
    bare_clearance = fit.operating_clearance_corrected(
        bearing, 0, thickness, inputs.layer, inputs.shaft_interference, inputs.temperature_difference
    )
    without_preload = np.maximum(life.least_load_clearance(bearing, inputs.radial), 0)
    clearance = np.minimum(without_preload, bare_clearance)
    interference = fit.best_interference_corrected(
        bearing, clearance, thickness, inputs.layer, inputs.shaft_interference, inputs.temperature_difference
    )

    bare_load_factor = life.load_factor_corrected(bearing, inputs.radial, bare_clearance)
    coated_load_factor = bearing.rollers * central_load / floats(inputs.radial)
    return MethodResult(
        form="corrected",
        patch_width=2 * inner_contact.half_width,
        pressure=inner_contact.pressure,
        life=bare_life * life.life_ratio_corrected((bare_load_factor, coated_load_factor)),
        best_interference=interference,
        curvature_coefficient=contact.curvature_coefficient_corrected(bearing, loads, inputs.bed_stiffness),
        decay=decay,
        best_clearance=clearance,
        bare_load_factor=bare_load_factor,
        coated_load_factor=coated_load_factor,
        side_share=loads[..., 1] / central_load,
        bare_life=bare_life,
    )
