"""Match rings and balls exactly: the most bearings, and then the fewest ball groups (after Sorokin et al., 2016).

Rings of one size form a class. The rings given to a ball group can be paired in sorted order if and only if, at
every size, the outer rings so far find enough inner rings that are small enough, and the reverse. So the unknowns
are running totals by class and group, and their number does not grow with the batch. Sizes are whole nanometres.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from seatfem.arrays import Floats, Ints, Mask
from seatfem.errors import InputError, SolveError

MOST_SECONDS = 600.0
# A problem of up to the first number of unknowns takes seconds. A larger one is coarsened to the second.
_QUICK_UNKNOWNS = 3000
_COARSE_UNKNOWNS = 1400
# A required number of bearings is lowered by this much, for the solver's rounding.
_ROUNDING = 1e-3


@dataclass(frozen=True, eq=False)
class Classes:
    """Rising classes of rings: the least and the largest size in each, and its count."""

    low: Ints
    high: Ints
    counts: Ints


@dataclass(frozen=True, eq=False)
class Allotment:
    """How many rings of each class go to each ball group, by group and class."""

    outer: Ints
    inner: Ints

    @property
    def score(self) -> tuple[int, int]:
        """The numbers of bearings and of ball groups."""
        return int(self.outer.sum()), int(self.outer.any(axis=1).sum())


def classes(sizes: Ints, step: int) -> Classes:
    """The classes of sorted sizes. With a `step` of 1, only equal sizes share a class."""
    _, first, counts = np.unique(sizes // step, return_index=True, return_counts=True)
    return Classes(sizes[first], sizes[first + counts - 1], counts)


def allot_batch(
    sizes: tuple[Ints, Ints], windows: Ints, stocks: Ints, exact: bool
) -> tuple[list[Classes], Allotment, str | None]:
    """The classes of outer and inner rings, their allotment, and a sentence unless that is proven to be the best.

    Unless `exact`, very many sizes are put in wider classes. Pairing two classes only if all their rings suit gives
    a valid allotment, and pairing them if any do gives a bound.
    """

    def unknowns(step: int) -> int:
        return len(stocks) * sum(len(np.unique(each // step)) for each in sizes)

    step = 1
    if not exact and unknowns(1) > _QUICK_UNKNOWNS:
        round_steps = (factor * 10**power for power in range(12) for factor in (1, 2, 5))
        step = next(each for each in round_steps if unknowns(each) <= _COARSE_UNKNOWNS)
    outer, inner = (classes(each, step) for each in sizes)
    given = allot(outer, inner, windows, stocks)
    bound = allot(_hopeful(outer), _hopeful(inner), windows, stocks) if step > 1 else given
    if bound.score == given.score:
        return [outer, inner], given, None

    made, _ = given.score
    most, fewest = bound.score
    if not made:
        raise InputError("the window is narrow beside the many different sizes; round the sizes, or give --exact")
    hope = f"up to {most:,} bearings" if most > made else f"as few as {fewest} ball groups"
    caveat = (
        f"The sizes were put in classes {step / 1000:g} µm wide. Every bearing is within the window, but {hope} "
        "may be possible; --exact finds out, and may take minutes."
    )
    return [outer, inner], given, caveat


def _hopeful(rings: Classes) -> Classes:
    """With its ends exchanged, a class suits another if any of their rings do."""
    return Classes(low=rings.high, high=rings.low, counts=rings.counts)


def _pick(places: Ints, count: int) -> Any:
    """A row for each place that reads the running total there; a place of −1 reads 0."""
    rows = np.flatnonzero(places >= 0)
    return sparse.csr_matrix((np.ones(len(rows)), (rows, places[rows])), shape=(len(places), count))


def _pairing_rule(outer: Classes, inner: Classes, least: int, most: int) -> Any:
    """The rows of "≤ 0" which say that one group's running totals can be paired within its window of D − d."""
    outer_count = len(outer.counts)
    inner_count = len(inner.counts)
    largest_inner = np.searchsorted(inner.high, outer.low - least, side="right") - 1
    largest_outer = np.searchsorted(outer.high, inner.low + most, side="right") - 1
    return sparse.bmat(
        [
            [sparse.eye(outer_count), -_pick(largest_inner, inner_count)],
            [-_pick(largest_outer, outer_count), sparse.eye(inner_count)],
        ]
    )


def allot(outer: Classes, inner: Classes, windows: Ints, stocks: Ints) -> Allotment:
    """`windows` holds each ball group's least and largest D − d, and `stocks` the bearings that it can fill.

    The unknowns are each group's running totals of outer and then of inner rings; and last a switch for each group,
    which is 1 if it is used.
    """
    outer_count = len(outer.counts)
    counts = np.r_[outer.counts, inner.counts]
    size = len(counts)
    groups = len(stocks)
    # The rings of each class are the steps of the running totals, and a group's bearings are its last outer total.
    steps = sparse.block_diag(
        [sparse.eye(len(rings.counts)) - sparse.eye(len(rings.counts), k=-1) for rings in (outer, inner)], format="csr"
    )
    totals = sparse.kron(sparse.eye(groups), _pick(np.array([outer_count - 1]), size))
    pairings = [sparse.vstack([_pairing_rule(outer, inner, least, most), -steps]) for least, most in windows.tolist()]
    stocks = np.minimum(stocks, min(outer.counts.sum(), inner.counts.sum()))
    matrix = sparse.bmat(
        [
            [sparse.block_diag(pairings), None],  # each group's rings can be paired, and no step is negative
            [sparse.hstack([steps] * groups), None],  # no class gives more rings than it has
            [totals, -sparse.diags(stocks.astype(float))],  # only a group that is used has its stock
        ]
    )
    limits = np.r_[np.zeros(2 * size * groups), counts, np.zeros(groups)]
    made = np.r_[np.asarray(totals.sum(axis=0)).ravel(), np.zeros(groups)]
    is_switch = np.arange(len(made)) >= size * groups
    groups_used = np.where(is_switch, 1.0, 0.0)

    def best(cost: Floats, whole: Mask, usable: Floats, least: float = 0.0) -> Floats:
        """The cheapest unknowns that make at `least` so many bearings from the `usable` groups."""
        rules = [LinearConstraint(matrix, ub=limits), LinearConstraint(made, lb=least)]
        bounds = Bounds(0, np.r_[np.full(size * groups, np.inf), usable])
        options = {"time_limit": MOST_SECONDS, "mip_rel_gap": 0}
        found = milp(cost, integrality=whole, bounds=bounds, constraints=rules, options=options)
        if not found.success:
            raise SolveError(
                f"no exact matching was found ({found.message}); round the sizes, or offer fewer ball groups"
            )
        return np.asarray(found.x)

    everything = np.ones(groups)
    found = best(-made, ~is_switch, everything)
    most = round(made @ found)
    # With fractions of rings allowed, the choice of groups is quick, and a lower bound that whole rings mostly reach.
    chosen = best(groups_used, is_switch, everything, most - _ROUNDING)[is_switch].round()
    found = best(-made, ~is_switch, chosen)
    if round(made @ found) < most:
        found = best(groups_used, np.ones_like(is_switch), everything, most - 0.5)
    running_totals = found[~is_switch].round().reshape(groups, size)
    given = (steps @ running_totals.T).T.astype(np.int64)
    return Allotment(outer=given[:, :outer_count], inner=given[:, outer_count:])
