"""Displacements and stresses on the mid-plane, by one back-substitution in each body."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from seatfem.arrays import Floats, Ints, nodal_means
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.placement import Placed, picture_turn, place_bodies, seat_angles
from seatfem.models.plane.seat import part_free_strains
from seatfem.numerics.sector import rotation
from seatfem.numerics.triangle_mesh import strip_triangles
from seatfem.numerics.vtu import BODY_NAMES
from seatfem.unit import shapes

_NO_ROLLER = -1


@dataclass(frozen=True, eq=False)
class Piece:
    """One body's six-node triangles, with nodal values. The load points along −y.

    `stress` holds σxx, σyy, σzz, σxy in MPa. `roller` is the roller's number, or −1.
    """

    name: str
    roller: int
    points: Floats
    triangles: Ints
    displacement: Floats
    stress: Floats


def recover_fields(solved: Equilibrium) -> list[Piece]:
    """Every body that crosses the mid-plane. Bodies share no nodes, so stresses may jump between them."""
    free_strains = part_free_strains(solved.case)
    pieces = [piece for placed in place_bodies(solved) for piece in _pieces(placed, free_strains)]
    if solved.model.specification.bed:
        pieces.append(_bed(solved))
    return [_without_windows(solved, piece) if piece.name == "coating" else piece for piece in pieces]


def _without_windows(solved: Equilibrium, piece: Piece) -> Piece:
    middles = piece.points[piece.triangles].mean(axis=1)
    coated = shapes.covered_share(solved.case, seat_angles(solved.case, middles)) > 0.5
    return replace(piece, triangles=piece.triangles[coated])


def _pieces(placed: Placed, free_strains: Mapping[str, tuple[float, float]]) -> Iterator[Piece]:
    sheets = placed.body.sheets
    sector = sheets.sector
    local = placed.body.displacements(placed.forces)
    turns = rotation(placed.turn) @ sector.turns
    by_part = np.array([free_strains.get(part.name, (0.0, 0.0)) for part in sector.parts])
    stress = sheets.stresses(local, by_part[sector.part_of])
    stress = turn_stress(stress, np.arctan2(turns[:, 1, 0], turns[:, 0, 0])[:, None, None])

    points, numbers = placed.whole()
    displacement = np.empty_like(points)
    displacement[numbers] = local[..., :2] @ turns.transpose(0, 2, 1)
    displacement += placed.shift + placed.spin * points[:, ::-1] * [-1, 1]
    roller = int(placed.name.removeprefix("roller_")) if placed.name.startswith("roller_") else _NO_ROLLER
    for part in sector.parts:
        chosen = sector.in_parts(part.name)
        if part.beside or not chosen.any():
            continue
        nodes, corners = np.unique(numbers[:, sector.triangles[chosen]].ravel(), return_inverse=True)
        mean_stress = nodal_means(corners, stress[:, chosen])
        name = next(body for body in BODY_NAMES if part.name.startswith(body))
        yield Piece(name, roller, points[nodes], corners.reshape(-1, 6), displacement[nodes], mean_stress)


def _bed(solved: Equilibrium) -> Piece:
    """A Winkler bed drawn as one row of elements that carries the seat pressure along the radius."""
    model = solved.model
    pressure = solved.seat_pressure.ravel()
    count = len(pressure)
    assert solved.case.coating
    angles = picture_turn(solved) + model.seat_angles[0] + 2 * math.pi * np.arange(count) / count
    outwards = np.column_stack([np.cos(angles), np.sin(angles)])
    thickness = shapes.thickness(solved.case.coating, solved.seat.angles)
    radii = model.specification.seat.radius + np.linspace(0, thickness, 3)[..., None]
    compression = solved.seat.beds * pressure
    travel = solved.seat_travel.ravel() - np.outer([0, 0.5, 1], compression)

    triangles = strip_triangles(1, count)
    stress = turn_stress(np.outer(-pressure, [1, 0, 0, 0]), angles)
    displacement = (travel[..., None] * outwards).reshape(-1, 2)
    points = (radii * outwards).reshape(-1, 2)
    return Piece("coating", _NO_ROLLER, points, triangles, displacement, np.tile(stress, (3, 1)))


def turn_stress(stress: Floats, angle: Floats) -> Floats:
    """(σxx, σyy, σzz, σxy) after the body is turned anticlockwise by `angle` in radians."""
    xx, yy, zz, xy = np.moveaxis(stress, -1, 0)
    cos = np.cos(2 * angle)
    sin = np.sin(2 * angle)
    mean = (xx + yy) / 2
    half_difference = (xx - yy) / 2
    turned = half_difference * cos - xy * sin
    return np.stack([mean + turned, mean - turned, zz, half_difference * sin + xy * cos], axis=-1)
