"""A plastic hub on an elastic shaft, without friction, under an interference and oil between the two.

The shaft is reduced to a compliance on the joint's nodes. A slender taper's normal is taken as radial.
"""

from dataclasses import dataclass

import numpy as np

from seatfem.analyses.press_fit.case import Hub, PressFitCase
from seatfem.analyses.press_fit.mesh import mesh_tube
from seatfem.analyses.press_fit.plastic import AxisymmetricSolid, Flow, Hardening
from seatfem.arrays import Floats, Ints
from seatfem.case.quantities import elastic
from seatfem.errors import InputError, SolveError
from seatfem.numerics.factorise import factorise
from seatfem.numerics.linear_contact import contact_forces
from seatfem.numerics.section import Section

# Elements across the hub and along half of it, and the steps of one stage.
_DENSITIES = {"coarse": (4, 4, 2), "normal": (10, 10, 4), "fine": (20, 20, 8)}
MOST_PLASTIC_STRAIN = 0.1
_MOST_ITERATIONS = 200


@dataclass(frozen=True, eq=False)
class JointModel:
    """`bore` is the hub's nodes on the joint along +z, with their `areas` per radian.

    The responses are each body's elastic displacements under a unit pressing force on each of those. `compliance` is
    the shaft's among them, and `both` the two bodies' together.
    """

    hub: AxisymmetricSolid
    shaft: AxisymmetricSolid
    bore: Ints
    areas: Floats
    hub_responses: Floats
    shaft_responses: Floats
    compliance: Floats
    both: Floats
    steps: int


@dataclass(frozen=True, eq=False)
class JointState:
    """The diametral interference in mm, the nodal forces of oil and of contact, and the hub's displacements."""

    interference: float
    oil: Floats
    contact: Floats
    moved: Floats
    flow: Flow


def _hardening(hub: Hub) -> Hardening:
    """Up to a strain far past the allowed one. A power law is σ = σy (E ε/σy)^m in the total strain."""
    first = hub.yield_strength / hub.modulus
    total = first + np.r_[0, np.geomspace(first / 100, 1e3, 600)]
    stresses = hub.yield_strength * (total / first) ** (hub.hardening_exponent or 0.0)
    stresses += (hub.tangent_modulus or 0.0) * (total - first)
    return Hardening(np.r_[0, (total - stresses / hub.modulus)[1:]], stresses)


def _held(section: Section, both_ends: bool) -> Ints:
    r, z = section.points.T
    ends = np.flatnonzero(np.abs(z) > (1 - 1e-9) * z.max()) if both_ends else np.abs(z).argmin()[None]
    return np.concatenate([2 * ends + 1, 2 * np.flatnonzero(r < 1e-9 * r.max())])


