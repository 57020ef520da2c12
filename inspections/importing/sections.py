"""A wall's sections in a file: as a list in one cell, or as a table with a row for each."""

import dataclasses
import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from acoustics.absorption import group_rating_db
from core.limits import STATION_M, shown
from exchange import columns, geometry, numbers, units
from exchange.columns import Column, Number
from exchange.records import Record, Source
from inspections import section_checks
from inspections.importing import kilometre_spans
from inspections.importing.materials import material_key
from inspections.importing.rows import Row, Sheet
from inspections.models import Barrier
from inspections.models.fields import copy_with
from inspections.sections import ENDS, FIELDS, LIMITS, Section, span
from roads.alongside import road_values

# In a table in which no section is longer than this, the figures are likelier to be kilometres.
_LIKE_KILOMETRES = 4
# A table gives the length as built, and the line is as surveyed.
_SHORTFALL_M, _SHORTFALL_SHARE = 1.0, 0.01

_Rows = Sequence[tuple[Record, Row]]


def listed(cell: object) -> list[dict[str, Any]]:
    """A list of objects, or its JSON."""
    try:
        given = json.loads(cell) if isinstance(cell, str) else cell
    except (ValueError, RecursionError):
        cause = _("this is no list in JSON, or it is cut off; it should read like {example}")
        example = '[{"start_m": 0, "end_m": 40, "height_m": 2.5}]'
        raise ValueError(cause.format(example=example)) from None
    try:
        return section_checks.tidy([*map(_as_values, given)] if isinstance(given, list) else given)
    except ValidationError as error:
        raise ValueError(" ".join(error.messages)) from None


def review_columns(source: Source) -> None:
    """Lists of whole walls have "from" and "to" as well, with kilometres or places in them."""
    fields, chosen = source.fields, source.options.columns
    if "sections" not in chosen and source.samples.get(fields.get("sections", ""), "").isdecimal():
        del fields["sections"]  # It counts them.
    if "sections" not in fields:
        kilometre_spans.find_columns(source)
    if not (any(map(chosen.get, ENDS)) or _may_have_row_for_each_section(source)):
        _drop_ends(source)


def settle_kilometres(source: Source) -> None:
    """With one row for each wall, only the stored walls tell whether a row is a section."""
    if not source.fields.keys() >= {"id", *ENDS} or any(map(source.options.columns.get, ENDS)):
        return
    if not _is_in_km(source) or _repeats_ids(source):
        return
    says_how_built = source.fields.keys() & FIELDS
    if not (says_how_built and any(map(_kilometre_spans(source).is_part, source.records))):
        _drop_ends(source)


def is_table(source: Source) -> bool:
    return bool(source.fields.keys() & ENDS)


