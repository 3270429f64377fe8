"""The stiffness matrix for a rotordynamics code."""

from collections.abc import Sequence

_MOTIONS = ("x (m)", "y (m)", "z (m)", "theta_x (rad)", "theta_y (rad)")
_FORCES = ("Fx (N)", "Fy (N)", "Fz (N)", "Mx (N m)", "My (N m)")
# SI units in one of the project's, for each force; and the project's in one SI unit, for each motion.
_FORCE_SCALES = (1, 1, 1, 1e-3, 1e-3)
_MOTION_SCALES = (1e3, 1e3, 1e3, 1, 1)


def stiffness_table(stiffness: Sequence[Sequence[float]]) -> str:
    """CSV in SI units: the load on the shaft, by row, per unit of its motion, by column."""
    lines = [",".join(("", *_MOTIONS))]
    for name, scale, row in zip(_FORCES, _FORCE_SCALES, stiffness, strict=True):
        cells = [f"{value * scale * per:.7g}" for value, per in zip(row, _MOTION_SCALES, strict=True)]
        lines.append(",".join((name, *cells)))
    return "\n".join(lines) + "\n"
