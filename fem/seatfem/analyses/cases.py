"""The cases of the neighbouring analyses, which the top-level key `analysis` selects."""

from seatfem.analyses.line_contact.case import LineContactCase
from seatfem.analyses.press_fit.case import PressFitCase
from seatfem.analyses.thrust.case import ThrustCase
from seatfem.unit.case import Case

AnalysisCase = LineContactCase | PressFitCase | ThrustCase
AnyCase = Case | AnalysisCase
ANALYSES: dict[str, type[AnyCase]] = {
    "bearing": Case,
    "line-contact": LineContactCase,
    "press-fit": PressFitCase,
    "thrust-capacity": ThrustCase,
}
