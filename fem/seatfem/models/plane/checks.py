"""The plane model's checks on itself."""

from seatfem.models.checks import balance_check, penetration_check, seat_check
from seatfem.models.plane import refine
from seatfem.models.plane.equilibrium import Equilibrium
from seatfem.models.solution import Check


def run_checks(solved: Equilibrium) -> tuple[Check, ...]:
    """Imbalance or penetration is a SolveError; a contact that the finest mesh cannot resolve is reported."""
    balance = balance_check(solved.force_imbalance)
    penetration = penetration_check(solved.penetration)
    seat = seat_check(refine.peak_seat_nodes(solved), refine.LEAST_SEAT_NODES, bool(solved.seat_pressure.any()))
    return balance, penetration, _raceways(solved), seat


def _raceways(solved: Equilibrium) -> Check:
    nodes = refine.peak_contact_nodes(solved)
    passed = refine.raceways_resolved(solved)
    statement = f"The most loaded roller's contacts cover {nodes} nodes or more, and none reaches a patch's edge."
    if not nodes:
        statement = "No roller is loaded."
    elif not passed:
        statement = (
            f"The most loaded roller's contact covers only {nodes} of the mesh's nodes, "
            "so the stress field there is not resolved."
        )
    return Check("raceway_resolution", passed, nodes, refine.least_contact_nodes(solved), statement)
