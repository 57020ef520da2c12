"""Reading Excel workbooks as they look."""

import datetime as dt
import itertools
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from openpyxl import load_workbook
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries

from exchange import cells, limits
from exchange.formats import archives, grids
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.problems import InputError
from exchange.records import Source

_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)(\s[^>]*hidden=["'](?:1|true)["'][^>]*)>""")
_MERGED = re.compile(rb"""mergeCell\s[^>]*ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_FORMULA = re.compile(rb"[<:]f[ >/]")
_SUM = re.compile(r"=(SUM|SUBTOTAL|COUNTA?)\(.*:", re.IGNORECASE)


def sheets(
    path: Path, source: Source, vocabulary: Vocabulary
) -> dict[str, Callable[[Source], None]]:
    # Loading the workbook would first read all its texts, before any limit is checked.
    with _errors(source), path.open("rb") as stream:
        reader: Any = ExcelReader(stream, read_only=True, keep_links=False)
        reader.read_manifest()
        reader.read_workbook()
        return {
            sheet.name: partial(_read, path, sheet.name, part.target, vocabulary)
            for sheet, part in reader.parser.find_sheets()
            if sheet.state == "visible" and "chartsheet" not in part.Type
        }


@contextmanager
def _errors(source: Source) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on any error of its ZIP and XML parsers.
        cause = _("this is no readable XLSX workbook ({error}); save it again")
        source.fail(cause.format(error=type(error).__name__))


class _Layout:
    """What openpyxl tells only after loading a whole sheet into memory, found by a quick scan."""

    def __init__(self, path: Path, part: str, source: Source) -> None:
        self.spans = defaultdict[int, list[grids.Span]](list)
        self.hidden_rows, self.hidden_columns = set[int](), set[int]()
        self.has_formulas, filled = False, 0
        for piece in archives.pieces(path, part, b"row>", source):
            filled += sum(b"v>" in row or b"is>" in row for row in piece.split(b"row>"))
            source.allow_rows(filled - 1)
            self.has_formulas = self.has_formulas or bool(_FORMULA.search(piece))
            for tag, attributes in _HIDDEN.findall(piece) if b"hidden=" in piece else ():
                self._hide(tag, dict(re.findall(rb"""(\w+)=["'](\d+)["']""", attributes)))
            for cell_range in _MERGED.findall(piece):
                left, top, right, bottom = (
                    each or 1 for each in range_boundaries(cell_range.decode())
                )
                self.spans[top].append(grids.Span(left - 1, bottom - top + 1, right - left + 1))

    def _hide(self, tag: bytes, numbers: dict[bytes, bytes]) -> None:
        if tag == b"row":
            self.hidden_rows.add(int(numbers.get(b"r", 0)))
        else:
            last = min(int(numbers[b"max"]), limits.COLUMNS)
            self.hidden_columns.update(range(int(numbers[b"min"]) - 1, last))


def _read(path: Path, name: str, part: str, vocabulary: Vocabulary, source: Source) -> None:
    grids.read(source, vocabulary, _rows(path, name, part, source))


def _rows(path: Path, name: str, part: str, source: Source) -> Generator[grids.Row, None, None]:
    with _errors(source), ExitStack() as stack:
        layout = _Layout(path, part, source)

        def sheet(has_values: bool) -> Any:
            stream = stack.enter_context(path.open("rb"))
            book = load_workbook(stream, read_only=True, data_only=has_values, keep_links=False)
            found: Any = stack.enter_context(closing(book))[name]
            found.reset_dimensions()  # Some programs store a wrong sheet size.
            source.day_zero = book.epoch.date()
            return found

        formulas = sheet(False).values if layout.has_formulas else itertools.repeat(())
        for number, (row, written) in enumerate(
            zip(sheet(True).iter_rows(), formulas, strict=False), 1
        ):
            if _holds_only_sums(written):
                source.note(
                    _("this row of totals is passed over"), _("row {number}").format(number=number)
                )
                continue
            values = [_value(*each) for each in itertools.zip_longest(row, written)]
            is_hidden = number in layout.hidden_rows
            yield grids.Row(
                number, values, layout.spans.get(number, ()), is_hidden, layout.hidden_columns
            )


def _holds_only_sums(written: tuple[object, ...]) -> bool:
    filled = [str(each) for each in written if each is not None]
    return bool(filled) and all(map(_SUM.match, filled))


def _value(cell: Any, written: object) -> object:
    value = cell.value
    if value is None:  # A formula that was never calculated must not pass for an empty cell.
        return cells.Fault(written) if written and cell.data_type == "n" else None
    if cell.data_type == "e":
        return cells.Fault(value)
    if isinstance(value, dt.date | dt.time | dt.timedelta):
        return cells.Day(value if isinstance(value, dt.timedelta) else value.isoformat())
    return cells.formatted(value, cell.number_format) if cell.data_type == "n" else value
