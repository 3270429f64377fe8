"""The curves, maps and histogram of a sweep."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from seatfem.analyses.interface import ANALYSES
from seatfem.arrays import Floats
from seatfem.report.plotting import BLUE, ORANGE, chart
from seatfem.studies.axes import Axis, Listed, Span

_MOST_CURVES = 6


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
    grid: list[Listed],
    spans: list[Span],
    points: Sequence[Sequence[Any]],
    results: dict[str, Floats],
    labels: Mapping[str, str],
    spreads: bool,
) -> None:
    """`results` holds a value for each point, which is NaN for a failed one."""
    for name, values in results.items():
        label = labels[name]
        if not np.isfinite(values).any():
            continue
        if spans:
            for place, axis in enumerate((*grid, *spans)):
                with chart(folder / f"curve-{name}-{axis.key}.png", xlabel=_label(axis), ylabel=label) as axes:
                    axes.plot([point[place] for point in points], values, ".", color=BLUE, markersize=4)
            if len(spans) > 1:
                with chart(folder / f"map-{name}.png", False, xlabel=_label(spans[0]), ylabel=_label(spans[1])) as axes:
                    across, up = ([point[len(grid) + place] for point in points] for place in (0, 1))
                    axes.figure.colorbar(axes.scatter(across, up, c=values, s=16), label=label)
        else:
            _grid(folder, name, label, grid, values.reshape([len(axis.values) for axis in grid]))
    name, values = next(iter(results.items()))
    if spreads and len(lives := values[np.isfinite(values)]):
        with chart(folder / "spread.png", xlabel=labels[name], ylabel="Points") as axes:
            axes.hist(lives, bins="sqrt" if np.ptp(lives) > 1e-9 * lives.max() else 1, color=BLUE)
            for share, style in ((5, "--"), (50, "-"), (95, ":")):
                axes.axvline(np.percentile(lives, share), color=ORANGE, linestyle=style, label=f"{share} %")


def _grid(folder: Path, name: str, result_label: str, grid: list[Listed], values: Floats) -> None:
    """A curve against each key, for a few values of the next; any further key stays at its middle value."""
    varied = [place for place, axis in enumerate(grid) if len(axis.values) > 1] or [0]

    def cut(*shown: int) -> tuple[Floats, str]:
        held = {place: len(axis.values) // 2 for place, axis in enumerate(grid) if place not in shown}
        caption = "; ".join(f"{grid[place].key} = {_shown(grid[place].values[at])}" for place, at in held.items())
        part = values[tuple(held.get(place, slice(None)) for place in range(len(grid)))]
        return (part.T if list(shown) != sorted(shown) else part), f" (at {caption})" if caption else ""

    for place in varied:
        axis, others = grid[place], [other for other in varied if other != place][:1]
        part, caption = cut(place, *others)
        numeric = axis.unit is not None
        order = np.argsort(axis.values) if numeric else np.arange(len(axis.values))
        across = [axis.values[at] if numeric else _shown(axis.values[at]) for at in order]
        with chart(folder / f"curve-{name}-{axis.key}.png", xlabel=_label(axis) + caption, ylabel=result_label) as axes:
            curves = part.reshape(len(order), -1)[order]
            for at in np.unique(np.linspace(0, curves.shape[1] - 1, _MOST_CURVES).round().astype(int)):
                label = _shown(grid[others[0]].values[at]) if others else None
                axes.plot(across, curves[:, at], ".-" if numeric else "o", label=label)
            if others:
                axes.set_title(_label(grid[others[0]]), pad=30, fontsize="medium")
                axes.figure.subplots_adjust(top=0.85)
            if np.nanmax(curves, initial=0) > 50 * np.nanmin(curves, initial=np.inf) > 0:
                axes.set_yscale("log")
    if len(numbers := [place for place in varied if grid[place].unit is not None]) > 1:
        first, second = (grid[place] for place in numbers[:2])
        part, caption = cut(*numbers[:2])
        with chart(folder / f"map-{name}.png", False, xlabel=_label(first) + caption, ylabel=_label(second)) as axes:
            ordered = part[np.ix_(np.argsort(first.values), np.argsort(second.values))].T
            axes.figure.colorbar(
                axes.pcolormesh(sorted(first.values), sorted(second.values), ordered), label=result_label
            )
