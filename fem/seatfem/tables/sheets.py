"""A CSV, TSV or XLSX file as grids of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from seatfem.case.text import decode, read_bytes
from seatfem.case.units import FORCE, LENGTH, TEMPERATURE
from seatfem.errors import InputError
from seatfem.limits import TABLE_BYTES, TABLE_ROWS, UNPACKED_BYTES
from seatfem.tables.headers import Column, is_unit

MOST_COLUMNS = 200
_STYLES = "xl/styles.xml"
# A number format with text of its own, such as 0" kgf".
_WORDED_FORMAT = re.compile(rb'formatCode="[^"]*(&quot;|\\[^\s\-.,/()])')
_DELIMITERS = "\t;,|"


@dataclass(frozen=True)
class Sheet:
    """One reading of a file: a worksheet, or text split at one delimiter. Rows come with their numbers."""

    name: str
    delimiter: str
    rows: Iterator[tuple[int, Sequence[object]]]
    hidden: bool = False


def sheets(path: Path) -> Iterator[Sheet]:
    """Each worksheet, or the text under each delimiter that it might have."""
    raw = read_bytes(path, TABLE_BYTES)
    if raw.startswith(b"PK\x03\x04"):
        yield from _worksheets(path, raw)
        return
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old or locked Excel file; save it as XLSX or CSV, without a password")
    text = decode(path, raw)
    if text.count("\n") > TABLE_ROWS:
        raise _too_long(path)
    named = re.match(r'"?sep=(.)', text)
    for delimiter in named[1] if named else _DELIMITERS:
        yield Sheet("", delimiter, _text_rows(path, text, delimiter))


def _text_rows(path: Path, text: str, delimiter: str) -> Iterator[tuple[int, Sequence[object]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from enumerate(reader, 1)
    except csv.Error as error:
        raise InputError(f"{path}: line {reader.line_num} is not CSV: {error}") from None


def _worksheets(path: Path, raw: bytes) -> Iterator[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            rows = max(_filled_rows(archive, name) for name in archive.namelist()) if unpacked <= UNPACKED_BYTES else 0
            styles = archive.read(_STYLES) if unpacked <= UNPACKED_BYTES and _STYLES in archive.namelist() else b""
        if unpacked <= UNPACKED_BYTES and rows <= TABLE_ROWS:
            with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it skips
                book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
    except Exception as error:  # openpyxl raises whatever its parsers do
        raise _unreadable(path, error) from None
    if unpacked > UNPACKED_BYTES:
        raise InputError(f"{path}: unpacks to more than the limit of {UNPACKED_BYTES:,} bytes")
    if rows > TABLE_ROWS:
        raise _too_long(path)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state them wrongly
        values = sheet.iter_rows(values_only=True)
        if _WORDED_FORMAT.search(styles):  # which is slower
            values = (tuple(map(_as_shown, row)) for row in sheet.iter_rows())
        yield Sheet(sheet.title, "", _sheet_rows(path, values), hidden=sheet.sheet_state != "visible")


def _as_shown(cell: Any) -> object:
    """The cell's value, with the unit that its number format shows beside it."""
    if type(cell.value) not in (int, float):
        return cell.value
    shown = "".join(map("".join, re.findall(r'"([^"]*)"|\\(.)', cell.number_format.partition(";")[0]))).strip()
    if not any(is_unit(shown, Column("", dimension=dimension)) for dimension in (LENGTH, FORCE, TEMPERATURE)):
        return cell.value
    return f"{cell.value!r} {shown}"


def _sheet_rows(path: Path, rows: Iterator[Sequence[object]]) -> Iterator[tuple[int, Sequence[object]]]:
    try:
        for number, row in enumerate(islice(rows, TABLE_ROWS), 1):
            if any(cell is not None for cell in row[MOST_COLUMNS:]):
                raise InputError(f"{path}: row {number}: has a cell past the limit of {MOST_COLUMNS} columns")
            yield number, row[:MOST_COLUMNS]
        beyond = any(cell is not None for row in rows for cell in row)
    except InputError:
        raise
    except Exception as error:
        raise _unreadable(path, error) from None
    if beyond:
        raise _too_long(path)


def _filled_rows(archive: zipfile.ZipFile, name: str) -> int:
    """About how many a member has, found far more quickly than by parsing it."""
    rows = values = 0
    with archive.open(name) as member:
        while block := member.read(1 << 20):
            rows += block.count(b"</row>")
            values += block.count(b"</v>") + block.count(b"</is>")
    return min(rows, values)


def _too_long(path: Path) -> InputError:
    return InputError(f"{path}: has more than the limit of {TABLE_ROWS:,} rows")


def _unreadable(path: Path, error: Exception) -> InputError:
    return InputError(f"{path}: is not a readable XLSX workbook ({error}); save it as XLSX or CSV")
