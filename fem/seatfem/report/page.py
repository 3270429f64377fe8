"""Fill the package's HTML templates, so that a page holds its own style and pictures. The user's text is escaped."""

import base64
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from seatfem.version import __version__

# The one stylesheet is here. Reports and cards include it, and the web page links to it.
STATIC_FOLDER = Path(__file__).parent / "static"


@cache
def _environment() -> Any:
    """It keeps the templates that it has compiled."""
    import jinja2

    loader = jinja2.PackageLoader("seatfem", "")
    return jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)


def precompile(template: str) -> None:
    """Do the slow part of `render` ahead of it."""
    _environment().get_template(template)


def render(template: str, /, **values: Any) -> str:
    """`template` is a path in the package."""
    return str(_environment().get_template(template).render(version=__version__, **values))


def embedded_images(folder: Path, captions: Mapping[str, str]) -> list[tuple[str, str]]:
    """Each of the named files that the folder holds, in Base64, with its caption."""
    present = [name for name in captions if (folder / name).exists()]
    return [(base64.b64encode((folder / name).read_bytes()).decode(), captions[name]) for name in present]


def input_rows(tables: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Each dotted key with its value as text. The title and the library are left out."""
    for key, value in tables.items():
        if isinstance(value, list) and value and isinstance(value[0], Mapping):
            value = {str(place): item for place, item in enumerate(value)}
        if key == "library":
            continue
        if isinstance(value, Mapping):
            yield from input_rows(value, f"{prefix}{key}.")
        elif key != "title":
            yield prefix + key, f"{value:.8g}" if isinstance(value, float) else str(value)
