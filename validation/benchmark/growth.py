"""How time and memory grow with the unknowns, and how quickly oversize input is refused."""

import math
import sys
import tempfile
from pathlib import Path

from validation.benchmark.rival import ROOT, cells, command
from validation.oversize import oversize_commands
from validation.processes import measure
from validation.suite.markdown import paragraph, table

# No density is ten times the default, so each model's fine one is made finer.
_SOLVE = """
import sys, seatfem
from seatfem.models.axisymmetric import specification as section_sizing
from seatfem.models.plane import specification as sizing
from seatfem.unit import elements
path, kind, density, out = sys.argv[1:]
if density == "finest":
    sizing.DENSITIES["fine"], density = sizing.PlaneDensity(24, 1.0, 0.16, 10.0, 640), "fine"
    elements.CAGE_POSITIONS["fine"] = 3
    section_sizing._PER_THICKNESS["fine"] = 5.5
result = seatfem.solve(seatfem.vary(seatfem.load_case(path), {"model.kind": kind, "mesh.density": density}))
open(out, "w").write(str(result.mesh.unknowns))
"""


def growth():
    yield "## Growth with the unknowns"
    yield paragraph("""Each model solves the example `42209-coated` on three meshes, without a report. The last mesh
        is finer than any that a case can ask for. A power p means that the time or the memory has grown as the p-th
        power of the unknowns, counted from the default mesh and with start-up included.""")
    rows = []
    for kind in ("plane", "axisymmetric"):
        first = None
        for density in ("normal", "fine", "finest"):
            with tempfile.NamedTemporaryFile("r") as out:
                cost = measure(
                    [sys.executable, "-c", _SOLVE, ROOT / "cases" / "42209-coated.toml", kind, density, out.name]
                )
                figures = (int(out.read()), cost.seconds, cost.megabytes)
            first = first or figures
            times, *more = (now / then for now, then in zip(figures, first, strict=True))
            powers = [f"{math.log(each, times):.2f}" if times > 1 else "" for each in more]
            rows.append([kind, f"{figures[0]:,}", f"{times:.1f}", *cells(cost), *powers])
    yield table(["Model", "Unknowns", "Times the default", "Time", "Memory", "Power, time", "Power, memory"], rows)


def refusals():
    yield "## Refusals"
    yield "Each row is the time and memory that a command takes to refuse input past one [limit](limits.md)."
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            [name.capitalize(), *cells(command(*make(), status=2))]
            for name, make in oversize_commands(Path(folder)).items()
        ]
    yield table(["Limit", "Time", "Memory"], rows)
