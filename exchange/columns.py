"""Typed columns: from a record's cells to numbers, dates, flags and choices."""

import datetime as dt
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from exchange import dates, numbers, units
from exchange.cells import Day, Fault, Figure
from exchange.language import gettext as _
from exchange.records import Record, Source, column_key

_YES = {"yes", "y", "ja", "j", "true", "wahr", "1", "1.0", "1,0", "x", "✓", "✔"}
_NO = {"no", "n", "nein", "false", "falsch", "0", "0.0", "0,0"}
_YES |= {"gefahr", "gefährdet", "gefaehrdet", "gefährlich"}
_NO |= {"keine", "keine gefahr", "nicht gefährdet", "nicht gefaehrdet"}
_NOTHING = {"-", "–", "—", "n/a", "na", "k.a.", "k. a.", "null", "unbekannt", "unknown"}
_LIKE_THOUSANDS = re.compile(r"\d[.,]\d{3}(?!\d)")
# Devices write these with a point in any language, so they say nothing about the other numbers.
_COORDINATES = ("lat", "lon")


@dataclass(frozen=True)
class Number:
    """A numeric column. A length has a `unit`, to which its cells are converted.

    `at_most` and `usual` are not enforced. They only decide whether "1.800" means 1.8 or 1800.
    """

    at_most: float = math.inf
    unit: str = ""
    usual: numbers.Range | None = None

    def split(self, value: object, stated: str) -> tuple[object, str, float]:
        """A cell's figure, its unit, and `at_most` in that unit."""
        figure, unit = value, ""
        if isinstance(value, Figure):
            figure, unit = value.number, units.length_named(value.unit)
            if self.unit and not unit and value.unit and value.endswith(value.unit):
                figure = str(value)  # Its format shows a unit that is no length.
        elif isinstance(value, str) and self.unit:
            figure, unit = units.split_cell(value)
        if not self.unit:
            return figure, "", self.at_most
        unit = unit or stated or self.unit
        return figure, unit, units.convert(self.at_most, self.unit, unit)

    def parse(self, value: object, stated: str, mark: str | None) -> float:
        station = re.fullmatch(r"(?i:km ?)?(\d+) ?\+ ?(\d{3}([.,]\d+)?)", str(value))
        if self.unit == "m" and station:
            return 1000 * int(station[1]) + float(station[2].replace(",", "."))
        figure, unit, at_most = self.split(value, stated)
        number = numbers.parse(figure, mark, at_most, self._usual_in(unit))
        if not self.unit:
            return number
        # GIS files in single precision store 3.2 as 3.20000005. That rounding error is removed.
        short = float(f"{number:.5g}")
        return units.convert(
            short if math.isclose(short, number, rel_tol=1e-7) else number, unit, self.unit
        )

    def guess(self, value: object, stated: str, mark: str | None) -> float | None:
        """The figure of a cell that only its usual range settles."""
        if not (self.usual and type(value) is str and _LIKE_THOUSANDS.search(value)):
            return None
        figure, unit, at_most = self.split(value, stated)
        found = numbers.readings(str(figure), at_most)
        likely = numbers.usual_reading(found, self._usual_in(unit))
        return None if likely == found.get(mark or "") else likely

    def _usual_in(self, unit: str) -> numbers.Range | None:
        if not (self.usual and self.unit):
            return self.usual
        low, high = (units.convert(each, self.unit, unit) for each in self.usual)
        return low, high


Column = Number | Callable[[object], Any]


def text(value: object) -> str:
    if isinstance(value, list | dict):
        raise ValueError(_("expected text, not a list or an object"))
    try:
        return str(value).replace("\0", "").replace("\r\n", "\n").encode().decode()
    except UnicodeError:
        raise ValueError(_("the text holds a broken character")) from None


def flag(value: object) -> bool:
    word = str(value).casefold()
    if word not in _YES | _NO:
        raise ValueError(_('"{value}" is neither yes nor no').format(value=value))
    return word in _YES


def identifier(value: object) -> str:
    if isinstance(value, Day):
        raise ValueError(_made_a_date(value))
    return text(value)


def kilometre(value: object) -> float:
    """12.345, 12,345, km 12,3 or 12+345. A road's kilometre has no thousands to separate."""
    if isinstance(value, Day):
        raise ValueError(_made_a_date(value))
    written = str(value.number if isinstance(value, Figure) else value).replace("\u2212", "-")
    written = re.sub(r"(?i)^\s*km\.?\s*|\s*km\s*$", "", written)
    if found := re.fullmatch(r"(\d+) ?\+ ?(\d{3}([.,]\d+)?)", written, re.ASCII):
        return round(int(found[1]) + float(found[2].replace(",", ".")) / 1000, 9)
    if not re.fullmatch(r"-?\d{1,9}([.,]\d+)?([eE][+-]0?\d)?", written, re.ASCII):
        raise ValueError(_('"{value}" is no kilometre, such as 12.345').format(value=value))
    return float(written.replace(",", "."))


