"""`python -m seatfem` is the `seatfem` command."""

import sys

from seatfem.cli.process import run_process

sys.exit(run_process())
