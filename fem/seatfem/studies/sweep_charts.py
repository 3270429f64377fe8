"""The curves, maps and histogram of a sweep."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from seatfem.analyses.interface import ANALYSES
from seatfem.arrays import Floats
from seatfem.report.plotting import BLUE, ORANGE, chart
from seatfem.studies.axes import Axis, Listed, SweptAxes

_MOST_CURVES = 6
# Curves whose largest value is over this many times their least get a logarithmic scale.
_WIDEST_LINEAR_RANGE = 50
# Results that differ by less than this share are equal but for rounding, and fill one bar of a histogram.
_ROUNDING = 1e-9


def earlier_charts(folder: Path) -> list[str]:
    """The files that a sweep of any analysis may have left there."""
    columns = {column for analysis in ANALYSES.all() for column in analysis.sweep_charts}
    patterns = [f"{kind}-{column}*.png" for kind in ("curve", "map") for column in columns]
    return [path.name for pattern in (*patterns, "spread.png", "spread.csv") for path in folder.glob(pattern)]


def _label(axis: Axis) -> str:
    return f"{axis.key}, {axis.unit}" if axis.unit else axis.key


def _shown(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value).replace("$", r"\$")


def draw(
    folder: Path,
    axes: SweptAxes,
    points: Sequence[Sequence[Any]],
    results: Mapping[str, Floats],
    labels: Mapping[str, str],
) -> None:
    """Draw each of the `results`. It holds a value for each point, which is NaN for a failed one."""
    for name, values in results.items():
        if not np.isfinite(values).any():
            continue
        if axes.spans:
            _draw_sample(folder, name, labels[name], axes, points, values)
        else:
            on_grid = values.reshape([len(axis.values) for axis in axes.grid])
            _draw_grid(folder, name, labels[name], axes.grid, on_grid)
    if axes.toleranced:
        name, values = next(iter(results.items()))
        _draw_spread(folder, labels[name], values[np.isfinite(values)])


def _draw_sample(
    folder: Path, name: str, label: str, swept: SweptAxes, points: Sequence[Sequence[Any]], values: Floats
) -> None:
    """Draw the points against each key, and as a map over the first two ranges."""
    by_key = dict(zip(swept.keys, zip(*points, strict=True), strict=True))
    for axis in (*swept.grid, *swept.spans):
        with chart(folder / f"curve-{name}-{axis.key}.png", xlabel=_label(axis), ylabel=label) as axes:
            axes.plot(by_key[axis.key], values, ".", color=BLUE, markersize=4)
    if len(swept.spans) > 1:
        across, up, *_ = swept.spans
        with chart(folder / f"map-{name}.png", False, xlabel=_label(across), ylabel=_label(up)) as axes:
            axes.figure.colorbar(axes.scatter(by_key[across.key], by_key[up.key], c=values, s=16), label=label)


def _draw_spread(folder: Path, label: str, values: Floats) -> None:
    if not len(values):
        return
    with chart(folder / "spread.png", xlabel=label, ylabel="Points") as axes:
        axes.hist(values, bins="sqrt" if np.ptp(values) > _ROUNDING * values.max() else 1, color=BLUE)
        for percent, style in ((5, "--"), (50, "-"), (95, ":")):
            axes.axvline(np.percentile(values, percent), color=ORANGE, linestyle=style, label=f"{percent} %")


def _cut(grid: list[Listed], values: Floats, shown: list[int]) -> tuple[Floats, str]:
    """The values over one or two of the grid's axes, with the others at their middle values; and a caption."""
    held = {place: len(axis.values) // 2 for place, axis in enumerate(grid) if place not in shown}
    caption = "; ".join(f"{grid[place].key} = {_shown(grid[place].values[at])}" for place, at in held.items())
    part = values[tuple(held.get(place, slice(None)) for place in range(len(grid)))]
    if shown != sorted(shown):
        part = part.T
    return part, f" (at {caption})" if caption else ""


def _draw_grid(folder: Path, name: str, result_label: str, grid: list[Listed], values: Floats) -> None:
    """Draw curves against each key, for a few values of another, and a map over the first two numeric keys."""
    varied = [place for place, axis in enumerate(grid) if len(axis.values) > 1] or [0]
    for place in varied:
        axis = grid[place]
        others = [other for other in varied if other != place][:1]
        part, caption = _cut(grid, values, [place, *others])
        with chart(folder / f"curve-{name}-{axis.key}.png", xlabel=_label(axis) + caption, ylabel=result_label) as axes:
            _plot_curves(axes, axis, grid[others[0]] if others else None, part)

    numeric = [place for place in varied if grid[place].unit is not None]
    if len(numeric) > 1:
        across, up = (grid[place] for place in numeric[:2])
        part, caption = _cut(grid, values, numeric[:2])
        ordered = part[np.ix_(np.argsort(across.values), np.argsort(up.values))].T
        with chart(folder / f"map-{name}.png", False, xlabel=_label(across) + caption, ylabel=_label(up)) as axes:
            axes.figure.colorbar(axes.pcolormesh(sorted(across.values), sorted(up.values), ordered), label=result_label)


def _plot_curves(axes: Any, along: Listed, family: Listed | None, values: Floats) -> None:
    """Plot a curve along one key for a few values of the `family`'s."""
    numeric = along.unit is not None
    order = np.argsort(along.values) if numeric else np.arange(len(along.values))
    across = [along.values[at] if numeric else _shown(along.values[at]) for at in order]
    curves = values.reshape(len(order), -1)[order]
    for at in np.unique(np.linspace(0, curves.shape[1] - 1, _MOST_CURVES).round().astype(int)):
        axes.plot(across, curves[:, at], ".-" if numeric else "o", label=_shown(family.values[at]) if family else None)
    if family:
        axes.set_title(_label(family), pad=30, fontsize="medium")
        axes.figure.subplots_adjust(top=0.85)
    if np.nanmax(curves, initial=0) > _WIDEST_LINEAR_RANGE * np.nanmin(curves, initial=np.inf) > 0:
        axes.set_yscale("log")
