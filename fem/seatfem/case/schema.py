"""The tables and keys of a bearing case. Units are mm, N, MPa, degrees and rpm."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from seatfem.case import units

STEEL_MODULUS = 210_000.0
STEEL_POISSON = 0.3
# A confined layer of Poisson's ratio 0.38 has a von Mises stress of 0.39 p. At 24 MPa this reaches
# 9.45 MPa, the tensile strength of AN-110 with F-40 (Mironenko 2017, section 4.1).
ALLOWABLE_COATING_PRESSURE = 24.0


def _in(dimension: units.Dimension) -> BeforeValidator:
    return BeforeValidator(lambda value: units.to_number(value, dimension))


def _metal(modulus: float) -> float:
    if modulus < 1000:
        hint = f' (for gigapascals write "{modulus:g} GPa")' if modulus > 0 else ""
        raise ValueError(f"must be at least 1000 MPa{hint}")
    return modulus


def _whole(value: object) -> int:
    number = units.to_number(value, units.RATIO)
    if not number.is_integer():
        raise ValueError("must be a whole number")
    return int(number)


def _radial_only(value: float) -> float:
    if value:
        raise ValueError("must be 0: the plane model carries a radial load only")
    return value


Length = Annotated[float, _in(units.LENGTH)]
Size = Annotated[float, Field(gt=0, le=10_000), _in(units.LENGTH)]
Stress = Annotated[float, Field(gt=0, le=1e12), _in(units.STRESS)]
MetalModulus = Annotated[Stress, AfterValidator(_metal)]
Poisson = Annotated[float, Field(ge=0, le=0.499), _in(units.RATIO)]
Angle = Annotated[float, _in(units.ANGLE)]


class Table(BaseModel):
    """A frozen table that refuses unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


def _require(holds: bool, message: str) -> None:
    if not holds:
        raise ValueError(message)


class Ribs(Table):
    """The ribs of one ring, which stand beside the rollers."""

    count: Annotated[int, Field(ge=1, le=2), BeforeValidator(_whole)]
    diameter: Size
    width: Size


class Bearing(Table):
    """A single-row cylindrical roller bearing."""

    type: Literal["cylindrical-roller"] = "cylindrical-roller"
    bore: Size
    outside_diameter: Size
    width: Size
    pitch_diameter: Size
    elements: Annotated[int, Field(ge=4, le=80), BeforeValidator(_whole)]
    element_diameter: Size
    roller_length: Size
    roller_profile: Literal["logarithmic", "none"] = "logarithmic"
    radial_clearance: Length
    modulus: MetalModulus = STEEL_MODULUS
    poisson: Poisson = STEEL_POISSON
    dynamic_rating: Annotated[float, Field(ge=1, le=1e10), _in(units.FORCE)] | None = None
    inner_ribs: Ribs | None = None
    outer_ribs: Ribs | None = None

    @property
    def inner_raceway(self) -> float:
        """Diameter of the inner raceway before mounting."""
        return self.pitch_diameter - self.element_diameter - self.radial_clearance / 2

    @property
    def outer_raceway(self) -> float:
        """Diameter of the outer raceway before mounting."""
        return self.pitch_diameter + self.element_diameter + self.radial_clearance / 2

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        _require(
            self.outside_diameter > self.bore,
            f"bearing.outside_diameter = {self.outside_diameter:g} must exceed bearing.bore = {self.bore:g}",
        )
        _require_small("bearing.radial_clearance", self.radial_clearance, 0.1 * self.element_diameter)
        wall = 0.005 * self.outside_diameter
        _require(
            min(self.inner_raceway - self.bore, self.outside_diameter - self.outer_raceway) >= 2 * wall,
            f"bearing.element_diameter = {self.element_diameter:g} on bearing.pitch_diameter = "
            f"{self.pitch_diameter:g} does not fit between the rings: the raceways would be "
            f"{self.inner_raceway:g} and {self.outer_raceway:g} mm, and must lie between "
            f"{self.bore + 2 * wall:g} and {self.outside_diameter - 2 * wall:g} mm",
        )
        most = math.floor(math.pi / math.asin(self.element_diameter / self.pitch_diameter) + 1e-9)
        _require(
            self.elements <= most,
            f"bearing.elements = {self.elements} makes the rollers overlap; at most {most} of "
            f"{self.element_diameter:g} mm fit on a pitch diameter of {self.pitch_diameter:g} mm",
        )
        _require(
            0.1 * self.element_diameter <= self.roller_length <= self.width,
            f"bearing.roller_length = {self.roller_length:g} must lie between a tenth of "
            f"bearing.element_diameter ({0.1 * self.element_diameter:g}) and bearing.width ({self.width:g})",
        )
        self._ribs_fit("inner_ribs", self.inner_ribs, self.inner_raceway)
        self._ribs_fit("outer_ribs", self.outer_ribs, self.outer_raceway)
        return self

    def _ribs_fit(self, key: str, ribs: Ribs | None, raceway: float) -> None:
        if ribs is None:
            return
        lowest = raceway + 0.02 * (self.pitch_diameter - raceway)
        low, high = sorted([lowest, self.pitch_diameter])
        _require(
            low <= ribs.diameter <= high,
            f"bearing.{key}.diameter = {ribs.diameter:g} must lie between the raceway and the pitch "
            f"circle: {low:.4g} to {high:.4g} mm",
        )
        room = (self.width - self.roller_length) / 2
        _require(
            ribs.width <= room * (1 + 1e-9),
            f"bearing.{key}.width = {ribs.width:g} must be at most {room:g} mm, the room beside the rollers",
        )


