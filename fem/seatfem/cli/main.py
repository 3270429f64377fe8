"""The `seatfem` command. Exit status: 0 done, 1 the solve failed, 2 the input was refused."""

import io
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence

from cyclopts import App, CycloptsError

import seatfem
from seatfem.cli.case_commands import export, new, run, schema, view
from seatfem.cli.repair_commands import repair, serve
from seatfem.cli.start_up import numpy_tools_unlisted
from seatfem.cli.study_commands import calibrate, match, optimise, sweep

app = App(
    name="seatfem",
    help="Finite elements for rolling bearings in polymer-coated housing seats.",
    version=seatfem.__version__,
    result_action="return_value",
)
_COMMANDS: list[Callable[..., None]] = [
    run,
    new,
    view,
    export,
    sweep,
    optimise,
    repair,
    serve,
    calibrate,
    match,
    schema,
]
# A shell gives a process that a signal has ended this status, plus the signal's number.
_SIGNALLED = 128

for place, command in enumerate(_COMMANDS):
    app.command(numpy_tools_unlisted()(command), sort_key=place)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return the exit status."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the solver uses one, and more slow the start
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(_SIGNALLED + number))  # so that clean-ups run
    try:
        app(arguments, exit_on_error=False, print_error=False)
    except (CycloptsError, seatfem.SeatfemError) as error:
        print(f"seatfem: {error}", file=sys.stderr)
        return 1 if isinstance(error, seatfem.SolveError) else 2
    except KeyboardInterrupt:
        return _SIGNALLED + signal.SIGINT
    except MemoryError:
        print("seatfem: out of memory; try a lower mesh.density", file=sys.stderr)
        return 1
    return 0
