"""The keys of a layer's material, and the interface of a coating law. docs/extending.md shows how to add one."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, Self, cast

from seatfem.case.quantities import ROOM_TEMPERATURE, STEEL_EXPANSION, Expansion, Name, Stress
from seatfem.case.variants import THIS_TABLE, VariedTable
from seatfem.errors import InputError
from seatfem.formulas.material import Elastic
from seatfem.registry import Registry

# A confined layer of Poisson's ratio 0.38 has a von Mises stress of 0.39 p. At 24 MPa this reaches
# 9.45 MPa, the tensile strength of AN-110 with F-40 (Mironenko 2017, section 4.1).
ALLOWABLE_COATING_PRESSURE = 24.0

COATING_LAWS: "Registry[type[Polymer]]" = Registry(
    {
        "elastic": "seatfem.supports.laws.elastic:ElasticLayer",
        "winkler": "seatfem.supports.laws.winkler:WinklerBed",
    }
)


@dataclass(frozen=True)
class LayerState:
    """In °C: the layer's temperature, and the one at which it was finished to size."""

    temperature: float = ROOM_TEMPERATURE
    reference_temperature: float = ROOM_TEMPERATURE


@dataclass(frozen=True)
class Layer:
    """How a polymer responds in one state. This is all that a model sees of a coating law.

    It is either a `solid`, which the models mesh, or a bed of radial springs, with a `bed_stiffness` in N/mm³ at the
    nominal thickness. `free_strain` is the growth of the unloaded polymer, which narrows the bore.
    """

    solid: Elastic | None = None
    bed_stiffness: float | None = None
    free_strain: float = 0.0

    def __post_init__(self) -> None:
        if (self.solid is None) == (self.bed_stiffness is None):
            raise TypeError("a layer is either a solid or a bed")
        stiffness = self.solid.modulus if self.solid else self.bed_stiffness
        if not (stiffness and 0 < stiffness < math.inf and math.isfinite(self.free_strain)):
            raise InputError(
                f"the coating's law gives a stiffness of {stiffness:g} and a free strain of {self.free_strain:g}; the "
                "stiffness must be above 0 and both must be finite, so check the law's range of temperature"
            )

    def confined_modulus(self, thickness: float) -> float:
        """Pressure over radial strain in MPa, where the layer cannot spread. `thickness` is the nominal one in mm."""
        if self.solid:
            return self.solid.confined_modulus
        assert self.bed_stiffness
        return self.bed_stiffness * thickness


class Polymer(VariedTable):
    """The keys that every law has. A law is a subclass, and a table selects it by giving the law's own keys."""

    description: ClassVar[str] = "another law"
    """What a refusal calls the law."""

    material: Name | None = None
    expansion: Expansion | None = None
    allowable_pressure: Stress = ALLOWABLE_COATING_PRESSURE

    @abstractmethod
    def layer(self, state: LayerState) -> Layer:
        """The stiffness and the free strain in this state."""

    def thermal_strain(self, state: LayerState) -> float:
        """α ΔT. A layer that is as stiff as steel and gives no expansion takes steel's; any other must give its own."""
        expansion = STEEL_EXPANSION if self.expansion is None else self.expansion
        return expansion * (state.temperature - state.reference_temperature)

    @classmethod
    def own_keys(cls) -> dict[str, bool]:
        """A law's own keys, and whether each is required."""
        return dict(_own_keys(cls))

    @classmethod
    def goes_with(cls, key: str, given: Mapping[str, Any]) -> bool:
        """Whether some law has this key together with all the laws' keys that are given."""
        wanted = _of_any_law([key, *given])
        return key not in wanted or any(wanted <= law.own_keys().keys() for law in COATING_LAWS.all())

    @classmethod
    def variants(cls) -> tuple[type["Polymer"], ...]:
        return COATING_LAWS.all()

    @classmethod
    def variant_for(cls, given: Mapping[str, Any]) -> tuple[type[Self], str]:
        """The one law that has all the laws' keys that are given, and lacks none that it requires."""
        keys = _of_any_law(given)
        laws = [law for law in COATING_LAWS.all() if set(_required(law)) <= keys <= law.own_keys().keys()]
        if len(laws) != 1:
            options = (
                " with ".join(f"{THIS_TABLE}.{key}" for key in _required(law)) + f" alone ({law.description})"
                for law in COATING_LAWS.all()
            )
            has = (
                f"; with its material's values it has {' and '.join(sorted(keys)) or 'none of these'}"
                if "material" in given
                else ""
            )
            raise ValueError(f"[{THIS_TABLE}] needs either {THIS_TABLE}.material, or {', or '.join(options)}{has}")
        return cast(type[Self], _joined(laws[0], cls)), laws[0].description

    def __reduce__(self) -> tuple[Any, ...]:
        """pickle cannot find a joined class by its name."""
        return _blank, type(self).__bases__, self.__getstate__()


@cache
def _own_keys(law: type[Polymer]) -> dict[str, bool]:
    return {key: entry.is_required() for key, entry in law.model_fields.items() if key not in Polymer.model_fields}


def _required(law: type[Polymer]) -> list[str]:
    return [key for key, is_required in law.own_keys().items() if is_required]


def _of_any_law(keys: Iterable[str]) -> set[str]:
    return set(keys) & {key for law in COATING_LAWS.all() for key in law.own_keys()}


@cache
def _joined(law: type[Polymer], table: type[Polymer]) -> type[Polymer]:
    """A polymer stands in three tables: the coating, a sector and the top layer. This is one of them, with a law."""
    return cast(type[Polymer], type(table.__name__, (law, table), {"__module__": table.__module__}))


def _blank(law: type[Polymer], table: type[Polymer]) -> Polymer:
    joined = _joined(law, table)
    joined.model_rebuild()
    return joined.__new__(joined)
