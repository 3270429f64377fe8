"""The revolved field of an axisymmetric solution, by one more solve of each body and harmonic."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Complexes, Floats, Ints
from seatfem.bearings.raceway import Raceway
from seatfem.models.axisymmetric.fit import support_free_strains
from seatfem.models.axisymmetric.measures import STRESS_PHASES, seat_spectrum, summed
from seatfem.models.axisymmetric.posing import AxisymmetricProblem
from seatfem.models.axisymmetric.rings import AxisymmetricState
from seatfem.numerics.harmonic import DIRECT, HarmonicBody, moduli, strain_operators, triangle_dofs
from seatfem.numerics.section import Section
from seatfem.unit import heat

# A triangle's nodes, drawn in a little so that none lies on the axis.
_NODES = 0.99 * np.array([[0, 0], [1, 0], [0, 1], [0.5, 0], [0.5, 0.5], [0, 0.5]]) + 0.01 / 3


@dataclass(frozen=True, eq=False)
class PartField:
    """One part's section, with values by angle and node: (ur, uθ, uz) in mm, and (r, θ, z, rθ, θz, rz) in MPa."""

    name: str
    points: Floats
    triangles: Ints
    displacement: Floats
    stress: Floats


def recover_part_fields(problem: AxisymmetricProblem, state: AxisymmetricState, angles: Floats) -> Iterator[PartField]:
    """Every meshed part, at angles in radians from the load line."""
    model, seat = problem.model, seat_spectrum(problem, state)
    inner = _solve(
        model.inner.joined,
        _element_loads(problem, state, model.inner.joined.section, model.specification.inner_raceway),
    )
    for name, apart in model.inner.fit.items():
        section, nodes = model.inner.joined.section.only(name)
        moved = inner[:, nodes]
        moved[0] += apart.body.solve(0, apart.ports @ problem.fit.shaft_forces[:, None]).reshape(-1, 3)
        yield _part(name, section, moved, 0.0, state.shaft, angles)
    ring = model.outer.body
    on_seat = seat @ model.outer.ports[:, -seat.shape[1] :].T
    moved = _solve(ring, _element_loads(problem, state, ring.section, model.specification.outer_raceway) + on_seat)
    yield _part("outer_ring", ring.section, moved, 0.0, state.ring, angles)
    if support := model.support:
        body, strains = support.loaded.body, support_free_strains(problem.case)
        loads = seat[:, : support.loaded.ports.shape[1]] @ support.loaded.ports.T
        loads[0] += support.free_strain_loads @ strains
        moved = _solve(body, loads)
        for name in body.section.names:
            section, nodes = body.section.only(name)
            yield _part(name, section, moved[:, nodes], strains[int(name == "coating")], np.zeros(5), angles)


def _element_loads(
    problem: AxisymmetricProblem, state: AxisymmetricState, section: Section, raceway: Raceway
) -> Complexes:
    """By harmonic and unknown. The highest harmonics fade out, which spreads each contact round the ring."""
    case = problem.case
    places, loads = case.bearing.contact_spread(raceway.side, heat.free_clearance(case), state.motion)
    forces = np.array([raceway.unit_forces(section, at) @ load for at, load in zip(places, loads, strict=True)])
    orders = np.arange(problem.model.specification.harmonics + 1)
    weights = np.where(orders, 1.0, 0.5) / math.pi * np.exp(-4 * (orders / orders[-1]) ** 3)
    return np.asarray((weights[:, None] * np.exp(-1j * np.outer(orders, problem.angles))) @ forces)


def _solve(body: HarmonicBody, loads: Complexes) -> Complexes:
    moved = [
        body.solve(harmonic, np.column_stack([load.real, load.imag])) @ [1, 1j] for harmonic, load in enumerate(loads)
    ]
    return np.array(moved, complex).reshape(len(loads), -1, 3)


def _part(name: str, section: Section, moved: Complexes, swelling: float, rigid: Floats, angles: Floats) -> PartField:
    strains, elastic = strain_operators(section, _NODES), moduli(section)[:, None]
    nodal = moved.reshape(len(moved), -1).T[triangle_dofs(section)][:, None]
    stress = elastic @ strains.constant @ nodal + elastic @ strains.by_harmonic @ nodal * np.arange(len(moved))
    stress[..., 0] -= swelling * elastic @ DIRECT
    at_nodes = np.zeros((len(section.points), *stress.shape[2:]), dtype=complex)
    np.add.at(at_nodes, section.triangles, stress)
    at_nodes /= np.bincount(section.triangles.ravel())[:, None, None]

    (r, z), (x, y, axial, about_x, about_y) = section.points.T, rigid
    cos, sin = np.cos(angles)[:, None], np.sin(angles)[:, None]
    along, across = x + about_y * z, y - about_x * z
    shift = [along * cos + across * sin, across * cos - along * sin, axial + r * (about_x * sin - about_y * cos)]
    displacement = summed(moved * [1, -1j, 1], angles) + np.stack(shift, axis=-1)
    return PartField(
        name,
        section.points,
        section.triangles,
        displacement,
        summed(at_nodes.transpose(2, 0, 1) * STRESS_PHASES, angles),
    )
