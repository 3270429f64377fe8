"""The page's opening: how far seatfem is from the measurements."""

import numpy as np

from validation import measurements as measured
from validation.suite import audit, bush, rig
from validation.suite.markdown import number, paragraph, percent, span, table
from validation.suite.rig import DESCRIPTIONS, NOMINAL, UNKNOWNS

MODELS = {"plane": "Plane model", "axisymmetric": "Axisymmetric model", "formulas": "Rigid rings"}
MESHED = ("plane", "axisymmetric")


def _roller_errors(description, kind):
    """|Predicted / measured − 1| by seat and radial load, and then by roller from the central one."""
    ratios = [rig.roller_loads(NOMINAL, seat, description, kind) / q for seat, q in measured.ROLLER_LOADS.items()]
    return np.abs(np.vstack(ratios) - 1)


def _whole(share):
    return percent(share, 0)


def _predicts(found, expected):
    return "overpredicts" if found > expected else "underpredicts"


def _bullet(text):
    return paragraph(text, first="- ", rest="  ")


def _loads():
    means = np.array([_roller_errors(each, kind).mean(axis=0) for kind in MESHED for each in DESCRIPTIONS])
    others = [
        np.abs(rig.central_errors(other, each, kind)).mean()
        for kind in MESHED
        for each in DESCRIPTIONS
        for other in UNKNOWNS
    ]
    return _bullet(f"""**Roller loads.** The finite elements miss Mironenko's measured load on the central roller by
        {span(means[:, 0], _whole)} on average. That figure is for the central roller only: the first, second and third
        side rollers are off by {span(means[:, 1], _whole)}, {span(means[:, 2], _whole)} and
        {span(means[:, 3], _whole)}. The size of Mironenko's housing and his fits are assumed. Under other assumptions,
        the central roller's mean error is {span(others, _whole)}.""")


def _clearance():
    expected = rig.clearance_slope(measured.FIT_CLEARANCES)
    solid = rig.clearance_slope(rig.clearances(NOMINAL, "solid"))
    bed = rig.clearance_slope(rig.clearances(NOMINAL, "bed"))
    interferences = measured.BALL_INTERFERENCES
    clearances = [bush.solve(bush.IN_TENSION, interference).clearance.mounted for interference in interferences]
    balls = -np.polyfit(interferences, clearances, 1)[0]
    balls_expected = -np.polyfit(interferences, measured.BALL_CLEARANCES, 1)[0]
    return _bullet(f"""**Loss of clearance.** With the solid layer, seatfem {_predicts(solid, expected)} the loss:
        {number(solid, 2)} µm per µm of interference, against [a measured {number(expected, 2)}](#clearance). With the
        measured bed, seatfem {_predicts(bed, expected)} the loss, at {number(bed, 2)}. For [Kirsanov's ball
        bearing](#kirsanovs-209-in-f-40s), seatfem gives {number(balls, 2)} with the coating's tensile modulus, against
        a measured {number(balls_expected, 2)}.""")


def _findings():
    compared, nearer = audit.measured_counts()
    yield _loads()
    yield _clearance()
    yield _bullet("""**The coating's stiffness** is not established, so this page shows two descriptions of the coating.
        The *solid layer* has an assumed Poisson's ratio and a modulus of 4000 MPa, which is an input of Mironenko's
        calculator and not a test result. The *measured bed* is the Winkler bed that Mironenko fitted to his plate test,
        and is far softer.""")
    yield _bullet("""**Life** is not validated against tests. Mironenko reports [one life test](#life), which ended when
        the clearance reached a limit.""")
    yield _bullet(f"""**The published formulas** are [audited](#audit-of-the-published-formulas) below. In {nearer} of
        the {compared} comparisons with a measurement, the formula is [nearer to the measurement than seatfem
        is](#formulas-that-are-nearer-to-the-measurement-than-seatfem).""")


def _headline():
    loads = np.vstack(list(measured.ROLLER_LOADS.values()))
    rows = []
    for kind, model in MODELS.items():
        for description, words in DESCRIPTIONS.items():
            errors = _roller_errors(description, kind)
            others = [np.abs(rig.central_errors(other, description, kind)).mean() for other in UNKNOWNS]
            central = [percent(errors[:, 0].mean()), percent(errors[:, 0].max()), span(others, percent)]
            sides = ", ".join(map(percent, errors[:, 1:].mean(axis=0)))
            every = percent(np.mean(errors * loads / loads[:, :1]))
            rows.append([model, words, *central, sides, every])
    heads = [
        "Central roller, mean",
        "Central roller, worst",
        "Central roller, mean in the rig variants",
        "Three side rollers, means",
    ]
    return table(["Model", "Coating", *heads, "All four, mean relative to the central load"], rows)


def section():
    yield "## Summary"
    yield "\n".join(_findings())
    yield "### Error on the measured roller loads"
    yield paragraph("""Each mean covers nine tests: a bare seat and two coated seats, each at three radial loads. The
        model is [the nominal rig](#validation-the-42209), except in the column for its variants. Each error is relative
        to that roller's own measured load, except in the last column. The third side roller carries only about a fifth
        of the central roller's load. No constant is fitted to these loads.""")
    yield _headline()
