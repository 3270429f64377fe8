"""Hertz's contact of two parallel cylinders (Johnson, Contact Mechanics, 1985, section 4.2)."""

import math
from dataclasses import dataclass

from seatfem.formulas.material import Elastic


@dataclass(frozen=True)
class LineContact:
    """Peak pressure in MPa and half-width in mm."""

    pressure: float
    half_width: float


def line_contact(
    load_per_length: float, radii: tuple[float, float], materials: tuple[Elastic, Elastic]
) -> LineContact:
    """b = √(4 q R / (π E*)) and p0 = √(q E* / (π R)), with 1/R = Σ 1/Ri and 1/E* = Σ (1 − νi²)/Ei.

    The load q is in N/mm and the radii in mm. A concave surface has a negative radius.
    """
    radius = 1 / sum(1 / radius for radius in radii)
    modulus = 1 / sum((1 - material.poisson**2) / material.modulus for material in materials)
    return LineContact(
        pressure=math.sqrt(load_per_length * modulus / (math.pi * radius)),
        half_width=math.sqrt(4 * load_per_length * radius / (math.pi * modulus)),
    )
