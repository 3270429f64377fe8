"""Find the bore and the supports of a section that the user gave."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import InputError
from seatfem.numerics.triangle_mesh import TriangleMesh
from seatfem.supports.housings.from_file.keys import Box, FileKeys
from seatfem.supports.housings.from_file.section_plane import AXES, SectionPlane

_BORE_NAMES = ("bore", "seat")
_UNITS = {1000.0: "metres", 25.4: "inches", 10.0: "centimetres", 0.001: "micrometres"}


@dataclass(frozen=True, eq=False)
class Circle:
    """A closed loop of the boundary that is round."""

    sides: Ints
    centre: Floats
    radius: float


def _circles(sheet: TriangleMesh) -> list[Circle]:
    circles = []
    for loop in sheet.loops[1:]:
        points = sheet.points[loop[:, 0]]
        offsets = points - points.mean(axis=0)
        centre = np.linalg.lstsq(np.column_stack([2 * offsets, np.ones(len(points))]), np.sum(offsets**2, axis=1))[0][
            :2
        ]
        radii = np.hypot(*(offsets - centre).T)
        if len(loop) >= 8 and np.ptp(radii) < 0.02 * radii.mean():
            circles.append(Circle(loop, points.mean(axis=0) + centre, float(radii.mean())))
    return circles


def _group(path: str, sheet: TriangleMesh, key: str, name: str) -> Ints:
    found = {each.casefold(): nodes for each, nodes in sheet.groups.items()}.get(name.casefold())
    if found is None or not len(found):
        known = ", ".join(each for each, nodes in sheet.groups.items() if len(nodes)) or "none"
        raise InputError(f'{path}: {key} = "{name}" selects nothing; the section\'s named groups are: {known}')
    return found


def require_whole(path: str, sheet: TriangleMesh) -> None:
    """Triangles must join along their sides, and not only at a point."""
    pieces = len(np.unique(sheet.pieces(sheet.triangles[:, 3:])[sheet.triangles[:, 3]]))
    if pieces > 1:
        raise InputError(
            f"{path}: has {pieces} disconnected parts; make the surfaces share their edges, or keep only one"
        )


def find_bore(
    path: str, sheet: TriangleMesh, plane: SectionPlane, housing: FileKeys, radii: tuple[float, float]
) -> Circle:
    """By `housing.bore`, by a group named bore or seat, or as the round hole whose radius lies near `radii`."""
    circles = _circles(sheet)
    name = housing.bore or next(
        (each for each in sheet.groups if each.casefold() in _BORE_NAMES and not housing.bore_centre), None
    )
    if name:
        nodes = _group(path, sheet, "housing.bore", name)
        circles = [circle for circle in circles if np.isin(circle.sides[:, 0], nodes).mean() > 0.9]
    if not circles:
        raise InputError(
            f"{path}: "
            + (f'the group "{name}" is not a whole round hole' if name else "has no round hole of 8 or more sides")
        )
    wanted = plane.in_section(housing.bore_centre or (0.0, 0.0))
    if housing.bore_centre:
        circles = [circle for circle in circles if np.hypot(*(circle.centre - wanted)) < circle.radius] or circles

    def fits(radius: float) -> bool:
        return 0.995 * radii[0] <= radius <= 1.005 * radii[1]

    matching = [circle for circle in circles if fits(circle.radius)]
    if not matching:
        hints = (
            f"; it seems to be in {unit}, so set housing.scale = {factor * (housing.scale or 1):g}"
            for factor, unit in _UNITS.items()
            if any(fits(factor * circle.radius) for circle in circles)
        )
        sizes = ", ".join(f"{2 * circle.radius:.5g}" for circle in circles[:8])
        raise InputError(
            f"{path}: the bore must be {2 * radii[0]:g} mm across, but the round holes are {sizes} mm{next(hints, '')}"
        )
    nearest = min(matching, key=lambda circle: np.hypot(*(circle.centre - wanted)))
    if (len(matching) > 1 or housing.bore_centre) and np.hypot(*(nearest.centre - wanted)) > (
        1 if housing.bore_centre else 0.01
    ) * nearest.radius:
        places = " or ".join(f"[{circle.centre[0]:z.5g}, {circle.centre[1]:z.5g}]" for circle in matching)
        raise InputError(f"{path}: say which hole is the bore: set housing.bore_centre to {places}")
    return nearest


def _in_box(points: Floats, plane: SectionPlane, box: Box) -> Mask:
    """Which of the points, in the file's three axes, lie in or on the box."""
    ranges = [box.x, box.y, box.z]
    if AXES[plane.normal] == "y" and box.z is None:  # its two ranges are then the section's own
        ranges = [box.x, None, box.y]
    near = 1e-7 * np.abs(points).max()
    inside = np.ones(len(points), dtype=bool)
    for coordinates, ends in zip(points.T, ranges, strict=True):
        if ends:
            inside &= (coordinates >= min(ends) - near) & (coordinates <= max(ends) + near)
    return inside


def _ranges_text(ranges: Mapping[str, Sequence[float]]) -> str:
    return ", ".join(f"{axis} = [{low:z.5g}, {high:z.5g}]" for axis, (low, high) in ranges.items())


def find_supports(path: str, sheet: TriangleMesh, plane: SectionPlane, housing: FileKeys, bore: Circle) -> Ints:
    """The nodes of `housing.fixed` and `housing.fixed_boxes`; without those, the outer boundary's."""
    chosen = [_group(path, sheet, "housing.fixed", name) for name in housing.fixed or ()]
    edge = np.setdiff1d(sheet.boundary, bore.sides)
    points = plane.in_file(sheet.points[edge])
    for box in housing.fixed_boxes or ():
        chosen.append(edge[_in_box(points, plane, box)])
        if not len(chosen[-1]):
            spans = {axis: (each.min(), each.max()) for axis, each in zip(AXES, points.T, strict=True)}
            raise InputError(
                f"{path}: the box {_ranges_text(box.model_dump(exclude_none=True))} of housing.fixed_boxes selects "
                f"nothing on the boundary; the section spans {_ranges_text(spans)}"
            )
    nodes = np.unique(np.concatenate(chosen) if chosen else sheet.loops[0])
    if len(nodes) < 2 or np.isin(bore.sides, nodes).any():
        raise InputError(f"{path}: the supports must hold two or more nodes, and none on the bore")
    return nodes
