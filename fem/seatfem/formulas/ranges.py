"""Turn arguments into arrays, and say when they leave a formula's range."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np
from numpy.typing import ArrayLike

from seatfem.arrays import Floats
from seatfem.errors import InputError, RangeWarning

_collector: ContextVar[list[str] | None] = ContextVar("collector", default=None)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Gather this thread's range warnings as sentences, instead of raising them."""
    sentences: list[str] = []
    token = _collector.set(sentences)
    try:
        yield sentences
    finally:
        _collector.reset(token)


def floats(value: object) -> Floats:
    """An array of floats; a single number stays a NumPy scalar."""
    result: Floats = np.asarray(value, dtype=np.float64)[()]
    return result


def _outside(name: str, values: Floats, low: float, high: float, unit: str) -> str | None:
    """The words for the first value outside the range, or None if all are inside."""
    # Most arguments are single numbers, for which a plain comparison is several times faster than NumPy's.
    if values.ndim == 0 and low <= values <= high:
        return None
    inside = (values >= low) & (values <= high)
    if inside.all():
        return None
    span = f"{low:g} to {high:g}" if high < math.inf else f"{low:g} and above"
    return f"{name} = {np.extract(~inside, values)[0]:.4g} is outside the range {span} {unit}".rstrip()


def within(name: str, value: ArrayLike, low: float, high: float = math.inf, unit: str = "") -> Floats:
    """The values, or an InputError if the formula has no meaning for one."""
    values = floats(value)
    if fault := _outside(name, values, low, high, unit):
        raise InputError(fault)
    return values


def positive(name: str, value: ArrayLike) -> Floats:
    """The values, or an InputError unless all are above 0."""
    values = floats(value)
    above = values > 0
    if not (above if values.ndim == 0 else above.all()):
        raise InputError(f"{name} = {np.extract(~above, values)[0]:g} must be above 0")
    return values


def usual(name: str, value: ArrayLike, low: float, high: float, unit: str, source: str) -> Floats:
    """The values, with a RangeWarning if one is outside what `source` covers."""
    values = floats(value)
    if fault := _outside(name, values, low, high, unit):
        sentence = f"The value {fault} of {source}."
        if (sentences := _collector.get()) is None:
            warnings.warn(sentence, RangeWarning, stacklevel=3)
        else:
            sentences.append(sentence)
    return values
