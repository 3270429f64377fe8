"""The search for the longest averaged life within limits: a Sobol sample, and then COBYQA from its best points.

A design is given by its shares of the ranges, each from 0 to 1. The search minimises −ln L10r, and keeps the margin of
every limit at 0 or above.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seatfem.analyses.bearing.case import Case
from seatfem.analyses.bearing.result import Result
from seatfem.arrays import Floats
from seatfem.case.changes import vary
from seatfem.case.dotted import table_at
from seatfem.errors import InputError, SeatfemError
from seatfem.studies.axes import Span
from seatfem.studies.sweeps import sobol_sample

Solver = Callable[[Case], Result]

# A clearance's margin is measured in this share of the outside diameter, since its limit may be 0.
_CLEARANCE_SCALE = 1e-3
# COBYQA aims at this margin, since it may end slightly outside its constraints.
_AIMED_MARGIN = 2e-3
# For n keys the sample has so many times n + 1 points, up to the second number.
_SAMPLE_PER_KEY = 8
_LARGEST_SAMPLE = 64
# COBYQA runs from this many of the sample's best points, each time for at most so many times n + 1 solves.
_STARTS = 2
_SOLVES_PER_KEY = 30
# Its trust region shrinks from the first to the second of these shares of the ranges.
_FIRST_RADIUS = 0.1
_LAST_RADIUS = 1e-3
# It needs finite values, so no design counts as worse than the best by more than this, in ln L10r.
_WORST_LOSS = 5


@dataclass(frozen=True)
class Limits:
    """The limits that a design keeps at every cage position. None stands for no limit.

    Attributes:
        max_pressure: The largest pressure on the seat, in MPa.
        min_clearance: The least operating clearance across any diameter, in mm.
        max_travel: The shaft's largest travel, in mm.
    """

    max_pressure: float | None = None
    min_clearance: float | None = None
    max_travel: float | None = None

    def margins(self, result: Result) -> dict[str, float]:
        """Each limit's unused share; a clearance's is in thousandths of the bearing's outside diameter."""
        found = {}
        if self.max_pressure is not None:
            found["max_pressure"] = 1 - result.worst.seat_pressure / self.max_pressure
        if self.min_clearance is not None:
            scale = _CLEARANCE_SCALE * result.case.bearing.outside_diameter
            found["min_clearance"] = (result.clearance.least - self.min_clearance) / scale
        if self.max_travel is not None:
            found["max_travel"] = 1 - result.worst.travel / self.max_travel
        return found


@dataclass(frozen=True, eq=False, kw_only=True)
class _Score:
    """The `objective` −ln L10r, which is infinite for a design that has no life, and the limits' margins."""

    objective: float
    margins: Floats

    @property
    def excess(self) -> float:
        """The sum of the margins by which limits are missed."""
        return float(np.maximum(-self.margins, 0).sum()) if math.isfinite(self.objective) else math.inf

    @property
    def rank(self) -> tuple[float, float]:
        """The lower the better: the limits count first, and then the life."""
        return self.excess, self.objective


class _Trials:
    """Solves each design once, and keeps the best result."""

    def __init__(self, case: Case, spans: list[Span], limits: Limits, solver: Solver) -> None:
        self._case = case
        self._spans = spans
        self._limits = limits
        self._solver = solver
        self._scores: dict[tuple[float, ...], _Score] = {}
        self.limit_count = len([limit for limit in vars(limits).values() if limit is not None])
        self._unsolved = _Score(objective=math.inf, margins=-np.ones(self.limit_count))
        self.best: Result | None = None
        self.best_score = self._unsolved
        self.last_failure: SeatfemError | None = None

    def score(self, shares: Floats) -> _Score:
        values = tuple(span.at(share) for span, share in zip(self._spans, shares.clip(0, 1).tolist(), strict=True))
        if values not in self._scores:
            self._scores[values] = self._solve(values)
        return self._scores[values]

    def _solve(self, values: tuple[float, ...]) -> _Score:
        changes = {span.key: value for span, value in zip(self._spans, values, strict=True)}
        try:
            result = self._solver(vary(self._case, changes))
        except SeatfemError as failure:
            self.last_failure = failure
            return self._unsolved
        if not result.life.averaged:
            return self._unsolved
        margins = np.array(list(self._limits.margins(result).values()))
        score = _Score(objective=-math.log(result.life.averaged), margins=margins)
        if score.rank < self.best_score.rank:
            self.best = result
            self.best_score = score
        return score


def search(case: Case, spans: list[Span], limits: Limits, solver: Solver) -> tuple[Result | None, Result]:
    """The best design that keeps the limits, if there is one, and the design that is nearest to them."""
    trials = _Trials(case, spans, limits, solver)
    starts = [_own_shares(case, spans)]
    if spans:
        starts += list(sobol_sample(min(_SAMPLE_PER_KEY * (len(spans) + 1), _LARGEST_SAMPLE), len(spans)))
    starts.sort(key=lambda shares: trials.score(shares).rank)
    if trials.best is None:
        if failure := trials.last_failure:
            raise type(failure)(f"no design could be solved: {failure}")
        raise InputError("no design has a life")
    if spans:
        for start in starts[:_STARTS]:
            _refine(trials, start)
    return (None if trials.best_score.excess else trials.best), trials.best


def _refine(trials: _Trials, start: Floats) -> None:
    """Run COBYQA from one design. The trials keep what it finds."""
    from scipy.optimize import NonlinearConstraint, minimize

    within_limits = NonlinearConstraint(lambda shares: trials.score(shares).margins, _AIMED_MARGIN, np.inf)
    minimize(
        lambda shares: min(trials.score(shares).objective, trials.best_score.objective + _WORST_LOSS),
        start,
        method="COBYQA",
        bounds=[(0, 1)] * len(start),
        constraints=[within_limits] if trials.limit_count else [],
        options={
            "initial_tr_radius": _FIRST_RADIUS,
            "final_tr_radius": _LAST_RADIUS,
            "maxfev": _SOLVES_PER_KEY * (len(start) + 1),
        },
    )


def _own_shares(case: Case, spans: list[Span]) -> Floats:
    """The case's own design, as far as it lies in the ranges. A key without a number starts in the middle."""
    tables = case.model_dump()
    shares = np.full(len(spans), 0.5)
    for place, span in enumerate(spans):
        value = table_at(tables, span.key)
        if isinstance(value, int | float):
            shares[place] = (value - span.low) / (span.high - span.low)
    return shares.clip(0, 1)
