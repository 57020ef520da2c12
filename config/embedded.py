"""Worker and beat in one background thread, for installations without Redis."""

import logging
import queue
import threading
import time
from contextlib import suppress
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import close_old_connections

logger = logging.getLogger(__name__)

Call = tuple[str, tuple[Any, ...], dict[str, Any]]


class EmbeddedWorker:
    def __init__(self) -> None:
        self._calls: queue.SimpleQueue[Call] = queue.SimpleQueue()
        self._thread = threading.Thread(target=self._run, name="tasks", daemon=True)

    def start(self) -> None:
        if not self._thread.is_alive():
            current_app.loader.import_default_modules()
            self._thread.start()

    def submit(self, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        """Queue a task. A process that does not serve drops it, and the server's sweep steps in."""
        if self._thread.is_alive():
            self._calls.put((name, args, kwargs))

    def _run(self) -> None:
        schedule: dict[str, Any] = settings.CELERY_BEAT_SCHEDULE
        due = dict.fromkeys(schedule, 0.0)
        while True:
            for entry, when in due.items():
                if when <= time.monotonic():
                    due[entry] = time.monotonic() + schedule[entry]["schedule"]
                    self._call(schedule[entry]["task"], (), {})
            with suppress(queue.Empty):
                self._call(*self._calls.get(timeout=max(0, min(due.values()) - time.monotonic())))

    def _call(self, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        try:
            current_app.tasks[name](*args, **kwargs)
        except Exception:
            logger.exception("Task %s failed", name)
            close_old_connections()


worker = EmbeddedWorker()
