"""The scenes of the plane model."""

import math
from functools import partial
from typing import Any

import numpy as np
import pyvista

from seatfem.arrays import Floats
from seatfem.report.scenes.drawing import (
    GREY,
    INK,
    LABELS,
    Scene,
    Stored,
    look,
    outline,
    paint,
    round_up,
    stress_limits,
    surface,
)

# An arrow of unit length that points down, just in front of the bodies.
_ARROW = [
    (x, y, 0.01) for x, y in [(-0.03, 0), (-0.03, -0.7), (-0.13, -0.7), (0, -1), (0.13, -0.7), (0.03, -0.7), (0.03, 0)]
]
_INSIDE_OUTER_RING = ("shaft", "inner_ring", "roller")
_AREA_IN_RANGE = 0.99  # of the rings' area; the rest is the contacts' peaks, which would drown it
_CONTACT_REACH = 2.6  # half-widths in view on each side, which take in the stress peak below the surface
_NEAR_PEAK = 0.95  # the stress peak is flat, so its place is the middle of all above this share of it
_DRAWN_COATING = 0.2  # of the bore's radius: thick enough for its colours to be read
_DRAWN_TRAVEL = 0.3  # of the roller's diameter: plain to see, and the bodies still keep their order
_MOST_MAGNIFICATION = 1e5  # beyond it, an unloaded unit would show only rounding


def _ring_range(stored: Stored, values: Floats) -> float:
    """A range that holds nearly all of the rings' area."""
    triangles = stored.triangles("inner_ring", "outer_ring")
    first, second, third = stored.points[triangles[:, :3]].transpose(1, 0, 2)
    areas = np.cross(second - first, third - first)[:, 2]
    means = np.abs(values[triangles]).mean(axis=1)
    return round_up(float(np.quantile(means, _AREA_IN_RANGE, weights=areas, method="inverted_cdf")))


def _load_arrow(plotter: Any, stored: Stored, start: Floats) -> None:
    if stored.result["inputs"]["load"]["radial"]:
        length = 0.3 * stored.result["inputs"]["bearing"]["bore"]
        corners = start + length * np.array(_ARROW)
        arrow = pyvista.PolyData(corners, faces=[len(corners), *range(len(corners))])
        plotter.add_mesh(arrow.triangulate(), color=INK, lighting=False)


def _reach(stored: Stored) -> float:
    """The radius in view: the whole unit, unless the housing dwarfs the bearing."""
    return min(float(stored.points[:, 0].max()), 0.9 * stored.result["inputs"]["bearing"]["outside_diameter"])


def whole_unit(plotter: Any, stored: Stored, name: str = "von_mises") -> None:
    """The stress of that name in every body."""
    points = stored.points
    triangles = stored.triangles()
    values = np.asarray(stored.grid[name])
    reach = _reach(stored)
    label = LABELS[name]
    extent = "The whole unit" if reach == points[:, 0].max() else "The unit, with the housing cropped"
    caption = f"{extent}: {label}.\nThe range is set for the rings; the peak is {np.abs(values).max():.4g} MPa."
    look(plotter, np.zeros(3), reach, caption)
    paint(plotter, points, triangles, values, f"{label}, MPa", stress_limits(name, _ring_range(stored, values)))
    outline(plotter, points, triangles)
    _load_arrow(plotter, stored, np.zeros(3))


def _joined_at(stored: Stored, middle: Floats) -> Floats:
    """The deformed points, with the inner ring and the rollers each shifted so that their node at `middle` is at 0."""
    undeformed = stored.points
    points = undeformed + stored.grid["displacement"]
    for body in ("inner_ring", "roller"):
        nodes = np.unique(stored.triangles(body))
        nearest = nodes[np.linalg.norm(undeformed[nodes] - middle, axis=1).argmin()]
        points[nodes] -= points[nearest]
    return np.asarray(points)


