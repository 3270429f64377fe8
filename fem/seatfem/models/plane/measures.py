"""Single figures read from the solution, without recovering the whole field."""

import numpy as np

from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.placement import inner_forces
from seatfem.models.plane.posing import load_direction
from seatfem.unit.heat import thermal_strains
from seatfem.unit.shapes import thickness


def shaft_travel(solved: Equilibrium) -> float:
    """Mean travel in mm of shaft and inner ring along the load, weighted by volume."""
    model = solved.model
    means = model.inner_shares @ model.inner.displacements(inner_forces(solved))[..., :2]
    elastic = np.einsum("cij,cj->i", model.inner.sheets.sector.turns, means) / model.count
    travel = float((solved.state.motion[model.shaft_modes] + elastic) @ load_direction(solved.case))
    return travel if solved.case.load.radial else 0.0


def coating_strain(solved: Equilibrium) -> float | None:
    """The largest change of the coating's thickness from its free one, as a share of it; None for a bare seat."""
    coating, model = solved.case.coating, solved.model
    if coating is None:
        return None
    pressure, seat = solved.seat_pressure.ravel(), solved.seat
    if solved.case.bed_stiffness:
        return float(np.abs(pressure * seat.beds / thickness(coating, seat.angles)).max())
    body = model.shaped or model.support
    assert body
    sector, radius = body.sheets.sector, model.specification.seat.radius
    if model.shaped:
        face, bond = model.shaped.mesh.face, model.shaped.mesh.bond
    else:
        face, bond = sector.on_circle(radius), sector.on_circle(solved.case.housing_bore / 2)
    moved = body.displacements(solved.support_forces)[..., :2]
    squeeze = ((moved[:, face] - moved[:, bond]) * sector.points[face]).sum(axis=-1) / radius
    return float(np.abs(squeeze / (sector.radii[bond] - radius) + thermal_strains(solved.case).coating).max())
