"""A batch of measured rings and balls: its tables, its pick list, and what is left over."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from operator import attrgetter
from os import PathLike
from pathlib import Path

import numpy as np

from seatfem.arrays import Floats, Ints
from seatfem.errors import InputError
from seatfem.files import publishing, require_writable, stamped, write_json
from seatfem.formulas.grooves import USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE
from seatfem.limits import BALL_GROUPS, TABLE_ROWS
from seatfem.report.plotting import BLUE, chart
from seatfem.studies.matching import allot_batch
from seatfem.studies.parts import NANOMETRES, UNLIMITED, MeasuredParts, read_parts
from seatfem.tables.writer import write_table

# In nanometres: a window's edge this near to a whole number is that number, but for rounding.
_ROUNDING = 1e-3


@dataclass(frozen=True, slots=True)
class Pick:
    """One bearing of the pick list.

    It has the names of its outer ring, inner ring and ball group, each with its diameter in mm. Its radial clearance
    is in mm. Its contact angle is in degrees, and is None unless the window is one of angles.
    """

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
    """The rings or balls that are left of a table's row. The diameter is in mm; an unlimited stock has no count."""

    part: str
    name: str
    diameter: float
    count: int | None


@dataclass(frozen=True)
class Matching:
    """The result of `match_rings`.

    Attributes:
        bearings: The number of bearings that are formed.
        ball_groups: The number of bearings from each ball group that is used, by its name.
        outer_left: The number of outer rings that are left over.
        inner_left: The number of inner rings that are left over.
        exact: Whether it is proven that no matching is better. If not, the first note says what may be possible.
        notes: Sentences on the matching and on how the tables were read.
    """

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
        """The parts of each bearing."""
        return self._picks

    @property
    def leftovers(self) -> tuple[Leftover, ...]:
        """The parts that are not used."""
        return self._leftovers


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
    """Form the most bearings from measured rings, and use the fewest ball groups for them.

    A bearing's radial clearance is e = De − Di − 2 Dw, for the raceway diameters De and Di. Its contact angle follows
    from e = 2 A (1 − cos α), where A = (fi + fe − 1) Dw.

    Args:
        outer: The outer rings: a CSV file or a workbook with the raceway's `diameter` in mm, and optionally a `name`
            and a `count`.
        inner: The inner rings, likewise.
        balls: The ball groups, likewise. Without a count, the stock is unlimited.
        folder: If given, the output folder for match.json, picks.csv, leftovers.csv and a chart.
        clearance: The least and the largest radial clearance, in mm. Give this or `angle`.
        angle: The least and the largest contact angle, in degrees.
        grooves: For a window of angles, the groove ratios fi and fe of the inner and the outer ring.
        elements: The number of balls in one bearing. It is needed if the balls are counted.
        exact: Whether to keep very many different sizes apart, however long that takes. Otherwise they are put in
            classes, and a note says if that may have cost a bearing.

    Returns:
        A `Matching`, with the number of `bearings`, the `ball_groups` that are used, the `picks` and the `leftovers`.

    Raises:
        InputError: A table, the window or the folder is refused, or no bearing meets the window.
        SolveError: No matching was found within the time limit, or a file cannot be written.

    Example:
        >>> import seatfem
        >>> tables = [f"cases/match-{part}.csv" for part in ("outer", "inner", "balls")]
        >>> found = seatfem.match_rings(*tables, clearance=(0.030, 0.034), elements=7)
        >>> all(0.030 <= pick.clearance <= 0.034 for pick in found.picks)
        True
    """
    window = clearance or angle
    if not window or (clearance and angle) or not window[0] <= window[1]:
        raise InputError("give one window, --clearance LOW:HIGH or --angle LOW:HIGH, with LOW at most HIGH")
    if (angle and not 0 <= angle[0] <= angle[1] <= 90) or not all(0.5 < groove <= 0.75 for groove in grooves):
        raise InputError("--angle must lie between 0° and 90°, and --grooves above 0.5 and up to 0.75")
    if folder is not None:
        require_writable(Path(folder))
    outers = read_parts(Path(outer), default_count=1)
    inners = read_parts(Path(inner), default_count=1)
    stock = read_parts(Path(balls), default_count=UNLIMITED)
    _require_count(outer, int(outers.counts.sum()), "rings", TABLE_ROWS)
    _require_count(inner, int(inners.counts.sum()), "rings", TABLE_ROWS)
    _require_count(balls, len(stock.names), "groups", BALL_GROUPS)
    if len(set(stock.names)) < len(stock.names):
        raise InputError(f"{balls}: two ball groups have the same name")
    if (elements is None and (stock.counts != UNLIMITED).any()) or (elements is not None and elements < 1):
        raise InputError(
            f"{balls}: the stock is counted in balls, so give --elements, the number of balls in one bearing"
        )

    if angle:
        spans = (sum(grooves) - 1) * stock.sizes.astype(float)
        clearances = np.outer(2 * spans, 1 - np.cos(np.radians(angle)))
    else:
        spans = None
        clearances = np.array([window]) * NANOMETRES
    matching = _match(outers, inners, stock, _windows(stock, clearances), elements or 1, spans, exact)
    if folder is not None:
        _save(matching, Path(folder))
    return matching


def _require_count(path: str | PathLike[str], count: int, what: str, most: int) -> None:
    if not 0 < count <= most:
        raise InputError(f"{path}: holds {count:,} {what}, and must hold from 1 to the limit of {most:,}")


