"""The seat as the ring's nodes meet it at one cage angle: its gaps, its windows, and a shaped support."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from seatfem.arrays import Floats, simpson_shares
from seatfem.models.plane.compliance import PlaneModel
from seatfem.unit import heat, shapes
from seatfem.unit.case import UnitCase
from seatfem.unit.elements import element_angles

# A node with less of its arc coated has no support.
LEAST_SHARE = 0.02


@dataclass(frozen=True, eq=False)
class PlacedSeat:
    """Arrays run by sector and node, flattened; `gaps` and `dense` then go on to the shears, if there are any.

    `angles` are in degrees in the seat's own frame. `shares` is the coated share of each node's arc, and `beds` a
    Winkler coating's give in mm/MPa. `springs` and `dense` are what this placing adds to the model's compliance,
    in mm/N. `transfer` turns the ring's forces into those on a shaped support's ports.
    """

    angles: Floats
    shares: Floats
    beds: Floats
    gaps: Floats
    springs: Floats
    dense: Floats | None
    transfer: Any
    swelling: Floats


def part_free_strains(case: UnitCase) -> dict[str, tuple[float, float]]:
    """The free strain in the plane and along the axis of each meshed part that has one. The rings' are gaps.

    That along the axis is relative to the housing's, so that plane strain leaves the housing free to grow.
    """
    housing = heat.thermal_strains(case).housing
    strains = dict.fromkeys(("housing", "housing_flank", "housing_web"), (housing, 0.0))
    for key, layer in case.layers.items():
        own = layer.free_strain
        strains[key.replace(".", "_")] = (own, own - housing)
    return {
        "shaft": (max(heat.shaft_interference(case), 0.0) / case.bearing.bore, 0.0),
        "coating": (0.0, 0.0),
    } | strains


def place_seat(case: UnitCase, model: PlaneModel) -> PlacedSeat:
    """A node at a window's edge bears on the coated share of its arc, so the result is smooth in the cage angle."""
    angles = (element_angles(case)[:, None] + case.load.direction + np.degrees(model.seat_angles)).ravel()
    areas, count, coating = np.tile(model.seat_areas, model.count), len(angles), case.coating
    shares = shapes.covered_share(case, angles, 360 / count * simpson_shares(count))
    shares[shares < LEAST_SHARE] = 0.0
    beds = gives = np.zeros(count)
    if case.bed_stiffness:
        beds = gives = shapes.bed_compliance(case, angles)
    elif coating and (solid := case.solid_layer) and (shares < 1).any():
        gives = shapes.thickness(coating, angles) / solid.confined_modulus
    springs = (beds - model.specification.bed + gives * (1 / np.where(shares > 0, shares, 1.0) - 1)) / areas

    strains, kinds = part_free_strains(case), 1 + model.specification.shear
    gaps = np.r_[shapes.bore_deviation(case, angles) - heat.ring_interference(case) / 2, np.zeros(count * (kinds - 1))]
    if model.shaped is None:
        swelling = np.array([strains["housing"][0], *strains["coating"]])
        gaps += np.tile((model.support_gaps @ swelling).reshape(kinds, -1), model.count).ravel()
        return PlacedSeat(angles, shares, beds, gaps, springs, None, None, swelling)
    swelling = np.ravel([strains[part.name] for part in model.shaped.sheets.sector.parts])
    transfer = sparse.block_diag([model.shaped.transfer(math.radians(angles[0]), count)] * kinds, format="csr")
    moved = transfer.T @ model.shaped.compliance[: transfer.shape[0]]
    gaps += moved[:, transfer.shape[0] :] @ swelling
    return PlacedSeat(
        angles, shares, beds, gaps, springs, transfer.T @ moved[:, : transfer.shape[0]].T, transfer, swelling
    )
