"""Numbers with units. A bare number is in the project's unit; a string may name its own."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Any


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the unit that bare numbers are in."""

    name: str
    unit: str
    example: str


LENGTH = Dimension("a length", "mm", '"45 um"')
FORCE = Dimension("a force", "N", '"9 kN"')
STRESS = Dimension("a stress", "MPa", '"210 GPa"')
BED_STIFFNESS = Dimension("a bed stiffness", "N/mm^3", '"90 N/mm^3"')
MOMENT = Dimension("a moment", "N*mm", '"5 N*m"')
ANGLE = Dimension("an angle", "degree", '"12 deg"')
SPEED = Dimension("a speed of rotation", "rpm", '"1500 rpm"')
RATIO = Dimension("a plain number", "", "0.3")

_QUANTITY = re.compile(r"(?P<number>[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?) ?(?P<unit>.*)")
_GROUPING_SPACE = re.compile(r"(?<=\d) (?=\d{3}(?!\d))")
_COMMA_OR_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
# Pint evaluates arithmetic; a unit here is only names with one-digit powers.
_FACTOR = r"(?:[^\W\d]|°)+(?:(?:\^|\*\*)-?\d)?"
_UNIT = re.compile(rf"{_FACTOR}(?: ?[*/ ] ?{_FACTOR}){{0,3}}")
_SPELLINGS = {
    "мкм": "um", "мм": "mm", "см": "cm", "м": "m",
    "Н": "N", "кН": "kN", "кгс": "kgf",
    "Па": "Pa", "кПа": "kPa", "МПа": "MPa", "ГПа": "GPa",
    "град": "degree", "рад": "radian", "об": "turn", "мин": "minute", "rev": "turn", "r": "turn",
    "Nm": "N*m", "Nmm": "N*mm",
}  # fmt: skip


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def to_number(value: object, dimension: Dimension) -> float:
    """A finite number in the dimension's unit, or a ValueError that says what is allowed."""
    if isinstance(value, str):
        number = _parse(value, dimension)
    elif isinstance(value, bool) or not hasattr(value, "__float__"):
        raise ValueError(f"must be {_allowed(dimension)}")
    else:
        try:
            number = float(value)
        except (OverflowError, TypeError):
            raise ValueError(f"must be {_allowed(dimension)}") from None
    if not math.isfinite(number):
        raise ValueError("must be a finite number")
    return number


def _allowed(dimension: Dimension) -> str:
    if dimension is RATIO:
        return f"{dimension.name}, such as {dimension.example}"
    return f"{dimension.name}: a number in {dimension.unit}, or a string such as {dimension.example}"


def _parse(text: str, dimension: Dimension) -> float:
    tidy = _GROUPING_SPACE.sub("", " ".join(text.replace("−", "-").split()))
    match = _QUANTITY.fullmatch(tidy)
    if not match:
        raise ValueError(f"must be {_allowed(dimension)}")
    digits = match["number"]
    if _COMMA_OR_THOUSANDS.fullmatch(digits):
        raise ValueError(f"is ambiguous; write {digits.replace(',', '')} or {digits.replace(',', '.')}")
    number = float(digits.replace(",", "."))
    return number * _factor(match["unit"], dimension) if match["unit"] else number


def _factor(unit: str, dimension: Dimension) -> float:
    """How many of the dimension's own unit make one `unit`."""
    unit = unit.replace("²", "^2").replace("³", "^3").replace("·", "*")
    unit = re.sub(r"(?<=[^\W\d])(\d)\b", r"^\1", unit)
    unit = re.sub(r"[^\W\d]+", lambda name: _SPELLINGS.get(name[0], name[0]), unit)
    if unit == dimension.unit:
        return 1.0
    if _UNIT.fullmatch(unit):
        from pint.errors import PintError

        registry = _registry()
        try:
            # Root units keep the radian, so "25 Hz" cannot pass for a speed that is 2π too low.
            if registry.get_root_units(unit)[1] == registry.get_root_units(dimension.unit)[1]:
                return float(f"{registry.Quantity(1.0, unit).m_as(dimension.unit):.15g}")
        except (PintError, ValueError):
            pass  # an unknown unit gets the same message as a wrong one
    raise ValueError(f"has a wrong or unknown unit; it must be {_allowed(dimension)}")
