"""Writing rows as an Excel workbook."""

from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
from openpyxl.utils import get_column_letter

from exchange.writing import Rows, joined

_WIDE = {"reason": 80, "note": 40, "uuid": 38}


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
        # Left alone, it would become a formula or an error value.
        typed = WriteOnlyCell(sheet, text)
        typed.data_type = "s"
        return typed

    sheet.append(columns)
    for row in rows:
        sheet.append([cell(joined(row[name])) for name in columns])
    workbook.save(path)
