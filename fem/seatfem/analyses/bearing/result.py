"""What a solve returns. Attributes mirror the keys of result.json; docs/results.md explains them."""

from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

from seatfem.files import FORMAT, plain
from seatfem.life.fatigue import Life
from seatfem.life.film import Lubrication
from seatfem.life.ratings import Ratings
from seatfem.models.solution import (
    AlongRoller,
    Check,
    Clearance,
    CoatingResult,
    Displacement,
    Element,
    Fits,
    FrictionResult,
    MeshResult,
    SeatResult,
    Worst,
)
from seatfem.report.comparison import Comparison
from seatfem.unit.case import Case
from seatfem.unit.origins import Origin
from seatfem.version import __version__

if TYPE_CHECKING:  # it needs scikit-fem, which the formulas model does without
    from seatfem.analyses.line_contact.solve import LineContactResult


@dataclass(frozen=True)
class Result:
    """A converged solution of `case`."""

    case: Case = field(repr=False)
    elements: tuple[Element, ...]
    max_load: float
    displacement: Displacement
    moment: float
    stiffness: tuple[tuple[float, ...], ...] | None
    clearance: Clearance
    fits: Fits
    seat: SeatResult
    coating: CoatingResult | None
    along_roller: AlongRoller | None
    friction: FrictionResult | None
    line_contact: "LineContactResult | None"
    worst: Worst
    ratings: Ratings
    life: Life
    lubrication: Lubrication | None
    comparisons: tuple[Comparison, ...]
    checks: tuple[Check, ...]
    mesh: MeshResult | None
    origins: tuple[Origin, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    _solved: Any = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """The contents of result.json."""
        skipped = {"case", "_solved"}
        values = {entry.name: plain(getattr(self, entry.name)) for entry in fields(self) if entry.name not in skipped}
        return {"format": FORMAT, "version": __version__, "inputs": resolved_inputs(self), **values}


def resolved_inputs(result: Result) -> dict[str, Any]:
    """The case with every default filled in, in the project's units. `parse_case` accepts it."""
    case = result.case
    tables = case.model_dump(mode="json", exclude_none=True)
    tables["bearing"]["dynamic_rating"] = result.ratings.dynamic
    tables["bearing"]["static_rating"] = result.ratings.static
    if case.housing:
        tables["housing"]["width"] = case.housing_width
    return tables
