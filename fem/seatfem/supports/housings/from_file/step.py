"""Mesh and measure a STEP file with Gmsh's CAD kernel."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from seatfem.arrays import Floats
from seatfem.errors import InputError, SolveError
from seatfem.numerics.gmsh_backend import anticlockwise, generate, gmsh_model
from seatfem.numerics.triangle_mesh import TriangleMesh
from seatfem.supports.housings.cad import CAD_OPTIONS, Disc, Shape, grade
from seatfem.supports.housings.from_file.section_plane import AXES, SectionPlane

# A solid's width is probed at so many places, at this multiple of the bore's radius, which clears a usual chamfer.
_PROBES = 7
_BESIDE_THE_BORE = 1.04
# Faces lie in one plane if their box is thinner than this share of its length.
_FLAT = 1e-4
# A rough mesh, in which the bore is sought, has so many elements along the section.
_ROUGH_ELEMENTS = 25
# Gmsh's dimensions of shapes.
_CURVE, _FACE, _SOLID = range(1, 4)


@contextmanager
def _step_model(path: str, raw: bytes) -> Iterator[tuple[Any, list[Shape], Floats]]:
    """The file in Gmsh, with its shapes and the two corners of their bounding box."""
    with TemporaryDirectory() as folder, gmsh_model(CAD_OPTIONS) as model:
        copy = Path(folder, "section.step")
        copy.write_bytes(raw.lstrip(b"\xef\xbb\xbf \t\r\n"))
        try:
            shapes = model.occ.importShapes(str(copy), format="step")
            model.occ.synchronize()
            box = np.reshape(model.getBoundingBox(-1, -1), (2, 3))
        except Exception:  # gmsh raises nothing more specific
            raise InputError(f"{path}: is not a readable STEP file") from None
        yield model, shapes, box


def _of_dimension(shapes: list[Shape], wanted: int) -> list[Shape]:
    return [(dimension, tag) for dimension, tag in shapes if dimension == wanted]


def _middle_plane(box: Floats) -> SectionPlane:
    """Half-way along the box's thinnest axis."""
    normal = int(np.ptp(box, axis=0).argmin())
    return SectionPlane(normal, round(float(box[:, normal].mean()), 9))


def _cut(occ: Any, solids: list[Shape], box: Floats, keep: bool = False) -> list[Shape]:
    """The solids' section in the middle plane."""
    normal = _middle_plane(box).normal
    reach = float(np.ptp(box, axis=0).max())
    axes = np.eye(3).tolist()
    knife = occ.addDisk(*box.mean(axis=0), reach, reach, zAxis=axes[normal], xAxis=axes[normal - 1])
    faces, _ = occ.intersect([(_FACE, knife)], solids, removeTool=not keep)
    return list(faces)


def mesh_step(
    path: str, raw: bytes, grading: tuple[Disc, float, float] | None = None
) -> tuple[TriangleMesh, SectionPlane]:
    """Plane faces as they are, or a solid's section half-way along its thinnest axis; in mm."""
    with _step_model(path, raw) as (model, shapes, box):
        plane = _middle_plane(box)
        extents = np.ptp(box, axis=0)
        if solids := _of_dimension(shapes, _SOLID):
            shapes = _cut(model.occ, solids, box)
            plane = replace(plane, cuts_a_solid=True)
        elif extents.min() > _FLAT * extents.max():
            raise InputError(f"{path}: the section must lie in a plane of constant x, y or z")
        faces = _of_dimension(shapes, _FACE)
        if not faces:
            raise InputError(f"{path}: holds no face and no solid, only curves")
        if len(faces) > 1:  # they must share their edges
            faces, _ = model.occ.fragment(faces[:1], faces[1:])
        model.occ.synchronize()
        even = ((0.0, 0.0, float(extents.max())), extents.max() / _ROUGH_ELEMENTS, 0.0)
        grade(model, AXES.replace(AXES[plane.normal], ""), *(grading or even))
        try:
            points, triangles, _ = generate(model, [tag for _, tag in faces], "housing", plane.normal)
        except SolveError as error:
            raise InputError(f"{path}: {error}") from None
    return TriangleMesh(points, anticlockwise(points, triangles)), plane


def measure_solid(path: str, raw: bytes, bore: Disc) -> tuple[float, float] | None:
    """A solid's width beside its bore, and its volume over its section's area; None if the file holds no solid.

    The width is the median over several places round the bore, so that a grease hole does not count.
    """
    with _step_model(path, raw) as (model, shapes, box):
        solids = _of_dimension(shapes, _SOLID)
        if not solids:
            return None
        occ = model.occ
        plane = _middle_plane(box)

        def size(parts: list[Shape]) -> float:
            return float(sum(occ.getMass(*part) for part in parts))

        def width_at(turn: float) -> float:
            *centre, radius = bore
            place = np.array(centre) + _BESIDE_THE_BORE * radius * np.array([np.cos(turn), np.sin(turn)])
            ends = (np.insert(place, plane.normal, end) for end in box[:, plane.normal] + (-1, 1))
            probe = occ.addLine(*(occ.addPoint(*end) for end in ends))
            inside, _ = occ.intersect([(_CURVE, probe)], solids, removeTool=False)
            return size(inside)

        width = float(np.median([width_at(turn) for turn in np.arange(_PROBES) * 2 * np.pi / _PROBES]))
        return width, size(solids) / size(_cut(occ, solids, box, keep=True))
