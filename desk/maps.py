"""What the map shows in one viewport, as GeoJSON."""

import json
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
import shapely.affinity
from django.db.models import Avg, BigIntegerField, Count, F, Min, QuerySet
from django.db.models.functions import Cast
from django.urls import reverse
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from acoustics.leaks import REACH_M
from acoustics.rls90 import DEFAULT_LANE_DISTANCE_M
from catalog.models import DamageCode, DamageType
from core.spatial.boxes import Box
from core.spatial.models import LocatedQuerySet
from inspections.models import Barrier, RoadSide
from priorities.models import Assessment
from roads import labels
from roads.models import Road
from zoning.models import Building, TerrainLayer, Zone
from zoning.terrain import shading

# The most that a browser draws fluidly. A larger layer is left out, or drawn as clusters.
_MOST_DEFECTS = 400
_CLUSTERS_ACROSS = 16
_MOST_SHAPES = 2000
_LANES_BELOW_DEGREES = 0.1
_DETAILS_PER_VIEWPORT = 3000
_SHOWN_SHARE = 0.68

Features = list[dict[str, Any]]


def feature(shape: BaseGeometry, **properties: Any) -> dict[str, Any]:
    rounded = shapely.transform(shape, lambda degrees: np.round(degrees, 7))
    return {"type": "Feature", "geometry": mapping(rounded), "properties": properties}


def layers(box: Box, chosen: QuerySet[Assessment]) -> dict[str, Any]:
    zones = _layer(Zone.objects.overlapping(box), box, zone_class="zone_class", name="name")
    buildings = _layer(Building.objects.overlapping(box), box, name="name", key="pk")
    walls = Barrier.objects.overlapping(box)
    barriers = _layer(walls, box, id="reference", name="name")
    with_lanes = walls.exclude(road_side="") if box.size < _LANES_BELOW_DEGREES else []
    roads, road_labels = _roads(box)
    return {
        "zones": zones or [],
        "terrain": _terrain(),
        "buildings": buildings or [],
        "roads": roads or [],
        "labels": road_labels,
        "lanes": _features([(_lane(each),) for each in with_lanes], box),
        "barriers": barriers or [],
        **_defects(box, chosen),
        "partial": None in (zones, buildings, roads, barriers),
    }


def _terrain() -> dict[str, Any] | None:
    """Where the shading's tiles are to be had."""
    if not (runs := list(TerrainLayer.objects.shown().values_list("run", flat=True))):
        return None
    pattern = reverse("terrain:shading", args=[0, 0, 0]).replace("0/0/0", "{z}/{x}/{y}")
    zooms = [shading.ZOOMS[0], shading.ZOOMS[-1]]
    return {"url": f"{pattern}?v={shading.version_of(runs)}", "zooms": zooms}


def _roads(box: Box) -> tuple[Features | None, Features]:
    """The lines, or None if there are too many; and their names and kilometres."""
    rows = Road.objects.overlapping(box).order_by()
    if rows[_MOST_SHAPES:].exists():
        return None, []
    lines = list(rows)
    # The page asks for more than it shows.
    seen = Box(*shapely.affinity.scale(shapely.box(*box), _SHOWN_SHARE, _SHOWN_SHARE).bounds)
    names = labels.names(((each.label, each.geometry) for each in lines), seen)
    shown = [(each.geometry, each.label, each.key, each.is_tunnel, each.is_ramp) for each in lines]
    return _features(shown, box, "name", "key", "is_tunnel", "is_ramp"), [
        *(feature(each.point, text=each.text, kind="name") for each in names),
        *(feature(each.point, text=each.text, kind="km") for each in labels.kilometres(lines, box)),
    ]


def _layer(rows: LocatedQuerySet[Any], box: Box, **fields: str) -> Features | None:
    """None if there are too many to draw."""
    if rows.order_by()[_MOST_SHAPES:].exists():
        return None
    return _features(list(rows.values_list("geometry", *fields.values())), box, *fields)


def _features(rows: Sequence[Sequence[Any]], box: Box, *names: str) -> Features:
    """Each row has a shape, and then a value for each name."""
    shapes = np.array([shape for shape, *_values in rows], dtype=object)
    tolerance = (box.east - box.west) / _DETAILS_PER_VIEWPORT
    simple = shapely.simplify(shapes, tolerance, preserve_topology=False)
    texts = shapely.to_geojson(shapely.transform(simple, lambda degrees: np.round(degrees, 7)))
    geometries = json.loads(f"[{','.join(texts)}]")
    return [
        {
            "type": "Feature",
            "geometry": geometry,
            "properties": dict(zip(names, values, strict=True)),
        }
        for (_shape, *values), geometry in zip(rows, geometries, strict=True)
        if geometry["coordinates"] not in ([], [[]])  # Smaller than a pixel.
    ]


def _lane(barrier: Barrier) -> BaseGeometry:
    """Where the computation takes the traffic to be, which shows up a wrong road side at once."""
    distance_m = barrier.lane_distance_m or DEFAULT_LANE_DISTANCE_M
    return barrier.alignment.parallel(
        distance_m if barrier.road_side == RoadSide.LEFT else -distance_m
    )


def _defects(box: Box, chosen: QuerySet[Assessment]) -> dict[str, Any]:
    wider = box.padded(REACH_M)  # A critical area can reach into the viewport from outside.
    near = chosen.filter(
        lon__range=(wider.west, wider.east), lat__range=(wider.south, wider.north)
    ).order_by()
    if len(keys := near.values_list("pk", flat=True)[: _MOST_DEFECTS + 1]) > _MOST_DEFECTS:
        return {"defects": [], "areas": [], "clusters": _clusters(box, near)}
    names = {
        each.code: each.name for model in (DamageCode, DamageType) for each in model.objects.all()
    }
    columns = ("geometry", "reference", "uuid", "damage_type", "damage_code")
    shown = Assessment.objects.filter(pk__in=list(keys)).values_list(
        "priority", "critical_area", *(f"defect__{each}" for each in columns)
    )
    defects, areas = [], []
    for priority, area, point, reference, uuid, damage_type, code in shown:
        url = reverse("priorities:defect", args=[uuid])
        defects.append((point, reference, priority, names[damage_type or code], url))
        areas += [(area, reference, priority)] if area else []
    return {
        "defects": _features(defects, box, "id", "priority", "name", "url"),
        "areas": _features(areas, box, "id", "priority"),
        "clusters": [],
    }


def _clusters(box: Box, near: QuerySet[Assessment]) -> list[dict[str, Any]]:
    """Counts on a grid. Its step is a power of two, so that panning does not move it."""
    step = 2.0 ** math.ceil(math.log2(max(box.east - box.west, 1e-5) / _CLUSTERS_ACROSS))
    column, row = (
        Cast((F(name) + 180) / size, BigIntegerField())
        for name, size in (("lon", step), ("lat", 0.7 * step))
    )
    sums = near.values(square=column * 2**30 + row).annotate(
        x=Avg("lon"), y=Avg("lat"), count=Count("*"), worst=Min("priority")
    )
    return [
        {"lon": each["x"], "lat": each["y"], "count": each["count"], "priority": each["worst"]}
        for each in sums
    ]
