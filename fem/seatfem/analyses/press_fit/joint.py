"""A plastic hub on an elastic shaft, without friction, under an interference and oil between the two.

The shaft is reduced to a compliance C on the joint's nodes. With the hub's radial displacements u there, the
diametral interference δ, and the nodal forces of oil and contact,

    gap = u + C (oil + contact) − δ/2,    the hub's internal forces = oil + contact.

Forces are in N per radian, and lengths in mm. A slender taper's normal is taken as radial.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seatfem.analyses.press_fit.case import Hub, PressFitCase
from seatfem.analyses.press_fit.mesh import mesh_tube
from seatfem.analyses.press_fit.plastic import AxisymmetricSolid, Flow, Hardening, SupportStiffness
from seatfem.arrays import Floats, Ints
from seatfem.case.quantities import elastic
from seatfem.errors import InputError, SolveError
from seatfem.numerics.factorise import factorise
from seatfem.numerics.linear_contact import contact_forces
from seatfem.numerics.section import Section


class _JointDensity(NamedTuple):
    """Elements across the hub and along half of it, and the steps of one stage."""

    across: int
    along: int
    steps: int


_DENSITIES = {
    "coarse": _JointDensity(across=4, along=4, steps=2),
    "normal": _JointDensity(across=10, along=10, steps=4),
    "fine": _JointDensity(across=20, along=20, steps=8),
}
# Those counts suit a joint of up to this many diameters. A longer one gets more elements, up to so many times.
_USUAL_LENGTH = 1.2
_MOST_LENGTHENING = 3
# A node lies on an end face or on the axis if it is within this share of the section's size.
_PLACE_TOLERANCE = 1e-9

# Past this plastic strain the theory of small strains no longer holds, and the hub counts as collapsed.
MOST_PLASTIC_STRAIN = 0.1
# Newton's method may pass that strain on its way, but it does not come back from this one.
_RUNAWAY_STRAIN = 10 * MOST_PLASTIC_STRAIN
# The hardening curve is tabulated from this share of the yield strain past yield, up to a strain that no step reaches.
_CURVE_START = 0.01
_CURVE_END = 1e3
_CURVE_POINTS = 600
# The net forces that may be left, as a share of the yield strength on the joint's area.
_TOLERANCE = 1e-6
# Newton's method takes a few steps, and many only near collapse. After the halvings, a step is 10⁻¹² of itself.
_MOST_ITERATIONS = 200
_MOST_HALVINGS = 40
# A step that passes the potential's minimum is still taken if it leaves less than this share of the net forces.
_ENOUGH_DECREASE = 0.5


@dataclass(frozen=True, eq=False, kw_only=True)
class JointModel:
    """The meshed hub and shaft.

    Attributes:
        bore: The hub's nodes on the joint, along +z.
        areas: Theirs, in mm² per radian.
        hub_responses: The hub's elastic displacements under a unit pressing force on each of those nodes.
        shaft_responses: The shaft's, likewise.
        shaft_compliance: C.
        elastic_compliance: That of both bodies together, while the hub is elastic.
        steps: Of one stage.
    """

    hub: AxisymmetricSolid
    shaft: AxisymmetricSolid
    bore: Ints
    areas: Floats
    hub_responses: Floats
    shaft_responses: Floats
    shaft_compliance: Floats
    elastic_compliance: Floats
    steps: int


@dataclass(frozen=True, eq=False, kw_only=True)
class JointState:
    """The diametral interference in mm, the nodal forces of oil and of contact, and the hub's displacements."""

    interference: float
    oil: Floats
    contact: Floats
    moved: Floats
    flow: Flow


