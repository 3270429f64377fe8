"""A bearing case for another solver."""

from os import PathLike
from pathlib import Path

from seatfem.analyses.bearing.case import bearing_case, with_measured_width
from seatfem.case.quantities import AnalysisCase
from seatfem.case.reader import checked
from seatfem.errors import InputError
from seatfem.files import write_whole
from seatfem.models.interface import MODELS


def export_calculix(case: AnalysisCase, path: str | PathLike[str]) -> None:
    """Write a bearing case's mesh, contacts and load as a CalculiX deck.

    Args:
        case: A bearing case of the plane model.
        path: The deck to write, NAME.inp, in mm, N and MPa. Run it with `ccx NAME`.

    Raises:
        InputError: The case's analysis, model or seat has no deck.
    """
    unit = checked(bearing_case(case, "a CalculiX deck"))
    deck = MODELS[unit.model.kind].calculix_deck
    if deck is None:
        able = " or ".join(name for name in MODELS.names if MODELS[name].calculix_deck)
        raise InputError(f'model.kind = "{unit.model.kind}" has no deck; only the {able} model of a roller bearing has')
    write_whole(Path(path), deck(with_measured_width(unit)))
