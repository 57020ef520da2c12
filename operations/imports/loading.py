"""The one way in for a file of any kind."""

from django.db import transaction
from django.utils.translation import gettext as _

from core.authors import current_author
from exchange.records import Source
from exchange.summary import Summary
from inspections.importing import barriers, defects
from inspections.models import Barrier
from operations.imports.models import Kind, Run
from priorities import outlook
from zoning import importing as zoning

VOCABULARIES = {
    Kind.BARRIERS.value: barriers.BARRIERS,
    Kind.ZONES.value: zoning.ZONES,
    Kind.BUILDINGS.value: zoning.BUILDINGS,
    Kind.DEFECTS.value: defects.DEFECTS,
}


def read(kind: str, source: Source) -> None:
    """Large layers take long to read, which is best done before a transaction holds a lock."""
    if kind in (Kind.ZONES, Kind.BUILDINGS):
        (zoning.read_zones if kind == Kind.ZONES else zoning.read_buildings)(source, _walls())


def load(kind: str, source: Source, roads: Source | None = None, dry_run: bool = False) -> Summary:
    """Notes and skipped rows are left in `source`. A refusal raises, and stores nothing."""
    read(kind, source)
    near = _walls()
    with transaction.atomic():
        if kind == Kind.BARRIERS:
            summary = barriers.import_barriers(source, near, roads)
        elif kind == Kind.DEFECTS:
            summary = defects.import_defects(source, near)
        else:
            summary = (zoning.import_zones if kind == Kind.ZONES else zoning.import_buildings)(
                source, near
            )
        if kind == Kind.DEFECTS and dry_run:
            _note_unranked(source)
        Run.objects.create(
            uuid=source.run,
            kind=kind,
            file_name=source.name.encode(errors="replace").decode()[:255],
            counts=vars(summary),
            created_by=current_author(),
        )
        transaction.set_rollback(dry_run)
    source.notes += roads.notes if roads else []
    return summary


def _note_unranked(source: Source) -> None:
    reasons = outlook.obstacles(row.subject for row in source.rows)
    for row in source.rows:
        row.lacks = reasons.get(row.subject.pk, "")
    if reasons:
        source.note(_("rows that will have no priority: {count}").format(count=len(reasons)))


def _walls() -> list[tuple[float, float]]:
    return list(Barrier.objects.values_list("west", "south"))
