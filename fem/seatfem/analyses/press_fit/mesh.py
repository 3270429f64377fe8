"""The regular mesh of a hub's or a shaft's section."""

from dataclasses import replace

import numpy as np

from seatfem.arrays import Floats
from seatfem.formulas.material import Elastic
from seatfem.numerics.section import Section, mesh_section
from seatfem.numerics.specification import Corner, Region, SectionSpecification


def mesh_tube(
    name: str, material: Elastic, radii: tuple[Floats, Floats], length: float, counts: tuple[int, int]
) -> Section:
    """A regular section, mirrored in z = 0, with `counts` elements across and along each half.

    `radii` holds the inner and the outer radius at the two ends. In a hub, the elements widen with the radius.
    """
    across, along = counts
    square = (Corner(0, 0, 1, across), Corner(1, 0, 1, along), Corner(1, 1, 1, across), Corner(0, 1, 1, along))
    half = (Region(name, material, square),)
    unit = mesh_section(SectionSpecification(half, half))
    outwards, upwards = np.round(unit.points * [2 * across, 2 * along]).T / [[2 * across], [2 * along]]
    inner, outer = (np.interp(upwards, [-1, 1], ends) for ends in radii)
    if name == "hub":  # a middle node stays half-way between its corners
        corners = np.linspace(0, 1, across + 1)
        wall = float(np.mean(radii[1] / radii[0]))
        outwards = np.interp(outwards, corners, (wall**corners - 1) / (wall - 1))
    return replace(unit, points=np.column_stack([inner + outwards * (outer - inner), upwards * length / 2]))
