"""Run the model that a case asks for. The finite-element ones load only when they are needed."""

from functools import cache
from typing import Any

from seatfem.analyses.analysis import AnalysisResult
from seatfem.analyses.cases import AnalysisCase
from seatfem.analyses.line_contact.case import LineContactCase
from seatfem.analyses.thrust.case import ThrustCase
from seatfem.models.rigid_rings.solve import solve_rigid
from seatfem.models.solution import Solution
from seatfem.unit.case import Case


def with_file_sizes(case: Case) -> Case:
    """The case with what its housing's file adds to it."""
    if not (case.housing and case.housing.mesh):
        return case
    from seatfem.supports.sections.user_section import with_solid_width

    return with_solid_width(case)


def run_model(case: Case) -> Solution:
    """Raises SolveError rather than return an unconverged solution."""
    if case.model.kind == "formulas":
        return solve_rigid(case)
    if case.model.kind == "plane":
        from seatfem.models.plane.solve import solve_plane_model as solve_meshed
    else:
        from seatfem.models.axisymmetric.solve import solve_axisymmetric as solve_meshed

    # The dense systems are small: threads gain nothing, and stall on a busy machine.
    with _thread_pools().limit(limits=1, user_api="blas"):
        return solve_meshed(case)


def run_analysis(case: AnalysisCase) -> AnalysisResult:
    """One of the neighbouring analyses."""
    if isinstance(case, ThrustCase):
        from seatfem.analyses.thrust.solve import solve_thrust

        return solve_thrust(case)
    from seatfem.analyses.line_contact.solve import solve_line_contact
    from seatfem.analyses.press_fit.solve import solve_press_fit

    with _thread_pools().limit(limits=1, user_api="blas"):
        return solve_line_contact(case) if isinstance(case, LineContactCase) else solve_press_fit(case)


@cache
def _thread_pools() -> Any:
    """It sees only the libraries that are loaded, so SciPy's must be by now."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
