"""How far a result could move if its inputs are off. It is computed when nothing else waits."""

import logging
import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from django.db import Error, transaction
from django.utils import timezone

from acoustics import influence, rls90
from acoustics.leaks import Leak
from catalog.remains import Inside
from inspections.models import Defect
from inspections.models.fields import copy_with
from priorities.assessing import variants
from priorities.models import (
    Assessment,
    AssessmentQuerySet,
    MethodSettings,
    Priority,
    State,
    Status,
)
from priorities.queue import batches, staleness
from priorities.scene import Scene
from priorities.sources import Source, open_defects

logger = logging.getLogger(__name__)

SIZE_OFF = 0.3
HEIGHT_OFF_M = 1.0

_NEAREST_HOUSE_M = 10
# An open leak of this size has τ near 1, which no measurement would change.
_WIDE_MM = 200


def waiting() -> AssessmentQuerySet:
    return Assessment.objects.filter(
        status=Status.ASSESSED, sureness__isnull=True, stale_since=None
    )


def check_next() -> int:
    """Check the most urgent result that waits, and its neighbours. Returns how many."""
    if not staleness.is_current() or (first := waiting().order_by("sort_key").first()) is None:
        return 0
    batch = {each.pk: each for each in batches.near(first.lon, first.lat, waiting())}
    try:
        found = _ranges(batch)
    except Error:
        raise
    except Exception:
        logger.exception("The ranges round defect %s could not be computed", first.defect.uuid)
        found = {}
    with transaction.atomic():
        rows = waiting().filter(pk__in=batch).select_for_update(skip_locked=True)
        for key, updated_at in rows.values_list("pk", "updated_at"):
            if updated_at == batch[key].updated_at:
                ranges = found.get(key, {})
                Assessment.objects.filter(pk=key).update(
                    sureness=ranges,
                    worth_measuring=bool(ranges.get("to_measure")),
                    updated_at=timezone.now(),
                )
    return len(batch)


def _ranges(results: Mapping[int, Assessment]) -> dict[int, dict[str, Any]]:
    spectrum = MethodSettings.current().spectrum
    keys = [key for key, result in results.items() if not result.duplicate_of_id]
    sources = (Source(each, spectrum) for each in open_defects().filter(pk__in=keys))
    if not (leaks := [each for each in sources if each.leak]):
        return {}
    scene = Scene(leaks, spectrum)
    defects = scene.defects[: scene.count]
    varied = [_variants(defect, spectrum) for defect in defects]
    factors = [
        _factors(placed.leak, group, results[defect.pk].radius_m or 0)
        for placed, group, defect in zip(scene.leaks, varied, defects, strict=False)
    ]
    varied_radii_m = iter(influence.radii_m([leak for group in varied for leak in group]))
    found = {}
    for defect, group, others in zip(
        defects, varied, variants.priorities(scene, np.array(factors)), strict=True
    ):
        result = results[defect.pk]
        radii_m = [result.radius_m or 0, *(next(varied_radii_m) for _leak in group)]
        least = Priority.ACT_NOW if defect.safety_hazard else defect.rated_priority
        priorities = {result.computed_priority or 0, *(min(each, least) for each in others)}
        found[defect.pk] = {
            "radii_m": [min(radii_m), max(radii_m)],
            "priorities": sorted(map(int, priorities)),
            "to_measure": _to_measure(result, priorities),
        }
    return found


def _to_measure(result: Assessment, priorities: set[int]) -> list[str]:
    """What is still unsure about a leak whose repair hangs on it: "size", "wall_height" or "tau".

    Priorities 1 and 2 are repaired either way, and 3 and 4 wait either way.
    """
    is_decided = result.state != State.OPEN or result.is_overridden
    if is_decided or not min(priorities) <= Priority.REPAIR_SOON < max(priorities):
        return []
    is_open_and_wide = min(
        result.inputs.get(name, math.inf) for name in ("width_mm", "length_mm")
    ) >= _WIDE_MM and not any(result.inputs.get(name) for name in Inside._fields)
    unsure = {
        # Whoever measured its τ has measured its size too.
        "size": result.tau_source != "measured" and not _has_second_size(result.defect),
        "wall_height": "wall_height_m" in result.assumed,
        "tau": result.tau_source == "computed" and not is_open_and_wide,
    }
    return [name for name, applies in unsure.items() if applies]


def _has_second_size(defect: Defect) -> bool:
    """Whether someone has checked the size and corrected it."""
    sizes = set(defect.history.exclude(width_mm=None).values_list("width_mm", "length_mm"))
    return len(sizes) > 1 and not defect.size_assumed


def _variants(defect: Defect, spectrum: str) -> list[Leak]:
    # A higher wall lets less over its top, so that a leak in it reaches farther.
    heights_m = [-HEIGHT_OFF_M, HEIGHT_OFF_M] if defect.wall.height_assumed else [0.0]
    sources = (
        Source(_varied(defect, 1 + off, height_m), spectrum)
        for off in (-SIZE_OFF, SIZE_OFF)
        for height_m in heights_m
    )
    return [each.leak for each in sources if each.leak]


def _varied(defect: Any, factor: float, higher_m: float) -> Any:
    varied = copy_with(defect, {"width_mm": factor * defect.width_mm})
    if higher_m:  # Only the wall's own height is ever assumed, and never a section's.
        height_m = max(0.5, defect.barrier.height_m + higher_m)
        varied.barrier = copy_with(defect.barrier, {"height_m": height_m})
    varied.length_mm = defect.length_mm and factor * defect.length_mm
    # A τ that counts for the recorded size counts for its variants too.
    varied.tau, varied.tau_facts = None if defect.changes_since_tau else defect.tau, {}
    if measurement := getattr(defect, "measurement", None):
        basis = measurement.opening_facts if measurement.changes_since else {}
        varied.measurement = copy_with(measurement, {"opening_facts": basis})
    return varied


def _factors(leak: Leak, others: list[Leak], radius_m: float) -> tuple[float, float]:
    """How much weaker and stronger the variants are, about where the leak stops being critical."""
    behind_m = np.array([max(radius_m, _NEAREST_HOUSE_M)])
    own, *rest = (
        each.effective_area_m2 / rls90.over_top(each.wall, behind_m)[0] for each in (leak, *others)
    )
    return (min(rest) / own, max(rest) / own) if own else (1, 1)
