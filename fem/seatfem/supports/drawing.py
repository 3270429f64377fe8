"""The parametric housings, as discs and rectangles in mm. The bore is at the origin, and the angle 0 along −y."""

import math
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats, Mask
from seatfem.errors import InputError
from seatfem.unit.case import Case

Disc = tuple[float, float, float]
Rectangle = tuple[float, float, float, float]


@dataclass(frozen=True)
class Drawing:
    """The union of `bosses` (x, y, radius) and `plates` (x0, y0, x1, y1) and `webs`, less the `holes`.

    The bosses have the housing's width; so has the rest, unless `web_thickness` is given. It is held on the
    `fixed` rectangles' and discs' share of its boundary.
    """

    bosses: tuple[Disc, ...]
    holes: tuple[Disc, ...]
    plates: tuple[Rectangle, ...] = ()
    webs: tuple[Disc, ...] = ()
    web_thickness: float | None = None
    fixed_boxes: tuple[Rectangle, ...] = ()
    fixed_discs: tuple[Disc, ...] = ()


def in_discs(points: Floats, discs: tuple[Disc, ...]) -> Mask:
    """Which points lie in or on any of the discs."""
    inside = [np.hypot(*(points - (x, y)).T) <= radius * (1 + 1e-9) for x, y, radius in discs]
    return np.asarray(np.any(inside or [np.zeros(len(points))], axis=0))


def in_boxes(points: Floats, boxes: tuple[Rectangle, ...]) -> Mask:
    """Which points lie in or on any of the rectangles."""
    near = 1e-7 * np.abs(points).max()
    inside = [
        np.all((points >= (x0 - near, y0 - near)) & (points <= (x1 + near, y1 + near)), axis=1)
        for x0, y0, x1, y1 in boxes
    ]
    return np.asarray(np.any(inside or [np.zeros(len(points))], axis=0))


def draw_housing(case: Case) -> Drawing:
    """Raises InputError if the sizes do not make that shape."""
    housing, bore, boss = case.housing, case.bearing.outside_diameter / 2, case.housing_rim / 2
    assert housing
    centre, hole, web = ((0.0, 0.0, boss),), ((0.0, 0.0, bore),), housing.web_thickness or 0.4 * case.housing_width
    if housing.shape == "round":
        return Drawing(centre, hole)
    if housing.shape == "pillow-block":
        height, half = housing.centre_height or 1.1 * boss, (housing.base_length or 3.4 * boss) / 2
        thick = housing.base_thickness or 0.3 * boss
        _require(height >= boss, f"housing.centre_height = {height:g} must be at least {boss:g} mm, the boss's radius")
        _require(
            half >= boss, f"housing.base_length = {2 * half:g} must be at least {2 * boss:g} mm, the boss's diameter"
        )
        _require(thick <= height, f"housing.base_thickness = {thick:g} must be at most housing.centre_height")
        plates = ((-half, -height, half, thick - height), (-0.8 * boss, -height, 0.8 * boss, -0.3 * boss))
        return Drawing(centre, hole, plates, fixed_boxes=((-half, -height, half, -height),))
    if housing.shape == "end-shield":
        flange, bolts = (housing.flange_diameter or 4 * boss) / 2, housing.bolts or 4
        _require(flange >= 1.25 * boss, f"housing.flange_diameter = {2 * flange:g} must be at least {2.5 * boss:g} mm")
        turns = [2 * math.pi * (number + 0.5) / bolts for number in range(bolts)]
        places = tuple(
            (0.92 * flange * math.sin(turn), -0.92 * flange * math.cos(turn), 0.035 * flange) for turn in turns
        )
        return Drawing(centre, (*hole, *places), webs=((0.0, 0.0, flange),), web_thickness=web, fixed_discs=places)
    other, wall = (housing.neighbour_bore or 2 * bore) / 2, boss - bore
    distance, margin = housing.neighbour_distance or bore + other + 1.5 * wall, housing.wall_margin or boss
    least = case.housing_bore / 2 + other + 0.05 * bore
    _require(
        distance >= least, f"housing.neighbour_distance = {distance:g} must be at least {least:g} mm, to leave a bridge"
    )
    turn = math.radians(90 if housing.neighbour_angle is None else housing.neighbour_angle)
    x, y = round(distance * math.sin(turn), 9), round(-distance * math.cos(turn), 9)
    reach = other + wall
    left, right = min(-boss, x - reach) - margin, max(boss, x + reach) + margin
    bottom, top = min(-boss, y - reach) - margin, max(boss, y + reach) + margin
    edges = ((left, bottom, right, bottom), (left, bottom, left, top), (right, bottom, right, top))
    return Drawing((*centre, (x, y, reach)), (*hole, (x, y, other)), ((left, bottom, right, top),), (), web, edges)


def _require(holds: bool, message: str) -> None:
    if not holds:
        raise InputError(message)
