"""From a case to its result."""

from typing import TYPE_CHECKING, cast, overload

from seatfem.analyses.analysis import AnalysisResult, most_loaded_contact
from seatfem.analyses.bearing import cautions
from seatfem.analyses.bearing.result import Result
from seatfem.analyses.cases import AnalysisCase, AnyCase
from seatfem.case.reader import vary
from seatfem.formulas.ranges import collected_warnings
from seatfem.life.causes import LifeChange, life_change
from seatfem.life.duty import run_duty
from seatfem.models.choice import run_analysis, with_file_sizes
from seatfem.models.solution import Element
from seatfem.report.comparison import compare
from seatfem.unit.case import Case
from seatfem.unit.origins import provenance

if TYPE_CHECKING:
    from seatfem.analyses.line_contact.solve import LineContactResult


@overload
def solve(case: Case) -> Result: ...
@overload
def solve(case: AnalysisCase) -> AnalysisResult: ...
def solve(case: AnyCase) -> Result | AnalysisResult:
    """Solve a case. Raises InputError or SolveError, and never returns an unconverged result.

    The last few models are kept, so a case that differs only in load, cage angle, interference or
    clearance is much quicker. Its result is the same as if it had been solved alone.
    """
    case = vary(case, {})  # pydantic's own model_copy does not check what it changes
    if not isinstance(case, Case):
        return run_analysis(case)
    case = with_file_sizes(case)
    with collected_warnings() as out_of_range:
        duty = run_duty(case)
    found, life, sources = duty.main.solution, duty.life, provenance(case)
    lives = compare("basic_life", "L10 against L10r", "ISO 281", "Mrev", life.basic, life.reference)
    return Result(
        case=case,
        elements=found.elements,
        max_load=found.peak.load,
        displacement=found.displacement,
        moment=found.moment,
        stiffness=found.stiffness,
        clearance=found.clearance,
        fits=found.fits,
        seat=found.seat,
        coating=found.coating,
        along_roller=found.along_roller,
        friction=found.friction,
        line_contact=_sliding_contact(case, found.peak),
        worst=duty.worst,
        ratings=duty.ratings,
        life=life,
        lubrication=duty.main.lubrication,
        comparisons=(*found.comparisons, lives) if found.comparisons else (),
        checks=found.checks,
        mesh=found.mesh,
        origins=sources.origins,
        warnings=(*cautions.warnings(duty), *dict.fromkeys(out_of_range), *sources.warnings),
        notes=(*found.notes, *cautions.notes(duty, sources.origins), *sources.notes),
        _solved=found.state,
    )


def _sliding_contact(case: Case, peak: Element) -> "LineContactResult | None":
    if case.load.friction is None or not peak.load:
        return None
    return cast("LineContactResult", run_analysis(most_loaded_contact(case, peak)))


def compare_with_new_seat(result: Result) -> LifeChange | None:
    """The result beside the same bearing in a new bare seat; None without a life. It takes up to four more solves."""
    if result.life.averaged is None:
        return None
    with collected_warnings():
        return life_change(result.case, result.life.averaged, result.max_load, result.clearance.operating)
