"""Typed columns: from a record's cells to numbers, dates, flags and choices."""

import datetime as dt
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from exchange import numbers
from exchange.records import Record, Source, column_key

_YES = {"yes", "y", "ja", "j", "true", "wahr", "1", "1.0", "1,0", "x"}
_NO = {"no", "n", "nein", "false", "falsch", "0", "0.0", "0,0", "-"}


@dataclass(frozen=True)
class Number:
    """A column of numbers. `at_most` only tells a decimal mark from a thousands separator."""

    at_most: float = math.inf


Column = Number | Callable[[object], Any]


def text(value: object) -> str:
    if isinstance(value, list | dict):
        raise ValueError("expected text, not a list or an object")
    try:
        return str(value).replace("\0", "").encode().decode()
    except UnicodeError:
        raise ValueError("the text holds a broken character") from None


def flag(value: object) -> bool:
    word = str(value).casefold()
    if word not in _YES | _NO:
        raise ValueError(f'"{value}" is neither yes nor no')
    return word in _YES


def date(value: object) -> dt.date:
    """2026-12-21 or 21.12.2026, with or without a time. Slashes could be in either order."""
    try:
        if dotted := re.fullmatch(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4})( [\d:]+)?", str(value)):
            return dt.date(int(dotted[3]), int(dotted[2]), int(dotted[1]))
        return dt.datetime.fromisoformat(re.sub(r"^(\d{4})/(\d\d)/", r"\1-\2-", str(value))).date()
    except ValueError:
        raise ValueError(f'"{value}" is not a date; write 2026-12-21 or 21.12.2026') from None


def choice(options: Collection[str]) -> Callable[[object], str]:
    def parse(value: object) -> str:
        if (key := column_key(str(value))) not in options:
            raise ValueError(f'"{value}" is not one of {", ".join(options)}')
        return key

    return parse


def typed_rows(source: Source, columns: Mapping[str, Column]) -> Iterator[tuple[Record, Any]]:
    """Each record with a dict of its non-empty cells, parsed. Bad cells go to `source.problems`."""
    mark = numbers.decimal_mark(
        (value, column.at_most)
        for record in source.records
        for name, value in record.values.items()
        if isinstance(value, str) and isinstance(column := columns.get(name), Number)
    )
    for record in source.records:
        cells = {name: value for name, value in record.values.items() if name in columns}
        row = {}
        for name, value in cells.items():
            column = columns[name]
            try:
                if isinstance(column, Number):
                    row[name] = numbers.parse(value, mark, column.at_most)
                else:
                    row[name] = column(value)
            except ValueError as error:
                source.refuse(str(error), record.place, name)
        if len(row) == len(cells):
            yield record, row


def note_unused(source: Source, used: Collection[str]) -> None:
    """Name the columns that are passed over, since one of them may be a misspelling."""
    if unused := [name for name in source.columns if name not in used]:
        more = f" and {len(unused) - 12} more" if len(unused) > 12 else ""
        source.note(f"these columns are not used: {', '.join(unused[:12])}{more}")
