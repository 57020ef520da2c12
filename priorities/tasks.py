"""One task does all assessing. It takes no arguments, so a lost or repeated message is harmless."""

import logging

from celery import shared_task
from django.db import transaction
from kombu.exceptions import OperationalError

from priorities import batches, staleness
from priorities.models import StaleArea

logger = logging.getLogger(__name__)


@shared_task
def assess_stale() -> None:
    """Assess one batch. If there is more, call for a successor first, so idle workers join in."""
    spread_some = staleness.spread()
    batch = batches.claim(batches.waiting())
    if (batch and batches.waiting().exists()) or (spread_some and StaleArea.objects.exists()):
        wake()
    if batch:
        batches.store(batch, batches.compute(batch))
        # An area has to wait while another worker stores a result in it.
        if StaleArea.objects.exists():
            wake()


def wake() -> None:
    try:
        assess_stale.delay()
    except OperationalError as error:
        logger.warning("The broker cannot be reached, so the next sweep steps in: %s", error)


def wake_on_commit() -> None:
    """Once for a transaction, however many rows it changes."""
    planned = transaction.get_connection().run_on_commit
    if not any(callback is wake for _savepoints, callback, _robust in planned):
        transaction.on_commit(wake, robust=True)
