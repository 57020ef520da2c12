"""One invented sheet, saved as XLSX, XLS or ODS."""

import datetime as dt
import io
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.sax.saxutils import escape

import openpyxl
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.exchange.test_gis_files import zipped

FORMATS = ("xlsx", "xls", "ods")
_SPACES = " ".join(
    f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
    for each in ("office", "table", "text")
)


class Shown(NamedTuple):
    """A number, its format, and what a spreadsheet program shows for it."""

    number: float
    number_format: str
    text: str


@dataclass
class Sheet:
    rows: list
    # From a range's first row and column to its height and width. All count from 0.
    merged: dict = field(default_factory=dict)
    hidden_rows: tuple = ()
    is_from_1904: bool = False

    def xlsx(self):
        book = openpyxl.Workbook()
        if self.is_from_1904:
            book.epoch = CALENDAR_MAC_1904
        for row, column, value in self._cells():
            cell = book.active.cell(row + 1, column + 1)
            if isinstance(value, Shown):
                cell.value, cell.number_format = value[:2]
            else:
                cell.value = value
        for (row, column), (height, width) in self.merged.items():
            book.active.merge_cells(None, row + 1, column + 1, row + height, column + width)
        for row in self.hidden_rows:
            book.active.row_dimensions[row + 1].hidden = True
        return _saved(book)

    def xls(self):
        book = xlwt.Workbook()
        book.dates_1904 = self.is_from_1904
        sheet = book.add_sheet("Sheet")
        for row, column, value in self._cells():
            style = "DD.MM.YYYY" if isinstance(value, dt.date) else "General"
            number, style = value[:2] if isinstance(value, Shown) else (value, style)
            if value == "#REF!":
                sheet.row(row).set_cell_error(column, value)
            else:
                sheet.write(row, column, number, xlwt.easyxf(num_format_str=style))
        for (row, column), (height, width) in self.merged.items():
            sheet.merged_ranges.append((row, row + height - 1, column, column + width - 1))
        for row in self.hidden_rows:
            sheet.row(row).hidden = True
        return _saved(book)

    def ods(self):
        rows = ""
        for row, values in enumerate(self.rows):
            hidden = 'table:visibility="collapse"' * (row in self.hidden_rows)
            cells = "".join(
                _ods_cell(value, *self.merged.get((row, column), (1, 1)))
                for column, value in enumerate(values)
            )
            rows += f"<table:table-row {hidden}>{cells}</table:table-row>"
        content = f"""<office:document-content {_SPACES}><office:body><office:spreadsheet>
            <table:table table:name="Sheet">{rows}
            <table:table-row table:number-rows-repeated="1048000">
            <table:table-cell table:number-columns-repeated="16384"/></table:table-row>
            </table:table></office:spreadsheet></office:body></office:document-content>"""
        return zipped({"content.xml": content})

    def _cells(self):
        for row, values in enumerate(self.rows):
            for column, value in enumerate(values):
                if value is not None:
                    yield row, column, value


def _saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _ods_cell(value, height, width):
    if value is None:
        return "<table:table-cell/>"
    number, text = (value.number, value.text) if isinstance(value, Shown) else (value, str(value))
    if isinstance(value, dt.date):
        typed = f'office:value-type="date" office:date-value="{value}"'
    elif isinstance(value, str):
        typed = 'office:value-type="string"' + ' table:formula="of:=#REF!"' * (value == "#REF!")
    else:
        typed = f'office:value-type="float" office:value="{number}"'
    return f"""<table:table-cell {typed} table:number-rows-spanned="{height}"
        table:number-columns-spanned="{width}"><text:p>{escape(text)}</text:p></table:table-cell>"""
