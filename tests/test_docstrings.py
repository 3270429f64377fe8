"""The public docstrings: their examples run, and those of the closed forms leave nothing out."""

import dataclasses
import doctest
import inspect
import re
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import seatfem

ROOT = Path(__file__).parents[1]


def documented(module_name):
    """The module's public functions and classes, and the classes' methods and properties, by dotted name."""
    module = import_module(module_name)
    found = {}
    for name in module.__all__:
        value = getattr(module, name)
        if inspect.isfunction(value) or inspect.isclass(value):
            found[f"{module_name}.{name}"] = value
        if inspect.isclass(value):
            for member, attribute in vars(value).items():
                if not member.startswith("_") and (inspect.isfunction(attribute) or isinstance(attribute, property)):
                    found[f"{module_name}.{name}.{member}"] = attribute
    return found


FORMULAS = {
    name: value
    for module in seatfem.formulas.__all__
    for name, value in documented(f"seatfem.formulas.{module}").items()
}
WITH_EXAMPLES = {
    name: value for name, value in (documented("seatfem") | FORMULAS).items() if ">>>" in (value.__doc__ or "")
}


def section(docstring, title):
    """The indented lines under a heading such as `Args:`."""
    found = re.search(rf"^{title}:\n((?: {{4}}.*\n?)+)", docstring, re.MULTILINE)
    return found[1] if found else ""


def described(docstring, title):
    """The names that a section describes, in its order."""
    return re.findall(r"^ {4}(\w+): \S", section(docstring, title), re.MULTILINE)


def omissions(value):
    docstring = inspect.cleandoc(value.__doc__ or "")
    if not docstring:
        yield "a docstring"
    elif inspect.isclass(value):
        fields = [field.name for field in dataclasses.fields(value)]
        if described(docstring, "Attributes") != fields:
            yield f"Attributes: {', '.join(fields)}"
    elif inspect.isfunction(value):
        parameters = [name for name in inspect.signature(value).parameters if name != "self"]
        if described(docstring, "Args") != parameters:
            yield f"Args: {', '.join(parameters)}"
        if not section(docstring, "Returns"):
            yield "Returns"


def test_every_closed_form_documents_its_parameters_and_its_result():
    assert [f"{name} needs {omission}" for name, value in FORMULAS.items() for omission in omissions(value)] == []


def test_an_omission_is_noticed():
    def area(width, height):
        """A rectangle's area.

        Args:
            width: In mm.
            height:
        """

    assert list(omissions(area)) == ["Args: width, height", "Returns"]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_an_example_prints_what_it_says(name, tmp_path, monkeypatch):
    """An example runs in an empty folder with a copy of the example cases, and may write there."""
    if name not in FORMULAS:
        for folder in ("cases", "meshes"):
            shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(WITH_EXAMPLES[name].__doc__, {"seatfem": seatfem}, name, None, None)
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(example, out=report.append).failed == 0, "".join(report)
