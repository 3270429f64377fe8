"""From a body's specification to its sector."""

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.numerics.flank import add_flank
from seatfem.numerics.gmsh_backend import REVERSED, mesh_half_sector
from seatfem.numerics.sector import Sector
from seatfem.numerics.specification import BodySpecification


def mesh_sector(specification: BodySpecification) -> Sector:
    """Mesh half the sector and mirror it, so that the cuts match and symmetric cases stay symmetric."""
    points, triangles, layers = mesh_half_sector(specification)
    in_annulus = np.array([layer.inner > 0 for layer in specification.layers])[layers]
    points = _bend_sides(points, triangles[in_annulus])

    above = np.flatnonzero(points[:, 1] != 0)
    image = np.arange(len(points))
    image[above] = len(points) + np.arange(len(above))
    sector = Sector(
        count=specification.count,
        points=np.vstack([points, points[above] * [1, -1]]),
        triangles=np.vstack([triangles, image[triangles][:, REVERSED]]),
        part_of=np.tile(layers, 2),
        parts=tuple(layer.part for layer in specification.layers),
    )
    return (
        add_flank(sector, specification.flank, sector.on_circle(specification.flank.tied_radius))
        if specification.flank
        else sector
    )


def _bend_sides(points: Floats, triangles: Ints) -> Floats:
    """Put each side's middle node at the mean radius and angle of its ends.

    Gmsh curves only the boundary. In a layer thinner than an element's sagitta that would fold the element.
    """
    radii, angles = np.hypot(*points.T), np.arctan2(points[:, 1], points[:, 0])
    starts, ends = triangles[:, [0, 1, 2]], triangles[:, [1, 2, 0]]
    radius, angle = (radii[starts] + radii[ends]) / 2, (angles[starts] + angles[ends]) / 2
    bent = points.copy()
    bent[triangles[:, 3:]] = np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)
    return bent
