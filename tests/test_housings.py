"""Users' own housings. Expected values: the built-in housing of the same shape."""

import shutil

import meshio
import numpy as np
import pytest

import seatfem
from seatfem.numerics.gmsh_backend import gmsh_model
from tests.samples import ROOT, coated, loads


def ring_file(path, scale=1.0, centre=(0, 0), order=1, quads=False, named=True, spare=False, **options):
    """The example's round housing, with a bore of 37 sides that match no node of the ring."""
    import gmsh

    with gmsh_model({"Mesh.MeshSizeMax": 7.3 * scale, "Mesh.MeshSizeMin": 7.3 * scale}) as model:
        discs = [model.occ.addDisk(*centre, 0, radius * scale, radius * scale) for radius in (65, 42.5)]
        model.occ.cut([(2, discs[0])], [(2, discs[1])])
        if spare:
            model.occ.addRectangle(100, 0, 0, 20, 20)
        model.occ.synchronize()
        if named:
            curves = sorted((tag for _, tag in model.getEntities(1)), key=lambda tag: model.occ.getMass(1, tag))
            model.addPhysicalGroup(1, [curves[-2]], name="Bore")
            model.addPhysicalGroup(1, [curves[-1]], name="обод")
            model.addPhysicalGroup(2, [tag for _, tag in model.getEntities(2)], name="wall")
        model.mesh.generate(2)
        if quads:
            model.mesh.recombine()
        model.mesh.setOrder(1)
        before = {name: gmsh.option.getNumber(f"Mesh.{name}") for name in options}
        for name, value in options.items():
            gmsh.option.setNumber(f"Mesh.{name}", value)
        model.mesh.setOrder(order)
        gmsh.write(str(path))
        for name, value in before.items():
            gmsh.option.setNumber(f"Mesh.{name}", value)
    return str(path)


def solve(**housing):
    given = {"material": "grey iron", "support": "clamped", **housing}
    return seatfem.solve(coated({"mesh.density": "coarse", "housing": given}))


