"""The plane model's bearing."""

from seatfem.bearings.cylindrical_roller import CylindricalRoller
from seatfem.unit.case import UnitCase


def roller_bearing(case: UnitCase) -> CylindricalRoller:
    """The only type that the model takes: it meshes the rollers and the ribs themselves."""
    assert isinstance(case.bearing, CylindricalRoller)
    return case.bearing
