"""The pressure and the width of a line contact, from its nodal forces."""

import numpy as np

from seatfem.arrays import Floats, simpson_shares


def patch_contact(forces: Floats, offsets: Floats, length: float) -> tuple[float, float]:
    """Peak pressure and half-width of one contact, from its nodal forces (N) at `offsets` (mm).

    The peak is the largest nodal pressure. The contact's edge falls between nodes, so the half-width is
    twice the standard deviation of the forces, which is exact for a semi-ellipse.
    """
    areas = simpson_shares(len(offsets)) * np.gradient(offsets) * length
    centre = forces @ offsets / forces.sum()
    spread = np.sqrt(forces @ (offsets - centre) ** 2 / forces.sum())
    return float((forces / areas).max()), float(2 * spread)
