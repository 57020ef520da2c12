"""Typed columns: from a record's cells to numbers, dates, flags and choices."""

import datetime as dt
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from exchange import numbers, units
from exchange.language import gettext as _
from exchange.records import Record, Source, column_key

_YES = {"yes", "y", "ja", "j", "true", "wahr", "1", "1.0", "1,0", "x", "✓", "✔"}
_NO = {"no", "n", "nein", "false", "falsch", "0", "0.0", "0,0"}
_NOTHING = {"-", "–", "—", "n/a", "na", "k.a.", "k. a.", "null", "unbekannt", "unknown"}
_LIKE_THOUSANDS = re.compile(r"\d[.,]\d{3}(?!\d)")
_EXCEL_DAY_0 = dt.date(1899, 12, 30)
# Excel's day numbers for 1954 to 2119. Other numbers, such as a bare year, are not taken as dates.
_EXCEL_DAYS = range(20_000, 80_000)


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
        if not self.unit:
            return value, "", self.at_most
        figure, unit = units.split_cell(value) if isinstance(value, str) else (value, "")
        unit = unit or stated or self.unit
        return figure, unit, units.convert(self.at_most, self.unit, unit)

    def parse(self, value: object, stated: str, mark: str | None) -> float:
        if self.unit == "m" and (station := re.fullmatch(r"(\d+)\+(\d{3}([.,]\d+)?)", str(value))):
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
        if not (self.usual and isinstance(value, str) and _LIKE_THOUSANDS.search(value)):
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


def date(value: object) -> dt.date:
    """ISO, 21.12.2026 or Excel's day number. With slashes, day and month must be unambiguous."""
    written = re.sub(r"^(\d{4})/(\d\d)/", r"\1-\2-", str(value))
    try:
        if (serial := re.fullmatch(r"(\d{5})([.,]\d*)?", written)) and int(
            serial[1]
        ) in _EXCEL_DAYS:
            return _EXCEL_DAY_0 + dt.timedelta(int(serial[1]))
        if parts := re.fullmatch(r"(\d\d?)([./]) ?(\d\d?)\2 ?(\d\d|\d{4})(,? [\d:]+)?", written):
            day, month, year = int(parts[1]), int(parts[3]), int(parts[4])
            if parts[2] == "/" and day != month and max(day, month) <= 12:
                raise ValueError
            if parts[2] == "/" and month > 12:
                day, month = month, day
            return dt.date(year + 2000 * (year < 100), month, day)
        return dt.datetime.fromisoformat(written).date()
    except ValueError:
        raise ValueError(
            _('"{value}" is no clear date; write 2026-12-21 or 21.12.2026').format(value=value)
        ) from None


def choice(options: Collection[str], others: Mapping[str, str] = {}) -> Callable[[object], str]:
    """`others` gives more words for an option, separated by spaces."""
    meanings = {word: option for option, words in others.items() for word in words.split()}

    def parse(value: object) -> str:
        key = column_key(str(value))
        if key not in options and key not in meanings:
            raise ValueError(
                _('"{value}" is not one of {options}').format(
                    value=value, options=", ".join(options)
                )
            )
        return meanings.get(key, key)

    return parse


def typed_rows(source: Source, columns: Mapping[str, Column]) -> Iterator[tuple[Record, Any]]:
    """Each record with a dict of its non-empty cells, parsed. Bad cells go to `source.problems`."""
    stated = {name: _stated_unit(source, name, column) for name, column in columns.items()}
    samples = (
        column.split(value, stated[name])
        for record in source.records
        for name, value in record.values.items()
        if isinstance(value, str) and isinstance(column := columns.get(name), Number)
    )
    mark = numbers.decimal_mark((str(figure), at_most) for figure, _unit, at_most in samples)
    _note_guesses(source, columns, stated, mark)
    for record in source.tracked(source.records):
        row, is_sound = {}, True
        for name, value in record.values.items():
            column = columns.get(name)
            if column is None or (column is not text and str(value).casefold() in _NOTHING):
                continue
            try:
                row[name] = (
                    column.parse(value, stated[name], mark)
                    if isinstance(column, Number)
                    else column(value)
                )
            except ValueError as error:
                source.refuse(str(error), record.place, name)
                is_sound = False
        if is_sound:
            yield record, row


def _note_guesses(
    source: Source, columns: Mapping[str, Column], stated: Mapping[str, str], mark: str | None
) -> None:
    """One example for each column."""
    for name, column in columns.items():
        for record in source.records if isinstance(column, Number) and column.usual else ():
            value = record.values.get(name)
            if isinstance(column, Number) and (figure := column.guess(value, stated[name], mark)):
                cause = _('numbers such as "{value}" were read as {figure:g}, which is usual here')
                source.note(cause.format(value=value, figure=figure), record.place, name)
                break


def _stated_unit(source: Source, name: str, column: Column) -> str:
    if not (isinstance(column, Number) and column.unit and name in source.fields):
        return ""
    unit = source.units.get(name, "")
    if unit and not units.is_length(unit):
        source.fail(
            _('the column "{name}" has the unit {unit}; use mm, cm or m').format(
                name=source.headers[source.fields[name]], unit=unit
            )
        )
    is_cut_short = len(source.fields[name]) == 10 and name.startswith(source.fields[name])
    if not (unit or is_cut_short):
        source.note(
            _("no unit is stated, so {unit} is assumed where a cell has none").format(
                unit=column.unit
            ),
            column=name,
        )
    return unit
