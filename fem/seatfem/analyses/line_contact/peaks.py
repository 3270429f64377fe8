"""The peak of a stress below the raceway, found between the nodes. Lengths here are in Hertz's half-widths."""

from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats

# A peak above this depth lies at the surface, where it is sharp and is read at its node.
_SURFACE_DEPTH = 0.2
# A deeper peak is flat, so a cubic is fitted to the nodes within this distance of the largest value.
_FITTED_REACH = 0.22
_DEGREE = 3
# The cubic's peak is sought on this grid round that node, whose spacing is 0.002.
_ACROSS, _DOWN = np.mgrid[-0.12:0.12:121j, -0.12:0.12:121j].reshape(2, -1)


@dataclass(frozen=True, kw_only=True)
class StressPeak:
    """A stress in MPa, with its offset from the middle of the contact and its depth, both in mm."""

    stress: float
    offset: float
    depth: float


def find_peak(offsets: Floats, depths: Floats, stresses: Floats, half_width: float) -> StressPeak:
    """The peak of the stresses at nodes whose places are given in mm."""
    top = int(stresses.argmax())
    if depths[top] < _SURFACE_DEPTH * half_width:
        return StressPeak(stress=float(stresses[top]), offset=float(offsets[top]), depth=float(depths[top]))

    across = (offsets - offsets[top]) / half_width
    down = (depths - depths[top]) / half_width
    close = np.hypot(across, down) < _FITTED_REACH
    coefficients, *_ = np.linalg.lstsq(_monomials(across[close], down[close]), stresses[close])
    fitted = _monomials(_ACROSS, _DOWN) @ coefficients
    best = fitted.argmax()
    return StressPeak(
        stress=float(fitted[best]),
        offset=float(offsets[top] + half_width * _ACROSS[best]),
        depth=float(depths[top] + half_width * _DOWN[best]),
    )


def _monomials(u: Floats, v: Floats) -> Floats:
    return np.column_stack([u**i * v**j for i in range(_DEGREE + 1) for j in range(_DEGREE + 1 - i)])
