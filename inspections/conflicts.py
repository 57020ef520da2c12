"""Keeping both versions when a change comes too late, and a person's choice between them."""

import copy
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.contrib.contenttypes.models import ContentType
from django.db import models, transaction
from django.utils import timezone
from django.utils.text import capfirst

from inspections import services
from inspections.display import shown_value
from inspections.models import Conflict
from inspections.models.fields import assign, plain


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


def keep(subject: models.Model, values: Mapping[str, Any], user: Any) -> None:
    """Sending the same values again adds no second conflict."""
    sent = copy.copy(subject)
    for name, value in values.items():
        setattr(sent, name, value)
    kept = plain(sent, values)
    if all(each.values != kept for each in undecided(subject)):
        Conflict.objects.create(subject=subject, values=kept, sent_by=user)


def differences(conflict: Conflict) -> list[Difference]:
    stored, sent = conflict.subject, _sent(conflict)
    assert stored is not None
    return [
        Difference(
            capfirst(field.verbose_name), shown_value(stored, field), shown_value(sent, field)
        )
        for field in stored._meta.fields
        if field.value_from_object(stored) != field.value_from_object(sent)
    ]


@transaction.atomic
def decide(key: int, decision: Conflict.Decision, user: Any) -> bool:
    """False if someone else has decided already. Values that are not valid raise their error."""
    conflict = undecided().select_for_update().filter(pk=key).first()
    if conflict is None:
        return False
    if decision == Conflict.Decision.TAKEN:
        sent = _sent(conflict)
        subject = type(sent).objects.select_for_update().get(pk=sent.pk)
        services.save(subject, {name: getattr(sent, name) for name in conflict.values})
    conflict.decision, conflict.decided_by, conflict.decided_at = decision, user, timezone.now()
    conflict.save()
    return True


def _sent(conflict: Conflict) -> Any:
    assert conflict.subject is not None
    return assign(copy.copy(conflict.subject), conflict.values)
