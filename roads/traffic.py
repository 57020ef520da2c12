"""Which traffic holds on a line: a count of its stretch, or else the line's own."""

from collections.abc import Iterable
from typing import Any

from roads import names
from roads.models import Road, RoadClass, TrafficCount

_LORRY_SHARES = [name for name in Road.TRAFFIC_FIELDS if name.endswith("_percent")]


def count_at(counts: Iterable[TrafficCount], km: float) -> TrafficCount | None:
    """Of one road's counts. The kilometre is NaN where it is unknown."""
    whole = None
    for each in counts:
        if each.km_from is None or each.km_to is None:
            whole = each
        elif each.km_from <= km <= each.km_to:
            return each
    return whole


def of_both_directions(
    line: Road, opposite: Road | None, count: TrafficCount | None
) -> dict[str, Any]:
    """The known traffic fields across the whole road. Empty if no volume is known."""
    if not (count or line.has_traffic):
        return {}
    values = {"road_class": names.class_of(line.road) or RoadClass.LOCAL.value}
    values |= line.traffic_values()
    if count:
        for name in (*Road.VOLUME_FIELDS, *_LORRY_SHARES):
            values.pop(name, None)
        return values | count.traffic_values()
    if opposite:
        # A carriageway without figures is taken to carry as much as the other.
        for name in values.keys() & Road.VOLUME_FIELDS:
            values[name] += getattr(opposite, name) or values[name]
    return values
