"""A housing from the user's file: its section, its width, and what the user must know of how they were read."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from pydantic import model_validator

from seatfem.case.quantities import require
from seatfem.case.text import read_bytes
from seatfem.limits import HOUSING_BYTES
from seatfem.supports.housing import Housing, HousingMesh, SeatSizes
from seatfem.supports.housings.from_file.keys import FileKeys
from seatfem.supports.housings.from_file.section import FileSection, mesh_file_section, read_section
from seatfem.supports.housings.from_file.section_plane import AXES, direction_name

# Chamfers and fillets change a solid's width by less than this share.
_SAME_WIDTH = 0.03


@dataclass(frozen=True)
class _FileContents:
    """The file's bytes, so that a file that has changed is meshed anew, and the bounds on its bore's radius in mm."""

    contents: bytes
    keys: FileKeys
    radii: tuple[float, float]

    def read(self) -> FileSection:
        return read_section(self.contents, self.keys, self.radii)

    def meshed(self, size: float, growth: float) -> HousingMesh:
        return mesh_file_section(self.contents, self.keys, self.radii, size, growth)


class HousingFromFile(FileKeys, Housing):
    """It is held on the given groups and boxes, or else on its whole outer edge."""

    has_boss = False

    @model_validator(mode="after")
    def _down_is_a_direction(self) -> Self:
        require(self.down is None or any(self.down), "housing.down must be a direction, such as [0, -1, 0]")
        return self

    @property
    def floats(self) -> bool:
        return self.support == "floating" and not (self.fixed or self.fixed_boxes)

    def section(self, seat: SeatSizes) -> _FileContents:
        """The bore may be drawn at the ring's size, at the back of the coating, or between them."""
        keys = FileKeys.model_construct(**{key: getattr(self, key) for key in FileKeys.model_fields})
        radii = (seat.ring_radius, seat.ring_radius + seat.greatest_thickness)
        return _FileContents(read_bytes(Path(self.mesh), HOUSING_BYTES), keys, radii)

    def measured_width(self, seat: SeatSizes) -> float | None:
        return self.section(seat).read().width

    def remarks(self, seat: SeatSizes) -> tuple[tuple[str, ...], tuple[str, ...]]:
        section = self.section(seat).read()
        return (self._note(section, seat.width),), tuple(self._warnings(section, seat.width))

    def _note(self, section: FileSection, width: float) -> str:
        plane = section.plane
        down, side = map(direction_name, plane.directions(self))
        where = f"The housing's section lies in the {plane.name} plane of its file"
        if section.width:
            where = f"The housing's solid is cut at {AXES[plane.normal]} = {plane.offset:z.5g} mm"
        why = "as housing.width gives"
        if width == section.width:
            why = "as the solid is at its bore"
        elif not self.width:
            why = "like the bearing; housing.width gives another width"
        return (
            f"{where}. The angle 0 points along the file's {down}, and 90° along {side}. "
            f"The section is {width:g} mm wide, {why}."
        )

    def _warnings(self, section: FileSection, width: float) -> Iterator[str]:
        """Where the file may not have been read as its author meant."""
        if AXES[section.plane.normal] != "z" and not self.down:
            down = direction_name(section.plane.directions(self)[0])
            yield (
                f"The housing is drawn in the {section.plane.name} plane, and its {down} is taken as down, where the "
                "angle 0 lies. Confirm or change this with housing.down, such as [0, -1, 0] or [0, 0, -1]."
            )
        if not (section.width and section.mean_width):
            return
        if not math.isclose(width, section.width, rel_tol=_SAME_WIDTH):
            yield (
                f"housing.width = {width:g} mm is used, but the solid is {section.width:g} mm wide at its "
                "bore. Leave the key out to use the solid's width."
            )
        if not math.isclose(section.mean_width, section.width, rel_tol=_SAME_WIDTH):
            yield (
                f"The housing's solid is not of one width: it has {section.width:g} mm at its bore, and "
                f"{section.mean_width:.3g} mm on average. The plane model gives the whole section one width, and sees "
                "no rib or overhang. To see how much that matters, run it also with housing.width = "
                f"{section.mean_width:.3g}."
            )
