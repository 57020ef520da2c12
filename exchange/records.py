"""The common form of every file that is read: records with named values and perhaps a geometry."""

import datetime as dt
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any, NoReturn, TypeVar
from uuid import UUID, uuid4

from shapely.geometry.base import BaseGeometry

from exchange import limits
from exchange.cells import Cell
from exchange.language import gettext as _
from exchange.options import Options
from exchange.problems import InputError, Problem
from exchange.spool import Spool
from exchange.summary import RowReport

Item = TypeVar("Item")

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
# So many problems, and so many notes about rows, are listed.
_MOST_LISTED = 20_000


class SampleIsFull(Exception):
    """Ends the reading of a layer of which only the first rows are wanted."""


@lru_cache(maxsize=1024)
def column_key(name: str) -> str:
    """A name regardless of case, spacing and accents: "Höhe m" is `hoehe_m`."""
    text = unicodedata.normalize("NFC", name).strip().casefold().translate(_UMLAUTS)
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(each for each in letters if not unicodedata.combining(each))
    return re.sub(r"[\s_-]+", "_", text)


def tidy(value: object) -> object:
    """None for an empty cell. GIS programs write whole numbers, ids among them, as 260.0."""
    if isinstance(value, float):
        return None if math.isnan(value) else int(value) if value.is_integer() else value
    if isinstance(value, str):
        return (value if isinstance(value, Cell) else value.strip()) or None
    return value


@dataclass(slots=True)
class Record:
    """A row or a feature. Empty cells are left out of `values`."""

    place: str
    values: dict[str, object]
    geometry: BaseGeometry | None = None
    # The coordinate system that the file names for it. Once read, all geometry is in WGS 84.
    crs: str = ""
    # It has a geometry that cannot be read.
    is_broken: bool = False
    # The heights of a line's points, which its geometry loses when it is placed.
    heights_m: list[float] | None = None

    def text(self, column: str) -> str:
        return str(self.values.get(column, "")).strip()


@dataclass
class Source:
    """A file with its options. Reading adds records, `problems` that stop an import, and notes."""

    path: Path
    options: Options = field(default_factory=Options)
    name: str = ""
    # Called with the share of the records that is done.
    on_progress: Callable[[float], None] = lambda share: None

    # Change them only by `rewrite`, since they may be spooled.
    records: list[Record] | Spool[Record] = field(default_factory=list)
    layers: list[str] = field(default_factory=list)
    layer: str = ""
    is_placed: bool = False
    # The file's columns by key, with their headers as written and a value of each.
    headers: dict[str, str] = field(default_factory=dict)
    samples: dict[str, str] = field(default_factory=dict)
    # The fields that columns were taken for, each with its column's key and stated unit.
    fields: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    # Values that the user may give a meaning, with how often each occurs.
    unknown: Counter[str] = field(default_factory=Counter)
    problems: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)
    # Rows that change something stored, and the first of the others.
    rows: list[RowReport] = field(default_factory=list)
    # The stored layers that its zones overlap, each with how many of them do.
    overlaps: dict[str, int] = field(default_factory=dict)
    # Whether a row's id is that of something else, so that the user has to choose.
    has_clashes: bool = False
    # Names this import, so that it can be taken back.
    run: UUID = field(default_factory=uuid4)

    # What the pages call each field.
    labels: dict[str, str] = field(default_factory=dict)
    # The headers of unused columns that may matter, and the lengths that state no unit.
    doubtful: list[str] = field(default_factory=list)
    unitless: dict[str, str] = field(default_factory=dict)
    # The day that a workbook counts its dates from.
    day_zero: dt.date = dt.date(1899, 12, 30)
    # The stored walls, to which a map of a whole town is cut.
    walls: Callable[[], Iterable[BaseGeometry]] = tuple
    # An OpenStreetMap file once it is parsed, since it serves for several imports.
    extract: Any = None
    # If set, reading ends after so many records.
    sample_size: int | None = None
    # Skipped rows beyond those in `problems`.
    unlisted: int = 0
    _last_refused: str = ""

    def __post_init__(self) -> None:
        self.name = self.name or self.path.name

    def add(self, record: Record) -> None:
        self.records.append(record)
        if not record.values.keys() <= self.samples.keys():
            for key, value in record.values.items():
                self.samples.setdefault(key, str(value)[:40])
        self.allow_rows(len(self.records))
        if len(self.records) == self.sample_size:
            raise SampleIsFull

    def rewrite(self, records: Iterable[Record]) -> None:
        """Replace the records by these, which may be drawn from the present ones."""
        self.records = type(self.records)(records)

    def sample(self, size: int) -> list[Record]:
        """At most so many records, spread evenly."""
        return self.records[:: 1 + len(self.records) // size]

    def allow_rows(self, count: int) -> None:
        if count > limits.ROWS:
            self.fail(_("more than {rows:,} rows; split the file").format(rows=limits.ROWS))

    def key(self, header: str) -> str:
        """Register a column's header, and return its key."""
        key = column_key(header)
        self.headers.setdefault(key, header.strip())
        return key

    def refuse(self, cause: str, place: str = "", column: str = "") -> None:
        if len(self.problems) < _MOST_LISTED:
            self.problems.append(Problem(self.name, cause, place, self._header(column)))
        elif not self.options.skip_bad_rows:
            self.problems.append(Problem(self.name, _("there are more problems than are listed")))
            self.settle()
        else:
            self.unlisted += place != self._last_refused
        self._last_refused = place

    def note(self, cause: str, place: str = "", column: str = "") -> None:
        if not place or len(self.notes) < _MOST_LISTED:
            self.notes.append(Problem(self.name, cause, place, self._header(column)))

    def expect_all(self, stated: object, held: int, is_cut_off: bool = False) -> None:
        """Servers cut a download off at their limit, and say so in it. `stated` is their total."""
        if str(stated).isdecimal() and int(str(stated)) > held:
            cause = _("the download is cut off: it holds {held:,} of {stated:,} features")
            cause = cause.format(held=held, stated=int(str(stated)))
        elif is_cut_off:
            cause = _("the server says that it cut the download off after {held:,} features")
            cause = cause.format(held=held)
        else:
            return
        advice = _("download it whole, or skip this problem to take the part (--skip-bad-rows)")
        self.refuse(f"{cause}; {advice}")

    def fail(self, cause: str, place: str = "") -> NoReturn:
        """Raise InputError at once, for a problem that makes the whole file unusable."""
        raise InputError.about(self.name, cause, place)

    def settle(self) -> int:
        """Raise the problems, unless bad rows may be skipped. Returns how many were skipped."""
        if self.problems and not self.options.skip_bad_rows:
            raise InputError(sorted(self.problems, key=Problem.order))
        return len({each.place for each in self.problems} - {""}) + self.unlisted

    def tracked(self, items: Sequence[Item]) -> Iterator[Item]:
        for index, item in enumerate(items):
            if index % 50 == 0:
                self.on_progress(index / len(items))
            yield item

    def _header(self, column: str) -> str:
        return self.headers.get(self.fields.get(column, column)) or self.labels.get(column, column)
