"""Everything that has been released keeps working.

`stored/public-surface.toml` is the list. Each test describes one part of the package in the list's own form, and
compares the two. An addition passes and a removal fails. So does a change of order, wherever a caller can rely on it:
in parameters, fields, the keys of results and the columns of a sweep. Add new entries to the list at each release.
"""

import csv
import dataclasses
import inspect
import io
import json
import pickle
import re
import tomllib
from contextlib import redirect_stdout, suppress
from importlib import import_module
from pathlib import Path

import pytest

import seatfem
from seatfem.cli.main import main
from seatfem.planner.settings import Settings
from seatfem.web.app import create_app
from seatfem.web.jobs import Jobs

ROOT = Path(__file__).parents[1]
RELEASED = tomllib.loads((ROOT / "tests" / "stored" / "public-surface.toml").read_text(encoding="utf-8"))

COARSE = {"mesh.density": "coarse"}
FORMULAS = {"model.kind": "formulas"}
OIL = {"lubricant": {"name": "Litol-24", "temperature": 60}}
# An example and its changes, for each model and analysis.
SOLVED = {
    "formulas-roller": ("42209-coated", FORMULAS | OIL),
    "formulas-ball": ("6209-combined", FORMULAS),
    "formulas-spectrum": ("42209-coated", FORMULAS | {"load.spectrum": [{"share": 1}, {"share": 1, "radial": 3000}]}),
    "plane": ("42209-coated", COARSE),
    "plane-friction": ("42209-friction", COARSE),
    "axisymmetric": ("42209-tilted", COARSE),
    "line-contact": ("sliding-contact", COARSE),
    "press-fit": ("tapered-hub", {}),
    "thrust-capacity": ("strut-bearing", {}),
}
# These are only loaded. They hold the tables that the solved cases lack.
LOADED = {
    "heat": ("42209-hot-aluminium", {}),
    "pockets": ("42209-coated", {"coating.pockets": [{"span": 40, "depth": 0.05}]}),
    "sectors": ("42209-coated", {"coating.sectors": [{"arc": [-20, 20], "modulus": 2000, "poisson": 0.4}]}),
    "top": ("42209-coated", {"coating.top": {"thickness": 0.02, "modulus": 2000, "poisson": 0.4}}),
    "lobes": ("42209-coated", {"seat.lobes": [{"count": 3, "height": 0.005}]}),
    "housing-file": ("42209-gearbox-wall", {}),
}
# The key that is swept, with its one value.
SWEPT = {
    "formulas-roller": "load.radial=9000",
    "press-fit": "joint.interference=0.376",
    "thrust-capacity": "load.axial=5000",
}
# Its interference is given, which spares the planner its search.
ONE_SEAT = """\
An invented seat
seat,bearing,angle,diameter,radial_load,speed,interference
rear,6205,0,52.116,1.2 kN,2500,0.02
,,60,52.091,,,
,,120,52.092,,,
"""


def example(name):
    stem, changes = (SOLVED | LOADED)[name]
    return seatfem.vary(seatfem.load_case(ROOT / "cases" / f"{stem}.toml"), changes)


def printed(*arguments):
    with redirect_stdout(io.StringIO()) as output, suppress(SystemExit):
        assert main(list(arguments)) == 0
    return output.getvalue()


def removed(released, present):
    """The entries of each released list that the present list of that name lacks."""
    return [f"{name}: {entry}" for name in released for entry in released[name] if entry not in present.get(name, ())]


def reordered(released, present):
    """The names of the lists whose released entries no longer stand in their order."""
    return [
        name
        for name, entries in released.items()
        if [entry for entry in present.get(name, ()) if entry in entries] != entries
    ]


# Python names


def public_names():
    modules = ["seatfem", "seatfem.formulas", *(f"seatfem.formulas.{name}" for name in seatfem.formulas.__all__)]
    return {module: list(import_module(module).__all__) for module in modules}


def public_objects():
    """Each public object by its dotted name, and the methods and properties of the closed forms' classes."""
    for module, names in public_names().items():
        for name in names:
            value = getattr(import_module(module), name)
            yield f"{module}.{name}", value
            if inspect.isclass(value) and module != "seatfem":
                for member, attribute in inspect.getmembers(value):
                    if not member.startswith("_") and inspect.isfunction(attribute):
                        yield f"{module}.{name}.{member}", attribute


def parameters(function):
    """The signature as Python writes it, without types: ["result", "folder", "*", "report=True"]."""
    signature = inspect.signature(function)
    words = []
    for parameter in signature.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        words.append(str(parameter.replace(annotation=parameter.empty)))
        if parameter.kind is parameter.POSITIONAL_ONLY:
            words.append("/")
    return words


