"""Show a result folder's scenes in a window, or save them as pictures."""

import json
import re
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import pyvista

from seatfem.report.scenes.drawing import INK, Scene, Stored

_PIXELS = [1100, 900]
_FIRST_KEY = 4  # VTK keeps the key 3 for stereo


def _read(folder: Path, home: str) -> tuple[Stored, list[Scene]]:
    result = json.loads((folder / "result.json").read_bytes())
    stored = Stored(result, pyvista.read(folder / "fields.vtu"))
    return stored, resolve_name(home)(stored)


def _show(plotter: Any, stored: Stored, scene: Scene, footer: str = "") -> None:
    # PyVista would render the scene again after each part that is added.
    plotter.suppress_rendering = True
    plotter.clear()
    scene.draw(plotter, stored)
    if footer:
        plotter.add_text(footer, position="lower_left", font_size=9, color=INK)
    plotter.reset_camera_clipping_range()
    plotter.suppress_rendering = False
    plotter.render()


def off_screen_plotter() -> Any:
    """A plotter whose graphics back end is loaded. That is slow, and needs no result."""
    plotter: Any = pyvista.Plotter(off_screen=True, window_size=_PIXELS)
    plotter.set_background("white")
    plotter.screenshot()
    return plotter


def save_pictures(plotter: Any, folder: Path, home: str) -> None:
    """Write the pictures of a result folder's scenes into it."""
    stored, scenes = _read(folder, home)
    for scene in scenes:
        if scene.file:
            _show(plotter, stored, scene)
            plotter.screenshot(folder / scene.file)


def open_window(folder: Path, home: str) -> None:
    """Show a result folder's scenes, each under a key, until the window is closed."""
    stored, scenes = _read(folder, home)
    plotter: Any = pyvista.Plotter(window_size=_PIXELS, title="seatfem")
    # Without a usable display, VTK falls back to drawing off screen and says nothing.
    if re.search("EGL|OSMesa|OSOpenGL", plotter.render_window.GetClassName()):
        raise OSError("the display cannot be reached, or has no OpenGL")
    plotter.set_background("white")
    keys = ", ".join(f"{key} {scene.label}" for key, scene in enumerate(scenes, _FIRST_KEY))

    def show(scene: Scene) -> None:
        if scene.spatial:
            plotter.enable_trackball_style()
        else:
            plotter.enable_image_style()
        _show(plotter, stored, scene, f"Keys: {keys}. Scroll zooms; middle-drag pans.")

    for key, scene in enumerate(scenes, _FIRST_KEY):
        plotter.add_key_event(str(key), partial(show, scene))
    show(scenes[0])
    plotter.show()
