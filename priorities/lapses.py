"""Finding the decisions and measurements that have lost their facts, and saying so in words."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from catalog.models import SHAPE_NAMES
from core.labels import field_label
from core.limits import shown
from inspections import facts
from inspections.facts import Change
from inspections.models import Defect, Finding
from priorities.models import Lapse, Priority, Repair, State

Kind = Lapse.Kind

# Among an override's facts: the priority that it replaced.
COMPUTED = "computed_priority"
COST_FACTS = facts.DAMAGE


def of_decisions(repair: Repair, defect: Defect, finding: Finding | None = None) -> Iterator[Lapse]:
    """`finding` has just been recorded. It is news about a hazard, and about a "false report"."""
    confirmed = []
    if finding and finding.result != Finding.Result.GONE:
        confirmed = [Change("finding", None, str(finding.inspection.date))]
    of_hazard = confirmed if defect.safety_hazard else []

    if repair.state == State.DISMISSED:
        changes = facts.changes(repair.dismissed_values, defect)
        if changes := changes or (of_hazard if repair.exists_on_site else confirmed):
            yield lapse(defect, Kind.DISMISSAL, changes, repair.reason)
    is_ordered = repair.state in (State.PLANNED, State.ORDERED)
    if is_ordered and (changes := facts.changes(repair.order_values, defect)):
        yield lapse(defect, Kind.ORDER, changes, repair.reason)
    if repair.priority:
        is_lowered = repair.priority > Priority.ACT_NOW
        if changes := facts.changes(repair.priority_values, defect) or is_lowered * of_hazard:
            yield of_override(repair, defect, changes)
    if repair.cost is not None and (changes := facts.changes(repair.cost_values, defect)):
        yield lapse(defect, Kind.COST, changes, str(repair.cost))


def of_override(repair: Repair, defect: Defect, changes: list[Change]) -> Lapse:
    return lapse(defect, Kind.PRIORITY, changes, f"{repair.priority}: {repair.priority_reason}")


def of_result(repair: Repair, defect: Defect, computed: int | None) -> Iterator[Lapse]:
    """An override lapses if the surroundings now give a priority more urgent than both."""
    if repair.priority and computed and COMPUTED in repair.priority_values:
        then = repair.priority_values[COMPUTED]
        if computed < min(repair.priority, then or repair.priority):
            yield of_override(repair, defect, [Change(COMPUTED, then, computed)])


def note_measurements(defect: Defect) -> None:
    """They stay stored, and count again if the opening turns out to be the measured one."""
    measurement = getattr(defect, "measurement", None)
    standing = {
        Kind.TAU: (defect.tau_facts, defect.changes_since_tau),
        Kind.MEASUREMENT: (
            (measurement.opening_facts, measurement.changes_since) if measurement else ({}, [])
        ),
    }
    told = defect.lapses.filter(kind__in=standing).exclude(basis={})
    earlier = {each.kind: each for each in told}
    for kind, (basis, changes) in standing.items():
        if kind in earlier and not (changes and earlier[kind].basis == basis):
            told.filter(kind=kind).mark_seen()
            told.filter(kind=kind).update(basis={})
            del earlier[kind]
        if changes and kind not in earlier and not defect.repaired_on:
            lapse(defect, kind, changes, basis=basis).save()


def lapse(defect: Defect, kind: str, changes: list[Change], was: str = "", **more: Any) -> Lapse:
    return Lapse(defect=defect, kind=kind, was=was, changes=[*map(list, changes)], **more)


def explain(lapse: Lapse) -> str:
    """What has lapsed and why, in the reader's language."""
    title = lapse.get_kind_display() + (f" ({lapse.was})" if lapse.was else "")
    # After a change of shape, a size's old and new value have different names.
    alike = [] if "shape" in (name for name, *_values in lapse.changes) else [lapse.defect]
    return " ".join([f"{title}.", *(_explain_change(*each, *alike) for each in lapse.changes)])


def _explain_change(name: str, before: Any, after: Any, *defects: Defect) -> str:
    if name == "finding":
        day = date_format(date.fromisoformat(after))
        return _("An inspector found it on %(day)s.") % {"day": day}
    if name == "twin":
        return _("%(id)s covered the same opening, and has been repaired.") % {"id": after}
    sentences = {
        "safety_hazard": _("A safety hazard has been reported."),
        "barrier": _("It has been moved to another barrier."),
        "place": _("It has been moved."),
        "repaired_on": _("The defect has been opened again."),
    }
    if name in sentences:
        return sentences[name]
    field: Any = None if name == COMPUTED else Defect._meta.get_field(name)
    label = field_label(field, *defects) if field else _("Computed priority")
    return f"{label}: {_shown(before)} → {_shown(after)}."


def _shown(value: Any) -> str:
    if isinstance(value, int | float):
        return shown(value, 4)
    return str(SHAPE_NAMES.get(value, value) or "–")
