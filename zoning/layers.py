"""Replacing a layer as a whole."""

import itertools
from collections.abc import Sequence
from pathlib import Path

from django.db import transaction
from django.utils.translation import gettext as _

from catalog.spatial.boxes import Box
from exchange.records import Source
from exchange.summary import Summary
from zoning.models import Area, Building, Layer

_AT_ONCE = 2000


@transaction.atomic
def replace(source: Source, kind: str, areas: Sequence[Area]) -> Summary:
    skipped = source.settle()
    if not areas:
        source.fail(_("no row is left to import"))
    for area in areas:
        area.index()
    extent = Box.around(area.box for area in areas)
    layer = _find(kind, source, extent)
    layer.file_name = _origin(source)
    layer.save()
    removed, _by_model = layer.areas().delete()
    if removed:
        source.note(_('replaces the layer "{name}"').format(name=layer.name))
    else:
        source.note(_('forms the layer "{name}"').format(name=layer.name))
    if kind == Layer.Kind.BUILDINGS:
        removed += _remove_twins(source, areas, extent)
    for area in areas:
        area.layer = layer
    layer.areas().bulk_create(areas, batch_size=_AT_ONCE)
    layer.areas().announce()
    return Summary(created=len(areas), removed=removed, skipped=skipped)


def _origin(source: Source) -> str:
    """A file may have several layers, and each is one of ours."""
    return (f"{source.name}: {source.layer}" if len(source.layers) > 1 else source.name)[:255]


def _find(kind: str, source: Source, extent: Box) -> Layer:
    """The layer of the given name; without one, the layer that the same file gave for that place.

    Two towns may both call their file landuse.geojson, so the file's name alone is not enough.
    """
    layers = Layer.objects.filter(kind=kind)
    if name := source.options.name[:200]:
        return layers.filter(name=name).first() or Layer(kind=kind, name=name)
    for layer in layers.filter(file_name=_origin(source)):
        if (earlier := layer.areas().extent()) is None or earlier.same_place_as(extent):
            return layer
    stem, taken = Path(source.name).stem[:190], set(layers.values_list("name", flat=True))
    names = itertools.chain([stem], (f"{stem} ({number})" for number in itertools.count(2)))
    return Layer(kind=kind, name=next(each for each in names if each not in taken))


def _remove_twins(source: Source, areas: Sequence[Area], extent: Box) -> int:
    """Overlapping zones count once, but a building in two layers would count its people twice."""
    by_id = {area.reference: area.box for area in areas if area.reference}
    boxes = {area.box for area in areas}
    others = Building.objects.overlapping(extent).values_list("pk", "reference", *Box._fields)
    twins = [
        key
        for key, reference, *sides in others.iterator(_AT_ONCE)
        if Box(*sides) in boxes
        or (reference in by_id and by_id[reference].same_place_as(Box(*sides)))
    ]
    for start in range(0, len(twins), _AT_ONCE):
        Building.objects.filter(pk__in=twins[start : start + _AT_ONCE]).delete()
    if twins:
        source.note(
            _("buildings that another layer held too, and now holds no more: {twins}").format(
                twins=len(twins)
            )
        )
    return len(twins)
