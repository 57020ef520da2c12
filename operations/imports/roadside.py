"""Roads and barriers, whichever comes first: the roads tell the walls on which side they are."""

from uuid import UUID, uuid5

from django.db import transaction
from django.utils.translation import gettext as _

from exchange import placing
from exchange.records import Source
from exchange.summary import Summary
from inspections.importing import barriers, road_sides
from operations.imports.models import Kind
from roads import importing as road_files


def part_of(run: UUID, kind: str) -> UUID:
    """What names one kind's share of an import, so that it can be taken back."""
    return uuid5(run, kind)


class CheckedRoads:
    """A file of roads. Stored walls that lack a road side or a lane distance take it from them."""

    def __init__(self, source: Source, near: placing.Surroundings) -> None:
        self._source, self._layer = source, road_files.check_roads(source, near)
        if not self._layer:
            source.fail(_("no row is left to import"))
        self._sides = road_sides.MissingSides(source, self._layer.lines)
        self._sides.note()
        self.summary = self._layer.summary

    @transaction.atomic
    def store(self) -> Summary:
        self.summary = self._layer.store()
        self._sides.fill_in(part_of(self._source.run, Kind.BARRIERS))
        self._sides.note()
        return self.summary


class CheckedWalls:
    """A file of barriers, and perhaps one of the roads beside them, which is stored too."""

    def __init__(self, source: Source, near: placing.Surroundings, roads: Source | None) -> None:
        self._layer = None
        if roads:
            barriers.read_barriers(source, near)
            own = [each.geometry for each in source.sample(200) if each.geometry]
            stored = roads.walls
            roads.walls = lambda: [
                *stored(),
                *filter(None, (each.geometry for each in source.records)),
            ]
            roads.run = part_of(source.run, Kind.ROADS)
            places = [each.bounds[:2] for each in own]
            self._layer = road_files.check_roads(roads, places, is_lenient=True)
        self._walls = barriers.CheckedBarriers(source, near, roads if self._layer else None)
        self.summary = self._walls.summary

    @transaction.atomic
    def store(self) -> Summary:
        if self._layer:
            self._layer.store()
        self.summary = self._walls.store()
        return self.summary
