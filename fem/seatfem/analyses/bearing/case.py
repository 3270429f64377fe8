"""The case of the bearing analysis."""

from typing import Any, Literal, Self

from pydantic import model_validator

from seatfem.case.changes import vary
from seatfem.case.quantities import AnalysisCase
from seatfem.errors import InputError
from seatfem.models.features import require_model_carries
from seatfem.models.interface import MODELS
from seatfem.unit.case import UnitCase


class Case(UnitCase):
    """A bearing, its seat and its load. Build one with `load_case`, `parse_case` or `vary`.

    Its attributes are the tables and keys of a case file, as in `case.bearing.bore`, in mm, N, MPa, degrees, °C and
    rpm. docs/keys.md lists them.
    """

    analysis: Literal["bearing"] | None = None

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> Any:
        """An editor offers the models' names, and takes a file's name for the library."""
        found = handler(schema)
        keys = handler.resolve_ref_schema(found)["properties"]
        handler.resolve_ref_schema(keys["model"])["properties"]["kind"]["enum"] = list(MODELS.names)
        keys["library"] = {"type": ["string", "object"], "description": keys["library"]["description"]}
        return found

    @model_validator(mode="after")
    def _its_model_carries_it(self) -> Self:
        require_model_carries(self)
        return self


def bearing_case(case: AnalysisCase, job: str) -> Case:
    """The case, or an InputError if it is another analysis's."""
    if not isinstance(case, Case):
        raise InputError(f'{job} needs a bearing case, and not analysis = "{case.analysis}"')
    return case


def with_measured_width(case: Case) -> Case:
    """The case with the width that its housing measures at the bore, unless it gives `housing.width`."""
    if case.housing is None or case.housing.width:
        return case
    width = case.housing.measured_width(case.seat_sizes)
    return vary(case, {"housing.width": width}) if width else case
