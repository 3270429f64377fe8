"""Sweeps. Expected values: each point solved alone."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys

import numpy as np
import pytest

import seatfem
from seatfem.case.writer import case_text
from seatfem.cli.main import main
from seatfem.studies import workers
from tests.samples import COATED, ROOT, coated, living, narrow, read_csv, roller, start, wait_until

LONG = ["load.radial=6kN:9kN:12", "seat.interference=0:20um:10"]


def stored(folder):
    path = folder / "points.jsonl"
    return path.read_text().split("\n")[:-1] if path.exists() else []


@pytest.fixture
def case_file(tmp_path):
    (tmp_path / "case.toml").write_text(case_text(narrow({"mesh.density": "coarse"})), encoding="utf-8")
    return tmp_path / "case.toml"


def test_each_row_is_that_case_solved_alone(case_file, tmp_path):
    axes = ["--vary", "load.radial=3 kN:9000:3", "--vary", "seat.interface=frictionless,bonded", "seat.ovality=0;0,01"]
    assert main(["sweep", str(case_file), *axes, "--out", str(tmp_path / "out")]) == 0
    rows = read_csv(tmp_path / "out" / "results.csv")
    keys = ["load.radial", "seat.interface", "seat.ovality"]
    assert (len(rows), list(rows[0])[:5]) == (12, [*keys, "max_load", "status"])
    for row in rows:
        alone = seatfem.solve(seatfem.vary(seatfem.load_case(case_file), {key: row[key] for key in keys}))
        assert (float(row["max_load"]), float(row["life.averaged"])) == pytest.approx(
            (alone.max_load, alone.life.averaged)
        )
    assert {"map-max_load.png", "curve-life.averaged-seat.interface.png"} <= {
        p.name for p in (tmp_path / "out").iterdir()
    }


def test_a_failed_point_is_a_row_and_its_text_stays_text(tmp_path):
    found = seatfem.sweep(roller(), ["bearing.elements=14,60", "title==1+1"], tmp_path)
    good, bad = read_csv(tmp_path / "results.csv")
    assert (found.failed, good["status"], bad["max_load"], bad["title"]) == (1, "ok", "", "'=1+1")
    assert "overlap" in bad["status"]


def test_a_rerun_reuses_points_but_not_those_of_a_changed_case(tmp_path):
    def run(case, count):
        return seatfem.sweep(case, [f"load.radial=1000:{1000 * count}:{count}"], tmp_path).resumed

    changed = roller({"bearing.radial_clearance": 0.02})
    assert [run(roller(), 3), run(roller({"title": "new"}), 5), run(changed, 5)] == [0, 3, 0]
    expected = seatfem.solve(seatfem.vary(changed, {"load.radial": 1000})).max_load
    assert float(read_csv(tmp_path / "results.csv")[0]["max_load"]) == pytest.approx(expected)
    assert run(roller(), 5) == 5


def test_a_changed_housing_file_is_a_changed_case(tmp_path):
    case, found = coated({"mesh.density": "coarse", "housing": {"mesh": str(tmp_path / "a.msh")}}), []
    for name in ("pillow-block", "end-shield", "pillow-block"):
        shutil.copy(ROOT / "meshes" / f"{name}.msh", tmp_path / "a.msh")
        found.append(seatfem.sweep(case, ["load.radial=9000"], tmp_path).resumed)
    assert found == [0, 0, 1]


def test_tolerances_give_the_spread_of_life(tmp_path):
    """Life falls with load, so its percentiles are the lives at the normal distribution's."""
    case = roller({"load.radial": 4500})
    (spread,) = seatfem.sweep(case, [], tmp_path, tolerances=["load.radial=±900"]).spread
    for name, sigmas in (("p5", 1.633), ("median", 0), ("p95", -1.633)):
        life = seatfem.solve(seatfem.vary(case, {"load.radial": 4500 + 300 * sigmas})).life.averaged
        assert spread[name] == pytest.approx(life, rel=0.02)


def test_a_sobol_sample_fills_its_box_and_can_grow(tmp_path):
    axes = ["load.radial=1000:9000", "bearing.elements=8:14"]
    assert [seatfem.sweep(roller(), axes, tmp_path, sobol=count).resumed for count in (8, 16)] == [0, 8]
    rows = read_csv(tmp_path / "results.csv")
    assert np.histogram([float(row["load.radial"]) for row in rows], 16, (1000, 9000))[0].tolist() == [1] * 16
    assert {row["status"] for row in rows} == {"ok"}


