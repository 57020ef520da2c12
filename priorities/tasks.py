"""The tasks take no arguments: the database says what is to be done.

So a message that is lost or repeated does no harm.
"""

import logging
import time
from typing import Any

from celery import shared_task
from django.conf import settings
from django.db import transaction
from kombu.exceptions import OperationalError

from priorities import batches, feed, staleness, sureness
from priorities.models import StaleArea
from priorities.planning import computing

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
        batches.store(batch, batches.compute(batch))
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
def compute_plans() -> None:
    while computing.compute_next():
        pass


@shared_task
def number_changes() -> None:
    feed.number_changes()


def wake(task: Any = assess_stale) -> None:
    try:
        task.delay()
    except OperationalError as error:
        logger.warning("The broker cannot be reached, so the next sweep steps in: %s", error)


def wake_on_commit() -> None:
    """Once for a transaction, however many rows it changes."""
    planned = transaction.get_connection().run_on_commit
    if not any(callback is wake for _savepoints, callback, _robust in planned):
        transaction.on_commit(wake, robust=True)
