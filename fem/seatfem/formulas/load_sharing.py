"""Element loads between rigid rings under a radial load, with clearance (ISO 16281; Harris, chapter 7)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.formulas.grooves import USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE
from seatfem.formulas.hertz import ball_contact
from seatfem.formulas.material import STEEL, Elastic
from seatfem.formulas.ranges import floats, positive, within
from seatfem.formulas.rigid_rings import balance
from seatfem.formulas.springs import BALL_EXPONENT, ROLLER_EXPONENT, LineSpring

__all__ = [
    "BALL_EXPONENT",
    "ROLLER_EXPONENT",
    "Sharing",
    "ball_stiffness",
    "load_integrals",
    "roller_stiffness",
    "share_load",
]


@dataclass(frozen=True, eq=False)
class Sharing:
    """Element loads in N along the last axis, and the inner ring's travel along the load in mm."""

    loads: Floats
    travel: Floats


def roller_stiffness(length: ArrayLike, modulus: ArrayLike = STEEL.modulus) -> Floats:
    """cL = 35948 L^(8/9) in Q = cL δ^(10/9), for both contacts together, scaled from steel's modulus."""
    return floats(35948 * positive("length", length) ** (8 / 9) * floats(modulus) / STEEL.modulus)


def ball_stiffness(
    diameter: ArrayLike,
    pitch: ArrayLike,
    inner_groove: ArrayLike = USUAL_INNER_GROOVE,
    outer_groove: ArrayLike = USUAL_OUTER_GROOVE,
    material: Elastic = STEEL,
) -> Floats:
    """cP in Q = cP δ^(3/2), from Hertz's approach at both contacts, at a contact angle of 0."""
    ball, circle = floats(diameter), floats(pitch)
    inner = ball_contact(1, ball, positive("pitch − diameter", circle - ball), inner_groove, material)
    outer = ball_contact(1, ball, -circle - ball, outer_groove, material)
    return floats((inner.approach + outer.approach) ** -BALL_EXPONENT)


def share_load(
    radial: ArrayLike,
    angles: ArrayLike,
    clearance: ArrayLike,
    stiffness: ArrayLike,
    exponent: float = ROLLER_EXPONENT,
) -> Sharing:
    """Solve Σ Qj (cos φj, sin φj) = (F, 0), with Qj = c (x cos φj + y sin φj − clearance/2)₊ⁿ.

    The elements' angles from the load line, in radians, run along the last axis. A negative clearance is a
    preload.
    """
    phi, constant = floats(angles), positive("stiffness", stiffness)
    within("the cosine of the nearest element's angle", np.cos(phi).max(axis=-1), 1e-6, 1)
    force, play, constant, _ = np.broadcast_arrays(
        within("radial", radial, 0), floats(clearance), constant, phi[..., 0]
    )
    phi = np.broadcast_to(phi, (*force.shape, phi.shape[-1])).reshape(force.size, -1)
    levers = np.stack([np.cos(phi), np.sin(phi)], axis=-1)[:, :, None]
    # One spring serves all problems, so each one's load is scaled to that spring.
    spring = LineSpring(float(constant.max()), exponent, np.ones((1, 1)), play.reshape(-1, 1, 1) / 2)
    scale = constant.ravel() / spring.stiffness
    found = balance(spring, levers, np.outer(force.ravel() / scale, [1, 0]), np.zeros(2), np.ones(2, bool))
    loads = found.element_forces[..., 0] * scale[:, None]
    return Sharing(loads.reshape(*force.shape, -1), floats(found.motion[:, 0].reshape(force.shape)))


def load_integrals(zone: ArrayLike, exponent: float = BALL_EXPONENT) -> tuple[Floats, Floats]:
    """Sjövall's Jr and Ja: the means over the circle of [1 − (1 − cos φ)/(2ε)]₊ⁿ, with and without cos φ.

    The load zone is ε = (1 − clearance/(2 δr))/2. Then Fr = Z Qmax Jr cos α and Fa = Z Qmax Ja sin α.
    """
    epsilon = positive("zone", zone)[..., None]
    points, weights = np.polynomial.legendre.leggauss(64)
    edge = np.arccos(np.maximum(1 - 2 * epsilon, -1))
    phi = edge * (points + 1) / 2
    shares = (1 - (1 - np.cos(phi)) / (2 * epsilon)) ** exponent * weights * edge / (2 * math.pi)
    return floats(np.sum(shares * np.cos(phi), axis=-1)), floats(np.sum(shares, axis=-1))
