"""The [housing] table: a round housing, a parametric one, or the user's own section."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from seatfem.case.quantities import PAIR, PLAIN, WHOLE, Angle, Length, Metal, Name, Size, Table, require

_SHAPE_KEYS = {
    "round": (),
    "pillow-block": ("centre_height", "base_length", "base_thickness"),
    "end-shield": ("web_thickness", "flange_diameter", "bolts"),
    "gearbox-wall": ("web_thickness", "wall_margin", "neighbour_bore", "neighbour_distance", "neighbour_angle"),
}
_FILE_KEYS = ("scale", "bore", "bore_centre", "down", "fixed", "fixed_boxes")

Range = Annotated[tuple[Length, Length], PAIR]


class Box(Table):
    """A box in the file's own axes, in mm. It is open along an axis that is left out."""

    x: Range | None = None
    y: Range | None = None
    z: Range | None = None

    @model_validator(mode="after")
    def _has_two_ranges(self) -> Self:
        require([self.x, self.y, self.z].count(None) <= 1, "a box of housing.fixed_boxes needs two or three of x, y, z")
        return self


class Housing(Metal):
    """A parametric housing's sizes that are left out take their defaults from `outside_diameter`."""

    shape: Literal["round", "pillow-block", "end-shield", "gearbox-wall"] = "round"
    outside_diameter: Size | None = None
    width: Size | None = None
    support: Literal["floating", "clamped"] = "floating"
    centre_height: Size | None = None
    base_length: Size | None = None
    base_thickness: Size | None = None
    web_thickness: Size | None = None
    flange_diameter: Size | None = None
    bolts: Annotated[int, Field(ge=2, le=24), WHOLE] | None = None
    wall_margin: Size | None = None
    neighbour_bore: Size | None = None
    neighbour_distance: Size | None = None
    neighbour_angle: Angle | None = None
    mesh: Annotated[str, Field(min_length=1, max_length=4000)] | None = None
    scale: Annotated[float, Field(ge=1e-6, le=1e6), PLAIN] | None = None
    bore: Name | None = None
    bore_centre: Annotated[tuple[Length, ...], Field(min_length=2, max_length=3)] | None = None
    down: Annotated[tuple[Annotated[float, PLAIN], ...], Field(min_length=3, max_length=3)] | None = None
    fixed: (
        Annotated[tuple[Name, ...], Field(min_length=1), BeforeValidator(lambda v: [v] if isinstance(v, str) else v)]
        | None
    ) = None
    fixed_boxes: Annotated[tuple[Box, ...], Field(min_length=1)] | None = None

    @property
    def is_round(self) -> bool:
        return self.shape == "round" and not self.mesh

    @property
    def floats(self) -> bool:
        """Whether nothing holds it but the even traction on its rim. A parametric housing has its own feet."""
        return self.support == "floating" and self.shape == "round" and not (self.fixed or self.fixed_boxes)

    @model_validator(mode="after")
    def _keys_suit_the_shape(self) -> Self:
        allowed = _FILE_KEYS if self.mesh else _SHAPE_KEYS[self.shape]
        kind = "a housing from housing.mesh" if self.mesh else f'housing.shape = "{self.shape}"'
        for key in (*_FILE_KEYS, *(key for keys in _SHAPE_KEYS.values() for key in keys)):
            require(key in allowed or getattr(self, key) is None, f"housing.{key} does not belong to {kind}")
        require(
            not self.mesh or self.shape == "round", "housing.mesh and housing.shape both give the section; give one"
        )
        require(bool(self.mesh or self.outside_diameter), "housing.outside_diameter is required")
        require(self.down is None or any(self.down), "housing.down must be a direction, such as [0, -1, 0]")
        return self
