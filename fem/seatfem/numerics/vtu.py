"""Write a grid for ParaView, in VTK's XML format for unstructured grids.

meshio is not used here: it writes no field data, is slow to import, and compresses at a slow level.
"""

import base64
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from seatfem.arrays import Floats, Ints

BODY_NAMES = ("shaft", "inner_ring", "roller", "outer_ring", "coating", "housing")

# VTK's number for each kind of cell, and the order in which it takes our nodes.
_CELL_TYPES = {"triangle6": (22, [0, 1, 2, 3, 4, 5]), "wedge": (13, [0, 2, 1, 3, 5, 4])}
_NUMBER_TYPES = {"f": "Float", "i": "Int", "u": "UInt"}
_BLOCK_BYTES = 32_768  # VTK's own default
# The fastest level. Computed values hardly compress, so a higher one saves only a few per cent.
_COMPRESSION_LEVEL = 1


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

    points = joined(body.points for body in bodies)
    starts = np.cumsum([0] + [len(body.points) for body in bodies])
    triangles = np.vstack([body.triangles + starts[place] for place, body in enumerate(bodies)])
    nodal = {name: joined(body.nodal[name] for body in bodies) for name in bodies[0].nodal}
    by_cell = {"body": np.repeat(np.arange(len(bodies)), [len(body.triangles) for body in bodies])}
    names = tuple(body.name for body in bodies)
    write_grid(path, points, ("triangle6", triangles), nodal, by_cell, body_names=names)


def write_grid(
    path: Path,
    points: Any,
    cells: tuple[str, Any],
    nodal: Mapping[str, Any],
    by_cell: Mapping[str, Any],
    numbers: Mapping[str, int | Floats] | None = None,
    body_names: tuple[str, ...] = BODY_NAMES,
) -> None:
    """Write a grid with one kind of cell.

    Args:
        path: The file, NAME.vtu.
        points: (x, y, z) in mm.
        cells: The kind, "triangle6" or "wedge", and each cell's nodes.
        nodal: Values by point, which are stored in single precision.
        by_cell: Values by cell. `body` is each cell's place in `body_names`.
        numbers: Whole numbers and arrays for the field data, which also gives each body's name its value of `body`.
        body_names: The names that `body` counts through.
    """
    kind, nodes = cells
    cell_type, node_order = _CELL_TYPES[kind]
    present = np.unique(by_cell["body"]).tolist()
    field_data = {body_names[number]: number for number in present} | dict(numbers or {})
    sections = {
        "Points": {"Points": points},
        "Cells": {
            "connectivity": nodes[:, node_order].ravel().astype(np.int32),
            "offsets": len(node_order) * np.arange(1, len(nodes) + 1, dtype=np.int32),
            "types": np.full(len(nodes), cell_type, dtype=np.uint8),
        },
        "PointData": {name: values.astype(np.float32) for name, values in nodal.items()},
        "CellData": by_cell,
    }
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(
            '<?xml version="1.0"?>\n'
            '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" '
            'compressor="vtkZLibDataCompressor">\n<UnstructuredGrid>\n<FieldData>\n'
        )
        file.writelines(_field_array(name, values) for name, values in field_data.items())
        file.write(f'</FieldData>\n<Piece NumberOfPoints="{len(points)}" NumberOfCells="{len(nodes)}">\n')
        for tag, arrays in sections.items():
            file.write(f"<{tag}>\n")
            file.writelines(_data_array(name, values) for name, values in arrays.items())
            file.write(f"</{tag}>\n")
        file.write("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n")


def _field_array(name: str, values: int | Floats) -> str:
    """The element that holds a few numbers as text."""
    number_type = "Int32" if isinstance(values, int) else "Float64"
    numbers = np.ravel(values).tolist()
    attributes = f'type="{number_type}" Name="{name}" NumberOfTuples="{len(numbers)}" format="ascii"'
    return f"<DataArray {attributes}>{' '.join(map(repr, numbers))}</DataArray>\n"


def _data_array(name: str, values: Any) -> str:
    """The element that holds an array: a header of sizes, then the compressed blocks, each part in Base64."""
    raw = values.astype(values.dtype.newbyteorder("<"), copy=False).tobytes()
    starts = range(0, len(raw), _BLOCK_BYTES)
    blocks = [zlib.compress(raw[start : start + _BLOCK_BYTES], _COMPRESSION_LEVEL) for start in starts]
    last_block_bytes = len(raw) - starts[-1]
    header = np.array([len(blocks), _BLOCK_BYTES, last_block_bytes, *map(len, blocks)], dtype="<u4")
    encoded = base64.b64encode(header.tobytes()) + base64.b64encode(b"".join(blocks))

    number_type = f"{_NUMBER_TYPES[values.dtype.kind]}{8 * values.itemsize}"
    components = f' NumberOfComponents="{values.shape[1]}"' if values.ndim == 2 else ""
    attributes = f'type="{number_type}" Name="{name}"{components} format="binary"'
    return f"<DataArray {attributes}>\n{encoded.decode()}\n</DataArray>\n"
