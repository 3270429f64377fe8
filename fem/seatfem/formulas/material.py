"""An isotropic linear elastic material."""

from dataclasses import dataclass

from seatfem.errors import InputError

__all__ = ["STEEL", "Elastic"]


@dataclass(frozen=True)
class Elastic:
    """An isotropic material that follows Hooke's law.

    Attributes:
        modulus: Young's modulus E in MPa.
        poisson: Poisson's ratio ν.

    Example:
        The shear modulus is 2600 / (2 · 1.3) MPa.

        >>> from seatfem.formulas.material import Elastic
        >>> Elastic(modulus=2600, poisson=0.3).shear_modulus
        1000.0
    """

    modulus: float
    poisson: float

    def __post_init__(self) -> None:
        if not self.modulus > 0:
            raise InputError(f"modulus = {self.modulus:g} must be above 0")

    @property
    def shear_modulus(self) -> float:
        """The shear modulus μ = E / (2 (1 + ν)), in MPa."""
        return self.modulus / (2 * (1 + self.poisson))

    @property
    def lame_constant(self) -> float:
        """Lamé's first constant λ = E ν / ((1 + ν)(1 − 2ν)), in MPa."""
        return self.modulus * self.poisson / ((1 + self.poisson) * (1 - 2 * self.poisson))

    @property
    def confined_modulus(self) -> float:
        """The modulus M = λ + 2μ of a layer that cannot spread sideways, in MPa."""
        return self.lame_constant + 2 * self.shear_modulus

    @property
    def contact_compliance(self) -> float:
        """This body's share (1 − ν²) / E of Hertz's 1 / E*, in 1/MPa."""
        return (1 - self.poisson**2) / self.modulus

    def in_plane_strain(self) -> "Elastic":
        """The constants that turn a plane-stress formula into the plane-strain one.

        Returns:
            The material with the modulus E / (1 − ν²) in MPa, and Poisson's ratio ν / (1 − ν).
        """
        return Elastic(self.modulus / (1 - self.poisson**2), self.poisson / (1 - self.poisson))


STEEL = Elastic(modulus=210_000.0, poisson=0.3)
