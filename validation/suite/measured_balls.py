"""The axisymmetric model against the measurements on ball bearings."""

import numpy as np

import seatfem
from validation import measurements as measured
from validation.suite import bush
from validation.suite.bush import LAYERS
from validation.suite.markdown import listed, microns, number, paragraph, table


def _quoted_bearing(layer, thickness, interference, support="clamped"):
    tables = {
        "bearing": {"designation": "6208"},
        "seat": {"interference": interference},
        "housing": {"material": "grey iron", "outside_diameter": 130, "support": support},
        "load": {"radial": measured.TREND_LOAD},
        "mesh": {"density": "coarse"},
    }
    if layer:
        tables["coating"] = {"thickness": thickness, **LAYERS[layer](thickness)}
    return seatfem.solve(seatfem.parse_case(tables))


def _kirsanov():
    def clearance(layer, interference, **temperatures):
        """From the measured 20 µm at 30 µm, since he does not state the clearance before mounting."""
        start = bush.solve(layer, 0.03).clearance.mounted
        return 0.02 + bush.solve(layer, interference, **temperatures).clearance.operating - start

    hot = [
        ["seized" if value is None else f"{1000 * value:g}" for value in row]
        for row in measured.HOT_BALL_CLEARANCES.values()
    ]
    rows = [["Measured", microns(measured.BALL_CLEARANCES, 2), *(", ".join(row) + " µm" for row in hot)]]
    for layer in LAYERS:
        cold = [clearance(layer, interference) for interference in measured.BALL_INTERFERENCES]
        warm = [
            [clearance(layer, n, housing=heat) for heat in measured.BALL_TEMPERATURES]
            for n in measured.HOT_BALL_CLEARANCES
        ]
        rows.append([layer, microns(cold, 2), *(microns(row, 2) for row in warm)])
    per_degree = 0.02 - clearance(bush.IN_TENSION, 0.03, inner_ring=21, outer_ring=20)
    needed = [(0.02 - value) / per_degree for value in measured.HOT_BALL_CLEARANCES[0.03]]
    yield "### Kirsanov's 209 in F-40S"
    yield paragraph(f"""Kirsanov's bearing is pressed into a coated bush of steel 45. His abstract states neither the
        bush's size nor the coating's thickness. The model assumes a floating steel bush of {bush.OUTSIDE_DIAMETER} mm,
        a coating of {bush.THICKNESS} mm and a uniform temperature. The table gives the radial clearance. Kirsanov does
        not state the clearance before mounting, so each row is shifted to match his measured 20 µm at 30 µm of
        interference. A negative clearance is a preload.""")
    yield table(
        [
            "",
            "Cold, at 30, 60 and 90 µm of interference",
            "At 30 µm, and 71.4, 83.2 and 105.7 °C",
            "At 60 µm, and the same temperatures",
        ],
        rows,
    )
    yield paragraph(f"""At 30 µm of interference, an inner ring that is {listed(needed, 2)} °C warmer than the outer
        ring would by itself give the three measured hot clearances. Kirsanov reports only one temperature for the whole
        unit.""")


def _trends():
    fits, layers = measured.CENTRAL_BALL_BY_FIT, measured.CENTRAL_BALL_BY_THICKNESS
    yield "### The trends in Mironenko's section 1.2"
    yield paragraph(f"""The tables give the central ball's load in N under a radial load of {measured.TREND_LOAD} N,
        beside Kurchatkin's measurements as Mironenko quotes them. Mironenko names the bearing, a 208, only for a
        neighbouring figure. The model assumes a 6208 of normal clearance, in an iron housing of 130 mm. The coating was
        sealant 6F, for which no modulus is given, so three other coatings stand in for it. The coated seats have an
        assumed 5 µm of interference and the clamped housing.""")
    rows = [["Measured", *fits.values()]]
    rows += [
        [f"Housing {support}", *(number(_quoted_bearing(None, 0, n, support).max_load) for n in fits)]
        for support in ("clamped", "floating")
    ]
    yield table(["Bare seat, by interference", *(microns(n, 1 if n > 0 else 2) for n in fits)], rows)
    bare = _quoted_bearing(None, 0, 0.005)
    rows = [["Measured", *layers.values(), "2.4 to 7.3"]]
    for layer in LAYERS:
        results = [_quoted_bearing(layer, thickness, 0.005) for thickness in layers]
        gain = np.max([result.life.averaged for result in results]) / bare.life.averaged
        rows.append([layer, *(number(result.max_load) for result in results), number(gain)])
    yield table(["Coated seat, by thickness", *(microns(h, 2) for h in layers), "Best life, coated / bare"], rows)
    balls = len(bare.elements)
    yield paragraph(f"""The measured gains of life are for several sealants. They are relative to a calculated life, and
        not to the tested life in a bare seat. Between rigid rings without clearance, the central one of {balls} balls
        would carry {number(4.37 * measured.TREND_LOAD / balls)} N.""")


def section():
    yield "## Validation: ball bearings"
    yield from _kirsanov()
    yield from _trends()
