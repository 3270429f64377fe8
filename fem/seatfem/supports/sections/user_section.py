"""A housing from the user's file: its section, its width, and what the user must know of how they were read."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from seatfem.arrays import Ints
from seatfem.cache import cached
from seatfem.case.reader import vary
from seatfem.case.text import read_bytes
from seatfem.errors import InputError
from seatfem.limits import HOUSING_BYTES, HOUSING_TRIANGLES
from seatfem.numerics.gmsh_backend import anticlockwise
from seatfem.numerics.triangle_mesh import TriangleMesh
from seatfem.supports.coating import Coating
from seatfem.supports.housing import Housing
from seatfem.supports.sections import bore as housing_bore
from seatfem.supports.sections import files as housing_files
from seatfem.supports.sections.cad import measure_solid, mesh_step
from seatfem.supports.sections.section_plane import AXES, SectionPlane, direction_name
from seatfem.unit.case import Case

_MOST_REFINED_TRIANGLES = 12_000
# Chamfers and fillets change a solid's width by less than this share.
_SAME_WIDTH = 0.03


@dataclass(frozen=True, eq=False)
class _Section:
    """In mm. A solid has a `width` at its bore, and a `mean_width`: its volume over the section's area."""

    sheet: TriangleMesh
    plane: SectionPlane
    bore: housing_bore.Circle
    width: float | None = None
    mean_width: float | None = None


def _checked(sheet: TriangleMesh, plane: SectionPlane, housing: Housing, radii: tuple[float, float]) -> _Section:
    path = housing.mesh or ""
    if len(sheet.triangles) > HOUSING_TRIANGLES:
        raise InputError(f"{path}: has {len(sheet.triangles):,} triangles, over the limit of {HOUSING_TRIANGLES:,}")
    scale = housing.scale or 1.0
    sheet = TriangleMesh(sheet.points * scale, sheet.triangles, sheet.groups)
    plane = replace(plane, offset=plane.offset * scale)
    housing_bore.require_whole(plane.named(path), sheet)
    return _Section(sheet, plane, housing_bore.find_bore(plane.named(path), sheet, plane, housing, radii))


def _bore_in_file(section: _Section, housing: Housing) -> tuple[float, float, float]:
    """The bore's centre and radius in the file's own unit."""
    x, y, radius = (np.r_[section.bore.centre, section.bore.radius] / (housing.scale or 1.0)).tolist()
    return x, y, radius


def _read(source: bytes, housing: Housing, radii: tuple[float, float]) -> _Section:
    """A mesh as it is, or a STEP file roughly meshed."""
    return _read_once(source, housing.model_copy(update={"width": None}), radii)


@cached
def _read_once(source: bytes, housing: Housing, radii: tuple[float, float]) -> _Section:
    path = housing.mesh or ""
    if not housing_files.is_step(path, source):
        return _checked(*housing_files.read_gmsh(path, source), housing, radii)
    section = _checked(*mesh_step(path, source), housing, radii)
    solid = measure_solid(path, source, _bore_in_file(section, housing))
    if solid is None:
        return section
    width, mean_width = (round(each * (housing.scale or 1.0), 4) for each in solid)
    return replace(section, width=width, mean_width=mean_width)


def mesh_file_section(
    source: bytes, housing: Housing, radii: tuple[float, float], size: float, growth: float
) -> tuple[TriangleMesh, Ints, Ints]:
    """The housing upright about its bore's centre, with the bore's sides and the held nodes.

    The bore's radius must lie within `radii`. `size` is the wanted length in mm of its sides.
    """
    path = housing.mesh or ""
    section = _read(source, housing, radii)
    if housing_files.is_step(path, source):
        grading = (_bore_in_file(section, housing), size / (housing.scale or 1.0), growth)
        section = _checked(*mesh_step(path, source, grading), housing, radii)
    sheet = section.sheet
    bore = section.bore
    while (
        2 * math.pi * bore.radius / len(bore.sides) > 1.7 * size and 4 * len(sheet.triangles) <= _MOST_REFINED_TRIANGLES
    ):
        sheet = _on_its_circle(sheet, bore).refined()
        bore = housing_bore.find_bore(path, sheet, section.plane, housing, radii)
    held = housing_bore.find_supports(section.plane.named(path), sheet, section.plane, housing, bore)
    points = section.plane.upright(_on_its_circle(sheet, bore).points - bore.centre, housing)
    upright = TriangleMesh(points, anticlockwise(points, sheet.triangles))
    # Seen from its other side, a section's loops run the other way.
    return upright, upright.boundary[np.isin(upright.boundary[:, 1], bore.sides[:, 1])], held


