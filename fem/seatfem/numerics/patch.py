"""The pressure and the width of a line contact, from its nodal forces."""

import numpy as np

from seatfem.arrays import Floats, simpson_shares


def patch_contacts(forces: Floats, offsets: Floats, length: float) -> tuple[Floats, Floats]:
    """Peak pressures in MPa and half-widths in mm, from nodal forces in N at `offsets` in mm, on the last axis.

    The peak is the largest nodal pressure. A contact's edge falls between nodes, so its half-width is twice the
    standard deviation of the forces, which is exact for a semi-ellipse. An unloaded patch gives 0.
    """
    areas = simpson_shares(len(offsets)) * np.gradient(offsets) * length
    totals = forces.sum(axis=-1, keepdims=True)
    shares = forces / np.where(totals > 0, totals, 1.0)
    centres = (shares @ offsets)[..., None]
    variances = np.sum(shares * (offsets - centres) ** 2, axis=-1)
    return (forces / areas).max(axis=-1), 2 * np.sqrt(variances)


def patch_contact(forces: Floats, offsets: Floats, length: float) -> tuple[float, float]:
    """The same for one patch."""
    pressure, half_width = patch_contacts(forces, offsets, length)
    return float(pressure), float(half_width)
