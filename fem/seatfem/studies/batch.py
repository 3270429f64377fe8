"""A batch of measured rings and balls: its tables, its pick list, and what is left over."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from operator import attrgetter
from os import PathLike
from pathlib import Path

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.case import units
from seatfem.errors import InputError
from seatfem.files import publishing, require_writable, stamped, write_json
from seatfem.formulas.grooves import USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE
from seatfem.limits import BALL_GROUPS, TABLE_ROWS
from seatfem.report.plotting import BLUE, chart
from seatfem.studies.matching import allot_batch
from seatfem.tables.headers import Column
from seatfem.tables.reader import read_table
from seatfem.tables.writer import write_table

_NANOMETRES = 1_000_000
_COLUMNS = (
    Column(
        "diameter",
        (
            "raceway diameter",
            "ball diameter",
            "size",
            "d",
            "диаметр",
            "диаметр дорожки",
            "диаметр дорожки качения",
            "диаметр шарика",
            "размер",
        ),
        units.LENGTH,
    ),
    Column("name", ("ring", "group", "id", "serial", "кольцо", "номер", "группа", "номер кольца"), required=False),
    Column(
        "count", ("quantity", "stock", "pieces", "количество", "кол-во", "число", "шт"), units.RATIO, required=False
    ),
)


@dataclass(frozen=True, eq=False)
class _Parts:
    """By rising size in nanometres. A count of −1 is an unlimited stock."""

    names: list[str]
    sizes: Ints
    counts: Ints
    notes: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Pick:
    """One bearing: its parts' names and diameters, its clearance in mm, and its contact angle in degrees."""

    outer: str
    outer_diameter: float
    inner: str
    inner_diameter: float
    balls: str
    ball_diameter: float
    clearance: float
    contact_angle: float | None


@dataclass(frozen=True)
class Leftover:
    """So many rings or balls of a table's row; None for an unlimited stock."""

    part: str
    name: str
    diameter: float
    count: int | None


@dataclass(frozen=True)
class Matching:
    """`ball_groups` holds the bearings made from each group that is used. `exact` says that none is better."""

    bearings: int
    ball_groups: dict[str, int]
    outer_left: int
    inner_left: int
    exact: bool
    notes: tuple[str, ...]
    _picks: tuple[Pick, ...] = field(repr=False)
    _leftovers: tuple[Leftover, ...] = field(repr=False)

    @property
    def picks(self) -> tuple[Pick, ...]:
        return self._picks

    @property
    def leftovers(self) -> tuple[Leftover, ...]:
        return self._leftovers


def _read(path: Path, without_count: int) -> _Parts:
    table = read_table(path, _COLUMNS)
    table.require_no_lost_column('Give each part one measured size, in the column "diameter".')
    found = []
    for row in table.rows:
        size, count = row.values["diameter"], row.values.get("count")
        if not 0 < size <= 10_000:
            raise table.refuse(row, f"diameter = {size:g} must be a size above 0 in mm, and not a deviation")
        if count is None and "count" in table.columns:
            raise table.refuse(row, "count is empty")
        if count is not None and not (0 <= count <= 1e12 and count.is_integer()):
            raise table.refuse(row, f"count = {count:g} must be a whole number, 0 or more")
        found.append(
            (
                round(size * _NANOMETRES),
                row.number,
                row.values.get("name"),
                without_count if count is None else int(count),
            )
        )
    sizes, numbers, names, counts = zip(*sorted(found), strict=True)
    notes = tuple(f"{path.name}: {note}" for note in table.notes)
    return _Parts(
        [name or f"row {number}" for name, number in zip(names, numbers, strict=True)],
        np.array(sizes),
        np.array(counts),
        notes,
    )


def match_rings(
    outer: str | PathLike[str],
    inner: str | PathLike[str],
    balls: str | PathLike[str],
    folder: str | PathLike[str] | None = None,
    *,
    clearance: tuple[float, float] | None = None,
    angle: tuple[float, float] | None = None,
    grooves: tuple[float, float] = (USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE),
    elements: int | None = None,
    exact: bool = False,
) -> Matching:
    """The most bearings within the window, from the fewest ball groups. The arguments are the command's."""
    window = clearance or angle
    if not window or (clearance and angle) or not window[0] <= window[1]:
        raise InputError("give one window, --clearance LOW:HIGH or --angle LOW:HIGH, with LOW at most HIGH")
    if (angle and not 0 <= angle[0] <= angle[1] <= 90) or not all(0.5 < groove <= 0.75 for groove in grooves):
        raise InputError("--angle must lie between 0° and 90°, and --grooves above 0.5 and up to 0.75")
    if folder is not None:
        require_writable(Path(folder))
    outers, inners, stock = _read(Path(outer), 1), _read(Path(inner), 1), _read(Path(balls), -1)
    for path, count, most in (
        (outer, outers.counts.sum(), TABLE_ROWS),
        (inner, inners.counts.sum(), TABLE_ROWS),
        (balls, len(stock.names), BALL_GROUPS),
    ):
        if not 0 < count <= most:
            raise InputError(
                f"{path}: holds {count:,} {'groups' if path is balls else 'rings'}, and must hold from 1 to "
                f"the limit of {most:,}"
            )
    if len(set(stock.names)) < len(stock.names):
        raise InputError(f"{balls}: two ball groups have the same name")
    if (elements is None and (stock.counts >= 0).any()) or (elements is not None and elements < 1):
        raise InputError(
            f"{balls}: the stock is counted in balls, so give --elements, the number of balls in one bearing"
        )
    spans = (sum(grooves) - 1) * stock.sizes.astype(float)
    plays = np.outer(2 * spans, 1 - np.cos(np.radians(angle))) if angle else np.array([window]) * _NANOMETRES
    windows = 2 * stock.sizes[:, None] + (np.floor(plays * [-1, 1] + 1e-3) * [-1, 1]).astype(np.int64)
    matching = _match(outers, inners, stock, windows, elements or 1, spans if angle else None, exact)
    if folder is not None:
        _save(matching, Path(folder))
    return matching


