"""A case as the text of a case file."""

import tomli_w

from seatfem.case.quantities import AnalysisCase
from seatfem.case.reader import given_tables


def case_text(case: AnalysisCase) -> str:
    """TOML that `load_case` reads back to the same case. Defaults and looked-up values are left out."""
    return "# Numbers are in mm, N, MPa, degrees, °C and rpm.\n" + tomli_w.dumps(given_tables(case))
