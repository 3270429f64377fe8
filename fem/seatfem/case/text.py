"""Read a user's text file, however it was saved."""

import codecs
import re
from itertools import pairwise
from pathlib import Path

from seatfem.errors import InputError

_SAMPLE = 500_000  # bytes, from which a code page is guessed
# Text without a mark is UTF-16 if over this share of its bytes are zeros at every second place.
_ZEROS_SHARE = 1 / 8
# It is UTF-8 with stray bytes if it has more valid letters beyond ASCII than this share of its high bytes.
_VALID_SHARE = 1 / 4
# The bytes beyond ASCII start at the first of these, and a code page's letters at the second.
_FIRST_HIGH_BYTE = 0x80
_FIRST_LETTER = 0xC0
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def read_text(path: Path, most_bytes: int) -> str:
    """The text of a UTF-8, UTF-16, UTF-32 or Windows code-page file, with plain line ends."""
    return decode(path, read_bytes(path, most_bytes))


def read_bytes(path: Path, most_bytes: int) -> bytes:
    """A file's contents, or an InputError that says why not."""
    try:
        with path.open("rb") as file:
            raw = file.read(most_bytes + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', error)}") from None
    if len(raw) > most_bytes:
        raise InputError(f"{path}: is larger than the limit of {most_bytes:,} bytes")
    return raw


def decode(path: Path, raw: bytes) -> str:
    """The bytes of the file at `path` as text."""
    try:
        text = _decode(raw)
    except UnicodeDecodeError as error:
        line = raw[: error.start].count(b"\n") + 1
        raise InputError(f"{path}: line {line} is in a mixed or unknown encoding; save it as UTF-8") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _decode(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding)
    if raw[1::2].count(0) > _ZEROS_SHARE * len(raw):
        return raw.decode("utf-16-le")
    if raw[::2].count(0) > _ZEROS_SHARE * len(raw):
        return raw.decode("utf-16-be")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        near = raw[max(error.start - _SAMPLE, 0) : error.start + _SAMPLE]
        page = _code_page(near)
        if page is None:
            raise
        return raw.decode(page)


def _code_page(sample: bytes) -> str | None:
    """The Cyrillic or the Western code page, for bytes that are not UTF-8; None if neither fits."""
    valid = [letter for letter in sample.decode("utf-8", "ignore") if not letter.isascii()]
    high = [byte for byte in sample if byte >= _FIRST_HIGH_BYTE]
    if len(valid) > _VALID_SHARE * len(high):
        return None

    # Cyrillic words are runs of high bytes; Western accents stand alone. µ and ° agree in both pages.
    is_letter = [byte >= _FIRST_LETTER for byte in sample]
    in_runs = [first and second for first, second in pairwise(is_letter)].count(True)
    page = "cp1251" if 2 * in_runs >= is_letter.count(True) else "cp1252"

    # Text in an East Asian page comes out as runs that are no words in either.
    runs = [run.decode(page, "replace").strip("«»“”„–—…№°\xa0") for run in re.findall(rb"[\x80-\xff]{4,}", sample)]
    odd = [run for run in runs if len(run) > 3 and not _is_word(run)]
    return None if 2 * len(odd) > len(runs) else page


def _is_word(run: str) -> bool:
    return run.isalpha() and (run.isupper() or run[1:].islower())
