"""The checks that every run makes on itself."""

from seatfem.equilibrium import refine
from seatfem.equilibrium.plane import Equilibrium
from seatfem.errors import SolveError
from seatfem.report.result import Check

_MOST_IMBALANCE = 1e-6
_MOST_PENETRATION = 1e-9


def run_checks(solved: Equilibrium) -> tuple[Check, ...]:
    """Imbalance or penetration is a SolveError; a contact that the finest mesh cannot resolve is reported."""
    imbalance, overlap = solved.force_imbalance, solved.penetration
    convergence = (
        Check(
            "force_balance",
            imbalance <= _MOST_IMBALANCE,
            imbalance,
            _MOST_IMBALANCE,
            f"The forces on every body balance to {imbalance:.0e} of the load.",
        ),
        Check(
            "penetration",
            overlap <= _MOST_PENETRATION,
            overlap,
            _MOST_PENETRATION,
            f"The deepest overlap at any contact is {overlap:.0e} mm.",
        ),
    )
    if failed := [check.statement for check in convergence if not check.passed]:
        raise SolveError(f"the solve did not converge. {' '.join(failed)}")
    return (*convergence, _raceways(solved), _seat(solved))


def _raceways(solved: Equilibrium) -> Check:
    nodes, passed = refine.peak_contact_nodes(solved), refine.raceways_resolved(solved)
    statement = (
        f"The most loaded roller's contacts cover {nodes} nodes or more, and none reaches a patch's edge."
    )
    if not nodes:
        statement = "No roller is loaded."
    elif not passed:
        statement = (
            f"The most loaded roller's contact covers only {nodes} of the mesh's nodes, "
            "so the stress field there is not resolved."
        )
    return Check("raceway_resolution", passed, nodes, refine.least_contact_nodes(solved), statement)


def _seat(solved: Equilibrium) -> Check:
    nodes, passed = refine.peak_seat_nodes(solved), refine.seat_resolved(solved)
    statement = f"The seat's contact covers {nodes} nodes."
    if not solved.seat_pressure.any():
        statement = "The seat is not loaded."
    elif not passed:
        statement = (
            f"The seat's contact covers only {nodes} of the finest mesh's nodes, "
            "so the seat's peak pressure and closed share are rough."
        )
    return Check("seat_resolution", passed, nodes, refine.LEAST_SEAT_NODES, statement)
