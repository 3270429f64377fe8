"""The case beside the same bearing in a new bare seat, with the change in life split into its causes."""

from dataclasses import dataclass

from seatfem.case.mounting import Seat
from seatfem.life.duty import Duty, run_duty
from seatfem.supports.coating import Coating
from seatfem.unit.case import UnitCase

# In N/mm³: far stiffer than any housing.
_RIGID_BED = 1e7


@dataclass(frozen=True)
class LifeChange:
    """The averaged L10r in the new seat and in the case's, and three factors that lead from one to the other.

    They are those of the change of operating clearance, the seat's fit or gap, and the coating's compliance.

    The peak loads in N and the operating clearances in mm are each (new, the case's).
    """

    new_seat: float
    this_seat: float
    clearance: float
    fit: float
    coating: float
    peak_loads: tuple[float, float]
    clearances: tuple[float, float]


def _rigid_layer(case: UnitCase) -> Coating | None:
    """No coating; or, since windows belong to the seat's shape, the same windows in a rigid layer."""
    coating = case.coating
    if coating is None or not coating.has_windows:
        return None
    shape = {"thickness": coating.thickness, "windows": coating.windows, "pads": coating.pads}
    return Coating.parse({**shape, "bed_stiffness": _RIGID_BED, "expansion": 0})


def life_change(case: UnitCase, life: float, peak_load: float, clearance: float) -> LifeChange:
    """The new seat is bare, round and just the ring's size. Causes are added in turn, so their order counts."""

    def at_the_clearance(bare: UnitCase, solved: Duty) -> float:
        """The life once the bearing's own clearance is changed so that it runs with the case's."""
        change = clearance - solved.main.solution.clearance.operating
        if abs(change) > 1e-9:
            bearing = bare.bearing.model_copy(update={"radial_clearance": bare.bearing.radial_clearance + change})
            solved = run_duty(bare.model_copy(update={"bearing": bearing}))
        return solved.life.averaged or life

    new_case = case.model_copy(update={"coating": None, "seat": Seat()})
    new_duty = run_duty(new_case)
    new_life = new_duty.life.averaged or life
    life_at_clearance = at_the_clearance(new_case, new_duty)
    life_in_fit = life
    if case.coating:
        seat = case.seat
        if seat.interface == "friction":
            seat = seat.model_copy(update={"interface": "frictionless"})
        bare = case.model_copy(update={"coating": _rigid_layer(case), "seat": seat})
        life_in_fit = at_the_clearance(bare, run_duty(bare))
    new_solution = new_duty.main.solution
    return LifeChange(
        new_seat=new_life,
        this_seat=life,
        clearance=life_at_clearance / new_life,
        fit=life_in_fit / life_at_clearance,
        coating=life / life_in_fit,
        peak_loads=(new_solution.peak.load, peak_load),
        clearances=(new_solution.clearance.operating, clearance),
    )
