"""The axisymmetric model's convergence and limits, and the plane model's treatment of widths judged by it."""

from pathlib import Path

import numpy as np

import seatfem
from validation.suite.markdown import paragraph, percent, table

CASES = Path(__file__).parents[2] / "cases"
AXISYMMETRIC = {"model.kind": "axisymmetric"}
SEATS = ("new", "worn", "coated")
TREATMENTS = {
    "Core and flank, with axial strain (the default)": {},
    'Core and flank in plane strain (`state = "strain"`)': {"model.state": "strain"},
    "Everything as wide as the rings": {
        "bearing.roller_length": 19,
        "bearing.inner_ribs": None,
        "bearing.outer_ribs": None,
    },
    "Everything as wide as the rollers": {"bearing.width": 10, "bearing.inner_ribs": None, "bearing.outer_ribs": None},
}


def example(name, changes):
    return seatfem.solve(seatfem.vary(seatfem.load_case(CASES / f"{name}.toml"), changes))


def load_change(result, other):
    """The largest difference of an element's load, over the peak load."""
    return max(abs(a.load - b.load) for a, b in zip(result.elements, other.elements, strict=True)) / other.max_load


def convergence(name):
    """The change of the loads when the mesh is halved, and when the harmonics are doubled."""
    usual = example(name, AXISYMMETRIC)
    count = usual.mesh.harmonics
    finer = {"mesh.density": "fine", "mesh.harmonics": count}, {"mesh.harmonics": 2 * count}
    return [load_change(usual, example(name, AXISYMMETRIC | changes)) for changes in finer]


def stiff_limit(name):
    """The differences from the `formulas` model in loads and life, with a very stiff shaft and seat."""
    stiff = {
        "coating": None,
        "shaft": {"modulus": 1e8},
        "seat": {"interface": "bonded"},
        "housing": {"outside_diameter": 130, "modulus": 1e8, "support": "clamped"},
    }
    meshed, rigid = (example(name, {**stiff, "model.kind": kind}) for kind in ("axisymmetric", "formulas"))
    return load_change(meshed, rigid), abs(meshed.life.averaged / rigid.life.averaged - 1)


def section():
    names = ("42209-coated", "42209-worn", "42209-tilted", "6209-combined")
    yield "### The axisymmetric model"
    yield paragraph("""For four example cases, the table gives the largest change of an element load, relative to the
        peak load, when the mesh is refined and when the number of harmonics is doubled. The last two columns give the
        differences from the `formulas` model in the loads and the life, when the shaft and a bonded housing are about
        500 times as stiff as steel.""")
    rows = [[f"`{name}`", *(percent(share, 3) for share in (*convergence(name), *stiff_limit(name)))] for name in names]
    yield table(["Case", "Fine mesh", "Harmonics doubled", "Stiff limit: loads", "Stiff limit: life"], rows)
    yield "### The plane model's widths"
    yield paragraph("""The rings of the 42209 are wider than its rollers. The table lists four ways to [represent these
        widths in a plane section](model.md#widths), and gives the difference of each from the axisymmetric model. The
        three peak loads are those of the new, the worn and the coated example. The other columns are for the coated
        example. The rollers are straight here, and the loss of clearance is that caused by the fits.""")
    straight, rows = {"bearing.roller_profile": "none"}, []
    judges = [example(f"42209-{seat}", straight | AXISYMMETRIC) for seat in SEATS]

    def figures(result):
        return np.array(
            [
                result.max_load,
                result.elements[0].inner.pressure,
                0.045 - result.clearance.mounted,
                result.seat.fit_pressure,
            ]
        )

    for treatment, changes in TREATMENTS.items():
        found = [figures(example(f"42209-{seat}", straight | changes)) for seat in SEATS]
        loads = ", ".join(
            percent(each[0] / judge.max_load - 1, 1, True) for each, judge in zip(found, judges, strict=True)
        )
        rows.append(
            [treatment, loads, *(percent(share - 1, 1, True) for share in (found[-1] / figures(judges[-1]))[1:])]
        )
    yield table(["Treatment", "Peak load", "Contact pressure", "Loss of clearance", "Fit pressure"], rows)
    real = [
        example(f"42209-{seat}", {}).max_load / example(f"42209-{seat}", AXISYMMETRIC).max_load - 1 for seat in SEATS
    ]
    yield paragraph(f"""With the examples' own logarithmic roller profile, the plane model's peak loads differ from the
        axisymmetric model's by {", ".join(percent(share, 1, True) for share in real)}. The plane model meshes the
        rollers, whereas the axisymmetric model uses the load–deflection law of ISO 16281.""")
