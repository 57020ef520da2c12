"""Taking an import of barriers or defects back. What has changed since is left alone."""

from collections.abc import Iterator, Sequence
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from core.labels import field_label
from exchange.summary import Undoing
from inspections import conflicts, services, standing
from inspections.importing.comparing import BY_UNDO
from inspections.importing.rows import is_alike
from inspections.models import (
    Assignment,
    Barrier,
    Conflict,
    Defect,
    Finding,
    ImportedRow,
    Inspection,
    Photo,
    Reading,
)
from inspections.models.fields import assign, copy_with, plain

_AT_ONCE = 500


@transaction.atomic
def undo_rows(run: UUID, dry_run: bool = False) -> Undoing:
    result, rows = Undoing(), ImportedRow.objects.filter(run=run)
    for part in _parts(list(rows.order_by("pk").values_list("pk", flat=True))):
        _undo_part(list(ImportedRow.objects.filter(pk__in=part).order_by("pk")), result, dry_run)
    if not dry_run:
        Conflict.objects.filter(pk__in=rows.values("conflict"), decision="").delete()
        rows.delete()
    return result


def _parts(keys: Sequence[int]) -> Iterator[Sequence[int]]:
    return (keys[start : start + _AT_ONCE] for start in range(0, len(keys), _AT_ONCE))


def _undo_part(rows: list[ImportedRow], result: Undoing, dry_run: bool) -> None:
    model: Any = Defect if rows[0].kind == "defect" else Barrier
    uuids = [row.subject for row in rows]
    stored = (model.objects if dry_run else model.objects.select_for_update()).in_bulk(
        uuids, field_name="uuid"
    )
    others = ImportedRow.objects.filter(subject__in=uuids, pk__gt=rows[-1].pk)
    next_rows = {each.subject: each for each in others.exclude(run=rows[0].run).order_by("-pk")}
    holds = _holds(model, [each.pk for each in stored.values()])
    unwanted = []
    for row in rows:
        if (subject := stored.get(row.subject)) is None or not (row.is_creation or row.before):
            continue
        if later := next_rows.get(row.subject):
            cause = _("the later import of {file} lists it too").format(file=later.file_name)
            if not dry_run:
                _hand_over(row, later, subject)
        elif row.is_creation:
            cause = holds.get(subject.pk) or _changed_since_creation(subject, row)
            if not cause:
                unwanted.append(subject.pk)
            elif row.before:  # It has taken over an earlier import's row.
                _restore(subject, row, result, dry_run)
        else:
            cause = _restore(subject, row, result, dry_run)
        if cause:
            result.left.append((subject.reference, cause))
    result.removed += len(unwanted)
    if not dry_run:
        model.objects.filter(pk__in=unwanted).delete()


def _holds(model: Any, keys: list[int]) -> dict[int, str]:
    owner = model._meta.model_name
    dependants: dict[Any, str] = (
        {Photo: _("it has photos"), Finding: _("it has been inspected")}
        if model is Defect
        else {
            Assignment: _("it is assigned to an inspector"),
            Inspection: _("it has been inspected"),
            Reading: _("it has been measured"),
            Defect: _("it has defects"),
        }
    )
    disputed = conflicts.undecided_keys(model) & set(keys)
    found = dict.fromkeys(disputed, _("a change to it awaits a decision"))
    for other, cause in dependants.items():
        rows = other.objects.filter(**{f"{owner}__in": keys})
        found |= dict.fromkeys(rows.values_list(owner, flat=True), cause)
    return found | (standing.holds(keys) if model is Defect else {})


def _hand_over(row: ImportedRow, later: ImportedRow, subject: Any) -> None:
    """Taking the later import back then undoes both, except what a person changed in between."""
    left = _as_created(subject, row) if row.is_creation else row.after
    edited = {
        name
        for name in later.before.keys() & left.keys()
        if not is_alike(left[name], later.before[name])
    }
    if not later.before:
        later.finding_count = row.finding_count
    later.is_creation |= row.is_creation and not edited
    later.before |= {name: value for name, value in row.before.items() if name not in edited}
    later.after = row.after | later.after
    later.save()


def _first_version(subject: Any) -> Any:
    return subject.history.filter(history_type="+").order_by("history_id").last()


def _as_created(subject: Any, row: ImportedRow) -> dict[str, Any]:
    """With the changes of the imports that have handed their row over to this one."""
    names = [each.name for each in subject._meta.fields if each.editable]
    return plain(_first_version(subject), names) | dict(row.after)


def _changed_since_creation(subject: Any, row: ImportedRow) -> str:
    if getattr(subject, "version", None) == 1:
        return ""
    changed = _changed(subject, _as_created(subject, row))
    # A new line gives a defect a new station without moving it.
    if "station_m" in changed and _is_at(subject, _first_version(subject).geometry):
        changed.remove("station_m")
    return _named(subject, changed)


def _is_at(defect: Defect, point: Any) -> bool:
    return abs(defect.barrier.alignment.locate(point)[0] - defect.station_m) < 0.05


def _restore(subject: Any, row: ImportedRow, result: Undoing, dry_run: bool) -> str:
    """Restores the fields that nobody has changed since, and returns what is left."""
    if isinstance(subject, Defect) and subject.findings.count() > row.finding_count:
        return _("it has been inspected since")
    changed = _changed(subject, row.after)
    before = {name: value for name, value in row.before.items() if name not in changed}
    if "geometry" in changed:
        before.pop("sections", None)  # Their stations are for the earlier line.
    if _hides_a_later_hazard(subject, row, before):
        return _("a safety hazard has been reported since")
    if "geometry" in before and "road_side" not in row.before:
        before["road_side"] = subject.road_side  # The file did not turn it, so it stays now too.
    if before and not dry_run:
        old = assign(copy_with(subject, {}), before)
        subject._change_reason = (BY_UNDO + row.file_name)[:100]
        try:
            services.save(subject, {name: getattr(old, name) for name in before})
        except ValidationError as error:
            return " ".join(error.messages)
        except Barrier.DoesNotExist:
            return _("its earlier barrier is gone")
    result.restored += bool(before)
    return _named(subject, changed)


def _hides_a_later_hazard(subject: Any, row: ImportedRow, before: dict[str, Any]) -> bool:
    if not (
        getattr(subject, "safety_hazard", False)
        and before.keys() & {"safety_hazard", "repaired_on"}
    ):
        return False
    own = subject.history.filter(history_change_reason__endswith=row.file_name[:92]).first()
    return bool(
        own and subject.history.filter(history_id__gte=own.history_id, safety_hazard=False).exists()
    )


def _changed(subject: Any, then: dict[str, Any]) -> list[str]:
    now = plain(subject, then)
    return [name for name in then if not is_alike(then[name], now[name])]


def _named(subject: Any, names: list[str]) -> str:
    labels = ", ".join(field_label(subject._meta.get_field(name), subject) for name in names)
    return _("changed since: {fields}").format(fields=labels) if names else ""
