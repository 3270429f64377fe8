"""What the housings share whose boss stands in a thinner web."""

from pydantic import Field

from seatfem.case.quantities import Size
from seatfem.supports.housing import Housing, SeatSizes


class WebbedHousing(Housing):
    """The web is fixed at its own edges or bolts."""

    web_thickness: Size | None = Field(
        None,
        description="The thickness of an end shield or a gearbox wall beside the boss; 0.4 of the width by default.",
    )

    @property
    def floats(self) -> bool:
        return False

    def web(self, seat: SeatSizes) -> float:
        """The web's thickness in mm."""
        return self.web_thickness or 0.4 * seat.width
