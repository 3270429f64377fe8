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

LEAST_SEAT_NODES = 11
_MOST_PATCH_FACTOR = 4
_MOST_MESHES = 30


def solve_plane(case: UnitCase) -> Equilibrium:
    """Size the patches from the rigid-ring loads, then correct them from the solution."""
    loads = rigid_rings(case, press_fit(case).clearance).element_forces[0, :, 0]
    resolution = Resolution(level_for(case, loads.max()))
    too_narrow = resolution.level - _MOST_MESHES
    for _ in range(_MOST_MESHES):
        solved = solve_load(case, build_plane(specify_plane(case, resolution)), loads)
        loads, better = solved.loads, resolution
        fitting = level_for(case, loads.max())
        if solved.patch_forces[..., [0, -1]].any():
            too_narrow = resolution.level
            if too_narrow >= widest_level(case):
                raise SolveError(
                    f"a roller load of {loads.max():.3g} N flattens much of the roller, far past the "
                    "elastic range; check load.radial, bearing.radial_clearance and the interferences"
                )
            better = replace(better, level=max(fitting, too_narrow + 1))
        elif not raceways_resolved(solved):
            if (level := max(fitting, too_narrow + 1)) < resolution.level:
                better = replace(better, level=level)
            elif resolution.patch_factor < _MOST_PATCH_FACTOR:
                better = replace(better, patch_factor=2 * resolution.patch_factor)
        if better == resolution and not seat_resolved(solved):  # last, since a fine seat is dear
            doublings = math.ceil(math.log2(LEAST_SEAT_NODES / peak_seat_nodes(solved)))
            better = replace(better, seat_factor=resolution.seat_factor * 2**doublings)
        if better == resolution or specify_plane(case, better) == solved.model.specification:
            return solved
        resolution = better
    raise SolveError(f"the mesh did not settle in {_MOST_MESHES} refinements")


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
