"""Keeping track, in the database, of what needs computing."""

from collections import defaultdict

from django.db import transaction
from django.utils import timezone

from catalog.spatial.boxes import Box
from catalog.spatial.models import overlaps
from inspections.models import Defect
from priorities.models import Assessment, Exposure, StaleArea, Status

_AREAS_AT_ONCE = 500
_KEYS_PER_QUERY = 5000


def reset(defect: Defect) -> None:
    """Drop a changed defect's own result, since it describes something else."""
    Assessment(defect=defect, stale_since=timezone.now()).save()
    Exposure.objects.filter(assessment=defect.pk).delete()


def mark_area(box: Box) -> None:
    StaleArea.objects.create(**box._asdict())


def is_current() -> bool:
    return not (StaleArea.objects.exists() or Assessment.objects.stale().exists())


def spread() -> bool:
    """Mark the assessments in some of the stale areas. Returns whether any area was dealt with."""
    if not StaleArea.objects.exists():  # Spares SQLite's write lock.
        return False
    with transaction.atomic():
        areas = StaleArea.objects.select_for_update(skip_locked=True).order_by("-pk")
        by_cell = defaultdict(list)
        for area in areas[:_AREAS_AT_ONCE]:
            by_cell[area.box.cell].append(area)
        done = [
            area.pk
            for group in by_cell.values()
            if _mark_within(Box.around(area.box for area in group))
            for area in group
        ]
        StaleArea.objects.filter(pk__in=done).delete()
    return bool(done)


def retry_failed() -> None:
    """Queue the assessments that failed, and defects that were written past the models."""
    Assessment.objects.filter(status=Status.FAILED).mark_stale()
    for defect in Defect.objects.filter(assessment=None):
        with transaction.atomic():
            reset(defect)


def _mark_within(box: Box) -> bool:
    """All or nothing. Waiting for rows that an import holds could deadlock with that import."""
    keys = Assessment.objects.filter(overlaps(box, "defect__")).values_list("pk", flat=True)
    locked = list(keys.select_for_update(skip_locked=True, of=["self"]))
    if len(locked) < keys.count():
        return False
    for start in range(0, len(locked), _KEYS_PER_QUERY):
        Assessment.objects.filter(pk__in=locked[start : start + _KEYS_PER_QUERY]).mark_stale()
    return True