def contact(plotter: Any, stored: Stored) -> None:
    """The most loaded roller on the inner raceway, in its true deformed shape."""
    bearing = stored.result["inputs"]["bearing"]
    element = max(stored.result["elements"], key=lambda element: element["load"])
    half_width = element["inner"]["half_width"]
    reach = _CONTACT_REACH * half_width
    angle = math.radians(element["angle"] - 90)
    outwards = np.array([math.cos(angle), math.sin(angle), 0])
    along = np.cross(outwards, (0, 0, 1))
    raceway_radius = (bearing["pitch_diameter"] - bearing["element_diameter"]) / 2
    points = _joined_at(stored, raceway_radius * outwards)
    values = np.asarray(stored.grid["von_mises"])

    is_near = np.linalg.norm(points, axis=1) < 3 * reach
    ring = stored.triangles("inner_ring")
    ring = ring[is_near[ring].any(axis=1)]
    roller = stored.triangles("roller")
    roller = roller[is_near[roller].any(axis=1)]
    triangles = np.vstack([ring, roller])

    nodes = np.unique(ring)
    highest = values[nodes].max()
    peak = np.average(points[nodes], axis=0, weights=np.maximum(values[nodes] - _NEAR_PEAK * highest, 0))
    depth = float(f"{-1000 * peak @ outwards:.2g}")
    caption = (
        f"Roller at {element['angle']:.4g} degrees (below) on the inner ring (above): "
        f"{element['inner']['pressure']:.4g} MPa over {2000 * half_width:.4g} µm, the black bar.\n"
        f"Von Mises stress in the ring peaks at {highest:.4g} MPa, "
        f"about {depth:g} µm below the surface, at the dot."
    )
    look(plotter, np.zeros(3), reach, caption, up=tuple(-outwards))
    paint(plotter, points, triangles, values, "von Mises, MPa", (0, round_up(values[triangles].max())))
    outline(plotter, points, triangles)
    front = np.array([0, 0, 0.01 * reach])
    plotter.add_mesh(pyvista.Line(front - half_width * along, front + half_width * along), color=INK, line_width=5)
    plotter.add_mesh(pyvista.Sphere(radius=0.014 * reach, center=peak + front), color="white", lighting=False)


def seat(plotter: Any, stored: Stored) -> None:
    """Radial compression in the coating, drawn thicker than it is, or round a bare seat."""
    inputs = stored.result["inputs"]
    points = stored.points
    compression = -np.asarray(stored.grid["stress_radial"])
    lowest = stored.result["seat"]["min_pressure"]
    highest = stored.result["seat"]["max_pressure"]
    if "coating" in inputs:
        radius = inputs["bearing"]["outside_diameter"] / 2
        thickness = inputs["coating"]["thickness"]
        times = max(1, round(_DRAWN_COATING * radius / thickness))
        reach = 1.32 * radius
        painted = stored.triangles("coating")
        plain = stored.triangles(*_INSIDE_OUTER_RING, "outer_ring")
        nodes = np.unique(painted)
        points[nodes] *= times + (1 - times) * radius / np.linalg.norm(points[nodes], axis=1, keepdims=True)
        highest = max(highest, compression[painted].max())
        microns = 1000 * thickness
        caption = f"Radial compression in the coating.\nIts {microns:.4g} µm are drawn at {times} times the scale."
    else:
        reach = _reach(stored)
        painted = stored.triangles("outer_ring", "housing")
        plain = stored.triangles(*_INSIDE_OUTER_RING)
        caption = "Radial compression round the bare seat.\nThe range is set by the seat's peak pressure."
    top = round_up(max(highest, -lowest))
    look(plotter, np.zeros(3), reach, caption)
    plotter.add_mesh(surface(points, plain), color=GREY, lighting=False)
    paint(plotter, points, painted, compression, "Compression, MPa", (-top if lowest < 0 else 0, top))
    outline(plotter, points, np.vstack([plain, painted]))
    _load_arrow(plotter, stored, np.zeros(3))


def deformed(plotter: Any, stored: Stored) -> None:
    """The displacement, magnified together with the clearance and the seat's gap."""
    displacement = np.asarray(stored.grid["displacement"])
    change = displacement + stored.grid["size_offset"]
    largest = float(np.linalg.norm(change, axis=1).max())
    room = _DRAWN_TRAVEL * stored.result["inputs"]["bearing"]["element_diameter"]
    times = min(max(1.0, round_up(room / largest)), _MOST_MAGNIFICATION) if largest > 0 else 1.0
    points = stored.points + times * change
    microns = 1000 * np.linalg.norm(displacement, axis=1)
    triangles = stored.triangles()
    caption = f"Displacements and gaps magnified {times:g} times.\nBodies overlap where they indent."
    look(plotter, np.zeros(3), _reach(stored) + times * largest, caption)
    paint(plotter, points, triangles, microns, "Displacement, µm", (0, round_up(microns.max())))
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
