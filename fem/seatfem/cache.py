"""The one cache of built models, and of the meshes and bodies that they are made of.

A builder takes hashable arguments that hold all that its result depends on, so a result never depends on what was
solved before.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, ParamSpec, TypeVar, cast

Arguments = ParamSpec("Arguments")
Built = TypeVar("Built")

# A report solves its case in up to three seats, and the plane model may mesh each of them twice.
KEPT_MODELS = 6

_builders: list[Any] = []


def cached(build: Callable[Arguments, Built]) -> Callable[Arguments, Built]:
    """Keep the last `KEPT_MODELS` results of a builder, until `clear_cache` is called."""
    keeping = lru_cache(KEPT_MODELS)(build)
    _builders.append(keeping)
    return cast(Callable[Arguments, Built], keeping)


def clear_cache() -> None:
    """Free the memory of the built models. The next `solve` builds its own anew, and gives the same result.

    A result that is still in use keeps the model that it was solved on.
    """
    for builder in _builders:
        builder.cache_clear()
