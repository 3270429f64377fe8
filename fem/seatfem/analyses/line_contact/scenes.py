"""The scenes of the line-contact analysis."""

from functools import partial
from typing import Any

import numpy as np

from seatfem.report.scenes.drawing import Scene, Stored, look, outline, paint, round_up

# The picture reaches this many half-widths from the middle of the contact.
_VIEW = 2.2
# Triangles beyond this many times that reach lie outside the picture, and are left out.
_DRAWN = 3


def _line_contact(plotter: Any, stored: Stored, name: str, label: str) -> None:
    half_width = stored.result["half_width"]
    reach = _VIEW * half_width
    points = stored.points + stored.grid["displacement"]
    values = np.asarray(stored.grid[name])
    triangles = stored.triangles()
    distances = np.linalg.norm(points[triangles], axis=2).min(axis=1)
    triangles = triangles[distances < _DRAWN * reach]

    drag = "There is no friction."
    if friction := stored.result["inputs"]["load"]["friction"]:
        drag = f"It drags the raceway to the right, with a friction of {friction:g}."
    look(plotter, np.zeros(3), reach, f"The roller (above) on the raceway, over {2000 * half_width:.4g} µm.\n{drag}")
    paint(plotter, points, triangles, values, f"{label}, MPa", (0, round_up(values[triangles].max())))
    outline(plotter, points, triangles)


def scenes(_: Stored) -> list[Scene]:
    """The scenes, in the order of the window's keys."""
    return [
        Scene("shear", partial(_line_contact, name="max_shear", label="Largest shear"), "shear.png"),
        Scene("von Mises", partial(_line_contact, name="von_mises", label="von Mises"), "stress.png"),
    ]
