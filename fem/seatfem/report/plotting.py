"""One look for every chart. No other module of the main process imports matplotlib."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

BLUE = "#2b6ca3"
ORANGE = "#d9730d"
ROUND_THE_RING: dict[str, Any] = {
    "xlim": (-190, 190),
    "xticks": range(-180, 181, 45),
    "xlabel": "Angle from the load line, degrees",
}
# Labels with more letters than this may not fit above the axes in one row.
_LEGEND_ROW_LETTERS = 50
_MOST_LEGEND_COLUMNS = 4


@contextmanager
def chart(path: Path, grid: bool = True, **settings: Any) -> Iterator[Any]:
    """Axes that are saved as a PNG, with a legend above them if anything has a label."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.2, 4.2), dpi=130)
    figure.subplots_adjust(left=0.115, right=0.97, bottom=0.125, top=0.9)
    axes = figure.add_subplot(**settings)
    if grid:
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="y", color="0.9")
        axes.set_axisbelow(True)
    yield axes
    if labels := axes.get_legend_handles_labels()[1]:
        fits_one_row = sum(map(len, labels)) < _LEGEND_ROW_LETTERS
        columns = len(labels) if fits_one_row else min(len(labels), _MOST_LEGEND_COLUMNS)
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1.0), ncols=columns, frameon=False)
    figure.savefig(path)
