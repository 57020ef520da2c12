"""Writing what an import changes with a record of it, and taking that back."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.apps import apps
from django.db import transaction
from django.utils.translation import gettext as _

from core.spatial.boxes import Box
from exchange.spool import in_parts
from exchange.summary import Undoing
from roads import fields, services
from roads.models import Replacement, Road

# They follow from the others.
_DERIVED = {"id", "uuid", "key", "scale", "length_m", *Road.INDEX_FIELDS}
_ABOUT_THE_FILE = {"layer", "file_name", "edits"}


def apply(
    run: UUID | None,
    model: Any,
    created: Sequence[Any],
    updated: Sequence[tuple[Any, dict[str, Any]]],
    removed: Sequence[Any],
) -> tuple[set[str], list[Box]]:
    """Write in bulk, with a record if there is a `run`. Returns what `services.settle` takes."""
    names = [each.name for each in model._meta.fields if each.name not in _DERIVED]
    records = [
        *((each, {}, fields.stored(each, names)) for each in created),
        *((each, fields.stored(each, values), values) for each, values in updated),
        *((each, fields.stored(each, names), {}) for each in removed),
    ]
    if run:
        Replacement.objects.bulk_create(
            Replacement(
                run=run, model=model._meta.model_name, subject=row.uuid, before=before, after=after
            )
            for row, before, after in records
        )
    altered = [each for each, values in updated if values.keys() - _ABOUT_THE_FILE]
    places = [(each.key, each.box) for each in (*altered, *removed)]
    for row, values in updated:
        fields.assign(row, values)
        row.index()
        written = {
            name: getattr(row, name) for name in (*values, *_DERIVED - {"id"}) if hasattr(row, name)
        }
        model.objects.filter(pk=row.pk).update(**written)
    for row in created:
        row.index()
    model.objects.bulk_create(created)
    for part in in_parts(removed):
        model.objects.filter(pk__in=[each.pk for each in part]).delete()
    places += ((each.key, each.box) for each in (*altered, *created))
    return {key for key, _box in places}, [box for _key, box in places if model is Road]


@transaction.atomic
def undo_layer(run: UUID, dry_run: bool = False) -> Undoing:
    """What a person or a later file has changed since is left alone."""
    result, records = Undoing(), list(Replacement.objects.filter(run=run).order_by("pk"))
    if not records:
        return result
    model: Any = apps.get_model("roads", records[0].model)
    rows = model.objects if dry_run else model.objects.select_for_update()
    stored = rows.in_bulk([each.subject for each in records], field_name="uuid")
    later = Replacement.objects.filter(model=records[0].model, pk__gt=records[-1].pk)
    touched = set(later.values_list("subject", flat=True))
    created, updated, removed = [], [], []
    for record in records:
        row = stored.get(record.subject)
        if not record.after:
            created.append(row := model(uuid=record.subject))
            fields.assign(row, record.before)
        elif row is None:
            continue
        elif row.uuid in touched:
            result.left.append((str(row), _("a later import has changed it")))
        elif _is_edited_since(row, record):
            result.left.append((str(row), _("it has been changed by hand since")))
        elif record.before:
            updated.append((row, record.before))
        else:
            removed.append(row)
    created = [each for each in created if not _has_come_back(each)]
    result.removed = len(removed)
    result.restored = len(created) + sum(
        bool(old.keys() - _ABOUT_THE_FILE) for _row, old in updated
    )
    if not dry_run:
        services.settle(*apply(None, model, created, updated, removed))
        Replacement.objects.filter(run=run).delete()
    return result


def _is_edited_since(row: Any, record: Replacement) -> bool:
    names = record.after.keys() - {"edited_at", "edited_by"}
    return fields.stored(row, names) != {name: record.after[name] for name in names}


def _has_come_back(row: Any) -> bool:
    """Whether a later file has brought a removed row again."""
    row.index()
    twins = type(row).objects.filter(layer=row.layer, reference=row.reference, cell=row.cell)
    return any(each.geometry == row.geometry for each in twins)
