"""Contact between linear bodies, some of which are free to move.

Find forces p and rigid motions q with

    gap = g + C p + A q,    Aᵀ p + f = 0,    p ≥ 0, gap ≥ 0, p · gap = 0,

where a tied node has gap = 0 and a force of either sign. These are the conditions for the minimum of
½ pᵀ C p + gᵀ p, a strictly convex problem, so the forces are unique.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtrs

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.circulant import Circulant

_QUICK_STEPS = 60
_SAFE_STEPS = 5000
# A rigid motion is unresisted if its stiffness is below this share of the largest, which is near rounding error.
LEAST_STIFFNESS = 1e-13
# Gaps can be a million times the elastic approach, so the rigid motions are solved for this many times over.
REFINEMENTS = 3
# The shares of the largest force and of the load that count as rounding error.
FORCE_NOISE = 1e-10
LOAD_NOISE = 1e-8


@dataclass(frozen=True, eq=False)
class ContactProblem:
    """C, A, g and f, in N and mm.

    `roller_nodes` runs by roller, side (inner, outer) and node. Rigid motion j belongs to roller j: it
    opens that roller's inner side and closes its outer side. `series` is a further give of each roller, in mm/N, and
    `springs` of each node. `dense` is a further compliance among the listed nodes.
    """

    compliance: Circulant
    modes: Floats
    gaps: Floats
    load: Floats
    tied: Mask
    roller_nodes: Ints
    series: Floats | None = None
    springs: Floats | None = None
    dense: tuple[Ints, Floats] | None = None

    def roller_loads(self, forces: Floats) -> Floats:
        """The mean of each roller's two sides."""
        return np.asarray(forces[self.roller_nodes].sum(axis=(1, 2)) / 2)

    def among(self, nodes: Ints) -> Floats:
        """The compliance between the chosen nodes, which are in rising order."""
        matrix = self.compliance.among(nodes)
        if self.springs is not None:
            matrix.flat[:: len(nodes) + 1] += self.springs[nodes]
        if self.dense is not None:
            _, here, there = np.intersect1d(nodes, self.dense[0], assume_unique=True, return_indices=True)
            matrix[np.ix_(here, here)] += self.dense[1][np.ix_(there, there)]
        if self.series is not None:
            # A roller's nodes are numbered in one run.
            ends = np.searchsorted(nodes, [self.roller_nodes[:, 0, 0], self.roller_nodes[:, -1, -1] + 1])
            for first, last, give in zip(*ends.tolist(), self.series.tolist(), strict=True):
                matrix[first:last, first:last] += give / 4
        return matrix

    def opened(self, forces: Floats) -> Floats:
        """g + C p."""
        gaps = self.gaps + self.compliance.times(forces)
        if self.springs is not None:
            gaps += self.springs * forces
        if self.dense is not None:
            gaps[self.dense[0]] += self.dense[1] @ forces[self.dense[0]]
        if self.series is not None:
            gaps[self.roller_nodes] += (self.series * self.roller_loads(forces) / 2)[:, None, None]
        return gaps

    @property
    def gap_tolerance(self) -> float:
        """Rounding error of a gap, with a wide margin."""
        return 1e-12 * float(np.abs(self.gaps).max())


@dataclass(frozen=True, eq=False)
class ContactState:
    """Forces, gaps and rigid motions with the `closed` nodes held shut.

    `slide` is the part of the load that those nodes cannot resist; it is zero in equilibrium.
    """

    closed: Mask
    forces: Floats
    gaps: Floats
    motion: Floats
    slide: Floats


def solve_contact(problem: ContactProblem, guess: Mask) -> ContactState:
    """Solve from a guess of the closed nodes. Raises SolveError rather than return a wrong state."""
    return switch_all(problem, guess) or descend(problem)


