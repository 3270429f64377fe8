"""Mironenko's rig as seatfem cases. What he does not state is fixed here beforehand, and is also varied."""

from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np

import seatfem
from seatfem.formulas import mironenko
from seatfem.formulas.material import Elastic
from seatfem.unit.fits import finished_bore
from validation import measurements as measured

BEARING = mironenko.BEARING_42209
# From the example of his calculator: the central and the side rollers' loads, and the layer's modulus.
# Its Poisson's ratio is assumed.
LOADS = [2550, 2350, 1700]
SOLID = Elastic(4000, 0.38)
DESCRIPTIONS = {"solid": "solid layer, 4000 MPa", "bed": "measured bed"}


@dataclass(frozen=True)
class Rig:
    """The shaft fit is the one that he assumes in section 2.3; the iron housing's size is that of the examples."""

    shaft: float = 0.025
    housing: float = 130
    support: str = "clamped"
    bare_fit: float = 0.0
    density: str = "normal"


NOMINAL = Rig()
UNKNOWNS = [
    Rig(shaft, housing, support, bare_fit, "coarse")
    for housing, support in product((110, 170), ("clamped", "floating"))
    for shaft, bare_fit in product((0.0, 0.0125, 0.025), (-0.02, 0.01))
]


@cache
def _example():
    return seatfem.load_case(Path(__file__).parents[2] / "cases" / "42209-coated.toml")


def solve_all():
    """Solve the load cases one housing and layer at a time, so that each model is built once."""
    for kind, rigs in product(("plane", "axisymmetric"), ([NOMINAL], *(UNKNOWNS[i : i + 6] for i in range(0, 24, 6)))):
        for (interference, description), each in product(product((None, 0.015, 0.04, 0.06), DESCRIPTIONS), rigs):
            results(each, interference, description, kind)
        for description, each in product(DESCRIPTIONS, rigs):
            clearances(each, description, kind)


def rig_case(rig, interference, description, radial, thickness=None, kind="plane"):
    """An interference of None is the bare seat. `description` is "solid", "bed", or a confined modulus in MPa."""
    changes = {
        "shaft.interference": rig.shaft,
        "housing.outside_diameter": rig.housing,
        "housing.support": rig.support,
        "mesh.density": rig.density,
        "model.kind": kind,
        "load.radial": radial,
        "seat.interference": rig.bare_fit if interference is None else interference,
        "coating": None,
    }
    if interference is not None:
        layer = thickness or measured.DIAMETRAL_THICKNESS[interference] / 2
        stiffness = {"modulus": SOLID.modulus, "poisson": SOLID.poisson}
        if description != "solid":
            bed = mironenko.measured_bed_stiffness(layer) if description == "bed" else description / layer
            stiffness = {"bed_stiffness": float(bed)}
        changes["coating"] = {"thickness": layer, **stiffness}
    return seatfem.vary(_example(), changes)


def housing_compliance():
    """The nominal rig's bore, in mm/MPa."""
    return finished_bore(rig_case(NOMINAL, None, "solid", 0))[1] * 19


solved = cache(seatfem.solve)


def results(rig, interference, description, kind="plane"):
    """At the three measured loads."""
    return [solved(rig_case(rig, interference, description, int(load), kind=kind)) for load in measured.RADIAL_LOADS]


def roller_loads(rig, interference, description, kind="plane"):
    """By radial load: the central roller and three at its side."""
    return np.array([[e.load for e in result.elements[:4]] for result in results(rig, interference, description, kind)])


def central_errors(rig, description, kind="plane"):
    """Predicted over measured, less 1, by seat and radial load."""
    seats = measured.ROLLER_LOADS.items()
    return np.array([roller_loads(rig, seat, description, kind)[:, 0] / loads[:, 0] - 1 for seat, loads in seats])


def side_ratios(rig, interference, description, kind="plane"):
    loads = roller_loads(rig, interference, description, kind)
    return loads[:, 1:3] / loads[:, :1]


def clearances(rig, description, kind="plane"):
    """Mounted, at the three interferences of the clearance test."""
    tests = zip(measured.FIT_INTERFERENCES.tolist(), measured.FIT_DIAMETRAL_THICKNESSES.tolist(), strict=True)
    return np.array([solved(rig_case(rig, n, description, 0, h / 2, kind)).clearance.mounted for n, h in tests])


def clearance_slope(values):
    """Clearance lost per unit of interference."""
    return -np.polyfit(measured.FIT_INTERFERENCES, values, 1)[0]


def life_test(rig, description):
    """The glued, coated seat of the endurance test, and a new bare one at the same load."""
    coated = seatfem.vary(rig_case(rig, 0.04, description, measured.LIFE_LOAD), {"seat.interface": "bonded"})
    return solved(coated), solved(rig_case(rig, None, description, measured.LIFE_LOAD))
