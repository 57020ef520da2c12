"""Who changed a barrier, a defect or a decision about it, when, and from what to what."""

from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise
from typing import Any, NamedTuple

from django.core.exceptions import ObjectDoesNotExist
from django.utils.translation import gettext as _

from core.labels import field_label
from inspections.display import shown_change, shown_value
from inspections.models import Barrier, Defect
from inspections.models.fields import plain
from priorities.models import Lapse, Repair

# These decide what a defect's sizes are called.
_KIND = ("shape", "damage_code", "damage_type")


class Difference(NamedTuple):
    field: str
    label: str
    before: Any
    after: Any
    shown_before: str
    shown_after: str


class Event(NamedTuple):
    at: datetime
    user: str | None  # None for an import or a command.
    differences: list[Difference]  # Empty for the defect's creation.
    source: str = ""  # The import that made the change.
    of: str = ""  # The defect's id, or that of one that was merged into it.
    lapse: Lapse | None = None


def events(defect: Defect, with_lapses: bool = False) -> list[Event]:
    """The latest first, with those of the defects that were merged into it."""
    found = []
    for each in (defect, *defect.merged.all()):
        own = _own_events(each)
        if with_lapses:
            own += [Event(lapse.lapsed_at, None, [], lapse=lapse) for lapse in each.lapses.all()]
        found += [event._replace(of=each.reference) for event in own]
    return sorted(found, key=lambda event: event.at, reverse=True)


def barrier_events(barrier: Barrier) -> list[Event]:
    """The latest first."""
    versions = list(barrier.history.select_related("history_user").order_by("history_id"))
    return [*(_event(each, []) for each in versions[:1]), *_changes(Barrier, versions)][::-1]


def _own_events(defect: Defect) -> list[Event]:
    own = list(defect.history.select_related("history_user").order_by("history_id"))
    decisions = Repair.history.filter(defect_id=defect.pk).select_related("history_user")
    found = [_event(each, []) for each in own[:1]]
    found += _changes(Defect, own, defect)
    found += _changes(Repair, [Repair(), *decisions.order_by("history_id")])
    return found


def _changes(model: Any, versions: list[Any], now: Any = None) -> Iterator[Event]:
    fields = [each for each in model._meta.fields if each.editable and not each.primary_key]
    for old, new in pairwise(versions):
        is_as_now = now and plain(old, _KIND) == plain(new, _KIND) == plain(now, _KIND)
        differences = [
            Difference(
                field.name,
                field_label(field, now if is_as_now else None),
                plain(old, [field.name])[field.name],
                plain(new, [field.name])[field.name],
                *_shown_pair(old, new, field),
            )
            for field in fields
            if getattr(old, field.attname) != getattr(new, field.attname)
        ]
        if differences:
            yield _event(new, differences)


def _shown_pair(old: Any, new: Any, field: Any) -> tuple[str, str]:
    if field.is_relation:
        return _shown(old, field), _shown(new, field)
    return shown_change(old, new, field)


def _shown(version: Any, field: Any) -> str:
    try:
        return shown_value(version, field)
    except ObjectDoesNotExist:
        return "?"


def _event(version: Any, differences: list[Difference]) -> Event:
    name = version.history_user.username if version.history_user else None
    kind, _colon, file = (version.history_change_reason or "").partition(": ")
    sources = {"import": _("Import of %(file)s"), "undo": _("Import of %(file)s taken back")}
    source = sources[kind] % {"file": file} if kind in sources else ""
    return Event(version.history_date, name, differences, source)
