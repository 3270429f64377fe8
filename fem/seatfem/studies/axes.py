"""What a study varies: `KEY=START:STOP:COUNT`, `KEY=A,B,C`, `KEY=LOW:HIGH` and `KEY=±TOLERANCE`."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from seatfem.case import units
from seatfem.case.dotted import changed, table_at
from seatfem.case.messages import dimension_of, require_key
from seatfem.case.quantities import AnalysisCase
from seatfem.case.reader import given_tables
from seatfem.errors import InputError
from seatfem.limits import SWEEP_POINTS


@dataclass(frozen=True)
class Axis:
    """A dotted key of a case, and the unit of its numbers; None if it takes words."""

    key: str
    unit: str | None = field(default="", kw_only=True)


@dataclass(frozen=True)
class Listed(Axis):
    """A key with a list of values, in the project's units."""

    values: tuple[Any, ...]


@dataclass(frozen=True)
class Span(Axis):
    """A key with a range, in the project's units. A `whole` one takes only whole numbers."""

    low: float
    high: float
    whole: bool = False

    def at(self, share: float) -> float:
        """The value so far from `low` to `high`."""
        value = float(f"{self.low + share * (self.high - self.low):.12g}")
        if self.whole:
            return round(value)
        return units.WithUnit(value) if units.WithUnit in (type(self.low), type(self.high)) else value


@dataclass(frozen=True, kw_only=True)
class SweptAxes:
    """The axes of a sweep: those of its grid, and those that are sampled. The last `toleranced` are tolerances."""

    grid: list[Listed]
    spans: list[Span]
    toleranced: int

    @property
    def keys(self) -> list[str]:
        """The keys in the order of a point's values."""
        return [axis.key for axis in (*self.grid, *self.spans)]


def parse_axes(case: AnalysisCase, texts: Sequence[str]) -> list[Listed | Span]:
    """Raises InputError for an unknown key, a wrong unit or a key given twice."""
    axes: list[Listed | Span] = []
    for text in texts:
        try:
            axis = _axis(case, text)
            dimension = dimension_of(axis.key, type(case))
            axes.append(replace(axis, unit=dimension.unit if dimension else None))
        except ValueError as error:
            raise InputError(f"{text[:200]}: {error}") from None
        if axes[-1].key in (axis.key for axis in axes[:-1]):
            raise InputError(f"{axes[-1].key} is varied twice")
    return axes


def _axis(case: AnalysisCase, text: str) -> Listed | Span:
    key, equals, values = (part.strip() for part in text.partition("="))
    if not (key and equals and values):
        raise ValueError("write KEY=START:STOP:COUNT, KEY=A,B,C or KEY=LOW:HIGH")
    require_key(key, type(case))
    changed(given_tables(case), key, 0)  # a place in a list must exist
    dimension = dimension_of(key, type(case))
    now = table_at(case.model_dump(), key)
    whole = type(now) is int

    def number(part: str) -> float:
        try:
            return units.to_number(part, dimension or units.LENGTH)
        except ValueError as error:
            raise ValueError(f'"{part}" {error}') from None

    if tolerance := re.fullmatch(r"(?:±|\+/?-)(.+)", values):
        if not isinstance(now, float):
            raise ValueError("the case has no number there; write KEY=LOW:HIGH")
        width = number(tolerance[1])
        with_its_mark = type(width)  # arithmetic forgets that a unit was given
        return _span(key, with_its_mark(now - abs(width)), with_its_mark(now + abs(width)), whole=False)
    if ":" not in values:
        items = [item.strip().strip("\"'") for item in values.split(";" if ";" in values else ",")]
        if dimension and any(re.match(r"0\d", item) for item in items):
            raise ValueError("a comma parts the values; use decimal points, or part them with semicolons")
        if "" in items:
            raise ValueError("has an empty value")
        return Listed(key, tuple(dict.fromkeys(number(item) if dimension else _word(item) for item in items)))
    low, high, *count = values.split(":")
    if not count:
        return _span(key, number(low), number(high), whole)
    if len(count) > 1 or not count[0].strip().isdecimal() or not 1 <= int(count[0]) <= SWEEP_POINTS:
        raise ValueError(f"COUNT must be a whole number from 1 to the limit of {SWEEP_POINTS:,}")
    span = Span(key, number(low), number(high), whole)
    steps = int(count[0])
    return Listed(key, tuple(dict.fromkeys(span.at(step / max(steps - 1, 1)) for step in range(steps))))


def _span(key: str, low: float, high: float, whole: bool) -> Span:
    if not low < high:
        raise ValueError("LOW must be below HIGH")
    return Span(key, low, high, whole)


def _word(text: str) -> str | int:
    with suppress(ValueError):
        return int(text)
    return text
