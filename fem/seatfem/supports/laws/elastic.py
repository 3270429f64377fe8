"""A linear elastic, isotropic layer."""

from typing import Annotated

from pydantic import Field

from seatfem.case import units
from seatfem.case.quantities import Poisson, measured_in
from seatfem.formulas.material import Elastic
from seatfem.supports.polymer import Layer, LayerState, Polymer


class ElasticLayer(Polymer):
    """Hooke's law. The models mesh the layer, so they see its confinement, its shear and its free edges."""

    description = "a solid layer"

    modulus: Annotated[float, Field(ge=0.1, le=1e12), measured_in(units.STRESS)] = Field(
        description="Young's modulus of a solid layer, which the models mesh. Give it with `poisson`."
    )
    poisson: Poisson = Field(description="Poisson's ratio of a solid layer.")

    def layer(self, state: LayerState) -> Layer:
        return Layer(solid=Elastic(self.modulus, self.poisson), free_strain=self.thermal_strain(state))
