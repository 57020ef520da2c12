"""Handing work to one worker at a time. Assessments, plans and imports all use this.

A worker leases rows for `LEASE_S` seconds, and renews that while it works. If it dies, the lease
runs out and another takes over. Whoever changes what a row asks for gives it a new revision, which
voids the lease: the worker's result is then dropped. If a lease runs out under a living worker,
the work is done twice, and the first result to be stored counts.
"""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Generic, Self, TypeVar

from django.conf import settings
from django.db import Error, connection, models, transaction
from django.db.models import Q
from django.utils import timezone

logger = logging.getLogger(__name__)

_RENEWALS_PER_LEASE = 4


class Leased(models.Model):
    """A row that stands for work."""

    revision = models.UUIDField(default=uuid.uuid4)
    claimed_until = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    def void_lease(self) -> None:
        """Takes effect when the row is saved."""
        self.revision, self.claimed_until = uuid.uuid4(), None


Row = TypeVar("Row", bound=Leased)


@dataclass(frozen=True)
class Lease(Generic[Row]):
    model: type[Row]
    # The revision of each leased row, by its key.
    revisions: dict[int, uuid.UUID]

    def __bool__(self) -> bool:
        return bool(self.revisions)

    def rows(self) -> models.QuerySet[Row]:
        """Those that have not been voided. Lock them before you store a result."""
        return self.model._default_manager.filter(
            pk__in=self.revisions, revision__in=set(self.revisions.values())
        )

    def renew(self) -> None:
        """A row that another transaction holds is passed over. Nobody can claim it either."""
        with transaction.atomic():
            free = self.rows().exclude(claimed_until=None).select_for_update(skip_locked=True)
            keys = list(free.values_list("pk", flat=True))
            self.rows().filter(pk__in=keys).update(claimed_until=_expiry())

    @contextmanager
    def kept_alive(self) -> Iterator[None]:
        """Renew the lease from a thread. Enter this outside any transaction."""
        done = threading.Event()

        def renew_until_done() -> None:
            while not done.wait(settings.LEASE_S / _RENEWALS_PER_LEASE):
                try:
                    self.renew()
                except Error as error:
                    # A long import holds SQLite's one write lock, which keeps rivals out too.
                    logger.info("A lease was not renewed: %s", error)
                finally:
                    connection.close()

        threading.Thread(target=renew_until_done, daemon=True).start()
        try:
            yield
        finally:
            done.set()


class LeasedQuerySet(models.QuerySet[Row]):
    def unclaimed(self) -> Self:
        return self.filter(Q(claimed_until=None) | Q(claimed_until__lt=timezone.now()))

    def claim(self) -> Lease[Row]:
        """Lease these rows, except those that another transaction holds."""
        with transaction.atomic(savepoint=False):
            free = self.select_for_update(skip_locked=True, of=["self"])
            lease = Lease(self.model, dict(free.values_list("pk", "revision")))
            lease.rows().update(claimed_until=_expiry())
        return lease

    def claim_first(self) -> Lease[Row]:
        """Lease the oldest row that is free. The lease is empty if there is none."""
        free = self.unclaimed().order_by("pk")
        # Looking first avoids taking SQLite's one write lock.
        return free[:1].claim() if free.exists() else Lease(self.model, {})

    def void_leases(self, **changes: Any) -> int:
        """Apply these changes, and drop the results of any work that is under way."""
        return self.update(revision=uuid.uuid4(), claimed_until=None, **changes)


def _expiry() -> datetime:
    return timezone.now() + timedelta(seconds=settings.LEASE_S)
