"""Keeping what an import removes from the layers, and putting it back."""

import itertools
from collections import defaultdict
from typing import Any
from uuid import UUID

import shapely
from django.db import transaction
from django.utils.translation import gettext as _

from exchange.summary import Undoing
from zoning.edits import Edits
from zoning.models import Area, Layer, Replacement

_AT_ONCE = 2000
_LAYER_FIELDS = ("name", "kind", "file_name", "run")


def note_layer(run: UUID, layer: Layer, is_new: bool = False) -> None:
    """Before an import changes or deletes a layer, or after it has made one."""
    values = {} if is_new else {name: _text(getattr(layer, name)) for name in _LAYER_FIELDS}
    Replacement.objects.create(run=run, layer_key=layer.pk, layer_values=values)


def remove_areas(run: UUID, layer_key: int, areas: Any) -> int:
    """Delete some areas of one layer, and keep a copy."""
    names = [each.attname for each in areas.model._meta.fields if not each.primary_key]
    rows = areas.order_by("pk").values(*names).iterator(_AT_ONCE)
    while part := list(itertools.islice(rows, _AT_ONCE)):
        for row in part:
            row["geometry"] = shapely.to_wkb(row["geometry"], hex=True)
            row["edited_at"] = _text(row["edited_at"])
        Replacement.objects.create(run=run, layer_key=layer_key, areas=part)
    return int(areas.delete()[0])


@transaction.atomic
def undo_layers(run: UUID, dry_run: bool = False) -> Undoing:
    """A layer that a later import has filled or removed is left alone, and with it all else."""
    result, changes = Undoing(), Replacement.objects.filter(run=run).order_by("pk")
    notes = list(changes.filter(areas=[]))
    own = Layer.objects.select_for_update().filter(run=run).first()
    if own is None:
        name = next((each.layer_values.get("name") for each in notes), None) or _("The layer")
        result.left.append((name, _("it has been replaced or deleted since")))
        return result
    began_at = notes[0].made_at
    edited = list(own.areas().filter(edited_at__gt=began_at))
    result.left += [(str(each), _("it has been changed by hand since")) for each in edited]
    added = own.areas().exclude(edited_at__gt=began_at)
    result.removed = added.count() if dry_run else added.delete()[0]

    layers = {each.layer_key: _layer_as_before(each, own, dry_run) for each in notes}
    staying = Edits(edited)
    restored = defaultdict[Layer, int](int)
    for change in changes.exclude(areas=[]).iterator(1):
        layer = layers.get(change.layer_key) or Layer.objects.filter(pk=change.layer_key).first()
        if layer:
            areas = [_area(layer, values) for values in change.areas]
            areas = [each for each in areas if not staying.predecessor_of(each)]
            restored[layer] += len(areas if dry_run else layer.areas().bulk_create(areas))
    result.restored = sum(restored.values())
    if not dry_run:
        for layer in restored:
            layer.areas().announce()
        if not (edited or any(each.layer_key == own.pk and each.layer_values for each in notes)):
            own.delete()
        changes.delete()
    return result


def _layer_as_before(note: Replacement, own: Layer, dry_run: bool) -> Layer:
    if not note.layer_values:
        return own
    layer = Layer(pk=own.pk if note.layer_key == own.pk else None, **note.layer_values)
    if Layer.objects.filter(kind=layer.kind, name=layer.name).exclude(pk=layer.pk).exists():
        layer.name = f"{layer.name[:180]} ({note.pk})"
    if dry_run:
        layer.pk = note.layer_key
    else:
        layer.save()
        # Earlier imports know a layer that was deleted by its old key.
        Replacement.objects.filter(layer_key=note.layer_key, pk__lt=note.pk).exclude(
            run=note.run
        ).update(layer_key=layer.pk)
    return layer


def _area(layer: Layer, values: dict[str, Any]) -> Area:
    shape = shapely.from_wkb(values["geometry"])
    return layer.areas().model(**values | {"geometry": shape, "layer_id": layer.pk})  # type: ignore[no-any-return]


def _text(value: Any) -> str | None:
    return None if value is None else str(value)
