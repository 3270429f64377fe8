"""Draw a result folder's scenes: `python -m seatfem.report.scenes pictures|window FOLDER HOME PARENT`.

HOME is the "module:function" that lists the scenes.
A missing graphics back end is a segmentation fault, so this runs as a child of the process numbered PARENT.
"""

import ctypes
import os
import signal
import sys
from pathlib import Path

_SET_PARENT_DEATH_SIGNAL = 1

if __name__ == "__main__":
    job, folder, home, parent = sys.argv[1:]
    if sys.platform == "linux":  # end with the parent, even if that is killed
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
        if os.getppid() != int(parent):
            sys.exit(1)
    from seatfem.report.scenes.showing import show_scenes

    show_scenes(job, Path(folder), home)
