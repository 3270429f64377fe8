"""A table of measured rings or of ball groups."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from seatfem.arrays import Ints
from seatfem.case import units
from seatfem.tables.headers import Column
from seatfem.tables.reader import read_table

# Sizes are whole nanometres, so that the window's edges are exact. A millimetre has this many.
NANOMETRES = 1_000_000
# The count of a stock that never runs out.
UNLIMITED = -1
# With these, in mm and in pieces, every sum stays within a 64-bit integer.
_MOST_DIAMETER = 10_000
_MOST_COUNT = 1e12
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


@dataclass(frozen=True, eq=False, kw_only=True)
class MeasuredParts:
    """A table's rows by rising size in nanometres, and the notes on how it was read."""

    names: list[str]
    sizes: Ints
    counts: Ints
    notes: tuple[str, ...]

    def row_of_each(self) -> Ints:
        """The row of each single part."""
        return np.repeat(np.arange(len(self.names)), self.counts)

    def named(self, rows: Ints) -> list[str]:
        """The names of these rows."""
        return [self.names[row] for row in rows.tolist()]

    def diameters(self, rows: Ints) -> list[float]:
        """The sizes of these rows, in mm."""
        return list((self.sizes[rows] / NANOMETRES).tolist())


def read_parts(path: Path, default_count: int) -> MeasuredParts:
    """Each row has the `default_count` if the table has no column of counts."""
    table = read_table(path, _COLUMNS)
    table.require_no_lost_column('Give each part one measured size, in the column "diameter".')
    found = []
    for row in table.rows:
        size = row.values["diameter"]
        count = row.values.get("count")
        if not 0 < size <= _MOST_DIAMETER:
            raise table.refuse(row, f"diameter = {size:g} must be a size above 0 in mm, and not a deviation")
        if count is None and "count" in table.columns:
            raise table.refuse(row, "count is empty")
        if count is not None and not (0 <= count <= _MOST_COUNT and count.is_integer()):
            raise table.refuse(row, f"count = {count:g} must be a whole number, 0 or more")
        name = row.values.get("name") or f"row {row.number}"
        found.append((round(size * NANOMETRES), row.number, name, default_count if count is None else int(count)))
    sizes, _, names, counts = zip(*sorted(found), strict=True)
    return MeasuredParts(
        names=list(names),
        sizes=np.array(sizes),
        counts=np.array(counts),
        notes=tuple(f"{path.name}: {note}" for note in table.notes),
    )
