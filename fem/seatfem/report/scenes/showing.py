"""Show a result folder's scenes in a window, or save them as pictures."""

import json
import re
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import pyvista

from seatfem.report.scenes.drawing import INK, Scene, Stored

_SIZE = [1100, 900]


def _show(plotter: Any, stored: Stored, scene: Scene, footer: str = "") -> None:
    plotter.clear()
    scene.draw(plotter, stored)
    if footer:
        plotter.add_text(footer, position="lower_left", font_size=9, color=INK)
    plotter.reset_camera_clipping_range()
    plotter.render()


def _pictures(stored: Stored, scenes: list[Scene], folder: Path) -> None:
    plotter: Any = pyvista.Plotter(off_screen=True, window_size=_SIZE)
    plotter.set_background("white")
    for scene in scenes:
        if scene.file:
            _show(plotter, stored, scene)
            plotter.screenshot(folder / scene.file)
    plotter.close()


def _window(stored: Stored, scenes: list[Scene]) -> None:
    plotter: Any = pyvista.Plotter(window_size=_SIZE, title="seatfem")
    # Without a usable display, VTK falls back to drawing off screen and says nothing.
    if re.search("EGL|OSMesa|OSOpenGL", plotter.render_window.GetClassName()):
        raise OSError("the display cannot be reached, or has no OpenGL")
    plotter.set_background("white")
    # VTK keeps the key 3 for stereo.
    keys = ", ".join(f"{key} {scene.label}" for key, scene in enumerate(scenes, 4))

    def show(scene: Scene) -> None:
        (plotter.enable_trackball_style if scene.spatial else plotter.enable_image_style)()
        _show(plotter, stored, scene, f"Keys: {keys}. Scroll zooms; middle-drag pans.")

    for key, scene in enumerate(scenes, 4):
        plotter.add_key_event(str(key), partial(show, scene))
    show(scenes[0])
    plotter.show()


def show_scenes(job: str, folder: Path, home: str) -> None:
    """Write the pictures into the folder, or open them in a window."""
    stored = Stored(json.loads((folder / "result.json").read_bytes()), pyvista.read(folder / "fields.vtu"))
    scenes = resolve_name(home)(stored)
    if job == "window":
        _window(stored, scenes)
    else:
        _pictures(stored, scenes, folder)
