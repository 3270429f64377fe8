"""The scenes of the plane model."""

import math
from functools import partial
from typing import Any

import numpy as np
import pyvista

from seatfem.arrays import Floats
from seatfem.report.scenes.drawing import GREY, INK, LABELS, Scene, Stored, look, outline, paint, round_up, surface

_ARROW = [
    (x, y, 0.01) for x, y in [(-0.03, 0), (-0.03, -0.7), (-0.13, -0.7), (0, -1), (0.13, -0.7), (0.03, -0.7), (0.03, 0)]
]
_STEEL = ("shaft", "inner_ring", "roller", "outer_ring", "housing")


def _ring_range(stored: Stored, values: Floats) -> float:
    """A range that holds 99 % of the rings' area, so that the contact peaks do not drown it."""
    corners = stored.triangles("inner_ring", "outer_ring")
    first, second, third = stored.points[corners[:, :3]].transpose(1, 0, 2)
    areas = np.cross(second - first, third - first)[:, 2]
    means = np.abs(values[corners]).mean(axis=1)
    return round_up(float(np.quantile(means, 0.99, weights=areas, method="inverted_cdf")))


def _load_arrow(plotter: Any, stored: Stored, start: Floats) -> None:
    if stored.result["inputs"]["load"]["radial"]:
        length = 0.3 * stored.result["inputs"]["bearing"]["bore"]
        corners = start + length * np.array(_ARROW)
        plotter.add_mesh(pyvista.PolyData(corners, faces=[7, *range(7)]).triangulate(), color=INK, lighting=False)


def _reach(stored: Stored) -> float:
    """The radius in view: the whole unit, unless the housing dwarfs the bearing."""
    return min(float(stored.points[:, 0].max()), 0.9 * stored.result["inputs"]["bearing"]["outside_diameter"])


def whole_unit(plotter: Any, stored: Stored, name: str = "von_mises") -> None:
    values, reach = np.asarray(stored.grid[name]), _reach(stored)
    peak = np.abs(values).max()
    extent = "The whole unit" if reach == stored.points[:, 0].max() else "The unit, with the housing cropped"
    top, label = _ring_range(stored, values), LABELS[name]
    caption = f"{extent}: {label}.\nThe range is set for the rings; the peak is {peak:.4g} MPa."
    look(plotter, np.zeros(3), reach, caption)
    limits = (0 if name == "von_mises" else -top, top)
    paint(plotter, stored.points, stored.triangles(), values, f"{label}, MPa", limits)
    outline(plotter, stored.points, stored.triangles())
    _load_arrow(plotter, stored, np.zeros(3))


def contact(plotter: Any, stored: Stored) -> None:
    """The most loaded roller on the inner raceway, in its true deformed shape."""
    element = max(stored.result["elements"], key=lambda element: element["load"])
    angle, half_width = math.radians(element["angle"] - 90), element["inner"]["half_width"]
    outwards = np.array([math.cos(angle), math.sin(angle), 0])
    bearing, values = stored.result["inputs"]["bearing"], np.asarray(stored.grid["von_mises"])
    middle = (bearing["pitch_diameter"] - bearing["element_diameter"]) / 2 * outwards

    # Each body is drawn from its own node at the middle of the contact, which joins the two there.
    points, reach, shown = stored.points + stored.grid["displacement"], 2.6 * half_width, []
    for body in ("inner_ring", "roller"):
        triangles = stored.triangles(body)
        nodes = np.unique(triangles)
        points[nodes] -= points[nodes[np.linalg.norm(stored.points[nodes] - middle, axis=1).argmin()]]
        shown.append(triangles[np.linalg.norm(points[triangles], axis=2).min(axis=1) < 3 * reach])
    nodes = np.unique(shown[0])
    # The peak is flat, so its place is the middle of the top twentieth rather than the highest node.
    highest = values[nodes].max()
    peak = np.average(points[nodes], axis=0, weights=np.maximum(values[nodes] - 0.95 * highest, 0))
    depth = float(f"{-1000 * peak @ outwards:.2g}")
    caption = (
        f"Roller at {element['angle']:.4g} degrees (below) on the inner ring (above): "
        f"{element['inner']['pressure']:.4g} MPa over {2000 * half_width:.4g} µm, the black bar.\n"
        f"Von Mises stress in the ring peaks at {highest:.4g} MPa, "
        f"about {depth:g} µm below the surface, at the dot."
    )
    look(plotter, np.zeros(3), reach, caption, up=tuple(-outwards))
    triangles, along = np.vstack(shown), np.cross(outwards, (0, 0, 1))
    paint(plotter, points, triangles, values, "von Mises, MPa", (0, round_up(values[triangles].max())))
    outline(plotter, points, triangles)
    front = np.array([0, 0, 0.01 * reach])
    plotter.add_mesh(pyvista.Line(front - half_width * along, front + half_width * along), color=INK, line_width=5)
    plotter.add_mesh(pyvista.Sphere(radius=0.014 * reach, center=peak + front), color="white", lighting=False)