class SectionTable(Sheet):
    """Gives one row for each wall. A row without start and end holds the wall's own values."""

    def __init__(self, source: Source, others: Mapping[str, Column]) -> None:
        is_in_km = source.fields.keys() >= {*ENDS} and _is_in_km(source)
        self._kilometres = _kilometre_spans(source) if is_in_km else None
        end: Column = columns.kilometre if is_in_km else Number(STATION_M.high, "m")
        ends = dict.fromkeys(ENDS, end)
        super().__init__(source, Barrier, {**others, **ends})
        for name in ("id", *ENDS):
            self.require(name)
        if "sections" in source.fields:
            source.fail(_("give the sections either as a list or with a row for each, not both"))
        source.note(_("each row is taken as a section; they replace those that its wall has"))
        if is_in_km:
            cause = _(
                '"{start}" and "{end}" are taken as road kilometres; a wall\'s only row holds '
                "its own values if it spans all of it"
            )
            first, last = (source.headers[source.fields[name]] for name in ENDS)
            source.note(cause.format(start=first, end=last))

    def typed_rows(self) -> Iterator[tuple[Record, Row]]:
        counts = Counter(each.text("id") for each in self.source.records)
        walls = defaultdict[str, list[tuple[Record, Row]]](list)
        for record, row in super().typed_rows():
            if "id" in row:
                walls[record.text("id")].append((record, row))
            else:
                self.source.refuse(_("a section needs its wall's id"), record.place, "id")
        for key, rows in walls.items():
            if counts[key] == 1 and self._spans_whole_wall(*rows[0]):
                record, row = rows[0]
                own = {name: row[name] for name in row.keys() - ENDS}
                yield record, own | {"has_own_values": True}
                continue
            if not self._convert_kilometres(rows):
                continue
            sections = [self._section(*each) for each in rows if each[1].keys() & ENDS]
            if all(sections) and len(rows) == counts[key]:
                yield from self._wall(rows, sections)
            elif self.source.options.skip_bad_rows:
                cause = _("another row of {id} has a problem, so the whole wall is left as it is")
                self.source.refuse(cause.format(id=key), rows[0][0].place)

    def values(self, row: Row) -> Row:
        silent = () if row["has_own_values"] else FIELDS
        return {name: each for name, each in super().values(row).items() if name not in silent}

    def fit(self, sections: Sequence[Section], wall: Barrier, record: Record) -> list[Section]:
        """`wall` has the stored sections, and the line that these are meant for."""
        # A column that the table lacks says nothing, here as elsewhere.
        unsaid = set(FIELDS) - self.source.fields.keys()
        stored = {(each["start_m"], each["end_m"]): each for each in wall.sections}
        fitted: list[Section] = []
        for section in (self._cut_to_length(each, wall, record) for each in sections):
            earlier = stored.get((section["start_m"], section["end_m"]), {})
            fitted.append({**section, **{name: earlier[name] for name in unsaid & earlier.keys()}})
        return fitted

    def _spans_whole_wall(self, record: Record, row: Row) -> bool:
        if not (self._kilometres and row.keys() >= {*ENDS} and self._kilometres.wall_of(record)):
            return False
        return not self._kilometres.is_part(record)

    def _convert_kilometres(self, rows: _Rows) -> bool:
        """Gives one wall's rows stations for their ends. False if the wall is refused."""
        if not self._kilometres:
            return True
        record = rows[0][0]
        try:
            wall = _with_line(self._kilometres.wall_of(record), rows)
            for record, row in rows:  # noqa: B007 (the refusal names it)
                if row.keys() >= {*ENDS}:
                    stations_m = self._kilometres.stations(wall, [row[name] for name in ENDS])
                    row.update(zip(ENDS, stations_m, strict=True))
        except ValidationError as error:
            self.source.refuse(" ".join(error.messages), record.place)
            return False
        return True

    def _cut_to_length(self, section: Section, wall: Barrier, record: Record) -> Section:
        end_m = round(wall.length_m, 2)
        is_near = section["end_m"] - end_m <= max(_SHORTFALL_M, _SHORTFALL_SHARE * end_m)
        if not (wall.past_the_end(section["end_m"]) and is_near and section["start_m"] < end_m):
            return section
        cause = _("the section {span} is taken to end with its wall's line, at {length} m")
        self.source.note(cause.format(span=span(section), length=shown(end_m)), record.place)
        return {**section, "end_m": end_m}

    def _section(self, record: Record, row: Row) -> Section:
        """Empty if the row is refused."""
        values = {name: row[name] for name in (*ENDS, *FIELDS) if name in row}
        values["height_m"] = values.get("height_m") or None  # Inventories write 0 for unknown.
        if word := values.get("material"):
            values["material"] = material_key(word)
            if not values["material"]:
                cause = _('the material "{material}" is not known; that of the wall is taken')
                self.source.note(cause.format(material=word), record.place)
        try:
            return section_checks.tidy_one(values)
        except ValidationError as error:
            self.source.refuse(" ".join(error.messages), record.place)
            return {}

    def _wall(self, rows: _Rows, sections: Sequence[Section]) -> Iterator[tuple[Record, Row]]:
        """Nothing if its rows do not agree."""
        own: Row = {"has_own_values": len(sections) < len(rows)}
        for record, row in rows:
            of_section = (*ENDS, *FIELDS) if row.keys() & ENDS else ()
            for name in sorted(row.keys() - {"id", *of_section}):
                if own.setdefault(name, row[name]) != row[name]:
                    cause = _(
                        "this holds for the whole wall, but differs from an earlier row of it; "
                        "correct it, or leave the column out (--column {field}=)"
                    )
                    self.source.refuse(cause.format(field=name), record.place, name)
                    return
        first, row = rows[0]
        try:
            own |= {"id": row["id"], "sections": section_checks.tidy(sections)}
            line = _joined([record.geometry for record, _row in rows if record.geometry])
        except ValidationError as error:
            self.source.refuse(" ".join(error.messages), first.place)
        else:
            yield dataclasses.replace(first, geometry=line), own


