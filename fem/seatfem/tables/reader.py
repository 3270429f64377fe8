"""The one reader of users' tables. A table gives its clean file's values, or a message with row and cause."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from seatfem.case import units
from seatfem.errors import InputError
from seatfem.tables.cells import Cells, cell_at, cell_value, decimal_marks, is_filled
from seatfem.tables.finding import Header, find_header
from seatfem.tables.headers import Column, Found, is_unit, words
from seatfem.tables.skipped_rows import DoubtfulRow, Skipped, has_numbers, sort_rows, stray_unit, title_rows
from seatfem.tables.unused_columns import Repeats, UnusedColumn, doubtful_row, unused_columns

_NAMED_ROWS = 10


@dataclass(frozen=True)
class Row:
    """A row's number in the file, and its values by column name, in the project's units. Empty cells are absent."""

    number: int
    values: Mapping[str, Any]


@dataclass(frozen=True)
class ReadColumn:
    """A header, the column that it was read as, and the unit of its bare numbers; None if it holds text."""

    header: str
    name: str
    unit: str | None


@dataclass(frozen=True)
class UserTable:
    """What was read from a file, and what was not. `measured` names the lengths that every row has."""

    path: Path
    rows: tuple[Row, ...]
    read: tuple[ReadColumn, ...]
    measured: tuple[str, ...]
    unused: tuple[UnusedColumn, ...]
    skipped: tuple[Skipped, ...]

    @property
    def columns(self) -> frozenset[str]:
        return frozenset(column.name for column in self.read)

    def refuse(self, row: Row, cause: str) -> InputError:
        """The error for a row whose values make no sense."""
        return InputError(f"{self.path}: row {row.number}: {cause}")

    def refuse_column(self, column: UnusedColumn, row: int, advice: str, doubt: str = "be a measurement") -> InputError:
        """The error for an unused column. `advice` says how to have it read."""
        name = f'the column "{column.header}"' if column.header else f"{column.name}, which has no header,"
        return InputError(
            f'{self.path}: row {row}: {name} is not known, but its "{words(column.cells[row])[:60]}" could '
            f"{doubt}. {advice} To have the column skipped, start its header with #."
        )

    def require_no_lost_column(self, advice: str, repeats: Repeats = lambda row, number: False) -> None:
        """Refuse the table if an unused column could hold a measurement that `repeats` does not account for."""
        by_number = {row.number: row for row in self.rows} if self.unused else {}

        def lengths(number: int) -> list[float]:
            values = [by_number[number].values[name] for name in self.measured]
            return [each for value in values for each in (value.values() if isinstance(value, dict) else [value])]

        for column in self.unused:
            if (row := doubtful_row(column, lengths, repeats)) is not None:
                raise self.refuse_column(column, row, advice)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was not read."""
        rows = [f'{each.row} ("{each.text}")' for each in self.skipped if each.row]
        if len(rows) > _NAMED_ROWS:
            rows[_NAMED_ROWS:] = [f"and {len(rows) - _NAMED_ROWS:,} more"]
        lists = {
            "These columns were not used": [column.name for column in self.unused],
            "These rows were skipped": rows,
            "These sheets were not read": [each.text for each in self.skipped if each.row is None],
        }
        return tuple(f"{lead}: {', '.join(names)}." for lead, names in lists.items() if names)


def read_table(path: Path, *layouts: Sequence[Column]) -> UserTable:
    """Read the table whose header holds the required columns of one of the layouts."""
    try:
        return _read(path, *find_header(path, layouts))
    except DoubtfulRow as error:
        raise InputError(f"{path}: {error}") from None


def _read(path: Path, header: Header, other_sheets: list[Header]) -> UserTable:
    below = [*header.top[header.place + 1 :], *header.sheet.rows]
    rows, skipped = sort_rows(below, header.cells, header.found)
    found = header.found
    if rows and (with_units := _unit_row(rows[0][1], found)):
        found = with_units
        rows = rows[1:]
    _require_sound_header(header, found)
    if not rows:
        raise InputError(f"{path}: has no rows below its header in row {header.number}")
    skipped = [*title_rows(header.top[: header.place], found), *skipped]
    unused = unused_columns(header.cells, found, rows)
    values = tuple(_rows(header, found, rows, _breaks(found, below, skipped)))
    bare = _without_unit(found, values)
    remarks = {each.row for each in skipped if each.cause in ("title", "comment")}
    _require_no_stray_unit(bare, (row for row in chain(header.top[: header.place], below) if row[0] in remarks), unused)
    for other in other_sheets:
        if not other.sheet.hidden and (cause := stray_unit(other.top_text, bare)):
            raise InputError(f"{path}: the sheet {other.sheet.name} {cause}")
    measured = (column for column, _ in found.values() if column.dimension is units.LENGTH and column.is_in_every_row)
    return UserTable(
        path=path,
        rows=values,
        read=tuple(_read_column(header.cells[place], *match) for place, match in found.items()),
        measured=tuple({column.name: None for column in measured}),
        unused=tuple(unused),
        skipped=(*skipped, *(Skipped(None, "sheet", other.sheet.name) for other in other_sheets)),
    )


