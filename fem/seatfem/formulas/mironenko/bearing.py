"""The roller bearing as Mironenko describes it."""

import math
from dataclasses import dataclass

from seatfem.errors import InputError
from seatfem.formulas.material import STEEL, Elastic


@dataclass(frozen=True)
class RollerBearing:
    """A cylindrical roller bearing, with the data of Mironenko's table 3.1 and section 5.2.

    Attributes:
        bore: The bore d in mm.
        outside_diameter: The outside diameter D in mm.
        width: The rings' width b in mm.
        outer_raceway: The outer raceway's diameter D1 in mm.
        rollers: The number of rollers z.
        roller_diameter: The roller's diameter in mm.
        roller_length: The roller's length in mm.
        outer_inertia: The second moment of area J of the outer ring's section, in mm⁴.
        inner_inertia: That of the inner ring's section, in mm⁴.
        clearance: The diametral clearance before mounting, in mm.
        rating: The dynamic rating C in N.
        material: The material of the rollers and the rings.
    """

    bore: float
    outside_diameter: float
    width: float
    outer_raceway: float
    rollers: int
    roller_diameter: float
    roller_length: float
    outer_inertia: float
    inner_inertia: float
    clearance: float
    rating: float
    material: Elastic = STEEL

    def __post_init__(self) -> None:
        sizes = {name: size for name, size in vars(self).items() if name not in ("clearance", "material")}
        if bad := [name for name, size in sizes.items() if not size > 0]:
            raise InputError(f"{bad[0]} = {sizes[bad[0]]:g} must be above 0")
        if not self.bore < self.inner_raceway < self.outer_raceway < self.outside_diameter:
            raise InputError("the raceways must lie between the bore and the outside diameter")

    @property
    def inner_raceway(self) -> float:
        """The inner raceway's diameter d1 in mm: the outer raceway's, less two rollers."""
        return self.outer_raceway - 2 * self.roller_diameter

    @property
    def spacing(self) -> float:
        """The distance l = π D1 / z from roller to roller along the outer raceway, in mm."""
        return math.pi * self.outer_raceway / self.rollers

    @property
    def bending_stiffness(self) -> float:
        """The outer ring's bending stiffness E J, in N·mm²."""
        return self.material.modulus * self.outer_inertia

    @property
    def reduced_outer_raceway(self) -> float:
        """(2.30): the bore D0 = D − (96 J / b)^(1/3) of a plain ring with the outer ring's inertia, in mm."""
        return self.outside_diameter - math.cbrt(96 * self.outer_inertia / self.width)

    @property
    def reduced_inner_raceway(self) -> float:
        """(2.35): the outside d0 = d + (96 J / b)^(1/3) of a plain ring with the inner ring's inertia, in mm."""
        return self.bore + math.cbrt(96 * self.inner_inertia / self.width)


# Table 3.1 and section 5.2.
BEARING_42209 = RollerBearing(
    bore=45,
    outside_diameter=85,
    width=19,
    outer_raceway=77,
    rollers=15,
    roller_diameter=10,
    roller_length=10,
    outer_inertia=220,
    inner_inertia=190,
    clearance=0.045,
    rating=35_300,
)