def seat(plotter: Any, stored: Stored) -> None:
    """Radial compression in the coating, drawn thicker than it is, or round a bare seat."""
    inputs, points = stored.result["inputs"], stored.points
    bore, values = inputs["bearing"]["outside_diameter"] / 2, -np.asarray(stored.grid["stress_radial"])
    if "coating" in inputs:
        thickness, reach = inputs["coating"]["thickness"], 1.32 * bore
        times, microns = max(1, round(0.2 * bore / thickness)), 1000 * thickness
        painted, plain = stored.triangles("coating"), stored.triangles(*_STEEL[:4])
        nodes = np.unique(painted)
        points[nodes] *= times + (1 - times) * bore / np.linalg.norm(points[nodes], axis=1, keepdims=True)
        caption = f"Radial compression in the coating.\nIts {microns:.4g} µm are drawn at {times} times the scale."
    else:
        reach = _reach(stored)
        painted, plain = stored.triangles("outer_ring", "housing"), stored.triangles(*_STEEL[:3])
        caption = "Radial compression round the bare seat.\nThe range is set by the seat's peak pressure."
    lowest, highest = stored.result["seat"]["min_pressure"], stored.result["seat"]["max_pressure"]
    if "coating" in inputs:
        highest = max(highest, values[painted].max())
    top = round_up(max(highest, -lowest))
    look(plotter, np.zeros(3), reach, caption)
    plotter.add_mesh(surface(points, plain), color=GREY, lighting=False)
    paint(plotter, points, painted, values, "Compression, MPa", (-top if lowest < 0 else 0, top))
    outline(plotter, points, np.vstack([plain, painted]))
    _load_arrow(plotter, stored, np.zeros(3))


def deformed(plotter: Any, stored: Stored) -> None:
    """The displacement, magnified together with the clearance and the seat's gap."""
    moved = np.asarray(stored.grid["displacement"])
    change, reach = moved + stored.grid["size_offset"], _reach(stored)
    largest = float(np.linalg.norm(change, axis=1).max())
    room = 0.3 * stored.result["inputs"]["bearing"]["element_diameter"]
    times = min(max(1.0, round_up(room / largest)), 1e5) if largest > 0 else 1.0
    points, sizes = stored.points + times * change, 1000 * np.linalg.norm(moved, axis=1)
    caption = f"Displacements and gaps magnified {times:g} times.\nBodies overlap where they indent."
    triangles = stored.triangles()
    look(plotter, np.zeros(3), reach + times * largest, caption)
    paint(plotter, points, triangles, sizes, "Displacement, µm", (0, round_up(sizes.max())))
    outline(plotter, points, triangles)
    _load_arrow(plotter, stored, np.array([0, -times * stored.result["displacement"]["radial"], 0]))


def scenes(stored: Stored) -> list[Scene]:
    """In the order of the window's keys."""
    loaded = bool(stored.result["max_load"])
    return [
        Scene("von Mises", whole_unit, "stress.png"),
        Scene("radial", partial(whole_unit, name="stress_radial")),
        Scene("hoop", partial(whole_unit, name="stress_hoop")),
        Scene("contact", contact, "contact.png") if loaded else Scene("contact", whole_unit),
        Scene("seat", seat, "seat.png"),
        Scene("deformed", deformed, "deformed.png"),
    ]
