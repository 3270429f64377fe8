"""A case as a contact problem on a built plane model: its gaps, its load, and a first guess of the closed nodes."""

import math
from dataclasses import replace

import numpy as np

from seatfem.arrays import Floats, Ints, Mask
from seatfem.bearings.cylindrical_roller import CylindricalRoller
from seatfem.cache import cached
from seatfem.models.plane.compliance import PlaneModel
from seatfem.models.plane.contact import PlaneContact, SupportCompliance
from seatfem.models.plane.rollers import roller_bearing
from seatfem.models.plane.seat import PlacedSeat, part_free_strains
from seatfem.numerics.contact import ForceBounds
from seatfem.numerics.coulomb import RING_TURN
from seatfem.unit import heat
from seatfem.unit.case import UnitCase
from seatfem.unit.elements import element_angles

# A node that must stay open has this gap, in radii of the seat.
_OPEN_GAP = 0.2
# A ring with a gap round it is first guessed to touch within 26° of the load, which has this cosine.
_LOOSE_ARC_COSINE = 0.9
# A guess errs on the wide side, since a step that only opens nodes needs no new factor.
_WIDTH_MARGIN = 1.05


def open_gap(model: PlaneModel) -> float:
    """A gap in mm that no load closes."""
    return _OPEN_GAP * model.specification.seat.radius


def seat_normals(model: PlaneModel) -> Ints:
    """The numbers of the seat's normal forces, anticlockwise."""
    return model.seat_unknowns[: model.count * len(model.seat_angles)]


def seat_shears(model: PlaneModel) -> Ints:
    """The numbers of the seat's shears, anticlockwise. A model without shear has none."""
    return model.seat_unknowns[model.count * len(model.seat_angles) :]


def load_direction(case: UnitCase) -> Floats:
    """The load line in the cage's axes."""
    angle = -math.radians(case.load.cage_angle)
    return np.array([math.cos(angle), math.sin(angle)])


def shaft_load(case: UnitCase, model: PlaneModel) -> Floats:
    """The load in N on each rigid motion."""
    load = np.zeros(model.modes.shape[1])
    load[model.shaft_modes] = case.load.radial * load_direction(case)
    return load


def sector_gaps(case: UnitCase, model: PlaneModel) -> Floats:
    """One sector's gaps in mm, with the rings concentric and the rollers on the pitch circle; the seat's are 0."""
    bearing = case.bearing
    squares = model.patch_offsets**2

    def sagitta(diameter: float) -> Floats:
        """R − √(R² − x²), in a form that keeps its digits."""
        return squares / (diameter / 2 + np.sqrt(diameter**2 / 4 - squares))

    roller = heat.free_clearance(case) / 4 + sagitta(bearing.element_diameter)
    shaft_strain, _ = part_free_strains(case)["shaft"]
    gaps = np.zeros(model.layout.shear.stop)
    gaps[model.layout.inner] = roller + sagitta(bearing.inner_raceway) + shaft_strain * model.free_strain_gaps
    gaps[model.layout.outer] = roller - sagitta(bearing.outer_raceway)
    return gaps


def contact_problem(case: UnitCase, model: PlaneModel, seat: PlacedSeat) -> PlaneContact:
    """The case as gaps and a load on the model, with every coated node of the seat free to touch."""
    normals = seat_normals(model)
    gaps = np.tile(sector_gaps(case, model), model.count)
    gaps[model.seat_unknowns] = seat.gaps
    gaps[normals[seat.shares == 0]] += open_gap(model)

    node_compliances = None
    if seat.springs.any():
        node_compliances = np.zeros(len(gaps))
        node_compliances[normals] = seat.springs
    support = None
    if seat.dense is not None:
        support = SupportCompliance(nodes=model.seat_unknowns, matrix=seat.dense)

    numbers = np.arange(len(gaps)).reshape(model.count, -1)
    return PlaneContact(
        gaps=gaps,
        modes=model.modes,
        load=shaft_load(case, model),
        bounds=ForceBounds.compressive(len(gaps)),
        cyclic=model.compliance,
        roller_nodes=np.stack([numbers[:, model.layout.inner], numbers[:, model.layout.outer]], axis=1),
        node_compliances=node_compliances,
        support=support,
    )


def without_ring_turn(problem: PlaneContact) -> PlaneContact:
    """The same problem with the outer ring's turn struck out of the rigid motions."""
    modes = problem.modes.copy()
    modes[:, RING_TURN] = 0.0
    return replace(problem, modes=modes)


def without_shear(problem: PlaneContact, model: PlaneModel) -> PlaneContact:
    """The same problem with the seat's shears held open, so that nothing is left to turn the ring."""
    if not model.specification.shear:
        return problem
    gaps = problem.gaps.copy()
    gaps[seat_shears(model)] += open_gap(model)
    return without_ring_turn(replace(problem, gaps=gaps))


def closed_patches(case: UnitCase, model: PlaneModel, loads: Floats) -> Mask:
    """The rollers' nodes within Hertz's widths and a margin, under these roller loads in N."""
    layout = model.layout
    closed = np.zeros((model.count, layout.shear.stop), dtype=bool)
    for side, half_width in zip((layout.inner, layout.outer), _unit_half_widths(roller_bearing(case)), strict=True):
        closed[:, side] = np.abs(model.patch_offsets) < _WIDTH_MARGIN * half_width * np.sqrt(loads)[:, None]
    return closed.ravel()


@cached
def _unit_half_widths(bearing: CylindricalRoller) -> tuple[float, float]:
    """In mm under 1 N, at the inner and the outer raceway. They grow as the root of the load."""
    inner, outer = bearing.line_contacts(1.0)
    return float(inner.half_width), float(outer.half_width)


def first_guess(case: UnitCase, model: PlaneModel, loads: Floats) -> Mask:
    """Those nodes, and the arc of the seat that its fit suggests."""
    closed = closed_patches(case, model, loads)
    if case.seat.interference > 0:
        closed[seat_normals(model)] = True
    elif case.load.radial > 0:
        angles = np.radians(element_angles(case))[:, None] + model.seat_angles
        least_cosine = _LOOSE_ARC_COSINE if case.seat.interference < 0 else 0.0
        closed[seat_normals(model)] = np.cos(angles.ravel()) > least_cosine
    return closed
