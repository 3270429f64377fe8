"""Read the user's own section of a housing: a Gmsh mesh through meshio, or a STEP file through Gmsh."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.case.text import decode
from seatfem.errors import InputError
from seatfem.limits import HOUSING_TRIANGLES
from seatfem.numerics.meshio_backend import read_msh
from seatfem.numerics.triangle_mesh import TriangleMesh, with_middles
from seatfem.supports.housings.from_file.section_plane import SectionPlane

# Each kind of cell as triangles: their corners, and the middles of their sides, where −1 is the straight one.
_AS_TRIANGLES = {
    "triangle": [[0, 1, 2, -1, -1, -1]],
    "triangle6": [[0, 1, 2, 3, 4, 5]],
    "quad": [[0, 1, 2, -1, -1, -1], [0, 2, 3, -1, -1, -1]],
    "quad8": [[0, 1, 2, 4, 5, -1], [0, 2, 3, -1, 6, 7]],
    "quad9": [[0, 1, 2, 4, 5, 8], [0, 2, 3, 8, 6, 7]],
}
# A file names its format within so many bytes.
_HEAD = 4000
# Cells lie in one plane if their box is thinner than this share of its length.
_FLAT = 1e-6


def is_step(path: str, raw: bytes) -> bool:
    """Tell the kind of file by its contents. A Gmsh script is neither, and is never opened."""
    head = raw[:_HEAD].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if not head.startswith((b"ISO-10303-21;", b"$MeshFormat", b"$Comments")):
        hint = "; mesh a .geo script first, with `gmsh -2`" if path.lower().endswith(".geo") else ""
        raise InputError(f"{path}: is neither a Gmsh mesh (format 2.2 or 4.1) nor a STEP file{hint}")
    return head.startswith(b"ISO")


def read_gmsh(path: str, raw: bytes) -> tuple[TriangleMesh, SectionPlane]:
    """The plane cells as six-node triangles, with the named groups, and their plane; in the file's own units."""
    mesh = _parse(path, raw)
    solid = [block.type for block in mesh.cells if block.dim == 3]
    flat = [block for block in mesh.cells if block.dim == 2]
    if solid or not flat:
        cause = (
            f"holds {solid[0]} cells"
            if solid
            else "has no triangles or quadrilaterals; is the surface in a physical group?"
        )
        raise InputError(f"{path}: must be a plane section, but {cause}")
    if odd := [block.type for block in flat if block.type not in _AS_TRIANGLES]:
        raise InputError(f"{path}: holds {odd[0]} cells; use first or second order")
    cells = np.vstack(
        [
            np.pad(block.data, ((0, 0), (0, 1)), constant_values=-1)[:, _AS_TRIANGLES[block.type]].reshape(-1, 6)
            for block in flat
        ]
    )
    # A cell that belongs to several groups is listed once for each.
    _, first_listed = np.unique(np.sort(cells[:, :3], axis=1), axis=0, return_index=True)
    cells = cells[np.sort(first_listed)]
    corners, middles = np.hsplit(cells, 2)
    if corners.min() < 0 or cells.max() >= len(mesh.points) or not np.isfinite(mesh.points).all():
        raise InputError(f"{path}: has cells whose nodes are missing")
    plane = _plane_of(path, mesh.points[corners.ravel()])
    points = np.delete(mesh.points, plane.normal, axis=1)
    straight = (points[corners] + points[np.roll(corners, -1, axis=1)]) / 2
    middle_points = np.where(middles[..., None] < 0, straight, points[middles])
    return with_middles(points, corners.astype(np.int64), middle_points, _groups(mesh)), plane


def _plane_of(path: str, points: Floats) -> SectionPlane:
    extents = np.ptp(points, axis=0)
    if extents.min() > _FLAT * extents.max():
        raise InputError(f"{path}: the section must lie in a plane of constant x, y or z")
    normal = int(extents.argmin())
    return SectionPlane(normal, float(points[0, normal]))


def _parse(path: str, raw: bytes) -> Any:
    if not re.search(rb"\$MeshFormat\s+\S+ 1 ", raw[:_HEAD]):
        raw = decode(Path(path), raw).lstrip().encode()
        # meshio cannot read a text file of format 4.1 in which only some entities belong to groups.
        if re.search(rb"\$MeshFormat\s+4\.1", raw[:_HEAD]):
            raw = _with_every_entity_grouped(raw.decode()).encode()
    _require_small(path, raw)
    try:
        return read_msh(raw)
    except Exception as error:
        hint = "; save it as text, or without Mesh.SaveAll" if "Incompatible cell data" in str(error) else ""
        raise InputError(f"{path}: is not a readable Gmsh mesh of format 2.2 or 4.1: {error!r:.200}{hint}") from None


def _require_small(path: str, raw: bytes) -> None:
    """By the counts that head the sections, before anything is parsed."""
    for section, most in (("Elements", 1.5 * HOUSING_TRIANGLES), ("Nodes", 4 * HOUSING_TRIANGLES)):
        head = raw.partition(f"${section}\n".encode())[2][:200]
        if re.search(rb"\$MeshFormat\s+4\.1 1 ", raw[:_HEAD]):
            count = int.from_bytes(head[8:16], "little")
        else:
            count = max(map(int, re.findall(rb"\d+", head.partition(b"\n")[0])[:2]), default=0)
        if count > most:
            raise InputError(
                f"{path}: has {count:,} {section.lower()}, too many for the limit of {HOUSING_TRIANGLES:,} triangles"
            )


def _with_every_entity_grouped(text: str) -> str:
    before, found, rest = text.partition("$Entities\n")
    block, end, after = rest.partition("$EndEntities")
    rows = [line.split() for line in block.splitlines() if line.strip()]
    for number, row in enumerate(rows[1:]):
        place = 4 if rows[0][0].isdigit() and number < int(rows[0][0]) else 7
        if row[place : place + 1] == ["0"]:
            row[place] = "1 0"
    return before + found + "".join(" ".join(row) + "\n" for row in rows) + end + after


def _groups(mesh: Any) -> dict[str, Ints]:
    groups = {}
    for name, (tag, dimension) in mesh.field_data.items():
        chosen = mesh.cell_sets.get(name) or [
            np.flatnonzero(tags == tag) for tags in mesh.cell_data.get("gmsh:physical", [])
        ]
        nodes = [
            block.data[cells].ravel()
            for block, cells in zip(mesh.cells, chosen, strict=False)
            if block.dim == dimension
        ]
        groups[name] = np.unique(np.concatenate([np.zeros(0, np.int64), *nodes])).astype(np.int64)
    return groups
