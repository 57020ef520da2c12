"""Finding a table's header. Titles may stand above it, and it may take two rows."""

import itertools
from collections.abc import Sequence

from exchange import numbers, units
from exchange.cells import Wide
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.records import Source, column_key, tidy

Cells = Sequence[object]


def header_index(candidates: Sequence[Cells], vocabulary: Vocabulary, source: Source) -> int:
    """The index of the row with the most known names.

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


def whole_header(rows: Sequence[Cells], index: int, vocabulary: Vocabulary) -> tuple[Cells, int]:
    """The titles, and the header's last row. A neighbour counts if more is understood with it."""
    choices = [(_texts(rows[index]), index)]
    for lower in (index, index + 1):
        if 0 < lower < len(rows) and _can_be_header(rows[lower - 1], rows[lower]):
            choices.append((_joined(rows[lower - 1], _texts(rows[lower]), vocabulary), lower))

    def merit(choice: tuple[list[str], int]) -> tuple[int, int]:
        known = {title for title in choice[0] if vocabulary.knows(title)}
        return len(known), sum(map(bool, map(_unit, known)))

    return max(choices, key=merit)


def _can_be_header(upper: Cells, lower: Cells) -> bool:
    filled = [cell for cell in upper if tidy(cell) is not None]
    is_title = len(filled) < 2 and not (filled and isinstance(filled[0], Wide) and upper[0] is None)
    is_units = all(units.is_unit(text) for text in _texts(lower) if text)
    has_numbers = any(map(numbers.readings, _texts(lower)))
    return not (is_title or is_units or has_numbers)


def _joined(upper: Cells, lower: list[str], vocabulary: Vocabulary) -> list[str]:
    """A title above holds for the columns that it spans; in CSV, up to the next title."""
    has_spans = any(isinstance(cell, Wide) for cell in upper)
    titles, group, reach = [], "", 0
    for cell, below in itertools.zip_longest(upper, lower):
        if own := str(tidy(cell) or ""):
            group = own
            reach = cell.columns if isinstance(cell, Wide) else 1 if has_spans else len(lower)
        titles.append(_title(group if reach > 0 else "", below, vocabulary) if below else own)
        reach -= 1
    # "Breite" may stand below both "Schaden" and "Wand", and only one of them is meant.
    return [
        title if title not in titles[:index] else title and f"{title} {index + 1}"
        for index, title in enumerate(titles)
    ]


def _title(group: str, below: str, vocabulary: Vocabulary) -> str:
    if not group or group == below:
        return below
    if units.is_unit(below):
        return f"{group} [{below.strip('[]()')}]"
    unit = "" if _unit(below) else _unit(group)
    name = group.partition("[")[0].partition("(")[0].removesuffix(f" in {unit}").strip()
    if unit:
        below = f"{below} [{unit}]"
    whole = f"{name} {below}"
    return below if vocabulary.knows(below) and not vocabulary.knows(whole) else whole


def _unit(title: str) -> str:
    return units.length_named(units.split_header(column_key(title))[1])


def _texts(cells: Cells) -> list[str]:
    return ["" if tidy(cell) is None else str(tidy(cell)) for cell in cells]
