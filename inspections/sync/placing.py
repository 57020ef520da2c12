"""A record's stations count along the tablet's copy of a line, which may have changed since."""

from typing import Any

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange.projection import Alignment
from inspections import rules
from inspections.models import Barrier, Defect
from inspections.models.barrier import MAX_OFFSET_M

Record = dict[str, Any]

# The tablet's arithmetic is this exact.
_SAME_M = 0.1
_OTHER_SIDE = {"left": "right", "right": "left"}


def add_places(record: Record, line: shapely.LineString) -> None:
    """For a record without places, if the line that the tablet had is known."""
    alignment, values = Alignment(line), record["values"]
    stations = {
        "place": values.get("station_m", values.get("start_m")),
        "end_place": values.get("end_m"),
        "before_place": record["before"].get("station_m"),
    }
    if record["kind"] == "barrier":
        stations |= {"place": 0, "end_place": alignment.length_m}
    for name, station_m in stations.items():
        if not record[name] and _is_station(station_m):
            point = alignment.point_at(station_m)
            record[name] = {"lat": point.y, "lon": point.x}


def move_defect(record: Record, barrier: Barrier, defect: Defect) -> None:
    """Give the record the stations that its places have on the line as it is now."""
    values, before = record["values"], record["before"]
    was_m = before.get("station_m")
    is_unmoved = values.get("station_m", was_m) == was_m
    if _is_station(was_m):
        place = record["before_place"] or (record["place"] if is_unmoved else None)
        before["station_m"] = _earlier_station(barrier, defect, was_m, place)
    if "station_m" in values and is_unmoved:
        values["station_m"] = before.get("station_m")
    for members in (record["seen"], {} if is_unmoved else values):
        if _is_station(members.get("station_m")):
            members["station_m"] = _station(barrier, members["station_m"], record["place"])


def pull_onto_line(record: Record, barrier: Barrier) -> None:
    """For a hazard, which must not wait on a tablet because the line has left its place."""
    if not record["place"]:
        return
    station_m, offset_m = barrier.alignment.locate(_point(record["place"]))
    if offset_m > MAX_OFFSET_M:
        remark = _(
            "Found at {lat:.6f}, {lon:.6f}, which is {offset:.0f} m from the wall's present line."
        )
        said = [record["values"].get("note"), remark.format(offset=offset_m, **record["place"])]
        record["values"] |= {
            "station_m": station_m,
            "note": "\n".join(map(str, filter(None, said))),
        }
        record["place"] = None


def move_stretch(record: Record, barrier: Barrier) -> None:
    values, ends = record["values"], {"start_m": "place", "end_m": "end_place"}
    if all(record[place] and _is_station(values.get(name)) for name, place in ends.items()):
        stations = [_station(barrier, values[name], record[place]) for name, place in ends.items()]
        values["start_m"], values["end_m"] = sorted(stations)


def move_section(section: Record, places: list[Any], barrier: Barrier) -> Record:
    """The section between the same places on the line as it is now, as far as that reaches."""
    ends_m = []
    for name, place in zip(("start_m", "end_m"), places, strict=True):
        now_m = barrier.alignment.locate(_point(place))[0]
        ends_m.append(section[name] if abs(now_m - section[name]) <= _SAME_M else round(now_m, 2))
    return section | {"start_m": min(ends_m), "end_m": max(ends_m)}


def is_beside(places: list[Any], barrier: Barrier) -> bool:
    return any(barrier.alignment.locate(_point(each))[1] <= MAX_OFFSET_M for each in places)


def turn_road_side(record: Record, barrier: Barrier) -> None:
    """Left and right change places if the line has been reversed."""
    if not (record["place"] and record["end_place"]):
        return
    start, end = (_point(record[name]) for name in ("place", "end_place"))
    if barrier.alignment.locate(start)[0] > barrier.alignment.locate(end)[0]:
        for members in (record["values"], record["before"]):
            if str(members.get("road_side")) in _OTHER_SIDE:
                members["road_side"] = _OTHER_SIDE[members["road_side"]]


def _earlier_station(barrier: Barrier, defect: Defect, station_m: Any, place: Any) -> Any:
    """The stored station, if the tablet's one was the same spot on an earlier line."""
    if not defect.pk:
        return _station(barrier, station_m, place)
    earlier = defect.history.filter(station_m=station_m).values_list("geometry", flat=True)
    for point in [*earlier[:1], *([_point(place)] if place else [])]:
        if abs(barrier.alignment.locate(point)[0] - defect.station_m) <= _SAME_M:
            return defect.station_m
    return station_m


def _station(barrier: Barrier, station_m: Any, place: Any) -> Any:
    if not place:
        return station_m
    try:
        now_m = rules.station_at(barrier, _point(place))
    except ValidationError as error:
        raise ValidationError({"place": error.messages}) from None
    return station_m if abs(now_m - station_m) <= _SAME_M else now_m


def _point(place: Any) -> shapely.Point:
    return shapely.Point(place["lon"], place["lat"])


def _is_station(value: Any) -> bool:
    return isinstance(value, int | float) and 0 <= value < 1e6
