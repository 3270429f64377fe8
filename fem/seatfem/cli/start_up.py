"""Spare a command the work that its libraries would do on import, and that it has no use for."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

# Importing creates some 100,000 objects, nearly all of which live to the end. Python's default of a collection after
# every 700 would search them again and again; with this, a plain run needs none.
_OBJECTS_BETWEEN_COLLECTIONS = 500_000
# NumPy's Fortran wrapper generator and its test helpers. Each stays importable, and an attribute of `numpy`.
_NUMPY_TOOLS = {"f2py", "testing"}


@contextmanager
def rare_collections() -> Iterator[None]:
    """Collect cyclic garbage seldom. It is for imports and single solves: over many models, arrays would pile up."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


@contextmanager
def numpy_tools_unlisted() -> Iterator[None]:
    """Leave NumPy's development tools out of its lists of names.

    On import, SciPy copies every name in `numpy.__all__` and `dir(numpy)`, which loads the subpackages that NumPy
    itself defers. The tools take half of that time. If NumPy keeps its lists elsewhere, only the saving is lost.
    """
    import numpy

    names = vars(numpy)
    lists: dict[str, Any] = {key: names[key] for key in ("__all__", "__numpy_submodules__") if key in names}
    for key, listed in lists.items():
        names[key] = type(listed)(name for name in listed if name not in _NUMPY_TOOLS)
    try:
        yield
    finally:
        names.update(lists)
