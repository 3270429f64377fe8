"""Warnings, when a case leaves the model's range, and notes on what the model leaves out."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from seatfem.case.schema import Case
from seatfem.formulas.unit import shaft_grip
from seatfem.life.roller import rate, slice_loads
from seatfem.report.result import Check, Element, SeatResult

# ISO 76: the pressure at which a roller leaves a permanent dent of 1/10,000 of its diameter.
_MOST_CONTACT_PRESSURE = 4000.0
# The small-strain measure is off by half the strain, and polymers stop being linear near here.
_MOST_COATING_STRAIN = 0.05


def warnings(
    case: Case,
    peak: Element,
    seat: SeatResult,
    strain: float | None,
    clearance: float,
    checks: Sequence[Check],
) -> Iterator[str]:
    """Plain sentences, the gravest first."""
    if (pressure := _mid_length_pressure(case, peak)) > _MOST_CONTACT_PRESSURE:
        yield (
            f"The contact pressure reaches {pressure:.0f} MPa, above the {_MOST_CONTACT_PRESSURE:.0f} MPa "
            "at which the raceway dents (ISO 76); the elastic model does not hold."
        )
    if strain is not None and strain > _MOST_COATING_STRAIN:
        verdict = "it would be crushed flat" if strain >= 1 else "the real layer is not linear there"
        yield (
            f"The coating's strain reaches {strain:.0%} of its thickness, beyond the "
            f"{_MOST_COATING_STRAIN:.0%} for which the linear model holds; {verdict}."
        )
    if case.coating and seat.max_pressure > case.coating.allowable_pressure:
        yield (
            f"The pressure on the coating reaches {seat.max_pressure:.1f} MPa, above "
            f"coating.allowable_pressure = {case.coating.allowable_pressure:g} MPa; it may yield or creep."
        )
    yield from (check.statement for check in checks if not check.passed)
    if case.shaft and case.load.radial > (grip := shaft_grip(case)):
        yield (
            f"The shaft's fit keeps the inner ring seated up to about {grip:.0f} N. The model holds "
            "the two together, but under this load the ring may lift and creep."
        )
    if case.load.radial > 0.5 * rate(case.bearing).dynamic:
        yield "The load is above half the dynamic rating, where the life formulas of ISO 281 may not hold."
    if clearance < -1e-9:
        yield (
            f"The mounted clearance is {1000 * clearance:.1f} µm: the rollers are preloaded. "
            "The basic life L10 does not see a preload, and may be far too long."
        )


def notes(case: Case, peak: Element) -> Iterator[str]:
    """What to bear in mind when reading this result."""
    if peak.load and case.bearing.roller_profile == "logarithmic":
        yield (
            "Contact pressures are for a load spread evenly along the roller. Its profile raises the peak "
            f"to about {_mid_length_pressure(case, peak):.0f} MPa at mid-length (ISO 16281 slices)."
        )
    elif peak.load:
        yield "Contact pressures are for a load spread evenly along the roller, without edge peaks."
    if case.load.radial:
        yield "The reference life is for this cage position and a turning inner ring; it ignores lubrication."


def _mid_length_pressure(case: Case, peak: Element) -> float:
    if not peak.load:
        return 0.0
    slices = slice_loads(case.bearing, np.array([peak.load]))
    return max(peak.inner.pressure, peak.outer.pressure) * math.sqrt(slices.max() / slices.mean())
