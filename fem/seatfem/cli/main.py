"""The `seatfem` command. Exit status: 0 done, 1 the solve failed, 2 the input was refused."""

import io
import os
import signal
import sys
import threading
from collections.abc import Sequence

import seatfem
from seatfem.cli.running import plain_run
from seatfem.cli.start_up import numpy_tools_unlisted, rare_collections

_DONE = 0
_FAILED = 1
_REFUSED = 2
# A shell gives a process that a signal has ended this status, plus the signal's number.
_SIGNALLED = 128


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, by default that of `sys.argv`, and return the exit status."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the solver uses one, and more slow the start
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(_SIGNALLED + number))  # so that clean-ups run
    try:
        _dispatch(sys.argv[1:] if arguments is None else arguments)
    except seatfem.SeatfemError as error:
        print(f"seatfem: {error}", file=sys.stderr)
        return _FAILED if isinstance(error, seatfem.SolveError) else _REFUSED
    except KeyboardInterrupt:
        return _SIGNALLED + signal.SIGINT
    except MemoryError:
        print("seatfem: out of memory; try a lower mesh.density", file=sys.stderr)
        return _FAILED
    return _DONE


def _dispatch(arguments: Sequence[str]) -> None:
    if run := plain_run(arguments):
        with rare_collections(), numpy_tools_unlisted():
            run()
        return
    with rare_collections():
        from seatfem.cli.commands import run_command

    run_command(arguments)
