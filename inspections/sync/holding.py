"""Records about a barrier or a defect that is gone. They wait until an engineer decides."""

import json
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import exceptions

from inspections.models import Barrier, Conflict, Defect, HeldRecord, Receipt
from inspections.sync import deleted, placing
from inspections.sync.applying import CONFLICT, Delivery, reports_hazard
from inspections.sync.records import RecordSerializer


def waiting() -> QuerySet[HeldRecord]:
    return HeldRecord.objects.filter(decision="")


def apply_or_hold(record: dict[str, Any], data: dict[str, Any], author: Any) -> Receipt.Outcome:
    """`record` is `data` once checked."""
    label = "".join(filter(str.isprintable, str(data.get("label", ""))))[:200]
    if barrier := _barrier_of(record):
        try:
            return Delivery(record, barrier, author).apply()
        except deleted.DeletedError as error:
            cause, about, name = HeldRecord.Cause.DEFECT, error.last.uuid, error.last.reference
    else:
        # A barrier that a restore has lost is named only by the tablet's label.
        last = _last_version(record["barrier"])
        cause, about = HeldRecord.Cause.BARRIER, record["barrier"]
        if not (name := last.reference if last else label.partition(" · ")[0][:100]):
            raise ValidationError({"barrier": _("This barrier is not on the server.")})
    HeldRecord.objects.create(
        cause=cause,
        about=about,
        name=name,
        record=json.dumps(data),
        label=label,
        reports_hazard=reports_hazard(record),
        sent_by=author,
    )
    return CONFLICT


@transaction.atomic
def take(about: UUID, user: Any, barrier: Barrier | None = None) -> list[tuple[HeldRecord, Any]]:
    """Apply the records about one thing, on `barrier` if theirs is gone.

    Returns those that could not be applied, each with its error. They go on waiting.
    """
    refused = []
    for held in waiting().filter(about=about).select_for_update():
        try:
            with transaction.atomic():
                held.assigned_to = barrier if held.cause == HeldRecord.Cause.BARRIER else None
                _close(held, Conflict.Decision.TAKEN, user)
                _apply(held)
        except (ValidationError, exceptions.ValidationError) as error:
            refused.append((held, error))
    return refused


@transaction.atomic
def discard(about: UUID, user: Any, up_to: int) -> None:
    """`up_to` is the key of the last record that the user saw. The rows are kept."""
    for held in waiting().filter(about=about, pk__lte=up_to).select_for_update():
        _close(held, Conflict.Decision.KEPT, user)


def _apply(held: HeldRecord) -> None:
    given = RecordSerializer(data=json.loads(held.record))
    given.is_valid(raise_exception=True)
    record = given.validated_data
    if (barrier := _barrier_of(record)) is None:
        raise ValidationError(_("This barrier is not on the server."))
    uuid = {"defect": record["subject"], "photo": record["defect"]}.get(record["kind"])
    is_gone = uuid and not record["withdrawn"] and not Defect.objects.filter(uuid=uuid).exists()
    if uuid and is_gone and (last := deleted.last_version(uuid)):
        deleted.bring_back(last, barrier, held.decided_by)
    Delivery(record, barrier, held.sent_by).apply()


def _barrier_of(record: dict[str, Any]) -> Barrier | None:
    """Locked. For one that is gone, the barrier that an engineer has assigned its records to."""
    barriers = Barrier.objects.select_for_update(no_key=True)
    if barrier := barriers.filter(uuid=record["barrier"]).first():
        return barrier
    assigned = HeldRecord.objects.filter(about=record["barrier"]).exclude(assigned_to=None)
    barrier = barriers.filter(pk__in=assigned.order_by("-pk").values("assigned_to")[:1]).first()
    if barrier and (last := _last_version(record["barrier"])):
        placing.add_places(record, last.geometry)
    return barrier


def _last_version(uuid: UUID) -> Any:
    return Barrier.history.filter(uuid=uuid).order_by("history_id").last()


def _close(held: HeldRecord, decision: Conflict.Decision, user: Any) -> None:
    held.decision, held.decided_by, held.decided_at = decision, user, timezone.now()
    held.save()
