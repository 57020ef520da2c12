"""Claiming stale assessments, computing them, and storing the results that are still wanted."""

import logging
import time
from collections.abc import Iterator, Sequence
from datetime import timedelta
from uuid import UUID

from django.db import Error, transaction
from django.db.models import Q
from django.utils import timezone

from inspections.models import Defect
from priorities import assessing, staleness
from priorities.models import Assessment, AssessmentQuerySet, Exposure, Status

logger = logging.getLogger(__name__)

# The revision of each claimed assessment, by its key.
Batch = dict[int, UUID]

# A batch shares one neighbourhood, which is read once.
_WITHIN_M = 100
_MOST = 100
# If a worker dies, its batch is free again after this long.
_LEASE = timedelta(seconds=60)


def waiting() -> AssessmentQuerySet:
    unclaimed = Q(claimed_until=None) | Q(claimed_until__lt=timezone.now())
    return Assessment.objects.stale().filter(unclaimed)


def claim(candidates: AssessmentQuerySet) -> Batch:
    """The latest change comes first, so that a person's edit overtakes a bulk recomputation."""
    if not candidates.exists():  # Spares SQLite's write lock.
        return {}
    with transaction.atomic():
        rows = candidates.select_for_update(skip_locked=True, of=["self"]).order_by("-stale_since")
        if (first := rows.select_related("defect").first()) is None:
            return {}
        station_m = first.defect.station_m
        near = rows.filter(
            defect__barrier=first.defect.barrier_id,
            defect__station_m__range=(station_m - _WITHIN_M, station_m + _WITHIN_M),
        )
        batch = dict(near.values_list("pk", "revision")[:_MOST])
        Assessment.objects.filter(pk__in=batch).update(claimed_until=timezone.now() + _LEASE)
    return batch


def compute(batch: Batch) -> list[Assessment]:
    """A defect that raises an error gets a failed assessment, and the others go on."""
    try:
        return assessing.assess(batch.keys())
    except Error:
        raise  # No defect is to blame for the database. The lease brings the batch back.
    except Exception:
        if len(batch) > 1:
            return [result for key in batch for result in compute({key: batch[key]})]
        defects = Defect.objects.filter(pk__in=batch)
        logger.exception("Defect %s could not be assessed", *defects.values_list("uuid", flat=True))
        return [Assessment(defect=defect, status=Status.FAILED) for defect in defects]


@transaction.atomic
def store(batch: Batch, results: Sequence[Assessment]) -> None:
    """Results whose row has changed since the claim, or is being changed, are dropped."""
    rows = Assessment.objects.stale().filter(pk__in=batch).select_for_update(skip_locked=True)
    revisions = dict(rows.values_list("pk", "revision"))
    wanted = [result for result in results if revisions.get(result.pk) == batch[result.pk]]
    for result in wanted:
        result.save(force_update=True)
    Exposure.objects.filter(assessment__in=wanted).delete()
    Exposure.objects.bulk_create(each for result in wanted for each in result.new_exposures)


def assess_all() -> Iterator[int]:
    """Work in this process until nothing is stale, yielding each batch's size.

    It does not wait for leases, which may belong to a server that has been stopped.
    """
    while not staleness.is_current():
        while staleness.spread():
            pass
        if batch := claim(waiting()) or claim(Assessment.objects.stale()):
            store(batch, compute(batch))
            yield len(batch)
        elif not staleness.is_current():
            time.sleep(0.2)  # Another transaction holds what is left.
