"""The line-contact analysis: the pressure, and the stresses below the raceway as the friction rises."""

import math
from dataclasses import dataclass, field

import numpy as np

from seatfem.analyses.interface import AnalysisResult
from seatfem.analyses.line_contact.case import LineContactCase
from seatfem.analyses.line_contact.mesh import PATCH_REACH, surface_depth
from seatfem.analyses.line_contact.sliding import Cylinder, reduce_cylinder, slide
from seatfem.arrays import Floats, nodal_means, simpson_shares
from seatfem.case.quantities import elastic
from seatfem.errors import InputError
from seatfem.formulas import hertz, subsurface
from seatfem.formulas.ratings import ROLLER_DENT_PRESSURE
from seatfem.numerics.patch import patch_contact
from seatfem.numerics.stress import max_shear, von_mises
from seatfem.numerics.threads import one_thread
from seatfem.numerics.vtu import Body
from seatfem.report.comparison import compare

_ELEMENTS = {"coarse": 16, "normal": 26, "fine": 44}
# Antypchuk's coefficients, and enough between them to show the peak's way to the surface.
_FRICTIONS = (0.0, 0.09, 0.11, 0.13, 0.2, 0.23, 0.3, 0.4)


@dataclass(frozen=True)
class ShearPeak:
    """The largest shear stress in the raceway in MPa and its depth in mm, by finite elements and by McEwen."""

    friction: float
    max_shear: float
    depth: float
    mcewen_shear: float
    mcewen_depth: float


@dataclass(frozen=True)
class LineContactResult(AnalysisResult[LineContactCase]):
    """MPa and mm. `positions` and `pressures` run along the contact, and `depths` and `shears` down its middle."""

    pressure: float
    half_width: float
    max_shear: float
    max_shear_depth: float
    max_shear_offset: float
    max_von_mises: float
    by_friction: tuple[ShearPeak, ...]
    positions: tuple[float, ...] = field(repr=False)
    pressures: tuple[float, ...] = field(repr=False)
    depths: tuple[float, ...] = field(repr=False)
    shears: tuple[float, ...] = field(repr=False)


def hertz_contact(case: LineContactCase) -> tuple[float, float]:
    """Hertz's peak pressure and half-width."""
    radii = (case.roller.radius, case.raceway.radius or math.inf)
    found = hertz.line_contact(case.load.per_length, radii, (elastic(case.roller), elastic(case.raceway)))
    return float(found.pressure), float(found.half_width)


def mcewen(case: LineContactCase, offsets: Floats, depths: Floats, friction: float) -> Floats:
    """(σxx, σyy, σzz, σxy) in MPa in the raceway, at places in mm."""
    pressure, width = hertz_contact(case)
    found = subsurface.below_line(offsets / width, depths / width, friction, case.raceway.poisson)
    return pressure * np.stack([found.rolling, found.normal, found.across, found.shear], axis=-1)


