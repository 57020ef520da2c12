"""The one way in for a file of any kind."""

from typing import Protocol

from django.db import transaction
from django.utils.translation import gettext as _

from core.authors import current_author
from exchange.records import Source
from exchange.spool import Spool
from exchange.summary import Summary
from inspections.importing import barriers, defects
from inspections.models import Barrier
from operations.imports.models import Kind, Run
from operations.imports.osm import CheckedMap
from operations.imports.roadside import CheckedRoads, CheckedWalls
from priorities import outlook
from roads import importing as road_files
from zoning import importing as zoning
from zoning.terrain.importing import CheckedTerrain

VOCABULARIES = {
    Kind.BARRIERS.value: barriers.BARRIERS,
    Kind.ZONES.value: zoning.ZONES,
    Kind.BUILDINGS.value: zoning.BUILDINGS,
    Kind.DEFECTS.value: defects.DEFECTS,
    Kind.ROADS.value: road_files.ROADS,
}


class Checked(Protocol):
    """A file that is ready to be stored, with what that would do."""

    summary: Summary

    def store(self) -> Summary: ...


def read(kind: str, source: Source) -> None:
    """Read a layer's records, and no more. `check` does that too."""
    if kind in (Kind.ZONES, Kind.BUILDINGS):
        (zoning.read_zones if kind == Kind.ZONES else zoning.read_buildings)(source, _walls())


def check(kind: str, source: Source, roads: Source | None = None) -> Checked:
    """All the slow work, which takes no lock. Notes are left in `source`, and a refusal raises."""
    for each in filter(None, (source, roads)):
        each.records = Spool(each.records)
        each.walls = lambda: Barrier.objects.values_list("geometry", flat=True)
    checked: Checked
    if kind == Kind.BARRIERS:
        checked = CheckedWalls(source, _walls(), roads)
    elif kind == Kind.DEFECTS:
        checked = defects.CheckedDefects(source, _walls())
    elif kind == Kind.ROADS:
        checked = CheckedRoads(source, _walls())
    elif kind == Kind.TERRAIN:
        walls = Barrier.objects.order_by("reference").values_list("reference", "geometry")
        checked = CheckedTerrain(source, list(walls))
    elif kind == Kind.OSM:
        checked = CheckedMap(source)
    else:
        checked = (zoning.check_zones if kind == Kind.ZONES else zoning.check_buildings)(
            source, _walls()
        )
    source.notes += roads.notes if roads else []
    return checked


@transaction.atomic
def store(kind: str, source: Source, checked: Checked) -> Summary:
    summary = checked.store()
    Run.objects.create(
        uuid=source.run,
        kind=kind,
        file_name=source.name.encode(errors="replace").decode()[:255],
        counts=vars(summary),
        created_by=current_author(),
    )
    return summary


def load(kind: str, source: Source, roads: Source | None = None, dry_run: bool = False) -> Summary:
    """Notes and skipped rows are left in `source`. A refusal raises, and stores nothing."""
    checked = check(kind, source, roads)
    if not dry_run:
        return store(kind, source, checked)
    if kind == Kind.DEFECTS:
        _note_unranked(source)
    return checked.summary


def _note_unranked(source: Source) -> None:
    rows = [row for row in source.rows if row.subject]
    reasons = outlook.obstacles([row.subject for row in rows])
    for index, reason in reasons.items():
        rows[index].lacks = reason
    if reasons:
        source.note(_("rows that will have no priority: {count}").format(count=len(reasons)))


def _walls() -> list[tuple[float, float]]:
    return list(Barrier.objects.values_list("west", "south"))
