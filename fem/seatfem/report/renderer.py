"""Run the PyVista scenes in a child process, and explain a failure."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from seatfem.errors import SolveError
from seatfem.system import install_line

_MOST_SECONDS = 300


@contextmanager
def scenes(job: str, folder: Path, home: str) -> Iterator[subprocess.Popen[str]]:
    """The running child, which does not outlive the block. What VTK prints is kept from the user.

    `home` is the "module:function" that lists the scenes.
    """
    command = [sys.executable, "-P", "-m", "seatfem.report.scenes", job, str(folder), home, str(os.getpid())]
    # The caller may have found the package through sys.path alone.
    search = [*filter(None, [os.environ.get("PYTHONPATH")]), str(Path(__file__).parents[2])]
    with subprocess.Popen(
        command,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(search)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as child:
        try:
            yield child
        finally:
            child.kill()


def failure(child: subprocess.Popen[str], seconds: float | None = _MOST_SECONDS) -> str | None:
    """Wait for the child. None if it did its job, or else the reason."""
    try:
        output, _ = child.communicate(timeout=seconds)
    except subprocess.TimeoutExpired:
        return f"the renderer did not finish in {seconds} s"
    if child.returncode == 0:
        return None
    if "Traceback" in output and "cannot open shared object" not in output:
        return f"the renderer failed with {output.strip().splitlines()[-1]}"
    return f"no graphics back end works. On Debian or Ubuntu, install one with:\n  {install_line()}"


def open_window(folder: Path, home: str) -> None:
    """Show a result folder's scenes until the window is closed."""
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        raise SolveError(f"there is no display for a window; open {folder / 'report.html'} in a browser instead")
    with scenes("window", folder, home) as child:
        if reason := failure(child, None):
            raise SolveError(f"the window could not be opened: {reason}")
