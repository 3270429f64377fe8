"""The Debian packages that gmsh and VTK need, listed once in system-packages.txt."""

from importlib.resources import files


def install_line() -> str:
    """The command that installs the system libraries on Debian or Ubuntu."""
    lines = files("seatfem").joinpath("system-packages.txt").read_text(encoding="utf-8").splitlines()
    packages = " ".join(line for line in lines if line and not line.startswith("#"))
    return f"sudo apt-get update && sudo apt-get install -y --no-install-recommends {packages}"