def switch_all(problem: ContactProblem, closed: Mask) -> ContactState | None:
    """The primal-dual active-set method: open every node that pulls, and close every one that overlaps.

    It takes few steps but may cycle, and then returns None.
    """
    seen: set[bytes] = set()
    closed = without_loose_rollers(problem, closed | problem.tied)
    while closed.tobytes() not in seen and len(seen) < _QUICK_STEPS:
        seen.add(closed.tobytes())
        state = hold(problem, closed)
        pulling, overlapping = pulling_nodes(problem, state), overlapping_nodes(problem, state)
        if state.slide.any():
            closed = closed | (overlapping if overlapping.any() else first_touch(problem, state))
        elif pulling.any() or overlapping.any():
            closed = closed & ~pulling | overlapping
        else:
            return state
        closed = without_loose_rollers(problem, closed)
    return None


def descend(problem: ContactProblem) -> ContactState:
    """Lawson and Hanson's method: the forces stay balanced and compressive while the energy falls."""
    from scipy.optimize import nnls

    forces = nnls(problem.modes.T, -problem.load)[0]
    closed = without_loose_rollers(problem, (forces > 0) | problem.tied)
    seen: set[bytes] = set()
    for _ in range(_SAFE_STEPS):
        state = hold(problem, closed)
        pulling = pulling_nodes(problem, state)
        if pulling.any():
            reach = np.where(pulling, forces / np.where(pulling, forces - state.forces, 1.0), np.inf)
            forces = forces + reach.min() * (state.forces - forces)
            closed = without_loose_rollers(problem, closed & (reach > reach.min()))
            forces = np.where(problem.tied, forces, np.maximum(forces, 0.0)) * closed
            continue
        forces, overlapping = state.forces, overlapping_nodes(problem, state)
        if state.slide.any():
            overlapping = first_touch(problem, state)
        elif not overlapping.any():
            return state
        elif closed.tobytes() in seen:  # closing many at once gained nothing; closing the worst always does
            overlapping &= state.gaps <= state.gaps[overlapping].min() + problem.gap_tolerance
        seen.add(closed.tobytes())
        forces = np.where(problem.tied, forces, np.maximum(forces, 0.0))
        closed = without_loose_rollers(problem, closed | overlapping)
    raise SolveError(f"the contact did not converge in {_SAFE_STEPS} steps")


