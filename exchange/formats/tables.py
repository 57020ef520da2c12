"""What CSV files and workbooks share: finding the header, and rows that are no data."""

import itertools
import re
from collections import Counter
from collections.abc import Iterable, Sequence

import shapely

from exchange import limits, numbers, units
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.records import Record, Source, column_key, tidy

HEADER_WITHIN_ROWS = 30

Cells = Sequence[object]

_WKT_COLUMNS = ("wkt", "geometry", "geom", "geometrie", "the_geom")
_WKT = re.compile(r"(MULTI)?(POINT|LINESTRING|POLYGON)\s*(ZM?|M)?\s*(\(|EMPTY)", re.IGNORECASE)
_COORDINATES = (("x", "y"), ("rechtswert", "hochwert"), ("easting", "northing"), ("ost", "nord"))


def header_index(candidates: Sequence[Cells], vocabulary: Vocabulary, source: Source) -> int:
    """The index of the header: the row with the most known names. Titles may stand above it.

    If no row has two known names, the widest is taken, and the user then assigns its columns.
    """
    names = [[str(cell) for cell in cells if tidy(cell) is not None] for cells in candidates]
    chosen = {column_key(header) for header in source.options.columns.values()} | {"wkt"}
    known = [
        sum(vocabulary.knows(name) or column_key(name) in chosen for name in row) for row in names
    ]
    words = [sum(not numbers.readings(name) for name in row) for row in names]
    if not any(words):
        source.fail(_("no header row was found"))
    if max(known) > 1:
        return known.index(max(known))
    return max(
        range(len(names)), key=lambda index: (len(names[index]) * bool(words[index]), known[index])
    )


def fill(source: Source, header: Cells, rows: Iterable[tuple[str, Cells]]) -> None:
    if len(header) > limits.COLUMNS:
        source.fail(_("more than {columns} columns").format(columns=limits.COLUMNS))
    titles = [str(tidy(cell) or "") for cell in header]
    tidied = ((place, [tidy(cell) for cell in cells]) for place, cells in rows)
    filled = ((place, cells) for place, cells in tidied if any(cell is not None for cell in cells))
    first = list(itertools.islice(filled, 1))
    repeated = [tidy(cell) for cell in header]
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
            source.fail(
                _("the header has {count} columns named {key}").format(count=count, key=key)
            )
    for place, cells in itertools.chain(first, filled):
        if cells != repeated:
            _add_row(source, place, keys, cells)


def _add_row(source: Source, place: str, keys: list[str], cells: Cells) -> None:
    if any(cell is not None for cell in cells[len(keys) :]):
        cause = _(
            "more cells than the header has; put quotation marks round text that holds commas"
        )
        source.refuse(cause, place)
        return
    values = {key: cell for key, cell in zip(keys, cells, strict=False) if key and cell is not None}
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
    found = numbers.readings(str(value))
    return min(found.values(), key=abs) if found else numbers.parse(value)
