"""The plane model's contact problem: rollers between two rings, and the outer ring in its seat.

It adds two things to `LinearContact`. The compliance is block-circulant, with one block row for each roller's sector.
And a roller that does not touch both rings carries nothing, so it has no place of its own.
"""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from scipy.linalg.blas import dtrsm
from scipy.linalg.lapack import dpotrf, dtrtrs

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.circulant import Circulant
from seatfem.numerics.linear_contact import (
    SINGULAR,
    LinearContact,
    LinearState,
    RigidBalance,
    balance_rigid_motions,
    split_responses,
)

# Each opened node adds one unknown to the balance of the rigid motions. Beyond this many, a new factor is quicker.
_MOST_OPENED_NODES = 20


@dataclass(frozen=True, eq=False, kw_only=True)
class SupportCompliance:
    """The compliance in mm/N of a support that is not cyclic, among the listed nodes."""

    nodes: Ints
    matrix: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class PlaneContact(LinearContact):
    """C is the sum of a `cyclic` part and up to three others, in mm/N.

    Attributes:
        roller_nodes: The nodes' numbers by roller, side (inner, outer) and node. Rigid motion j belongs to roller j:
            it opens that roller's inner side and closes its outer side.
        roller_compliances: A spring in series with each roller, half of it on each side.
        node_compliances: A spring under each node.
        support: A shaped support.
    """

    cyclic: Circulant
    roller_nodes: Ints
    roller_compliances: Floats | None = None
    node_compliances: Floats | None = None
    support: SupportCompliance | None = None

    def on_rollers(self, values: Any) -> Any:
        """`values[roller_nodes]` as a view, which is quicker: each sector starts with its roller's nodes."""
        count, sides, nodes = self.roller_nodes.shape
        return values.reshape(count, -1)[:, : sides * nodes].reshape(count, sides, nodes)

    def roller_loads(self, forces: Floats) -> Floats:
        """The mean of each roller's two sides, in N."""
        return np.asarray(self.on_rollers(forces).sum(axis=(1, 2)) / 2)

    def roller_play(self, gaps: Floats) -> Floats:
        """The room that each roller has between the rings, in mm; 0 for one that touches both."""
        side_gaps = self.on_rollers(gaps).min(axis=2)
        return np.asarray(np.maximum(side_gaps.sum(axis=1), 0.0))

    def deflections(self, forces: Floats) -> Floats:
        deflections = self.cyclic.times(forces)
        if self.node_compliances is not None:
            deflections += self.node_compliances * forces
        if self.support is not None:
            deflections[self.support.nodes] += self.support.matrix @ forces[self.support.nodes]
        if self.roller_compliances is not None:
            each_side = self.roller_compliances * self.roller_loads(forces) / 2
            deflections[self.roller_nodes] += each_side[:, None, None]
        return deflections

    def among(self, nodes: Ints) -> Floats:
        matrix = self.cyclic.among(nodes)
        if self.node_compliances is not None:
            matrix[np.diag_indices(len(nodes))] += self.node_compliances[nodes]
        if self.support is not None:
            _, here, there = np.intersect1d(nodes, self.support.nodes, assume_unique=True, return_indices=True)
            matrix[np.ix_(here, here)] += self.support.matrix[np.ix_(there, there)]
        if self.roller_compliances is not None:
            # A roller's nodes are numbered in one run. Each side has half of the spring, under half of their sum.
            starts = np.searchsorted(nodes, self.roller_nodes[:, 0, 0]).tolist()
            stops = np.searchsorted(nodes, self.roller_nodes[:, -1, -1], side="right").tolist()
            for start, stop, compliance in zip(starts, stops, self.roller_compliances.tolist(), strict=True):
                matrix[start:stop, start:stop] += compliance / 4
        return matrix

    def closing_forces(self, closed: Mask, gaps: Floats) -> Floats:
        factor = _factorise(self, closed)
        return -factor.backward(factor.forward(gaps))

    def hold(self, closed: Mask, given: Floats, last: LinearState | None = None) -> LinearState:
        """Most steps of a search only open a few nodes, and those keep the factor of the step before."""
        if given.any():
            return super().hold(closed, given, last)
        if isinstance(last, _FactoredState) and self._may_keep(last.scaled.factor.closed, closed):
            scaled = last.scaled
        else:
            scaled = self._scaled(closed, self.gaps)
        state = self.state_of(closed, _balance(scaled, closed, self.load))
        return _FactoredState(**vars(state), scaled=scaled)

    def balance(self, closed: Mask, gaps: Floats, load: Floats) -> RigidBalance:
        return _balance(self._scaled(closed, gaps), closed, load)

    def _scaled(self, closed: Mask, gaps: Floats) -> "_ScaledProblem":
        factor = _factorise(self, closed)
        modes, scaled_gaps = split_responses(factor.forward(self.modes, gaps[:, None]))
        return _ScaledProblem(factor=factor, modes=modes, gaps=scaled_gaps)

    def _may_keep(self, factored: Mask, closed: Mask) -> bool:
        """Whether a few of the factored nodes have opened and none has closed, and every body is still held."""
        opened = np.count_nonzero(factored) - np.count_nonzero(closed)
        if (closed & ~factored).any() or opened > _MOST_OPENED_NODES:
            return False
        on_rollers = self.on_rollers(closed)
        seat_nodes = np.count_nonzero(closed) - np.count_nonzero(on_rollers)
        same_rollers = np.array_equal(on_rollers.any(axis=2), self.on_rollers(factored).any(axis=2))
        return bool(same_rollers and seat_nodes >= _MOST_OPENED_NODES)

    def admissible(self, closed: Mask) -> Mask:
        """A roller that touches one ring only carries nothing."""
        touching_sides = np.asarray(self.on_rollers(closed).any(axis=2))
        loose = ~touching_sides.all(axis=1)
        admitted = closed.copy()
        self.on_rollers(admitted)[loose] = False
        return admitted

    def place_loose_bodies(self, closed: Mask, gaps: Floats, motion: Floats) -> Floats:
        """Put each loose roller midway between the rings, so that both of its sides close together."""
        moved_gaps = gaps + self.modes @ motion
        inner_gaps, outer_gaps = self.on_rollers(moved_gaps).min(axis=2).T
        loose = np.flatnonzero(~self.on_rollers(closed).any(axis=(1, 2)))
        placed = motion.copy()
        placed[loose] += (outer_gaps - inner_gaps)[loose] / 2
        return placed


