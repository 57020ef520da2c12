"""The work that is done in the background. `core.waking` says how it is asked for."""

import logging
import time
from typing import Any

from celery import shared_task
from django.conf import settings

from core import waking
from priorities import feed
from priorities.models import StaleArea
from priorities.noise_maps import jobs
from priorities.queue import batches, site_results, staleness, sureness

logger = logging.getLogger(__name__)


@shared_task
def assess_stale() -> None:
    """Assess one batch. If there is more, call for a successor first, so idle workers join in."""
    spread_some = staleness.spread()
    batch = batches.claim(batches.waiting())
    if (batch and batches.waiting().exists()) or (spread_some and StaleArea.objects.exists()):
        wake()
    if batch:
        start = time.monotonic()
        batches.work_through(batch)
        logger.info("Assessed %d defects in %.2f s", len(batch), time.monotonic() - start)
        # An area has to wait while another worker stores a result in it.
        if StaleArea.objects.exists():
            wake()


@shared_task
def check_sureness() -> None:
    """For a short while only, so that a worker is soon free for an edit."""
    deadline = time.monotonic() + 1
    while sureness.check_next():
        if time.monotonic() > deadline and settings.REDIS_URL:
            wake(check_sureness)
            return


@shared_task
def compute_site_figures() -> None:
    """A worker does one batch, so that it is soon free for an edit, and calls for a successor."""
    while site_results.compute_next():
        if settings.REDIS_URL:
            wake(compute_site_figures)
            return


@shared_task
def compute_noise_maps() -> None:
    """A worker does a few seconds' work, so that it is soon free for an edit."""
    if not settings.REDIS_URL:
        while jobs.compute_next():
            pass
    elif jobs.compute_next(seconds=3):
        wake(compute_noise_maps)


@shared_task
def number_changes() -> None:
    feed.number_changes()


def wake(task: Any = assess_stale) -> None:
    waking.wake(task)


def wake_on_commit() -> None:
    waking.wake_on_commit(assess_stale)
