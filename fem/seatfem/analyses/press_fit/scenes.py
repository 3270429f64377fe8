"""The scenes of the press-fit analysis."""

from functools import partial
from typing import Any

import numpy as np

from seatfem.report.scenes.drawing import Scene, Stored, look, outline, paint, round_up


def _press_fit(plotter: Any, stored: Stored, name: str, title: str, caption: str) -> None:
    points, values, triangles = stored.points, np.asarray(stored.grid[name], dtype=float), stored.triangles()
    values = values * (100 if name == "plastic_strain" else 1)
    low, high = points.min(axis=0), points.max(axis=0)
    look(
        plotter, (low + high) / 2, 0.52 * float((high - low).max()), f"{caption}\nThe hub is above, and the axis below."
    )
    paint(plotter, points, triangles, values, title, (0, round_up(max(values.max(), 1e-3))))
    outline(plotter, points, triangles)


def scenes(_: Stored) -> list[Scene]:
    """In the order of the window's keys."""
    views = (
        ("von Mises", "von_mises", "von Mises, MPa", "The stress while the hub is mounted.", "stress.png"),
        ("residual", "residual_von_mises", "von Mises, MPa", "The residual stress after removal.", "residual.png"),
        ("plastic", "plastic_strain", "Plastic strain, %", "The equivalent plastic strain.", "plastic.png"),
    )
    return [
        Scene(label, partial(_press_fit, name=name, title=title, caption=caption), file)
        for label, name, title, caption, file in views
    ]
