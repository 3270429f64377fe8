"""The seat with the longest averaged life, within limits: a Sobol search, and then COBYQA from its best points."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from seatfem.analyses.bearing.case import Case
from seatfem.analyses.bearing.result import Result
from seatfem.api import solve
from seatfem.arrays import Floats
from seatfem.case.changes import vary as varied
from seatfem.case.dotted import table_at
from seatfem.case.reader import given_tables
from seatfem.errors import InputError, SeatfemError
from seatfem.models.interface import MODELS, Feature
from seatfem.studies.axes import Span, parse_axes
from seatfem.studies.sweeps import sobol_sample

_SHAPE_KEYS = (
    *(f"seat.{key}" for key in ("ovality", "lobes", "bore_table")),
    *(
        f"coating.{key}"
        for key in ("windows", "pads", "eccentricity", "eccentricity_angle", "pockets", "thickness_table", "sectors")
    ),
)
_SLACK = 2e-3
_LOAD_TURN = 15.0


@dataclass(frozen=True)
class Limits:
    """Over all cage positions: the seat's pressure in MPa, and the least clearance and the shaft's travel in mm."""

    max_pressure: float | None = None
    min_clearance: float | None = None
    max_travel: float | None = None

    def margins(self, result: Result) -> dict[str, float]:
        """Each limit's unused share; a clearance's is in thousandths of the bearing's diameter."""
        found = {}
        if self.max_pressure is not None:
            found["max_pressure"] = 1 - result.worst.seat_pressure / self.max_pressure
        if self.min_clearance is not None:
            found["min_clearance"] = (result.clearance.least - self.min_clearance) / (
                1e-3 * result.case.bearing.outside_diameter
            )
        if self.max_travel is not None:
            found["max_travel"] = 1 - result.worst.travel / self.max_travel
        return found


@dataclass(frozen=True)
class Design:
    """The chosen values, and the averaged L10r on the search's mesh and on the fine one. The rest is the fine one's."""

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
        return self._case


@dataclass(frozen=True)
class Cost:
    """The share of the best design's life that is left after a disturbance; None if that cannot be solved."""

    cause: str
    life_ratio: float | None
    within_limits: bool


@dataclass(frozen=True)
class Optimum:
    """The best design, the best with a round and uniform seat, and the first's life over the second's."""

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
    """The arguments are the command's, in MPa and mm. `progress` is told the number of solves so far."""
    spans = [axis for axis in parse_axes(case, vary) if isinstance(axis, Span)]
    if len(spans) < len(vary) or not (spans or free_bore):
        raise InputError("give each key to optimise as --vary KEY=LOW:HIGH, or give --free-bore WAVES")
    if not 0 <= free_bore <= 12 or len(spans) > 20:
        raise InputError("--free-bore takes 1 to 12 waves, and --vary up to 20 keys")
    if min(value for value in (max_pressure, max_travel, error) if value is not None) <= 0:
        raise InputError("--max-pressure, --max-travel and --error must be above 0")
    if not any(load.is_applied for load in case.load.by_key.values()):
        raise InputError("the case has no load, and so no life to lengthen")
    shaped, waves = _with_free_bore(case, free_bore)
    solves, warnings = [0], []

    def counted(each: Case) -> Result:
        solves[0] += 1
        if progress:
            progress(solves[0])
        return solve(each)

    allowed = case.coating.most_pressure if case.coating and max_pressure is None else max_pressure
    limits = Limits(allowed, min_clearance, max_travel)
    round_case = varied(case, dict.fromkeys(_SHAPE_KEYS))
    round_spans = [span for span in spans if not span.key.startswith(_SHAPE_KEYS)]
    best, nearest = _search(shaped, [*spans, *waves], limits, counted)
    if best is None and max_pressure is None and limits.margins(nearest).get("max_pressure", 0) < 0:
        warnings.append(f"No design keeps the coating under its allowable {allowed:g} MPa, so that limit was dropped.")
        limits = Limits(None, min_clearance, max_travel)
        best, nearest = _search(shaped, [*spans, *waves], limits, counted)
    if best is None:
        raise InputError(
            f"no design in these ranges keeps the limits; the nearest has a seat pressure of "
            f"{nearest.worst.seat_pressure:.4g} MPa, a least clearance of {nearest.clearance.least:.4g} mm and a "
            f"travel of {nearest.worst.travel:.4g} mm"
        )
    design, fine = _confirmed(best, [*spans, *waves], counted)
    uniform: Design | None = design
    if waves or round_case != case or round_spans != spans:
        plainest = _search(round_case, round_spans, limits, counted)[0]
        uniform = _confirmed(plainest, round_spans, counted)[0] if plainest else None
    warnings += [
        f"On the fine mesh the design misses the limit {name} by {-margin:.1%}."
        for name, margin in limits.margins(fine).items()
        if margin < -0.01
    ]
    warnings += [
        f"{span.key} is at the end of its range; a wider one may give more."
        for span in (*spans, *waves)
        if min(design.values[span.key] - span.low, span.high - design.values[span.key]) < 1e-3 * (span.high - span.low)
    ]
    costs = _costs(best, limits, error, counted)
    return Optimum(
        design, uniform, design.life / uniform.life if uniform else None, limits, costs, solves[0], tuple(warnings)
    )