@one_thread()
def solve_line_contact(case: LineContactCase) -> LineContactResult:
    """Raises InputError if the contact is not small beside the bodies."""
    (pressure, width), curvatures = hertz_contact(case), (1 / case.roller.radius, 1 / (case.raceway.radius or math.inf))
    if width * max(map(abs, curvatures)) > 0.2:
        raise InputError(
            f"load.per_length = {case.load.per_length:g} N/mm would flatten a strip {2 * width:.3g} mm wide, over "
            "0.4 of a radius; that is no line contact"
        )
    roller, raceway = (
        reduce_cylinder(elastic(body), curvature, width, _ELEMENTS[case.mesh.density])
        for body, curvature in zip((case.roller, case.raceway), curvatures, strict=True)
    )
    x, y = raceway.sheets.sector.points.T
    near = (np.abs(x) < PATCH_REACH * width * (1 + 1e-9)) & (y < PATCH_REACH * width * (1 + 1e-9))
    x, depth = x[near], np.round(y[near] - surface_depth(x[near], curvatures[1]), 9).clip(0)
    grid = width * np.mgrid[-1.2:1.2:241j, 0:1.5:301j].reshape(2, -1)
    own, solved, peaks = case.load.friction, {}, []
    for friction in sorted({*_FRICTIONS, own}):
        forces = slide(roller, raceway, case.load.per_length, friction)
        stress = _stress(raceway, forces, friction)
        exact, peak = (
            max_shear(mcewen(case, grid[0], grid[1], friction)),
            _peak(x, depth, max_shear(stress[near]), width),
        )
        peaks.append(ShearPeak(friction, peak[0], peak[2], float(exact.max()), float(grid[1, exact.argmax()])))
        solved[friction] = forces, stress[near], peak, peaks[-1]

    forces, stress, peak, expected = solved[own]
    places, middle = raceway.patch_points[:, 0], np.flatnonzero(np.abs(x) < 1e-6 * width)
    middle, areas = middle[np.argsort(depth[middle])], simpson_shares(len(places)) * np.ptp(places) / (len(places) - 1)
    found = patch_contact(forces, places, 1.0)
    mises = _peak(x, depth, von_mises(stress), width)[0]
    exact_mises = float(von_mises(mcewen(case, grid[0], grid[1], own)).max())
    return LineContactResult(
        *found, peak[0], peak[2], peak[1], mises, tuple(peaks),
        *(tuple(each.tolist()) for each in (places, forces / areas, depth[middle], max_shear(stress[middle]))),
        comparisons=(
            compare("pressure", "Peak pressure", "Hertz", "MPa", pressure, found[0]),
            compare("half_width", "Half-width", "Hertz", "mm", width, found[1]),
            compare("max_shear", "Largest shear stress", "McEwen", "MPa", expected.mcewen_shear, peak[0]),
            compare("max_shear_depth", "Its depth", "McEwen", "mm", expected.mcewen_depth, peak[2]),
            compare("max_von_mises", "Largest von Mises stress", "McEwen", "MPa", exact_mises, mises),
        ),
        warnings=_warnings(case, found[0]),
        _case=case,
        _bodies=(_body("roller", roller, forces, -own, 1), _body("raceway", raceway, forces, own, -1)),
    )  # fmt: skip


def _warnings(case: LineContactCase, pressure: float) -> tuple[str, ...]:
    found = []
    if pressure > ROLLER_DENT_PRESSURE:
        found.append(
            f"The pressure is above the {ROLLER_DENT_PRESSURE:.0f} MPa at which bearing steel dents; the "
            "elastic model does not hold."
        )
    if case.load.friction and elastic(case.roller) != elastic(case.raceway):
        found.append("Between unlike materials friction shifts the pressure, which Hertz and McEwen leave out.")
    return tuple(found)


def _stress(body: Cylinder, forces: Floats, drag: float) -> Floats:
    triangles = body.sheets.sector.triangles
    return nodal_means(
        triangles, body.sheets.stresses(body.displacements(forces, drag)[None], np.zeros((len(triangles), 2)))[0]
    )


def _peak(x: Floats, depth: Floats, values: Floats, width: float) -> tuple[float, float, float]:
    """The value, offset and depth. A peak below the surface is flat, so a cubic is fitted to the nodes round it."""
    top = int(values.argmax())
    across, down = (x - x[top]) / width, (depth - depth[top]) / width
    if depth[top] < 0.2 * width:
        return float(values[top]), float(x[top]), float(depth[top])

    def terms(u: Floats, v: Floats) -> Floats:
        return np.column_stack([u**i * v**j for i in range(4) for j in range(4 - i)])

    close, (u, v) = np.hypot(across, down) < 0.22, np.mgrid[-0.12:0.12:121j, -0.12:0.12:121j].reshape(2, -1)
    fitted = terms(u, v) @ np.linalg.lstsq(terms(across[close], down[close]), values[close])[0]
    return (
        float(fitted.max()),
        float(x[top] + width * u[fitted.argmax()]),
        float(depth[top] + width * v[fitted.argmax()]),
    )


def _body(name: str, body: Cylinder, forces: Floats, drag: float, up: int) -> Body:
    """In the picture's axes, with the roller above, and the bodies joined at the middle of the contact."""
    sector, moved, stress = (
        body.sheets.sector,
        body.displacements(forces, drag),
        _stress(body, forces, drag) * [1, 1, 1, up],
    )
    moved = moved - moved[body.patch[len(body.patch) // 2]]
    nodal = {"max_shear": max_shear(stress), "von_mises": von_mises(stress), "displacement": moved * [1, up]}
    nodal |= {f"stress_{axes}": values for axes, values in zip(("xx", "yy", "zz", "xy"), stress.T, strict=True)}
    return Body(name, sector.points * [1, up], sector.triangles, nodal)
