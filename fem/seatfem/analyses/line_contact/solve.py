"""The line-contact analysis: the pressure, and the stresses below the raceway as the friction rises.

Each body has its own axes, with x along the rolling direction and y into the body. A stress is (σxx, σyy, σzz, σxy).
The closed forms are Hertz's for the pressure, and McEwen's for the stresses below it.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from seatfem.analyses.interface import AnalysisResult
from seatfem.analyses.line_contact.case import LineContactCase
from seatfem.analyses.line_contact.mesh import PATCH_REACH, surface_depth
from seatfem.analyses.line_contact.peaks import StressPeak, find_peak
from seatfem.analyses.line_contact.sliding import Cylinder, reduce_cylinder, slide
from seatfem.arrays import Floats, Ints, Mask, nodal_means, simpson_shares
from seatfem.case.quantities import elastic
from seatfem.errors import InputError
from seatfem.formulas import hertz, subsurface
from seatfem.formulas.ratings import ROLLER_DENT_PRESSURE
from seatfem.numerics.patch import patch_contact
from seatfem.numerics.stress import max_shear, von_mises
from seatfem.numerics.threads import one_thread
from seatfem.numerics.vtu import Body
from seatfem.report.comparison import compare

# The elements on each side of the contact's middle, and in depth.
_ELEMENTS = {"coarse": 16, "normal": 26, "fine": 44}
# Antypchuk's coefficients, and enough between them to show the peak's way to the surface.
_FRICTIONS = (0.0, 0.09, 0.11, 0.13, 0.2, 0.23, 0.3, 0.4)
# A contact whose half-width is over this share of a radius is not small beside the body.
_WIDEST_CONTACT = 0.2
# In half-widths: the offsets and depths, 0.01 and 0.005 apart, among which the peaks of McEwen's stresses are sought.
_MCEWEN_GRID = np.mgrid[-1.2:1.2:241j, 0:1.5:301j].reshape(2, -1)
# In half-widths: the rounding errors of a node's place on the patch's edge, and on its middle line.
_EDGE_ROUNDING = 1e-9
_MIDDLE_ROUNDING = 1e-6


@dataclass(frozen=True, kw_only=True)
class ShearPeak:
    """The largest shear stress in the raceway in MPa and its depth in mm, by finite elements and by McEwen."""

    friction: float
    max_shear: float
    depth: float
    mcewen_shear: float
    mcewen_depth: float


@dataclass(frozen=True, kw_only=True)
class LineContactResult(AnalysisResult[LineContactCase]):
    """Stresses are in MPa and lengths in mm.

    `positions` and `pressures` run along the contact, and `depths` and `shears` down its middle.
    """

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
    """Hertz's peak pressure in MPa and half-width in mm."""
    radii = (case.roller.radius, case.raceway.radius or math.inf)
    found = hertz.line_contact(case.load.per_length, radii, (elastic(case.roller), elastic(case.raceway)))
    return float(found.pressure), float(found.half_width)


def mcewen(case: LineContactCase, offsets: Floats, depths: Floats, friction: float) -> Floats:
    """(σxx, σyy, σzz, σxy) in MPa in the raceway, at places in mm."""
    pressure, width = hertz_contact(case)
    found = subsurface.below_line(offsets / width, depths / width, friction, case.raceway.poisson)
    return pressure * np.stack([found.rolling, found.normal, found.across, found.shear], axis=-1)


@dataclass(frozen=True, eq=False, kw_only=True)
class _Patch:
    """The raceway's nodes in the regular part of its mesh, with their offsets and their depths in mm."""

    nodes: Mask
    offsets: Floats
    depths: Floats
    half_width: float

    def peak(self, stresses: Floats) -> StressPeak:
        """The peak of a stress that is given at these nodes."""
        return find_peak(self.offsets, self.depths, stresses, self.half_width)

    def middle_line(self) -> Ints:
        """Those of them that lie under the middle of the contact, from the surface down."""
        middle = np.flatnonzero(np.abs(self.offsets) < _MIDDLE_ROUNDING * self.half_width)
        return middle[np.argsort(self.depths[middle])]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Sliding:
    """The contact at one friction: its nodal forces in N/mm, the stress in the patch, and the peak of the shear."""

    forces: Floats
    stress: Floats
    peak: StressPeak
    summary: ShearPeak


