"""From a case to its result."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from threadpoolctl import ThreadpoolController

from seatfem.case.reader import vary
from seatfem.case.schema import Case
from seatfem.equilibrium.refine import solve_plane
from seatfem.report.assemble import assemble_result
from seatfem.report.result import Result


def solve(case: Case) -> Result:
    """Solve a case. Raises InputError or SolveError, and never returns an unconverged result.

    The last few models are kept, so a case that differs only in load, cage angle, interference or
    clearance is much quicker. Its result is the same as if it had been solved alone.
    """
    checked = vary(case, {})  # pydantic's own model_copy does not check what it changes
    with _one_blas_thread():
        return assemble_result(solve_plane(checked))


@cache
def _thread_pools() -> Any:
    return ThreadpoolController()


@contextmanager
def _one_blas_thread() -> Iterator[None]:
    """The dense systems are small: threads gain nothing, and stall on a busy machine."""
    with _thread_pools().limit(limits=1, user_api="blas"):
        yield
