"""Lines in CalculiX's input format."""

from collections.abc import Iterator, Sequence

import numpy as np

from seatfem.arrays import Ints


def row(*values: float | np.integer) -> str:
    """A data line. CalculiX reads at most 20 characters of a number, and tells a real by its point."""
    return ", ".join(str(value) if isinstance(value, int | np.integer) else f"{value:.12e}" for value in values)


def node_set(name: str, nodes: Ints) -> Iterator[str]:
    """A named set of nodes."""
    unique = np.unique(nodes)
    yield f"*NSET, NSET={name}"
    yield from (row(*unique[start : start + 10]) for start in range(0, len(unique), 10))


def equation(terms: Sequence[tuple[int, int, float]]) -> Iterator[str]:
    """Σ factor · u(node, direction) = 0. The first term is eliminated, so the largest goes first."""
    ordered = sorted(terms, key=lambda term: -round(abs(term[2]), 9))
    kept = [term for term in ordered if abs(term[2]) > 1e-12 * abs(ordered[0][2])]
    yield from ["*EQUATION", str(len(kept))]
    yield from (row(node, direction, float(factor)) for node, direction, factor in kept)
