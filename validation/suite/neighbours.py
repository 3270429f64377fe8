"""The neighbouring analyses: their verification, and the paper's hubs."""

import numpy as np

import seatfem
from seatfem.formulas import mukhina
from validation import measurements
from validation.exact import hills_tube
from validation.references import REFERENCE
from validation.suite.markdown import number, paragraph, percent, table

OIL_RATIOS = (1.0, 1.1, 1.2, 1.3)


def solve_study(name, changes=None):
    return seatfem.solve(seatfem.vary(seatfem.load_case(REFERENCE / "studies" / f"{name}.toml"), changes or {}))


def _paper_hub(outside, length, strength, relative, ratio, exponent=0.7):
    """Their relative interference is over σy d / E, at which a tube on a solid shaft yields by Tresca."""
    changes = {"joint.length": length, "joint.taper": 0.02, "joint.interference": relative * strength * 98.5 / 210_000}
    hub = {"outside_diameter": outside, "yield_strength": strength, "hardening_exponent": exponent}
    return solve_study("hub-plastic", changes | {"hub": hub, "oil.ratio": ratio})


def _residual(hub, ratio, exponent):
    try:
        return number(_paper_hub(*hub, ratio, exponent).residual_stress_ratio, 2)
    except seatfem.InputError:
        return "collapses"


def section():
    yield "## The other analyses"
    yield "### Sliding contact"
    yield paragraph("""The table gives the raceway's largest shear stress, divided by the contact pressure p0, and the
        depth of that stress in half-widths. It compares the finite elements with McEwen's closed form.""")
    found = solve_study("roller-on-inner-ring")
    columns = {
        "Stress, finite elements": ("max_shear", found.pressure),
        "Stress, McEwen": ("mcewen_shear", found.pressure),
        "Depth, finite elements": ("depth", found.half_width),
        "Depth, McEwen": ("mcewen_depth", found.half_width),
    }
    rows = [
        [label, *(f"{getattr(peak, name) / scale:.3f}" for peak in found.by_friction)]
        for label, (name, scale) in columns.items()
    ]
    yield table(["Friction coefficient", *(f"{peak.friction:g}" for peak in found.by_friction)], rows)

    yield "### Hill's tube"
    yield paragraph("""The table gives the error of the press-fit analysis on each mesh, against Hill's solution for a
        thick tube in plane strain. The tube has radii of 100 and 200 mm, and a yield strength of 240 MPa.""")
    pressures = np.array([hills_tube(density) for density in ("coarse", "normal", "fine")]).T
    rows = [
        [label, exact, *(percent(value / exact - 1, 2, True) for value in values)]
        for label, exact, values in zip(("First yield", "Collapse"), (103.9, 192.1), pressures, strict=True)
    ]
    yield table(["Pressure", "Hill, MPa", "coarse", "normal", "fine"], rows)

    yield "### Zaiarnyi and Ilyashenko's hubs"
    yield paragraph("""Zaiarnyi and Ilyashenko computed the residual von Mises stress in the bore of two hubs by finite
        elements. The table gives that stress divided by the yield strength, from their paper and from seatfem. The
        authors state neither the oil's pressure nor its profile. seatfem therefore uses its default profile, with a
        peak of 1.0 to 1.3 times the dry joint's mean pressure. The authors use the hardening exponent 0.7 in their
        closed forms, and 0.1 is assumed here for a steel that hardens little. Each hub is named by its outside
        diameter, its yield strength and its interference, as a multiple of the interference at first yield by Tresca's
        criterion.""")
    rows = [
        [
            f"Ø{hub[0]}, {hub[2]} MPa, at {hub[3]} times first yield",
            theirs,
            exponent,
            *(_residual(hub, ratio, exponent) for ratio in OIL_RATIOS),
        ]
        for hub, theirs in measurements.HUB_RESIDUALS.items()
        for exponent in (0.1, 0.7)
    ]
    yield table(["Hub", "Published", "Hardening exponent", *(f"Oil × {ratio}" for ratio in OIL_RATIOS)], rows)
    yield paragraph("""The next table gives seatfem's results for the authors' five test hubs, named by outside diameter
        and length. It assumes a yield strength of 550 MPa, 1.24 times the interference at first yield, the exponent
        0.1, and oil at 1.2 times the dry joint's mean pressure. The authors fit a parabola to the measured barrel shape
        of the bore. At a quarter of the length, that parabola has about 0.75 of its peak.""")
    rows = []
    for outside, length in measurements.HUBS:
        hub = _paper_hub(outside, length, 550, 1.24, 1.2, 0.1)
        growth = np.array(hub.stages[-2].bore_growth)
        quarter = np.interp([-length / 4, length / 4], hub.positions, growth).mean() / growth.max()
        figures = (hub.oil_pressure, hub.mean_pressure, hub.residual_stress_ratio, 1000 * hub.barrel, quarter)
        rows.append([f"Ø{outside} × {length:g}", *map(number, figures), "yes" if hub.yields_again else "no"])
    heads = [
        "Hub",
        "Oil, MPa",
        "Mean pressure, MPa",
        "Residual stress / yield strength",
        "Barrel, µm",
        "Bore growth at a quarter of the length / peak",
        "Yields again",
    ]
    yield table(heads, rows)

    yield "### Mukhina's table 1"
    factors = np.array(mukhina.load_factors(np.arange(1, 11) / 10))
    worst = np.abs(factors - measurements.LOAD_FACTORS).max()
    yield paragraph(f"""Mukhina's table lists the factors mr and ma, which give the peak ball load from the radial and
        from the axial load. Her formulas, as seatfem implements them, reproduce its 20 values within {worst:.3f}.""")