def _on_its_circle(sheet: TriangleMesh, bore: housing_bore.Circle) -> TriangleMesh:
    """The sides of a first-order mesh are chords; this bends the bore's."""
    points = sheet.points.copy()
    nodes = np.unique(bore.sides)
    offsets = points[nodes] - bore.centre
    points[nodes] = bore.centre + offsets * bore.radius / np.hypot(*offsets.T)[:, None]
    return TriangleMesh(points, sheet.triangles, sheet.groups)


def bore_radii(ring_radius: float, coating: Coating | None) -> tuple[float, float]:
    """In mm: a file's bore may be drawn at the ring's size, at the back of the coating, or between them."""
    return ring_radius, ring_radius + (coating.thickness_range[1] if coating else 0.0)


def _section_of(case: Case) -> _Section:
    assert case.housing and case.housing.mesh
    radii = bore_radii(case.bearing.outside_diameter / 2, case.coating)
    return _read(read_bytes(Path(case.housing.mesh), HOUSING_BYTES), case.housing, radii)


def with_solid_width(case: Case) -> Case:
    """The case with its STEP solid's width at the bore as `housing.width`, unless it gives its own."""
    assert case.housing
    width = None if case.housing.width else _section_of(case).width
    return vary(case, {"housing.width": width}) if width else case


def section_remarks(case: Case) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The notes and the warnings on how the housing's file was read; none if the case names no file."""
    if not (case.housing and case.housing.mesh):
        return (), ()
    section = _section_of(case)
    return (_note(case, section),), tuple(_warnings(case, section))


def _note(case: Case, section: _Section) -> str:
    assert case.housing
    plane = section.plane
    down, side = map(direction_name, plane.directions(case.housing))
    where = f"The housing's section lies in the {plane.name} plane of its file"
    if section.width:
        where = f"The housing's solid is cut at {AXES[plane.normal]} = {plane.offset:z.5g} mm"
    why = "as housing.width gives"
    if case.housing_width == section.width:
        why = "as the solid is at its bore"
    elif not case.housing.width:
        why = "like the bearing; housing.width gives another width"
    return (
        f"{where}. The angle 0 points along the file's {down}, and 90° along {side}. "
        f"The section is {case.housing_width:g} mm wide, {why}."
    )


def _warnings(case: Case, section: _Section) -> Iterator[str]:
    """Where the file may not have been read as its author meant."""
    assert case.housing
    if AXES[section.plane.normal] != "z" and not case.housing.down:
        down = direction_name(section.plane.directions(case.housing)[0])
        yield (
            f"The housing is drawn in the {section.plane.name} plane, and its {down} is taken as down, where the "
            "angle 0 lies. Confirm or change this with housing.down, such as [0, -1, 0] or [0, 0, -1]."
        )
    if not (section.width and section.mean_width):
        return
    if not math.isclose(case.housing_width, section.width, rel_tol=_SAME_WIDTH):
        yield (
            f"housing.width = {case.housing_width:g} mm is used, but the solid is {section.width:g} mm wide at its "
            "bore. Leave the key out to use the solid's width."
        )
    if not math.isclose(section.mean_width, section.width, rel_tol=_SAME_WIDTH):
        yield (
            f"The housing's solid is not of one width: it has {section.width:g} mm at its bore, and "
            f"{section.mean_width:.3g} mm on average. The plane model gives the whole section one width, and sees no "
            f"rib or overhang. To see how much that matters, run it also with housing.width = {section.mean_width:.3g}."
        )
