"""Sections 2.1 and 3.7: the outer ring on its bed, and the contact under the central roller.

`loads` holds P0, P1, P2, … in N along its last axis: the central roller's, and each side pair's. The bed's
stiffness kп is in N/mm³.
"""

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.errors import InputError
from seatfem.formulas import beam, hertz
from seatfem.formulas.material import STEEL
from seatfem.formulas.mironenko.bearing import RollerBearing
from seatfem.formulas.ranges import floats, positive, usual, within

# The curvature coefficient in mm², by the bearing's bore in mm.
_TABLE_2_1 = {25: 94.0, 35: 129.0, 45: 169.0, 55: 198.0, 65: 256.0}
# The plate of section 3.7: length, width and thickness in mm.
PLATE = (100.0, 25.0, 4.91)
# The points of the circle fit. Their number is odd, so that one lies under the roller.
_FIT_POINTS = 41
# A plate's deflection varies with its bed's stiffness as a power between −1 and −3/4. Correcting the stiffness as if
# the power were −7/8 cuts the error at least sevenfold in each step.
_PLATE_POWER = 8 / 7
_PLATE_STEPS = 30


def _beam_arguments(
    bearing: RollerBearing, loads: ArrayLike, bed_stiffness: ArrayLike, place: ArrayLike
) -> tuple[Floats, Floats, Floats, float]:
    """The arguments of the beam's functions, at `place` mm from the central roller."""
    one_side = np.atleast_1d(within("loads", loads, 0))
    side_pairs = one_side.shape[-1] - 1
    rollers = np.arange(-side_pairs, side_pairs + 1)
    distances = rollers * bearing.spacing - floats(place)[..., None]
    bed = positive("bed_stiffness", bed_stiffness) * bearing.width
    return one_side[..., np.abs(rollers)], distances, bed, bearing.bending_stiffness


def _central_load(loads: ArrayLike) -> Floats:
    return np.atleast_1d(floats(loads))[..., 0]


def ring_deflection(
    bearing: RollerBearing, loads: ArrayLike, bed_stiffness: ArrayLike, place: ArrayLike = 0.0
) -> Floats:
    """Mironenko's (2.5), and (2.9) at the centre: the outer ring's deflection as that of an endless beam on a bed.

    y = Σ Pi e^(−βx) (cos βx + sin βx) / (8 β³ E J), with β = (kп b / (4 E J))^(1/4) and each roller's distance x.
    docs/validation.md maps its error against the finite elements.

    Args:
        bearing: The bearing.
        loads: P0, P1, P2, … in N, along the last axis: the central roller's load, and then each side pair's.
        bed_stiffness: The bed's stiffness kп in N/mm³.
        place: The distance from the central roller along the raceway, in mm.

    Returns:
        The deflection y in mm.
    """
    return beam.deflection(*_beam_arguments(bearing, loads, bed_stiffness, place))


def circle_fit(x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats, Floats]:
    """Mironenko's circle through points (section 2.1), which minimises Σ (x² + y² + B x + C y + D)².

    Args:
        x: The points' abscissae in mm, along the last axis.
        y: Their ordinates in mm.

    Returns:
        The centre's x and y, and the radius, in mm.
    """
    points = np.stack(np.broadcast_arrays(floats(x), floats(y)), axis=-1)
    centroid = points.mean(axis=-2)
    offsets = points - centroid[..., None, :]
    if np.any(np.linalg.matrix_rank(offsets) < 2):
        raise InputError("a circle needs at least three points that are not on one line")
    squares = np.sum(offsets**2, axis=-1, keepdims=True)
    centre_offset = (np.linalg.pinv(offsets) @ squares)[..., 0] / 2
    radius = np.sqrt(np.sum(centre_offset**2, axis=-1) + squares.mean(axis=(-2, -1)))
    centre = centroid + centre_offset
    return floats(centre[..., 0]), floats(centre[..., 1]), floats(radius)


