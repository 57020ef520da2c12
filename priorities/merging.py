"""A person's word on two probable duplicates: they are one defect, or they differ."""

from operator import attrgetter
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from inspections import facts, ratings, series, services
from inspections.hazards import uphold_hazard
from inspections.models import Defect
from priorities import following, repairs
from priorities.models import OUTSTANDING, Distinction, Repair, State


@transaction.atomic
def merge(defect: Defect, into: Defect) -> None:
    """`into` stays on the list, and shows the other's history and photos as its own.

    Setting the merged defect to open again takes this back.
    """
    defect, into = _locked(defect, into)
    states = [Repair.of(each).state for each in (defect, into)]
    if not set(states) <= set(OUTSTANDING):
        raise ValidationError(_("Only defects that are on the list can be merged."))
    if states[0] != State.OPEN and states[1] == State.OPEN:
        message = _("The repair of %(id)s is planned or ordered, so that is the one to keep.")
        raise ValidationError(message % {"id": defect.reference})

    reason = _("Merged into %(id)s") % {"id": into.reference}
    repairs.decide(defect, {"state": State.DISMISSED, "exists_on_site": False, "reason": reason})
    Defect.objects.filter(merged_into=defect).update(merged_into=into)
    Defect.objects.filter(pk=defect.pk).update(merged_into=into)
    series.take_over(into, defect)
    if defect.safety_hazard:
        uphold_hazard(into)
        following.reconsider_decisions(into)
    steps = {name: getattr(defect, name) or 0 for name in ratings.NAMES}
    graver = {name: step for name, step in steps.items() if step > (getattr(into, name) or 0)}
    services.save_defect(into, graver)
    if dates := [each.found_on for each in (defect, into) if each.found_on]:
        services.save_defect(into, {"found_on": min(dates)})


@transaction.atomic
def tell_apart(one: Defect, other: Defect, user: Any) -> None:
    first, second = sorted(_locked(one, other), key=attrgetter("pk"))
    values = {"first_values": facts.of(first), "second_values": facts.of(second)}
    Distinction.objects.update_or_create(
        first=first, second=second, defaults=values | {"decided_by": user}
    )
    for each in (first, second):
        each.announce()


def _locked(one: Defect, other: Defect) -> tuple[Defect, Defect]:
    rows = Defect.objects.select_for_update().order_by("pk").in_bulk([one.pk, other.pk])
    if len(rows) < 2 or len({each.barrier_id for each in rows.values()}) > 1:
        raise ValidationError(_("Choose two defects of the same barrier."))
    return rows[one.pk], rows[other.pk]
