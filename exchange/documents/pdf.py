"""A document as an A4 PDF."""

import io
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle

from exchange import documents
from exchange.documents.drawings import FAINT, INK, MUTED, WIDTH, font
from exchange.formats import images

_MARGIN = (A4[0] - WIDTH) / 2
_FRAME_PADDING = 6
_PICTURES_ACROSS = 3
_PICTURE_PX = 640
# ReportLab lays a table out again at each page break, which is slow for one very long table.
_ROWS_PER_TABLE = 200


def render(document: documents.Document, footer: str) -> bytes:
    def sign(canvas: Any, template: Any) -> None:
        canvas.setFont(font(), 8)
        canvas.setFillColor(HexColor(MUTED))
        canvas.drawString(_MARGIN, 28, footer)
        canvas.drawRightString(_MARGIN + WIDTH, 28, str(template.page))

    story = [_text(document.title, 18, bold=True, spaceAfter=8)]
    for block in document.blocks:
        story += _flowables(block)
    stream = io.BytesIO()
    side = _MARGIN - _FRAME_PADDING
    margins: Any = {"leftMargin": side, "rightMargin": side, "topMargin": 40, "bottomMargin": 44}
    template = platypus.SimpleDocTemplate(stream, pagesize=A4, title=document.title, **margins)
    template.build(story, onFirstPage=sign, onLaterPages=sign)
    return stream.getvalue()


def _text(text: object, size: float = 9, bold: bool = False, colour: str = INK, **more: Any) -> Any:
    style = ParagraphStyle(
        "",
        fontName=font(bold),
        fontSize=size,
        leading=1.25 * size,
        textColor=HexColor(colour),
        **more,
    )
    return platypus.Paragraph(escape(str(text)).replace("\n", "<br/>"), style)


def _flowables(block: documents.Block) -> list[Any]:
    match block:
        case documents.Heading(text, new_page):
            room = platypus.CondPageBreak(A4[1] - 110 if new_page else 170)
            return [room, _text(text, 13, bold=True, spaceBefore=12, spaceAfter=4)]
        case documents.Text(text, is_small):
            size, colour = (8.5, MUTED) if is_small else (10, INK)
            return [_text(text, size, colour=colour, spaceBefore=3, spaceAfter=3)]
        case documents.Lead(figure, meaning, verdict):
            lines = [_text(figure, 24, bold=True), _text(meaning, 11, spaceAfter=4)]
            return [*lines, _text(verdict, 11, bold=True, spaceAfter=6)]
        case documents.Link():
            return []
        case documents.Folded(title, blocks):
            # Above another heading, the title could be left alone at the foot of a page.
            has_heading = any(isinstance(each, documents.Heading) for each in blocks[:1])
            parts = blocks if has_heading else (documents.Heading(title), *blocks)
            return [each for part in parts for each in _flowables(part)]
        case documents.Facts(pairs):
            rows = [[_text(name, 10, colour=MUTED), _text(value, 10)] for name, value in pairs]
            return [_grid(rows, [1, 2])]
        case documents.Table():
            return _tables(block)
        case documents.Figure(drawing):
            return [drawing, platypus.Spacer(0, 4)]
        case documents.Pictures(pictures):
            cells = [_picture(each) for each in pictures] + [[]] * (
                -len(pictures) % _PICTURES_ACROSS
            )
            starts = range(0, len(cells), _PICTURES_ACROSS)
            return [
                _grid([cells[at : at + _PICTURES_ACROSS]], [1] * _PICTURES_ACROSS) for at in starts
            ]


def _tables(table: documents.Table) -> list[Any]:
    def cell(column: documents.Column, text: object, bold: bool = False) -> Any:
        return _text(text, bold=bold, alignment=2 if column.is_number else 0)

    header = [cell(column, column.title, bold=True) for column in table.columns]
    rows = [[cell(*each) for each in row] for row in table.cells()]
    shares = [column.share for column in table.columns]
    return [
        _grid([header, *rows[start : start + _ROWS_PER_TABLE]], shares, is_list=True)
        for start in range(0, len(rows), _ROWS_PER_TABLE)
    ]


def _grid(rows: list[list[Any]], shares: Sequence[float], is_list: bool = False) -> Any:
    everywhere = ((0, 0), (-1, -1))
    style: list[Any] = [("VALIGN", *everywhere, "TOP"), ("LEFTPADDING", *everywhere, 0)]
    if is_list:
        style.append(("LINEBELOW", *everywhere, 0.4, HexColor(FAINT)))
    widths = [WIDTH * share / sum(shares) for share in shares]
    # A note can be longer than a page, so a row may be split if nothing else helps.
    return platypus.Table(rows, widths, style=style, repeatRows=int(is_list), splitInRow=1)


def _picture(picture: documents.Picture) -> list[Any]:
    caption = _text(picture.caption, 8, colour=MUTED)
    if picture.path is None:
        return [caption]
    jpeg = io.BytesIO(images.as_jpeg(picture.path.read_bytes(), _PICTURE_PX))
    side = WIDTH / _PICTURES_ACROSS - 8
    return [platypus.Image(jpeg, side, side, kind="proportional", hAlign="LEFT"), caption]
