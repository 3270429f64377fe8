"""A plain ring."""

from seatfem.supports.housing import Housing, SeatSizes
from seatfem.supports.housings.drawing import Drawing


class RoundHousing(Housing):
    """Its rim floats or is clamped."""

    is_round = True
    is_mirrored = True

    @property
    def floats(self) -> bool:
        return self.support == "floating"

    def section(self, seat: SeatSizes) -> Drawing:
        return Drawing(bosses=((0.0, 0.0, self.boss_radius),), holes=((0.0, 0.0, seat.ring_radius),))
