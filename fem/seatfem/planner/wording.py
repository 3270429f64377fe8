"""The planner's sentences, in English and Russian."""

import math
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, Literal

Language = Literal["en", "ru"]


@dataclass(frozen=True)
class Remark:
    """A sentence of data/words.toml, with its figures."""

    key: str
    values: Mapping[str, Any] = field(default_factory=dict)


@cache
def _words() -> dict[str, list[str]]:
    return tomllib.loads(files("seatfem.planner").joinpath("data/words.toml").read_text(encoding="utf-8"))


def number(value: float, digits: int, language: Language) -> str:
    """With a true minus, and a decimal comma in Russian."""
    text = f"{value:z.{digits}f}".replace("-", "−")
    return text.replace(".", ",") if language == "ru" else text


def say(key: str, language: Language, /, **values: Any) -> str:
    """A float is shown with up to three decimals."""
    shown = {
        name: number(value, 3, language).rstrip("0").rstrip(".,") if isinstance(value, float) else value
        for name, value in values.items()
    }
    english, russian = _words()[key]
    return (russian if language == "ru" else english).format(**shown)


def translated(material: str, language: Language) -> str:
    """A built-in housing material's name in that language; any other stays as the user wrote it."""
    return say(material, language) if material in ("grey iron", "steel", "aluminium") else material


def microns_up(length: float) -> float:
    """A length in mm, rounded up to whole micrometres, so that one past a limit is shown as past it."""
    return math.ceil(1000 * length - 1e-6) / 1000


def microns(length: float) -> float:
    """A length in mm, in µm to one decimal."""
    return round(1000.0 * length, 1)
