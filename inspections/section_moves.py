"""Sections keep their place on the ground when their wall gets another line."""

from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from core.limits import SLACK_M
from exchange import geometry
from exchange.projection import Alignment, projection_for
from inspections.models.barrier import MAX_OFFSET_M
from inspections.section_checks import SHORTEST_M
from inspections.sections import ENDS, Section

# On a line that closes, only a point short of an end tells the start from the end.
_INSIDE_M = 0.01


def moved(sections: Sequence[Section], old_line: shapely.LineString, new_line: Any) -> list[Any]:
    """With their stations on the new line. What it no longer reaches is cut off.

    A line that lies somewhere else altogether corrects a misplaced wall, so the stations stay.
    """
    if not sections or not (line := _as_line(new_line)):
        return list(sections)
    before, after = Alignment(old_line), Alignment(line)
    is_elsewhere = apart_m(old_line, line) > MAX_OFFSET_M
    margin_m = _INSIDE_M if line.is_closed else 0

    def place(station_m: float) -> float:
        found_m = station_m
        if not is_elsewhere:
            inside_m = min(max(station_m, margin_m), before.length_m - margin_m)
            found_m = after.locate(before.point_at(inside_m))[0]
        if abs(found_m - station_m) < SLACK_M and station_m <= after.length_m + SLACK_M:
            return station_m
        if found_m > after.length_m - SLACK_M:
            return round(after.length_m, 2)
        return 0.0 if found_m < SLACK_M else round(found_m, 2)

    spans = [(sorted(place(each[name]) for name in ENDS), each) for each in sections]
    found, reached_m = [], 0.0
    for (start_m, end_m), section in sorted(spans, key=itemgetter(0)):
        # Two sections can fall on one length of a line that cuts a bend.
        if end_m - (free_m := max(start_m, reached_m)) >= SHORTEST_M:
            found.append({**section, "start_m": free_m, "end_m": end_m})
            reached_m = end_m
    return found


def apart_m(line: shapely.LineString, other: Any) -> float:
    """Where the two come closest."""
    projection = projection_for(line)
    return float(projection.to_metres(line).distance(projection.to_metres(other)))


def _as_line(shape: Any) -> shapely.LineString | None:
    """None for what the barrier's own check is going to refuse."""
    try:
        return geometry.as_line(shape) if isinstance(shape, BaseGeometry) else None
    except ValueError:
        return None
