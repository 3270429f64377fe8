"""Carry an entry's ratings over to a bearing whose inside the case has changed.

A published rating holds for one design. For another, it is multiplied by the ratio of the two designs' ratings by
ISO 281 or ISO 76, so that a sweep over the inside passes through the published value without a step.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from seatfem.bearings.bearing import Bearing
from seatfem.case import units
from seatfem.case.entries import Entry, Sourced, plain_values
from seatfem.case.messages import dimension_of
from seatfem.formulas.ranges import collected_warnings

_STANDARDS = {"dynamic_rating": "ISO 281", "static_rating": "ISO 76"}
# Makers' ratings of one size differ by about this factor, so more than it is a claim that wants checking.
_USUAL_SPREAD = 1.05


def rescaled(entry: Entry, table: Mapping[str, Any]) -> Entry:
    """The entry with ratings for the inside that the case's [bearing] `table` leaves, and a word on each."""
    used = plain_values(entry.values)
    used |= {key: value for key, value in table.items() if value is not None}
    values = dict(entry.values)
    notes = list(entry.notes)
    warnings = list(entry.warnings)
    for key, rated_inside in entry.rated_inside.items():
        try:
            bearing_type, _ = Bearing.variant_for(used)
            defaults = _defaults(bearing_type)
            inside = _numbers(bearing_type, defaults | used)
            original = _numbers(bearing_type, {**used, **defaults, **rated_inside})
            changed = [f"bearing.{name}" for name in inside if inside[name] != original[name]]
            if not changed:
                continue
            ratio = _iso_rating(bearing_type, key, inside) / _iso_rating(bearing_type, key, original)
            listed = units.to_number(values[key].value, units.FORCE)
            rating = float(f"{listed * ratio:.6g}")
            in_use = table.get(key) is None or units.to_number(table[key], units.FORCE) == rating
        except (ValueError, OverflowError):  # a bad value, which the schema then names
            continue
        origin = f"{values[key].origin}; scaled by {_STANDARDS[key]} to the changed inside"
        values[key] = Sourced(rating, origin, "estimated")
        if in_use:
            (warnings if ratio > _USUAL_SPREAD else notes).append(
                f"The {listed / 1000:g} kN of {entry.name} is for another inside, so bearing.{key} was scaled by "
                f"{_STANDARDS[key]} to {rating / 1000:.3g} kN for this {', '.join(changed)}. Give the maker's "
                "rating if you know it."
            )
    return replace(entry, values=values, notes=tuple(notes), warnings=tuple(warnings))


@cache
def _defaults(bearing_type: type[Bearing]) -> dict[str, Any]:
    keys = {key: bearing_type.model_fields[key] for key in bearing_type.rated_keys}
    return {key: entry.default for key, entry in keys.items() if not entry.is_required()}


@cache
def _dimensions(bearing_type: type[Bearing]) -> dict[str, units.Dimension]:
    return {key: dimension_of(key, bearing_type) or units.RATIO for key in bearing_type.rated_keys}


def _numbers(bearing_type: type[Bearing], table: Mapping[str, Any]) -> dict[str, float]:
    """The inner sizes that the ratings of this type depend on. Raises ValueError for a bad or missing one."""
    return {key: units.to_number(table.get(key), dimension) for key, dimension in _dimensions(bearing_type).items()}


def _iso_rating(bearing_type: type[Bearing], key: str, inside: Mapping[str, Any]) -> float:
    """In N. Raises ValueError for sizes that make no bearing."""
    bearing = bearing_type.model_construct(**inside)
    with collected_warnings(), np.errstate(all="ignore"):
        rating = bearing.iso_dynamic_rating() if key == "dynamic_rating" else bearing.iso_static_rating()
    if not 1 <= rating < np.inf:
        raise ValueError("no rating")
    return rating
