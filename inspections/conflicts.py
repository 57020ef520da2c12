"""Keeping both versions when a change comes too late, and a person's choice between them."""

import copy
import hashlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.contrib.contenttypes.models import ContentType
from django.db import models, transaction
from django.utils import timezone

from core.labels import field_label
from inspections import services
from inspections.display import shown_change
from inspections.hazards import uphold_hazard
from inspections.models import Conflict, Defect, HeldRecord
from inspections.models.fields import as_json, assign, plain


class ChangedAgainError(Exception):
    """The stored version has changed since the user compared the two."""


class Difference(NamedTuple):
    label: str
    stored: str
    sent: str


def undecided(subject: models.Model | None = None) -> models.QuerySet[Conflict]:
    rows = Conflict.objects.filter(decision="")
    if subject is None:
        return rows
    return rows.filter(
        subject_type=ContentType.objects.get_for_model(subject), subject_id=subject.pk
    )


def undecided_keys(model: type[models.Model]) -> set[int]:
    rows = undecided().filter(subject_type=ContentType.objects.get_for_model(model))
    return set(rows.values_list("subject_id", flat=True))


def keep(
    subject: models.Model, values: Mapping[str, Any], user: Any, file_name: str = ""
) -> Conflict | None:
    """Sending the same values again adds no second conflict."""
    kept = as_json(values)
    if any(each.values == kept for each in undecided(subject)):
        return None
    return Conflict.objects.create(subject=subject, values=kept, sent_by=user, file_name=file_name)


@transaction.atomic
def keep_late_edit(
    defect: Defect, values: Mapping[str, Any], user: Any, base_version: int | None
) -> None:
    """For an edit at a desk or by the API. A hazard that it newly reports does not wait."""
    defect = Defect.objects.select_for_update().get(pk=defect.pk)
    base = defect.history.filter(version=base_version).first()
    is_news = not (base and base.safety_hazard and not base.repaired_on)
    if is_news and values.get("safety_hazard") and not values.get("repaired_on"):
        uphold_hazard(defect, None if base else values.get("found_on"))
    if base:  # What its author left as it was is no opinion on what others have changed.
        seen, sent = plain(base, values), as_json(values)
        values = {name: value for name, value in values.items() if sent[name] != seen[name]}
    if values:
        keep(defect, values, user)


def waiting_count() -> int:
    """All that awaits a person on the page of conflicts."""
    return undecided().count() + HeldRecord.objects.filter(decision="").count()


def stamp(conflict: Conflict) -> str:
    """Changes with the stored version, so that a decision applies only to what was shown."""
    assert conflict.subject is not None
    names = [each.name for each in conflict.subject._meta.fields if each.editable]
    return hashlib.sha256(repr(plain(conflict.subject, names)).encode()).hexdigest()[:16]


def differences(conflict: Conflict) -> list[Difference]:
    stored, sent = conflict.subject, _sent(conflict)
    assert stored is not None
    return [
        Difference(field_label(field, stored, sent), *shown_change(stored, sent, field))
        for field in stored._meta.fields
        if field.value_from_object(stored) != field.value_from_object(sent)
    ]


@transaction.atomic
def decide(key: int, decision: Conflict.Decision, user: Any, seen: str = "") -> bool:
    """False if someone else has decided already. Values that are not valid raise their error.

    `seen` is the `stamp` of what the user looked at.
    """
    conflict = undecided().select_for_update().filter(pk=key).first()
    if conflict is None:
        return False
    if decision == Conflict.Decision.TAKEN:
        model: Any = conflict.subject_type.model_class()
        conflict.subject = subject = model.objects.select_for_update().get(pk=conflict.subject_id)
        if seen not in ("", stamp(conflict)):
            raise ChangedAgainError
        sent = _sent(conflict)
        services.save(subject, {name: getattr(sent, name) for name in conflict.values})
    conflict.decision, conflict.decided_by, conflict.decided_at = decision, user, timezone.now()
    conflict.save()
    return True


def _sent(conflict: Conflict) -> Any:
    assert conflict.subject is not None
    return assign(copy.copy(conflict.subject), conflict.values)
