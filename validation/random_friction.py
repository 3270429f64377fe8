"""Solve seeded random cases with friction at the seat, and check each from its result alone.

scripts/python -m validation.random_friction [COUNT [FIRST_SEED]]
"""

import math
import sys
import time

import numpy as np

import seatfem
from seatfem.bearings import catalogue
from seatfem.life.ratings import static_rating
from validation.random_cases import random_case

LOOSE_SEATS = ("gap", "line-to-line", "oval")
HOUSINGS = ("rigid", "clamped", "floating", "pillow-block", "end-shield", "gearbox-wall")
HOUSING_SHARES = (0.2, 0.3, 0.3, 0.08, 0.06, 0.06)
# The least that a case may state; below it the seat is given as frictionless.
LEAST_FRICTION = 0.001
# The tolerance that docs/accuracy.md states.
MOST_ERROR = 1e-6


def seat_kind(seed):
    """Even seeds have the loose seats in turn, and odd seeds an interference fit."""
    return "tight" if seed % 2 else LOOSE_SEATS[seed // 2 % len(LOOSE_SEATS)]


def _log_uniform(random, low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def _bearing(random, seed):
    """A catalogue roller bearing, or one of random proportions with a bore of 10 to 200 mm."""
    if random.random() < 0.5:
        return random_case(seed).bearing.model_dump(exclude_none=True)
    sizes = [code.removeprefix("N") for code in catalogue.rows() if code.startswith("N")]
    return {"designation": f"{random.choice(['NU', 'NJ', 'N'])} {random.choice(sizes)}"}


def _seat(random, kind, diameter):
    """Fits grow with the root of the diameter, as tolerances do; the figures are µm on an 85 mm ring."""
    micron = 1e-3 * math.sqrt(diameter / 85)
    frictions = [LEAST_FRICTION, 1.0, random.uniform(0.05, 0.3), random.uniform(LEAST_FRICTION, 1)]
    seat = {"interface": "friction", "friction": random.choice(frictions, p=[0.05, 0.1, 0.45, 0.4])}
    if kind == "gap":
        return seat | {"interference": -micron * _log_uniform(random, 1, 300)}
    if kind == "line-to-line":
        return seat | {"interference": 0.0}
    if kind == "oval":
        interference = micron * random.choice([0.0, random.uniform(-60, 20)])
        return seat | {"interference": interference, "ovality": micron * random.uniform(2, 60)}
    return seat | {"interference": micron * _log_uniform(random, 0.5, 60)}


def _coating(random):
    """A polymer layer of 0.02 to 2 mm, or None for a bare seat."""
    if random.random() < 0.5:
        return None
    return {
        "thickness": _log_uniform(random, 0.02, 2),
        "modulus": _log_uniform(random, 20, 10_000),
        "poisson": random.choice([0.49, random.uniform(0.2, 0.49)]),
    }


def _housing(random, bore):
    """None is a rigid housing."""
    kind = str(random.choice(HOUSINGS, p=HOUSING_SHARES))
    if kind == "rigid":
        return None
    housing = {
        "material": str(random.choice(["aluminium", "grey iron", "steel"])),
        "outside_diameter": bore * random.uniform(1.15, 2.5),
    }
    return housing | ({"support": kind} if kind in ("clamped", "floating") else {"shape": kind})


def random_friction_case(seed):
    """A roller bearing under 1 N up to its static rating, at any cage angle. One in ten has the normal mesh."""
    random = np.random.default_rng([seed, 2])
    tables = {"bearing": _bearing(random, seed), "load": {"radial": 0}}
    bearing = seatfem.parse_case(tables).bearing
    static = static_rating(bearing)
    loads = [1.0, static, _log_uniform(random, 1, static), static * random.uniform(0.005, 0.5)]
    tables["load"] = {
        "radial": random.choice(loads, p=[0.07, 0.08, 0.45, 0.4]),
        "cage_angle": random.choice([0.0, random.uniform(-180, 180)], p=[0.2, 0.8]),
        "direction": random.choice([0.0, random.uniform(-180, 180)]),
    }
    tables["seat"] = _seat(random, seat_kind(seed), bearing.outside_diameter)
    tables["mesh"] = {"density": "normal" if random.random() < 0.1 else "coarse"}
    bore = bearing.outside_diameter
    if coating := _coating(random):
        tables["coating"] = coating
        bore += 2 * coating["thickness"]
    if housing := _housing(random, bore):
        tables["housing"] = housing
    return seatfem.parse_case(tables)


def nodal_forces(result):
    """The seat's angles in radians, and its normal forces and shears in N, from the reported stresses.

    The nodes are the corners and the middles of quadratic elements in turn, so they share the area by Simpson's rule.
    This holds for a seat without windows.
    """
    case = result.case
    angles = np.radians(result.seat.angles)
    count = len(angles)
    # A sector starts at a corner, half a pitch before its roller.
    first_corner = math.radians(case.load.cage_angle - 180 / case.bearing.elements)
    is_corner = np.round((angles - first_corner) * count / (2 * math.pi)) % 2 == 0
    areas = np.where(is_corner, 2 / 3, 4 / 3) * math.pi * case.bearing.outside_diameter * case.seat_width / count
    return angles, areas * result.seat.pressures, areas * result.friction.shears


def errors(result):
    """How far the reported seat is from Coulomb's law and from balance, when the load is first applied.

    The law's errors are shares of the largest μ p. The net force is a share of the load or the peak roller load.
    The net torque is a share of μ times the seat's normal forces, at its radius.
    """
    angles, normals, shears = nodal_forces(result)
    bounds = result.case.seat.friction * normals
    slipping = np.array(result.friction.zones) == "slip"
    net_force = np.sum((normals + 1j * shears) * np.exp(1j * angles)) - result.case.load.radial
    # The rollers press on the raceway a little off their centre lines, which the shears must balance too.
    solved = result._solved
    roller_torque = np.sum(solved.patch_forces[:, 1] @ solved.model.patch_offsets)
    net_torque = shears.sum() + roller_torque / (result.case.bearing.outside_diameter / 2)
    return {
        "shear above its bound": (np.abs(shears) - bounds).max(initial=0) / bounds.max(),
        "shear below its bound in slip": (bounds - np.abs(shears))[slipping].max(initial=0) / bounds.max(),
        "net force on the ring": abs(net_force) / max(result.case.load.radial, result.max_load),
        "net torque on the ring": abs(net_torque) / bounds.sum(),
    }


def main(count=300, first_seed=0):
    """Print the worst figures over `count` seeds, and each case that fails."""
    seeds = range(first_seed, first_seed + count)
    worst = {}
    failures = 0
    seconds = []
    for seed in seeds:
        case = random_friction_case(seed)
        start = time.process_time()
        try:
            result = seatfem.solve(case)
        except seatfem.SolveError as error:
            print(f"Seed {seed} ({seat_kind(seed)}) failed: {error}", flush=True)
            failures += 1
            continue
        seconds.append(time.process_time() - start)
        for name, value in errors(result).items():
            worst[name] = max(worst.get(name, (0.0, seed)), (value, seed))
    loose = sum(seat_kind(seed) in LOOSE_SEATS for seed in seeds)
    print(f"{count - failures} of {count} cases converged; {loose} have a gap, a line-to-line fit or an oval bore")
    for name, (value, seed) in worst.items():
        print(f"The worst {name} is {value:.1e}, at seed {seed}")
    if seconds:
        print(f"Processor seconds a case: median {np.median(seconds):.2f}, most {max(seconds):.2f}")
    return 0 if not failures and all(value <= MOST_ERROR for value, _ in worst.values()) else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
