"""Asking for noise maps, and computing them in the background."""

import logging
import math
import time
from typing import Any

from django.db import Error, transaction
from django.utils import timezone

from core.leases import Lease, LeasedQuerySet
from inspections.models import Defect
from priorities.models import NoiseMap
from priorities.noise_maps import contours
from priorities.noise_maps.area import Area
from priorities.noise_maps.field import Field

logger = logging.getLogger(__name__)

Progress = NoiseMap.Progress

_POINTS_PER_SAVE = 100


def waiting() -> LeasedQuerySet[NoiseMap]:
    return NoiseMap.objects.filter(state=Progress.WAITING)


def of(defect: Defect) -> NoiseMap | None:
    rows = NoiseMap.objects.select_related("defect__barrier").defer("unfinished")
    return rows.filter(defect=defect).first()


@transaction.atomic
def ask(defect: Defect) -> None:
    """Asking for one that is under way changes nothing."""
    now = timezone.now()
    NoiseMap.objects.bulk_create([NoiseMap(defect=defect, asked_at=now)], ignore_conflicts=True)
    finished = NoiseMap.objects.filter(defect=defect).exclude(state=Progress.WAITING)
    finished.void_leases(state=Progress.WAITING, asked_at=now, percent=0)


def is_outdated(found: NoiseMap) -> bool:
    """Whether a road, wall, building, leak or the terrain has changed since it was computed."""
    return found.fingerprint != Area(found.defect).fingerprint


def compute_next(seconds: float = math.inf) -> bool:
    """Work for about so long on the map first asked for. Returns whether there was one."""
    free = waiting().unclaimed().order_by("asked_at")
    # Looking first avoids taking SQLite's one write lock.
    if not (free.exists() and (lease := free[:1].claim())):
        return False
    try:
        with lease.kept_alive():
            changes = _work_on(lease, seconds)
    except Error:
        raise  # It is taken up again when its lease ends.
    except Exception:
        logger.exception("The noise map of defect %s could not be computed", *lease.revisions)
        changes = {"state": Progress.FAILED, "unfinished": {}}
    lease.rows().update(claimed_until=None, **changes)
    return True


def _work_on(lease: Lease[NoiseMap], seconds: float) -> dict[str, Any]:
    """Returns what is to be stored."""
    if (job := lease.rows().select_related("defect__barrier").first()) is None:
        return {}
    area = Area(job.defect)
    if not area.has_traffic:
        return {"state": Progress.NO_TRAFFIC, "unfinished": {}}
    is_same_site = job.unfinished.get("fingerprint") == area.fingerprint
    field = Field(area, job.unfinished["energies"] if is_same_site else [])
    unfinished = {"fingerprint": area.fingerprint, "energies": field.known}
    deadline = time.monotonic() + seconds
    for share in field.compute():
        progress = {"percent": int(99 * share), "unfinished": unfinished}
        if time.monotonic() >= deadline:
            return progress
        if len(field.known) % _POINTS_PER_SAVE == 0 and not lease.rows().update(**progress):
            return {}
    return {
        "state": Progress.DONE,
        "percent": 100,
        "unfinished": {},
        "computed_at": timezone.now(),
        "fingerprint": area.fingerprint,
        "areas": list(contours.areas(area, field)),
        "backdrop": area.backdrop(),
        "assumed": area.assumed(),
    }
