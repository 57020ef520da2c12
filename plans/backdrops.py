"""What a plan's documents show beside its items. For an approved plan that never changes."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

import shapely
from django.db.models import Q
from django.utils import timezone

from core.spatial.boxes import Box
from exchange.projection import projection_for
from inspections.models import Barrier, Inspection, Photo
from inspections.models.fields import plain
from plans.models import Backdrop, Plan, PlanItem
from roads.models import Road
from zoning.models import Building, Zone

# Goes before its name, as the kind of a road's shape.
ROAD = "road:"

_AROUND_M = 200
_MOST_SHAPES = 6000


def freeze(plan: Plan) -> None:
    by_barrier = defaultdict(list)
    for item in plan.items.all():
        by_barrier[""].append(item)
        by_barrier[item.barrier].append(item)
    for barrier, items in by_barrier.items():
        _of_today(plan, barrier, items, is_approval=True).save()


def of(plan: Plan, items: Sequence[PlanItem], barrier: str = "") -> Backdrop:
    """Today's, for a draft and for a plan that was approved without backdrops."""
    return plan.backdrops.filter(barrier=barrier).first() or _of_today(plan, barrier, items)


def barrier_of(plan: Plan, reference: str) -> Barrier | None:
    """The barrier of this id, as it was at the approval."""
    if not plan.approved_at:
        return Barrier.objects.filter(reference=reference).first()
    versions = Barrier.history.filter(reference=reference, history_date__lte=plan.approved_at)
    then = versions.first()
    return then.instance if then else None


def _of_today(
    plan: Plan, barrier: str, items: Sequence[PlanItem], is_approval: bool = False
) -> Backdrop:
    box = Box.around(Box(each.lon, each.lat, each.lon, each.lat) for each in items)
    across = shapely.LineString([box[:2], box[2:]])
    # A map fills its sheet, which may be far wider or higher than the items' extent.
    box = box.padded(_AROUND_M + 0.8 * projection_for(across).to_metres(across).length)
    shapes = [
        *((each.zone_class_id, each) for each in _within(Zone, box) if each.zone_class_id),
        *((ROAD + each.label, each) for each in _within(Road, box)),
        *(("building", each) for each in _within(Building, box)),
        *(("barrier", each) for each in _within(Barrier, box)),
    ]
    clipped = ((kind, shapely.clip_by_rect(each.geometry, *box)) for kind, each in shapes)
    wall = Barrier.objects.filter(reference=barrier).first()
    # What is known today says nothing of a plan that was approved without backdrops.
    is_current = is_approval or not plan.approved_at
    return Backdrop(
        plan=plan,
        barrier=barrier,
        shapes=[[kind, shapely.to_wkt(shape, 6)] for kind, shape in clipped],
        photos=_photos(plan, items) if barrier else [],
        chainage=wall.chainage if wall and is_current else {},
        advice=_advice(wall, items) if wall and is_current else [],
    )


def _advice(barrier: Barrier, items: Sequence[PlanItem]) -> list[dict[str, Any]]:
    """From the inspections that saw these defects, and any of the last year; newest first."""
    advising = barrier.inspections.exclude(**dict.fromkeys(Inspection.ADVICE_FIELDS, ""))
    defects = [each.defect_id for each in items if each.defect_id]
    saw = Q(findings__defect__in=defects) | Q(defects__in=defects)
    chosen = advising.filter(
        saw | Q(date__gt=timezone.localdate() - timedelta(days=365))
    ).distinct()
    return [plain(each, ("date", *Inspection.ADVICE_FIELDS)) for each in chosen]


def _photos(plan: Plan, items: Sequence[PlanItem]) -> list[list[str]]:
    names: dict[Any, str] = {item.defect_id: str(item) for item in items if item.defect_id}
    photos = Photo.objects.filter(Q(defect__in=names) | Q(defect__merged_into__in=names))
    photos = photos.filter(created_at__lte=plan.approved_at) if plan.approved_at else photos
    rows = photos.values_list("uuid", "defect", "defect__merged_into")
    return [[str(uuid), names.get(own) or names[into]] for uuid, own, into in rows]


def _within(model: Any, box: Box) -> list[Any]:
    rows = model.objects.overlapping(box).order_by()
    return [] if rows[_MOST_SHAPES:].exists() else list(rows)