@pytest.mark.parametrize(
    ("axes", "message"),
    [
        (["load.radail=1,2"], "did you mean radial"),
        (["load.radial=1mm:2mm:3"], "a force"),
        (["load.radial=1:2"], "without a count"),
        (["load.radial=1:2:0"], "COUNT"),
        (["seat.interference=0,01,0,02"], "decimal points"),
        (["load.radial=1,2", "load.radial=3"], "twice"),
        (["seat.lobes.0.height=1,2"], "has no"),
        (["load.radial=1:2:1000", "load.speed=1:2:1000"], "limit of 200,000"),
        (["load=1"], "is a table"),
    ],
)
def test_bad_axes_are_refused_before_anything_is_written(tmp_path, capsys, axes, message):
    assert main(["sweep", str(COATED), "--vary", *axes, "--out", str(tmp_path / "out")]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT, signal.SIGTERM])
@pytest.mark.slow
def test_a_killed_sweep_loses_and_repeats_nothing(case_file, tmp_path, how):
    out = tmp_path / "out"
    with start("sweep", case_file, "--vary", *LONG, "--out", out, "--jobs", 2) as process:
        wait_until(lambda: len(stored(out)) >= 10)
        process.send_signal(how)
        assert "Traceback" not in process.communicate()[0]
        wait_until(lambda: not living(process.pid))
    before = stored(out)
    with (out / "points.jsonl").open("a") as file:
        file.write('{"format": 1, "point": "torn')
    assert 10 <= seatfem.sweep(seatfem.load_case(case_file), LONG, out).resumed == len(before) < 120
    after = [line for line in stored(out) if "torn" not in line]
    assert after[: len(before)] == before
    assert len({json.loads(line)["point"] for line in after}) == len(after) == 120


def _fatal_at_3000(tables, digest):
    if tables["load"]["radial"] == 3000:
        os.kill(os.getpid(), signal.SIGKILL)
    return {"status": "ok", "version": "0"}


def test_a_point_that_kills_its_worker_fails_alone_and_is_tried_again(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(workers, "solve_point", _fatal_at_3000)
        seatfem.sweep(roller(), ["load.radial=1000:9000:9"], tmp_path, jobs=2)
    assert [row["load.radial"] for row in read_csv(tmp_path / "results.csv") if "died" in row["status"]] == ["3000"]
    again = seatfem.sweep(roller(), ["load.radial=1000:9000:9"], tmp_path)
    assert (again.resumed, again.failed) == (8, 0)


@pytest.fixture
def cluster(tmp_path):
    """A real scheduler and two workers on loopback: its address, and the workers."""
    from distributed import Client

    def dask(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0"]
        processes.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL))

    processes, file = [], tmp_path / "scheduler.json"
    try:
        dask("scheduler", "--port", "0", "--scheduler-file", file)
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        for threads in "12":
            dask("worker", address, "--no-nanny", "--nthreads", threads, "--local-directory", tmp_path)
        with Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.slow
def test_a_cluster_gives_the_local_table_even_if_a_worker_is_killed(case_file, tmp_path, cluster):
    case, (address, (victim, _)) = seatfem.load_case(case_file), cluster
    axes = [*LONG[:1], "seat.interference=0,0.01,0.02,9"]

    def kill(done, _):
        if done == 10:
            victim.kill()

    seatfem.sweep(case, axes, tmp_path / "local")
    seatfem.sweep(case, axes, tmp_path / "whole", scheduler=address)
    seatfem.sweep(case, axes, tmp_path / "maimed", scheduler=address, progress=kill)
    assert victim.wait() == -signal.SIGKILL
    local, whole, maimed = (read_csv(tmp_path / name / "results.csv") for name in ("local", "whole", "maimed"))
    assert local == whole == maimed
    assert sum(row["status"] == "ok" for row in local) == 36


@pytest.mark.slow
def test_an_absent_scheduler_is_named(tmp_path):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(seatfem.InputError, match="no Dask scheduler"):
            seatfem.sweep(roller(), ["load.radial=1000"], tmp_path, scheduler=f"127.0.0.1:{unused.getsockname()[1]}")
