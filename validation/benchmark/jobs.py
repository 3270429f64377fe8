"""The commands that solve many cases, and the plastic hub."""

import tempfile
import time
from functools import partial
from pathlib import Path

import seatfem
from validation import hub_in_calculix
from validation.batches import write_batch
from validation.benchmark.rival import ROOT, at_density, calculix, cells, command, median_cost
from validation.processes import measure
from validation.references import REFERENCE
from validation.suite.markdown import paragraph, percent, table


def sweeps():
    yield "## Sweeps"
    yield paragraph("""Each sweep varies the case `zero-clearance` over 3 to 9 kN and over 0 to 40 µm of interference.
        It uses all cores, and draws its charts.""")
    (density, rival), rows = calculix(), []
    for mesh, loads, fits in ((density, 40, 25), (density, 125, 80), ("normal", 40, 25)):
        cost = command(
            "sweep", at_density(mesh), "--vary", f"load.radial=3000:9000:{loads}", f"seat.interference=0:0.04:{fits}"
        )
        rows.append([f"{loads * fits:,}", mesh, *cells(cost), f"{cost.seconds / rival.seconds:.1f}"])
    yield table(["Points", "Mesh", "Time", "Memory", f"CalculiX solves on the {density} mesh"], rows)


def repair():
    cost = command("repair", ROOT / "cases" / "gearbox.csv")
    yield "## A repair plan"
    yield paragraph(f"""The six seats of `cases/gearbox.csv` take {" and ".join(cells(cost))}, or
        {cost.seconds / calculix()[1].seconds:.1f} times one CalculiX solve.""")


def match():
    yield "## Ring matching"
    yield paragraph("""Half of the rings are outer rings, and each ring has its own row in the table. There are 11 ball
        groups, and the window of clearance is 3 µm wide.""")
    rows = []
    for resolution in (1, 0.1):
        with tempfile.TemporaryDirectory() as folder:
            tables = write_batch(Path(folder), 50_000, resolution)
            cost = median_cost(partial(command, "match", *tables, "--clearance", "12um:15um", "--elements", 9))
        rows.append(["100,000", f"{resolution} µm", *cells(cost)])
    yield table(["Rings", "Measured to", "Time", "Memory"], rows)


def hub():
    yield "## The plastic hub beside CalculiX"
    yield paragraph("""The reference hub is solved dry, and with oil at 215 MPa and linear hardening. Each solver
        has its
        coarsest mesh that gives the pressure within 2 % and the bore's growth within 3 % of CalculiX's own result on
        16 × 32 elements. CalculiX models half the hub, and skips the second assembly. seatfem's command also starts
        Python and its libraries.""")
    rows = []
    for name, changes in (("Dry", {}), ("With oil", {"oil.pressure": 215, "hub.tangent_modulus": 10_000})):
        case = seatfem.vary(seatfem.load_case(REFERENCE / "studies" / "hub-plastic.toml"), changes)
        truth = hub_in_calculix.solve(case, 16, 32)[0]

        def errors(found, truth=truth):
            return [abs(found[key] / truth[key] - 1) for key in ("mean_pressure", "residual_bore_growth")]

        def holds(found):
            return errors(found)[0] <= 0.02 and errors(found)[1] <= 0.03

        size = next(size for size in (2, 3, 4, 6, 8, 12) if holds(hub_in_calculix.solve(case, size, 2 * size)[0]))
        ours = next(
            each
            for mesh in ("coarse", "normal", "fine")
            if holds(vars(seatfem.solve(each := seatfem.vary(case, {"mesh.density": mesh}))))
        )
        start, result = time.perf_counter(), seatfem.solve(ours)
        seconds, rival = (
            time.perf_counter() - start,
            median_cost(lambda case=case, size=size: hub_in_calculix.solve(case, size, 2 * size)[1]),
        )
        theirs, whole = (
            hub_in_calculix.solve(case, size, 2 * size)[0],
            median_cost(partial(command, "run", ours, "--no-report")),
        )
        rows.append(
            [
                name,
                f"{rival.seconds:.2g} s on {size} × {2 * size}; {percent(max(errors(theirs)))} off",
                f"{seconds:.2g} s on `{ours.mesh.density}`; {percent(max(errors(vars(result))))} off",
                f"{rival.seconds / seconds:.1f}",
                f"{whole.seconds:.2g} s",
            ]
        )
    yield table(["Hub", "CalculiX", "seatfem's `solve`", "Times faster", "seatfem's command"], rows)


def tests():
    cost = measure([ROOT / "scripts" / "test"], ROOT)
    yield "## The tests"
    yield paragraph(f"""`scripts/test`, without its slow tests, takes {cost.seconds:.0f} s, or
        {cost.seconds / calculix()[1].seconds:.1f} times one CalculiX solve.""")
