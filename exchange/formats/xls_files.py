"""Reading the workbooks of Excel 97 to 2003. They hold at most 65,536 rows."""

import datetime as dt
import io
from collections import defaultdict
from collections.abc import Callable, Generator
from functools import partial
from pathlib import Path
from typing import Any

import xlrd

from exchange import cells
from exchange.formats import grids
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.records import Source


def sheets(
    path: Path, source: Source, vocabulary: Vocabulary
) -> dict[str, Callable[[Source], None]]:
    try:
        book = xlrd.open_workbook(
            file_contents=path.read_bytes(),
            formatting_info=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
    except Exception:  # xlrd raises whatever a damaged file makes it run into.
        source.fail(_("it is damaged, has a password, or is no workbook; save it as plain XLSX"))
    return {
        each.name: partial(_read, each, vocabulary) for each in book.sheets() if not each.visibility
    }


def _read(sheet: Any, vocabulary: Vocabulary, source: Source) -> None:
    if sheet.book.datemode:
        source.day_zero = dt.date(1904, 1, 1)
    source.allow_rows(sheet.nrows - 1)
    grids.read(source, vocabulary, _rows(sheet))


def _rows(sheet: Any) -> Generator[grids.Row, None, None]:
    spans = defaultdict(list)
    for top, bottom, left, right in sheet.merged_cells:
        spans[top].append(grids.Span(left, bottom - top, right - left))
    hidden_columns = {index for index, each in sheet.colinfo_map.items() if each.hidden}
    for index, row in enumerate(sheet.get_rows()):
        is_hidden = index in sheet.rowinfo_map and bool(sheet.rowinfo_map[index].hidden)
        values = [_value(cell, sheet.book) for cell in row]
        yield grids.Row(index + 1, values, spans[index], is_hidden, hidden_columns)


def _value(cell: Any, book: Any) -> object:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return cells.formatted(cell.value, getattr(number_format, "format_str", None) or "")
        case xlrd.XL_CELL_DATE:
            try:
                return cells.Day(xlrd.xldate_as_datetime(cell.value, book.datemode).isoformat())
            except (OverflowError, ValueError):
                return cells.Fault("#VALUE!")
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_ERROR:
            return cells.Fault(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return cell.value
