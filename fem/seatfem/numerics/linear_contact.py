"""Contact between linear bodies, some of which are free to move.

The forces p in N and the rigid motions q in mm obey

    gap = g + C p + A q,    Aᵀ p + f = 0,

beside the conditions of `contact`. C is the compliance in mm/N, g holds the gaps without force or motion, the columns
of A are the rigid modes, and f is the load on each of those.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dgesv

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.contact import ContactState, ForceBounds, solve_contact

SINGULAR = "the contact compliance is singular; check the moduli and sizes"
# A rigid motion is unresisted if its stiffness is below this share of the largest, which is near rounding error.
_LEAST_STIFFNESS = 1e-13
# Below this ratio of the largest stiffness to the least, no motion is anywhere near that.
_PLAIN_CONDITION = 1e8
# Gaps can be a million times the elastic approach, so the rigid motions are solved for this many times over.
_REFINEMENTS = 3
# The shares of the load and of the largest gap that count as rounding error, with a wide margin.
_LOAD_NOISE = 1e-8
_GAP_NOISE = 1e-12
# A gap that closes by less than this for each mm of sliding lies along the slide, and cannot stop it.
_LEAST_CLOSING_RATE = 1e-6


@dataclass(frozen=True, eq=False, kw_only=True)
class LinearState(ContactState):
    """Also the rigid motions q in mm, and the load in N that the closed nodes cannot resist, by rigid mode."""

    motion: Floats
    unresisted: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class RigidBalance:
    """The result of `balance_rigid_motions`. `unresisted` is exactly 0 in equilibrium."""

    forces: Floats
    motion: Floats
    unresisted: Floats


def balance_rigid_motions(*, modes: Floats, load: Floats, at_rest: Floats, per_motion: Floats) -> RigidBalance:
    """The motions q at which the forces p = p₀ + P q balance the load: (−Aᵀ P) q = f + Aᵀ p₀.

    `at_rest` is p₀ in N, and `per_motion` is P in N/mm. The stiffness −Aᵀ P may be unsymmetric. A motion that it does
    not resist stays at 0.
    """
    if not len(load):
        return RigidBalance(forces=at_rest, motion=np.zeros(0), unresisted=np.zeros(0))
    flexibility, free = _flexibility(-modes.T @ per_motion)

    forces = at_rest
    motion = np.zeros(len(load))
    for _ in range(_REFINEMENTS):
        step = flexibility @ (load + modes.T @ forces)
        motion = motion + step
        forces = forces + per_motion @ step

    unresisted = free @ (load + modes.T @ forces)
    if not load.any() or unresisted @ unresisted <= _LOAD_NOISE**2 * (load @ load):
        unresisted[:] = 0.0
    return RigidBalance(forces=forces, motion=motion, unresisted=unresisted)


def _flexibility(stiffness: Floats) -> tuple[Floats, Floats]:
    """The pseudo-inverse in mm/N, and the projector onto the motions that the stiffness does not resist.

    Mostly those are just the bodies that touch nothing. With a spring under each of them a plain inverse serves,
    which takes a fraction of the time of the singular value decomposition.
    """
    diagonal = stiffness.diagonal()
    loose = diagonal == 0
    free = np.diag(loose.astype(float))
    largest = np.abs(diagonal).max()
    *_, flexibility, singular = dgesv(stiffness + largest * free, np.eye(len(loose)))
    if not singular and largest * np.abs(flexibility).max() < _PLAIN_CONDITION:
        flexibility[loose] = 0.0
        return flexibility, free
    load_shapes, stiffnesses, motion_shapes = np.linalg.svd(stiffness)
    resisted = stiffnesses > _LEAST_STIFFNESS * stiffnesses[0]
    flexibility = (motion_shapes[resisted].T / stiffnesses[resisted]) @ load_shapes[:, resisted].T
    return flexibility, motion_shapes[~resisted].T @ motion_shapes[~resisted]


@dataclass(frozen=True, eq=False, kw_only=True)
class LinearContact(ABC):
    """A `ContactProblem` with g, A and f. A subclass holds C, in whatever form suits it."""

    gaps: Floats
    modes: Floats
    load: Floats
    bounds: ForceBounds

    @abstractmethod
    def deflections(self, forces: Floats) -> Floats:
        """C p in mm."""

    @abstractmethod
    def among(self, nodes: Ints) -> Floats:
        """A new array of C between the chosen nodes, which are in rising order."""

    @cached_property
    def gap_tolerance(self) -> float:
        """The overlap in mm that counts as rounding error."""
        return _GAP_NOISE * float(np.abs(self.gaps).max())

    def opened(self, forces: Floats) -> Floats:
        """g + C p in mm."""
        return self.gaps + self.deflections(forces)

    def closing_forces(self, closed: Mask, gaps: Floats) -> Floats:
        """−C⁻¹ g: the forces in N on the closed nodes that close each column of `gaps`, without rigid motion."""
        nodes = np.flatnonzero(closed)
        forces = np.zeros_like(gaps)
        try:
            forces[nodes] = np.linalg.solve(self.among(nodes), -gaps[nodes])
        except np.linalg.LinAlgError:
            raise SolveError(SINGULAR) from None
        return forces

    def balance(self, closed: Mask, gaps: Floats, load: Floats) -> RigidBalance:
        """The forces on the closed nodes, and the rigid motions, that close these gaps under this load."""
        responses = self.closing_forces(closed, np.column_stack([self.modes, gaps]))
        per_motion, at_rest = split_responses(responses)
        return balance_rigid_motions(modes=self.modes, load=load, at_rest=at_rest, per_motion=per_motion)

    def hold(self, closed: Mask, given: Floats, last: LinearState | None = None) -> LinearState:
        """Solve with no gap at the closed nodes, while the open ones carry the given forces."""
        if not given.any():
            return self.state_of(closed, self.balance(closed, self.gaps, self.load))
        found = self.balance(closed, self.opened(given), self.load + self.modes.T @ given)
        return self.state_of(closed, replace(found, forces=found.forces + given))

    def state_of(self, closed: Mask, found: RigidBalance) -> LinearState:
        """The state with these forces and motions, and the gaps that follow from them."""
        opened = self.opened(found.forces)
        motion = self.place_loose_bodies(closed, opened, found.motion)
        return LinearState(
            closed=closed,
            forces=found.forces,
            gaps=opened + self.modes @ motion,
            slides=bool(found.unresisted.any()),
            motion=motion,
            unresisted=found.unresisted,
        )

    def place_loose_bodies(self, closed: Mask, gaps: Floats, motion: Floats) -> Floats:
        """The motion, with a place chosen for each body that touches nothing. By default they stay where they are."""
        return motion

    def admissible(self, closed: Mask) -> Mask:
        """By default any nodes may be closed together."""
        return closed

    def first_touch(self, state: LinearState) -> Mask:
        """The nodes that close first as the bodies slide along the unresisted load."""
        slide = self.place_loose_bodies(state.closed, np.zeros_like(state.gaps), state.unresisted)
        signs = self.bounds.gap_signs(state)
        gaps = signs * state.gaps
        closing_rates = -signs * (self.modes @ (slide / np.linalg.norm(slide)))
        approaching = closing_rates > _LEAST_CLOSING_RATE
        if not approaching.any():
            raise SolveError("nothing supports the load")
        travel = (gaps[approaching] / closing_rates[approaching]).min()
        return np.asarray(approaching & (gaps - travel * closing_rates <= self.gap_tolerance))

    def balancing_forces(self, forces: Floats) -> Floats:
        """Further forces d ≥ 0, on a few of the nodes without an upper bound, with Aᵀ (p + d) + f = 0."""
        balancing = np.zeros(len(forces))
        imbalance = self.modes.T @ forces + self.load
        if imbalance.any():
            from scipy.optimize import nnls  # slow to import, and only the fall-back comes here

            unbounded = np.isinf(self.bounds.upper)
            balancing[unbounded], _ = nnls(self.modes[unbounded].T, -imbalance)
        return balancing


def split_responses(responses: Floats) -> tuple[Floats, Floats]:
    """The responses to A and the response to g, from those to the columns [A, g]."""
    return responses[:, :-1], responses[:, -1]


@dataclass(frozen=True, eq=False, kw_only=True)
class DenseContact(LinearContact):
    """Linear bodies whose compliance is one matrix, which need not be symmetric."""

    compliance: Floats

    def deflections(self, forces: Floats) -> Floats:
        return self.compliance @ forces

    def among(self, nodes: Ints) -> Floats:
        return self.compliance.take(nodes, axis=0).take(nodes, axis=1)


def contact_forces(
    compliance: Floats,
    gaps: Floats,
    *,
    modes: Floats | None = None,
    load: Floats | None = None,
    guess: Mask | None = None,
) -> Floats:
    """The forces p ≥ 0 in N, with g + C p + A q ≥ 0 and one of the two 0 at each node.

    `compliance` is C in mm/N, and `gaps` is g in mm. Bodies that are free to move have `modes` A, by node and rigid
    motion, and a `load` f in N. `guess` holds the nodes that are expected to close; by default, those that overlap.

    A punch under 5 N rests on two of three springs of 1 N/mm:

    >>> contact_forces(np.eye(3), np.array([0.0, 1.0, 9.0]), modes=-np.ones((3, 1)), load=np.array([5.0])).round(9)
    array([3., 2., 0.])
    """
    if modes is None:
        modes = np.zeros((len(gaps), 0))
    if load is None:
        load = np.zeros(modes.shape[1])
    if guess is None:
        guess = gaps < 0
    bounds = ForceBounds.compressive(len(gaps))
    problem = DenseContact(compliance=compliance, gaps=gaps, modes=modes, load=load, bounds=bounds)
    return bounds.clip(solve_contact(problem, guess).forces)
