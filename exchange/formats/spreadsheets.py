"""Reading and writing Excel workbooks."""

import datetime as dt
import itertools
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
from openpyxl.utils import get_column_letter

from exchange import limits
from exchange.formats import tables
from exchange.formats.writing import Rows, joined
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.problems import InputError
from exchange.records import Source

_WIDE = {"reason": 80, "note": 40, "uuid": 38}


def sheets(
    path: Path, source: Source, vocabulary: Vocabulary
) -> dict[str, Callable[[Source], None]]:
    with _opened(path, source, data_only=True) as workbook:
        names = [each.title for each in workbook.worksheets if each.sheet_state == "visible"]
    return {name: partial(_read, path, name, vocabulary) for name in names}


@contextmanager
def _opened(path: Path, source: Source, data_only: bool) -> Iterator[Any]:
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            path.open("rb") as stream,
            closing(load_workbook(stream, True, False, data_only, keep_links=False)) as workbook,
        ):
            yield workbook
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on any error of its ZIP and XML parsers.
        source.fail(
            _("this is no readable XLSX workbook ({error}); save it again").format(
                error=type(error).__name__
            )
        )


def _read(path: Path, name: str, vocabulary: Vocabulary, source: Source) -> None:
    with _opened(path, source, True) as values, _opened(path, source, False) as formulas:
        for workbook in (values, formulas):
            workbook[name].reset_dimensions()  # Some programs store a wrong sheet size.
        pairs = zip(values[name].iter_rows(), formulas[name].values, strict=True)
        rows = (
            (
                _("row {number}").format(number=number),
                [_value(*each) for each in zip(*pair, strict=True)][: limits.COLUMNS],
            )
            for number, pair in enumerate(pairs, 1)
        )
        top = list(itertools.islice(rows, tables.HEADER_WITHIN_ROWS))
        start = tables.header_index([cells for _place, cells in top], vocabulary, source)
        _place, header = top[start]
        tables.fill(source, header, itertools.chain(top[start + 1 :], rows))


def _value(cell: Any, written: object) -> object:
    if cell.value is None and cell.data_type == "n":
        return written  # A formula that was never calculated must not pass for an empty cell.
    return cell.value.isoformat() if isinstance(cell.value, dt.date | dt.time) else cell.value


def write_xlsx(rows: Rows, columns: Sequence[str], title: str, path: Path) -> None:
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(title)
    sheet.freeze_panes = "A2"
    for number, name in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(number)].width = _WIDE.get(
            name, max(12, len(name) + 3)
        )

    def cell(value: object) -> object:
        if not isinstance(value, str):
            return value
        text = ILLEGAL_CHARACTERS_RE.sub("", value)
        if not text.startswith(("=", "#")):
            return text or None
        # Without an explicit type, openpyxl would store this text as a formula or an error value.
        typed = WriteOnlyCell(sheet, text)
        typed.data_type = "s"
        return typed

    sheet.append(columns)
    for row in rows:
        sheet.append([cell(joined(row[name])) for name in columns])
    workbook.save(path)
