"""The keys of [housing] that say how to read the user's file."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from seatfem.case.quantities import PAIR, PLAIN, Length, Name, Table, require

Range = Annotated[tuple[Length, Length], PAIR]
Point = Annotated[tuple[Length, ...], Field(min_length=2, max_length=3)]
Direction = Annotated[tuple[Annotated[float, PLAIN], ...], Field(min_length=3, max_length=3)]
GroupNames = Annotated[
    tuple[Name, ...], Field(min_length=1), BeforeValidator(lambda names: [names] if isinstance(names, str) else names)
]


class Box(Table):
    """A box in the file's own axes, in mm. It is open along an axis that is left out."""

    x: Range | None = None
    y: Range | None = None
    z: Range | None = None

    @model_validator(mode="after")
    def _has_two_ranges(self) -> Self:
        require([self.x, self.y, self.z].count(None) <= 1, "a box of housing.fixed_boxes needs two or three of x, y, z")
        return self


class FileKeys(Table):
    """The file, its unit, where its bore is, which way is down, and where it is held."""

    mesh: Annotated[str, Field(min_length=1, max_length=4000)] = Field(
        description="A file with your own section of the housing: a Gmsh mesh or a STEP file. The path is relative to "
        "the case file."
    )
    scale: Annotated[float, Field(ge=1e-6, le=1e6), PLAIN] | None = Field(
        None, description="The number of millimetres in one unit of that file."
    )
    bore: Name | None = Field(None, description="The name of the mesh's group that holds the bore.")
    bore_centre: Point | None = Field(
        None,
        description="A point in the bore, instead of a group's name: [x, y, z], or just the two of these that lie in "
        "the section's plane.",
    )
    down: Direction | None = Field(
        None,
        description="The direction [x, y, z] of the angle 0. By default it is the file's −y, or −z for a section in "
        "the x–z plane.",
    )
    fixed: GroupNames | None = Field(None, description="The names of the mesh's groups that are held.")
    fixed_boxes: Annotated[tuple[Box, ...], Field(min_length=1)] | None = Field(
        None, description="Boxes inside which the section's boundary is held."
    )
