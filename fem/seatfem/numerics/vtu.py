"""Write a grid for ParaView."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.numerics.meshio_backend import write_vtu

BODY_NAMES = ("shaft", "inner_ring", "roller", "outer_ring", "coating", "housing")


@dataclass(frozen=True, eq=False)
class Body:
    """Points in mm, six-node triangles, and named nodal values."""

    name: str
    points: Floats
    triangles: Ints
    nodal: dict[str, Floats]


def write_bodies(path: Path, bodies: Sequence[Body]) -> None:
    """Plane bodies with the same names of values."""

    def joined(arrays: Iterable[Floats]) -> Floats:
        values = np.concatenate(list(arrays))
        return np.pad(values, ((0, 0), (0, 1))) if values.ndim == 2 else values

    starts = np.cumsum([0] + [len(body.points) for body in bodies])
    triangles = np.vstack([body.triangles + starts[place] for place, body in enumerate(bodies)])
    nodal = {name: joined(body.nodal[name] for body in bodies) for name in bodies[0].nodal}
    by_cell = {"body": np.repeat(np.arange(len(bodies)), [len(body.triangles) for body in bodies])}
    write_grid(
        path,
        joined(body.points for body in bodies),
        ("triangle6", triangles),
        nodal,
        by_cell,
        None,
        tuple(body.name for body in bodies),
    )


def write_grid(
    path: Path,
    points: Any,
    cells: tuple[str, Any],
    nodal: Mapping[str, Any],
    by_cell: Mapping[str, Any],
    numbers: Mapping[str, int] | None = None,
    body_names: tuple[str, ...] = BODY_NAMES,
) -> None:
    """`by_cell` holds `body`. The field data gives each body's name its value of that, and holds the `numbers`."""
    write_vtu(path, points, cells, {name: values.astype(np.float32) for name, values in nodal.items()}, dict(by_cell))
    # meshio reads field data, but does not write it.
    fields = {body_names[number]: number for number in np.unique(by_cell["body"]).tolist()} | dict(numbers or {})
    arrays = "".join(
        f'<DataArray type="Int32" Name="{name}" NumberOfTuples="1" format="ascii">{number}</DataArray>'
        for name, number in fields.items()
    )
    grid = b"<UnstructuredGrid>"
    path.write_bytes(path.read_bytes().replace(grid, grid + f"<FieldData>{arrays}</FieldData>".encode(), 1))
