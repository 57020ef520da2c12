"""How far a result could move if its inputs are off. It is computed when nothing else waits."""

import copy
import logging
from typing import Any

from django.db import Error
from django.utils import timezone

from acoustics import influence
from priorities import assessing, staleness
from priorities.assessing.sources import Source, open_defects
from priorities.models import Assessment, MethodSettings, Priority, Status

logger = logging.getLogger(__name__)

SIZE_OFF = 0.3
HEIGHT_OFF_M = 1.0


def check_next() -> bool:
    """Returns whether there was anything to check. The most urgent come first."""
    waiting = Assessment.objects.filter(
        status=Status.ASSESSED, sureness__isnull=True, stale_since=None
    )
    if not staleness.is_current() or (result := waiting.order_by("sort_key").first()) is None:
        return False
    try:
        found = _range(result)
    except Error:
        raise
    except Exception:
        logger.exception("The range of defect %s could not be computed", result.pk)
        found = {}
    could_change = len(set(found.get("priorities", ()))) > 1
    unchanged = waiting.filter(pk=result.pk, revision=result.revision, updated_at=result.updated_at)
    unchanged.update(sureness=found, worth_measuring=could_change, updated_at=timezone.now())
    return True


def _range(result: Assessment) -> dict[str, Any]:
    settings = MethodSettings.current()
    defect = open_defects().get(pk=result.pk)
    # A higher wall lets less over its top, so that a leak in it reaches farther.
    heights_m = [0.0] if not defect.barrier.height_assumed else [-HEIGHT_OFF_M, HEIGHT_OFF_M]
    variants = [
        Source(_varied(defect, 1 + off, height_m), settings.spectrum)
        for off in (-SIZE_OFF, SIZE_OFF)
        for height_m in heights_m
    ]
    radii_m = [influence.radius_m(each.leak) for each in variants if each.leak]
    priorities = {result.computed_priority}
    if not defect.safety_hazard:
        extremes = sorted(
            zip(radii_m, (each.tau or 0 for each in variants), range(len(variants)), strict=True)
        )
        for *_order, index in (extremes[0], extremes[-1]):
            (varied,) = assessing.assess_sources([variants[index]], settings, with_outlines=False)
            priorities.add(varied.computed_priority or Priority.OBSERVE)
    radii_m.append(result.radius_m or 0)
    return {
        "radii_m": [min(radii_m), max(radii_m)],
        "priorities": sorted(int(each or 0) for each in priorities),
    }


def _varied(defect: Any, factor: float, higher_m: float) -> Any:
    varied, barrier = copy.copy(defect), copy.copy(defect.barrier)
    barrier.height_m = max(0.5, barrier.height_m + higher_m)
    varied.barrier, varied.width_mm = barrier, factor * defect.width_mm
    varied.length_mm = defect.length_mm and factor * defect.length_mm
    return varied
