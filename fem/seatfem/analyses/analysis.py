"""What the results of the neighbouring analyses share."""

import math
from dataclasses import dataclass, field
from typing import Any

from seatfem.analyses.cases import AnalysisCase
from seatfem.analyses.line_contact.case import LineContactCase
from seatfem.case.quantities import elastic
from seatfem.case.reader import parse_tables
from seatfem.files import stamped
from seatfem.models.solution import Element
from seatfem.numerics.vtu import Body
from seatfem.report.comparison import Comparison
from seatfem.unit.case import Case


@dataclass(frozen=True, kw_only=True)
class AnalysisResult:
    """Attributes mirror the keys of result.json; docs/analyses.md explains them."""

    comparisons: tuple[Comparison, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    _case: AnalysisCase = field(repr=False)
    _bodies: tuple[Body, ...] = field(default=(), repr=False, compare=False)

    @property
    def case(self) -> AnalysisCase:
        return self._case

    def to_dict(self) -> dict[str, Any]:
        """The contents of result.json."""
        return stamped(self) | {
            "analysis": self.case.analysis,
            "inputs": self.case.model_dump(mode="json", exclude_none=True),
        }


def most_loaded_contact(case: Case, peak: Element) -> LineContactCase:
    """A bearing's contact of the highest pressure, as the line contact with its pressure and half-width."""
    bearing, contact = case.bearing, max(peak.inner, peak.outer, key=lambda contact: contact.pressure)
    material, roller = {"modulus": bearing.modulus, "poisson": bearing.poisson}, bearing.element_diameter / 2
    if bearing.balls:  # the section through the middle of the ellipse
        load = math.pi * contact.half_width * contact.pressure / 2
        curvature = 4 * contact.pressure * elastic(bearing).contact_compliance / contact.half_width - 1 / roller
        raceway = 1 / curvature if abs(curvature) > 1e-9 else None
    else:
        load, raceway = (
            peak.load / bearing.length,
            (bearing.inner_raceway if contact is peak.inner else -bearing.outer_raceway) / 2,
        )
    tables: dict[str, Any] = {
        "roller": {"radius": roller, **material},
        "raceway": {"radius": raceway, **material},
        "mesh": {"density": case.mesh.density},
    }
    tables["load"] = {"per_length": max(load, 1e-6), "friction": case.load.friction}
    return parse_tables(LineContactCase, {"analysis": "line-contact", **tables})
