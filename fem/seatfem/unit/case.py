"""A bearing case: its tables, and the rules that join them. Units are mm, N, MPa, degrees, °C and rpm."""

from collections.abc import Mapping
from functools import reduce
from itertools import pairwise
from typing import Annotated, Any, Literal, Self, cast

from pydantic import Field, ModelWrapValidatorHandler, model_validator

from seatfem.bearings.bearing import Bearing
from seatfem.case import entries, units
from seatfem.case.duty import BodyTemperatures, LifeRequirement, Load, Lubricant, Temperature
from seatfem.case.mounting import Seat, Shaft
from seatfem.case.quantities import WHOLE, MeshDensity, Table, Title, require, require_small
from seatfem.supports.coating import Coating
from seatfem.supports.housing import Housing
from seatfem.unit import lookup

_STEEL_MODULI = (190_000, 220_000)


class ModelChoice(Table):
    """The kind of model, and how the plane one treats strain along the axis."""

    kind: Literal["plane", "axisymmetric", "formulas"] = "plane"
    state: Literal["finite-width", "strain"] = "finite-width"


class Mesh(MeshDensity):
    """Also the axisymmetric model's highest harmonic."""

    harmonics: Annotated[int, Field(ge=8, le=400), WHOLE] | None = None


class Library(Table):
    """The user's own entries. A case holds them itself, so that it stands without their file."""

    bearings: dict[str, dict[str, Any]] = Field(default_factory=dict)
    materials: dict[str, dict[str, Any]] = Field(default_factory=dict)
    lubricants: dict[str, dict[str, Any]] = Field(default_factory=dict)

    def __hash__(self) -> int:
        return hash(frozenset((*self.bearings, *self.materials, *self.lubricants)))


