"""A bearing's scenes are those of the model that solved it."""

from pkgutil import resolve_name

from seatfem.models.interface import MODELS
from seatfem.report.scenes.drawing import Scene, Stored


def scenes(stored: Stored) -> list[Scene]:
    """Only a model that has scenes writes the fields that they are drawn from."""
    home = MODELS[stored.result["inputs"]["model"]["kind"]].scenes
    assert home
    return list(resolve_name(home)(stored))
