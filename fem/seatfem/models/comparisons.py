"""The closed forms beside the finite elements."""

from collections.abc import Iterator

from seatfem.arrays import Floats
from seatfem.bearings.axes import Freedom
from seatfem.bearings.loads import Element
from seatfem.report.comparison import Comparison, compare
from seatfem.unit import heat, sharing
from seatfem.unit.case import UnitCase
from seatfem.unit.fits import Fit, finished_bore, press_fit


def assumptions(case: UnitCase) -> Iterator[str]:
    """What the closed forms leave out of this case, if they do."""
    housing = case.housing
    coating = case.coating
    unseen = []
    if not case.seat.is_round:
        unseen.append("the bore's shape")
    if coating and coating.has_windows:
        unseen.append("the coating's windows")
    if coating and not coating.is_uniform:
        unseen.append("the coating's changes of thickness or material")
    if coating and coating.is_shaped_along_axis:
        unseen.append("the coating's shape along the axis")
    if housing and not housing.is_round:
        unseen.append("the housing's real shape and supports")
    if not unseen:
        return
    rim = f", in a round housing of {case.housing_rim:g} mm" if housing and housing.has_boss else ""
    yield (
        f"The closed forms assume a whole, round and even seat{rim}. They do not see {' or '.join(unseen)}, so here "
        "they are only a rough comparison; use the finite-element figures."
    )


def ring_rows(case: UnitCase, peak: Element, travel: float, mounted: Fit, warm: Fit) -> Iterator[Comparison]:
    """Rigid rings in Lamé's fits, which take nothing from the finite elements.

    In a shaped seat the rigid rings have its mean clearance, and Lamé's seat is round and even.
    """
    lame = press_fit(case)
    rigid = sharing.rigid_rings(case, lame.clearance if case.seat_is_even else warm.clearance)
    load = float(case.bearing.element_loads(rigid.element_forces).max())
    drop = max(-lame.seat_overlap, 0.0) if case.load.radial and case.seat.interface != "bonded" else 0.0
    rigid_travel = float(rigid.motion[0, Freedom.X]) + drop  # a loose ring first drops through its gap
    rigid_rings = "Rigid rings" if case.seat_is_even else "Rigid rings, as if round"
    lame_rings = "Lamé" if case.seat_is_even else "Lamé, as if round"
    yield compare("rigid_ring_load", f"Peak {case.bearing.element_name} load", rigid_rings, "N", load, peak.load)
    yield compare("rigid_ring_travel", "Shaft travel", rigid_rings, "mm", rigid_travel, travel)
    if case.housing and not case.housing.has_boss:  # Lamé's rings would need its outside diameter
        return
    yield compare("lame_pressure", "Fit pressure", lame_rings, "MPa", lame.seat_pressure, warm.seat_pressure)
    cold = press_fit(heat.cold(case)) if case.temperature else lame
    yield compare("lame_clearance", "Mounted clearance", lame_rings, "mm", cold.clearance, mounted.clearance)
    if case.temperature:
        yield compare(
            "lame_operating_clearance", "Operating clearance", lame_rings, "mm", lame.clearance, warm.clearance
        )


def beam_rows(case: UnitCase, loads: Floats, element: int, travel: float, pressure: float) -> Iterator[Comparison]:
    """The finished bore under one element, at the finite-element loads. Lamé's fit is added to the beam's share."""
    deflection = sharing.beam_deflection(case, loads, element)
    beam_travel = None
    beam_pressure = None
    if deflection is not None and case.seat_is_even:
        free_travel, compliance = finished_bore(case)
        beam_pressure = deflection / (compliance * case.seat_width) + press_fit(case).seat_pressure
        beam_travel = free_travel + beam_pressure * compliance * case.seat_width
    yield compare("beam_deflection", "Seat deflection", "Beam on a bed", "mm", beam_travel, travel)
    yield compare("beam_pressure", "Seat pressure", "Beam on a bed", "MPa", beam_pressure, pressure)
