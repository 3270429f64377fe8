"""A seat's shape against angle. Angles are in degrees in the seat's own frame, and lengths in mm."""

import numpy as np

from seatfem.arrays import Floats, Ints, signed_angles
from seatfem.supports.coating import Coating, arc_length
from seatfem.unit.case import UnitCase

_PROBES = np.arange(0.13, 180, 0.5)


def _periodic(table: tuple[tuple[float, float], ...], angles: Floats) -> Floats:
    places, values = np.transpose(table)
    return np.asarray(np.interp(angles, places, values, period=360))


def bore_deviation(case: UnitCase, angles: Floats) -> Floats:
    """How far the finished bore lies outside its nominal circle, on the radius."""
    seat = case.seat
    deviation = seat.ovality / 4 * np.cos(2 * np.radians(angles))
    for lobes in seat.lobes or ():
        deviation += lobes.height / 2 * np.cos(lobes.count * np.radians(angles - lobes.angle))
    return np.asarray(deviation + (_periodic(seat.bore_table, angles) if seat.bore_table else 0.0))


def thickness(coating: Coating, angles: Floats) -> Floats:
    """The coating's, with the wear that it fills."""
    table = coating.thickness_table
    found = _periodic(table, angles) if table else np.full(np.shape(angles), coating.thickness)
    found += (coating.eccentricity or 0.0) * np.cos(np.radians(angles - (coating.eccentricity_angle or 0.0)))
    for pocket in coating.pockets or ():
        away = np.abs(signed_angles(angles - pocket.angle)) / pocket.span
        found += pocket.depth * np.cos(np.pi * np.minimum(away, 0.5)) ** 2
    return found


def _overlap(arc: tuple[float, float], angles: Floats, span: Floats | float) -> Floats:
    """The share of each stretch of `span` round `angles` that lies in an arc."""
    length, ends = arc_length(arc), (angles - arc[0] + sign * span / 2 for sign in (-1, 1))
    before, after = (end // 360 * length + np.minimum(end % 360, length) for end in ends)
    return np.asarray((after - before) / span)


def covered_share(case: UnitCase, angles: Floats, span: Floats | float = 1e-6) -> Floats:
    """The share of each stretch of `span` round `angles` that windows and pads leave coated."""
    coating, none = case.coating, np.zeros(np.shape(angles))
    arcs = (coating.pads or coating.windows or ()) if coating else ()
    inside = sum((_overlap(arc, angles, span) for arc in arcs), none).clip(0, 1)
    return np.asarray(np.round(inside if coating and coating.pads else 1 - inside, 6))


def sector_number(coating: Coating, angles: Floats) -> Ints:
    """1 for the first of `coating.sectors` and so on, and 0 outside them."""
    inside = (
        number * (_overlap(sector.arc, angles, 1e-6) > 0.5) for number, sector in enumerate(coating.sectors or (), 1)
    )
    return np.asarray(sum(inside, np.zeros(np.shape(angles), dtype=np.int64)))


def bed_compliance(case: UnitCase, angles: Floats) -> Floats:
    """Of a coating that is a bed, in mm/MPa. Its stiffness is stated at its nominal thickness, and goes as 1/h."""
    coating = case.coating
    assert coating
    stiffnesses = np.array([layer.bed_stiffness for layer in case.layers.values()], dtype=float)
    top_thickness = coating.top.thickness if coating.top else 0.0
    top_compliance = 1 / stiffnesses[-1] if coating.top else 0.0
    nominal = max(coating.thickness - top_thickness, 0.001)
    local = thickness(coating, angles) - top_thickness
    return np.asarray(local / (nominal * stiffnesses[sector_number(coating, angles)]) + top_compliance)


def is_symmetric(case: UnitCase) -> bool:
    """Whether the seat and the housing mirror in the load line."""
    if case.seat_is_even:
        return True
    if case.housing and not case.housing.is_round:
        return case.housing.is_mirrored and case.load.direction % 180 == 0
    angles = case.load.direction + np.array([_PROBES, -_PROBES])
    shapes = [bore_deviation(case, angles), covered_share(case, angles)]
    shapes += (
        [thickness(case.coating, angles), sector_number(case.coating, angles).astype(float)] if case.coating else []
    )
    return all(np.allclose(shape[0], shape[1], rtol=0, atol=1e-9) for shape in shapes)
