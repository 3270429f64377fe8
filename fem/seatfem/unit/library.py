"""The built-in library of materials and lubricants, and the user's own entries, which may also be bearings."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import replace
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from typing import Any, get_args

from seatfem.bearings.bearing import Bearing
from seatfem.case.entries import RATINGS, Basis, Entry, Sourced, plain_name, plain_values
from seatfem.supports.polymer import COATING_LAWS

_KINDS = ("materials", "lubricants", "bearings")
METAL_KEYS = ("modulus", "poisson", "expansion")
_LUBRICANT_KEYS = (
    "viscosity_40", "viscosity_100", "density", "pressure_viscosity", "min_temperature", "max_temperature",
    "raceway_roughness",
)  # fmt: skip
# The keys of [bearing] that describe one case's choice, and not a design.
_NOT_OF_A_DESIGN = ("designation", "clearance_group", "material", *METAL_KEYS)
_ABOUT = ("names", "like", "origin", "basis", "note")


def _keys_of(kind: str) -> tuple[str, ...]:
    """The keys that an entry may give. They include those of every bearing type and every coating law."""
    if kind == "lubricants":
        return _LUBRICANT_KEYS
    if kind == "bearings":
        return tuple(key for key in Bearing.with_all_keys().model_fields if key not in _NOT_OF_A_DESIGN)
    of_laws = (key for law in COATING_LAWS.all() for key in law.own_keys())
    return tuple(dict.fromkeys([*METAL_KEYS, *of_laws, "allowable_pressure"]))


@cache
def built_in() -> dict[str, Any]:
    """The tables of data/library.toml."""
    return tomllib.loads(files("seatfem.unit").joinpath("data/library.toml").read_text(encoding="utf-8"))


def find(
    kind: str,
    name: str,
    own: Mapping[str, Any],
    elsewhere: Callable[[str], Entry | None] = lambda _: None,
    seen: tuple[int, ...] = (),
) -> Entry | None:
    """The entry of that name among the user's `own` tables, or the built-in ones, or `elsewhere`."""
    for tables in (own, built_in()):
        for title, table in tables.get(kind, {}).items():
            if id(table) in seen or plain_name(name) not in map(plain_name, [title, *table.get("names", [])]):
                continue
            parent = find(kind, table["like"], own, elsewhere, (*seen, id(table))) if "like" in table else Entry("")
            if parent is None:
                raise ValueError(f'library.{kind}.{title}.like = "{table["like"]}" {unknown(kind, table["like"], own)}')
            return _entry(kind, title, table, parent)
    return elsewhere(name)


def unknown(kind: str, name: str, own: Mapping[str, Any]) -> str:
    """The rest of the sentence that refuses a name."""
    known = [*own.get(kind, {}), *built_in().get(kind, {})]
    near = get_close_matches(name, known, n=1)
    hint = f' (did you mean "{near[0]}"?)' if near else ""
    return f"is not in the library{hint}; it holds {', '.join(known)}"


def check_library(own: object) -> None:
    """Raise a ValueError that names the first fault in the form of the user's tables."""
    if not isinstance(own, Mapping):
        raise ValueError("library must be a table or, in a case file, the name of a file")
    for kind, tables in own.items():
        if kind not in _KINDS:
            raise ValueError(f"library.{kind} is not a known key; allowed here: {', '.join(_KINDS)}")
        if not isinstance(tables, Mapping) or not all(isinstance(table, Mapping) for table in tables.values()):
            raise ValueError(f'library.{kind} must hold a table for each name, as in [{kind}."my name"]')
        for title, table in tables.items():
            _check_entry(f"library.{kind}.{title}", kind, table)


def _check_entry(place: str, kind: str, table: Mapping[str, Any]) -> None:
    for key, value in table.items():
        if key not in (*_keys_of(kind), *_ABOUT):
            raise ValueError(f"{place}.{key} is not a known key; allowed here: {', '.join((*_keys_of(kind), *_ABOUT))}")
        if _is_sourced(value) and (extra := set(value) - {"value", "origin", "basis"}):
            raise ValueError(f"{place}.{key}.{extra.pop()} is not a known key; allowed here: value, origin, basis")
    for about in (table, *filter(_is_sourced, table.values())):
        if about.get("basis", "published") not in get_args(Basis):
            raise ValueError(f"{place}: basis must be one of {', '.join(get_args(Basis))}")
        if not all(isinstance(about.get(key, ""), str) for key in ("origin", "note", "like")):
            raise ValueError(f"{place}: origin, note and like must be text")
    names = table.get("names", [])
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise ValueError(f'{place}.names must be a list of text, such as ["A", "B"]')


def _is_sourced(value: object) -> bool:
    return isinstance(value, Mapping) and "value" in value


def _entry(kind: str, title: str, table: Mapping[str, Any], parent: Entry) -> Entry:
    values = dict(parent.values)
    for key in _keys_of(kind):
        if key in table:
            own_words = table[key] if _is_sourced(table[key]) else {"value": table[key]}
            about = {"origin": "the user's library", "basis": "published", **table, **own_words}
            values[key] = Sourced(about["value"], about["origin"], about["basis"])
    rated_inside = {**parent.rated_inside, **{key: plain_values(values) for key in RATINGS if key in table}}
    notes = (table["note"],) if "note" in table else parent.notes
    return replace(parent, name=title, values=values, notes=notes, rated_inside=rated_inside)
