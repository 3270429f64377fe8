"""The reference cases: the meshes that each is solved on, and their table."""

import tomllib

import numpy as np

import seatfem
from validation.references import REFERENCE, tolerance_shares
from validation.suite.markdown import paragraph, table

DENSITIES = ("coarse", "normal", "fine")
AS_WRITTEN = "as written"
PATHS = sorted(REFERENCE.glob("*/*.toml"))


def densities(path):
    """Every density, or AS_WRITTEN alone for a correction and for a case without a mesh.

    The file is only read as TOML, so that a case which seatfem refuses fails by itself.
    """
    tables = tomllib.loads(path.read_text(encoding="utf-8"))
    rigid_rings = tables.get("model", {}).get("kind") == "formulas"
    thrust = tables.get("analysis") == "thrust-capacity"
    if rigid_rings or thrust or path.parent.name == "corrections":
        return (AS_WRITTEN,)
    return DENSITIES


def solve_at(path, density):
    case = seatfem.load_case(path)
    if density != AS_WRITTEN:
        case = seatfem.vary(case, {"mesh.density": density})
    return seatfem.solve(case)


def worst_share(path, density):
    """The worst error over its tolerance, in bold if the case misses."""
    try:
        result = solve_at(path, density)
    except seatfem.InputError:
        return "**refused**"
    except seatfem.SolveError:
        return "**not solved**"
    share = np.max(list(tolerance_shares(path, result.to_dict()).values()))
    return f"{share:.2f}" if share <= 1 else f"**{share:.2f}**"


def section():
    columns = (*DENSITIES, AS_WRITTEN)
    rows = []
    for path in PATHS:
        shares = {density: worst_share(path, density) for density in densities(path)}
        rows.append([f"{path.parent.name}/{path.stem}", *(shares.get(column, "") for column in columns)])
    yield "### Reference cases"
    yield paragraph("""The first line of each [reference case](../validation/reference) names the source of its expected
        values, which is never seatfem. Each figure is the case's worst error as a share of its tolerance. A case passes
        with a figure of up to 1, and a failure is in bold. The cases in `corrections/`, and those without a mesh, are
        solved once, as written. The two cases in `corrections/` with friction require only that the solve
        converges.""")
    yield table(["Case", *columns], rows)
