"""The scenes of the line-contact analysis."""

from functools import partial
from typing import Any

import numpy as np

from seatfem.report.scenes.drawing import Scene, Stored, look, outline, paint, round_up


def _line_contact(plotter: Any, stored: Stored, name: str, label: str) -> None:
    result, reach = stored.result, 2.2 * stored.result["half_width"]
    points, values, triangles = (
        stored.points + stored.grid["displacement"],
        np.asarray(stored.grid[name]),
        stored.triangles(),
    )
    triangles = triangles[np.linalg.norm(points[triangles], axis=2).min(axis=1) < 3 * reach]
    friction = result["inputs"]["load"]["friction"]
    drag = (
        f"It drags the raceway to the right, with a friction of {friction:g}." if friction else "There is no friction."
    )
    look(
        plotter,
        np.zeros(3),
        reach,
        f"The roller (above) on the raceway, over {2000 * result['half_width']:.4g} µm.\n{drag}",
    )
    paint(plotter, points, triangles, values, f"{label}, MPa", (0, round_up(values[triangles].max())))
    outline(plotter, points, triangles)


def scenes(_: Stored) -> list[Scene]:
    """In the order of the window's keys."""
    return [
        Scene("shear", partial(_line_contact, name="max_shear", label="Largest shear"), "shear.png"),
        Scene("von Mises", partial(_line_contact, name="von_mises", label="von Mises"), "stress.png"),
    ]
