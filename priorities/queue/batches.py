"""Claiming stale assessments, computing them, and storing the results that are still wanted."""

import logging
import time
from collections.abc import Iterator, Sequence
from datetime import timedelta
from uuid import UUID

from django.db import Error, transaction
from django.db.models import F
from django.db.models.functions import Abs

from core.leases import Lease
from core.spatial.boxes import Box
from inspections.models import Defect
from priorities import assessing, feed, following
from priorities.models import Assessment, AssessmentQuerySet, Exposure, Status
from priorities.queue import site_results, staleness

logger = logging.getLogger(__name__)

# The revision of each claimed assessment, by its key.
Batch = dict[int, UUID]

# A batch shares one neighbourhood, which is read once.
_WITHIN_M = 2000
_MOST = 150
_ONE_CHANGE = timedelta(seconds=0.5)


def waiting() -> AssessmentQuerySet:
    return Assessment.objects.stale().unclaimed()


def near(lon: float, lat: float, candidates: AssessmentQuerySet) -> AssessmentQuerySet:
    """Enough for one batch, the nearest first."""
    around = Defect.objects.overlapping(Box(lon, lat, lon, lat).padded(_WITHIN_M))
    distance = Abs(F("lon") - lon) + Abs(F("lat") - lat)
    return candidates.filter(defect__in=around).order_by(distance)[:_MOST]


def claim(candidates: AssessmentQuerySet) -> Batch:
    """The latest change comes first, so that a person's edit overtakes a bulk recomputation."""
    if not candidates.exists():  # Looking first avoids taking SQLite's one write lock.
        return {}
    with transaction.atomic():
        free = candidates.select_for_update(skip_locked=True, of=["self"])
        first = free.order_by("-stale_since").values_list("stale_since", "lon", "lat").first()
        if first is None:
            return {}
        since, lon, lat = first
        if since and staleness.is_recent(since):
            candidates = candidates.filter(stale_since__gt=since - _ONE_CHANGE)
        return near(lon, lat, candidates).claim().revisions


def compute(batch: Batch) -> list[Assessment]:
    """A defect that raises an error gets a failed assessment, and the others go on."""
    try:
        return assessing.assess(batch.keys())
    except Error:
        raise  # A database error is no defect's fault. The batch is retried when its lease ends.
    except Exception:
        if len(batch) > 1:
            halves = (dict(list(batch.items())[start::2]) for start in (0, 1))
            return [result for half in halves for result in compute(half)]
        defects = Defect.objects.filter(pk__in=batch)
        logger.exception("Defect %s could not be assessed", *defects.values_list("uuid", flat=True))
        return [Assessment(defect=defect, status=Status.FAILED) for defect in defects]


@transaction.atomic
def store(batch: Batch, results: Sequence[Assessment]) -> None:
    """Results whose row has changed since the claim, or is being changed, are dropped."""
    rows = Lease(Assessment, batch).rows().filter(stale_since__isnull=False)
    keys = set(rows.select_for_update(skip_locked=True).values_list("pk", flat=True))
    wanted = [result for result in results if result.pk in keys]
    for result in wanted:
        result.settle()
    fields = [field.name for field in Assessment._meta.fields if not field.primary_key]
    Assessment.objects.bulk_create(
        wanted, update_conflicts=True, unique_fields=["pk"], update_fields=fields
    )
    feed.note(Assessment, [result.defect.uuid for result in wanted])
    Exposure.objects.filter(assessment__in=wanted).delete()
    Exposure.objects.bulk_create(each for result in wanted for each in result.new_exposures)
    site_results.follow(wanted)


def work_through(batch: Batch) -> None:
    """Compute and store a batch that has been claimed."""
    with Lease(Assessment, batch).kept_alive():
        results = compute(batch)
    store(batch, results)
    following.follow_results(results)


def assess_all() -> Iterator[int]:
    """Work in this process until nothing is stale, yielding each batch's size.

    It does not wait for leases, which may belong to a server that has been stopped.
    """
    while not staleness.is_current():
        while staleness.spread():
            pass
        if batch := claim(waiting()) or claim(Assessment.objects.stale()):
            work_through(batch)
            yield len(batch)
        elif not staleness.is_current():
            time.sleep(0.2)  # Another transaction holds what is left.
