"""From a body's specification to its sector."""

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.numerics.flank import add_flank
from seatfem.numerics.gmsh_backend import REVERSED, mesh_half_sector
from seatfem.numerics.sector import CORNERS, MIDDLES, Sector
from seatfem.numerics.specification import BodySpecification


def mesh_sector(specification: BodySpecification) -> Sector:
    """Mesh half the sector and mirror it, so that the cuts match and symmetric cases stay symmetric."""
    points, triangles, layers = mesh_half_sector(specification)
    in_annulus = np.array([layer.inner > 0 for layer in specification.layers])[layers]
    points = _bend_sides(points, triangles[in_annulus])

    _, y = points.T
    above = np.flatnonzero(y != 0)
    image = np.arange(len(points))
    image[above] = len(points) + np.arange(len(above))
    sector = Sector(
        count=specification.count,
        points=np.vstack([points, points[above] * [1, -1]]),
        triangles=np.vstack([triangles, image[triangles][:, REVERSED]]),
        part_of=np.tile(layers, 2),
        parts=tuple(layer.part for layer in specification.layers),
    )
    flank = specification.flank
    if flank is None:
        return sector
    return add_flank(sector, flank, tied=sector.on_circle(flank.tied_radius))


def _bend_sides(points: Floats, triangles: Ints) -> Floats:
    """Put each side's middle node at the mean radius and angle of its ends.

    Gmsh curves only the boundary. In a layer thinner than an element's sagitta that would fold the element.
    """
    x, y = points.T
    radii = np.hypot(x, y)
    angles = np.arctan2(y, x)
    starts = triangles[:, CORNERS]
    ends = np.roll(starts, -1, axis=1)
    radius = (radii[starts] + radii[ends]) / 2
    angle = (angles[starts] + angles[ends]) / 2
    bent = points.copy()
    bent[triangles[:, MIDDLES]] = np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)
    return bent
