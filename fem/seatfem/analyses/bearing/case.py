"""The case of the bearing analysis."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from seatfem.case.changes import vary
from seatfem.case.quantities import AnalysisCase
from seatfem.errors import InputError
from seatfem.models.features import require_model_carries
from seatfem.models.interface import MODELS
from seatfem.unit.case import DEFAULT_MODEL, ModelChoice, UnitCase


class KnownModel(ModelChoice):
    """The [model] table, whose kind is one of the registry's."""

    kind: str = Field(default=DEFAULT_MODEL, json_schema_extra=lambda schema: schema.update(enum=list(MODELS.names)))

    @model_validator(mode="before")
    @classmethod
    def _is_registered(cls, given: Any) -> Any:
        if isinstance(given, Mapping):
            MODELS.chosen_by("model.kind", given.get("kind", DEFAULT_MODEL))
        return given


class Case(UnitCase):
    """A bearing, its seat and its load. Build one with `load_case`, `parse_case` or `vary`.

    Its attributes are the tables and keys of a case file, as in `case.bearing.bore`, in mm, N, MPa, degrees, °C and
    rpm. docs/keys.md lists them.
    """

    analysis: Literal["bearing"] | None = None
    model: KnownModel = Field(default_factory=KnownModel)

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