def date(value: object) -> dt.date:
    """ISO, 21.12.2026 or Excel's day number. With slashes, day and month must be unambiguous."""
    return dates.parse(value)


def choice(options: Collection[str], others: Mapping[str, str] = {}) -> Callable[[object], str]:
    """`options` may give each a label. `others` gives more words for one, separated by spaces."""
    labels = options if isinstance(options, Mapping) else {each: each for each in options}
    meanings = {word: option for option, words in others.items() for word in words.split()}

    def parse(value: object) -> str:
        key = column_key(str(value))
        if key in options or key in meanings:
            return meanings.get(key, key)
        for option, label in labels.items():
            if key == column_key(str(label)):
                return str(option)
        listed = ", ".join(map(str, labels.values()))
        raise ValueError(_('"{value}" is not one of {options}').format(value=value, options=listed))

    return parse


def typed_rows(source: Source, columns: Mapping[str, Column]) -> Iterator[tuple[Record, Any]]:
    """Each record with a dict of its non-empty cells, parsed. Bad cells go to `source.problems`."""
    habits = _Habits(source, columns)
    for record in source.tracked(source.records):
        row, is_sound = {}, not record.is_broken
        if record.is_broken:
            source.refuse(_("its geometry cannot be read"), record.place, "geometry")
        for name, value in record.values.items():
            column = columns.get(name)
            is_text = column in (text, identifier)
            if column is None or (not is_text and str(value).casefold() in _NOTHING):
                continue
            try:
                row[name] = habits.parse(record, name, column)
            except ValueError as error:
                source.refuse(str(error), record.place, name)
                is_sound = False
        if is_sound:
            yield record, row


class _Habits:
    """How a file writes its numbers and dates, from the cells that leave no doubt."""

    def __init__(self, source: Source, columns: Mapping[str, Column]) -> None:
        self._source = source
        numeric = {name: each for name, each in columns.items() if isinstance(each, Number)}
        self._units = {name: _stated_unit(source, name, each) for name, each in numeric.items()}
        self._explained: set[str] = set()
        marks, orders, bare = set[str](), set[bool | None](), set[str]()
        for record in source.records:
            for name, value in record.values.items():
                if columns.get(name) is date:
                    orders.add(dates.is_day_first(value))
                elif column := numeric.get(name):
                    figure, unit, at_most = column.split(value, self._units[name])
                    if figure is value or (isinstance(value, Figure) and unit not in value):
                        bare.add(name)
                    if isinstance(figure, str) and name not in _COORDINATES:
                        found = numbers.readings(figure, at_most)
                        marks.update(found if len(found) == 1 else ())
        self._mark = marks.pop() if len(marks) == 1 else None
        self._day_first = (orders - {None}).pop() if len(orders - {None}) == 1 else None
        for name in filter(bare.__contains__, numeric):
            self._note_missing_unit(name, numeric[name].unit)

    def parse(self, record: Record, name: str, column: Column) -> Any:
        value = record.values[name]
        if isinstance(value, Fault):
            cause = _('"{value}" is an error, or a formula without a value; enter the value')
            raise ValueError(cause.format(value=value))
        if column is date:
            return dates.parse(value, self._day_first, self._source.day_zero)
        if not isinstance(column, Number):
            return column(value)
        if isinstance(value, Day):
            raise ValueError(_made_a_date(value))
        if isinstance(value, Figure) and value.unit == "%" and name.endswith("_percent"):
            return round(100 * value.number, 10)
        figure = name not in self._explained and column.guess(value, self._units[name], self._mark)
        if figure:
            cause = _('numbers such as "{value}" were read as {figure:g}, which is usual here')
            self._source.note(cause.format(value=value, figure=figure), record.place, name)
            self._explained.add(name)
        return column.parse(value, self._units[name], self._mark)

    def _note_missing_unit(self, name: str, unit: str) -> None:
        source, key = self._source, self._source.fields.get(name, "")
        is_cut_short = len(key) == 10 and name.startswith(key)
        if unit and key and not (source.units.get(name) or is_cut_short):
            source.unitless[name] = unit
            if name not in source.options.units:
                cause = _("no unit is stated, so {unit} is assumed where a cell has none (--unit)")
                source.note(cause.format(unit=unit), column=name)


def _stated_unit(source: Source, name: str, column: Number) -> str:
    if not (column.unit and name in source.fields):
        return ""
    unit = source.units.get(name) or str(source.options.units.get(name, ""))
    if unit and not units.is_length(unit):
        source.fail(
            _('the column "{name}" has the unit {unit}; use mm, cm or m').format(
                name=source.headers[source.fields[name]], unit=unit
            )
        )
    return unit


def _made_a_date(value: Day) -> str:
    cause = _("the cell holds the date {value}; format it as text, and type it again")
    return cause.format(value=value.removesuffix("T00:00:00"))
