"""The scenes of the axisymmetric model."""

import math
from functools import partial
from typing import Any

import numpy as np
import pyvista

from seatfem.arrays import Floats
from seatfem.bearings.bearing import Bearing
from seatfem.report.scenes.drawing import GREY, INK, LABELS, Scene, Stored, add_caption, look, outline, paint, round_up


def _section(stored: Stored) -> tuple[Floats, Any, Any]:
    """The first section as points (z, −r), so that the load points down, with its triangles and their bodies."""
    count = int(stored.grid.field_data["angles"][0])
    points, wedges = stored.points[: stored.grid.n_points // count], stored.grid.cell_connectivity.reshape(count, -1, 6)
    flat = np.column_stack([points[:, 2], -np.hypot(*points[:, :2].T), np.zeros(len(points))])
    return flat, wedges[0][wedges[0] < len(points)].reshape(-1, 3), stored.grid.cell_data["body"][: wedges.shape[1]]


def _top(stored: Stored, values: Floats) -> float:
    """A range that holds most of the rings' section, so that the contacts do not drown it."""
    _, triangles, bodies = _section(stored)
    rings = np.isin(bodies, [stored.grid.field_data[name][0] for name in ("inner_ring", "outer_ring")])
    return round_up(float(np.quantile(np.abs(values[triangles[rings]]), 0.97)))


def _outline(stored: Stored) -> Floats:
    """Points (z, radius) along one element."""
    return Bearing.parse(stored.result["inputs"]["bearing"]).element_outline()


def _element(outline: Floats) -> Any:
    """At the origin, with its axis along z."""
    z, radii = outline.T
    meridian = pyvista.lines_from_points(np.column_stack([radii, np.zeros(len(z)), z]))
    return meridian.extrude_rotate(resolution=48, capping=False)


def section(plotter: Any, stored: Stored, name: str = "von_mises") -> None:
    """Through the most loaded element, from inside the shaft to inside the housing."""
    (points, triangles, _), values = _section(stored), np.asarray(stored.grid[name])
    bearing, top = stored.result["inputs"]["bearing"], _top(stored, values)
    element = max(stored.result["elements"], key=lambda element: element["load"])
    caption = (
        f"Section through the element at {element['angle']:.4g} degrees: {LABELS[name]}. The axis is above, "
        "and +z to the right.\n"
        "Its load is spread over a few degrees round the ring, so Hertz's peak is not shown."
    )
    middle = np.array([0, -(bearing["bore"] + bearing["outside_diameter"]) / 4, 0])
    look(plotter, middle, max(0.42 * (bearing["outside_diameter"] - bearing["bore"]), 0.65 * bearing["width"]), caption)
    paint(
        plotter,
        points,
        triangles,
        values[: len(points)],
        f"{LABELS[name]}, MPa",
        (0 if name == "von_mises" else -top, top),
    )
    outline(plotter, points, triangles)
    radius, centre = bearing["element_diameter"] / 2, np.array([0, -bearing["pitch_diameter"] / 2, -1e-3])
    half = _outline(stored)
    rim = np.vstack([half, half[-2:0:-1] * [1, -1]])
    silhouette = pyvista.PolyData(centre + np.pad(rim, ((0, 0), (0, 1))), faces=[len(rim), *range(len(rim))])
    slant = math.radians(element["contact_angle"])
    reach = radius * np.array([math.sin(slant), -math.cos(slant), 0])
    plotter.add_mesh(silhouette, color=GREY, lighting=False)
    plotter.add_mesh(pyvista.Line(centre - reach + [0, 0, 0.1], centre + reach + [0, 0, 0.1]), color=INK, line_width=2)


def cutaway(plotter: Any, stored: Stored) -> None:
    """Half of the unit, cut through the most loaded element."""
    grid, bearing, values = stored.grid, stored.result["inputs"]["bearing"], np.asarray(stored.grid["von_mises"])
    elements = stored.result["elements"]
    first = math.radians(max(elements, key=lambda element: element["load"])["angle"] - 90)
    half = grid.extract_cells(np.arange(grid.n_cells // 2)).extract_surface(algorithm="dataset_surface").triangulate()
    reach = min(float(stored.points[:, 0].max()), 0.9 * bearing["outside_diameter"])
    down, side = np.array([math.cos(first), math.sin(first), 0]), np.array([-math.sin(first), math.cos(first), 0])
    focus = 0.25 * reach * side + [0, 0, 0.12 * reach]
    plotter.camera_position = [
        tuple(focus + 6 * reach * (np.array([0, 0, 1.15]) - side - 0.25 * down)),
        tuple(focus),
        tuple(-down),
    ]
    plotter.camera.enable_parallel_projection()
    plotter.camera.parallel_scale = 1.2 * reach
    plotter.enable_lightkit()
    paint(
        plotter,
        half.points,
        half.regular_faces,
        np.asarray(half["von_mises"]),
        "von Mises, MPa",
        (0, _top(stored, values)),
        shaded=True,
    )
    plotter.add_mesh(
        half.extract_feature_edges(40, boundary_edges=False, non_manifold_edges=False, manifold_edges=False),
        color=INK,
        line_width=1,
        lighting=False,
    )
    body = _element(_outline(stored))
    for element in elements:
        angle = math.radians(element["angle"] - 90)
        if math.sin(angle - first) > -1e-6:
            centre = bearing["pitch_diameter"] / 2 * np.array([math.cos(angle), math.sin(angle), 0])
            plotter.add_mesh(body.translate(centre), color="#777777" if element["load"] else GREY, ambient=0.3)
    add_caption(plotter, "Half of the unit, cut through the most loaded element: von Mises.\nLoaded elements are dark.")


def scenes(_: Stored) -> list[Scene]:
    """In the order of the window's keys."""
    return [
        Scene("von Mises", section, "stress.png"),
        Scene("radial", partial(section, name="stress_radial")),
        Scene("hoop", partial(section, name="stress_hoop")),
        Scene("cut-away", cutaway, "cutaway.png", spatial=True),
    ]
