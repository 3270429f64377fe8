"""Solve a case, and remesh until its contacts are resolved."""

import math
from dataclasses import replace

import numpy as np

from seatfem.arrays import arc_nodes
from seatfem.errors import SolveError
from seatfem.models.plane.compliance import build_plane
from seatfem.models.plane.equilibrium import Equilibrium, solve_load
from seatfem.models.plane.specification import DENSITIES, Resolution, level_for, specify_plane, widest_level
from seatfem.unit.case import UnitCase
from seatfem.unit.fits import press_fit
from seatfem.unit.sharing import rigid_rings

# The closed arc that holds the seat's peak pressure must cover five elements.
LEAST_SEAT_NODES = 11
# A patch that is still too coarse with this many times the density's elements is reported, not refined further.
_MOST_PATCH_FACTOR = 4
# Two or three meshes are usual, so this only ends a search that has gone astray.
_MOST_MESHES = 30


def solve_plane(case: UnitCase) -> Equilibrium:
    """Size the patches from the rigid-ring loads, then correct them from the solution."""
    rigid = rigid_rings(case, press_fit(case).clearance)
    loads = case.bearing.element_loads(rigid.element_forces[0])
    resolution = Resolution(level_for(case, loads.max()))
    narrowest_level = resolution.level - _MOST_MESHES + 1
    for _ in range(_MOST_MESHES):
        solved = solve_load(case, build_plane(specify_plane(case, resolution)), loads)
        loads = solved.loads
        if solved.patch_forces[..., [0, -1]].any():  # a contact reaches its patch's edge
            narrowest_level = resolution.level + 1
            better = _with_wider_patches(solved, resolution)
        else:
            better = _with_finer_contacts(solved, resolution, narrowest_level)
        if better == resolution or specify_plane(case, better) == solved.model.specification:
            return solved
        resolution = better
    raise SolveError(f"the mesh did not settle in {_MOST_MESHES} refinements")


def _with_wider_patches(solved: Equilibrium, resolution: Resolution) -> Resolution:
    peak_load = solved.loads.max()
    if resolution.level >= widest_level(solved.case):
        raise SolveError(
            f"a roller load of {peak_load:.3g} N flattens much of the roller, far past the "
            "elastic range; check load.radial, bearing.radial_clearance and the interferences"
        )
    return replace(resolution, level=max(level_for(solved.case, peak_load), resolution.level + 1))


def _with_finer_contacts(solved: Equilibrium, resolution: Resolution, narrowest_level: int) -> Resolution:
    """Narrower patches, or else more elements in them; and last a finer seat, since that costs the most."""
    if not raceways_resolved(solved):
        level = max(level_for(solved.case, solved.loads.max()), narrowest_level)
        if level < resolution.level:
            return replace(resolution, level=level)
        if resolution.patch_factor < _MOST_PATCH_FACTOR:
            return replace(resolution, patch_factor=2 * resolution.patch_factor)
    if seat_resolved(solved):
        return resolution
    doublings = math.ceil(math.log2(LEAST_SEAT_NODES / peak_seat_nodes(solved)))
    return replace(resolution, seat_factor=resolution.seat_factor * 2**doublings)


def peak_contact_nodes(solved: Equilibrium) -> int:
    """Loaded nodes in the narrower contact of the most loaded roller."""
    return int(np.count_nonzero(solved.patch_forces[solved.peak_roller], axis=1).min())


def least_contact_nodes(solved: Equilibrium) -> int:
    """How many nodes that contact must cover at the chosen density: three eighths of a patch."""
    return 3 * DENSITIES[solved.case.mesh.density].patch_elements // 2 + 1


def raceways_resolved(solved: Equilibrium) -> bool:
    """Whether it covers that many."""
    return not solved.loads.any() or peak_contact_nodes(solved) >= least_contact_nodes(solved)


def peak_seat_nodes(solved: Equilibrium) -> int:
    """Nodes in the closed arc that holds the peak seat pressure; a window does not end it."""
    return arc_nodes(solved.seat_closed.ravel() | (solved.seat.shares == 0), int(solved.seat_pressure.argmax()))


def seat_resolved(solved: Equilibrium) -> bool:
    """Whether that arc covers enough nodes to give its peak."""
    return not solved.seat_pressure.any() or peak_seat_nodes(solved) >= LEAST_SEAT_NODES
