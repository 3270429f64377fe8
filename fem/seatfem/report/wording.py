"""Figures as text, shared by the terminal summary and the report."""

import math


def figure(value: float | None, unit: str = "") -> str:
    """Four significant digits with the unit. Lengths in mm are shown in µm."""
    if value is None:
        return "–"
    if unit == "mm":
        value = round(1000 * value, 8)
        unit = "µm"
    if value == 0:
        text = "0"
    elif 1e-3 <= abs(value) < 1e7:
        text = f"{value:.{max(0, 3 - math.floor(math.log10(abs(value))))}f}"
    else:
        text = f"{value:.3e}"
    return f"{text} {unit}".strip()
