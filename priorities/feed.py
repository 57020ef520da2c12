"""What has changed since a client last asked.

Neither times nor ids would do as a cursor: a transaction that commits late would appear behind a
client's back. So changes are written without a number, and are numbered once they are visible.
"""

import time
from collections.abc import Iterable
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import F, Max, Model, QuerySet
from django.db.models.signals import post_delete, post_save

from inspections.models import Barrier, Defect, Inspection
from priorities.models import Assessment, Change, Feed, MethodSettings

# The feed's name for each model that it reports.
KINDS: dict[type[Model], str] = {}
_AT_ONCE = 500


class CursorError(Exception):
    """The cursor is ahead of the feed, or from before a restore."""


def report_changes(model: type[Model], kind: str) -> None:
    """Put a model into the feed. Its app calls this when it is ready."""
    KINDS[model] = kind
    post_save.connect(on_change, sender=model)
    post_delete.connect(on_change, sender=model)


def on_change(sender: type[Model], instance: Any, **kwargs: Any) -> None:
    named = instance.defect if sender is Assessment else instance
    Change.objects.create(kind=KINDS[sender], uuid=named.uuid)


def on_barrier_save(instance: Barrier, **kwargs: Any) -> None:
    """Its defects and inspections show its id and road, and its material in their warnings."""
    names = ("reference", "material_id", "sections", *Barrier.ROAD_FIELDS)
    shown = tuple(getattr(instance, name) for name in names)
    if instance.pk and Barrier.objects.values_list(*names).filter(pk=instance.pk).first() != shown:
        note(Defect, instance.defects.values_list("uuid", flat=True))
        note(Inspection, instance.inspections.values_list("uuid", flat=True))


def on_relocation(barrier: Barrier, **kwargs: Any) -> None:
    """Its kilometres have changed, and with them those of its defects."""
    note(Barrier, [barrier.uuid])
    defects = list(barrier.defects.values_list("uuid", flat=True))
    for model in (Defect, Assessment):
        note(model, defects)


def on_inspection_part(instance: Any, **kwargs: Any) -> None:
    """An inspection's content includes its findings and stretches."""
    owner = Inspection.objects.filter(pk=instance.inspection_id)
    note(Inspection, owner.values_list("uuid", flat=True))


def note(model: type[Model], uuids: Iterable[UUID]) -> None:
    """For bulk writes, which send no signal."""
    Change.objects.bulk_create(Change(kind=KINDS[model], uuid=uuid) for uuid in uuids)


def number_changes(at_most: int | None = None) -> None:
    """Each thing keeps only its latest entry, so the table does not outgrow the data."""
    done = 0
    while (at_most is None or done < at_most) and Change.objects.filter(number=None).exists():
        with transaction.atomic():
            # Any single row will do as the lock that lets one process number at a time.
            MethodSettings.objects.select_for_update().first()
            fresh = list(Change.objects.filter(number=None).order_by("pk")[:_AT_ONCE])
            last = Change.objects.aggregate(last=Max("number"))["last"] or 0
            latest = {(each.kind, each.uuid): each.changed_at for each in fresh}
            for kind in {kind for kind, _uuid in latest}:
                uuids = [uuid for its_kind, uuid in latest if its_kind == kind]
                Change.objects.filter(kind=kind, uuid__in=uuids, number__isnull=False).delete()
            Change.objects.filter(pk__in=[each.pk for each in fresh]).delete()
            Change.objects.bulk_create(
                Change(kind=kind, uuid=uuid, changed_at=at, number=number)
                for number, ((kind, uuid), at) in enumerate(latest.items(), last + 1)
            )
        done += _AT_ONCE


def after(cursor: int, since: datetime | None) -> QuerySet[Change]:
    """Each row has its `cursor`. Raises CursorError for one that this feed cannot go on from."""
    offset = Feed.current().offset
    if cursor and not offset < cursor <= last_cursor():
        raise CursorError
    rows = Change.objects.filter(number__gt=max(cursor - offset, 0)).order_by("number")
    rows = rows.annotate(cursor=F("number") + offset)
    return rows.filter(changed_at__gte=since) if since else rows


def last_cursor() -> int:
    return Feed.current().offset + (Change.objects.aggregate(last=Max("number"))["last"] or 0)


def void_cursors(up_to: int = 0) -> None:
    """After a restore, clients hold changes that are gone, and must start again.

    The time in microseconds is beyond every cursor that any installation has given out.
    """
    offset = max(up_to, last_cursor(), time.time_ns() // 1000)
    Feed.objects.update_or_create(pk=1, defaults={"offset": offset})
