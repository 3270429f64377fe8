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
    square = (
        Corner(0, 0, size=1, elements=across),
        Corner(1, 0, size=1, elements=along),
        Corner(1, 1, size=1, elements=across),
        Corner(0, 1, size=1, elements=along),
    )
    half = (Region(name, material, square),)
    unit = mesh_section(SectionSpecification(upper=half, lower=half))

    # The unit section runs outwards from 0 to 1, and upwards from −1 to 1. Its nodes are snapped to their grid.
    spaces = np.array([2 * across, 2 * along])
    outwards, upwards = (np.round(unit.points * spaces) / spaces).T
    inner_ends, outer_ends = radii
    inner = np.interp(upwards, [-1, 1], inner_ends)
    outer = np.interp(upwards, [-1, 1], outer_ends)
    if name == "hub":  # the corners' radii grow geometrically, and a middle node stays half-way between its corners
        corners = np.linspace(0, 1, across + 1)
        wall_ratio = float(np.mean(outer_ends / inner_ends))
        outwards = np.interp(outwards, corners, (wall_ratio**corners - 1) / (wall_ratio - 1))
    return replace(unit, points=np.column_stack([inner + outwards * (outer - inner), upwards * length / 2]))
