"""The checks that every model makes on itself. A solve that has not converged is a SolveError."""

from collections.abc import Sequence

import numpy as np

from seatfem.arrays import Floats
from seatfem.bearings.loads import Element
from seatfem.errors import SolveError
from seatfem.models.solution import Check
from seatfem.unit.case import UnitCase

# As a share of the load, and in mm. Both lie well above rounding, and far below what a result shows.
_MOST_IMBALANCE = 1e-6
_MOST_PENETRATION = 1e-9
# In N: an imbalance is judged against at least this force, so that a case without a load has a scale.
_LEAST_FORCE = 0.01


def _required(name: str, value: float, limit: float, statement: str) -> Check:
    if not value <= limit:
        raise SolveError(f"the solve did not converge. {statement}")
    return Check(name, True, value, limit, statement)


def balance_check(imbalance: float) -> Check:
    """The net force on a free body, as a share of the load."""
    statement = f"The forces on every body balance to {imbalance:.0e} of the load."
    return _required("force_balance", imbalance, _MOST_IMBALANCE, statement)


def penetration_check(overlap: float) -> Check:
    """The deepest overlap, in mm."""
    statement = f"The deepest overlap at any contact is {overlap:.0e} mm."
    return _required("penetration", overlap, _MOST_PENETRATION, statement)


def seat_check(nodes: int, least: int, loaded: bool, remedy: str = "") -> Check:
    """Whether the closed arc that holds the peak pressure covers enough nodes. If not, it is only a warning."""
    passed = nodes >= least or not loaded
    statement = f"The seat's contact covers {nodes} nodes."
    if not loaded:
        statement = "The seat is not loaded."
    elif not passed:
        statement = (
            f"The seat's contact covers only {nodes} of the mesh's nodes, "
            f"so the seat's peak pressure and closed share are rough{remedy}."
        )
    return Check("seat_resolution", passed, nodes, least, statement)


def spring_imbalance(case: UnitCase, left: Floats, elements: Sequence[Element], floor: float = 0.0) -> float:
    """What is `left` of three forces and two moments, over the larger of the load and the peak element load."""
    radius = case.bearing.pitch_diameter / 2
    forces = np.abs(left) / [1.0, 1.0, 1.0, radius, radius]
    scale = max(case.load.radial, abs(case.load.axial), _LEAST_FORCE, floor, *(each.load for each in elements))
    return float(forces.max() / scale)
