"""Worker and beat as background threads, for installations without Redis."""

import logging
import sys
import threading

from celery import current_app
from django.conf import settings
from django.db import close_old_connections

logger = logging.getLogger(__name__)


class EmbeddedWorker:
    """A thread for each task, so that a long one holds up no other.

    Tasks take no arguments and find their work in the database, so a queue is just a flag.
    """

    def __init__(self) -> None:
        self._flags: dict[str, threading.Event] = {}

    def start(self) -> None:
        # Each query lets go of the interpreter, and by default waits 5 ms for a busy thread.
        sys.setswitchinterval(0.0005)
        current_app.loader.import_default_modules()
        for entry in settings.CELERY_BEAT_SCHEDULE.values():
            name, seconds = str(entry["task"]), entry["schedule"]
            if name not in self._flags:
                self._flags[name] = threading.Event()
                threading.Thread(target=self._run, args=(name, seconds), daemon=True).start()

    def submit(self, name: str) -> None:
        """A process that does not serve drops the call, and the server's sweep steps in."""
        if name in self._flags:
            self._flags[name].set()

    def _run(self, name: str, seconds: float) -> None:
        while True:
            self._flags[name].clear()
            try:
                current_app.tasks[name]()
            except Exception:
                logger.exception("Task %s failed", name)
                close_old_connections()
            self._flags[name].wait(seconds)


worker = EmbeddedWorker()
