"""Change a checked case."""

from collections.abc import Mapping
from typing import Any

from seatfem.case.dotted import changed
from seatfem.case.reader import Parsed, given_tables, parse_tables


def vary(case: Parsed, changes: Mapping[str, Any]) -> Parsed:
    """Make a checked copy of a case, with some keys changed.

    Args:
        case: A case of any analysis. It is not changed.
        changes: New values by dotted key, as a case file would give them: bare numbers are in mm, N, MPa, degrees,
            °C and rpm, and a string may carry its unit. A number in a key is a place in a list. None removes a key
            or a table.

    Returns:
        The new case, with the catalogue's and the library's values looked up anew.

    Raises:
        InputError: The new case is refused. The message names the key.

    Example:
        >>> import seatfem
        >>> case = seatfem.parse_case({"bearing": {"designation": "6205"}, "load": {"radial": 1000}})
        >>> seatfem.vary(case, {"load.radial": "2.5 kN"}).load.radial
        2500.0
    """
    tables = given_tables(case)
    for key, value in changes.items():
        tables = changed(tables, key, value)
    return parse_tables(type(case), tables)
