"""Telling a worker that there is something to do.

Tasks take no arguments: the database says what is to be done. So a message that is lost or
repeated does no harm.
"""

import logging
import threading
from collections.abc import Callable
from typing import Any
from weakref import WeakValueDictionary

from django.db import transaction
from kombu.exceptions import OperationalError

logger = logging.getLogger(__name__)

# The callbacks that wait for a commit, by thread and task. Django holds the only strong reference,
# so an entry vanishes when a rollback makes Django drop its callback.
_waiting: WeakValueDictionary[tuple[int, str], Callable[[], None]] = WeakValueDictionary()


def wake(task: Any) -> None:
    try:
        task.delay()
    except OperationalError as error:
        logger.warning("The broker cannot be reached, so the next sweep steps in: %s", error)


def wake_on_commit(task: Any) -> None:
    """Send the task once when the transaction commits, however often this is called in it."""
    key = threading.get_ident(), task.name

    def send() -> None:
        _waiting.pop(key, None)
        wake(task)

    if _waiting.setdefault(key, send) is send:
        transaction.on_commit(send, robust=True)
