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


@dataclass(frozen=True, eq=False, kw_only=True)
class PlacedSeat:
    """Arrays run by sector and node, flattened; `gaps` and `dense` then go on to the shears, if there are any.

    Attributes:
        angles: The nodes' angles in degrees, in the seat's own frame.
        shares: The coated share of each node's arc.
        beds: The compliance in mm/MPa of a coating that is a bed.
        gaps: In mm, before pressing.
        springs: What this placing adds to each node's own compliance, in mm/N.
        free_strains: The sizes of the support's load patterns for its parts' free strains.
        dense: A shaped support's compliance among the nodes, in mm/N.
        transfer: The sparse matrix from the ring's forces to the sizes of that support's load patterns.
    """

    angles: Floats
    shares: Floats
    beds: Floats
    gaps: Floats
    springs: Floats
    free_strains: Floats
    dense: Floats | None = None
    transfer: Any = None


def part_free_strains(case: UnitCase) -> dict[str, tuple[float, float]]:
    """The free strain in the plane and along the axis of each meshed part that has one. The rings' are gaps.

    That along the axis is relative to the housing's, so that plane strain leaves the housing free to grow.
    """
    housing = heat.thermal_strains(case).housing
    strains = dict.fromkeys(("housing", "housing_flank", "housing_web"), (housing, 0.0))
    strains["shaft"] = (max(heat.shaft_interference(case), 0.0) / case.bearing.bore, 0.0)
    strains["coating"] = (0.0, 0.0)
    for key, layer in case.layers.items():
        strains[key.replace(".", "_")] = (layer.free_strain, layer.free_strain - housing)
    return strains


def place_seat(case: UnitCase, model: PlaneModel) -> PlacedSeat:
    """A node at a window's edge bears on the coated share of its arc, so the result is smooth in the cage angle."""
    angles = (element_angles(case)[:, None] + case.load.direction + np.degrees(model.seat_angles)).ravel()
    count = len(angles)
    shares = shapes.covered_share(case, angles, 360 / count * simpson_shares(count))
    shares[shares < LEAST_SHARE] = 0.0
    beds = shapes.bed_compliance(case, angles) if case.bed_stiffness else np.zeros(count)
    springs = _added_compliance(case, model, angles, shares, beds) / np.tile(model.seat_areas, model.count)

    directions = 2 if model.specification.shear else 1
    gaps = np.zeros(directions * count)
    gaps[:count] = shapes.bore_deviation(case, angles) - heat.ring_interference(case) / 2
    strains = part_free_strains(case)
    if model.shaped is None:
        housing_strain, _ = strains["housing"]
        free_strains = np.array([housing_strain, *strains["coating"]])
        growth = (model.support_gaps @ free_strains).reshape(directions, -1)
        gaps += np.tile(growth, model.count).ravel()
        return PlacedSeat(
            angles=angles, shares=shares, beds=beds, gaps=gaps, springs=springs, free_strains=free_strains
        )

    free_strains = np.ravel([strains[part.name] for part in model.shaped.sheets.sector.parts])
    transfer = sparse.block_diag([model.shaped.transfer(math.radians(angles[0]), count)] * directions, format="csr")
    bore_patterns = transfer.shape[0]
    by_force, by_strain = np.hsplit(transfer.T @ model.shaped.compliance[:bore_patterns], [bore_patterns])
    return PlacedSeat(
        angles=angles,
        shares=shares,
        beds=beds,
        gaps=gaps + by_strain @ free_strains,
        springs=springs,
        free_strains=free_strains,
        dense=transfer.T @ by_force.T,
        transfer=transfer,
    )


def _added_compliance(case: UnitCase, model: PlaneModel, angles: Floats, shares: Floats, beds: Floats) -> Floats:
    """In mm/MPa: a bed's departure from its nominal compliance, and c (1/share − 1) of a layer at a window's edge."""
    layer_compliances = beds
    if case.coating and case.coating.has_windows and (solid := case.solid_layer):
        layer_compliances = shapes.thickness(case.coating, angles) / solid.confined_modulus
    uncoated = 1 / np.where(shares > 0, shares, 1.0) - 1
    return beds - model.specification.bed + layer_compliances * uncoated
