"""`python -m seatfem` is the `seatfem` command."""

import sys

from seatfem.cli.main import main

sys.exit(main())