def signatures():
    """Of functions, methods and the closed forms' constructors. A `Case` or a `Result` is made by a function."""
    return {
        name: parameters(value)
        for name, value in public_objects()
        if inspect.isfunction(value) or (inspect.isclass(value) and name.startswith("seatfem.formulas."))
    }


def split_at_star(words):
    star = words.index("*") if "*" in words else len(words)
    return words[:star], words[star + 1 :]


def accepts_every_call(released, present):
    """Whether each call that suited the released parameters means the same with the present ones."""
    old_positional, old_keywords = split_at_star(released)
    positional, keywords = split_at_star(present)
    # A parameter that was required may have gained a default.
    positional, keywords = (
        [name if (name := word.partition("=")[0]) in released else word for word in words]
        for words in (positional, keywords)
    )
    later = positional[len(old_positional) :] + keywords
    return (
        positional[: len(old_positional)] == old_positional
        and [word for word in later if word in old_keywords] == old_keywords
        and all("=" in word or word.startswith("*") for word in later if word not in old_keywords)
    )


def fields():
    found = {}
    for name, value in public_objects():
        if inspect.isclass(value) and dataclasses.is_dataclass(value):
            found[name] = [field.name for field in dataclasses.fields(value) if not field.name.startswith("_")]
        elif inspect.isclass(value) and not issubclass(value, Exception):
            annotated = (key for base in reversed(value.__mro__) for key in inspect.get_annotations(base))
            found[name] = [key for key in dict.fromkeys(annotated) if not key.startswith(("_", "model_"))]
    return found


def properties():
    return {
        name: [member for member, attribute in inspect.getmembers(value) if isinstance(attribute, property)]
        for name, value in public_objects()
        if inspect.isclass(value) and name.startswith("seatfem.formulas.")
    }


def test_no_public_name_is_gone():
    assert removed(RELEASED["names"], public_names()) == []


def test_every_released_call_means_the_same():
    present = signatures()
    changed = {
        name: present.get(name)
        for name, released in RELEASED["parameters"].items()
        if name not in present or not accepts_every_call(released, present[name])
    }
    assert changed == {}


@pytest.mark.parametrize(
    ("present", "accepted"),
    [
        ("a b=1 * c=2 d=3", True),
        ("a=0 b=1 new=4 * c=2 other=5 d=3", True),
        ("a b=1 c=2 * d=3", True),
        ("a * c=2 d=3", False),
        ("a * b=1 c=2 d=3", False),
        ("a / b=1 * c=2 d=3", False),
        ("a new=4 b=1 * c=2 d=3", False),
        ("a b=1 * d=3 c=2", False),
        ("a b=2 * c=2 d=3", False),
        ("a b=1 * c d=3", False),
        ("a b=1 * c=2 d=3 new", False),
    ],
)
def test_only_additions_to_a_signature_are_accepted(present, accepted):
    assert accepts_every_call(["a", "b=1", "*", "c=2", "d=3"], present.split()) == accepted


def test_public_classes_keep_their_fields_and_properties():
    assert removed(RELEASED["fields"], fields()) == []
    assert reordered(RELEASED["fields"], fields()) == []
    assert removed(RELEASED["properties"], properties()) == []


def test_the_errors_keep_their_bases():
    assert issubclass(seatfem.InputError, seatfem.SeatfemError)
    assert issubclass(seatfem.InputError, ValueError)
    assert issubclass(seatfem.SolveError, seatfem.SeatfemError)
    assert issubclass(seatfem.RangeWarning, UserWarning)


# Commands and routes


def flags(command):
    """The flags that head a line of the command's help. One that a description merely mentions does not count."""
    text = re.sub(r"\x1b\[[0-9;]*m", "", printed(*command.split()[1:], "--help"))
    heads = re.findall(r"^[ │*]{0,8}(-.*?)(?:  |$)", text, re.MULTILINE)
    found = [flag for head in heads for flag in re.findall(r"(?<![\w-])--?[a-z][a-z-]*", head)]
    # An unknown command may be answered with the general help.
    return found if re.search(rf"usage: {command}\b", text, re.IGNORECASE) else None


def routes(folder):
    found = {}
    for rule in create_app(Jobs(folder, Settings())).url_map.iter_rules():
        found.setdefault(rule.rule, []).extend(sorted(rule.methods - {"HEAD", "OPTIONS"}))
    return found


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_keeps_its_flags(command):
    present = flags(command)
    assert present is not None
    assert [flag for flag in RELEASED["commands"][command] if flag not in present] == []


def test_the_page_keeps_its_routes(tmp_path):
    assert removed(RELEASED["routes"], routes(tmp_path)) == []


# Case keys. A table's name is its dotted path, which starts with the analysis; [] marks a list of tables.


def alternatives(node, schema):
    """A node of the JSON Schema, and each that it refers to or is composed of."""
    yield node
    parts = [*node.get("anyOf", ()), *node.get("oneOf", ()), *node.get("allOf", ())]
    parts += [node[branch] for branch in ("then", "else") if branch in node]
    if "$ref" in node:
        parts.append(schema["$defs"][node["$ref"].rpartition("/")[2]])
    for part in parts:
        yield from alternatives(part, schema)


