"""Read mesh files. No other module imports meshio."""

import contextlib
import io
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any


def read_msh(raw: bytes) -> Any:
    """The format's own reader, since `meshio.read` exits on a bad file. It raises whatever its parsing does."""
    from meshio import gmsh

    with TemporaryDirectory() as folder, contextlib.redirect_stderr(io.StringIO()):
        Path(folder, "section.msh").write_bytes(raw)
        return gmsh.read(Path(folder, "section.msh"))
