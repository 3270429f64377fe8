"""Time seatfem beside CalculiX, each on the coarsest mesh that meets the reference tolerances.

    scripts/python -m validation.benchmark

Run it on a quiet machine. It prints the table of docs/validation.md, and exits with 1 if a target is missed.
"""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

import seatfem
from validation.calculix import solve_in_calculix
from validation.processes import measure
from validation.references import PLANE, misses

CASE = PLANE / "zero-clearance.toml"
COMMAND = Path(__file__).parents[1] / "scripts" / "seatfem"
REPEATS = 3


def coarsest(solver):
    """The first density at which a solver's answer holds, with that case."""
    for density in ("coarse", "normal", "fine"):
        case = seatfem.vary(seatfem.load_case(CASE), {"mesh.density": density})
        if max(misses(CASE, solver(case)).values()) <= 1:
            return density, case
    raise SystemExit("no mesh meets the reference tolerances")


def median_cost(run):
    return sorted((run() for _ in range(REPEATS)), key=lambda cost: cost.seconds)[REPEATS // 2]


def whole_run(density, *flags):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "case.toml")
        path.write_text(f'{CASE.read_text()}\n[mesh]\ndensity = "{density}"\n')
        return median_cost(lambda: measure([COMMAND, "run", path, "--out", Path(folder, "out"), *flags]))


def further_solve(case):
    """Mean seconds of a whole `solve` at a new load and cage angle, once the models are built."""
    seatfem.solve(seatfem.vary(case, {"load.radial": 6000}))
    seatfem.solve(case)
    seconds = []
    for step in range(50):
        other = seatfem.vary(case, {"load.radial": 6000 + 60 * step, "load.cage_angle": 0.47 * step})
        start = time.perf_counter()
        seatfem.solve(other)
        seconds.append(time.perf_counter() - start)
    return statistics.mean(seconds)


def main():
    cores = len(os.sched_getaffinity(0))
    density, case = coarsest(lambda case: seatfem.solve(case).to_dict())
    rival_density, rival_case = coarsest(lambda case: solve_in_calculix(case, cores)[0])
    rival = median_cost(lambda: solve_in_calculix(rival_case, cores)[1])
    unknowns = seatfem.solve(rival_case).mesh.unknowns

    print("| Job | Mesh | Time | Peak memory | Times faster | Target |\n|---|---|---|---|---|---|")
    label = f"CalculiX on {cores} threads, {unknowns:,} unknowns"
    print(f"| {label} | {rival_density} | {rival.seconds:.1f} s | {rival.megabytes:.0f} MB | 1 | |")
    met = True
    for mesh in dict.fromkeys([density, "normal"]):
        bare, full = whole_run(mesh, "--no-report"), whole_run(mesh)
        rows = [
            ("`run --no-report`", bare.seconds, f"{bare.megabytes:.0f} MB", 5),
            ("`run`, with pictures and report", full.seconds, f"{full.megabytes:.0f} MB", 1),
            (
                "A further load and cage angle",
                further_solve(seatfem.vary(case, {"mesh.density": mesh})),
                "",
                300,
            ),
        ]
        for job, seconds, memory, target in rows:
            ratio = rival.seconds / seconds
            met &= mesh != density or (ratio >= target and bare.megabytes <= 500)
            print(f"| {job} | {mesh} | {seconds:.2g} s | {memory} | {ratio:.1f} | {target} |")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
