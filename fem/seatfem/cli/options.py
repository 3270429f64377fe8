"""What the commands share in reading their arguments."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

import seatfem
from seatfem.case import units
from seatfem.cli.running import naming

Repeated = Annotated[
    tuple[str, ...], Parameter(negative="", consume_multiple=True, json_list=False, show_default=False)
]


def load_bearing_case(path: Path, job: str) -> "seatfem.Case":
    """Refuses the case of another analysis."""
    from seatfem.analyses.bearing.case import bearing_case

    case = seatfem.load_case(path)
    with naming(path):
        return bearing_case(case, job)


def window(flag: str, text: str | None, dimension: units.Dimension) -> tuple[float, float] | None:
    """LOW:HIGH."""
    if text is None:
        return None
    if text.count(":") != 1:
        raise seatfem.InputError(f"{flag} {text} must be LOW:HIGH")
    low, high = (quantity(flag, end, dimension) or 0.0 for end in text.split(":"))
    return low, high


def quantity(flag: str, text: str | None, dimension: units.Dimension) -> float | None:
    """A number, which may carry its unit."""
    try:
        return None if text is None else units.to_number(text, dimension)
    except ValueError as error:
        raise seatfem.InputError(f"{flag} {text} {error}") from None
