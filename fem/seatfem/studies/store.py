"""points.jsonl: a line for each finished point, appended at once. A line that a kill tore is passed over."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from seatfem.errors import InputError
from seatfem.files import FORMAT
from seatfem.studies.points import Row

NAME = "points.jsonl"


@dataclass
class Store:
    """The stored rows by their points' names. Only each line's place in the file is kept in memory."""

    file: IO[bytes]
    reader: IO[bytes]
    places: dict[str, int] = field(default_factory=dict)
    finished: set[str] = field(default_factory=set)

    def add(self, point: str, row: Row) -> None:
        line = f"{json.dumps({'format': FORMAT, 'point': point, 'row': row})}\n".encode()
        if self.file.write(line) != len(line):
            raise OSError("the disk is full")
        self.places[point] = self.file.tell() - len(line)

    def row(self, point: str) -> Row:
        self.reader.seek(self.places[point])
        return dict(json.loads(self.reader.readline())["row"])


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    """The points of every earlier sweep into this folder."""
    with (folder / NAME).open("ab", buffering=0) as file, (folder / NAME).open("rb") as reader:
        store = Store(file, reader)
        place = 0
        line = b"\n"
        for line in reader:
            try:
                stored = json.loads(line)
                if stored["format"] > FORMAT:
                    raise InputError(f"{folder / NAME}: was written by a newer seatfem; use another folder")
                if not stored["row"].get("retry"):
                    store.places[stored["point"]] = place
                    store.finished.add(stored["point"])
            except (json.JSONDecodeError, UnicodeDecodeError, KeyError, TypeError, AttributeError):
                pass  # its point is solved again
            place += len(line)
        if not line.endswith(b"\n"):
            file.write(b"\n")
        yield store
