"""Reading CSV as spreadsheets and people write it."""

import csv
import itertools
import re
from collections.abc import Iterable, Iterator

from exchange.formats import headers, tables
from exchange.formats.text import Content, opened
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.records import Source

_DELIMITERS = ",;\t|"
# An unclosed quotation mark swallows all later rows. This added one detects that.
_ENDING = ("\n", "end\n")

# A zone's outline in WKT is one cell, and can be far longer than the module's default limit.
csv.field_size_limit(2**28)


def read(text: Content, source: Source, vocabulary: Vocabulary) -> None:
    """Fill `source` with the rows below the header. They are numbered as in a spreadsheet."""
    try:
        with opened(text) as stream:
            lines = list(itertools.islice(stream, tables.HEADER_WITHIN_ROWS))
            tries = list(itertools.product(range(len(lines)), _DELIMITERS))
            candidates = [next(_rows([lines[index]], mark)) for index, mark in tries]
            start, delimiter = tries[headers.header_index(candidates, vocabulary, source)]
            _count(_rows(itertools.chain(lines[start:], stream, _ENDING), delimiter), start, source)
        with opened(text) as stream:
            # A title may hold a lone quotation mark, so each line above the header stands alone.
            titles = [next(_rows([line], delimiter)) for line in itertools.islice(stream, start)]
            rows = itertools.chain(titles, _rows(stream, delimiter))
            unguarded = (list(map(_unguarded, row)) for row in rows)
            tables.read(source, vocabulary, enumerate(unguarded, 1), header_at=start)
    except csv.Error:  # A cell is longer than the limit above.
        source.fail(_("a quotation mark is never closed"))


def _count(rows: Iterable[list[str]], start: int, source: Source) -> None:
    number, filled, last = start, 0, list[str]()
    for last in rows:
        number += 1
        filled += any(last)
    if last != ["end"]:
        source.fail(_("a quotation mark is never closed"), _("row {rows}").format(rows=number))
    source.allow_rows(filled - 2)  # Less the header and the added row.


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _unguarded(cell: str) -> str:
    """Drop the apostrophe that keeps a spreadsheet from taking text for a formula."""
    return re.sub(r"^'(?='*[=+\-@])", "", cell) if cell.startswith("'") else cell
