"""Containers in temporary files, so that a large import needs no more memory than a small one."""

import itertools
import os
import pickle
import sqlite3
import tempfile
import weakref
from collections.abc import Iterable, Iterator, Sequence
from typing import IO, Any, TypeVar

Item = TypeVar("Item")

AT_ONCE = 1000


def in_parts(items: Iterable[Item]) -> Iterator[list[Item]]:
    remaining = iter(items)
    while part := list(itertools.islice(remaining, AT_ONCE)):
        yield part


class Spool(Sequence[Item]):
    """A list that only grows. What it gives out may be a copy, so a change to that can be lost."""

    def __init__(self, items: Iterable[Item] = ()) -> None:
        self._part_size = AT_ONCE
        self._file: IO[bytes] | None = None
        self._offsets: list[int] = []
        self._tail: list[Item] = []
        for item in items:
            self.append(item)

    def append(self, item: Item) -> None:
        if len(self._tail) == self._part_size:
            if self._file is None:
                self._file = tempfile.TemporaryFile(prefix="noisewall-")  # noqa: SIM115
                weakref.finalize(self, self._file.close)
            self._offsets.append(self._file.seek(0, os.SEEK_END))
            pickle.dump(self._tail, self._file, pickle.HIGHEST_PROTOCOL)
            self._tail = []
        self._tail.append(item)

    def __len__(self) -> int:
        return len(self._offsets) * self._part_size + len(self._tail)

    def __iter__(self) -> Iterator[Item]:
        for number in range(len(self._offsets) + 1):
            yield from self._part(number)

    def __getitem__(self, index: Any) -> Any:
        chosen = range(len(self))[index]
        if isinstance(chosen, int):
            return self._part(chosen // self._part_size)[chosen % self._part_size]
        found: list[Item] = []
        for number, indices in itertools.groupby(chosen, lambda each: each // self._part_size):
            part = self._part(number)
            found += (part[each % self._part_size] for each in indices)
        return found

    def _part(self, number: int) -> list[Item]:
        if self._file is None or number == len(self._offsets):
            return self._tail
        self._file.seek(self._offsets[number])
        part: list[Item] = pickle.load(self._file)
        return part


class Index:
    """Texts or bytes by key. A key may have several."""

    def __init__(self) -> None:
        # With an empty name, SQLite keeps in a temporary file what exceeds its small cache.
        self._database = sqlite3.connect("", check_same_thread=False)
        weakref.finalize(self, self._database.close)
        self._database.executescript("CREATE TABLE t (key, value); CREATE INDEX i ON t (key)")

    def add(self, key: str, value: str | bytes) -> None:
        self._database.execute("INSERT INTO t VALUES (?, ?)", (key, value))

    def get(self, key: str) -> list[Any]:
        rows = self._database.execute("SELECT value FROM t WHERE key = ? ORDER BY rowid", (key,))
        return [value for (value,) in rows]

    def __iter__(self) -> Iterator[str]:
        return (key for (key,) in self._database.execute("SELECT DISTINCT key FROM t"))
