"""Carry an entry's ratings over to a bearing whose inside the case has changed.

A published rating holds for one design. For another, it is multiplied by the ratio of the two designs' ratings by
ISO 281 or ISO 76, so that a sweep over the inside passes through the published value without a step.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from seatfem.case import units
from seatfem.case.entries import INSIDE, USUAL_GROOVES, Entry, Sourced

_STANDARDS = {"dynamic_rating": "ISO 281", "static_rating": "ISO 76"}
_LENGTHS = ("pitch_diameter", "element_diameter", "roller_length")
# Makers' ratings of one size differ by about this factor, so more than it is a claim that wants checking.
_USUAL_SPREAD = 1.05


def rescaled(entry: Entry, table: Mapping[str, Any]) -> Entry:
    """The entry with ratings for the inside that the case's [bearing] `table` leaves, and a word on each."""
    used = {key: sourced.value for key, sourced in entry.values.items()}
    used |= {key: value for key, value in table.items() if value is not None}
    values = dict(entry.values)
    notes = list(entry.notes)
    warnings = list(entry.warnings)
    for key, rated_inside in entry.rated_inside.items():
        try:
            inside = _numbers(used)
            original = _numbers({**used, **USUAL_GROOVES, **rated_inside})
            changed = [f"bearing.{name}" for name in inside if inside[name] != original[name]]
            if not changed:
                continue
            ratio = _iso_rating(key, inside) / _iso_rating(key, original)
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


def _numbers(table: Mapping[str, Any]) -> dict[str, float]:
    """The inner sizes that the ratings of this type depend on. Raises ValueError for a bad or missing one."""
    given = {**USUAL_GROOVES, **table}
    others = ("roller_length",) if table.get("type") == "deep-groove-ball" else tuple(USUAL_GROOVES)
    return {
        key: units.to_number(given.get(key), units.LENGTH if key in _LENGTHS else units.RATIO)
        for key in INSIDE
        if key not in others
    }


def _iso_rating(key: str, inside: Mapping[str, float]) -> float:
    """In N. Raises ValueError for sizes that make no bearing."""
    # Most cases change no inner size, and reading one need not load the formulas.
    import numpy as np

    from seatfem.formulas import ratings
    from seatfem.formulas.ranges import collected_warnings

    dynamic = key == "dynamic_rating"
    count = inside["elements"]
    diameter = inside["element_diameter"]
    pitch = inside["pitch_diameter"]
    with collected_warnings(), np.errstate(all="ignore"):
        if "roller_length" in inside:
            of_rollers = ratings.roller_dynamic_rating if dynamic else ratings.roller_static_rating
            rating = float(of_rollers(count, diameter, inside["roller_length"], pitch))
        else:
            of_balls = ratings.ball_dynamic_rating if dynamic else ratings.ball_static_rating
            rating = float(of_balls(count, diameter, pitch, inside["inner_groove"], inside["outer_groove"]))
    if not 1 <= rating < np.inf:
        raise ValueError("no rating")
    return rating