def _read_column(header: object, column: Column, unit: str) -> ReadColumn:
    return ReadColumn(words(header), column.name, (unit or column.dimension.unit) if column.dimension else None)


def _require_sound_header(header: Header, found: Found) -> None:
    names = [words(header.cells[place]) if column.repeats else column.name for place, (column, _) in found.items()]
    if twice := [name for name in names if names.count(name) > 1]:
        raise DoubtfulRow(header.number, f"two columns are named {twice[0]}; rename one, or start its header with #")
    for column, unit in found.values():
        if column.dimension and unit and not is_unit(unit, column):
            cause = f'"{unit}" is not a unit of {column.name}, which is {column.dimension.name}'
            cause += f", such as {column.dimension.example}"
            raise DoubtfulRow(header.number, cause)
    others = (words(cell) for place, cell in enumerate(header.cells) if place not in found)
    split = [text for text in others if any(is_unit(text, column) for column in header.layout)]
    if header.sheet.delimiter == "," and split:
        raise DoubtfulRow(header.number, f'a comma splits the unit "{split[0]}" from its header; quote the header')


def _without_unit(found: Found, rows: Sequence[Row]) -> Found:
    """The columns that hold a number for which neither the header nor the cell gives a unit."""
    return {
        place: (column, unit)
        for place, (column, unit) in found.items()
        if not unit and any(type(row.values.get(column.name)) is float for row in rows)
    }


def _require_no_stray_unit(bare: Found, remarks: Iterable[Cells], unused: Sequence[UnusedColumn]) -> None:
    """A unit in a title, a comment or a column of its own may be meant for the bare numbers."""
    in_rows = ((number, cell) for number, cells in remarks for cell in cells)
    in_columns = (each for column in unused if not column.is_dismissed for each in column.cells.items())
    for number, cell in chain(in_rows, in_columns) if bare else ():
        if cause := stray_unit(words(cell), bare):
            raise DoubtfulRow(number, cause)


def _unit_row(cells: Sequence[object], found: Found) -> Found | None:
    """The columns with their units, if these stand in a row of their own."""
    texts = {place: words(cells[place]).strip("()[]") for place in found if place < len(cells)}
    given = {place: text for place, text in texts.items() if text.strip("-–—")}
    if given and all(is_unit(text, found[place][0]) for place, text in given.items()):
        return found | {place: (found[place][0], text) for place, text in given.items()}
    return None


def _breaks(found: Found, below: Sequence[Cells], skipped: Sequence[Skipped]) -> set[int]:
    """The rows of totals whose word stands where a name would. No name is carried down past them."""
    totals = {each.row for each in skipped if each.cause == "total"}
    carried = [place for place, (column, _) in found.items() if column.carried]
    return {
        number
        for number, cells in below
        if number in totals and any(is_filled(cell_at(cells, place)) for place in carried)
    }


def _rows(header: Header, found: Found, rows: Sequence[Cells], breaks: set[int]) -> Iterator[Row]:
    delimiter = header.sheet.delimiter
    marks = decimal_marks(found, rows, delimiter)
    above = Row(header.number, {})
    for number, cells in rows:
        if delimiter and any(words(cell) for cell in cells[len(header.cells) :]):
            hint = "; a decimal comma needs quotes or another delimiter" if delimiter == "," else ""
            raise DoubtfulRow(number, f"has {len(cells)} cells under {len(header.cells)} headers{hint}")
        carries = breaks.isdisjoint(range(above.number, number))
        values: dict[str, Any] = {}
        for place, (column, unit) in found.items():
            cell = cell_at(cells, place)
            try:
                value = cell_value(cell, column, unit, marks.get(place))
            except ValueError as error:
                raise DoubtfulRow(number, f'{column.name} = "{words(cell)[:60]}" {error}') from None
            if value is None and column.carried and carries:
                value = above.values.get(column.name)
            if value is not None and column.repeats:
                values.setdefault(column.name, {})[words(header.cells[place])] = value
            elif value is not None:
                values[column.name] = value
        for column, _ in found.values():
            if column.required and not column.sparse and column.name not in values:
                formula = "" if delimiter else ", or holds a formula that was never calculated"
                note = "" if has_numbers(cells, found) else "; if the row is only a note, start it with #"
                raise DoubtfulRow(number, f"{column.name} is empty{formula}{note}")
        above = Row(number, values)
        yield above