class Case(Table):
    """A bearing, its seat and its load. Build one with `load_case`, `parse_case` or `vary`."""

    analysis: Literal["bearing"] | None = None
    title: Title | None = None
    bearing: Bearing
    shaft: Shaft | None = None
    coating: Coating | None = None
    seat: Seat = Field(default_factory=Seat)
    housing: Housing | None = None
    load: Load
    temperature: Temperature | None = None
    lubricant: Lubricant | None = None
    life: LifeRequirement = Field(default_factory=LifeRequirement)
    model: ModelChoice = Field(default_factory=ModelChoice)
    mesh: Mesh = Field(default_factory=Mesh)
    library: Library | None = None

    @property
    def housing_width(self) -> float:
        """The housing's width, which defaults to the bearing's."""
        return (self.housing and self.housing.width) or self.bearing.width

    @property
    def seat_width(self) -> float:
        """The width over which ring and seat touch."""
        return sum(end - start for start, end in self.seat_bands)

    @property
    def seat_bands(self) -> tuple[tuple[float, float], ...]:
        """The stretches of z, from the mid-plane, in which the ring is supported."""
        half, coating = min(self.bearing.width / 2 - self.bearing.chamfer, self.housing_width / 2), self.coating
        if coating is None:
            return ((-half, half),)
        half = min(half, (coating.width or 2 * half) / 2)
        lands = [-half, *(end for groove in coating.grooves or () for end in groove), half]
        bands = (
            (max(start, first, -half), min(end, last, half))
            for start, end in coating.bands or [(-half, half)]
            for first, last in zip(lands[::2], lands[1::2], strict=True)
        )
        return tuple((start, end) for start, end in bands if end - start >= 0.01)

    def thickness_at(self, place: float | None) -> float:
        """The coating's thickness at a z in mm, or its nominal one; 0 for a bare seat."""
        if self.coating is None or place is None or not (table := self.coating.axial_thickness):
            return self.coating.thickness if self.coating else 0.0
        for (start, first), (end, last) in pairwise(table):
            if place <= end:
                return first + (last - first) * max(place - start, 0.0) / (end - start)
        return table[-1][1]

    @property
    def expansions_are_known(self) -> bool:
        """Whether every part has an expansion coefficient, or is as stiff as steel and so takes steel's."""
        return not self._unknown_expansions()

    @property
    def housing_bore(self) -> float:
        """Nominal diameter of the metal bore, under the coating."""
        return self.bearing.outside_diameter + (2 * self.coating.thickness if self.coating else 0.0)

    @property
    def housing_rim(self) -> float:
        """The outside diameter of a round housing or a boss. For a housing from a file it is only a guess."""
        return (self.housing and self.housing.outside_diameter) or 1.5 * self.housing_bore

    @property
    def seat_is_even(self) -> bool:
        """Whether the bore, the coating and the housing are the same all round."""
        coating = self.coating
        even_layer = coating is None or (coating.is_uniform and not (coating.windows or coating.pads))
        return self.seat.is_round and even_layer and (self.housing is None or self.housing.is_round)

    @property
    def temperatures(self) -> BodyTemperatures:
        """Every body's temperature; 20 °C without the table."""
        return self.temperature.bodies if self.temperature else BodyTemperatures()

    def table_at(self, path: str) -> Any:
        """The table with this dotted key."""
        return reduce(
            lambda table, step: table[int(step)] if step.isdigit() else getattr(table, step),
            path.split("."),
            cast(Any, self),
        )

    @model_validator(mode="wrap")
    @classmethod
    def _looked_up(cls, tables: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        """Looked-up values do not count as given, so `vary` looks them up anew."""
        if not isinstance(tables, Mapping):
            return handler(tables)
        entries.check_library(tables.get("library") or {})
        whole, added = lookup.complete(tables)
        case = handler(whole)
        for path, key in added:
            case.table_at(path).model_fields_set.discard(key)
        return case

    @model_validator(mode="after")
    def _tables_agree(self) -> Self:
        self._sizes_agree()
        self._model_carries_the_load()
        for name in self._unknown_expansions() if self.temperature else ():
            raise ValueError(f"[temperature] needs {name}.expansion or {name}.material, since the {name} is not steel")
        if self.lubricant:
            require(
                bool(self.load.speed) or any(step.speed for step in self.load.steps),
                "[lubricant] needs load.speed, above 0",
            )
            require(
                bool(self.lubricant.viscosity or self.temperature) or self.lubricant.temperature is not None,
                "[lubricant] needs lubricant.temperature, or the table [temperature]",
            )
        return self

    def _model_carries_the_load(self) -> None:
        plane, balls = self.model.kind == "plane", self.bearing.balls
        others = 'model.kind = "axisymmetric" or "formulas"'
        require(not (plane and balls), f"the plane model has rollers only; for balls use {others}")
        kind, coating = self.model.kind, self.coating
        require(
            kind == "axisymmetric" or not (coating and (coating.bands or coating.grooves or coating.axial_thickness)),
            f"the {kind} model cannot see along the axis; for coating.bands, coating.grooves and "
            'coating.axial_thickness use model.kind = "axisymmetric"',
        )
        require(
            kind != "formulas" or self.seat_is_even,
            'rigid rings do not see the shape of a seat or a housing; use model.kind = "plane" or "axisymmetric"',
        )
        only_plane = {
            "a housing that is not round": self.housing and not self.housing.is_round,
            "a coating whose thickness or material changes round the ring, or coating.top": coating
            and not coating.is_uniform,
            'seat.interface = "friction"': self.seat.interface == "friction",
        }
        for what, asked in only_plane.items():
            require(plane or not asked, f'{what} needs model.kind = "plane", which has roller bearings only')
        require(
            not (self.seat.interface == "friction" and coating and coating.bed_stiffness),
            'a Winkler bed carries no shear, so seat.interface = "friction" needs a solid coating or none',
        )
        require(
            kind != "axisymmetric" or self.model.state != "strain",
            'model.state = "strain" belongs to the plane model; the axisymmetric one has the real widths',
        )
        for key, load in self.load.by_key.items():
            require(
                balls or not load.axial,
                f"{key}.axial = {load.axial:g} must be 0: cylindrical rollers carry no axial load on their "
                f"raceways, and no model has rib contact. A deep-groove ball bearing carries it, with {others}",
            )
            for name, value in (("tilt", load.tilt), ("moment", load.moment)):
                require(
                    not (plane and value),
                    f"{key}.{name} = {value or 0:g} must be 0: the plane model carries a radial load only; "
                    f"use {others}",
                )

    def _unknown_expansions(self) -> list[str]:
        parts = {name: getattr(self, name) for name in ("bearing", "shaft", "housing")}
        parts |= self.coating.polymers if self.coating else {}
        low, high = _STEEL_MODULI
        return [
            n for n, part in parts.items() if part and part.expansion is None and not low <= (part.modulus or 0) <= high
        ]

    def _sizes_agree(self) -> None:
        bearing, thickness = self.bearing, 0.0
        require_small("seat.interference", self.seat.interference, 0.03 * bearing.outside_diameter)
        bumps = [("ovality", self.seat.ovality), *(("lobes' height", lobes.height) for lobes in self.seat.lobes or ())]
        for key, value in (*bumps, *(("bore_table", value) for _, value in self.seat.bore_table or ())):
            require_small(f"seat.{key}", value, 0.01 * bearing.outside_diameter)
        if self.coating:
            thickness = max(self.coating.thickness, self.coating.thickness_range[1])
            require(
                self.seat_width >= 0.05 * bearing.width,
                "[coating] must cover a twentieth of the ring's width or more; z runs from "
                f"{-bearing.width / 2:g} to {bearing.width / 2:g} mm",
            )
            most = 0.15 * bearing.outside_diameter
            hint = units.hint(thickness, "um") if thickness == self.coating.thickness else ""
            require(
                thickness <= most,
                f"coating.thickness = {thickness:g} must be at most {most:g} mm{hint}",
            )
        if self.housing:
            least = bearing.outside_diameter + 2 * thickness + 0.01 * bearing.outside_diameter
            require(
                bool(self.housing.mesh) or self.housing_rim >= least,
                f"housing.outside_diameter = {self.housing_rim:g} must be at least "
                f"{least:g} mm, to leave a wall round the bore of {self.housing_bore:g} mm",
            )
            require(
                self.housing_width >= 0.1 * bearing.width,
                f"housing.width = {self.housing_width:g} must be at least a tenth of bearing.width",
            )
        if self.shaft:
            require(
                bearing.width <= (self.shaft.width or bearing.width) <= 10 * bearing.bore + bearing.width,
                f"shaft.width must lie between bearing.width and {10 * bearing.bore + bearing.width:g} mm",
            )
            require_small("shaft.interference", self.shaft.interference, 0.01 * bearing.bore, signed=False)
            require(
                self.shaft.bore == 0 or 0.01 <= self.shaft.bore / bearing.bore <= 0.98,
                f"shaft.bore = {self.shaft.bore:g} must be 0 (a solid shaft) or lie between "
                f"{0.01 * bearing.bore:g} and {0.98 * bearing.bore:g} mm",
            )