def _windows(stock: MeasuredParts, clearances: Floats) -> Ints:
    """Each ball group's least and largest De − Di, from its clearances; rounded inwards to whole nanometres."""
    least, most = clearances.T
    whole = np.column_stack([np.ceil(least - _ROUNDING), np.floor(most + _ROUNDING)]).astype(np.int64)
    return 2 * stock.sizes[:, None] + whole


def _usable_groups(outer_sizes: Ints, inner_sizes: Ints, ball_sizes: Ints, windows: Ints, sets: Ints) -> Ints:
    """The ball groups that suit some pair of rings and have a set of balls. Raises InputError if there is none."""
    distinct = np.unique(outer_sizes)
    suits = [
        (np.searchsorted(inner_sizes, distinct - low, "right") > np.searchsorted(inner_sizes, distinct - high)).any()
        for low, high in windows.tolist()
    ]
    usable = np.flatnonzero(np.array(suits) & (sets > 0))
    if len(usable):
        return usable
    if any(suits):
        raise InputError("no bearing meets the window: the ball groups that would are out of stock")
    least = (outer_sizes.min() - inner_sizes.max() - 2 * ball_sizes.max()) / NANOMETRES
    most = (outer_sizes.max() - inner_sizes.min() - 2 * ball_sizes.min()) / NANOMETRES
    raise InputError(f"no bearing meets the window: the parts give clearances from {least:g} to {most:g} mm")


def _match(
    outers: MeasuredParts,
    inners: MeasuredParts,
    stock: MeasuredParts,
    windows: Ints,
    elements: int,
    spans: Floats | None,
    exact: bool,
) -> Matching:
    """`spans` holds each ball group's A in nanometres, if the contact angles are wanted."""
    outer_rows = outers.row_of_each()
    inner_rows = inners.row_of_each()
    outer_sizes = outers.sizes[outer_rows]
    inner_sizes = inners.sizes[inner_rows]
    sets = np.where(stock.counts == UNLIMITED, len(outer_rows), stock.counts // elements)
    usable = _usable_groups(outer_sizes, inner_sizes, stock.sizes, windows, sets)
    classes, given, caveat = allot_batch((outer_sizes, inner_sizes), windows[usable], sets[usable], exact)

    # From here on, each bearing's row in each of the three tables.
    outer_classes, inner_classes = classes
    outer = outer_rows[_taken(outer_classes.counts, given.outer)]
    inner = inner_rows[_taken(inner_classes.counts, given.inner)]
    groups = np.repeat(usable, given.outer.sum(axis=1))
    clearances = outers.sizes[outer] - inners.sizes[inner] - 2 * stock.sizes[groups]
    angles = [None] * len(groups)
    if spans is not None:
        angles = np.degrees(np.arccos(1 - clearances / (2 * spans[groups]))).round(3).tolist()
    picks = map(
        Pick,
        outers.named(outer),
        outers.diameters(outer),
        inners.named(inner),
        inners.diameters(inner),
        stock.named(groups),
        stock.diameters(groups),
        (clearances / NANOMETRES).tolist(),
        angles,
    )
    made = np.bincount(groups, minlength=len(sets))
    return Matching(
        bearings=len(groups),
        ball_groups={name: count for name, count in zip(stock.names, made.tolist(), strict=True) if count},
        outer_left=len(outer_rows) - len(groups),
        inner_left=len(inner_rows) - len(groups),
        exact=caveat is None,
        notes=(*filter(None, [caveat]), *outers.notes, *inners.notes, *stock.notes),
        _picks=tuple(picks),
        _leftovers=(
            *_left("outer ring", outers, np.bincount(outer, minlength=len(outers.names))),
            *_left("inner ring", inners, np.bincount(inner, minlength=len(inners.names))),
            *_left("balls", stock, elements * made),
        ),
    )


def _taken(counts: Ints, given: Ints) -> Ints:
    """The places in the sorted batch of the rings given to each group in turn, by rising class."""
    class_starts = np.cumsum(counts) - counts
    given_earlier = np.cumsum(given, axis=0) - given
    starts = (class_starts + given_earlier).ravel()
    lengths = given.ravel()
    listed_earlier = np.cumsum(lengths) - lengths
    return np.asarray(np.repeat(starts - listed_earlier, lengths) + np.arange(lengths.sum()))


def _left(part: str, parts: MeasuredParts, used: Ints) -> Iterator[Leftover]:
    for place in np.flatnonzero(parts.counts != used).tolist():
        count = int(parts.counts[place] - used[place])
        yield Leftover(part, parts.names[place], int(parts.sizes[place]) / NANOMETRES, count if count > 0 else None)


def _save(matching: Matching, folder: Path) -> None:
    with publishing(folder) as scratch:
        write_json(scratch / "match.json", stamped(matching))
        for name, kind, rows in (("picks", Pick, matching.picks), ("leftovers", Leftover, matching.leftovers)):
            header = [entry.name for entry in fields(kind)]
            write_table(scratch / f"{name}.csv", header, map(attrgetter(*header), rows), marked=True)
        with chart(scratch / "clearances.png", xlabel="Radial clearance, µm", ylabel="Bearings") as axes:
            microns = [round(1000 * pick.clearance, 1) for pick in matching.picks]
            clearances, counts = np.unique(microns, return_counts=True)
            axes.bar(clearances, counts, width=0.8 * np.diff(clearances).min(initial=1.0), color=BLUE)
