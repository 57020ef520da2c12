"""What the map shows in one viewport, as GeoJSON."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
from django.db.models import Avg, Count, F, Min, QuerySet
from django.db.models.functions import Floor
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from acoustics.leaks import REACH_M
from acoustics.rls90 import DEFAULT_LANE_DISTANCE_M
from catalog.spatial.boxes import Box
from catalog.spatial.models import LocatedQuerySet, overlaps
from inspections.models import Barrier, RoadSide
from priorities import ranking
from priorities.models import Assessment
from zoning.models import Building, Zone

# More than a browser draws fluidly. Past these a layer is left out, or drawn as clusters.
_MOST_DEFECTS = 400
_CLUSTERS_ACROSS = 16
_MOST_SHAPES = 4000
_DETAILS_PER_VIEWPORT = 3000

Features = list[dict[str, Any]]


def feature(shape: BaseGeometry, **properties: Any) -> dict[str, Any]:
    rounded = shapely.transform(shape, lambda degrees: np.round(degrees, 7))
    return {"type": "Feature", "geometry": mapping(rounded), "properties": properties}


def layers(box: Box, chosen: QuerySet[Assessment]) -> dict[str, Any]:
    zones, buildings, barriers = (
        _all_or_none(model.objects.overlapping(box)) for model in (Zone, Building, Barrier)
    )
    return {
        "zones": _features(zones, box, zone_class="zone_class_id", name="name"),
        "buildings": _features(buildings, box, name="name"),
        "lanes": [_lane(each, box) for each in barriers or [] if each.road_side],
        "barriers": _features(barriers, box, id="reference", name="name"),
        **_defects(box, chosen),
        "partial": None in (zones, buildings, barriers),
    }


def _all_or_none(rows: LocatedQuerySet[Any]) -> list[Any] | None:
    return None if rows.order_by()[_MOST_SHAPES:].exists() else list(rows)


def _features(rows: Iterable[Any] | None, box: Box, **attributes: str) -> Features:
    return [
        feature(
            _simplified(row.geometry, box),
            **{name: getattr(row, attribute) for name, attribute in attributes.items()},
        )
        for row in rows or []
    ]


def _lane(barrier: Barrier, box: Box) -> dict[str, Any]:
    """Where the computation takes the traffic to be, which shows up a wrong road side at once."""
    distance_m = barrier.lane_distance_m or DEFAULT_LANE_DISTANCE_M
    left_m = distance_m if barrier.road_side == RoadSide.LEFT else -distance_m
    return feature(_simplified(barrier.alignment.parallel(left_m), box))


def _simplified(shape: BaseGeometry, box: Box) -> BaseGeometry:
    return shape.simplify((box.east - box.west) / _DETAILS_PER_VIEWPORT)


def _defects(box: Box, chosen: QuerySet[Assessment]) -> dict[str, Any]:
    # A critical area can reach into the viewport from outside.
    # Ordered, the database would walk the whole list and not the spatial index.
    near = chosen.filter(overlaps(box.padded(REACH_M), "defect__")).order_by()
    if near[_MOST_DEFECTS:].exists():
        return {"defects": [], "areas": [], "clusters": _clusters(box, near)}
    shown = list(near.defer(None).defer("own_area", "findings", "defect__barrier__geometry"))
    ranks = ranking.ranks(shown)
    defects = [
        feature(
            each.defect.geometry,
            id=each.defect.reference,
            name=each.defect.damage_name,
            url=each.defect.get_absolute_url(),
            priority=each.priority,
            rank=ranks.get(each.pk),
        )
        for each in shown
    ]
    areas = [
        feature(each.critical_area, id=each.defect.reference, priority=each.priority)
        for each in shown
        if each.critical_area
    ]
    return {"defects": defects, "areas": areas, "clusters": []}


def _clusters(box: Box, near: QuerySet[Assessment]) -> list[dict[str, Any]]:
    """Counts on a grid. Its step is a power of two, so that panning does not move it."""
    step = 2.0 ** math.ceil(math.log2(max(box.east - box.west, 1e-5) / _CLUSTERS_ACROSS))
    cells = near.values(
        x=Floor(F("defect__west") / step), y=Floor(F("defect__south") / (0.7 * step))
    )
    sums = {
        "lon": Avg("defect__west"),
        "lat": Avg("defect__south"),
        "count": Count("pk"),
        "worst": Min("priority"),
    }
    return [
        {"lon": each["lon"], "lat": each["lat"], "count": each["count"], "priority": each["worst"]}
        for each in cells.annotate(**sums)
    ]
