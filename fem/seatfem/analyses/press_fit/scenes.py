"""The scenes of the press-fit analysis."""

from functools import partial
from typing import Any

import numpy as np

from seatfem.report.scenes.drawing import Scene, Stored, look, outline, paint, round_up

# The top of the colour scale of a field that is 0 throughout.
_LEAST_SCALE = 1e-3


def _press_fit(plotter: Any, stored: Stored, *, name: str, title: str, caption: str, factor: float = 1) -> None:
    points = stored.points
    triangles = stored.triangles()
    values = factor * np.asarray(stored.grid[name], dtype=float)
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    size = float(np.ptp(points, axis=0).max())
    look(plotter, centre, 0.52 * size, f"{caption}\nThe hub is above, and the axis below.")
    paint(plotter, points, triangles, values, title, (0, round_up(max(values.max(), _LEAST_SCALE))))
    outline(plotter, points, triangles)


def scenes(_: Stored) -> list[Scene]:
    """The scenes, in the order of the window's keys."""
    stress = partial(_press_fit, title="von Mises, MPa")
    mounted = partial(stress, name="von_mises", caption="The stress while the hub is mounted.")
    residual = partial(stress, name="residual_von_mises", caption="The residual stress after removal.")
    plastic = partial(
        _press_fit,
        name="plastic_strain",
        title="Plastic strain, %",
        caption="The equivalent plastic strain.",
        factor=100,
    )
    return [
        Scene("von Mises", mounted, "stress.png"),
        Scene("residual", residual, "residual.png"),
        Scene("plastic", plastic, "plastic.png"),
    ]
