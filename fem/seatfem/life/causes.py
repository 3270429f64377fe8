"""The case beside the same bearing in a new bare seat, with the change in life split into its causes."""

from dataclasses import dataclass

from seatfem.case.mounting import Seat
from seatfem.life.duty import Duty, run_duty
from seatfem.supports.coating import Coating
from seatfem.unit.case import Case


@dataclass(frozen=True)
class LifeChange:
    """The averaged L10r in the new seat and in the case's, and three factors that lead from one to the other.

    They are those of the change of operating clearance, the seat's grip or gap, and the coating's give.

    The peak loads in N and the operating clearances in mm are each (new, the case's).
    """

    new_seat: float
    this_seat: float
    clearance: float
    fit: float
    coating: float
    peak_loads: tuple[float, float]
    clearances: tuple[float, float]


def _rigid_layer(case: Case) -> Coating | None:
    """No coating; or, since windows belong to the seat's shape, the same windows in a layer that does not give."""
    coating = case.coating
    if coating is None or not (coating.windows or coating.pads):
        return None
    return Coating(
        thickness=coating.thickness, bed_stiffness=1e7, expansion=0, windows=coating.windows, pads=coating.pads
    )


def life_change(case: Case, life: float, peak_load: float, clearance: float) -> LifeChange:
    """The new seat is bare, round and just the ring's size. Causes are added in turn, so their order counts."""

    def at_the_clearance(bare: Case, solved: Duty) -> float:
        """The life once the bearing's own clearance is changed so that it runs with the case's."""
        change = clearance - solved.main.solution.clearance.operating
        if abs(change) > 1e-9:
            bearing = bare.bearing.model_copy(update={"radial_clearance": bare.bearing.radial_clearance + change})
            solved = run_duty(bare.model_copy(update={"bearing": bearing}))
        return solved.life.averaged or life

    new = case.model_copy(update={"coating": None, "seat": Seat()})
    solved = run_duty(new)
    start, closer = solved.life.averaged or life, at_the_clearance(new, solved)
    sliding = (
        case.seat.model_copy(update={"interface": "frictionless"}) if case.seat.interface == "friction" else case.seat
    )
    bare = case.model_copy(update={"coating": _rigid_layer(case), "seat": sliding})
    fitted = at_the_clearance(bare, run_duty(bare)) if case.coating else life
    found = solved.main.solution
    return LifeChange(
        start, life, closer / start, fitted / closer, life / fitted,
        (found.peak.load, peak_load), (found.clearance.operating, clearance),
    )  # fmt: skip
