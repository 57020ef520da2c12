from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import shapely
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from acoustics.leaks import REACH_M
from core.spatial.boxes import Box
from core.spatial.models import overlaps
from inspections.models import Barrier
from priorities import ranking
from publishing.exporting import files, tables


@dataclass(frozen=True)
class Collection:
    title: Any
    rows: Callable[[], QuerySet[Any]]
    flatten: Callable[[Sequence[Any]], Iterable[tables.Flat]]
    columns: dict[str, type]
    geometry_type: str
    # The path to the fields that place a row, and the field that holds its own shape.
    prefix: str = ""
    geometry: str = "geometry"
    # How far the shape can lie outside the box that places it.
    reach_m: float = 0

    def within(self, box: Box) -> QuerySet[Any]:
        """The rows whose shape, and not just its bounding box, meets the box."""
        near = self.rows().filter(overlaps(box.padded(self.reach_m), self.prefix))
        inner = box.padded(-self.reach_m)
        inside = {
            "west__gte": inner.west,
            "east__lte": inner.east,
            "south__gte": inner.south,
            "north__lte": inner.north,
        }
        doubtful = near.exclude(**{self.prefix + name: value for name, value in inside.items()})
        window = shapely.box(*box).envelope
        misses = [
            key
            for key, shape in doubtful.values_list("pk", self.geometry)
            if not shape.intersects(window)
        ]
        return near.exclude(pk__in=misses)


COLLECTIONS = {
    "barriers": Collection(
        _("Barriers"), Barrier.objects.all, tables.barriers, tables.BARRIER_COLUMNS, "linestring"
    ),
    "defects": Collection(
        _("Defects"),
        lambda: ranking.in_order().outstanding(),
        lambda results: tables.defects(ranking.rows(results)),
        tables.DEFECT_COLUMNS,
        "point",
        prefix="defect__",
        geometry="defect__geometry",
    ),
    "critical-areas": Collection(
        _("Critical areas"),
        lambda: files.with_areas(ranking.in_order()),
        tables.areas,
        tables.AREA_COLUMNS,
        "multipolygon",
        prefix="defect__",
        geometry="critical_area",
        reach_m=1.1 * REACH_M,
    ),
}
