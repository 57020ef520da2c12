"""Reading CSV as spreadsheets and people write it."""

import csv
import io
import re

from exchange.formats import tables
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.records import Source

_DELIMITERS = ",;\t|"

# A zone's outline in WKT is one cell, and can be far longer than the module's default limit.
csv.field_size_limit(2**28)


def read(text: str, source: Source, vocabulary: Vocabulary) -> None:
    """Fill `source` with the rows below the header. They are numbered as in a spreadsheet."""
    lines = io.StringIO(text, newline=None).readlines()
    tries = [
        (index, mark)
        for index in range(min(len(lines), tables.HEADER_WITHIN_ROWS))
        for mark in _DELIMITERS
    ]
    candidates = [_rows([lines[index]], mark)[0] for index, mark in tries]
    start, delimiter = tries[tables.header_index(candidates, vocabulary, source)]

    # An unclosed quotation mark swallows all later rows. An added "end" row detects that.
    *rows, last = _rows([*lines[start:], "\n", "end\n"], delimiter)
    if last != ["end"]:
        source.fail(
            _("a quotation mark is never closed"),
            _("row {rows}").format(rows=start + len(rows) + 1),
        )
    numbered = enumerate(rows[1:], start + 2)
    tables.fill(
        source,
        rows[0],
        (
            (_("row {number}").format(number=number), list(map(_unguarded, row)))
            for number, row in numbered
        ),
    )


def _rows(lines: list[str], delimiter: str) -> list[list[str]]:
    return list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))


def _unguarded(cell: str) -> str:
    """Drop the apostrophe that keeps a spreadsheet from taking text for a formula."""
    return re.sub(r"^'(?='*[=+\-@])", "", cell)
