"""The command line and the files that it writes."""

import gc
import itertools
import json
import re
import subprocess
import sys

import meshio
import numpy as np
import psutil
import pytest
from PIL import Image

import seatfem
from seatfem.case import units
from seatfem.cli import case_commands
from seatfem.cli.commands import app, run_command
from seatfem.cli.main import main
from seatfem.cli.running import plain_run
from seatfem.models.plane import vtu as plane_vtu
from seatfem.numerics import contact
from tests.samples import COATED, coated

TITLE = "<script>alert(1)</script> [bold] Вал & {{ 7*7 }}"
PICTURES = ["contact.png", "deformed.png", "roller-loads.png", "seat-pressure.png", "seat.png", "stress.png"]


def write_case(folder, old="", new=""):
    path = folder / "case.toml"
    path.write_text(COATED.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    return str(path)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def full_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    case = write_case(folder, "42209 in a coated seat", TITLE)
    done = subprocess.run([sys.executable, "-m", "seatfem", "run", case], cwd=folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return folder / "results" / "case", done.stdout


def test_a_run_writes_everything_and_sums_it_up(full_run):
    folder, summary = full_run
    assert sorted(contents(folder)) == sorted([*PICTURES, "fields.vtu", "report.html", "result.json"])
    result = json.loads((folder / "result.json").read_bytes())
    assert f"{result['max_load']:.0f} N" in summary
    for words in (TITLE, "Hertz", "Rigid rings", "Lamé", "Beam on a bed", "ISO 281", "balance", "overlap"):
        assert words in summary
    for name in PICTURES:
        pixels = np.asarray(Image.open(folder / name).convert("RGB"), dtype=int)
        assert np.mean(np.ptp(pixels, axis=2) > 15) > 0.02, f"{name} has no colour"


def test_the_report_stands_alone_and_escapes_the_title(full_run):
    page = (full_run[0] / "report.html").read_text(encoding="utf-8")
    assert re.findall(r'(?:src|href)="(.{14})', page) == ["data:image/png"] * len(PICTURES)
    assert "<script" not in page
    assert "&lt;script&gt;alert(1)&lt;/script&gt; [bold] Вал &amp; {{ 7*7 }}" in page


def test_the_fields_agree_with_the_result(full_run):
    result = json.loads((full_run[0] / "result.json").read_bytes())
    mesh = meshio.read(full_run[0] / "fields.vtu")
    assert set(mesh.field_data) == {"shaft", "inner_ring", "roller", "outer_ring", "coating", "housing"}
    assert set(mesh.cell_data["roller_number"][0]) == set(range(-1, 15))

    def values(name, body):
        cells = mesh.cells[0].data[mesh.cell_data["body"][0] == mesh.field_data[body][0]]
        return mesh.point_data[name][np.unique(cells)]

    peak = result["elements"][0]["inner"]["pressure"]
    assert values("stress_yy", "roller").min() == pytest.approx(-peak, rel=0.03)
    # A half-plane peaks at 0.557 p0; the far contact on a disc adds about √3 q / (π D).
    disc = 0.557 * peak + 3**0.5 * result["max_load"] / 10 / (np.pi * 10)
    assert values("von_mises", "roller").max() == pytest.approx(disc, rel=0.02)
    assert values("stress_radial", "coating").min() == pytest.approx(-result["seat"]["max_pressure"], rel=0.03)
    travel = values("displacement", "shaft").mean(axis=0)
    assert travel == pytest.approx([0, -result["displacement"]["radial"], 0], abs=5e-4)


@pytest.mark.parametrize(
    "changes",
    [
        {"load.radial": 0, "coating": None, "housing": None, "seat": None, "shaft": None},
        {
            "coating": {"thickness": 0.1, "bed_stiffness": 80},
            "seat.interface": "bonded",
            "load.cage_angle": 7,
        },
    ],
)
def test_other_kinds_of_case_get_their_pictures(tmp_path, changes):
    result = seatfem.solve(coated({"mesh.density": "coarse", **changes}))
    seatfem.save(result, tmp_path)
    assert sorted(path.name for path in tmp_path.glob("*.png")) == PICTURES[0 if result.max_load else 1 :]


def test_a_crashed_renderer_costs_only_the_stress_pictures(tmp_path, monkeypatch, capsys):
    crash = tmp_path / "python"
    crash.write_text("#!/bin/sh\nkill -SEGV $$\n")
    crash.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(crash))
    assert main(["run", str(COATED), "--out", str(tmp_path / "out")]) == 0
    assert "apt-get install" in capsys.readouterr().err
    written = ["fields.vtu", "report.html", "result.json", "roller-loads.png", "seat-pressure.png"]
    assert sorted(contents(tmp_path / "out")) == written


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [("bore =", "bor =", "bearing.bor"), ("9000", "nan", "load.radial"), ("9000", '"9 mm"', "load.radial")],
)
def test_bad_input_exits_2_and_writes_nothing(tmp_path, capsys, old, new, key):
    earlier = tmp_path / "earlier"
    assert main(["run", str(COATED), "--out", str(earlier), "--no-report"]) == 0
    before, case = contents(earlier), write_case(tmp_path, old, new)
    for out in (earlier, tmp_path / "new"):
        assert main(["run", case, "--out", str(out)]) == 2
        assert re.match(rf"seatfem: {re.escape(case)}: {key}", capsys.readouterr().err)
    assert contents(earlier) == before
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "absent.toml"], "absent.toml: no such file"),
        (["run", "."], "cannot be read"),
        (["run", str(COATED), "--out", str(COATED)], "is a file"),
        (["run", str(COATED), "--quick"], "--quick"),
        (["solve"], "solve"),
        (["view", "."], "holds no result.json"),
        (["export", str(COATED), "--calculix", "case.toml"], "must end in .inp"),
    ],
)
def test_bad_commands_exit_2(tmp_path, monkeypatch, capsys, arguments, words):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 2
    assert words in capsys.readouterr().err
    assert contents(tmp_path) == {}