def build_joint(case: PressFitCase) -> JointModel:
    """The large end of a taper is at +z."""
    joint, (across, along, steps) = case.joint, _DENSITIES[case.mesh.density]
    along = round(along * min(max(joint.length / (1.2 * joint.diameter), 1), 3))
    radii, ones, held = (
        joint.diameter / 2 + joint.taper * joint.length / 4 * np.array([-1, 1]),
        np.ones(2),
        joint.ends == "held",
    )
    sections = (
        mesh_tube(
            "hub", elastic(case.hub), (radii, case.hub.outside_diameter / 2 * ones), joint.length, (across, along)
        ),
        mesh_tube(
            "shaft", elastic(case.shaft), (case.shaft.bore / 2 * ones, radii), joint.length, (across // 2, along)
        ),
    )
    sides = [each.sides(lambda r, z: r - joint.diameter / 2 - joint.taper * z / 2) for each in sections]
    bore, journal = (np.r_[each[:, :2].ravel(), each[-1, 2]] for each in sides)
    hub = AxisymmetricSolid(sections[0], _held(sections[0], held), _hardening(case.hub))
    shaft = AxisymmetricSolid(sections[1], _held(sections[1], held))
    opening, shrinking = _responses(hub, bore), -_responses(shaft, journal)
    areas = np.r_[1, np.tile([4, 2], 2 * along)[:-1], 1] * joint.length / (12 * along) * sections[0].points[bore, 0]
    compliance = -shrinking[2 * journal]
    return JointModel(hub, shaft, bore, areas, opening, shrinking, compliance, compliance + opening[2 * bore], steps)


def _responses(solid: AxisymmetricSolid, nodes: Ints) -> Floats:
    """To an outward force on each node."""
    moved = np.zeros((2 * len(solid.section.points), len(nodes)))
    moved[2 * nodes, np.arange(len(nodes))] = 1.0
    moved[solid.free] = factorise(solid.stiffness(solid.flow(0 * moved[:, 0]))).solve(moved[solid.free])
    return moved


def unloaded(model: JointModel) -> JointState:
    """The parts as made."""
    moved = np.zeros(2 * len(model.hub.section.points))
    return JointState(0.0, 0 * model.areas, 0 * model.areas, moved, model.hub.flow(moved))


def follow(
    model: JointModel, state: JointState, interference: float, oil: Floats, steps: int | None = None
) -> JointState:
    """Change the interference and the oil's nodal forces in equal steps. Raises InputError past collapse."""
    start = state
    for share in np.linspace(0, 1, (steps or model.steps) + 1)[1:].tolist():
        state = _step(
            model,
            state,
            start.interference + share * (interference - start.interference),
            start.oil + share * (oil - start.oil),
        )
    return state


def _step(model: JointModel, before: JointState, interference: float, oil: Floats) -> JointState:
    """The step's potential is convex, so Newton's method with halved steps finds its minimum."""
    hub, radial = model.hub, 2 * model.bore

    def at(moved: Floats) -> tuple[JointState, Floats]:
        overlap = interference / 2 - moved[radial] - model.compliance @ oil
        contact = contact_forces(model.compliance, -overlap)
        flow = hub.flow(moved, before.flow)
        left = -hub.forces(flow)
        left[radial] += oil + contact
        return JointState(interference, oil, contact, moved, flow), left[hub.free]

    # The first guess is the elastic step, which is often the answer.
    sprung = before.moved + model.hub_responses @ (oil - before.oil - before.contact)
    pressed = contact_forces(model.both, sprung[radial] + model.compliance @ oil - interference / 2)
    state, left = at(sprung + model.hub_responses @ pressed)
    assert hub.hardening
    tolerance = 1e-6 * hub.hardening.stresses[0] * model.areas.sum()
    for _ in range(_MOST_ITERATIONS):
        if np.abs(left).sum() <= tolerance:
            break
        closed, origin, step = state.contact > 0, state.moved, np.zeros(len(state.moved))
        shaft = radial[closed], np.asarray(np.linalg.inv(model.compliance[np.ix_(closed, closed)]))
        step[hub.free] = factorise(hub.stiffness(state.flow, shaft)).solve(left)
        error = np.abs(left).sum()
        for _ in range(40):
            state, left = at(origin + step)
            if left @ step[hub.free] >= 0 or np.abs(left).sum() < 0.5 * error:
                break
            step /= 2
        if state.flow.equivalent.max() > 10 * MOST_PLASTIC_STRAIN:
            break
    else:
        if state.flow.equivalent.max() <= MOST_PLASTIC_STRAIN:
            raise SolveError(f"the hub's plasticity did not converge in {_MOST_ITERATIONS} steps")
    if state.flow.equivalent.max() > MOST_PLASTIC_STRAIN:
        cause = f"an oil pressure of {(oil / model.areas).max():.4g} MPa" if oil.any() else "the interference"
        raise InputError(f"the hub collapses: under {cause} its plastic strain passes {MOST_PLASTIC_STRAIN:.0%}")
    return state