def schema_keys():
    """The keys of each table, and the choices of each key that takes one of several words."""
    schema = json.loads(printed("schema"))
    keys = {}
    choices = {}

    def visit(path, node):
        for part in alternatives(node, schema):
            if words := part.get("enum", [part["const"]] if "const" in part else []):
                choices.setdefault(path, []).extend(words)
            if isinstance(part.get("items"), dict):
                visit(f"{path}[]", part["items"])
            for key, child in part.get("properties", {}).items():
                keys.setdefault(path, []).append(key)
                visit(f"{path}.{key}", child)

    for branch in schema["allOf"]:
        visit(branch["if"]["properties"]["analysis"]["const"], branch["then"])
    return keys, choices


def tables_of(path, table):
    """A loaded table, and each released table within it, by path."""
    yield path, table
    for key in RELEASED["case-keys"][path]:
        value = getattr(table, key, None)
        if value is not None and f"{path}.{key}" in RELEASED["case-keys"]:
            yield from tables_of(f"{path}.{key}", value)
        elif value and f"{path}.{key}[]" in RELEASED["case-keys"]:
            yield from tables_of(f"{path}.{key}[]", value[0])


def test_no_case_key_or_choice_is_gone():
    keys, choices = schema_keys()
    assert removed(RELEASED["case-keys"], keys) == []
    assert removed(RELEASED["case-choices"], choices) == []


def test_every_case_key_is_an_attribute_of_a_loaded_case():
    seen = set()
    missing = []
    for name, (stem, _) in (SOLVED | LOADED).items():
        written = tomllib.loads((ROOT / "cases" / f"{stem}.toml").read_text(encoding="utf-8"))
        for path, table in tables_of(written.get("analysis", "bearing"), example(name)):
            seen.add(path)
            keys = RELEASED["case-keys"][path]
            missing += [f"{name}: {path}.{key}" for key in keys if not hasattr(table, key)]
    assert missing == []
    assert seen == set(RELEASED["case-keys"])


def test_a_key_that_does_not_apply_is_none():
    roller = example("plane")
    assert isinstance(roller, seatfem.Case)
    assert roller.bearing.inner_groove is None
    assert roller.bearing.outer_groove is None
    assert roller.coating.bed_stiffness is None
    assert roller.housing.centre_height is None
    assert example("formulas-ball").bearing.roller_length is None


@pytest.mark.parametrize("name", SOLVED | LOADED)
def test_a_case_survives_pickling(name):
    case = example(name)
    assert pickle.loads(pickle.dumps(case)) == case


# Written files. An object's name is its dotted path, which starts with the file's name.


def json_keys(path, value):
    """The keys of each object of a JSON value. The first item of a list stands for all."""
    if isinstance(value, list) and value:
        return json_keys(f"{path}[]", value[0])
    if not isinstance(value, dict):
        return {}
    found = {path: list(value)}
    for key, item in value.items():
        # These two are keyed by the case's keys, which have their own list.
        if key not in ("inputs", "origins"):
            found |= json_keys(f"{path}.{key}", item)
    return found


def written_keys(file):
    return json_keys(file.stem, json.loads(file.read_text(encoding="utf-8")))


def result_keys(name, folder):
    seatfem.save(seatfem.solve(example(name)), folder, report=False)
    return written_keys(folder / "result.json")


def plan_keys(folder):
    (folder / "seat.csv").write_text(ONE_SEAT, encoding="utf-8")
    seatfem.plan_repair(folder / "seat.csv", folder / "plan")
    return written_keys(folder / "plan" / "plan.json")


def sweep_columns(name, folder):
    seatfem.sweep(example(name), [SWEPT[name]], folder, jobs=1)
    with (folder / "results.csv").open(encoding="utf-8-sig", newline="") as file:
        return next(csv.reader(file))


@pytest.mark.parametrize("name", RELEASED["results"])
def test_a_result_keeps_its_keys(name, tmp_path):
    present = result_keys(name, tmp_path)
    assert removed(RELEASED["results"][name], present) == []
    assert reordered(RELEASED["results"][name], present) == []


def test_a_plan_keeps_its_keys(tmp_path):
    present = plan_keys(tmp_path)
    assert removed(RELEASED["plan"], present) == []
    assert reordered(RELEASED["plan"], present) == []


@pytest.mark.parametrize("name", RELEASED["sweep-columns"])
def test_a_sweep_keeps_its_columns(name, tmp_path):
    released = {name: RELEASED["sweep-columns"][name]}
    present = {name: sweep_columns(name, tmp_path)}
    assert removed(released, present) == []
    assert reordered(released, present) == []
