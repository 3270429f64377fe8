"""What a solve returns. Attributes mirror the keys of result.json; docs/results.md explains them."""

from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, Literal

from seatfem.case.schema import Case
from seatfem.equilibrium.plane import Equilibrium
from seatfem.life.roller import Life, Ratings, rate
from seatfem.version import __version__

FORMAT = 1


@dataclass(frozen=True)
class Contact:
    """Peak pressure in MPa and half-width in mm. A contact too narrow for the mesh has Hertz's values."""

    pressure: float
    half_width: float
    method: Literal["finite-element", "hertz", "unloaded"]


@dataclass(frozen=True)
class Element:
    """A roller: degrees from the load line, load in N, and its two contacts."""

    angle: float
    load: float
    inner: Contact
    outer: Contact


@dataclass(frozen=True)
class Displacement:
    """Mean travel in mm of shaft and inner ring along the load, from the concentric position."""

    radial: float


@dataclass(frozen=True)
class Clearance:
    """Diametral clearance in mm without load; a negative one is a preload."""

    mounted: float
    operating: float


@dataclass(frozen=True)
class SeatResult:
    """Pressures in MPa: of the fit alone, and under load at `angles` from −180° to 180°."""

    max_pressure: float
    min_pressure: float
    fit_pressure: float
    closed_fraction: float
    angles: tuple[float, ...] = field(repr=False)
    pressures: tuple[float, ...] = field(repr=False)


@dataclass(frozen=True)
class CoatingResult:
    """The largest change of the coating's thickness, as a share of it."""

    max_strain: float


@dataclass(frozen=True)
class Comparison:
    """A closed form beside the finite elements; the difference is (closed − finite) / |finite|."""

    name: str
    quantity: str
    formula: str
    unit: str
    closed_form: float | None
    finite_element: float | None
    difference_percent: float | None


@dataclass(frozen=True)
class Check:
    """One of the run's checks on itself."""

    name: str
    passed: bool
    value: float
    limit: float
    statement: str


@dataclass(frozen=True)
class MeshResult:
    """The size of the whole mesh that the reduced model stands for."""

    unknowns: int
    contact_nodes: int


@dataclass(frozen=True)
class Result:
    """A converged solution of `case`."""

    case: Case = field(repr=False)
    elements: tuple[Element, ...]
    max_load: float
    displacement: Displacement
    clearance: Clearance
    seat: SeatResult
    coating: CoatingResult | None
    ratings: Ratings
    life: Life
    comparisons: tuple[Comparison, ...]
    checks: tuple[Check, ...]
    mesh: MeshResult
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    _solved: Equilibrium = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """The contents of result.json."""
        skipped = {"case", "_solved"}
        values = {
            entry.name: _plain(getattr(self, entry.name))
            for entry in fields(self)
            if entry.name not in skipped
        }
        return {"format": FORMAT, "version": __version__, "inputs": resolved_inputs(self.case), **values}


def resolved_inputs(case: Case) -> dict[str, Any]:
    """The case with every default filled in, in the project's units. `parse_case` accepts it."""
    tables = case.model_dump(exclude_none=True)
    tables["bearing"]["dynamic_rating"] = rate(case.bearing).dynamic
    if case.housing:
        tables["housing"]["width"] = case.housing_width
    return tables


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {entry.name: _plain(getattr(value, entry.name)) for entry in fields(value)}
    return [_plain(item) for item in value] if isinstance(value, tuple) else value
