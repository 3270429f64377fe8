"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import json
import re
import shlex
import tomllib

import jsonschema
import pytest

import seatfem
from seatfem import limits
from seatfem.cli.main import main
from tests.samples import ROOT, coated
from validation import keys_page

PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    ROOT / "meshes" / "README.md",
    *sorted((ROOT / "docs").glob("*.md")),
]
SCHEMA = jsonschema.Draft202012Validator(json.loads((ROOT / "docs" / "case.schema.json").read_text(encoding="utf-8")))
CASES = [*(ROOT / "cases").glob("[!r]*.toml"), *(ROOT / "validation" / "reference").glob("*/*.toml")]
# These need a cluster or a display, or run until they are stopped. Their own tests start them.
_ELSEWHERE = re.compile(r"--scheduler|\b(serve|view)\b")


def blocks(page):
    return re.findall(r"^```(python|sh|toml)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page) and page.name != "CONTRIBUTING.md"], ids=lambda page: page.name
)
@pytest.mark.slow
def test_the_examples_run(page, tmp_path, monkeypatch, capsys):
    """A TOML block that starts with a file's name is written there; any other changes the coated example."""
    for folder in ("cases", "meshes"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    monkeypatch.chdir(tmp_path)
    for kind, text in blocks(page):
        if kind == "python":
            exec(text, {})
        elif kind == "toml" and (named := re.match(r"# (\S+\.toml)\n", text)):
            (tmp_path / named[1]).write_text(text, encoding="utf-8")
        elif kind == "toml":
            assert seatfem.solve(seatfem.vary(coated({"mesh.density": "coarse"}), tomllib.loads(text))).max_load > 0
        for line in text.replace("\\\n", "").splitlines() if kind == "sh" else ():
            command, _, target = line.partition(" > ")
            if re.match(r"(scripts/)?seatfem ", line) and not _ELSEWHERE.search(line):
                capsys.readouterr()
                assert main(shlex.split(command, comments=True)[1:]) == 0, line
                if target:
                    (tmp_path / target).write_text(capsys.readouterr().out, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        heads = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", head.lower()).replace(" ", "-") for head in heads], (
            anchor
        )


def test_the_keys_page_and_the_schema_are_current(capsys):
    assert all(path.read_text(encoding="utf-8") == text for path, text in keys_page.files().items())
    assert main(["schema"]) == 0
    assert json.loads(capsys.readouterr().out) == SCHEMA.schema


def test_the_schema_takes_every_example_and_finds_faults():
    SCHEMA.check_schema(SCHEMA.schema)
    for path in CASES:
        tables = tomllib.loads(path.read_text(encoding="utf-8"))
        SCHEMA.validate(tables)
        assert not SCHEMA.is_valid(tables | {"lod": {}})
    good = {"bearing": {"designation": 6205}, "load": {"radial": "2 kN"}}
    assert [SCHEMA.is_valid(good | each) for each in ({}, {"load": {"radial": -1}}, {"bearing": {}})] == [
        True,
        False,
        False,
    ]


def test_every_limit_is_stated():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = {
        name: f"{value // 10**6} MB" if "BYTES" in name else f"{value:,}"
        for name, value in vars(limits).items()
        if name.isupper()
    }
    assert [name for name, text in stated.items() if f"| {text} |" not in page] == []
