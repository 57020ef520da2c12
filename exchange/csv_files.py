"""Reading CSV as spreadsheets and people write it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection

import shapely

from exchange import geometry
from exchange.problems import InputError
from exchange.records import Record, Source, column_key

_DELIMITERS = ",;\t|"
_GEOMETRY_COLUMNS = ("wkt", "geometry")
_HEADER_WITHIN_LINES = 30

# A zone's outline in WKT is one cell, and can be far longer than the module's default limit.
csv.field_size_limit(2**28)


def read(text: str, source: Source, known_columns: Collection[str]) -> None:
    """Fill `source` with the rows below the header. They are numbered as in a spreadsheet."""
    lines = io.StringIO(text, newline=None).readlines()
    start, delimiter = _find_header(lines, {*known_columns, *_GEOMETRY_COLUMNS}, source.name)
    reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True)
    header = [column_key(name) for name in next(reader)]
    for name, count in Counter(filter(None, header)).items():
        if count > 1:
            raise InputError.about(source.name, f"the header has {count} columns named {name}")
    source.columns = [name for name in header if name and name not in _GEOMETRY_COLUMNS]

    # An unclosed quotation mark swallows all later rows; this last line then goes missing too.
    *rows, last = csv.reader(
        [*lines[start:], "\n", "end\n"], delimiter=delimiter, skipinitialspace=True
    )
    if last != ["end"]:
        place = f"row {start + len(rows) + 1}"
        raise InputError.about(source.name, "a quotation mark is never closed", place)
    for number, row in enumerate(rows[1:], start + 2):
        cells = [cell.strip() for cell in row]
        if any(cells) and [column_key(cell) for cell in cells] != header:
            _add_row(source, f"row {number}", header, cells)


def _find_header(lines: list[str], known: set[str], file: str) -> tuple[int, str]:
    """The line and delimiter that give the most known column names. Titles may stand above."""
    best, found = 0, None
    for index, line in enumerate(lines[:_HEADER_WITHIN_LINES]):
        for delimiter in _DELIMITERS:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
            score = len(known.intersection(map(column_key, cells)))
            if score > best:
                best, found = score, (index, delimiter)
    if found is None:
        expected = ", ".join(sorted(known))
        raise InputError.about(file, f"no header row found; expected columns such as {expected}")
    return found


def _add_row(source: Source, place: str, header: list[str], cells: list[str]) -> None:
    if any(cells[len(header) :]):
        cause = "more cells than the header has; put quotation marks round text that holds commas"
        source.refuse(cause, place)
        return
    values: dict[str, object] = {
        name: _unguarded(cell) for name, cell in zip(header, cells, strict=False) if name and cell
    }
    shape = None
    for column in _GEOMETRY_COLUMNS:
        if column in values:
            try:
                shape = geometry.checked(shapely.from_wkt(str(values.pop(column))))
            except (shapely.errors.ShapelyError, ValueError) as error:
                source.refuse(f"unreadable geometry: {error}", place, column)
                return
    source.records.append(Record(place, values, None if shape is None or shape.is_empty else shape))


def _unguarded(cell: str) -> str:
    """Drop the apostrophe that keeps a spreadsheet from taking text for a formula."""
    return re.sub(r"^'(?=[=+\-@])", "", cell)