def _with_free_bore(case: Case, count: int) -> tuple[Case, list[Span]]:
    """Waves of 2, 3, … lobes about the load line; a higher one gets less room, since the ring resists it more."""
    if not count:
        return case, []
    given = list(table_at(given_tables(case), "seat.lobes") or ())
    lobes = [{"count": 2 + wave, "height": 0.0, "angle": case.load.direction} for wave in range(count)]
    reach = [2e-3 * case.bearing.outside_diameter / (2 + wave) ** 1.5 for wave in range(count)]
    spans = [Span(f"seat.lobes.{len(given) + wave}.height", -most, most) for wave, most in enumerate(reach)]
    return varied(case, {"seat.lobes": given + lobes}), spans


def _search(
    case: Case, spans: list[Span], limits: Limits, solver: Callable[[Case], Result]
) -> tuple[Result | None, Result]:
    """The best design that keeps the limits, if any, and the one nearest to them."""
    from scipy.optimize import NonlinearConstraint, minimize

    seen: dict[tuple[float, ...], Floats] = {}
    kept: list[tuple[tuple[float, float], Result]] = []
    failures: list[SeatfemError] = []
    count = sum(limit is not None for limit in vars(limits).values())

    def judged(shares: Floats) -> Floats:
        """−log life, and then the margins."""
        values = tuple(span.at(share) for span, share in zip(spans, shares.clip(0, 1).tolist(), strict=True))
        if values not in seen:
            seen[values] = np.r_[math.inf, -np.ones(count)]
            try:
                result = solver(varied(case, {span.key: value for span, value in zip(spans, values, strict=True)}))
            except SeatfemError as failure:
                failures[:] = [failure]
                return seen[values]
            if result.life.averaged:
                seen[values] = np.r_[-math.log(result.life.averaged), list(limits.margins(result).values())]
                kept[:] = [min([*kept, (rank(seen[values]), result)], key=lambda pair: pair[0])]
        return seen[values]

    def rank(found: Floats) -> tuple[float, float]:
        return float(np.maximum(-found[1:], 0).sum()) if math.isfinite(found[0]) else math.inf, float(found[0])

    starts = [
        _shares(case.model_dump(), spans),
        *(sobol_sample(8 * min(len(spans) + 1, 8), len(spans)) if spans else ()),
    ]
    starts.sort(key=lambda shares: rank(judged(shares)))
    if not kept:
        raise (
            type(failures[0])(f"no design could be solved: {failures[0]}")
            if failures
            else InputError("no design has a life")
        )
    inside = [NonlinearConstraint(lambda shares: judged(shares)[1:], _SLACK, np.inf)] if count else []
    for start in starts[: 2 * bool(spans)]:
        minimize(
            lambda shares: min(judged(shares)[0], kept[0][0][1] + 5),
            start,
            method="COBYQA",
            bounds=[(0, 1)] * len(spans),
            constraints=inside,
            options={"initial_tr_radius": 0.1, "final_tr_radius": 1e-3, "maxfev": 30 * (len(spans) + 1)},
        )
    (excess, _), result = kept[0]
    return (None if excess else result), result


def _shares(tables: Mapping[str, Any], spans: list[Span]) -> Floats:
    """The case's own design, as far as it lies in the ranges."""
    values = [table_at(tables, span.key) for span in spans]
    shares = [
        (v - s.low) / (s.high - s.low) if isinstance(v, int | float) else 0.5
        for v, s in zip(values, spans, strict=True)
    ]
    return np.array(np.clip(shares, 0, 1), dtype=float)


def _confirmed(result: Result, spans: list[Span], solver: Callable[[Case], Result]) -> tuple[Design, Result]:
    fine, tables = solver(varied(result.case, {"mesh.density": "fine"})), result.case.model_dump()
    assert result.life.averaged and fine.life.averaged
    values, worst = {span.key: table_at(tables, span.key) for span in spans}, fine.worst
    figures = (worst.load, worst.seat_pressure, fine.clearance.least, worst.travel)
    return Design(values, result.life.averaged, fine.life.averaged, *figures, fine.warnings, result.case), fine


def _costs(best: Result, limits: Limits, error: float, solver: Callable[[Case], Result]) -> tuple[Cost, ...]:
    case, changes = best.case, dict[str, dict[str, Any]]()
    lobes = list(table_at(given_tables(case), "seat.lobes") or ())
    for sign in (1, -1):
        size = f"{1000 * sign * error:+.3g} µm"
        changes[f"interference {size}"] = {"seat.interference": case.seat.interference + sign * error}
        if Feature.SHAPED_SEAT in MODELS[case.model.kind].features:
            wave = {"count": 3, "height": sign * error / 2, "angle": case.load.direction}
            changes[f"ovality {size}"] = {"seat.ovality": case.seat.ovality + sign * error}
            changes[f"three lobes of {500 * sign * error:+.3g} µm on the radius"] = {"seat.lobes": [*lobes, wave]}
        changes[f"load {sign * _LOAD_TURN:+g}° off its line"] = {
            "load.direction": case.load.direction + sign * _LOAD_TURN
        }
    costs = []
    for cause, change in sorted((cause.replace("-", "−"), change) for cause, change in changes.items()):
        try:
            result = solver(varied(case, change))
        except SeatfemError:
            costs.append(Cost(cause, None, False))
            continue
        ratio = (result.life.averaged or 0.0) / (best.life.averaged or math.inf)
        costs.append(Cost(cause, ratio, min(limits.margins(result).values(), default=0) >= 0))
    return tuple(costs)
