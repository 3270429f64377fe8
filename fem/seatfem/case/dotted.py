"""Read and change nested tables by dotted keys. A number in a key is a place in a list."""

from collections.abc import Mapping
from typing import Any

from seatfem.errors import InputError


def _is_place(table: object, step: str) -> bool:
    return isinstance(table, list | tuple) and step.isdecimal() and int(step) < len(table)


def table_at(table: Any, key: str) -> Any:
    """What the key leads to, or None."""
    for step in key.split("."):
        if _is_place(table, step):
            table = table[int(step)]
        elif isinstance(table, Mapping):
            table = table.get(step)
        else:
            return None
    return table


def changed(table: Any, key: str, value: Any, done: str = "") -> Any:
    """A copy with the key's value set, or removed if that is None. `done` is the way to this table, for messages."""
    step, _, deeper = key.partition(".")
    if _is_place(table, step):
        place = int(step)
        item = changed(table[place], deeper, value, f"{done}{step}.") if deeper else value
        replacement = [] if item is None else [item]
        return [*table[:place], *replacement, *table[place + 1 :]]
    if not isinstance(table, Mapping) or step.isdecimal():
        raise InputError(f"{done}{key} is not a known key: the case has no {done}{step}")
    if deeper and value is None and step not in table:
        return table
    item = changed(table.get(step, {}), deeper, value, f"{done}{step}.") if deeper else value
    return {name: kept for name, kept in {**table, step: item}.items() if kept is not None}
