"""An engineer's decisions about a defect: its repair state, its priority and its cost."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections import services
from inspections.models import Defect
from inspections.models.fields import plain
from priorities.models import OUTSTANDING, Assessment, Repair, State

_DONE = (State.REPAIRED, State.VERIFIED)
_STEPS = (*OUTSTANDING, *_DONE)
_WHAT_IT_IS = ("damage_code", "damage_type", "width_mm", "length_mm", "safety_hazard")


def next_step(state: str) -> State | None:
    return next((after for at, after in pairwise(_STEPS) if at == state), None)


@transaction.atomic
def decide(defect: Defect, values: Mapping[str, Any]) -> Repair:
    """`values` are fields of `Repair`, and `repaired_on`, which is today unless it is given."""
    defect = Defect.objects.select_for_update().get(pk=defect.pk)
    repair, changes = Repair.of(defect), dict(values)
    repaired_on = changes.pop("repaired_on", None)
    before, existed = repair.state, repair.exists_on_site
    if changes.get("state", before) != before:
        changes = {"reason": "", **changes}
    if changed := services.differences(repair, changes):
        for name, value in changes.items():
            setattr(repair, name, value)
        _tidy(repair, defect)
        _check(repair, before)
        repair.save()
        defect.repair = repair

    day = (
        (repaired_on or defect.repaired_on or timezone.localdate())
        if repair.state in _DONE
        else None
    )
    if day != defect.repaired_on:
        services.save_defect(defect, {"repaired_on": day})
    elif (before in OUTSTANDING) != (
        repair.state in OUTSTANDING
    ) or existed != repair.exists_on_site:
        defect.announce()
    elif changed:
        _show(defect)
    return repair


def follow(defect: Defect) -> None:
    """Keep the state true to a defect that an inspector or an import has just changed."""
    repair = Repair.objects.filter(defect=defect).first()
    state = repair.state if repair else State.OPEN
    was_misjudged = (
        repair
        and state == State.DISMISSED
        and repair.dismissed_values != plain(defect, _WHAT_IT_IS)
    )
    if bool(defect.repaired_on) != (state in _DONE) or was_misjudged:
        repair = repair or Repair(defect=defect)
        repair.state, repair.reason = State.REPAIRED if defect.repaired_on else State.OPEN, ""
        _tidy(repair, defect)
        if author := getattr(defect, "_history_user", None):
            repair._history_user = author  # type: ignore[attr-defined]
        repair.save()
    if repair:
        defect.repair = repair


def _tidy(repair: Repair, defect: Defect) -> None:
    is_dismissed = repair.state == State.DISMISSED
    repair.dismissed_values = plain(defect, _WHAT_IT_IS) if is_dismissed else {}
    repair.exists_on_site = repair.exists_on_site or not is_dismissed
    if repair.priority is None:
        repair.priority_reason = ""


def _check(repair: Repair, before: str) -> None:
    repair.clean_fields(exclude=["defect", "dismissed_values"])
    state, errors = repair.state, {}
    if state == State.VERIFIED and before not in _DONE:
        errors["state"] = _("Only a repaired defect can be verified.")
    elif state == State.DISMISSED and before in _DONE:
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


def _show(defect: Defect) -> None:
    """Copy a decision into the assessment, without computing it again.

    A computation that is under way is voided, since it would store the old decision.
    """
    rows = Assessment.objects.filter(defect=defect)
    if assessment := rows.select_for_update().first():
        assessment.defect = defect
        assessment.save()
        rows.stale().mark_stale()
