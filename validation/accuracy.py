"""How far seatfem is from the reference cases, from its own fine mesh, and from CalculiX.

    scripts/python -m validation.accuracy

It prints the tables of docs/validation.md, and takes about 15 minutes.
"""

import numpy as np

import seatfem
from validation.calculix import differences, solve_in_calculix
from validation.random_cases import random_case
from validation.references import PLANE, misses

DENSITIES = ("coarse", "normal", "fine")


def solve(case, density):
    return seatfem.solve(seatfem.vary(case, {"mesh.density": density})).to_dict()


def references():
    print("| Case | coarse | normal | fine |\n|---|---|---|---|")
    for path in sorted(PLANE.glob("*.toml")):
        worst = [max(misses(path, solve(seatfem.load_case(path), density)).values()) for density in DENSITIES]
        print(f"| {path.stem} | {' | '.join(f'{share:.2f}' for share in worst)} |")


def loaded_cases(count, least_load):
    cases = (random_case(seed) for seed in range(100 * count))
    return [case for case in cases if case.load.radial >= least_load][:count]


def print_worst(label, rows):
    cells = " | ".join(f"{100 * np.max([row[key] for row in rows]):.2f} %" for key in rows[0])
    print(f"| {label} | {cells} |", flush=True)


def meshes(count=60):
    print("| Mesh | Roller loads | Contact pressure | Shaft travel | Seat pressure |\n|---|---|---|---|---|")
    rows = {density: [] for density in DENSITIES[:2]}
    for case in loaded_cases(count, 10):
        fine = solve(case, "fine")
        for density, found in rows.items():
            result = solve(case, density)
            seat = abs(result["seat"]["max_pressure"] / fine["seat"]["max_pressure"] - 1)
            found.append(differences(result, fine) | {"seat": seat})
    for density, found in rows.items():
        print_worst(density, found)


def calculix(count=10):
    print("| Cases | Roller loads | Contact pressure | Shaft travel |\n|---|---|---|---|")
    cases = [seatfem.vary(case, {"mesh.density": "coarse"}) for case in loaded_cases(2 * count, 1000)]
    # CalculiX follows the contact as it moves, so the two must differ once the coating is far from linear.
    cases = [case for case in cases if "strain" not in " ".join(seatfem.solve(case).warnings)][:count]
    rows = [differences(solve_in_calculix(case, 2)[0], solve(case, "coarse")) for case in cases]
    print_worst(str(count), rows)


if __name__ == "__main__":
    for study in (references, meshes, calculix):
        study()
        print()
