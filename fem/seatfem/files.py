"""Write files so that a reader sees the old ones or the new ones, never half of either."""

import json
import os
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

from seatfem.errors import InputError, SolveError
from seatfem.version import __version__

FORMAT = 1
_SCRATCH = ".seatfem-"
_READY = ".seatfem.ready"  # a scratch folder that is complete, and whose files must move
_STALE = ".stale.json"  # in that folder, the names of the earlier files that must go


class _MoveUndone(SolveError):
    """A file could not be replaced, and the folder is as it was before."""


def require_writable(folder: Path) -> None:
    """Refuse a folder that cannot be made or written to, without touching it."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise InputError(f"{folder}: cannot be the output folder, because {nearest} is a file")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise InputError(f"{folder}: cannot be the output folder, because {nearest} is not writable")


@contextmanager
def _locked(folder: Path, wait: bool = True) -> Iterator[bool]:
    """Whether this process now holds the folder's lock. The system frees it if the process dies."""
    if sys.platform == "win32":
        yield False
        return
    import fcntl

    operation = fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB
    handle = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(handle, operation)
            held = True
        except OSError:  # another run has it, or the file system has no locks
            held = False
        yield held
    finally:
        os.close(handle)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C and a request to end wait until the block is over."""
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    waiting: list[int] = []
    handlers = {number: signal.signal(number, lambda number, _: waiting.append(number)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for each in waiting:
            signal.raise_signal(each)


@contextmanager
def writing(folder: Path) -> Iterator[None]:
    """Make the folder, and explain a failure to write in it."""
    require_writable(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        yield
    except OSError as error:
        raise SolveError(f"{folder}: cannot write the output: {error.strerror or error}") from None


@contextmanager
def publishing(folder: Path, stale: Callable[[], Iterable[str]] = tuple) -> Iterator[Path]:
    """A scratch folder whose files move into `folder` together, if the block ends well.

    `stale` names an earlier result's files, which go unless they are replaced. One rename commits the scratch
    folder, so if the process is killed while it moves the files, the next write here finishes the move. If a file
    cannot be replaced, all the earlier ones are put back.
    """
    with writing(folder), ExitStack() as stack:
        with _locked(folder):
            _finish_move(folder)
            for left in folder.glob(f"{_SCRATCH}*"):
                with suppress(OSError), _locked(left, wait=False) as abandoned:
                    if abandoned:
                        shutil.rmtree(left)
            scratch = Path(tempfile.mkdtemp(prefix=_SCRATCH, dir=folder))
            stack.callback(shutil.rmtree, scratch, ignore_errors=True)
            stack.enter_context(_locked(scratch))
        yield scratch
        names = {path.name for path in scratch.iterdir()}
        for name in names:
            if (folder / name).is_dir():
                raise InputError(f"{folder / name}: is a folder, so a file of that name cannot be written")
            with (scratch / name).open("rb+") as file:
                os.fsync(file.fileno())
        with _locked(folder), _uninterrupted():
            _finish_move(folder)
            (scratch / _STALE).write_text(json.dumps(sorted(set(stale()) - names)), encoding="utf-8")
            scratch.rename(folder / _READY)
            try:
                _finish_move(folder)
            except _MoveUndone:
                (folder / _READY).rename(scratch)
                raise


def _finish_move(folder: Path) -> None:
    """Move the committed files into place, or none of them. The JSON files move last: they mark a result as whole."""
    ready = folder / _READY
    if not ready.is_dir():
        return
    listed = json.loads((ready / _STALE).read_bytes()) if (ready / _STALE).exists() else []
    stale = [Path(name).name for name in listed]
    new = [path.name for path in ready.iterdir() if path.name != _STALE]
    new.sort(key=lambda name: name.endswith(".json"))
    with tempfile.TemporaryDirectory(prefix=_SCRATCH, dir=folder, ignore_cleanup_errors=True) as earlier:
        done: list[str] = []
        for name in (*stale, *new):
            try:
                _keep_copy(folder / name, Path(earlier, name))
                if name in stale:
                    (folder / name).unlink(missing_ok=True)
                else:
                    (ready / name).replace(folder / name)
            except OSError as error:
                _undo_move(folder, Path(earlier), done, new)
                raise _MoveUndone(
                    f"{folder / name}: cannot be replaced ({error.strerror or error}), so no file there was changed. "
                    "If another program has it open, close it and run again; or write to another folder."
                ) from None
            done.append(name)
    shutil.rmtree(ready)


def _keep_copy(path: Path, copy: Path) -> None:
    """The file itself is not touched, so one that is locked needs no putting back."""
    if not os.path.lexists(path):
        return
    if sys.platform != "win32":  # there a link to an open file cannot be removed again
        with suppress(OSError):
            os.link(path, copy, follow_symlinks=False)
            return
    shutil.copy2(path, copy, follow_symlinks=False)


def _undo_move(folder: Path, earlier: Path, done: Sequence[str], new: Sequence[str]) -> None:
    """The new files go back to wait, so that after a kill in between the move can still be finished."""
    for name in reversed(done):
        if name in new:
            (folder / name).replace(folder / _READY / name)
        if os.path.lexists(earlier / name):
            (earlier / name).replace(folder / name)


def write_whole(path: Path, text: str) -> None:
    """Write UTF-8 text in one step."""
    if path.is_dir():
        raise InputError(f"{path}: is a folder; give a file name")
    with publishing(path.parent) as scratch:
        (scratch / path.name).write_text(text, encoding="utf-8")


def plain(value: Any) -> Any:
    """Dataclasses as dictionaries and tuples as lists, all the way down."""
    if is_dataclass(value):
        return {entry.name: plain(getattr(value, entry.name)) for entry in fields(value) if entry.name[0] != "_"}
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, tuple | list) else value


def stamped(contents: Any) -> dict[str, Any]:
    """A dataclass as the contents of a stored file, which start with its format and seatfem's version."""
    return {"format": FORMAT, "version": __version__, **plain(contents)}


def write_json(path: Path, contents: Any) -> None:
    """Strict JSON, with the user's text readable."""
    path.write_text(json.dumps(contents, indent=1, ensure_ascii=False, allow_nan=False) + "\n", encoding="utf-8")
