"""Time a whole process."""

import os
import subprocess
import tempfile
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Cost:
    """Wall time, and the peak resident memory of the process or its largest child."""

    seconds: float
    megabytes: float


def measure(command, folder=None, **environment):
    """Run a command to its end. A failure raises, with the end of its output."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log, env=os.environ | environment)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read().decode(errors="replace")
    if child.returncode or "*ERROR" in output:
        raise RuntimeError(f"{command[0]} failed:\n{output[-2000:]}")
    return Cost(seconds, usage.ru_maxrss / 1024)
