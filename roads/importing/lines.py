"""From a file's records to the lines of roads."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core import plausibility
from exchange import columns, osm_tags
from exchange.problems import Problem
from exchange.projection import Alignment
from exchange.records import Record, Source
from roads import checks, names
from roads.importing.columns import ROADS, TYPES, dimensions
from roads.models import Road

Row = dict[str, Any]

_FLAGS = {"tunnel": "is_tunnel", "bridge": "is_bridge", "ramp": "is_ramp"}
_AT_THE_ENDS = (("km_from", "km_to"), ("station_from_m", "station_to_m"))
_UNCHECKED = (*Road.INDEX_FIELDS, "uuid", "edited_by", "scale", "edits", "heights_m")


def from_records(source: Source, is_lenient: bool) -> Iterator[Road]:
    """A map's tags are free text, so they are always read leniently."""
    is_map = "highway" in source.fields
    if not is_map:
        ROADS.note_columns(source)
    _keep_main_roads(source, is_map)
    unread = Counter[str]()
    if is_map or is_lenient:
        source.rewrite(_without_bad_cells(each, unread) for each in source.records)
    for name, count in unread.items():
        cause = _("cells that were not understood, and are left out: {count}")
        source.note(cause.format(count=count), column=name)
    earlier = len(source.problems)
    for record, row in columns.typed_rows(source, TYPES):
        try:
            lines = _lines_of(record, row)
        except ValidationError as error:
            for name, messages in error.message_dict.items():
                source.refuse(" ".join(messages), record.place, name)
        else:
            _note_doubts(source, record, lines)
            yield from lines
    if is_map or is_lenient:
        source.notes += map(_as_passed_over, source.problems[earlier:])
        del source.problems[earlier:]


def _keep_main_roads(source: Source, is_map: bool) -> None:
    def is_wanted(record: Record) -> bool:
        is_main = osm_tags.MAIN_ROAD.fullmatch(record.text("highway"))
        is_road = bool(is_main) if is_map else "railway" not in record.values
        return is_road and (record.is_broken or dimensions(record) == 1)

    if not (source.extract or any(dimensions(each) == 1 for each in source.records)):
        source.settle()
        source.fail(_("the file holds no lines, and no points with a kilometre"))
    count = len(source.records)
    source.rewrite(filter(is_wanted, source.records))
    if passed := count - len(source.records):
        cause = _("features passed over because they are no lines of main roads: {count}")
        source.note(cause.format(count=passed))


def _without_bad_cells(record: Record, unread: Counter[str]) -> Record:
    for name in record.values.keys() & TYPES.keys():
        column, cell = TYPES[name], record.values[name]
        try:
            column.parse(cell, "", ".") if isinstance(column, columns.Number) else column(cell)
        except ValueError:
            del record.values[name]
            unread[name] += cell not in ("none", "signals")  # No fixed speed limit.
    unread += Counter()  # Drops the counts of 0.
    return record


def _lines_of(record: Record, row: Row) -> list[Road]:
    """Parts that do not join up are a line each, and share the kilometres by their lengths."""
    assert record.geometry is not None
    values = _values(row)
    parts = [
        each
        for each in shapely.get_parts(record.geometry)
        if isinstance(each, shapely.LineString) and each.length
    ]
    if not parts:
        raise ValidationError({"geometry": _("This must be one continuous line.")})
    if len(parts) > 1:
        parts = _joined_in_order(parts)
    ends_m = np.cumsum([0, *(Alignment(each).length_m for each in parts)])
    lines = []
    for index, part in enumerate(parts):
        own = values | _share(values, ends_m[index : index + 2] / ends_m[-1])
        if len(parts) > 1 and own.get("reference"):
            own["reference"] = f"{own['reference']}/{index + 1}"
        if row.get("oneway") == -1:
            part, own = part.reverse(), own | _share(own, np.array([1, 0]))
        lines.append(line := Road(geometry=part, heights_m=_heights_m(record, part), **own))
        line.full_clean(_UNCHECKED, validate_unique=False, validate_constraints=False)
    return lines


def _heights_m(record: Record, part: shapely.LineString) -> list[float]:
    """Many files have a third coordinate that is 0 throughout, or a mark for no value."""
    heights_m = record.heights_m or []
    if not (any(heights_m) and all(-100 < each < 5000 for each in heights_m)):
        return []
    points = map(tuple, shapely.get_coordinates(record.geometry).tolist())
    by_point = dict(zip(points, heights_m, strict=True))
    return [round(by_point[each], 2) for each in part.coords]


def _values(row: Row) -> Row:
    values = {_FLAGS.get(name, name): value for name, value in row.items()}
    highway, junction = values.pop("highway", ""), values.pop("junction", "")
    values["reference"] = values.pop("id", "")[:190]
    # A map lists all roads that share a line, the most important first.
    values["road"] = values.get("road", "").split(";")[0].strip()[:100]
    values["name"] = values.get("name", "")[:100]
    values["oneway"] = bool(row.get("oneway", highway == "motorway" or junction == "roundabout"))
    values["is_ramp"] = values.get("is_ramp", highway.endswith("_link"))
    if highway and "road_class" not in values:
        told = "motorway" if highway.startswith("motorway") else names.class_of(values["road"])
        values["road_class"] = told
    return values


def _joined_in_order(parts: list[shapely.LineString]) -> list[shapely.LineString]:
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(parts), directed=True))
    return sorted(merged, key=lambda line: [line.covers(each) for each in parts].index(True))


def _share(values: Row, shares: np.ndarray) -> Row:
    """What holds at the ends of a part, which lies between two shares of the whole."""
    found: Row = {}
    for ends in _AT_THE_ENDS:
        if all(name in values for name in ends):
            between = np.interp(shares, (0, 1), [values[name] for name in ends])
            found |= zip(ends, between.round(6).tolist(), strict=True)
    return found


def _note_doubts(source: Source, record: Record, lines: list[Road]) -> None:
    for doubt in (*plausibility.doubts_about(lines[0]), *checks.doubts_about_line(lines)):
        source.note(doubt, record.place)


def _as_passed_over(problem: Problem) -> Problem:
    cause = _("passed over: {cause}").format(cause=problem.cause)
    return Problem(problem.file, cause, problem.place, problem.column)
