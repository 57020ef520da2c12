"""The site figures' own queue. They are computed when no rank waits, the most urgent first."""

import logging
from collections.abc import Iterator, Sequence

from django.db import Error, transaction
from django.utils import timezone

from core.leases import Lease, LeasedQuerySet
from core.spatial.boxes import Box
from inspections.models import Defect
from priorities import feed
from priorities.assessing import site_figures
from priorities.models import Assessment, SiteResult
from priorities.queue import staleness

logger = logging.getLogger(__name__)

# A batch shares its buildings' levels.
_WITHIN_M, _MOST = 150, 20
_WRITTEN = (*SiteResult.FIGURES, "buildings", "worst_case", "cause", "assumed", "has_failed")


def waiting() -> LeasedQuerySet[SiteResult]:
    return SiteResult.objects.filter(waiting__isnull=False)


def follow(results: Sequence[Assessment]) -> None:
    """Queue the figures of assessments that have just been stored, or drop them."""
    wanted = [site_figures.waiting_result(each) for each in results if site_figures.is_wanted(each)]
    unwanted = {each.pk for each in results} - {each.pk for each in wanted}
    SiteResult.objects.filter(pk__in=unwanted).delete()
    SiteResult.objects.bulk_create(
        wanted,
        update_conflicts=True,
        unique_fields=["pk"],
        update_fields=["waiting", "revision", "claimed_until"],
    )


def compute_next(ignore_leases: bool = False) -> int:
    """Compute one batch. Returns how many leaks it had."""
    free = waiting() if ignore_leases else waiting().unclaimed()
    first = free.order_by("waiting", "pk").select_related("defect").first()
    if first is None or not staleness.is_current():
        return 0
    near = Defect.objects.overlapping(Box(*first.defect.geometry.bounds).padded(_WITHIN_M))
    lease = free.filter(defect__in=near).order_by("waiting", "pk")[:_MOST].claim()
    with lease.kept_alive():
        for result in _computed(list(lease.revisions)):
            _store(lease, result)
    return len(lease.revisions)


def compute_all() -> Iterator[int]:
    """Work in this process until none waits, yielding each batch's size."""
    while count := compute_next() or compute_next(ignore_leases=True):
        yield count


def retry_failed() -> None:
    SiteResult.objects.filter(has_failed=True).void_leases(waiting=1)


def _computed(keys: list[int]) -> Iterator[SiteResult]:
    """A leak that raises an error is marked as failed, and the others go on."""
    left = list(keys)
    try:
        for result in site_figures.compute(keys):
            left.remove(result.pk)
            yield result
    except Error:
        raise  # The batch is retried when its lease ends.
    except Exception:
        if len(keys) > 1:
            yield from (result for key in left for result in _computed([key]))
        else:
            logger.exception("The site figures of defect %s could not be computed", keys[0])
            yield SiteResult(defect_id=keys[0], has_failed=True)


@transaction.atomic
def _store(lease: Lease[SiteResult], result: SiteResult) -> None:
    """Unless the leak has been assessed anew meanwhile."""
    # An assessment is locked before its site result, here as everywhere.
    assessment = Assessment.objects.filter(pk=result.pk)
    list(assessment.select_for_update().values_list("pk"))
    values = {name: getattr(result, name) for name in _WRITTEN}
    if lease.rows().filter(pk=result.pk).update(waiting=None, claimed_until=None, **values):
        assessment.update(updated_at=timezone.now())
        feed.note(Assessment, assessment.values_list("defect__uuid", flat=True))