FILES = {
    "4.1 text": {},
    "2.2 text, second order": {"MshFileVersion": 2.2, "order": 2},
    "4.1 binary quadrilaterals": {"Binary": 1, "quads": True},
    "2.2 binary, nine nodes": {"MshFileVersion": 2.2, "Binary": 1, "quads": True, "order": 2},
    "eight nodes": {"quads": True, "order": 2, "SecondOrderIncomplete": 1},
    "no names, off centre": {"named": False, "centre": (300, -40)},
    "everything saved": {"SaveAll": 1},
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("support", ["clamped", "floating"])
def test_an_imported_round_housing_is_the_built_in_one(tmp_path, name, support):
    found = solve(mesh=ring_file(tmp_path / "корпус 1.msh", **FILES[name]), support=support)
    expected = solve(outside_diameter=130, support=support)
    assert loads(found) == pytest.approx(loads(expected), abs=0.005 * expected.max_load)
    assert found.displacement.radial == pytest.approx(expected.displacement.radial, rel=0.005)


def test_a_step_face_and_a_scaled_mesh(tmp_path):
    expected = solve(outside_diameter=130)
    step = solve(mesh=ring_file(tmp_path / "a.step", named=False, centre=(20, 5)))
    metres = solve(mesh=ring_file(tmp_path / "a.msh", scale=1e-3), scale=1000, fixed="Обод")
    for found in (step, metres):
        assert loads(found) == pytest.approx(loads(expected), abs=0.005 * expected.max_load)


def test_the_pillow_block_file_is_the_parametric_one():
    expected = solve(shape="pillow-block", outside_diameter=130)
    for supports in ({"fixed": "base"}, {"fixed_boxes": [{"x": [-200, 200], "y": [-72, -71]}]}):
        found = solve(mesh=str(ROOT / "meshes" / "pillow-block.msh"), **supports)
        assert loads(found) == pytest.approx(loads(expected), abs=0.005 * expected.max_load)


def pillow_block_in(path, axes):
    """The shipped mesh with its x and y drawn along the two given directions."""
    mesh = meshio.gmsh.read(ROOT / "meshes" / "pillow-block.msh")
    mesh.points = mesh.points[:, :2] @ np.array(axes, dtype=float)
    meshio.gmsh.write(path, mesh, "2.2", binary=False)
    return str(path)


def sideways(**housing):
    """A load to one side and an eccentric layer, so that a mirrored or a turned section would show."""
    changes = {"load.direction": 50, "coating.eccentricity": 0.03, "mesh.density": "coarse"}
    return seatfem.solve(coated({**changes, "housing": {"material": "grey iron", **housing}}))


@pytest.mark.parametrize(
    ("axes", "keys", "said"),
    [
        ([[0, 0, -1], [0, 1, 0]], {}, "along the file's −y, and 90° along −z"),
        ([[0, 1, 0], [0, 0, 1]], {"down": [0, 0, -1]}, "along the file's −z, and 90° along +y"),
        ([[1, 0, 0], [0, 0, 1]], {}, "along the file's −z, and 90° along +x"),
        ([[0.6, 0.8, 0], [-0.8, 0.6, 0]], {"down": [4, -3, 0]}, "along the file's [0.8, -0.6, 0]"),
    ],
)
def test_a_section_in_any_plane_is_loaded_downwards(tmp_path, axes, keys, said):
    one_foot = {"x": [20, 200], "y": [-72, -71]}
    expected = sideways(mesh=str(ROOT / "meshes" / "pillow-block.msh"), fixed_boxes=[one_foot])
    corners = np.array([[x, y] for x in one_foot["x"] for y in one_foot["y"]]) @ np.array(axes)
    supports = {"fixed_boxes": [dict(zip("xyz", np.transpose([corners.min(0), corners.max(0)]).tolist(), strict=True))]}
    if np.count_nonzero(axes) > 2:  # no box is square to a turned section
        supports = {"fixed": "base"}
        expected = sideways(mesh=str(ROOT / "meshes" / "pillow-block.msh"), **supports)
    found = sideways(mesh=pillow_block_in(tmp_path / "a.msh", axes), **supports, **keys)
    assert loads(found) == pytest.approx(loads(expected), abs=1e-4 * expected.max_load)
    assert said in found.notes[0]
    assert any("housing.down" in warning for warning in found.warnings) == (not keys)


def test_two_ranges_of_a_box_serve_in_the_x_z_plane(tmp_path):
    file = pillow_block_in(tmp_path / "a.msh", [[1, 0, 0], [0, 0, 1]])
    boxed = solve(mesh=file, fixed_boxes=[{"x": [-200, 200], "y": [-72, -71]}])
    assert loads(boxed) == pytest.approx(loads(solve(mesh=file, fixed="base")))


def ring_solid(path, axis, width, flange=0):
    """The example's round housing as a STEP solid, with a radial grease hole that misses its middle."""
    import gmsh

    with gmsh_model() as model:
        along = np.eye(3)[axis]
        body = [(3, model.occ.addCylinder(0, 0, 0, *width * along, 65))]
        if flange:
            body = model.occ.fuse(body, [(3, model.occ.addCylinder(0, 0, 0, *flange * along, 110))])[0]
        bore = model.occ.addCylinder(0, 0, 0, *width * along, 42.5)
        grease = model.occ.addCylinder(*0.8 * width * along, *70 * np.eye(3)[int(axis == 0)], 2)
        model.occ.cut(body, [(3, bore), (3, grease)])
        model.occ.synchronize()
        gmsh.write(str(path))
    return str(path)


@pytest.mark.parametrize(("axis", "width"), [(2, 45), (0, 45), (1, 12)])
def test_a_solid_keeps_its_width(tmp_path, axis, width):
    found = solve(mesh=ring_solid(tmp_path / "a.step", axis, width), support="floating")
    expected = solve(outside_diameter=130, width=width, support="floating")
    assert found.to_dict()["inputs"]["housing"]["width"] == width
    assert loads(found) == pytest.approx(loads(expected), abs=0.005 * expected.max_load)
    assert not any("width" in warning for warning in found.warnings)


def test_an_uneven_solid_and_another_width_are_named(tmp_path):
    warnings = " ".join(solve(mesh=ring_solid(tmp_path / "a.step", 2, 40, flange=8), width=19).warnings)
    assert "housing.width = 19 mm is used, but the solid is 40 mm wide" in warnings
    assert "not of one width" in warnings


def test_the_closed_forms_say_what_they_do_not_see():
    shaped, even = solve(shape="pillow-block", outside_diameter=130), solve(outside_diameter=130)
    assert {row.formula for row in shaped.comparisons} >= {"Lamé, as if round", "Rigid rings, as if round"}
    assert any("round housing of 130 mm. They do not see the housing's real shape" in note for note in shaped.notes)
    assert not any("round" in text for text in (*even.notes, *(row.formula for row in even.comparisons)))


def test_a_changed_file_is_read_anew(tmp_path):
    shutil.copy(ROOT / "meshes" / "pillow-block.msh", tmp_path / "a.msh")
    before = solve(mesh=str(tmp_path / "a.msh"), support="floating")
    after = solve(mesh=ring_file(tmp_path / "a.msh"), support="floating")
    assert abs(before.max_load / after.max_load - 1) > 0.02


@pytest.mark.parametrize(
    ("file", "keys", "message"),
    [
        ({"scale": 1e-3}, {}, "seems to be in metres, so set housing.scale = 1000"),
        ({"scale": 1.2}, {}, "must be 85 mm across, but the round holes are 102"),
        ({"spare": True}, {}, "2 disconnected parts"),
        ({}, {"fixed": "feet"}, '"feet" selects nothing; .* Bore'),
        ({}, {"down": [0, 0, -1]}, "housing.down must lie in the section's plane, which is x–y"),
        ({}, {"fixed_boxes": [{"x": [0, 1]}]}, "needs two or three of x, y, z"),
        ({}, {"fixed": "bore"}, "none on the bore"),
        ({}, {"fixed_boxes": [{"x": [200, 300], "y": [0, 1]}]}, "selects nothing on the boundary"),
    ],
)
def test_a_wrong_section_is_explained(tmp_path, file, keys, message):
    with pytest.raises(seatfem.InputError, match=message):
        solve(mesh=ring_file(tmp_path / "a.msh", **file), **keys)


@pytest.mark.parametrize(
    ("text", "message"),
    [("Point(1) = {0, 0, 0};", "neither"), ("$MeshFormat\n4.1 0 8\n", "not a readable"), ("ISO-10303-21;\n", "STEP")],
)
def test_a_broken_file_is_refused(tmp_path, text, message):
    (tmp_path / "a.msh").write_text(text)
    with pytest.raises(seatfem.InputError, match=message):
        solve(mesh=str(tmp_path / "a.msh"))
