"""The revolved field as wedges. The load points along −y, as in the plane model's file."""

import math
from pathlib import Path

import numpy as np

from seatfem.arrays import QUARTERS, first_peak
from seatfem.models.axisymmetric.fields import recover_part_fields
from seatfem.models.axisymmetric.posing import AxisymmetricProblem
from seatfem.models.axisymmetric.rings import AxisymmetricState
from seatfem.numerics.stress import von_mises
from seatfem.numerics.vtu import BODY_NAMES, write_grid

_MOST_ANGLES = 180
_STRESSES = ("radial", "hoop", "zz", "radial_hoop", "hoop_z", "radial_z")


def write_axisymmetric_vtu(solved: tuple[AxisymmetricProblem, AxisymmetricState], path: Path) -> None:
    """Points and cells run angle by angle, from the section through the most loaded element."""
    problem, state = solved
    count = min(4 * math.ceil(len(problem.model.angles) / 4), _MOST_ANGLES)
    loads = problem.case.bearing.element_loads(state.forces)
    angles = problem.angles[first_peak(loads)] + 2 * math.pi * np.arange(count) / count
    parts = list(recover_part_fields(problem, state, angles))
    starts = np.cumsum([0] + [len(part.points) for part in parts])
    triangles = np.vstack(
        [part.triangles[:, QUARTERS].reshape(-1, 3) + start for part, start in zip(parts, starts, strict=False)]
    )
    layers = np.arange(count)[:, None, None]
    wedges = np.concatenate([triangles + starts[-1] * ((layers + step) % count) for step in (0, 1)], axis=-1)

    (r, z), turned = np.vstack([part.points for part in parts]).T, np.exp(1j * (angles - math.pi / 2))[:, None]
    moved, stress = (
        np.concatenate([getattr(part, name) for part in parts], axis=1) for name in ("displacement", "stress")
    )
    places, shifts = turned * r, turned * (moved[..., 0] + 1j * moved[..., 1])
    nodal = {
        "von_mises": von_mises(stress).ravel(),
        "displacement": np.stack([shifts.real, shifts.imag, moved[..., 2]], axis=-1).reshape(-1, 3),
        **{f"stress_{name}": stress[..., place].ravel() for place, name in enumerate(_STRESSES)},
    }
    bodies = np.repeat([BODY_NAMES.index(part.name) for part in parts], [4 * len(part.triangles) for part in parts])
    points = np.stack([places.real, places.imag, np.broadcast_to(z, places.shape)], axis=-1).reshape(-1, 3)
    cells = {"body": np.tile(bodies, count).astype(np.int8)}
    write_grid(
        path,
        points.astype(np.float32),
        ("wedge", wedges.reshape(-1, 6).astype(np.int32)),
        nodal,
        cells,
        {"angles": count},
    )
