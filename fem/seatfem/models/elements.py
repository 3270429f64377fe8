"""The elements of a model whose springs have been solved."""

import numpy as np

from seatfem.bearings.loads import UNLOADED, Element, Passage
from seatfem.unit.case import UnitCase
from seatfem.unit.elements import element_angles


def elements_of(case: UnitCase, instant: Passage) -> tuple[Element, ...]:
    """At one cage position."""
    count = len(instant.loads)
    contact_angles = np.zeros(count) if instant.contact_angles is None else np.degrees(instant.contact_angles)
    rows = zip(
        element_angles(case).tolist(),
        instant.loads.tolist(),
        case.bearing.contacts(instant),
        contact_angles.tolist(),
        strict=True,
    )
    return tuple(
        Element(angle, load, inner, outer, contact_angle) if load else Element(angle, 0.0, UNLOADED, UNLOADED)
        for angle, load, (inner, outer), contact_angle in rows
    )
