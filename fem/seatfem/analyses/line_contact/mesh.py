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
# A block is cut off at this share of its radius, before its surface grows steep.
_BLOCK_REACH = 0.8
# A surface whose curvature times the half-width is below this is drawn flat.
_FLAT = 1e-7
# The elements at the far edges are as large as so many reaches, over the patch's number of elements or this least one.
_FAR_SIZE = 2.4
_LEAST_ELEMENTS = 12
# In half-widths: the rounding error of a node's place.
_ROUNDING = 1e-6


def surface_depth(places: Floats | float, curvature: float) -> Floats:
    """How far a circle lies behind its tangent: κ x² / (1 + √(1 − κ² x²)), which also holds for κ = 0."""
    return np.asarray(curvature * np.square(places) / (1 + np.sqrt(np.maximum(1 - (curvature * places) ** 2, 0))))


def mesh_cylinder(material: Elastic, curvature: float, half_width: float, elements: int) -> tuple[Sector, Ints, Ints]:
    """A body at y ≥ 0 that touches the origin; its patch's nodes along +x; and the far nodes, which are held.

    It is half a disc if that is not too large, and else a block. The patch has `elements` each way and in depth.
    """
    bend = curvature * half_width  # the body is meshed in half-widths
    is_disc = bend >= 1 / _MOST_REACH
    if is_disc:
        reach = 1 / bend
    elif abs(bend) * _MOST_REACH > _BLOCK_REACH:
        reach = _BLOCK_REACH / abs(bend)
    else:
        reach = _MOST_REACH
    patch, rest = _outlines(bend, reach, elements, is_disc)
    points, triangles, _ = mesh_regions([Region("patch", material, patch), Region("body", material, rest)])

    x, y = points.T
    under_patch = np.flatnonzero(np.abs(x) < PATCH_REACH + _ROUNDING)
    depths = y[under_patch] - surface_depth(x[under_patch], bend)
    on_surface = under_patch[np.abs(depths) < PATCH_REACH / elements / 8]  # the next nodes are half an element down
    held = np.flatnonzero((y > reach - _ROUNDING) | (np.abs(x) > reach - _ROUNDING))
    part_of = np.zeros(len(triangles), np.int64)
    sector = Sector(1, half_width * points, triangles, part_of, (Part("body", material, width=1.0),))
    return sector, on_surface[np.argsort(x[on_surface])], held


def _outlines(bend: float, reach: float, elements: int, is_disc: bool) -> tuple[tuple[Corner, ...], tuple[Corner, ...]]:
    """The outlines of the patch and of the rest of the body, in half-widths."""
    fine = PATCH_REACH / elements
    far = reach * _FAR_SIZE / max(elements, _LEAST_ELEMENTS)
    centre = (0.0, 1 / bend) if abs(bend) > _FLAT else None
    patch_edge = float(surface_depth(PATCH_REACH, bend)) if centre else 0.0
    far_edge = float(surface_depth(reach, bend)) if centre else 0.0
    if is_disc:
        far_edge = reach
    patch = (
        Corner(-PATCH_REACH, patch_edge, fine, elements=2 * elements, centre=centre),
        Corner(PATCH_REACH, patch_edge, fine, elements=elements),
        Corner(PATCH_REACH, PATCH_REACH, fine, elements=2 * elements),
        Corner(-PATCH_REACH, PATCH_REACH, fine, elements=elements),
    )
    rest = [
        Corner(-reach, far_edge, far, centre=centre),
        Corner(-PATCH_REACH, patch_edge, fine),
        Corner(-PATCH_REACH, PATCH_REACH, fine),
        Corner(PATCH_REACH, PATCH_REACH, fine),
        Corner(PATCH_REACH, patch_edge, fine, centre=centre),
        Corner(reach, far_edge, far),
    ]
    if not is_disc:
        rest += [Corner(reach, reach, far), Corner(-reach, reach, far)]
    return patch, tuple(rest)
