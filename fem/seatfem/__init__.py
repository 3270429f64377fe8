"""Finite elements for rolling bearings in polymer-coated housing seats.

The names in `__all__` are the public interface; every submodule but `formulas` is private.
They load on first use, so that the command line can refuse bad input before importing SciPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from seatfem.cache import clear_cache
from seatfem.errors import InputError, RangeWarning, SeatfemError, SolveError
from seatfem.version import __version__

if TYPE_CHECKING:
    from seatfem.analyses.bearing.case import Case
    from seatfem.analyses.bearing.export import export_calculix
    from seatfem.analyses.bearing.result import Result
    from seatfem.analyses.bearing.solve import compare_with_new_seat
    from seatfem.api import load_case, parse_case, save, solve
    from seatfem.case.changes import vary
    from seatfem.planner.card import plan_repair
    from seatfem.studies.batch import match_rings
    from seatfem.studies.calibration import calibrate
    from seatfem.studies.optimum import optimise
    from seatfem.studies.sweeps import sweep

__all__ = [
    "Case",
    "InputError",
    "RangeWarning",
    "Result",
    "SeatfemError",
    "SolveError",
    "__version__",
    "calibrate",
    "clear_cache",
    "compare_with_new_seat",
    "export_calculix",
    "load_case",
    "match_rings",
    "optimise",
    "parse_case",
    "plan_repair",
    "save",
    "solve",
    "sweep",
    "vary",
]

_HOMES = {
    "Case": "analyses.bearing.case",
    "Result": "analyses.bearing.result",
    "calibrate": "studies.calibration",
    "compare_with_new_seat": "analyses.bearing.solve",
    "export_calculix": "analyses.bearing.export",
    "load_case": "api",
    "match_rings": "studies.batch",
    "optimise": "studies.optimum",
    "parse_case": "api",
    "plan_repair": "planner.card",
    "save": "api",
    "solve": "api",
    "sweep": "studies.sweeps",
    "vary": "case.changes",
}


def __getattr__(name: str) -> object:
    if name == "formulas":
        return import_module("seatfem.formulas")
    if name not in _HOMES:
        raise AttributeError(f"module 'seatfem' has no attribute {name!r}")
    return getattr(import_module(f"seatfem.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
