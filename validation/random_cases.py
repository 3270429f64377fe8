"""Solve seeded random cases across the model's range, and check each from its result alone.

scripts/python -m validation.random_cases [COUNT]
"""

import math
import sys
import time

import numpy as np

import seatfem
from seatfem.bearings import catalogue
from seatfem.life.ratings import static_rating


def random_case(seed):
    """Bores of 10 to 200 mm, no load or 1 N up to the static rating, and gaps through to preload."""
    random = np.random.default_rng(seed)

    def spread(low, high):
        return math.exp(random.uniform(math.log(low), math.log(high)))

    bore = spread(10, 200)
    outside = bore + random.uniform(0.6, 1.5) * 2.6 * bore**0.72
    roller = (outside - bore) / 2 * random.uniform(0.4, 0.62)
    pitch = (outside + bore) / 2 + random.uniform(-0.1, 0.2) * roller
    length = roller * random.uniform(0.9, 1.8)
    width = length * random.choice([1.0, random.uniform(1.1, 2.0)])
    micron = 1e-3 * math.sqrt(bore / 45)
    tables = {
        "bearing": {
            "bore": bore,
            "outside_diameter": outside,
            "width": width,
            "pitch_diameter": pitch,
            "elements": max(5, int(random.uniform(0.6, 0.95) * math.pi / math.asin(roller / pitch))),
            "element_diameter": roller,
            "roller_length": length,
            "radial_clearance": micron * random.choice([0.0, random.uniform(-15, 0), *random.uniform(0, 90, 3)]),
        },
        "seat": {"interference": micron * random.choice([0.0, -spread(1, 300), *random.uniform(0, 70, 2)])},
        "load": {"radial": 0.0, "cage_angle": random.choice([0.0, random.uniform(-180, 180)])},
        "model": {"state": str(random.choice(["finite-width", "strain"]))},
    }
    if width > length and random.random() < 0.5:
        ribs = {"count": 2, "width": (width - length) / 2}
        tables["bearing"]["outer_ribs"] = {**ribs, "diameter": pitch + 0.6 * roller}
        tables["bearing"]["inner_ribs"] = {**ribs, "count": 1, "diameter": pitch - 0.6 * roller}
    if tables["seat"]["interference"] >= 0 and random.random() < 0.25:
        tables["seat"]["interface"] = "bonded"
    if random.random() < 0.3:
        tables["shaft"] = {
            "interference": micron * random.uniform(0, 25),
            "bore": bore * random.choice([0, 0.7]),
        }
    thickness = spread(0.02, 2)
    solid = {"modulus": spread(5, 10_000), "poisson": random.choice([0.49, random.uniform(0.2, 0.49)])}
    if (kind := random.random()) < 0.8:
        tables["coating"] = {
            "thickness": thickness,
            **(solid if kind < 0.65 else {"bed_stiffness": spread(20, 2e4)}),
        }
    if random.random() < 0.8:
        tables["housing"] = {
            "outside_diameter": (outside + 2 * thickness) * random.uniform(1.1, 2.5),
            "width": width * random.choice([1.0, random.uniform(0.8, 2.5)]),
            "modulus": random.choice([70_000.0, 110_000.0, 210_000.0]),
            "support": str(random.choice(["floating", "clamped"])),
        }
    case = seatfem.parse_case(tables)
    static = static_rating(case.bearing)
    loads = [0.0, 1.0, static, spread(1, static), static * random.uniform(0.02, 1)]
    return seatfem.vary(case, {"load.radial": random.choice(loads, p=[0.08, 0.12, 0.1, 0.35, 0.35])})


def random_spring_case(seed):
    """A catalogue bearing between rigid rings, under any mix of loads from 0.001 N to its static rating."""
    random = np.random.default_rng(seed)
    tables = {"bearing": {"designation": str(random.choice(list(catalogue.rows())))}, "load": {"radial": 0}}
    case = seatfem.parse_case({**tables, "model": {"kind": "formulas"}})
    bearing, static = case.bearing, static_rating(case.bearing)

    def size(most):
        return random.choice(
            [0, math.exp(random.uniform(math.log(2e-3), math.log(most))), most * random.uniform(0.02, 1)]
        )

    changes = {
        "bearing.radial_clearance": bearing.radial_clearance * random.choice([0, 1, 3, -0.5]),
        "load.radial": size(static),
        "load.axial": bearing.balls * size(static / 3) * random.choice([-1, 1]),
        "load.cage_angle": random.choice([0, random.uniform(-180, 180)]),
    }
    if random.random() < 0.5:
        changes["load.moment"] = size(static * bearing.element_diameter / 10) * random.choice([-1, 1])
    else:
        changes["load.tilt"] = random.choice([0, random.uniform(-0.2, 0.2)])
    if not bearing.balls:
        changes["bearing.roller_profile"] = ["none", "logarithmic", 0.005][random.integers(3)]
    return seatfem.vary(case, changes)


