"""The press fits of the axisymmetric model: harmonic 0, without elements or load, and with real contact."""

import math
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats
from seatfem.errors import SolveError
from seatfem.models.axisymmetric.compliance import AxisymmetricModel
from seatfem.unit import heat
from seatfem.unit.case import Case
from seatfem.unit.fits import Fit


@dataclass(frozen=True, eq=False)
class AxisymmetricFit:
    """Forces on the shaft per radian and on the seat per angle; its gaps before pressing; the springs' motion."""

    summary: Fit
    shaft_forces: Floats
    seat_forces: Floats
    seat_gaps: Floats
    swell: Floats


def press(compliance: Floats, gaps: Floats) -> Floats:
    """Forces p ≥ 0 with g + C p ≥ 0, one of them 0 at each node, by Murty's rule of the first fault."""
    closed = gaps < 0
    for _ in range(100 * len(gaps)):
        forces = np.zeros(len(gaps))
        forces[closed] = np.linalg.solve(compliance[np.ix_(closed, closed)], -gaps[closed])
        faults = np.where(closed, forces < 0, gaps + compliance @ forces < -1e-12 * np.abs(gaps).max())
        if not faults.any():
            return forces
        closed[faults.argmax()] ^= True
    raise SolveError("the press fit did not converge")


def support_free_strains(case: Case) -> Floats:
    """The free strains of housing and coating."""
    strain = heat.thermal_strains(case)
    return np.array([strain.housing, strain.coating])


def solve_fit(case: Case, model: AxisymmetricModel) -> AxisymmetricFit:
    """A bonded seat is glued in this state, so its shears start at 0; its pressure may pull."""
    inner, nodes, radius = model.inner, len(model.pressure.nodes), case.bearing.outside_diameter / 2
    shaft_forces = press(inner.fit_compliance, np.full(len(inner.fit_widths), -heat.shaft_interference(case) / 2))
    gaps, compliance = np.zeros(len(model.rows)), model.seat[0].real
    gaps[:nodes] = -heat.ring_interference(case) / 2
    if model.support:
        gaps[:nodes] += model.support.free_strain_gaps[:nodes] @ support_free_strains(case)
    if case.seat.interface == "bonded":
        forces = np.linalg.solve(compliance[:nodes, :nodes], -gaps[:nodes])
    else:
        forces = press(compliance[:nodes, :nodes], gaps[:nodes])
    gaps[nodes:] = -compliance[nodes:, :nodes] @ forces
    swell = -inner.fit_coupling @ shaft_forces
    squeeze = swell[0] - model.coupling[0, :nodes, 0].real @ forces
    summary = Fit(
        seat_pressure=float(forces.sum() / (radius * model.pressure.widths.sum())),
        clearance=heat.free_clearance(case) - 2 * float(squeeze),
        out_of_round=0.0,
        seat_overlap=float(-gaps[:nodes].min()),
        shaft_pressure=float(shaft_forces.sum() / (case.bearing.bore / 2 * inner.fit_widths.sum())),
    )
    return AxisymmetricFit(summary, shaft_forces, forces * 2 * math.pi / len(model.angles), gaps, swell)
