"""Reading OpenDocument spreadsheets. GDAL's reader drops merges, formats and what is hidden."""

import html
import re
from collections import Counter
from collections.abc import Callable, Generator
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

from exchange import cells, limits
from exchange.formats import archives, grids, xml_files
from exchange.formats.xml_files import name
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.records import Source

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_SHEET = re.compile(rb"<\w+:table\s([^>]*)>")
_HIDING_STYLE = re.compile(rb':name="([^"]*)"[^>]*>\s*<\w+:table-properties[^>]*:display="false"')
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|(Err|Fehler):\d+")
_SUM = re.compile(r"\w*:?=(SUM|SUBTOTAL|COUNTA?)\(.*:", re.IGNORECASE)
_FIGURE = re.compile(r"(\D*?)[-−]?\d(?:[\d.,'\s]*\d)?(\D*)")


def sheets(
    path: Path, source: Source, vocabulary: Vocabulary
) -> dict[str, Callable[[Source], None]]:
    """Parsing is slow, so the sheets and their rows are first counted by a scan of the bytes."""
    filled, hiding, shown, title = Counter[str](), set[bytes](), [], ""
    for piece in archives.pieces(path, "content.xml", b"table-row>", source):
        hiding.update(_HIDING_STYLE.findall(piece) if b':display="false"' in piece else ())
        for index, part in enumerate(_SHEET.split(piece)):
            if index % 2 == 0:
                filled[title] += sum(b"value-type" in row for row in part.split(b"table-row>"))
                continue
            attributes = dict(re.findall(rb':([\w-]+)="([^"]*)"', part))
            title = html.unescape(attributes.get(b"name", b"").decode(errors="replace"))
            shown += [title] * (attributes.get(b"style-name") not in hiding)
    return {each: partial(_read, path, each, filled[each], vocabulary) for each in shown}


def _read(path: Path, title: str, filled: int, vocabulary: Vocabulary, source: Source) -> None:
    source.allow_rows(filled - 1)
    grids.read(source, vocabulary, _rows(path, title, source))


def _rows(path: Path, title: str, source: Source) -> Generator[grids.Row, None, None]:
    number, column, hidden_columns = 1, 0, set[int]()
    content = partial(archives.pieces, path, "content.xml", b">", source)
    for element, ancestors in xml_files.elements(content, source, _is_row_or_column):
        if not any(each.get(f"{_TABLE}name") == title for each in ancestors):
            continue
        is_hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
        if name(element) == "table-column":
            count = _count(element, "number-columns-repeated")
            hidden_columns.update(
                range(column, min(column + count, limits.COLUMNS)) if is_hidden else ()
            )
            column += count
            continue
        (values, spans), count = _cells(element, source), _count(element, "number-rows-repeated")
        if _holds_only_sums(element):
            source.note(
                _("this row of totals is passed over"), _("row {number}").format(number=number)
            )
        elif values:
            source.allow_rows(count)
            for each in range(number, number + count):
                yield grids.Row(each, [*values], spans, is_hidden, hidden_columns)
        number += count


def _is_row_or_column(element: Element, parent: Element) -> bool:
    return element.tag in (f"{_TABLE}table-row", f"{_TABLE}table-column")


def _count(element: Element, attribute: str) -> int:
    written = element.get(_TABLE + attribute, "")
    return int(written[:9]) if written.isdecimal() else 1


def _cells(row: Element, source: Source) -> tuple[list[object], list[grids.Span]]:
    values, spans, column = list[object](), [], 0
    for cell in row:
        count = _count(cell, "number-columns-repeated")
        if name(cell) == "table-cell" and (value := _value(cell)) is not None:
            if column + count > limits.COLUMNS:
                source.fail(_("more than {columns} columns").format(columns=limits.COLUMNS))
            values += [None] * (column - len(values)) + [value] * count
            size = (_count(cell, f"number-{each}-spanned") for each in ("rows", "columns"))
            spans.append(grids.Span(column, *size))
        column += count
    return values, spans


def _holds_only_sums(row: Element) -> bool:
    filled = [cell.get(f"{_TABLE}formula", "") for cell in row if len(cell)]
    return bool(filled) and all(map(_SUM.match, filled))


def _value(cell: Element) -> object:
    text = "\n".join(map(_text, cell.findall(f"{_TEXT}p")))
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    if formula and (_ERROR.fullmatch(text) or not (kind or len(cell))):
        return cells.Fault(text or formula.removeprefix("of:"))
    if kind in ("date", "time"):
        return cells.Day(cell.get(f"{_OFFICE}date-value", text))
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind not in ("float", "percentage", "currency"):
        return text or cell.get(f"{_OFFICE}string-value") or None
    try:
        number = float(cell.get(f"{_OFFICE}value", ""))
    except ValueError:
        return cells.Fault(text or "#VALUE!")
    shown = _FIGURE.fullmatch(text)
    if shown and (shown[1] or shown[2] or re.fullmatch(r"0\d+", text)):
        return cells.Figure.of(text, number, shown[2] or shown[1])
    return number


def _text(element: Element) -> str:
    if (spacer := {"s": " ", "tab": "\t", "line-break": "\n"}.get(name(element))) is not None:
        count = element.get(f"{_TEXT}c", "")
        return spacer * (int(count[:3]) if count.isdecimal() else 1)
    return (element.text or "") + "".join(_text(each) + (each.tail or "") for each in element)
