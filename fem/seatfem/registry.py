"""The implementations of an interface, by name. Each is imported when it is first asked for."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pkgutil import resolve_name
from typing import Any, Generic, TypeVar, cast

Implementation = TypeVar("Implementation")


class Registry(Generic[Implementation]):
    """`homes` gives each name's implementation as "module:attribute"."""

    def __init__(self, homes: Mapping[str, str]) -> None:
        self._entries: dict[str, str | Implementation] = dict(homes)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self._entries)

    def __getitem__(self, name: str) -> Implementation:
        entry = self._entries[name]
        if isinstance(entry, str):
            entry = cast(Implementation, resolve_name(entry))
            self._entries[name] = entry
        return entry

    def all(self) -> tuple[Implementation, ...]:
        """Every implementation. This imports them all."""
        return tuple(self[name] for name in self.names)

    def chosen_by(self, key: str, name: object) -> Implementation:
        """The implementation that a case names under a dotted key. Raises ValueError for an unknown name."""
        if not isinstance(name, str) or name not in self._entries:
            shown = json.dumps(name, ensure_ascii=False, default=str)
            raise ValueError(f"{key} = {shown:.60} must be one of {', '.join(self.names)}")
        return self[name]

    @contextmanager
    def extended(self, name: str, implementation: Implementation) -> Iterator[None]:
        """Add an implementation from outside the package, for the length of a `with` block."""
        if name in self._entries:
            raise ValueError(f'the name "{name}" is taken')
        self._entries[name] = implementation
        try:
            yield
        finally:
            del self._entries[name]


def lazy(home: str) -> Callable[..., Any]:
    """The function at "module:attribute", whose module is imported by the first call."""

    def call(*arguments: Any) -> Any:
        return resolve_name(home)(*arguments)

    return call
