"""A roller that slides on a raceway: both bodies in plane strain, with a shear of μ times the pressure."""

from dataclasses import dataclass

import numpy as np

from seatfem.analyses.line_contact.mesh import mesh_cylinder
from seatfem.arrays import Floats, Ints
from seatfem.errors import SolveError
from seatfem.formulas.material import Elastic
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.factorise import factorise
from seatfem.numerics.linear_contact import contact_forces

# The component y of a place or a displacement.
_INWARDS = 1


@dataclass(frozen=True, eq=False, kw_only=True)
class Cylinder:
    """A body in its own axes, with y into it.

    The responses are its displacements in mm under 1 N/mm on a node of the `patch`, by node, component and patch node.
    """

    sheets: Sheets
    patch: Ints
    shear_responses: Floats
    normal_responses: Floats

    @property
    def patch_points(self) -> Floats:
        """(x, y) in mm."""
        return self.sheets.sector.points[self.patch]

    def displacements(self, forces: Floats, drag: float) -> Floats:
        """In mm by node and component, under the patch's normal forces and `drag` times them along +x."""
        responses = self.normal_responses + drag * self.shear_responses
        return np.asarray(responses.reshape(-1, len(forces)) @ forces).reshape(-1, 2)

    def compliance(self, drag: float) -> Floats:
        """The patch's inward displacements per normal force, each of which brings `drag` times itself along +x."""
        under_normals = self.normal_responses[self.patch, _INWARDS]
        under_shears = self.shear_responses[self.patch, _INWARDS]
        return np.asarray(under_normals + drag * under_shears)


def reduce_cylinder(material: Elastic, curvature: float, half_width: float, elements: int) -> Cylinder:
    """Mesh the body, and solve it for a unit force on each node of its patch."""
    sector, patch, held = mesh_cylinder(material, curvature, half_width, elements)
    sheets = Sheets(sector, plane_strain=True)
    size = 2 * len(sector.points)
    free = np.setdiff1d(np.arange(size), sheets.dofs(held))

    loaded = sheets.dofs(patch).T.ravel()  # first all along x, then all along y
    loads = np.zeros((size, len(loaded)))
    loads[loaded, np.arange(len(loaded))] = 1.0
    responses = np.zeros_like(loads)
    responses[free] = factorise(sheets.stiffness()[free][:, free]).solve(loads[free])
    to_shears, to_normals = np.split(responses.reshape(len(sector.points), 2, -1), 2, axis=-1)
    return Cylinder(sheets=sheets, patch=patch, shear_responses=to_shears, normal_responses=to_normals)


def slide(roller: Cylinder, raceway: Cylinder, load: float, friction: float) -> Floats:
    """The patch's nodal forces p in N/mm, under a `load` in N/mm. The roller drags the raceway along +x.

    With the bodies' approach δ, the gaps are g + C p − δ, and Σ p is the load. The shears make C unsymmetric.
    """
    gaps = roller.patch_points[:, _INWARDS] + raceway.patch_points[:, _INWARDS]
    forces = contact_forces(
        roller.compliance(-friction) + raceway.compliance(friction),
        gaps,
        modes=-np.ones((len(gaps), 1)),
        load=np.array([load]),
        guess=np.ones(len(gaps), dtype=bool),
    )
    if forces[0] > 0 or forces[-1] > 0:
        raise SolveError("the contact slides off the fine part of the mesh; lower load.friction")
    return forces