def _require_small(key: str, value: float, limit: float) -> None:
    hint = f' (for micrometres write "{value:g} um")' if abs(value) / 1000 <= limit else ""
    _require(abs(value) <= limit, f"{key} = {value:g} must lie between {-limit:g} and {limit:g} mm{hint}")


class Shaft(Table):
    """The shaft, pressed into the inner ring and then held fast to it."""

    interference: Annotated[float, Field(ge=0), _in(units.LENGTH)] = 0.0
    bore: Annotated[float, Field(ge=0), _in(units.LENGTH)] = 0.0
    modulus: MetalModulus = STEEL_MODULUS
    poisson: Poisson = STEEL_POISSON


class Coating(Table):
    """A layer bonded to the housing: a solid, or a Winkler bed."""

    thickness: Annotated[float, Field(ge=0.001), _in(units.LENGTH)]
    modulus: Annotated[float, Field(ge=0.1, le=1e12), _in(units.STRESS)] | None = None
    poisson: Poisson | None = None
    bed_stiffness: Annotated[float, Field(ge=0.1, le=1e12), _in(units.BED_STIFFNESS)] | None = None
    allowable_pressure: Stress = ALLOWABLE_COATING_PRESSURE

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        given = (self.modulus is not None, self.poisson is not None, self.bed_stiffness is not None)
        _require(
            given in {(True, True, False), (False, False, True)},
            "[coating] needs either coating.modulus with coating.poisson (a solid layer) "
            "or coating.bed_stiffness alone (a Winkler bed)",
        )
        return self


class Seat(Table):
    """The joint between the outer ring and the finished bore."""

    interference: Length = 0.0
    interface: Literal["frictionless", "bonded"] = "frictionless"

    @model_validator(mode="after")
    def _glue_touches(self) -> Self:
        _require(
            self.interface != "bonded" or self.interference >= 0,
            f"seat.interference = {self.interference:g} is a gap, which a bonded seat cannot have; "
            "give 0 or more, and describe the glue line under [coating]",
        )
        return self


class Housing(Table):
    """A round housing."""

    outside_diameter: Size
    width: Size | None = None
    modulus: MetalModulus = STEEL_MODULUS
    poisson: Poisson = STEEL_POISSON
    support: Literal["floating", "clamped"] = "floating"


class Load(Table):
    """The load on the shaft. Angles are measured from its line."""

    radial: Annotated[float, Field(ge=0, le=1e10), _in(units.FORCE)]
    cage_angle: Annotated[float, Field(ge=-3600, le=3600), _in(units.ANGLE)] = 0.0
    speed: Annotated[float, Field(ge=0), _in(units.SPEED)] | None = None
    axial: Annotated[float, _in(units.FORCE), AfterValidator(_radial_only)] = 0.0
    tilt: Annotated[Angle, AfterValidator(_radial_only)] | None = None
    moment: Annotated[float, _in(units.MOMENT), AfterValidator(_radial_only)] | None = None

    @model_validator(mode="after")
    def _load_is_measurable(self) -> Self:
        _require(not 0 < self.radial < 1e-3, f"load.radial = {self.radial:g} must be 0 or at least 0.001 N")
        return self


class Model(Table):
    """The kind of model, and how it treats strain along the axis."""

    kind: Literal["plane"] = "plane"
    state: Literal["finite-width", "strain"] = "finite-width"


class Mesh(Table):
    """The mesh adapts to the case; this sets only how fine it is."""

    density: Literal["coarse", "normal", "fine"] = "normal"


class Case(Table):
    """A bearing, its seat and its load. Build one with `load_case`, `parse_case` or `vary`."""

    title: Annotated[str, Field(max_length=200)] | None = None
    bearing: Bearing
    shaft: Shaft | None = None
    coating: Coating | None = None
    seat: Seat = Field(default_factory=Seat)
    housing: Housing | None = None
    load: Load
    model: Model = Field(default_factory=Model)
    mesh: Mesh = Field(default_factory=Mesh)

    @property
    def housing_width(self) -> float:
        """The housing's width, which defaults to the bearing's."""
        return (self.housing and self.housing.width) or self.bearing.width

    @property
    def seat_width(self) -> float:
        """The width over which ring and seat touch."""
        return min(self.bearing.width, self.housing_width)

    @property
    def housing_bore(self) -> float:
        """Nominal diameter of the metal bore, under the coating."""
        return self.bearing.outside_diameter + (2 * self.coating.thickness if self.coating else 0.0)

    @model_validator(mode="after")
    def _tables_agree(self) -> Self:
        bearing = self.bearing
        _require_small("seat.interference", self.seat.interference, 0.03 * bearing.outside_diameter)
        if self.coating:
            thickness, most = self.coating.thickness, 0.15 * bearing.outside_diameter
            _require(
                thickness <= most,
                f"coating.thickness = {thickness:g} must be at most {most:g} mm "
                f'(for micrometres write "{thickness:g} um")',
            )
        if self.housing:
            least = self.housing_bore + 0.01 * bearing.outside_diameter
            _require(
                self.housing.outside_diameter >= least,
                f"housing.outside_diameter = {self.housing.outside_diameter:g} must be at least "
                f"{least:g} mm, to leave a wall round the bore of {self.housing_bore:g} mm",
            )
            _require(
                self.housing_width >= 0.1 * bearing.width,
                f"housing.width = {self.housing_width:g} must be at least a tenth of bearing.width",
            )
        if self.shaft:
            _require_small("shaft.interference", self.shaft.interference, 0.01 * bearing.bore)
            _require(
                self.shaft.bore == 0 or 0.01 <= self.shaft.bore / bearing.bore <= 0.98,
                f"shaft.bore = {self.shaft.bore:g} must be 0 (a solid shaft) or lie between "
                f"{0.01 * bearing.bore:g} and {0.98 * bearing.bore:g} mm",
            )
        return self