def test_a_failed_solve_exits_1_and_writes_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(contact, "_QUICK_STEPS", 0)
    monkeypatch.setattr(contact, "_SAFE_STEPS", 1)
    children = set(psutil.Process().children())
    assert main(["run", str(COATED), "--out", str(tmp_path / "out")]) == 1
    assert "did not converge" in capsys.readouterr().err
    assert set(psutil.Process().children()) <= children  # the renderer had started
    assert contents(tmp_path) == {}


def test_a_full_disk_leaves_the_earlier_result_whole(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    seatfem.save(seatfem.solve(coated()), tmp_path, report=False)
    before = contents(tmp_path)
    monkeypatch.setattr(plane_vtu, "write_plane_vtu", full)
    with pytest.raises(seatfem.SolveError, match="No space left"):
        seatfem.save(seatfem.solve(coated({"load.radial": 8000})), tmp_path)
    assert contents(tmp_path) == before


def test_only_an_earlier_results_pictures_are_cleared(tmp_path):
    result = seatfem.solve(coated())
    (tmp_path / "stress.png").write_text("the user's own")
    seatfem.save(result, tmp_path, report=False)
    assert sorted(contents(tmp_path)) == ["result.json", "stress.png"]
    (tmp_path / "stress.png").unlink()
    seatfem.save(result, tmp_path)
    (tmp_path / "notes.txt").write_text("the user's own")
    seatfem.save(result, tmp_path, report=False)
    assert sorted(contents(tmp_path)) == ["notes.txt", "result.json"]


def test_view_without_a_display_says_so(full_run, monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    assert main(["view", str(full_run[0])]) == 1
    assert "no display" in capsys.readouterr().err


def test_view_on_a_broken_display_says_so(full_run, monkeypatch, capsys):
    monkeypatch.setenv("DISPLAY", ":not-a-display")
    assert main(["view", str(full_run[0])]) == 1
    assert "the window could not be opened" in capsys.readouterr().err


def test_a_bare_run_loads_no_graphics(tmp_path):
    script = (
        "import sys; from seatfem.cli.main import main; main(sys.argv[1:]);"
        "sys.exit(sorted({'vtkmodules', 'matplotlib', 'meshio', 'pint', 'cyclopts'} & set(sys.modules)) or 0)"
    )
    command = [sys.executable, "-c", script, "run", COATED, "--no-report", "--out", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_help_loads_no_numerical_library():
    script = (
        "import sys; from seatfem.cli.main import main\n"
        "for command in ['', *sys.argv[1:]]: assert main([*command.split(), '--help']) == 0\n"
        "libraries = {'numpy', 'scipy', 'skfem', 'gmsh', 'meshio', 'matplotlib', 'pyvista', 'vtkmodules'}\n"
        "sys.exit(sorted(libraries & set(sys.modules)) or 0)"
    )
    commands = [name for name in app if not name.startswith("-")]
    done = subprocess.run([sys.executable, "-c", script, *commands], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count("Usage: seatfem") == 1 + len(commands) > 10


def test_a_command_leaves_numpy_and_the_collector_as_they_were(tmp_path):
    before = (list(np.__all__), sorted(dir(np)), gc.get_threshold())
    assert main(["run", str(tmp_path / "absent.toml")]) == 2
    assert (list(np.__all__), sorted(dir(np)), gc.get_threshold()) == before


def test_a_plain_run_is_read_as_cyclopts_reads_it(monkeypatch):
    calls = []
    monkeypatch.setattr(case_commands, "run_case", lambda *values, **keywords: calls.append((values, keywords)))
    words = ["a b.toml", "--out", "--no-report", "--help", "None", "null", "", "-", "~/[1]", "run"]
    lines = [["run", *rest] for count in range(5) for rest in itertools.product(words, repeat=count)]
    plain = [(line, call) for line in lines if (call := plain_run(line))]
    assert len(plain) == 3 * 2 + 3 * 3 * 3  # three paths, in five forms
    for line, call in plain:
        run_command(line)
        assert calls.pop() == (call.args, call.keywords)


def test_the_factors_that_spare_pint_agree_with_it():
    for (unit, own_unit), factor in units._USUAL_FACTORS.items():
        assert units._registry().Quantity(1.0, unit).m_as(own_unit) == pytest.approx(factor, rel=1e-14)
