"""Hold BLAS to one thread. The dense systems are small: threads gain nothing, and stall on a busy machine."""

from collections.abc import Iterator
from contextlib import contextmanager

import scipy.linalg  # noqa: F401  (the controller sees only the libraries that are loaded)
from threadpoolctl import ThreadpoolController

_POOLS = ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    """For a block, or as a decorator for a function."""
    with _POOLS.limit(limits=1, user_api="blas"):
        yield
