"""What is planned for one seat. The names are those of plan.json; docs/repair.md explains them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from seatfem.analyses.bearing.case import Case
from seatfem.planner.bore import BoreShape
from seatfem.planner.interference import Window
from seatfem.planner.processes import Endurance
from seatfem.planner.wording import Remark
from seatfem.planner.work import Work

# The states in which a seat is solved.
State = Literal["worn", "repaired", "new"]


@dataclass(frozen=True)
class Lives:
    """The averaged L10r in millions of revolutions."""

    worn: float | None
    repaired: float | None
    new: float | None


@dataclass(frozen=True, kw_only=True)
class SeatPlan:
    """Lengths in mm and forces in N. From `thickness` to `work`, all is None unless the seat is repairable."""

    name: str
    bearing: str
    material: str
    housing_material: str | None
    nominal_diameter: float
    radial_load: float
    axial_load: float
    speed: float | None
    temperatures: tuple[float, float]
    clearances: tuple[float, float]
    readings: tuple[tuple[float, float], ...]
    shape: BoreShape
    wear: float
    tolerance: float
    undersize: float
    spread: float
    most_spread: float
    verdict: Literal["within-tolerance", "repairable", "beyond-limit"]
    reason: str | None = None
    life: Lives
    thickness: float | None = None
    interference: float | None = None
    interference_is_given: bool | None = None
    glued: bool | None = None
    gauge_diameter: float | None = None
    finished_diameter: float | None = None
    published_interference: float | None = None
    window: Window | None = None
    least_clearance: float | None = None
    press_in_force: float | None = None
    endurance: Endurance | None = None
    work: Work | None = None
    warnings: tuple[str, ...] = ()
    model_warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    _remarks: tuple[Remark, ...] = field(default=(), repr=False)
    _solve_warnings: tuple[tuple[State, str], ...] = field(default=(), repr=False)
    _case: Case | None = field(default=None, repr=False)

    @property
    def case(self) -> Case:
        """The repaired seat, or else the worn one."""
        assert self._case
        return self._case

    @property
    def bore_limits(self) -> tuple[float, float]:
        """The least and the largest finished bore in mm, by all links of the chain but the ring."""
        assert self.work and self.finished_diameter
        links = [link for link in self.work.chain if link.name != "ring"]
        return (
            self.finished_diameter - sum(link.high for link in links),
            self.finished_diameter - sum(link.low for link in links),
        )


def beyond_limit(plan: SeatPlan, reason: str, **values: Any) -> SeatPlan:
    """The plan with that verdict. `reason` is a key of data/words.toml, and becomes the first remark."""
    return replace(plan, verdict="beyond-limit", _remarks=(Remark(reason, values), *plan._remarks))


def with_solve_warnings(plan: SeatPlan, state: State, warnings: Iterable[str]) -> SeatPlan:
    """The plan with that solve's warnings first. A sentence stands once, under the state that was added last."""
    added = tuple(warnings)
    earlier = (each for each in plan._solve_warnings if each[1] not in added)
    return replace(plan, _solve_warnings=(*((state, text) for text in added), *earlier))
