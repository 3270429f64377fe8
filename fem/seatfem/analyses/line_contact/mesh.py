"""The mesh of a cylinder's section near a line contact."""

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.formulas.material import Elastic
from seatfem.numerics.gmsh_backend import mesh_regions
from seatfem.numerics.sector import Sector
from seatfem.numerics.specification import Corner, Part, Region

# In Hertz's half-widths: the regular part of a contact's mesh, and the most that the whole reaches.
PATCH_REACH = 1.6
_MOST_REACH = 400.0


def surface_depth(places: Floats | float, curvature: float) -> Floats:
    """How far a circle lies behind its tangent."""
    return np.asarray(curvature * np.square(places) / (1 + np.sqrt(np.maximum(1 - (curvature * places) ** 2, 0))))


def mesh_cylinder(material: Elastic, curvature: float, half_width: float, elements: int) -> tuple[Sector, Ints, Ints]:
    """A body at y ≥ 0 that touches the origin; its patch's nodes along +x; and the far nodes, which are held.

    It is half a disc if that is not too large, and else a block. The patch has `elements` each way and in depth.
    """
    bend = curvature * half_width
    is_disc = bend >= 1 / _MOST_REACH
    reach = 1 / bend if is_disc else min(_MOST_REACH, 0.8 / max(abs(bend), 1e-12))
    centre, fine, far = (
        (0.0, 1 / bend) if abs(bend) > 1e-7 else None,
        PATCH_REACH / elements,
        reach * 2.4 / max(elements, 12),
    )
    near, edge = (float(surface_depth(place, bend)) if centre else 0.0 for place in (PATCH_REACH, reach))
    patch = (
        Corner(-PATCH_REACH, near, fine, 2 * elements, centre),
        Corner(PATCH_REACH, near, fine, elements),
        Corner(PATCH_REACH, PATCH_REACH, fine, 2 * elements),
        Corner(-PATCH_REACH, PATCH_REACH, fine, elements),
    )
    round_patch = [Corner(corner.x, corner.y, fine) for corner in (patch[0], patch[3], patch[2])]
    rest = (
        Corner(-reach, reach if is_disc else edge, far, centre=centre),
        *round_patch,
        Corner(PATCH_REACH, near, fine, centre=centre),
        Corner(reach, reach if is_disc else edge, far),
        *(() if is_disc else (Corner(reach, reach, far), Corner(-reach, reach, far))),
    )
    points, triangles, _ = mesh_regions([Region("patch", material, patch), Region("body", material, rest)])
    x, y = points.T
    inside = np.abs(x) < PATCH_REACH + 1e-6
    on_surface = np.flatnonzero(inside & (np.abs(y - surface_depth(x * inside, bend)) < fine / 8))
    held = np.flatnonzero((y > reach - 1e-6) | (np.abs(x) > reach - 1e-6))
    sector = Sector(
        1, half_width * points, triangles, np.zeros(len(triangles), np.int64), (Part("body", material, 1.0),)
    )
    return sector, on_surface[np.argsort(x[on_surface])], held
