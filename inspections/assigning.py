"""Every change to an assignment goes through here.

A barrier has at most one open assignment for its cycles, and one for a special inspection. Whether
one is open follows from the inspections, so a lock on the barrier ensures that, not a constraint.
"""

import hashlib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth import get_user_model
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.models import Assignment, Barrier, Inspection
from inspections.models.fields import copy_with, plain

CHANGEABLE = ("kind", "inspector", "due_on", "note")


@dataclass
class Result:
    # The assignments that are now as was asked, also those that were so before.
    settled: list[Assignment] = field(default_factory=list)
    # The id of each barrier that was left alone, with the cause.
    left: list[tuple[str, str]] = field(default_factory=list)


def inspectors() -> list[Any]:
    """Those who can be given an assignment."""
    users = get_user_model().objects.filter(is_active=True).order_by("username")
    return [each for each in users if each.has_perm("inspections.add_inspection")]


def stamp(assignment: Assignment) -> str:
    """Changes with the assignment, so that a form acts only on what it showed."""
    return hashlib.sha256(repr(plain(assignment, CHANGEABLE)).encode()).hexdigest()[:8]


@transaction.atomic
def assign(kinds: Mapping[int, str], values: Mapping[str, Any], user: Any) -> Result:
    """`kinds` is by a barrier's key. Asking for the same again makes no second assignment."""
    _check(values)
    result, walls = Result(), _lock(kinds)
    taken = {_slot(each): each for each in _with_progress(walls) if not each.done_on}
    new = []
    for wall in walls:
        wanted = Assignment(barrier=wall, kind=kinds[wall.pk], assigned_by=user, **values)
        earlier = taken.get(_slot(wanted))
        if earlier and stamp(earlier) == stamp(wanted):
            result.settled.append(earlier)
        elif earlier:
            result.left.append((wall.reference, _taken_by(earlier)))
        else:
            new.append(wanted)
    result.settled += _create(new)
    return result


@transaction.atomic
def change(seen: Mapping[int, str], values: Mapping[str, Any]) -> Result:
    """`seen` has the `stamp` of each assignment as its author saw it, by key."""
    _check(values)
    result, stored = Result(), _lock_with_siblings(seen)
    taken = {_slot(each): each for each in stored if not each.done_on}
    for each in (each for each in stored if each.pk in seen):
        wanted = copy_with(each, values)
        if stamp(wanted) == stamp(each):
            result.settled.append(each)
        elif cause := _hindrance(each, seen) or _clash(each, wanted, taken):
            result.left.append((each.barrier.reference, cause))
        else:
            wanted.save()
            taken[_slot(wanted)] = wanted
            result.settled.append(wanted)
    return result


@transaction.atomic
def withdraw(seen: Mapping[int, str]) -> Result:
    result = Result()
    for each in (each for each in _lock_with_siblings(seen) if each.pk in seen):
        if cause := _hindrance(each, seen):
            result.left.append((each.barrier.reference, cause))
        else:
            result.settled.append(each)
    Assignment.objects.filter(pk__in=[each.pk for each in result.settled]).delete()
    return result


def _create(new: list[Assignment]) -> list[Assignment]:
    by_wall = {each.barrier_id: each for each in Assignment.objects.bulk_create(new)}
    finished = Inspection.objects.filter(barrier__in=list(by_wall), is_finished=True)
    link = Assignment.finished_before.through
    link.objects.bulk_create(
        link(assignment_id=by_wall[wall].pk, inspection_id=key)
        for key, wall in finished.values_list("pk", "barrier")
    )
    return new


def _check(values: Mapping[str, Any]) -> None:
    errors = {}
    if "inspector" in values and values["inspector"] not in inspectors():
        errors["inspector"] = _("This user cannot record inspections.")
    if "due_on" in values and values["due_on"] < timezone.localdate():
        errors["due_on"] = _("This date is in the past.")
    if errors:
        raise ValidationError(errors)


def _lock(keys: Iterable[int]) -> list[Barrier]:
    walls = Barrier.objects.filter(pk__in=list(keys)).only("reference").order_by("pk")
    return list(walls.select_for_update())


def _lock_with_siblings(keys: Collection[int]) -> list[Assignment]:
    """All assignments of the barriers that these belong to."""
    walls = _lock(Assignment.objects.filter(pk__in=list(keys)).values_list("barrier", flat=True))
    by_key, stored = {wall.pk: wall for wall in walls}, list(_with_progress(walls))
    for each in stored:
        each.barrier = by_key[each.barrier_id]
    return stored


def _with_progress(walls: list[Barrier]) -> Iterable[Assignment]:
    rows = Assignment.objects.with_progress().filter(barrier__in=walls)
    return rows.select_related("inspector").order_by("pk")


def _slot(assignment: Assignment) -> tuple[int, bool]:
    return assignment.barrier_id, assignment.kind == Inspection.Kind.SPECIAL


def _hindrance(assignment: Assignment, seen: Mapping[int, str]) -> str:
    if assignment.done_on:
        return _("It is done already.")
    if stamp(assignment) != seen[assignment.pk]:
        return _("Someone has changed it meanwhile. Look at it again.")
    return ""


def _clash(
    stored: Assignment, wanted: Assignment, taken: Mapping[tuple[int, bool], Assignment]
) -> str:
    other = taken.get(_slot(wanted)) if _slot(wanted) != _slot(stored) else None
    return _taken_by(other) if other else ""


def _taken_by(other: Assignment) -> str:
    text = _("It is assigned to %(name)s already. Change that assignment instead.")
    return text % {"name": other.inspector.get_full_name() or other.inspector.username}