def curvature_coefficient_as_published(bore: ArrayLike, bed_stiffness: ArrayLike = 100.0) -> Floats:
    """Mironenko's table 2.1: the curvature coefficient of the bearings 42205 to 42213, interpolated in the bore.

    The table fits a ring with one loaded roller only.

    Args:
        bore: The bearing's bore, from 25 to 65 mm.
        bed_stiffness: The bed's stiffness kп in N/mm³. It is only checked against the table's range, which is 80 to 120
            N/mm³.

    Returns:
        kкр in mm².
    """
    usual("bed_stiffness", bed_stiffness, 80, 120, "N/mm³", "table 2.1")
    return floats(np.interp(within("bore", bore, 25, 65, "mm"), list(_TABLE_2_1), list(_TABLE_2_1.values())))


def curvature_coefficient_corrected(bearing: RollerBearing, loads: ArrayLike, bed_stiffness: ArrayLike) -> Floats:
    """Mironenko's (2.6): the curvature coefficient kкр = r y0, computed for the given loads.

    y0 is the ring's deflection under the central roller. The radius r comes from his circle fit to the deflected beam,
    over a quarter of the roller's diameter.

    Args:
        bearing: The bearing.
        loads: P0, P1, P2, … in N, along the last axis: the central roller's load, and then each side pair's.
        bed_stiffness: The bed's stiffness kп in N/mm³.

    Returns:
        kкр in mm².
    """
    places = np.linspace(-1, 1, _FIT_POINTS) * bearing.roller_diameter / 8
    # Both gain an axis for the places.
    roller_loads = np.atleast_1d(floats(loads))[..., None, :]
    bed = floats(bed_stiffness)[..., None]
    deflections = ring_deflection(bearing, roller_loads, bed, places)
    _, _, radius = circle_fit(places, deflections)
    return floats(radius * deflections[..., _FIT_POINTS // 2])


def _contact(bearing: RollerBearing, load: ArrayLike, raceway_radius: ArrayLike) -> hertz.LineContact:
    radii = (bearing.roller_diameter / 2, raceway_radius)
    return hertz.line_contact(floats(load) / bearing.roller_length, radii, (bearing.material, bearing.material))


def inner_contact(bearing: RollerBearing, load: ArrayLike) -> hertz.LineContact:
    """Mironenko's (2.1), (2.40) and (2.41): Hertz's line contact at the inner raceway, with Σρ = 1/Rw + 2/d1.

    This raceway is the more stressed of the two.

    Args:
        bearing: The bearing.
        load: The roller's load in N.

    Returns:
        The peak pressure in MPa and the half-width in mm.
    """
    return _contact(bearing, load, bearing.inner_raceway / 2)


def bare_contact_as_published(bearing: RollerBearing, load: ArrayLike) -> hertz.LineContact:
    """Mironenko's (2.1) to (2.3): Hertz's line contact at the outer raceway in a bare seat, with Σρ = 1/Rw + 1/r.

    It is wrong, because that raceway is concave.

    Args:
        bearing: The bearing.
        load: The roller's load in N.

    Returns:
        The peak pressure in MPa and the half-width in mm.
    """
    return _contact(bearing, load, bearing.outer_raceway / 2)


def bare_contact_corrected(bearing: RollerBearing, load: ArrayLike) -> hertz.LineContact:
    """Mironenko's (2.1) to (2.3) for a concave outer raceway: Hertz's line contact with Σρ = 1/Rw − 1/r.

    Args:
        bearing: The bearing.
        load: The roller's load in N.

    Returns:
        The peak pressure in MPa and the half-width in mm.
    """
    return _contact(bearing, load, -bearing.outer_raceway / 2)


def coated_contact_as_published(
    bearing: RollerBearing, loads: ArrayLike, bed_stiffness: ArrayLike, curvature_coefficient: ArrayLike
) -> hertz.LineContact:
    """Mironenko's (2.12) and (2.13): the central roller's outer contact in a coated seat, with Σρ = 1/Rw + y0/kкр.

    It is wrong, because the curvature of a bent straight beam stands in for that of the raceway.

    Args:
        bearing: The bearing.
        loads: P0, P1, P2, … in N, along the last axis: the central roller's load, and then each side pair's.
        bed_stiffness: The bed's stiffness kп in N/mm³.
        curvature_coefficient: The curvature coefficient kкр in mm².

    Returns:
        The peak pressure in MPa and the half-width in mm.
    """
    radius = positive("curvature_coefficient", curvature_coefficient) / ring_deflection(bearing, loads, bed_stiffness)
    return _contact(bearing, _central_load(loads), radius)


def coated_contact_corrected(bearing: RollerBearing, loads: ArrayLike, bed_stiffness: ArrayLike) -> hertz.LineContact:
    """The central roller's outer contact in a coated seat, in place of Mironenko's (2.12) and (2.13).

    Σρ = 1/Rw − 1/r + y″: the raceway is concave, and the beam's bending adds to its own curvature.

    Args:
        bearing: The bearing.
        loads: P0, P1, P2, … in N, along the last axis: the central roller's load, and then each side pair's.
        bed_stiffness: The bed's stiffness kп in N/mm³.

    Returns:
        The peak pressure in MPa and the half-width in mm.
    """
    bending = beam.curvature(*_beam_arguments(bearing, loads, bed_stiffness, place=0.0))
    curvature = 2 / bearing.outer_raceway + bending
    return _contact(bearing, _central_load(loads), -1 / curvature)


def measured_bed_stiffness(thickness: ArrayLike) -> Floats:
    """Mironenko's fit to his plate test of AN-110 with F-40 (section 4.6), kп = 9.785 h^(−0.971).

    Args:
        thickness: The layer's thickness h in mm. He tested 0.05 to 0.15 mm.

    Returns:
        The bed's stiffness kп in N/mm³.
    """
    h = usual("thickness", positive("thickness", thickness), 0.05, 0.15, "mm", "the plate test")
    return floats(9.785 * h**-0.971)


def plate_bed_stiffness_as_published(
    load: ArrayLike,
    deflection: ArrayLike,
    plate: tuple[float, float, float] = PLATE,
    modulus: float = STEEL.modulus,
) -> Floats:
    """Mironenko's section 3.7: a layer's stiffness from the deflection of a steel plate that lies on it.

    kп = 4 β⁴ E J / b, with β³ = P / (8 E J u). It takes the plate as endless and held down.

    Args:
        load: The load P at the plate's middle, in N.
        deflection: The measured deflection u under the load, in mm.
        plate: The plate's length, its width b and its thickness, in mm.
        modulus: The plate's Young's modulus E in MPa.

    Returns:
        The bed's stiffness kп in N/mm³.
    """
    _, width, thickness = plate
    bending_stiffness = modulus * width * thickness**3 / 12
    beta = np.cbrt(positive("load", load) / (8 * bending_stiffness * positive("deflection", deflection)))
    return floats(4 * beta**4 * bending_stiffness / width)


def plate_bed_stiffness_corrected(
    load: ArrayLike,
    deflection: ArrayLike,
    plate: tuple[float, float, float] = PLATE,
    modulus: float = STEEL.modulus,
) -> Floats:
    """A layer's stiffness from Mironenko's plate test, for a plate of its real length, whose ends may lift.

    It inverts `beam.loose_deflection`.

    Args:
        load: The load P at the plate's middle, in N.
        deflection: The measured deflection u under the load, in mm.
        plate: The plate's length, its width b and its thickness, in mm.
        modulus: The plate's Young's modulus E in MPa.

    Returns:
        The bed's stiffness kп in N/mm³.
    """
    length, width, thickness = plate
    bending_stiffness = modulus * width * thickness**3 / 12
    bed_stiffness = plate_bed_stiffness_as_published(load, deflection, plate, modulus)
    for _ in range(_PLATE_STEPS):
        computed = beam.loose_deflection(load, length, bed_stiffness * width, bending_stiffness)
        bed_stiffness = bed_stiffness * (computed / floats(deflection)) ** _PLATE_POWER
    return bed_stiffness
