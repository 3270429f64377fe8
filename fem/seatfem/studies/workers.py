"""Solve points on the local cores or on a Dask cluster. No other module imports Dask."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any, NamedTuple

from seatfem.errors import InputError, SolveError
from seatfem.studies.points import Row, lost, solve_point

# An executor, and how many points it is given at a time.
Pool = tuple[Executor, int]


class Task(NamedTuple):
    """A point to solve: its stored name, its case's tables, and the digest of its housing's file, if it has one."""

    name: str
    tables: Mapping[str, Any]
    digest: str | None


def cores() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _follow_parent() -> None:
    """The parent takes Ctrl-C, and the worker ends with it, even if that is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _local(jobs: int) -> Iterator[Pool]:
    before = set(multiprocessing.active_children())
    # A fork needs no `if __name__ == "__main__"` in the user's script.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else None)
    pool = ProcessPoolExecutor(jobs, context, initializer=_follow_parent)
    try:
        yield pool, 2 * jobs
    except BaseException:
        for child in set(multiprocessing.active_children()) - before:
            child.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[Pool]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            f"--scheduler needs Dask; install it with: {sys.executable} -m pip install distributed"
        ) from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler {address}: no Dask scheduler answers there ({error})") from None
    with client:
        if not client.nthreads():
            print(f"Waiting for a worker; start one with: dask worker {address}", file=sys.stderr)
        yield client.get_executor(pure=False), 4 * max(sum(client.nthreads().values()), 8)


def solve_points(tasks: Iterable[Task], jobs: int, scheduler: str | None) -> Generator[tuple[str, Row], None, None]:
    """Each task's name and row, as it finishes. If a local worker dies, the points in hand are tried one by one."""
    if jobs == 1 and not scheduler:
        yield from ((name, solve_point(tables, digest)) for name, tables, digest in tasks)
        return
    start: Callable[[], AbstractContextManager[Pool]] = (
        partial(_cluster, scheduler) if scheduler else partial(_local, jobs)
    )
    waiting = iter(tasks)
    suspects: deque[Task] = deque()
    running: dict[Future[Row], Task] = {}
    while True:
        with start() as (pool, window):
            try:
                while True:
                    alone = bool(suspects)
                    while len(running) < (1 if alone else window):
                        if not (task := suspects.popleft() if alone else next(waiting, None)):
                            break
                        suspects.appendleft(task)  # in case the pool is broken already
                        future = pool.submit(solve_point, task.tables, task.digest)
                        running[future] = suspects.popleft()
                    if not running:
                        return
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        row = _outcome(future, alone)
                        yield running.pop(future).name, row
            except BrokenExecutor:
                suspects.extend(running.values())
                running.clear()


def _outcome(future: Future[Row], alone: bool) -> Row:
    if future.cancelled():
        raise SolveError("the scheduler has gone; run the same command again to go on")
    error = future.exception()
    if error is None:
        return future.result()
    if isinstance(error, BrokenExecutor) and not alone:
        raise error
    return lost(f"its worker died or could not run it, perhaps out of memory ({error!r:.200})")
