"""What all workbooks share: merged cells, and hidden rows and columns."""

from collections.abc import Collection, Generator, Iterator
from contextlib import closing
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from exchange import limits
from exchange.cells import Cell, Wide
from exchange.formats import tables
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.records import Source, tidy

_MOST_NAMED = 10


class Span(NamedTuple):
    """A merged range that begins in some row. Columns count from 0."""

    column: int
    rows: int
    columns: int


class Row(NamedTuple):
    number: int
    cells: list[object]
    spans: Collection[Span] = ()
    is_hidden: bool = False
    hidden_columns: Collection[int] = ()


def read(source: Source, vocabulary: Vocabulary, rows: Generator[Row, None, None]) -> None:
    with closing(rows):
        tables.read(source, vocabulary, _unmerged(_noting_hidden(rows, source)), is_workbook=True)


def _unmerged(rows: Iterator[Row]) -> Iterator[tuple[int, list[object]]]:
    """A merged value holds for each of its rows that has something of its own."""
    running: dict[int, tuple[int, object]] = {}
    for number, cells, spans, *_hidden in rows:
        running = {column: each for column, each in running.items() if each[0] >= number}
        if any(
            tidy(cell) is not None for column, cell in enumerate(cells) if column not in running
        ):
            for column, (_last, value) in running.items():
                cells += [None] * (column + 1 - len(cells))
                cells[column] = value
        else:
            cells = []
        for column, height, width in spans:
            value = cells[column] if column < len(cells) else None
            if width > 1 and isinstance(value, str) and not isinstance(value, Cell):
                value = cells[column] = Wide.of(value, min(width, limits.COLUMNS))
            if height > 1 and value is not None:
                running[column] = number + height - 1, value
        if cells:
            yield number, cells


def _noting_hidden(rows: Iterator[Row], source: Source) -> Iterator[Row]:
    count, named, columns = 0, list[int](), set[int]()
    for row in rows:
        filled = {column for column, cell in enumerate(row.cells) if tidy(cell) is not None}
        columns |= filled.intersection(row.hidden_columns)
        if filled and row.is_hidden:
            count += 1
            named += [row.number] * (count <= _MOST_NAMED)
        yield row
    if count:
        listed = ", ".join([*map(str, named), *["…"] * (count > _MOST_NAMED)])
        cause = _("hidden rows are read too; there are {count}: {listed}")
        source.note(cause.format(count=count, listed=listed))
    if columns:
        listed = ", ".join(get_column_letter(column + 1) for column in sorted(columns))
        source.note(_("hidden columns are read too: {listed}").format(listed=listed))