def random_revolved_case(seed):
    """Such a bearing and load in the axisymmetric model, in any seat from loose to glued."""
    case, random = random_spring_case(seed), np.random.default_rng([seed, 1])
    bearing, changes = case.bearing, {"model.kind": "axisymmetric", "mesh.density": "coarse"}
    interference = bearing.outside_diameter * random.choice([0, 1e-4, 5e-4, -1e-4, -3e-3])
    changes["seat"] = {
        "interference": interference,
        "interface": "bonded" if interference >= 0 and random.random() < 0.3 else "frictionless",
    }
    changes["bearing.chamfer"] = random.choice([0, 0.03 * bearing.width])
    if random.random() < 0.7:
        layer = [{"material": "F-40S"}, {"modulus": 20, "poisson": 0.49}, {"bed_stiffness": 90}][random.integers(3)]
        edge = bearing.width / 2
        shape = [
            {},
            {"width": edge},
            {"grooves": [[0, edge / 4]]},
            {"axial_thickness": [[-edge, 0.05], [edge / 3, 0.4]]},
        ]
        changes["coating"] = {"thickness": random.choice([0.02, 0.1, 1]), **layer, **shape[random.integers(4)]}
    if random.random() < 0.8:
        sizes = {
            "outside_diameter": bearing.outside_diameter * random.uniform(1.15, 2.5),
            "width": bearing.width * random.choice([0.8, 1, 2]),
        }
        changes["housing"] = {**sizes, "material": "aluminium", "support": str(random.choice(["floating", "clamped"]))}
    if random.random() < 0.5:
        changes["shaft"] = {
            "interference": 3e-4 * bearing.bore,
            "bore": bearing.bore * random.choice([0, 0.7]),
            "width": bearing.width * random.choice([1, 3]),
        }
    return seatfem.vary(case, changes)


def spring_imbalance(result):
    """The net force of the reported elements and the load on the shaft, over the larger of them."""
    load, angles = result.case.load, np.radians([(e.angle, e.contact_angle) for e in result.elements]).T
    forces = np.array([element.load for element in result.elements])
    radial = abs(forces @ (np.exp(1j * angles[0]) * np.cos(angles[1])) - load.radial)
    return (radial + abs(forces @ np.sin(angles[1]) - load.axial)) / max(
        load.radial, abs(load.axial), result.max_load, 1
    )


def imbalance(result):
    """The net force of the reported roller loads and the load on the shaft, over the larger of them."""
    net = sum(element.load * np.exp(1j * math.radians(element.angle)) for element in result.elements)
    scale = max(result.case.load.radial, result.max_load)
    return abs(net - result.case.load.radial) / scale if scale else 0.0


def main(count):
    """Print the worst figures over the first `count` seeds. A case that fails raises."""
    worst, hertz, unresolved, seconds = 0.0, 0.0, [], []
    for seed in range(count):
        case, start = random_case(seed), time.perf_counter()
        result = seatfem.solve(case)
        seconds.append(time.perf_counter() - start)
        worst = max(worst, imbalance(result), result.checks[0].value)
        pressures = [row for row in result.comparisons if row.name.startswith("hertz") and row.unit == "MPa"]
        hertz = max(hertz, *(abs(row.difference_percent or 0) for row in pressures))
        unresolved += [f"{seed} ({check.name})" for check in result.checks if not check.passed]
    print(f"{count} cases converged; the worst force imbalance is {worst:.1e}")
    print(f"The peak roller's pressures are within {hertz:.2f} % of Hertz's")
    print(f"Reported as unresolved: {', '.join(unresolved) or 'none'}")
    print(f"Seconds a case: median {np.median(seconds):.2f}, most {max(seconds):.2f}")
    return 0 if worst <= 1e-6 else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 200))
