"""Lines in CalculiX's input format."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from seatfem.arrays import Floats, Ints

# CalculiX's numbers for the directions in the plane.
ALONG_X = 1
ALONG_Y = 2
DIRECTIONS = (ALONG_X, ALONG_Y)

# CalculiX reads at most 16 entries of a line.
_NODES_PER_LINE = 10
# Factors that agree to so many decimals keep their order, so that rounding does not choose the eliminated term.
_COMPARED_DECIMALS = 9
# A factor below this share of the largest is the rounding error of a 0.
_NEGLIGIBLE_SHARE = 1e-12


class Term(NamedTuple):
    """factor · u(node, direction)"""

    node: int
    direction: int
    factor: float


def row(*values: float | np.integer) -> str:
    """A data line. CalculiX reads at most 20 characters of a number, and tells a real by its point."""
    return ", ".join(str(value) if isinstance(value, int | np.integer) else f"{value:.12e}" for value in values)


def node_set(name: str, nodes: Ints) -> Iterator[str]:
    """A named set of nodes."""
    unique = np.unique(nodes)
    yield f"*NSET, NSET={name}"
    for start in range(0, len(unique), _NODES_PER_LINE):
        yield row(*unique[start : start + _NODES_PER_LINE])


def projection(node: int, vector: Floats) -> list[Term]:
    """The terms of vector · u(node)."""
    return [Term(node, direction, factor) for direction, factor in zip(DIRECTIONS, vector, strict=True)]


def equation(terms: Sequence[tuple[int, int, float]]) -> Iterator[str]:
    """Σ factor · u(node, direction) = 0. The first term is eliminated, so the largest goes first."""
    ordered = sorted(map(Term._make, terms), key=lambda term: -round(abs(term.factor), _COMPARED_DECIMALS))
    largest = abs(ordered[0].factor)
    kept = [term for term in ordered if abs(term.factor) > _NEGLIGIBLE_SHARE * largest]
    yield "*EQUATION"
    yield str(len(kept))
    for node, direction, factor in kept:
        yield row(node, direction, float(factor))