def _match(
    outers: _Parts, inners: _Parts, stock: _Parts, windows: Ints, elements: int, spans: Floats | None, exact: bool
) -> Matching:
    rows = [np.repeat(np.arange(len(parts.names)), parts.counts) for parts in (outers, inners)]
    sizes = outers.sizes[rows[0]], inners.sizes[rows[1]]
    sets, distinct = np.where(stock.counts < 0, len(rows[0]), stock.counts // elements), np.unique(sizes[0])
    meets = [
        (np.searchsorted(sizes[1], distinct - low, "right") > np.searchsorted(sizes[1], distinct - high)).any()
        for low, high in windows.tolist()
    ]
    usable = np.flatnonzero(np.array(meets) & (sets > 0))
    if not len(usable):
        least, most = (sizes[0][end] - sizes[1][-1 - end] - 2 * stock.sizes[-1 - end] for end in (0, -1))
        cause = (
            "the ball groups that would are out of stock"
            if any(meets)
            else f"the parts give clearances from {least / _NANOMETRES:g} to {most / _NANOMETRES:g} mm"
        )
        raise InputError(f"no bearing meets the window: {cause}")
    binned, given, doubt = allot_batch(sizes, windows[usable], sets[usable], exact)
    chosen = [
        each[_taken(kind.counts, counts)]
        for each, kind, counts in zip(rows, binned, (given.outer, given.inner), strict=True)
    ]
    groups = np.repeat(usable, given.outer.sum(axis=1))
    plays = outers.sizes[chosen[0]] - inners.sizes[chosen[1]] - 2 * stock.sizes[groups]
    angles = (
        [None] * len(plays)
        if spans is None
        else np.degrees(np.arccos(1 - plays / (2 * spans[groups]))).round(3).tolist()
    )
    columns = [
        column
        for parts, places in ((outers, chosen[0]), (inners, chosen[1]), (stock, groups))
        for column in ([parts.names[place] for place in places.tolist()], (parts.sizes[places] / _NANOMETRES).tolist())
    ]
    made = np.bincount(groups, minlength=len(sets))
    used = [
        np.bincount(chosen[0], minlength=len(outers.names)),
        np.bincount(chosen[1], minlength=len(inners.names)),
        elements * made,
    ]
    left = (
        each
        for kind in zip(("outer ring", "inner ring", "balls"), (outers, inners, stock), used, strict=True)
        for each in _left(*kind)
    )
    return Matching(
        bearings=len(groups),
        ball_groups={name: count for name, count in zip(stock.names, made.tolist(), strict=True) if count},
        outer_left=len(rows[0]) - len(groups),
        inner_left=len(rows[1]) - len(groups),
        exact=doubt is None,
        notes=(*filter(None, [doubt]), *outers.notes, *inners.notes, *stock.notes),
        _picks=tuple(map(Pick, *columns, (plays / _NANOMETRES).tolist(), angles)),
        _leftovers=tuple(left),
    )


def _taken(counts: Ints, given: Ints) -> Ints:
    """The places in the sorted batch of the rings given to each group in turn, by rising class."""
    starts = np.cumsum(counts) - counts + np.cumsum(given, axis=0) - given
    lengths = given.ravel()
    return np.asarray(np.repeat(starts.ravel() - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum()))


def _left(part: str, parts: _Parts, used: Ints) -> Iterator[Leftover]:
    for place in np.flatnonzero(parts.counts != used).tolist():
        count = int(parts.counts[place] - used[place])
        yield Leftover(part, parts.names[place], int(parts.sizes[place]) / _NANOMETRES, count if count > 0 else None)


def _save(matching: Matching, folder: Path) -> None:
    with publishing(folder) as scratch:
        write_json(scratch / "match.json", stamped(matching))
        for name, kind, rows in (("picks", Pick, matching.picks), ("leftovers", Leftover, matching.leftovers)):
            header = [entry.name for entry in fields(kind)]
            write_table(scratch / f"{name}.csv", header, map(attrgetter(*header), rows), marked=True)
        with chart(scratch / "clearances.png", xlabel="Radial clearance, µm", ylabel="Bearings") as axes:
            plays, counts = np.unique([round(1000 * pick.clearance, 1) for pick in matching.picks], return_counts=True)
            axes.bar(plays, counts, width=0.8 * np.diff(plays).min(initial=1.0), color=BLUE)
