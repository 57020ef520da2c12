"""A road as a whole, from its lines, posts and counts."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import compress
from typing import Any

from django.db.models import Count
from django.http import Http404
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from core.spatial.boxes import Box
from inspections.models import Barrier
from roads import checks, kilometres, names
from roads.chainage import shown_km
from roads.models import Destinations, Post, Road, TrafficCount
from roads.models.base import UNNAMED


@dataclass
class WholeRoad:
    key: str
    lines: list[Road] = field(default_factory=list)
    posts: list[Post] = field(default_factory=list)
    counts: list[TrafficCount] = field(default_factory=list)
    wall_count: int = 0

    @property
    def label(self) -> str:
        return (self.lines or self.posts or self.counts)[0].label or _("Roads without a name")

    @property
    def url_key(self) -> str:
        return self.key or UNNAMED

    @property
    def length_km(self) -> float:
        return sum(each.length_m for each in self.lines) / 1000

    @property
    def span(self) -> str:
        values = [km for each in self.lines for km in each.span_km or ()]
        return f"km {shown_km(min(values))}–{shown_km(max(values))}" if values else ""

    @property
    def uncounted(self) -> int:
        """How many lines have no kilometres."""
        return sum(not each.scale for each in self.lines)

    @property
    def has_traffic(self) -> bool:
        return bool(self.counts) or any(each.has_traffic for each in self.lines)

    @property
    def destinations(self) -> Destinations:
        found = Destinations.objects.filter(key=self.key).first()
        return found or Destinations(road=self.label)

    def doubts(self) -> list[str]:
        """Where its sources of kilometres, or its counts, do not fit each other."""
        lines = list(Road.objects.filter(key=self.key))
        found = checks.doubts_about_posts(self.posts) if self.posts else []
        if overruled := [*compress(self.posts, kilometres.overruled_posts(lines, self.posts))]:
            text = _(
                "These posts do not count, since a line's own kilometres or a later post go "
                "first: %(posts)s."
            )
            found.append(
                text
                % {
                    "posts": Truncator("; ".join(shown_km(each.km) for each in overruled)).chars(
                        200
                    )
                }
            )
        text = _(
            "No line has the kilometres of the traffic count for %(stretch)s, so it does not count."
        )
        return found + [
            text % {"stretch": each.stretch} for each in self.counts if not self.holds(each)
        ]

    def holds(self, count: TrafficCount) -> bool:
        """Whether some line lies in the count's stretch."""
        if count.km_from is None or count.km_to is None:
            return True
        spans = (sorted(each.span_km) for each in self.lines if each.span_km)
        return any(low < count.km_to and count.km_from < high for low, high in spans)

    @property
    def extent(self) -> Box | None:
        boxes = [each.box for each in (*self.lines, *self.posts)]
        return Box.around(boxes).padded(60) if boxes else None


def one(url_key: str) -> WholeRoad:
    key = "" if url_key == UNNAMED else url_key.replace("\0", "")
    if not (road := _gathered(key=key).get(key)):
        raise Http404
    return road


def every() -> list[WholeRoad]:
    """Those with walls first."""
    roads = _gathered()
    for name, count in (
        Barrier.objects.values_list("chainage__road").annotate(Count("pk")).order_by()
    ):
        if name is not None and (key := names.key_of(str(name))) in roads:
            roads[key].wall_count += count
    return sorted(roads.values(), key=lambda each: (not each.wall_count, names.order_of(each.key)))


def walls_along(road: WholeRoad) -> list[Barrier]:
    if not road.extent:
        return []
    near = Barrier.objects.overlapping(road.extent.padded(150)).order_by("lowest_km", "reference")
    return [each for each in near if each.chainage and names.key_of(each.along.road) == road.key]


def _gathered(**lookups: Any) -> dict[str, WholeRoad]:
    found = defaultdict[str, dict[str, list[Any]]](lambda: defaultdict(list))
    tables: dict[str, Any] = {
        "lines": Road.objects.defer("geometry").order_by("pk"),
        "posts": Post.objects.select_related("edited_by"),
        "counts": TrafficCount.objects.select_related("edited_by"),
    }
    for name, rows in tables.items():
        for row in rows.filter(**lookups):
            found[row.key][name].append(row)
    return {key: WholeRoad(key, **members) for key, members in found.items()}  # type: ignore[arg-type]
