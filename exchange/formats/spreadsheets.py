"""Writing Excel workbooks."""

import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation

from exchange.formats.writing import Rows, joined

_WIDE = {"reason": 80, "note": 40, "uuid": 38}
_ROWS_WITH_LISTS = 5000


def write_xlsx(rows: Rows, columns: Sequence[str], title: str, path: Path) -> None:
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(title)
    sheet.freeze_panes = "A2"
    for number, name in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(number)].width = _WIDE.get(
            name, max(12, len(name) + 3)
        )
    sheet.append(columns)
    for row in rows:
        sheet.append([_cell(sheet, joined(row[name])) for name in columns])
    workbook.save(path)


def write_form(
    example: Mapping[str, Any],
    choices: Mapping[str, Sequence[str]],
    titles: Sequence[str],
    path: Path,
) -> None:
    """A sheet to fill in, with one row. Its drop-downs draw on a second sheet of `choices`."""
    workbook = Workbook(write_only=True)
    form, lists = map(workbook.create_sheet, titles)
    form.freeze_panes = lists.freeze_panes = "A2"
    for number, (name, value) in enumerate(example.items(), 1):
        letter = get_column_letter(number)
        form.column_dimensions[letter].width = max(10, len(name), len(str(value))) + 4
        if isinstance(value, str):  # Excel would make a date of an id such as 3-4.
            form.column_dimensions[letter].number_format = "@"
        if name in choices:
            own = get_column_letter(list(choices).index(name) + 1)
            lists.column_dimensions[own].width = max(map(len, [name, *choices[name]])) + 4
            cells = f"{quote_sheetname(lists.title)}!${own}$2:${own}${len(choices[name]) + 1}"
            listed = DataValidation(
                "list", cells, allow_blank=True, sqref=f"{letter}2:{letter}{_ROWS_WITH_LISTS}"
            )
            form.data_validations.append(listed)
    tables = {form: [example.values()], lists: itertools.zip_longest(*choices.values())}
    for (sheet, rows), names in zip(tables.items(), (example, choices), strict=True):
        header = [WriteOnlyCell(sheet, name) for name in names]
        for cell in header:
            cell.font = Font(bold=True)
        sheet.append(header)
        for row in rows:
            sheet.append([_cell(sheet, value) for value in row])
    workbook.save(path)


def _cell(sheet: Any, value: object) -> object:
    if not isinstance(value, str):
        return value
    text = ILLEGAL_CHARACTERS_RE.sub("", value)
    if not text.startswith(("=", "#")):
        return text or None
    # Without an explicit type, openpyxl would store this text as a formula or an error value.
    typed = WriteOnlyCell(sheet, text)
    typed.data_type = "s"
    return typed
