"""An engineer's decisions about a defect: its repair state, its priority and its cost."""

from collections.abc import Iterable, Mapping
from datetime import date
from itertools import pairwise
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections import facts, services
from inspections.models import Defect
from priorities import lapses
from priorities.following import follow, note_closing, show_decision, tidy
from priorities.models import DONE, OUTSTANDING, Assessment, Lapse, Repair, State, Status

__all__ = ["acknowledge", "decide", "follow", "next_step", "uphold_measurement"]

_STEPS = (*OUTSTANDING, *DONE)
# The decision that a new value of each field makes anew.
_ANSWERS = {
    "state": (Lapse.Kind.DISMISSAL, Lapse.Kind.DELETION),
    "priority": (Lapse.Kind.PRIORITY,),
    "cost": (Lapse.Kind.COST,),
}


def next_step(state: str) -> State | None:
    return next((after for at, after in pairwise(_STEPS) if at == state), None)


@transaction.atomic
def decide(defect: Defect, values: Mapping[str, Any]) -> Repair:
    """`values` are fields of `Repair`, and `repaired_on`, which is today unless it is given."""
    defect = Defect.objects.select_for_update().get(pk=defect.pk)
    repair, changes = Repair.of(defect), dict(values)
    before, existed = repair.state, repair.exists_on_site
    repaired_on = changes.pop("repaired_on", defect.repaired_on)
    if repaired_on != defect.repaired_on:
        changes["state"] = _state_for(repaired_on, before, changes.get("state"))
    if changes.get("state", before) != before:
        changes = {"reason": "", **changes}
    if changed := services.differences(repair, changes):
        for name, value in changes.items():
            setattr(repair, name, value)
        _record_facts(repair, defect, changed)
        tidy(repair, defect)
        _check(repair, before)
        repair.save()
        defect.repair = repair
        answered = [kind for name in changed for kind in _ANSWERS.get(name, ())]
        defect.lapses.filter(kind__in=answered).mark_seen()
        note_closing(defect, repair, before)

    day = (
        (repaired_on or defect.repaired_on or timezone.localdate())
        if repair.state in DONE
        else None
    )
    if day != defect.repaired_on:
        services.save_defect(defect, {"repaired_on": day})
    elif (before in OUTSTANDING, existed) != (repair.state in OUTSTANDING, repair.exists_on_site):
        defect.announce()
    elif changed:
        show_decision(defect)
    return repair


@transaction.atomic
def acknowledge(defect: Defect, user: Any, keys: Iterable[int] | None = None) -> None:
    """An engineer has seen a defect's lapses, or those with these keys."""
    (defect.lapses.all() if keys is None else defect.lapses.filter(pk__in=keys)).mark_seen(user)


@transaction.atomic
def uphold_measurement(lapse: Lapse, user: Any) -> None:
    """An engineer says that a measurement or a τ is of the opening as it is now recorded."""
    defect = Defect.objects.select_for_update().get(pk=lapse.defect_id)
    acknowledge(defect, user, [lapse.pk])
    if lapse.kind == Lapse.Kind.TAU:
        defect.tau_facts = {}
        defect.save()
    elif measurement := getattr(defect, "measurement", None):
        measurement.opening_facts = facts.of(defect, facts.OPENING)
        measurement.save()


def _state_for(repaired_on: date | None, before: str, asked: str | None) -> str:
    """The state that goes with a new date of repair."""
    if repaired_on is None:
        return asked or State.OPEN
    if asked in (None, before):
        return before if before in DONE else State.REPAIRED
    if asked not in DONE:
        message = _("Only a repaired or verified defect has this date.")
        raise ValidationError({"repaired_on": message})
    return asked


def _record_facts(repair: Repair, defect: Defect, changed: set[str]) -> None:
    if changed & {"state", "exists_on_site"}:
        repair.dismissed_values = repair.order_values = facts.of(defect)
    if changed & {"priority", "priority_reason"}:
        computed = Assessment.objects.filter(defect=defect).exclude(status=Status.PENDING)
        repair.priority_values = facts.of(defect) | (computed.values(lapses.COMPUTED).first() or {})
    if "cost" in changed:
        repair.cost_values = facts.of(defect, lapses.COST_FACTS)


def _check(repair: Repair, before: str) -> None:
    repair.clean_fields(exclude=["defect", *Repair.FACT_FIELDS])
    state, errors = repair.state, {}
    if state == State.VERIFIED and before not in DONE:
        errors["state"] = _("Only a repaired defect can be verified.")
    elif state == State.DISMISSED and before in DONE:
        errors["state"] = _("A repaired defect cannot be dismissed.")
    elif not repair.reason and (
        State.DISMISSED in (state, before)
        or _STEPS.index(State(state)) < _STEPS.index(State(before))
    ):
        errors["reason"] = _("Give a reason.")
    if repair.priority and not repair.priority_reason:
        errors["priority_reason"] = _("Give a reason.")
    if errors:
        raise ValidationError(errors)
