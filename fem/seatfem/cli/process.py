"""The `seatfem` command as a whole process. What is set here would be out of place in a caller's interpreter."""

import gc
import os

from seatfem.cli.main import main


def run_process() -> int:
    """Run the command in `sys.argv`, and return the exit status with which the process must end at once."""
    # pydantic would read the metadata of every installed package in search of plug-ins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    status = main()
    # Python would otherwise search and free every object on its way out. Exit handlers still run.
    gc.freeze()
    return status
