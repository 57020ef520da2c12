"""What CSV files and workbooks share: from rows of cells to records."""

import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator

import shapely
from openpyxl.utils import get_column_letter

from exchange import limits, numbers, units
from exchange.cells import Fault, Figure, Wide
from exchange.formats import headers
from exchange.formats.headers import Cells
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.records import Record, Source, tidy

HEADER_WITHIN_ROWS = 30

_WKT_COLUMNS = ("wkt", "geometry", "geom", "geometrie", "the_geom")
_WKT = re.compile(r"(MULTI)?(POINT|LINESTRING|POLYGON)\s*(ZM?|M)?\s*(\(|EMPTY)", re.IGNORECASE)
_COORDINATES = (("x", "y"), ("rechtswert", "hochwert"), ("easting", "northing"), ("ost", "nord"))
_TOTAL = re.compile(
    r"((zwischen|gesamt|end)?summen?|(ins)?gesamt(ergebnis)?|ergebnis"
    r"|(sub|grand )?totals?|sum|[∑Σ])(?![\w-])",
    re.IGNORECASE,
)


def read(
    source: Source,
    vocabulary: Vocabulary,
    rows: Iterator[tuple[int, Cells]],
    header_at: int | None = None,
    is_workbook: bool = False,
) -> None:
    """Fill `source` from numbered rows. `header_at` is the header's index, if that is known."""
    top = list(itertools.islice(rows, HEADER_WITHIN_ROWS + 1))
    candidates = [cells for _number, cells in top]
    if header_at is None:
        header_at = headers.header_index(candidates, vocabulary, source)
    header, last = headers.whole_header(candidates, header_at, vocabulary)
    if is_workbook:  # No stray comma can shift its cells, so one beyond the header is a column.
        header = [*header, *[None] * (limits.COLUMNS - len(header))]
    place = _("row {number}")
    repeats = [_trimmed(cells) for cells in candidates[min(header_at, max(last - 1, 0)) : last + 1]]
    below = (
        (place.format(number=number), cells)
        for number, cells in itertools.chain(top[last + 1 :], rows)
        if _trimmed(cells) not in repeats
    )
    fill(source, header, below)


def fill(source: Source, header: Cells, rows: Iterable[tuple[str, Cells]]) -> None:
    repeated = _trimmed(header)
    _allow_columns(source, repeated)
    titles = [str(tidy(cell) or "") for cell in header]
    filled = ((place, cells) for place, row in rows if (cells := _trimmed(row)))
    first = list(itertools.islice(filled, 1))
    # A row of units below the header becomes part of the titles.
    if first and all(cell is None or units.is_unit(str(cell)) for cell in first[0][1]):
        _place, unit_cells = first.pop()
        below = itertools.chain(unit_cells, itertools.repeat(None))
        titles = [
            f"{title} [{str(unit).strip('[]()')}]" if unit else title
            for title, unit in zip(titles, below, strict=False)
        ]
    keys = [source.key(title) if title else "" for title in titles]
    for key, count in Counter(filter(None, keys)).items():
        if count > 1:
            cause = _("the header has {count} columns named {key}")
            source.fail(cause.format(count=count, key=source.headers[key]))
    for place, cells in itertools.chain(first, filled):
        _allow_columns(source, cells)
        if cause := _why_no_data(cells, len(repeated)):
            source.note(cause, place)
        elif cells != repeated:
            _name_untitled(source, keys, cells)
            _add_row(source, place, keys, cells)


def _trimmed(cells: Cells) -> list[object]:
    tidied = [tidy(cell) for cell in cells]
    while tidied and tidied[-1] is None:
        tidied.pop()
    return tidied


def _allow_columns(source: Source, cells: Cells) -> None:
    if len(cells) > limits.COLUMNS:
        source.fail(_("more than {columns} columns").format(columns=limits.COLUMNS))


def _why_no_data(cells: Cells, width: int) -> str:
    first, *others = (cell for cell in cells if cell is not None)
    if isinstance(first, Wide) and not others and first.columns > max(2, width / 2):
        return _('the heading "{text}" is passed over').format(text=first[:200])
    if isinstance(first, str) and _TOTAL.match(first) and all(map(_is_amount, others)):
        return _("this row of totals is passed over")
    return ""


def _is_amount(cell: object) -> bool:
    return isinstance(cell, Fault | Figure) or bool(
        numbers.readings(units.split_cell(str(cell))[0])
    )


def _name_untitled(source: Source, keys: list[str], cells: Cells) -> None:
    """A column without a title is known by its letter, so that it can be listed and chosen."""
    for index, (key, cell) in enumerate(zip(keys, cells, strict=False)):
        if not key and cell is not None:
            keys[index] = source.key(f"({get_column_letter(index + 1)})")


def _add_row(source: Source, place: str, keys: list[str], cells: Cells) -> None:
    if len(cells) > len(keys):
        cause = _(
            "more cells than the header has; put quotation marks round text that holds commas"
        )
        source.refuse(cause, place)
        return
    values = {key: cell for key, cell in zip(keys, cells, strict=False) if cell is not None}
    shape = None
    try:
        for column in _WKT_COLUMNS:
            # "Geometrie" can also be the report's column for a leak's shape.
            if column in values and (column == "wkt" or _WKT.match(str(values[column]))):
                shape = shapely.from_wkt(str(values.pop(column)))
                source.headers.pop(column, None)
        for column, north in _COORDINATES:
            if shape is None and column in values and north in values:
                shape = shapely.Point([_coordinate(values[each]) for each in (column, north)])
    except (shapely.errors.ShapelyError, ValueError) as error:
        source.refuse(_("unreadable geometry: {error}").format(error=error), place, column)
    else:
        source.add(Record(place, values, shape))


def _coordinate(value: object) -> float:
    """In "8.401" the mark can only be a decimal one: no grid has coordinates of four digits."""
    value = value.number if isinstance(value, Figure) else value
    found = numbers.readings(str(value))
    return min(found.values(), key=abs) if found else numbers.parse(value)
