"""Taking an import back."""

import dataclasses
from uuid import UUID

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from core.authors import acting_as
from exchange.summary import Undoing
from inspections.importing.undoing import undo_rows
from operations.imports import osm
from operations.imports.models import Kind, Run
from operations.imports.roadside import part_of
from roads.importing.undoing import undo_layer
from zoning.models import Replacement
from zoning.terrain.importing import undo_terrain
from zoning.undoing import undo_layers

_AREAS = (Kind.ZONES, Kind.BUILDINGS)


def latest() -> Run | None:
    return Run.objects.exclude(status=Run.Status.UNDONE).first()


def preview(run: Run) -> Undoing:
    return _undo(run, dry_run=True)


@transaction.atomic
def undo(run: Run) -> Undoing:
    """Doing it twice does nothing more."""
    run = Run.objects.select_for_update().get(pk=run.pk)
    if run.status != Run.Status.UNDONE:
        run.undoing = dataclasses.asdict(_undo(run))
        run.status, run.undone_at = Run.Status.UNDONE, timezone.now()
        run.save()
    return Undoing(**run.undoing)


def undo_next() -> bool:
    """Takes back an import that a page has asked for. Returns whether there was one."""
    lease = Run.objects.filter(status=Run.Status.UNDOING).claim_first()
    if not lease or (run := lease.rows().first()) is None:
        return False
    with lease.kept_alive(), translation.override(run.language), acting_as(run.undone_by):
        undo(run)
    return True


def _undo(run: Run, dry_run: bool = False) -> Undoing:
    """Roads and barriers may each have brought changes to the other."""
    others = {Kind.OSM: osm.KINDS, Kind.BARRIERS: [Kind.ROADS], Kind.ROADS: [Kind.BARRIERS]}
    parts = [] if run.kind == Kind.OSM else [_undo_kind(run.kind, run.uuid, dry_run)]
    for kind in others.get(Kind(run.kind), ()):
        key = part_of(run.uuid, kind)
        if kind == Kind.ROADS and any(each.left for each in parts):
            # Walls that stay would lose their kilometres.
            kept = undo_layer(key, dry_run=True)
            cause = _("barriers of this import stay; remove the layer under Roads")
            parts.append(Undoing(left=[(_("Roads"), cause)] * bool(kept.removed or kept.restored)))
        elif kind not in _AREAS or Replacement.objects.filter(run=key).exists():
            parts.append(_undo_kind(kind, key, dry_run))
    return Undoing(
        sum(each.removed for each in parts),
        sum(each.restored for each in parts),
        [line for each in parts for line in each.left],
    )


def _undo_kind(kind: str, run: UUID, dry_run: bool) -> Undoing:
    if kind == Kind.ROADS:
        return undo_layer(run, dry_run)
    if kind == Kind.TERRAIN:
        return undo_terrain(run, dry_run)
    return (undo_layers if kind in _AREAS else undo_rows)(run, dry_run)
