"""The linear solve in a Newton step of Coulomb's friction, in which it is known which nodes slip.

At those the shear follows the normal force, t = ±μ p, and the tangential gap is free. That makes the system
unsymmetric.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dgesv

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import SolveError
from seatfem.numerics.linear_contact import LinearContact, LinearState, balance_rigid_motions, split_responses

# While no more than this share of the touching nodes slip, it is quicker to correct the solution in which all stick,
# whose matrix is symmetric, than to factorise the unsymmetric one.
_FEW_SLIPPING = 0.4


@dataclass(frozen=True, eq=False, kw_only=True)
class SlippingNodes:
    """The numbers of the two forces of each node that slips. There t = ratio · p, with a ratio of ±μ."""

    normal: Ints
    shear: Ints
    ratios: Floats

    def shears(self, forces: Floats) -> Floats:
        """±μ p for each column of forces."""
        return self.ratios[:, None] * forces[self.normal]


def hold_slipping(linear: LinearContact, closed: Mask, slipping: SlippingNodes, touching_count: int) -> LinearState:
    """Solve with no gap at the closed nodes, and t = ±μ p at those that slip, whose shears are not closed.

    `touching_count` is the number of nodes that stick or slip. It only chooses the quicker of two ways.
    """
    if not len(slipping.shear):
        return linear.hold(closed, given=np.zeros(len(closed)))
    loaded = closed.copy()
    loaded[slipping.shear] = True
    columns = np.column_stack([linear.modes, linear.gaps])
    if len(slipping.shear) <= _FEW_SLIPPING * touching_count:
        responses = _by_unknown_slips(linear, loaded, slipping, columns)
    else:
        responses = _by_elimination(linear, closed, loaded, slipping, columns)
    responses[slipping.shear] = slipping.shears(responses)

    per_motion, at_rest = split_responses(responses)
    found = balance_rigid_motions(modes=linear.modes, load=linear.load, at_rest=at_rest, per_motion=per_motion)
    return linear.state_of(closed, found)


def _by_elimination(linear: LinearContact, closed: Mask, loaded: Mask, slipping: SlippingNodes, gaps: Floats) -> Floats:
    """The forces that close each column of `gaps`: a slipping shear's column of C joins that of its normal force."""
    place = np.cumsum(loaded) - 1
    by_force = linear.among(np.flatnonzero(loaded))  # C is symmetric, so its rows serve as its columns
    by_force[place[slipping.normal]] += slipping.ratios[:, None] * by_force[place[slipping.shear]]
    matrix = by_force.take(place[closed], axis=0).take(place[closed], axis=1).T
    *_, solution, singular = dgesv(matrix, -gaps[closed], overwrite_a=True)
    if singular:
        raise SolveError("the contact compliance is singular; check the moduli, the sizes and seat.friction")
    forces = np.zeros_like(gaps)
    forces[closed] = solution
    return forces


def _by_unknown_slips(linear: LinearContact, loaded: Mask, slipping: SlippingNodes, gaps: Floats) -> Floats:
    """The forces that close each column of `gaps`: let all stick, and add the slips that bring t ∓ μ p to 0."""
    count = len(slipping.shear)
    unit_slips = np.zeros((len(gaps), count))
    unit_slips[slipping.shear, np.arange(count)] = 1.0
    forces = linear.closing_forces(loaded, np.hstack([unit_slips, gaps]))
    excess = forces[slipping.shear] - slipping.shears(forces)
    per_slip, stuck = np.hsplit(forces, [count])
    excess_per_slip, stuck_excess = np.hsplit(excess, [count])
    return np.asarray(stuck - per_slip @ np.linalg.solve(excess_per_slip, stuck_excess))
