"""A Winkler bed."""

from typing import Annotated

from pydantic import Field

from seatfem.case import units
from seatfem.case.quantities import measured_in
from seatfem.supports.polymer import Layer, LayerState, Polymer


class WinklerBed(Polymer):
    """p = k w: each point of the layer is a radial spring, which carries no shear."""

    description = "a Winkler bed"

    bed_stiffness: Annotated[float, Field(ge=0.1, le=1e12), measured_in(units.BED_STIFFNESS)] = Field(
        description="The stiffness of a Winkler bed at the nominal thickness. Give this, or `modulus` and `poisson`."
    )

    def layer(self, state: LayerState) -> Layer:
        return Layer(bed_stiffness=self.bed_stiffness, free_strain=self.thermal_strain(state))
