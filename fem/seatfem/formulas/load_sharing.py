"""Roller loads between rigid rings, by the roller law of ISO 16281."""

from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats
from seatfem.errors import SolveError

EXPONENT = 10 / 9


@dataclass(frozen=True, eq=False)
class Sharing:
    """Element loads in N, and the inner ring's travel along the load in mm."""

    loads: Floats
    travel: float


def roller_stiffness(length: float, modulus: float = 210_000.0) -> float:
    """cL = 35948 L^(8/9) in Q = cL δ^(10/9), for both contacts together, scaled from steel's modulus."""
    return float(35948 * length ** (8 / 9) * modulus / 210_000)


def share_load(radial: float, angles: Floats, clearance: float, stiffness: float) -> Sharing:
    """Solve Σ Qj (cos φj, sin φj) = (F, 0), with Qj = cL (x cos φj + y sin φj − clearance/2)₊^(10/9).

    Angles are in radians from the load line; a negative clearance is a preload. The potential
    is convex, so Newton's method with halved steps finds its minimum.
    """
    normals = np.column_stack([np.cos(angles), np.sin(angles)])
    force = np.array([radial, 0.0])

    def squeeze(centre: Floats) -> Floats:
        return np.asarray(np.maximum(normals @ centre - clearance / 2, 0.0))

    def imbalance(centre: Floats) -> Floats:
        return np.asarray(force - stiffness * squeeze(centre) ** EXPONENT @ normals)

    if radial == 0:
        return Sharing(stiffness * squeeze(np.zeros(2)) ** EXPONENT, 0.0)
    reach = (radial / stiffness) ** (1 / EXPONENT) + abs(clearance) / 2
    centre = np.array([reach / normals[:, 0].max(), 0.0])
    for _ in range(500):
        loads, left = stiffness * squeeze(centre) ** EXPONENT, imbalance(centre)
        if np.hypot(*left) <= 1e-6 * radial + 1e-12 * loads.sum():
            return Sharing(loads, float(centre[0]))
        slopes = EXPONENT * stiffness * squeeze(centre) ** (EXPONENT - 1)
        # With fewer than two rollers touching the tangent is singular; this keeps the step finite.
        softest = np.hypot(*left) / reach
        step = np.linalg.solve((normals.T * slopes) @ normals + softest * np.eye(2), left)
        while imbalance(centre + step) @ step < -0.5 * (left @ step):
            step = step / 2
        centre = centre + step
    raise SolveError("the rigid-ring load sharing did not converge")