def _shut_ports(problem: ContactProblem, closed: Mask, start: int) -> int:
    """Where the seat's closed ports end, if the seat is cyclic and they are all, or all but its shears."""
    seat = closed.reshape(len(problem.roller_nodes), -1)[:, start:]
    if problem.springs is None and problem.dense is None:
        for ports in (seat.shape[1], seat.shape[1] // 2):
            if seat[:, :ports].all() and not seat[:, ports:].any():
                return start + int(ports)
    return start


def closing_forces(problem: ContactProblem, closed: Mask, gaps: Floats) -> Floats:
    """−C⁻¹ g: the forces in N on the closed nodes that close each column of `gaps`, without rigid motion."""
    scaled, forces_of = _factored(problem, closed, gaps)
    return -forces_of(scaled)


def _factored(problem: ContactProblem, closed: Mask, columns: Floats) -> tuple[Floats, Callable[[Floats], Floats]]:
    """L⁻¹ times the columns, and the product with L⁻ᵀ, where L Lᵀ is the compliance among the closed nodes.

    A seat that is shut all round is condensed by the Fourier transform, which leaves only the rollers' nodes.
    """
    count, size, _ = problem.compliance.blocks.shape
    start = int(problem.roller_nodes[0].max()) + 1
    shut, backward = np.zeros((count, size), dtype=bool), None
    if (stop := _shut_ports(problem, closed, start)) > start:
        schur, forward, backward = problem.compliance.condensed(start, stop)
        problem, columns, shut[:, start:stop] = replace(problem, compliance=schur), forward.times(columns), True
    nodes, condensed = np.flatnonzero(closed & ~shut.ravel()), np.flatnonzero(shut)
    factor, singular = dpotrf(problem.among(nodes).T, lower=True, clean=False, overwrite_a=True)
    if singular:
        raise SolveError("the contact compliance is singular; check the moduli and sizes")

    def forces_of(scaled: Floats) -> Floats:
        forces = np.zeros((len(closed), *scaled.shape[1:]))
        forces[condensed] = scaled[len(nodes) :]
        if len(nodes):
            forces[nodes] = dtrtrs(factor, scaled[: len(nodes)], lower=True, trans=1)[0]
        if backward is not None:
            forces = backward.times(forces)
            forces[~closed] = 0.0
        return forces

    scaled = dtrtrs(factor, columns[nodes], lower=True)[0] if len(nodes) else columns[nodes]
    return np.vstack([scaled, columns[condensed]]), forces_of


def hold(problem: ContactProblem, closed: Mask) -> ContactState:
    """Solve with the closed nodes shut. A motion that nothing resists stays at 0."""
    scaled, forces_of = _factored(problem, closed, np.column_stack([problem.modes, problem.gaps]))
    modes, gaps = scaled[:, :-1], scaled[:, -1]

    stiffness, directions = np.linalg.eigh(modes.T @ modes)
    resisted = stiffness > LEAST_STIFFNESS * stiffness[-1]
    free = directions[:, ~resisted]
    flexibility = (directions[:, resisted] / stiffness[resisted]) @ directions[:, resisted].T
    motion = np.zeros(len(problem.load))
    for _ in range(REFINEMENTS):
        step = flexibility @ (problem.load - modes.T @ gaps)
        motion, gaps = motion + step, gaps + modes @ step
    forces = -forces_of(gaps)

    slide = free @ (free.T @ problem.load)
    if np.linalg.norm(slide) <= LOAD_NOISE * np.linalg.norm(problem.load):
        slide[:] = 0.0
    opened = problem.opened(forces)
    motion = centre_loose_rollers(problem, closed, opened, motion)
    return ContactState(closed, forces, opened + problem.modes @ motion, motion, slide)


def pulling_nodes(problem: ContactProblem, state: ContactState) -> Mask:
    """The closed nodes that are in tension and not tied."""
    return (state.forces < -FORCE_NOISE * float(np.abs(state.forces).max())) & ~problem.tied


def overlapping_nodes(problem: ContactProblem, state: ContactState) -> Mask:
    """The open nodes whose gap is negative."""
    return (state.gaps < -problem.gap_tolerance) & ~state.closed


def first_touch(problem: ContactProblem, state: ContactState) -> Mask:
    """The nodes that close first as the bodies slide."""
    slide = centre_loose_rollers(problem, state.closed, np.zeros_like(state.gaps), state.slide)
    closing = -problem.modes @ (slide / np.linalg.norm(slide))
    candidates = (closing > 1e-6) & ~state.closed
    if not candidates.any():
        raise SolveError("nothing supports the load")
    travel = (state.gaps[candidates] / closing[candidates]).min()
    return np.asarray(candidates & (state.gaps - travel * closing <= problem.gap_tolerance))


def without_loose_rollers(problem: ContactProblem, closed: Mask) -> Mask:
    """A roller that touches one ring only carries nothing."""
    loose = ~np.all(closed[problem.roller_nodes].any(axis=2), axis=1)
    closed = closed.copy()
    closed[problem.roller_nodes[loose]] = False
    return closed


def centre_loose_rollers(problem: ContactProblem, closed: Mask, gaps: Floats, motion: Floats) -> Floats:
    """The motion with each loose roller midway between the rings, so that both sides close together."""
    inner, outer = (gaps + problem.modes @ motion)[problem.roller_nodes].min(axis=2).T
    loose = np.flatnonzero(~closed[problem.roller_nodes].any(axis=(1, 2)))
    motion = motion.copy()
    motion[loose] += (outer - inner)[loose] / 2
    return motion
