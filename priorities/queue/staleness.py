"""Keeping track, in the database, of what needs computing."""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime, timedelta
from itertools import pairwise, product

import numpy as np
from django.db import transaction
from django.utils import timezone

from acoustics.leaks import REACH_M
from core.spatial.boxes import Box
from inspections.models import Defect
from priorities.models import Assessment, Exposure, SiteResult, StaleArea, Status

_AREAS_AT_ONCE = 200
# One transaction marks about this many rows at most, so that a save never waits long for it.
_MARKS_AT_ONCE = 2000
_SMALL_DEGREES = 0.05
_RECENT = timedelta(seconds=5)


def reset(defect: Defect) -> None:
    """Drop a changed defect's own result, since it describes something else."""
    Assessment(defect=defect, stale_since=timezone.now()).save()
    Exposure.objects.filter(assessment=defect.pk).delete()
    SiteResult.objects.filter(defect=defect).delete()


def start(defects: Collection[Defect]) -> None:
    """Queue new defects and their neighbours, in bulk."""
    now, by_place = timezone.now(), defaultdict(list)
    results = [Assessment(defect=defect, stale_since=now) for defect in defects]
    for result in results:
        result.settle()
        by_place[result.defect.cell].append(result.defect.box)
    Assessment.objects.bulk_create(results)
    boxes = (Box.around(each).padded(2 * REACH_M) for each in by_place.values())
    StaleArea.objects.bulk_create(StaleArea(**box._asdict(), since=now) for box in boxes)


def mark_area(box: Box) -> None:
    StaleArea.objects.create(**box._asdict())


def is_recent(since: datetime) -> bool:
    """Someone may be waiting for such a change, so it is dealt with apart from older ones."""
    return timezone.now() - since < _RECENT


def is_current() -> bool:
    return not (StaleArea.objects.exists() or Assessment.objects.stale().exists())


def spread() -> bool:
    """Mark the assessments in the latest stale areas. Returns whether any was dealt with."""
    if not StaleArea.objects.exists():  # Looking first avoids taking SQLite's one write lock.
        return False
    with transaction.atomic():
        areas = StaleArea.objects.select_for_update(skip_locked=True).order_by("-since")
        # Many small areas, as from an import, are looked up together.
        by_cell = defaultdict(list)
        latest = list(areas[:_AREAS_AT_ONCE])
        for area in [each for each in latest if is_recent(each.since)] or latest:
            by_cell[area.box.cell if area.box.size < _SMALL_DEGREES else -area.pk].append(area)
        done, marked = [], 0
        for group in by_cell.values():
            box = Box.around(area.box for area in group)
            if marked < _MARKS_AT_ONCE and (count := _mark_within(box, group[0].since)) is not None:
                done += [area.pk for area in group]
                marked += count
        StaleArea.objects.filter(pk__in=done).delete()
    return bool(done)


def retry_failed() -> None:
    """Queue failed assessments, and defects inserted by bulk_create, which sends no signal."""
    failed = Defect.objects.filter(assessment__status=Status.FAILED)
    for box in failed.values_list(*Box._fields):  # Its neighbours were computed without it.
        mark_area(Box(*box).padded(2 * REACH_M))
    for defect in Defect.objects.filter(assessment=None):
        with transaction.atomic():
            reset(defect)


def _mark_within(box: Box, since: datetime) -> int | None:
    """Mark the assessments in a box as stale, and return how many.

    If another transaction holds one of them, mark none and return None. Waiting for rows that an
    import holds could deadlock with that import.
    """
    defects = Defect.objects.overlapping(box)
    if defects[_MARKS_AT_ONCE:].exists() and (parts := _parts(box, defects.extent() or box)):
        StaleArea.objects.bulk_create(StaleArea(**each._asdict(), since=since) for each in parts)
        return _MARKS_AT_ONCE
    rows = Assessment.objects.filter(pk__in=list(defects.values_list("pk", flat=True)))
    if len(rows.select_for_update(skip_locked=True).values_list("pk")) < rows.count():
        return None
    return rows.mark_stale(since)


def _parts(box: Box, extent: Box) -> list[Box]:
    """A box with too many defects, cut down to their extent and divided, unless it is small."""
    box = Box(*map(max, box[:2], extent[:2]), *map(min, box[2:], extent[2:]))
    if box.size < 4 * _SMALL_DEGREES:
        return []
    lons, lats = (pairwise(np.linspace(box[axis], box[axis + 2], 4).tolist()) for axis in (0, 1))
    return [Box(w, s, e, n) for (w, e), (s, n) in product(lons, lats)]
