"""Single figures read from the solution, without recovering the whole field."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from seatfem.arrays import Floats, Ints
from seatfem.cache import cached
from seatfem.models.plane.compliance import PlaneModel
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.plane.placement import inner_forces
from seatfem.models.plane.posing import load_direction
from seatfem.unit import heat, shapes

# From the sizes of a body's load patterns to some of its displacements in mm, both with one row for each copy.
Readings = Callable[[Floats], Floats]


def shaft_travel(solved: Equilibrium) -> float:
    """Mean travel in mm of shaft and inner ring along the load, weighted by volume."""
    if not solved.case.load.radial:
        return 0.0
    model = solved.model
    sector_means = _mean_inner_motion(model)(inner_forces(solved))
    elastic = np.einsum("cij,cj->i", model.inner.sheets.sector.turns, sector_means) / model.count
    rigid = solved.state.motion[model.shaft_modes]
    return float((rigid + elastic) @ load_direction(solved.case))


@cached
def _mean_inner_motion(model: PlaneModel) -> Readings:
    """Each sector's mean displacement along its own x and y."""
    in_plane = np.eye(2, model.inner.sheets.components)
    return model.inner.readings(np.kron(model.inner_shares, in_plane))


def coating_strain(solved: Equilibrium) -> float | None:
    """The largest change of the coating's thickness from its free one, as a share of it; None for a bare seat."""
    case = solved.case
    if case.coating is None:
        return None
    if case.bed_stiffness:
        compressions = solved.seat_pressure.ravel() * solved.seat.beds
        return float(np.abs(compressions / shapes.thickness(case.coating, solved.seat.angles)).max())
    compressions = _layer_compression(solved.model, case.housing_bore / 2)(solved.support_forces)
    return float(np.abs(compressions + heat.thermal_strains(case).coating).max())


@cached
def _layer_compression(model: PlaneModel, metal_radius: float) -> Readings:
    """(ur at the face − ur at the bond line) / thickness, at each node of a solid coating's face."""
    body = model.shaped or model.support
    assert body
    sector = body.sheets.sector
    radius = model.specification.seat.radius
    face = model.shaped.mesh.face if model.shaped else sector.on_circle(radius)
    bond = model.shaped.mesh.bond if model.shaped else sector.on_circle(metal_radius)
    outwards = sector.points[face] / radius
    weights = outwards / (sector.radii[bond] - radius)[:, None]

    def radial_strain_of(nodes: Ints) -> Any:
        rows = np.repeat(np.arange(len(nodes)), 2)
        columns = body.sheets.dofs(nodes)[:, :2].ravel()
        shape = (len(nodes), body.sheets.components * len(sector.points))
        return sparse.csr_matrix((weights.ravel(), (rows, columns)), shape=shape)

    return body.readings(radial_strain_of(face) - radial_strain_of(bond))
