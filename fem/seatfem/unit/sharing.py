"""A case's element loads between rigid rings, and its outer ring as a beam."""

import math

import numpy as np

from seatfem.arrays import Floats, Mask
from seatfem.formulas import beam
from seatfem.formulas.rigid_rings import Balance, balance
from seatfem.unit.case import Case
from seatfem.unit.elements import element_spring, levers
from seatfem.unit.fits import finished_bore, outer_rings


def shaft_conditions(case: Case) -> tuple[Floats, Floats, Mask]:
    """The load on (x, y, z, θx, θy), the motion of those that are held, and which are free.

    A positive tilt or moment pushes the ring along +z at the angle 0, so it acts about −y.
    """
    load, tilts = case.load, case.load.moment is not None
    forces = np.array([load.radial, 0.0, load.axial, 0.0, -(load.moment or 0.0)])
    held = np.array([0.0, 0.0, 0.0, 0.0, -math.radians(load.tilt or 0.0)])
    return forces, held, np.array([True, True, case.bearing.balls, tilts, tilts])


def rigid_rings(case: Case, clearance: float, cage_angles: Floats | None = None) -> Balance:
    """One problem for each cage angle in degrees; by default the case's own."""
    cages = np.array([case.load.cage_angle]) if cage_angles is None else cage_angles
    angles = np.radians(cages[:, None] + 360.0 * np.arange(case.bearing.elements) / case.bearing.elements)
    return balance(element_spring(case.bearing, clearance), levers(case.bearing, angles), *shaft_conditions(case))


def element_loads(case: Case, forces: Floats) -> Floats:
    """The normal loads in N, from the springs' forces."""
    return np.hypot(forces[..., 0], forces[..., 1]) if case.bearing.balls else forces[..., 0]


def beam_deflection(case: Case, loads: Floats, element: int) -> float | None:
    """Deflection in mm under one element, on a bed as stiff as the seat; None for a rigid seat."""
    bearing, compliance = case.bearing, finished_bore(case)[1]
    if compliance == 0:
        return None
    inertia = beam.section_inertia([(ring.inner, ring.outer, ring.width) for ring in outer_rings(case)])
    count = bearing.elements
    steps = (np.arange(count) - element + count // 2) % count - count // 2
    distances = steps * math.pi * bearing.outer_raceway / count
    return float(beam.deflection(loads, distances, 1 / compliance, bearing.modulus * inertia))
