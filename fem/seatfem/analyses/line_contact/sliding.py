"""A roller that slides on a raceway: both bodies in plane strain, with a shear of μ times the pressure."""

from dataclasses import dataclass

import numpy as np

from seatfem.analyses.line_contact.mesh import mesh_cylinder
from seatfem.arrays import Floats, Ints
from seatfem.errors import SolveError
from seatfem.formulas.material import Elastic
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.factorise import factorise

_MOST_STEPS = 100


@dataclass(frozen=True, eq=False)
class Cylinder:
    """A body in its own axes, with y into it. `responses` runs by force (along x, along y), unknown and patch node."""

    sheets: Sheets
    patch: Ints
    responses: Floats

    @property
    def patch_points(self) -> Floats:
        return self.sheets.sector.points[self.patch]

    def displacements(self, forces: Floats, drag: float) -> Floats:
        """By node and component, under the patch's normal forces and `drag` times them along +x."""
        return np.asarray((self.responses[1] + drag * self.responses[0]) @ forces).reshape(-1, 2)


def reduce_cylinder(material: Elastic, curvature: float, half_width: float, elements: int) -> Cylinder:
    """Mesh the body, and solve it for a unit force on each node of its patch."""
    sector, patch, held = mesh_cylinder(material, curvature, half_width, elements)
    sheets, size = Sheets(sector, plane_strain=True), 2 * len(sector.points)
    free, loads = np.setdiff1d(np.arange(size), sheets.dofs(held)), np.zeros((size, 2 * len(patch)))
    loads[sheets.dofs(patch).T.ravel(), np.arange(2 * len(patch))] = 1.0
    loads[free] = factorise(sheets.stiffness()[free][:, free]).solve(loads[free])
    return Cylinder(sheets, patch, loads.reshape(size, 2, -1).transpose(1, 0, 2).copy())


def slide(roller: Cylinder, raceway: Cylinder, load: float, friction: float) -> Floats:
    """The patch's nodal forces in N/mm. The roller drags the raceway along +x."""
    gaps = roller.patch_points[:, 1] + raceway.patch_points[:, 1]
    compliance = sum(
        body.responses[1, 2 * body.patch + 1] + drag * body.responses[0, 2 * body.patch + 1]
        for body, drag in ((roller, -friction), (raceway, friction))
    )
    closed = np.ones(len(gaps), dtype=bool)
    for step in range(_MOST_STEPS):
        per_approach, at_rest = np.linalg.solve(
            np.asarray(compliance)[np.ix_(closed, closed)], np.column_stack([closed, gaps])[closed]
        ).T
        approach, forces = (load + at_rest.sum()) / per_approach.sum(), np.zeros(len(gaps))
        forces[closed] = approach * per_approach - at_rest
        wrong = np.where(closed, forces < 0, gaps + compliance @ forces < approach * (1 - 1e-12))
        if not wrong.any():
            if closed[[0, -1]].any():
                raise SolveError("the contact slides off the fine part of the mesh; lower load.friction")
            return forces
        closed ^= wrong if step < 30 else np.arange(len(gaps)) == wrong.argmax()  # Murty's rule cannot cycle
    raise SolveError(f"the sliding contact did not converge in {_MOST_STEPS} steps")
