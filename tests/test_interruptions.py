"""Signals, full disks and simultaneous runs, on real processes."""

import json
import os
import resource
import signal
import subprocess
import sys
from functools import partial

import pytest

import seatfem
from seatfem.case.writer import case_text
from tests.samples import coated, living, start, wait_until


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def write_case(path, load):
    path.write_text(case_text(coated({"mesh.density": "coarse", "load.radial": load})), encoding="utf-8")
    return path


@pytest.fixture
def earlier(tmp_path):
    seatfem.save(seatfem.solve(coated({"model.kind": "formulas"})), tmp_path / "out")
    return tmp_path / "out"


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
@pytest.mark.slow
def test_a_signal_while_rendering_keeps_the_earlier_result_and_leaves_no_child(tmp_path, earlier, how):
    before = contents(earlier)
    with start("run", write_case(tmp_path / "a.toml", 5000), "--out", earlier) as process:
        wait_until(lambda: len(living(process.pid)) > 1 and list(earlier.glob(".seatfem-*/fields.vtu")))
        process.send_signal(how)
        assert "Traceback" not in process.communicate()[0]
        wait_until(lambda: not living(process.pid))
    assert process.returncode
    assert contents(earlier) == before
    assert not list(earlier.glob(".*/stress.png"))  # an orphan would have drawn it
    if how == signal.SIGKILL:  # the next run clears up
        seatfem.save(seatfem.solve(coated({"model.kind": "formulas"})), earlier)
    assert not list(earlier.glob(".*"))


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_signal_while_solving_leaves_no_waiting_renderer(tmp_path, how):
    with start("run", write_case(tmp_path / "a.toml", 5000), "--out", tmp_path / "out") as process:
        wait_until(lambda: len(living(process.pid)) > 1)
        process.send_signal(how)
        assert "Traceback" not in process.communicate()[0]
        wait_until(lambda: not living(process.pid))
    assert process.returncode
    assert not (tmp_path / "out" / "result.json").exists()


def test_a_kill_while_the_files_move_is_finished_by_the_next_write(tmp_path):
    script = (
        "import os, pathlib, sys; from seatfem.files import publishing\n"
        "move = pathlib.Path.replace\n"
        "pathlib.Path.replace = lambda path, to: (move(path, to), os._exit(9))\n"
        "with publishing(pathlib.Path(sys.argv[1])) as scratch:\n"
        "    for name in ('a.png', 'b.png', 'result.json'): (scratch / name).write_text('new')"
    )
    assert subprocess.run([sys.executable, "-c", script, tmp_path]).returncode == 9
    assert "result.json" not in contents(tmp_path)
    seatfem.export_calculix(coated({"mesh.density": "coarse"}), tmp_path / "c.inp")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.png", "b.png", "c.inp", "result.json"]


@pytest.mark.parametrize("locked", ["card.html", "plan.csv", "plan.json", "seat-1.toml", "seat-2.toml"])
def test_a_file_that_cannot_be_replaced_keeps_the_whole_earlier_plan(tmp_path, monkeypatch, locked):
    """As on Windows while a spreadsheet has it open. The new plan has a seat fewer, so seat-2.toml would go."""
    table, out = tmp_path / "t.csv", tmp_path / "out"
    head = "seat,bearing,angle,diameter,radial_load\n"
    table.write_text(f"{head}A,6205,0,52.01,1000\nB,6205,0,52.01,1000\n")
    seatfem.plan_repair(table, out)
    before = contents(out)
    table.write_text(f"{head}C,6205,0,52.02,1000\n")

    def refusing(call):
        def guarded(*paths, **options):
            if str(out / locked) in map(str, paths):
                raise PermissionError(13, "Permission denied")
            return call(*paths, **options)

        return guarded

    with monkeypatch.context() as patch:
        for name in ("replace", "rename", "unlink"):
            patch.setattr(os, name, refusing(getattr(os, name)))
        with pytest.raises(seatfem.SolveError, match=f"{locked}: cannot be replaced .* close it"):
            seatfem.plan_repair(table, out)
    assert contents(out) == before
    assert not list(out.glob(".*"))
    seatfem.plan_repair(table, out)
    assert sorted(contents(out)) == ["card.html", "plan.csv", "plan.json", "seat-1.toml"]


def test_a_disk_that_fills_keeps_the_earlier_result(tmp_path, earlier):
    before, little_room = contents(earlier), partial(resource.setrlimit, resource.RLIMIT_FSIZE, (200_000, 200_000))
    command = [sys.executable, "-B", "-m", "seatfem", "run", write_case(tmp_path / "a.toml", 5000), "--out", earlier]
    done = subprocess.run(command, preexec_fn=little_room, capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n"), "cannot write" in done.stderr) == (1, 1, True)
    assert contents(earlier) == before
    assert not list(earlier.glob(".*"))


@pytest.mark.slow
def test_two_runs_at_once_leave_one_whole_result_with_the_same_numbers_as_alone(tmp_path):
    cases = {load: write_case(tmp_path / f"{load}.toml", load) for load in (5000, 7000)}
    for process in [start("run", case, "--out", tmp_path / "out") for case in cases.values()]:
        with process:
            assert "Written" in process.communicate()[0]
    stored = json.loads((tmp_path / "out" / "result.json").read_bytes())
    load = stored["inputs"]["load"]["radial"]
    assert f"{load:.0f} N, with" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    seatfem.solve(coated({"mesh.density": "coarse", "load.radial": 1.1 * load}))
    assert seatfem.solve(seatfem.load_case(cases[load])).to_dict() == stored


def test_meshing_leaves_a_closed_pipe_harmless():
    script = (
        "import os, signal; from seatfem.numerics.gmsh_backend import gmsh_model\n"
        "with gmsh_model(): os.kill(os.getpid(), signal.SIGPIPE)\n"
        "os.kill(os.getpid(), signal.SIGPIPE)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
