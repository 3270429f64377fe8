"""The seat with the longest averaged life, within limits, and what its manufacturing errors cost."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from seatfem.analyses.bearing.case import Case
from seatfem.analyses.bearing.result import Result
from seatfem.api import solve
from seatfem.case.changes import vary as varied
from seatfem.case.dotted import table_at
from seatfem.case.reader import given_tables
from seatfem.errors import InputError, SeatfemError
from seatfem.models.interface import MODELS, Feature
from seatfem.studies.axes import Span, parse_axes
from seatfem.studies.search import Limits, Solver, search

_SHAPE_KEYS = (
    *(f"seat.{key}" for key in ("ovality", "lobes", "bore_table")),
    *(
        f"coating.{key}"
        for key in ("windows", "pads", "eccentricity", "eccentricity_angle", "pockets", "thickness_table", "sectors")
    ),
)
_MOST_WAVES = 12
_MOST_KEYS = 20
# A free bore's wave of n lobes may be as high as this share of the outside diameter, over n^1.5.
_WAVE_HEIGHT = 2e-3
# The fine mesh may miss a limit by this share without a warning.
_TOLERATED_MISS = 0.01
# A value within this share of its range from one end lies at that end.
_AT_THE_END = 1e-3
# In degrees: the error of the load's direction whose cost is reported.
_LOAD_TURN = 15.0


@dataclass(frozen=True, kw_only=True)
class Design:
    """One seat that the search chose. All figures but `searched_life` are those of the fine mesh.

    Attributes:
        values: The chosen values by dotted key, in the units of a case file.
        searched_life: The averaged life L10r on the case's own mesh, in millions of revolutions.
        life: The averaged life L10r, in millions of revolutions.
        max_load: The peak element load over all cage positions, in N.
        seat_pressure: The peak pressure on the seat over all cage positions, in MPa.
        clearance: The least operating clearance, in mm.
        travel: The shaft's largest travel, in mm.
        warnings: The warnings of the solve.
    """

    values: dict[str, Any]
    searched_life: float
    life: float
    max_load: float
    seat_pressure: float
    clearance: float
    travel: float
    warnings: tuple[str, ...]
    _case: Case = field(repr=False)

    @property
    def case(self) -> Case:
        """The case with the chosen values."""
        return self._case


@dataclass(frozen=True, kw_only=True)
class Cost:
    """What one error of manufacture or of the load's direction does to the best design.

    Attributes:
        cause: The error, in words.
        life_ratio: The share of the life that is left; None if the case cannot be solved.
        within_limits: Whether the design still keeps the limits.
    """

    cause: str
    life_ratio: float | None
    within_limits: bool


@dataclass(frozen=True, kw_only=True)
class Optimum:
    """The result of `optimise`.

    Attributes:
        best: The design with the longest life.
        uniform: The best design with a round bore and an even coating; None if none keeps the limits.
        gain: The life of the first, divided by that of the second.
        limits: The limits that were kept.
        costs: What each error does to the best design.
        solves: The number of solves.
        warnings: Sentences on a limit that was dropped or missed, and on values at the end of their range.
    """

    best: Design
    uniform: Design | None
    gain: float | None
    limits: Limits
    costs: tuple[Cost, ...]
    solves: int
    warnings: tuple[str, ...]


def optimise(
    case: Case,
    vary: Sequence[str] = (),
    *,
    free_bore: int = 0,
    max_pressure: float | None = None,
    min_clearance: float | None = None,
    max_travel: float | None = None,
    error: float = 0.005,
    progress: Callable[[int], None] | None = None,
) -> Optimum:
    """Find the design with the longest averaged life L10r, and confirm it on the fine mesh.

    The search samples the ranges and refines its best points, so it may miss a narrow optimum.

    Args:
        case: A bearing's case, with a load. The search uses its mesh density.
        vary: Up to 20 keys, each as "KEY=LOW:HIGH". Bare numbers are in the units of a case file.
        free_bore: The number of waves, up to 12, whose sum shapes the bore freely. They have 2, 3, … lobes.
        max_pressure: The limit of the pressure on the seat, in MPa. By default it is the coating's allowable
            pressure, which is dropped with a warning if no design keeps it.
        min_clearance: The limit of the operating clearance across any diameter, in mm.
        max_travel: The limit of the shaft's travel, in mm.
        error: The manufacturing error on the diameter whose cost is reported, in mm.
        progress: A function that is told the number of solves so far.

    Returns:
        An `Optimum`, with the `best` design, the best `uniform` one, the `gain` in life between them, and the `costs`
        of errors. Lives are in millions of revolutions.

    Raises:
        InputError: An argument is refused, the case has no load, or no design in the ranges keeps the limits.
        SolveError: No design converged, or the best one does not on the fine mesh.

    Example:
        Between rigid rings, the life grows as the clearance falls to 0, since more balls share the load.

        >>> import seatfem
        >>> tables = {"bearing": {"designation": "6205"}, "load": {"radial": 2000}, "model": {"kind": "formulas"}}
        >>> found = seatfem.optimise(seatfem.parse_case(tables), ["bearing.radial_clearance=0:0.03"])
        >>> found.best.values
        {'bearing.radial_clearance': 0.0}
    """
    spans = [axis for axis in parse_axes(case, vary) if isinstance(axis, Span)]
    if len(spans) < len(vary) or not (spans or free_bore):
        raise InputError("give each key to optimise as --vary KEY=LOW:HIGH, or give --free-bore WAVES")
    if not 0 <= free_bore <= _MOST_WAVES or len(spans) > _MOST_KEYS:
        raise InputError(f"--free-bore takes 1 to {_MOST_WAVES} waves, and --vary up to {_MOST_KEYS} keys")
    if min(value for value in (max_pressure, max_travel, error) if value is not None) <= 0:
        raise InputError("--max-pressure, --max-travel and --error must be above 0")
    if not any(load.is_applied for load in case.load.by_key.values()):
        raise InputError("the case has no load, and so no life to lengthen")

    solver = _CountedSolver(progress)
    shaped, waves = _with_free_bore(case, free_bore)
    spans += waves
    allowed = case.coating.most_pressure if case.coating and max_pressure is None else max_pressure
    limits = Limits(max_pressure=allowed, min_clearance=min_clearance, max_travel=max_travel)
    warnings = []
    best, nearest = search(shaped, spans, limits, solver)
    if best is None and max_pressure is None and limits.margins(nearest).get("max_pressure", 0) < 0:
        warnings.append(f"No design keeps the coating under its allowable {allowed:g} MPa, so that limit was dropped.")
        limits = Limits(min_clearance=min_clearance, max_travel=max_travel)
        best, nearest = search(shaped, spans, limits, solver)
    if best is None:
        raise InputError(
            f"no design in these ranges keeps the limits; the nearest has a seat pressure of "
            f"{nearest.worst.seat_pressure:.4g} MPa, a least clearance of {nearest.clearance.least:.4g} mm and a "
            f"travel of {nearest.worst.travel:.4g} mm"
        )

    design, fine = _confirmed(best, spans, solver)
    uniform = _best_uniform(case, spans, limits, solver, design)
    costs = _costs(best, limits, error, solver)
    return Optimum(
        best=design,
        uniform=uniform,
        gain=design.life / uniform.life if uniform else None,
        limits=limits,
        costs=costs,
        solves=solver.solves,
        warnings=(*warnings, *_warnings(design, spans, limits.margins(fine))),
    )


@dataclass
class _CountedSolver:
    progress: Callable[[int], None] | None
    solves: int = 0

    def __call__(self, case: Case) -> Result:
        self.solves += 1
        if self.progress:
            self.progress(self.solves)
        return solve(case)


def _with_free_bore(case: Case, count: int) -> tuple[Case, list[Span]]:
    """Add waves of 2, 3, … lobes about the load line. A higher one gets less room, since the ring resists it more."""
    if not count:
        return case, []
    lobes = _given_lobes(case)
    spans = []
    for order in range(2, 2 + count):
        most = _WAVE_HEIGHT * case.bearing.outside_diameter / order**1.5
        spans.append(Span(f"seat.lobes.{len(lobes)}.height", -most, most))
        lobes.append({"count": order, "height": 0.0, "angle": case.load.direction})
    return varied(case, {"seat.lobes": lobes}), spans


def _given_lobes(case: Case) -> list[Any]:
    return list(table_at(given_tables(case), "seat.lobes") or ())


def _confirmed(result: Result, spans: list[Span], solver: Solver) -> tuple[Design, Result]:
    """The design of a result, and its result on the fine mesh."""
    fine = solver(varied(result.case, {"mesh.density": "fine"}))
    assert result.life.averaged and fine.life.averaged
    tables = result.case.model_dump()
    design = Design(
        values={span.key: table_at(tables, span.key) for span in spans},
        searched_life=result.life.averaged,
        life=fine.life.averaged,
        max_load=fine.worst.load,
        seat_pressure=fine.worst.seat_pressure,
        clearance=fine.clearance.least,
        travel=fine.worst.travel,
        warnings=fine.warnings,
        _case=result.case,
    )
    return design, fine


def _best_uniform(case: Case, spans: list[Span], limits: Limits, solver: Solver, best: Design) -> Design | None:
    """The best design without any shape, which is the `best` itself if that could have none."""
    round_case = varied(case, dict.fromkeys(_SHAPE_KEYS))
    round_spans = [span for span in spans if not span.key.startswith(_SHAPE_KEYS)]
    if round_case == case and round_spans == spans:
        return best
    found, _ = search(round_case, round_spans, limits, solver)
    if found is None:
        return None
    design, _ = _confirmed(found, round_spans, solver)
    return design


def _warnings(design: Design, spans: list[Span], fine_margins: dict[str, float]) -> Iterator[str]:
    for name, margin in fine_margins.items():
        if margin < -_TOLERATED_MISS:
            yield f"On the fine mesh the design misses the limit {name} by {-margin:.1%}."
    for span in spans:
        value = design.values[span.key]
        if min(value - span.low, span.high - value) < _AT_THE_END * (span.high - span.low):
            yield f"{span.key} is at the end of its range; a wider one may give more."


def _errors(case: Case, size: float) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each error in words, with its changes to the case. Their `size` is in mm on the diameter."""
    for sign in (1, -1):
        error = sign * size
        yield f"interference {1000 * error:+.3g} µm", {"seat.interference": case.seat.interference + error}
        if Feature.SHAPED_SEAT in MODELS[case.model.kind].features:
            yield f"ovality {1000 * error:+.3g} µm", {"seat.ovality": case.seat.ovality + error}
            wave = {"count": 3, "height": error / 2, "angle": case.load.direction}
            yield f"three lobes of {500 * error:+.3g} µm on the radius", {"seat.lobes": [*_given_lobes(case), wave]}
        turn = sign * _LOAD_TURN
        yield f"load {turn:+g}° off its line", {"load.direction": case.load.direction + turn}


def _costs(best: Result, limits: Limits, error: float, solver: Solver) -> tuple[Cost, ...]:
    changes = {cause.replace("-", "−"): change for cause, change in _errors(best.case, error)}
    costs = []
    for cause in sorted(changes):
        try:
            result = solver(varied(best.case, changes[cause]))
        except SeatfemError:
            costs.append(Cost(cause=cause, life_ratio=None, within_limits=False))
            continue
        ratio = (result.life.averaged or 0.0) / (best.life.averaged or math.inf)
        within_limits = all(margin >= 0 for margin in limits.margins(result).values())
        costs.append(Cost(cause=cause, life_ratio=ratio, within_limits=within_limits))
    return tuple(costs)
