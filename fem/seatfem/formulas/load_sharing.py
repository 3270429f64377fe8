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

# A load cannot be carried unless one element lies within 90° of it.
_LEAST_COSINE = 1e-6
# The load is not smooth at the edge of its zone, so Gauss's rule needs many points.
_GAUSS_POINTS = 64


@dataclass(frozen=True, eq=False)
class Sharing:
    """How the rolling elements share a radial load.

    Attributes:
        loads: Each element's load in N, along the last axis.
        travel: The inner ring's displacement along the load from the concentric position, in mm.
    """

    loads: Floats
    travel: Floats


def roller_stiffness(length: ArrayLike, modulus: ArrayLike = STEEL.modulus) -> Floats:
    """ISO 16281's spring constant of a roller, cL = 35948 L^(8/9) in Q = cL δ^(10/9).

    The approach δ is that of both contacts together. The standard's constant is for steel, and is scaled here in
    proportion to the modulus.

    Args:
        length: The roller's effective length L in mm.
        modulus: Young's modulus of the roller and the rings, in MPa.

    Returns:
        cL in N/mm^(10/9).
    """
    return floats(35948 * positive("length", length) ** (8 / 9) * floats(modulus) / STEEL.modulus)


def ball_stiffness(
    diameter: ArrayLike,
    pitch: ArrayLike,
    inner_groove: ArrayLike = USUAL_INNER_GROOVE,
    outer_groove: ArrayLike = USUAL_OUTER_GROOVE,
    material: Elastic = STEEL,
) -> Floats:
    """ISO 16281's spring constant of a ball, cP in Q = cP δ^(3/2), at a contact angle of 0.

    cP = (δi + δe)^(−3/2), where δi and δe are Hertz's approaches at the two raceways under 1 N.

    Args:
        diameter: The ball's diameter Dw in mm.
        pitch: The pitch diameter Dpw in mm.
        inner_groove: The inner groove's radius over the ball's diameter.
        outer_groove: The outer groove's radius over the ball's diameter.
        material: The material of the ball and the rings.

    Returns:
        cP in N/mm^(3/2).
    """
    ball = floats(diameter)
    inner_raceway = positive("pitch − diameter", floats(pitch) - ball)
    outer_raceway = floats(pitch) + ball
    inner = ball_contact(1, ball, inner_raceway, inner_groove, material)
    outer = ball_contact(1, ball, -outer_raceway, outer_groove, material)
    return floats((inner.approach + outer.approach) ** -BALL_EXPONENT)


def share_load(
    radial: ArrayLike,
    angles: ArrayLike,
    clearance: ArrayLike,
    stiffness: ArrayLike,
    exponent: float = ROLLER_EXPONENT,
) -> Sharing:
    """The element loads that balance a radial load between rigid rings (ISO 16281).

    It solves Σ Qj (cos φj, sin φj) = (F, 0) for the inner ring's displacement (x, y), with
    Qj = c (x cos φj + y sin φj − e/2)₊ⁿ.

    Args:
        radial: The radial load F in N.
        angles: The elements' angles φj from the load line, in radians, along the last axis.
        clearance: The diametral clearance e in mm. A negative one is a preload.
        stiffness: The spring constant c in N/mmⁿ, from `roller_stiffness` or `ball_stiffness`.
        exponent: The exponent n: `ROLLER_EXPONENT` or `BALL_EXPONENT`.

    Returns:
        The element loads in N, and the displacement x in mm.

    Example:
        Without clearance the most loaded roller carries 4.08 F / Z, which here is 4.08 · 10 kN / 20.

        >>> import numpy as np
        >>> from seatfem.formulas import load_sharing
        >>> angles = np.radians(np.arange(0, 360, 18))
        >>> sharing = load_sharing.share_load(10_000, angles, clearance=0, stiffness=load_sharing.roller_stiffness(10))
        >>> print(f"{sharing.loads.max() / 1000:.2f} kN")
        2.04 kN
    """
    phi = floats(angles)
    constants = positive("stiffness", stiffness)
    within("the cosine of the nearest element's angle", np.cos(phi).max(axis=-1), _LEAST_COSINE, 1)
    forces, clearances, constants, _ = np.broadcast_arrays(
        within("radial", radial, 0), floats(clearance), constants, phi[..., 0]
    )
    # Each item of the broadcast arguments is one problem, and all are solved at once.
    shape = forces.shape
    phi = np.broadcast_to(phi, (*shape, phi.shape[-1])).reshape(forces.size, -1)
    levers = np.stack([np.cos(phi), np.sin(phi)], axis=-1)[:, :, None]
    # One spring serves all problems, so each one's load is scaled to that spring.
    spring = LineSpring(float(constants.max()), exponent, np.ones((1, 1)), clearances.reshape(-1, 1, 1) / 2)
    scale = constants.ravel() / spring.stiffness
    found = balance(spring, levers, np.outer(forces.ravel() / scale, [1, 0]), np.zeros(2), np.ones(2, bool))
    loads = found.element_forces[..., 0] * scale[:, None]
    return Sharing(loads=loads.reshape(*shape, -1), travel=floats(found.motion[:, 0].reshape(shape)))


def load_integrals(zone: ArrayLike, exponent: float = BALL_EXPONENT) -> tuple[Floats, Floats]:
    """Sjövall's load integrals, for a bearing with very many elements (Harris, table 7.4).

    Ja is the mean over the circle of [1 − (1 − cos φ)/(2ε)]₊ⁿ, and Jr is the mean of that times cos φ. Then
    Fr = Z Qmax Jr cos α and Fa = Z Qmax Ja sin α.

    Args:
        zone: The dimensionless load zone ε. Under a radial load it is (1 − e/(2 δr))/2, for the clearance e and the
            ring's displacement δr. At 0.5, half of the circle is loaded.
        exponent: The exponent n: `BALL_EXPONENT` or `ROLLER_EXPONENT`.

    Returns:
        The dimensionless integrals Jr and Ja.

    Example:
        Harris's table gives 0.2288 and 0.2782.

        >>> from seatfem.formulas import load_sharing
        >>> print("{:.4f} {:.4f}".format(*load_sharing.load_integrals(0.5)))
        0.2288 0.2782
    """
    epsilon = positive("zone", zone)[..., None]
    points, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    half_angle = np.arccos(np.maximum(1 - 2 * epsilon, -1))
    phi = half_angle * (points + 1) / 2
    relative_loads = (1 - (1 - np.cos(phi)) / (2 * epsilon)) ** exponent
    terms = relative_loads * weights * half_angle / (2 * math.pi)
    radial = np.sum(terms * np.cos(phi), axis=-1)
    axial = np.sum(terms, axis=-1)
    return floats(radial), floats(axial)