def _as_values(section: object) -> object:
    """Materials and numbers may be written as in any other cell. What is neither stays as it is."""
    if not isinstance(section, dict):
        return section
    values = dict(section)
    for name, value in section.items():
        if isinstance(value, str) and name == "material":
            values[name] = material_key(value) or value
        elif name == "dl_alpha_db" and (least_db := group_rating_db(str(value))) is not None:
            values[name] = least_db
        elif isinstance(value, str) and name in LIMITS:
            with suppress(ValueError):
                values[name] = numbers.parse(value, at_most=LIMITS[name].high)
    return values


def _joined(shapes: Sequence[Any]) -> Any:
    """Each row may have the wall's whole line, or its own piece of it."""
    if len(distinct := list(dict.fromkeys(shapes))) < 2:
        return next(iter(distinct), None)
    try:
        return geometry.as_line(shapely.MultiLineString([*shapely.get_parts(distinct)]))
    except (ValueError, TypeError, shapely.errors.ShapelyError):
        raise ValidationError(_("the lines of this wall's rows do not join up")) from None


def _with_line(stored: Barrier | None, rows: _Rows) -> Barrier:
    """The wall with the kilometres of its rows' line, if they have one."""
    key = rows[0][0].text("id")
    line = _joined([record.geometry for record, _row in rows if record.geometry])
    if isinstance(line, shapely.LineString):
        wall = stored or Barrier(reference=key)
        return copy_with(wall, {"geometry": line, **road_values(line, "", wall.road)})
    if not stored:
        cause = _('no barrier has the id "{id}"; import the walls before their sections')
        raise ValidationError(cause.format(id=key))
    return stored


def _may_have_row_for_each_section(source: Source) -> bool:
    if not (source.fields.keys() >= {"id", *ENDS} and _spans(source)):
        return False
    return _repeats_ids(source) or not any(each.geometry for each in source.records)


def _repeats_ids(source: Source) -> bool:
    ids = Counter(each.text(source.fields["id"]) or each.text("id") for each in source.records)
    return any(key and count > 1 for key, count in ids.items())


def _drop_ends(source: Source) -> None:
    for name in ENDS:
        source.fields.pop(name, None)


def _kilometre_spans(source: Source) -> kilometre_spans.Spans:
    return kilometre_spans.Spans(source, is_stated=any(_stated_units(source)))


def _is_in_km(source: Source) -> bool:
    if any(stated := _stated_units(source)):
        return "km" in stated
    return max(_spans(source), default=math.inf) <= _LIKE_KILOMETRES


def _stated_units(source: Source) -> list[str]:
    return [
        units.split_header(key := source.fields[name])[1]
        or ("km" if kilometre_spans.IN_HEADER.search(key) else "")
        or str(source.options.units.get(name, ""))
        for name in ENDS
    ]


def _spans(source: Source) -> list[float]:
    """How far apart start and end are, in the rows in which both are figures."""
    found = []
    for record in source.records:
        cells = (record.text(source.fields[name]) or record.text(name) for name in ENDS)
        figures = [_figure(each) for each in cells]
        if figures[0] is not None and figures[1] is not None:
            found.append(abs(figures[1] - figures[0]))
    return found


def _figure(cell: str) -> float | None:
    """The smaller one, if the cell can be read in two ways."""
    try:
        return columns.Number(unit="m").parse(cell, "", None)
    except ValueError:
        return min(numbers.readings(cell).values(), default=None)
