"""Keeping the decisions about a defect true to what is found out later."""

from collections.abc import Iterable

from django.db import transaction

from inspections import facts
from inspections.facts import Change
from inspections.models import Defect, Finding
from priorities import duplicates, lapses
from priorities.assessing import site_figures
from priorities.models import (
    DONE,
    OUTSTANDING,
    Assessment,
    Lapse,
    Priority,
    Repair,
    SiteResult,
    State,
)
from priorities.queue import site_results


def follow(defect: Defect) -> None:
    """Keep the decisions true to a defect that an inspector or an import has just changed."""
    repair = Repair.objects.filter(defect=defect).first()
    if repair:
        defect.repair = repair
    elif defect.repaired_on:
        repair = Repair(defect=defect)
    if repair and bool(defect.repaired_on) != (repair.state in DONE):
        _follow_state(repair, defect)
    if repair and not defect.repaired_on:
        _let_lapse(repair, defect, lapses.of_decisions(repair, defect))
    if defect.version > 1 or hasattr(defect, "measurement"):
        lapses.note_measurements(defect)


@transaction.atomic
def follow_finding(finding: Finding) -> None:
    """A confirmation changes no value, and is news all the same."""
    defect = Defect.objects.select_for_update().get(pk=finding.defect_id)
    repair = getattr(defect, "repair", None)
    defect._history_user = finding.inspection.inspector  # type: ignore[attr-defined]
    is_due = repair and not defect.repaired_on
    if (
        repair
        and is_due
        and _let_lapse(repair, defect, lapses.of_decisions(repair, defect, finding))
    ):
        defect.announce()


def reconsider_decisions(defect: Defect) -> None:
    """For a defect with news of a hazard, which a dismissal or an override has not weighed."""
    repair, reported = Repair.of(defect), [Change("safety_hazard", False, True)]
    found = []
    if repair.state == State.DISMISSED:
        found.append(lapses.lapse(defect, Lapse.Kind.DISMISSAL, reported, repair.reason))
    if repair.priority and repair.priority > Priority.ACT_NOW:
        found.append(lapses.of_override(repair, defect, reported))
    if _let_lapse(repair, defect, found):
        defect.announce()


def follow_results(results: Iterable[Assessment]) -> None:
    """Check the decisions against results that have just been stored."""
    for result in results:
        defect, repair = result.defect, Repair.of(result.defect)
        if (
            (repair.priority and lapses.COMPUTED not in repair.priority_values)
            or any(lapses.of_result(repair, defect, result.computed_priority))
            or any(lapses.of_decisions(repair, defect))
            or defect.changes_since_tau
            or (hasattr(defect, "measurement") and defect.measurement.changes_since)
        ):
            _follow_result(defect.pk)


def tidy(repair: Repair, defect: Defect) -> None:
    """Drop what belongs to a decision that is no longer there."""
    if repair.state != State.DISMISSED:
        repair.dismissed_values, repair.exists_on_site = {}, True
    if repair.state in (State.OPEN, State.DISMISSED):
        repair.order_values = {}
    if repair.priority is None:
        repair.priority_reason, repair.priority_values = "", {}
    if repair.cost is None:
        repair.cost_values = {}
    if defect.merged_into_id and repair.state in OUTSTANDING:
        defect.merged_into = None
        Defect.objects.filter(pk=defect.pk).update(merged_into=None)


def note_closing(defect: Defect, repair: Repair, before: str) -> None:
    """Closing settles a defect's lapses. A repair may also have closed its probable duplicates."""
    if before not in OUTSTANDING or repair.state in OUTSTANDING:
        return
    defect.lapses.mark_seen()
    for twin in duplicates.twins_of(defect) if repair.state in DONE else ():
        lapses.lapse(twin, Lapse.Kind.DUPLICATE, [Change("twin", None, defect.reference)]).save()


def show_decision(defect: Defect) -> None:
    """Copy a decision into the assessment, without computing it again.

    A computation that is under way is voided, since it would store the old decision.
    """
    rows = Assessment.objects.filter(defect=defect)
    if assessment := rows.select_for_update().first():
        assessment.defect = defect
        assessment.save()
        rows.stale().mark_stale()
        if not (site_figures.is_wanted(assessment) and SiteResult.objects.filter(pk=defect.pk)):
            site_results.follow([assessment])


@transaction.atomic
def _follow_result(key: int) -> None:
    defect = Defect.objects.select_for_update().filter(pk=key).first()
    result = Assessment.objects.filter(pk=key, stale_since=None).first()
    if not (defect and result) or defect.repaired_on:
        return
    lapses.note_measurements(defect)
    repair, computed = Repair.of(defect), result.computed_priority
    found = [*lapses.of_decisions(repair, defect), *lapses.of_result(repair, defect, computed)]
    if _let_lapse(repair, defect, {each.kind: each for each in reversed(found)}.values()):
        show_decision(defect)
    elif repair.priority:
        known = {lapses.COMPUTED: computed} | repair.priority_values
        Repair.objects.filter(pk=key).update(priority_values=known)


def _follow_state(repair: Repair, defect: Defect) -> None:
    before, found = repair.state, []
    if not defect.repaired_on:
        reopened = [Change("repaired_on", None, None)]
        found += [lapses.lapse(defect, Lapse.Kind.REPAIR, [])] if repair.order_values else []
        found += [lapses.of_override(repair, defect, reopened)] if repair.priority else []
    repair.state, repair.reason = State.REPAIRED if defect.repaired_on else State.OPEN, ""
    if not _let_lapse(repair, defect, found):
        _save_following(repair, defect)
    if defect.version > 1:
        note_closing(defect, repair, before)


def _let_lapse(repair: Repair, defect: Defect, found: Iterable[Lapse]) -> bool:
    """Returns whether anything has lapsed."""
    if not (found := list(found)):
        return False
    for lapse in found:
        lapse.save()
        if lapse.kind == Lapse.Kind.DISMISSAL:
            repair.state, repair.reason = State.OPEN, ""
        elif lapse.kind == Lapse.Kind.PRIORITY:
            repair.priority = None
        elif lapse.kind == Lapse.Kind.COST:
            repair.cost = None
        elif lapse.kind == Lapse.Kind.ORDER:
            repair.order_values = facts.of(defect)  # The order stands, and is questioned once.
    _save_following(repair, defect)
    return True


def _save_following(repair: Repair, defect: Defect) -> None:
    tidy(repair, defect)
    if author := getattr(defect, "_history_user", None):
        repair._history_user = author  # type: ignore[attr-defined]
    repair.save()