@dataclass(frozen=True, eq=False, kw_only=True)
class _CholeskyFactor:
    """L, where L Lᵀ is the compliance among the closed nodes.

    A seat that is closed all round is condensed first: a circulant T makes T C Tᵀ the identity on the `condensed`
    nodes. Only the `remaining` ones, which are the rollers', then need a dense `triangle`.
    """

    closed: Mask
    remaining: Ints
    triangle: Floats
    condensed: Ints
    transform: Circulant | None
    transposed_transform: Circulant | None

    def forward(self, *blocks: Floats) -> Floats:
        """L⁻¹ times these blocks of columns. Its rows are the remaining nodes, and then the condensed ones."""
        if self.transform is None:
            return self._solved(np.hstack([block[self.remaining] for block in blocks]))
        columns = self.transform.times(np.hstack(blocks))
        return np.vstack([self._solved(columns[self.remaining]), columns[self.condensed]])

    def _solved(self, columns: Floats) -> Floats:
        if not len(columns):
            return columns
        # As (Bᵀ L⁻ᵀ)ᵀ the columns need no copy in Fortran's order, and BLAS takes half the time.
        return np.asarray(dtrsm(1.0, self.triangle, columns.T, side=1, lower=True, trans_a=True, overwrite_b=True).T)

    def backward(self, scaled: Floats) -> Floats:
        """L⁻ᵀ times a vector or columns with the rows of `forward`. The result runs over all nodes."""
        count = len(self.remaining)
        forces = np.zeros((len(self.closed), *scaled.shape[1:]))
        forces[self.condensed] = scaled[count:]
        if count:
            forces[self.remaining], _ = dtrtrs(self.triangle, scaled[:count], lower=True, trans=1)
        if self.transposed_transform is not None:
            forces = self.transposed_transform.times(forces)
            forces[~self.closed] = 0.0
        return forces


@dataclass(frozen=True, eq=False, kw_only=True)
class _ScaledProblem:
    """L⁻¹ A and L⁻¹ g. In the unknowns Lᵀ p the compliance is the identity."""

    factor: _CholeskyFactor
    modes: Floats
    gaps: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class _FactoredState(LinearState):
    """A step of the search, with what the next one may use again."""

    scaled: _ScaledProblem


def without_factor(state: LinearState) -> LinearState:
    """A search's last state, without the factor that it holds, which is too large to keep in a result."""
    return LinearState(**{entry.name: getattr(state, entry.name) for entry in fields(LinearState)})


def _balance(scaled: _ScaledProblem, closed: Mask, load: Floats) -> RigidBalance:
    """The forces and the rigid motions, with no gap at the closed nodes.

    A factored node that has opened since is one more rigid mode, without load: its motion is the node's gap, and its
    balance says that the node's force is 0.
    """
    opened = np.flatnonzero(scaled.factor.closed & ~closed)
    modes = scaled.modes
    loads = load
    if len(opened):
        unit_gaps = np.zeros((len(closed), len(opened)))
        unit_gaps[opened, np.arange(len(opened))] = 1.0
        modes = np.hstack([modes, scaled.factor.forward(unit_gaps)])
        loads = np.append(load, np.zeros(len(opened)))
    found = balance_rigid_motions(modes=modes, load=loads, at_rest=-scaled.gaps, per_motion=-modes)
    forces = scaled.factor.backward(found.forces)
    forces[opened] = 0.0
    return RigidBalance(forces=forces, motion=found.motion[: len(load)], unresisted=found.unresisted[: len(load)])


def _factorise(problem: PlaneContact, closed: Mask) -> _CholeskyFactor:
    is_condensed = np.zeros_like(closed)
    transform = None
    transposed_transform = None
    seat = _closed_all_round(problem, closed)
    if seat is not None:
        schur_complement, transform, transposed_transform = problem.cyclic.condensed(seat.start, seat.stop)
        problem = replace(problem, cyclic=schur_complement)
        is_condensed.reshape(len(problem.roller_nodes), -1)[:, seat] = True

    remaining = np.flatnonzero(closed & ~is_condensed)
    triangle, singular = dpotrf(problem.among(remaining).T, lower=True, clean=False, overwrite_a=True)
    if singular:
        raise SolveError(SINGULAR)
    return _CholeskyFactor(
        closed=closed,
        remaining=remaining,
        triangle=triangle,
        condensed=np.flatnonzero(is_condensed),
        transform=transform,
        transposed_transform=transposed_transform,
    )


def _closed_all_round(problem: PlaneContact, closed: Mask) -> slice | None:
    """A sector's closed unknowns of the seat, if the seat is cyclic and they are all, or all but its shears."""
    if problem.node_compliances is not None or problem.support is not None:
        return None
    start = problem.roller_nodes[0].size
    seat = closed.reshape(len(problem.roller_nodes), -1)[:, start:]
    with_shears = seat.shape[1]
    for count in (with_shears, with_shears // 2):
        if seat[:, :count].all() and not seat[:, count:].any():
            return slice(start, start + count)
    return None