def build_joint(case: PressFitCase) -> JointModel:
    """Mesh both bodies and reduce them. The large end of a taper is at +z."""
    joint = case.joint
    density = _DENSITIES[case.mesh.density]
    lengthening = min(max(joint.length / (_USUAL_LENGTH * joint.diameter), 1), _MOST_LENGTHENING)
    along = round(density.along * lengthening)
    end_radii = joint.diameter / 2 + joint.taper * joint.length / 4 * np.array([-1, 1])
    hub_radii = (end_radii, np.full(2, case.hub.outside_diameter / 2))
    shaft_radii = (np.full(2, case.shaft.bore / 2), end_radii)
    hub_section = mesh_tube("hub", elastic(case.hub), hub_radii, joint.length, (density.across, along))
    shaft_section = mesh_tube("shaft", elastic(case.shaft), shaft_radii, joint.length, (density.across // 2, along))

    ends_held = joint.ends == "held"
    hub = AxisymmetricSolid(section=hub_section, fixed=_fixed(hub_section, ends_held), hardening=_hardening(case.hub))
    shaft = AxisymmetricSolid(section=shaft_section, fixed=_fixed(shaft_section, ends_held))
    bore = _joint_nodes(case, hub_section)
    journal = _joint_nodes(case, shaft_section)
    hub_responses = _outward_responses(hub, bore)
    shaft_responses = -_outward_responses(shaft, journal)
    shaft_compliance = -shaft_responses[_radial(journal)]

    simpson_weights = np.where(np.arange(len(bore)) % 2 == 1, 4.0, 2.0)
    simpson_weights[[0, -1]] = 1.0
    radii, _ = hub_section.points[bore].T
    return JointModel(
        hub=hub,
        shaft=shaft,
        bore=bore,
        areas=simpson_weights * joint.length / simpson_weights.sum() * radii,
        hub_responses=hub_responses,
        shaft_responses=shaft_responses,
        shaft_compliance=shaft_compliance,
        elastic_compliance=shaft_compliance + hub_responses[_radial(bore)],
        steps=density.steps,
    )


def _radial(nodes: Ints) -> Ints:
    """The numbers of these nodes' radial unknowns."""
    return 2 * nodes


def _axial(nodes: Ints) -> Ints:
    """The numbers of these nodes' axial unknowns."""
    return 2 * nodes + 1


def _hardening(hub: Hub) -> Hardening:
    """In the total strain ε, a power law is σ = σy (ε/εy)^m, and a linear one is σ = σy + Et (ε − εy)."""
    yield_strain = hub.yield_strength / hub.modulus
    past_yield = np.r_[0, np.geomspace(_CURVE_START * yield_strain, _CURVE_END, _CURVE_POINTS)]
    strains = yield_strain + past_yield
    stresses = hub.yield_strength * (strains / yield_strain) ** (hub.hardening_exponent or 0.0)
    stresses += (hub.tangent_modulus or 0.0) * past_yield
    plastic_strains = strains - stresses / hub.modulus
    plastic_strains[0] = 0.0  # exactly, so that no elastic point yields by rounding
    return Hardening(strains=plastic_strains, stresses=stresses)


def _fixed(section: Section, ends_held: bool) -> Ints:
    """Both end faces, or else one node at mid-length, are held along the axis. A node on the axis stays on it."""
    r, z = section.points.T
    on_ends = np.flatnonzero(np.abs(z) > (1 - _PLACE_TOLERANCE) * z.max())
    at_middle = np.array([np.abs(z).argmin()])
    on_axis = np.flatnonzero(r < _PLACE_TOLERANCE * r.max())
    return np.concatenate([_axial(on_ends if ends_held else at_middle), _radial(on_axis)])


def _joint_nodes(case: PressFitCase, section: Section) -> Ints:
    """The section's nodes on the joint, along +z."""
    joint = case.joint
    starts, middles, ends = section.sides(lambda r, z: r - joint.diameter / 2 - joint.taper * z / 2).T
    return np.append(np.column_stack([starts, middles]), ends[-1])


def _outward_responses(solid: AxisymmetricSolid, nodes: Ints) -> Floats:
    """The elastic displacements under a unit outward force on each node, one column a node."""
    forces = np.zeros((solid.size, len(nodes)))
    forces[_radial(nodes), np.arange(len(nodes))] = 1.0
    stiffness = solid.stiffness(solid.flow(np.zeros(solid.size)))
    responses = np.zeros_like(forces)
    responses[solid.free] = factorise(stiffness).solve(forces[solid.free])
    return responses


def unloaded(model: JointModel) -> JointState:
    """The parts as made."""
    moved = np.zeros(model.hub.size)
    no_forces = np.zeros(len(model.bore))
    return JointState(interference=0.0, oil=no_forces, contact=no_forces, moved=moved, flow=model.hub.flow(moved))


def follow(
    model: JointModel, state: JointState, interference: float, oil: Floats, steps: int | None = None
) -> JointState:
    """Go to this interference in mm and these nodal forces of the oil, in equal steps; by default the model's.

    Raises InputError if the hub collapses.
    """
    start = state
    shares = np.linspace(0, 1, (steps or model.steps) + 1)[1:]
    for share in shares.tolist():
        state = _LoadStep(
            model=model,
            before=state,
            interference=start.interference + share * (interference - start.interference),
            oil=start.oil + share * (oil - start.oil),
        ).solve()
    return state


@dataclass(frozen=True, eq=False, kw_only=True)
class _LoadStep:
    """One step from the state `before` to this interference and oil."""

    model: JointModel
    before: JointState
    interference: float
    oil: Floats

    def solve(self) -> JointState:
        """The step's potential is convex, so Newton's method with halved steps finds its minimum."""
        hardening = self.model.hub.hardening
        assert hardening is not None
        yield_strength = hardening.stresses[0]
        tolerance = _TOLERANCE * yield_strength * self.model.areas.sum()

        state, residual = self._at(self._elastic_guess())
        for _ in range(_MOST_ITERATIONS):
            if np.abs(residual).sum() <= tolerance:
                self._refuse_collapse(state)
                return state
            state, residual = self._newton_step(state, residual)
            if state.flow.equivalent.max() > _RUNAWAY_STRAIN:
                break
        self._refuse_collapse(state)
        raise SolveError(f"the hub's plasticity did not converge in {_MOST_ITERATIONS} steps")

    def _gaps(self, moved: Floats) -> Floats:
        """u + C oil − δ/2: the gaps without the forces of contact."""
        return moved[_radial(self.model.bore)] + self.model.shaft_compliance @ self.oil - self.interference / 2

    def _elastic_guess(self) -> Floats:
        """The hub's displacements if it yields no further, which is often the answer."""
        model = self.model
        before = self.before
        without_contact = before.moved + model.hub_responses @ (self.oil - before.oil - before.contact)
        contact = contact_forces(model.elastic_compliance, self._gaps(without_contact))
        return without_contact + model.hub_responses @ contact

    def _at(self, moved: Floats) -> tuple[JointState, Floats]:
        """The state at these displacements of the hub, and the net forces on its free unknowns."""
        hub = self.model.hub
        contact = contact_forces(self.model.shaft_compliance, self._gaps(moved))
        flow = hub.flow(moved, self.before.flow)
        residual = -hub.forces(flow)
        residual[_radial(self.model.bore)] += self.oil + contact
        state = JointState(interference=self.interference, oil=self.oil, contact=contact, moved=moved, flow=flow)
        return state, residual[hub.free]

    def _newton_step(self, start: JointState, residual: Floats) -> tuple[JointState, Floats]:
        """The shaft stiffens the hub by C⁻¹ among the closed nodes. A step that overshoots is halved."""
        hub = self.model.hub
        closed = start.contact > 0
        shaft = SupportStiffness(
            dofs=_radial(self.model.bore[closed]),
            matrix=np.asarray(np.linalg.inv(self.model.shaft_compliance[np.ix_(closed, closed)])),
        )
        step = np.zeros(hub.size)
        step[hub.free] = factorise(hub.stiffness(start.flow, shaft)).solve(residual)

        error = np.abs(residual).sum()
        for _ in range(_MOST_HALVINGS):
            state, residual = self._at(start.moved + step)
            still_falls = residual @ step[hub.free] >= 0
            if still_falls or np.abs(residual).sum() < _ENOUGH_DECREASE * error:
                break
            step /= 2
        return state, residual

    def _refuse_collapse(self, state: JointState) -> None:
        if state.flow.equivalent.max() <= MOST_PLASTIC_STRAIN:
            return
        cause = "the interference"
        if self.oil.any():
            cause = f"an oil pressure of {(self.oil / self.model.areas).max():.4g} MPa"
        raise InputError(f"the hub collapses: under {cause} its plastic strain passes {MOST_PLASTIC_STRAIN:.0%}")