@one_thread()
def solve_line_contact(case: LineContactCase) -> LineContactResult:
    """Solve the contact at the case's friction, and at a series of others.

    Raises InputError if the contact is not small beside the bodies.
    """
    hertz_pressure, hertz_width = hertz_contact(case)
    roller_curvature = 1 / case.roller.radius
    raceway_curvature = 1 / (case.raceway.radius or math.inf)
    if hertz_width * max(roller_curvature, abs(raceway_curvature)) > _WIDEST_CONTACT:
        raise InputError(
            f"load.per_length = {case.load.per_length:g} N/mm would flatten a strip {2 * hertz_width:.3g} mm wide, "
            f"over {2 * _WIDEST_CONTACT:g} of a radius; that is no line contact"
        )
    elements = _ELEMENTS[case.mesh.density]
    roller = reduce_cylinder(elastic(case.roller), roller_curvature, hertz_width, elements)
    raceway = reduce_cylinder(elastic(case.raceway), raceway_curvature, hertz_width, elements)
    patch = _patch(raceway, raceway_curvature, hertz_width)

    friction = case.load.friction
    by_friction = {each: _slide(case, roller, raceway, patch, each) for each in sorted({*_FRICTIONS, friction})}
    own = by_friction[friction]
    positions, _ = raceway.patch_points.T
    lengths = simpson_shares(len(positions)) * np.ptp(positions) / (len(positions) - 1)
    pressure, half_width = patch_contact(own.forces, positions, length=1.0)
    mises = patch.peak(von_mises(own.stress)).stress
    offsets, depths = hertz_width * _MCEWEN_GRID
    mcewen_mises = float(von_mises(mcewen(case, offsets, depths, friction)).max())
    middle = patch.middle_line()
    return LineContactResult(
        pressure=pressure,
        half_width=half_width,
        max_shear=own.peak.stress,
        max_shear_depth=own.peak.depth,
        max_shear_offset=own.peak.offset,
        max_von_mises=mises,
        by_friction=tuple(each.summary for each in by_friction.values()),
        positions=tuple(positions.tolist()),
        pressures=tuple((own.forces / lengths).tolist()),
        depths=tuple(patch.depths[middle].tolist()),
        shears=tuple(max_shear(own.stress[middle]).tolist()),
        comparisons=(
            compare("pressure", "Peak pressure", "Hertz", "MPa", hertz_pressure, pressure),
            compare("half_width", "Half-width", "Hertz", "mm", hertz_width, half_width),
            compare("max_shear", "Largest shear stress", "McEwen", "MPa", own.summary.mcewen_shear, own.peak.stress),
            compare("max_shear_depth", "Its depth", "McEwen", "mm", own.summary.mcewen_depth, own.peak.depth),
            compare("max_von_mises", "Largest von Mises stress", "McEwen", "MPa", mcewen_mises, mises),
        ),
        warnings=_warnings(case, pressure),
        _case=case,
        _bodies=(
            _body("roller", roller, own.forces, drag=-friction, up=1),
            _body("raceway", raceway, own.forces, drag=friction, up=-1),
        ),
    )


def _patch(raceway: Cylinder, curvature: float, half_width: float) -> _Patch:
    x, y = raceway.sheets.sector.points.T
    reach = PATCH_REACH * half_width * (1 + _EDGE_ROUNDING)
    nodes = (np.abs(x) < reach) & (y < reach)
    depths = np.round(y[nodes] - surface_depth(x[nodes], curvature), 9).clip(0)
    return _Patch(nodes=nodes, offsets=x[nodes], depths=depths, half_width=half_width)


def _slide(case: LineContactCase, roller: Cylinder, raceway: Cylinder, patch: _Patch, friction: float) -> _Sliding:
    forces = slide(roller, raceway, case.load.per_length, friction)
    stress = _stress(raceway, forces, friction)[patch.nodes]
    peak = patch.peak(max_shear(stress))
    offsets, depths = patch.half_width * _MCEWEN_GRID
    exact = max_shear(mcewen(case, offsets, depths, friction))
    summary = ShearPeak(
        friction=friction,
        max_shear=peak.stress,
        depth=peak.depth,
        mcewen_shear=float(exact.max()),
        mcewen_depth=float(depths[exact.argmax()]),
    )
    return _Sliding(forces=forces, stress=stress, peak=peak, summary=summary)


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
    """The stress in MPa at each node, under the normal forces and `drag` times them along +x."""
    triangles = body.sheets.sector.triangles
    displacements = body.displacements(forces, drag)
    no_free_strain = np.zeros((len(triangles), 2))
    (by_triangle,) = body.sheets.stresses(displacements[None], no_free_strain)
    return nodal_means(triangles, by_triangle)


def _body(name: str, body: Cylinder, forces: Floats, drag: float, up: int) -> Body:
    """The fields in the picture's axes, in which the body's y points `up` (1) or down (−1).

    The displacements are measured from the middle of the contact, so that the two bodies join there.
    """
    sector = body.sheets.sector
    stress = _stress(body, forces, drag) * [1, 1, 1, up]
    moved = body.displacements(forces, drag)
    middle = body.patch[len(body.patch) // 2]
    nodal = {
        "max_shear": max_shear(stress),
        "von_mises": von_mises(stress),
        "displacement": (moved - moved[middle]) * [1, up],
    }
    nodal |= {f"stress_{axes}": values for axes, values in zip(("xx", "yy", "zz", "xy"), stress.T, strict=True)}
    return Body(name, sector.points * [1, up], sector.triangles, nodal)
