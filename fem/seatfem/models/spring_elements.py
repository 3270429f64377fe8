"""Read the elements and their passage off the springs' motions."""

import numpy as np

from seatfem.arrays import Floats
from seatfem.formulas.springs import BallSpring, LineSpring
from seatfem.models.solution import UNLOADED, Contact, Element, Passage
from seatfem.unit.case import Case
from seatfem.unit.elements import ball_contacts, element_angles, roller_contacts

# Far below the smallest load that a case may have; what is left of a relieved element is rounding.
_NOISE = 1e-7


def passage_of(spring: BallSpring | LineSpring, motion: Floats, shares: Floats) -> Passage:
    """`motion` runs by cage position and element, and `shares` by cage position."""
    rows, weights = motion.reshape(-1, motion.shape[-1]), np.repeat(shares / motion.shape[1], motion.shape[1])
    if isinstance(spring, LineSpring):
        slices = spring.slices(rows)
        slices[slices.sum(axis=1) < _NOISE] = 0.0
        return Passage(slices.sum(axis=1), weights, slices=slices)
    radial, axial = spring.respond(rows)[0].T
    loads = np.hypot(radial, axial)
    return Passage(loads * (loads >= _NOISE), weights, contact_angles=np.arctan2(axial, radial) * (loads >= _NOISE))


def elements_of(case: Case, now: Passage) -> tuple[Element, ...]:
    """At one cage position. A roller's contacts are those of its most loaded slice."""
    if now.slices is not None:
        lines = roller_contacts(case.bearing, now.slices.max(axis=1) * now.slices.shape[1])
        sides = [
            [Contact(p, b, "hertz") for p, b in zip(s.pressure.tolist(), s.half_width.tolist(), strict=True)]
            for s in lines
        ]
        contact_angles = np.zeros(len(now.loads))
    else:
        assert now.contact_angles is not None
        points, contact_angles = (
            ball_contacts(case.bearing, now.loads, now.contact_angles),
            now.contact_angles,
        )
        sizes = np.stack([points.pressure, points.half_width, points.half_length], axis=-1).tolist()
        sides = [[Contact(p, b, "hertz", a) for p, b, a in side] for side in sizes]
    rows = zip(
        element_angles(case).tolist(),
        now.loads.tolist(),
        *sides,
        np.degrees(contact_angles).tolist(),
        strict=True,
    )
    return tuple(
        Element(angle, load, inner, outer, slant) if load else Element(angle, 0.0, UNLOADED, UNLOADED)
        for angle, load, inner, outer, slant in rows
    )
