"""Replacing a layer as a whole."""

import itertools
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import shapely
from django.db import transaction
from django.utils.translation import gettext as _

from core.spatial.boxes import Box
from exchange.records import Source
from exchange.summary import Summary
from zoning.models import Area, Building, Layer

_AT_ONCE = 2000


@transaction.atomic
def replace(source: Source, kind: str, areas: Iterable[Area]) -> Summary:
    """Replaces a layer's rows with `areas`, which may be a generator over the source's records."""
    remaining = iter(areas)
    if not (part := list(itertools.islice(remaining, _AT_ONCE))):
        source.settle()
        source.fail(_("no row is left to import"))
    shapes = np.array([each.geometry for each in source.records], dtype=object)
    extent = Box(*shapely.total_bounds(shapes[shapely.get_dimensions(shapes) == 2]).tolist())
    layer = _find(kind, source, extent)
    layer.file_name = _origin(source)
    layer.save()
    removed, _by_model = layer.areas().delete()
    if removed:
        source.note(_('replaces the layer "{name}"').format(name=layer.name))
    else:
        source.note(_('forms the layer "{name}"').format(name=layer.name))
    created = 0
    while part:
        for area in part:
            area.layer = layer
            area.index()
        layer.areas().bulk_create(part)
        created, part = created + len(part), list(itertools.islice(remaining, _AT_ONCE))
    skipped = source.settle()
    if kind == Layer.Kind.BUILDINGS:
        removed += _remove_twins(source, layer, extent)
    layer.areas().announce()
    return Summary(created=created, removed=removed, skipped=skipped)


def _origin(source: Source) -> str:
    """The file's name, plus the layer's if the file has several: each becomes its own `Layer`."""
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


def _remove_twins(source: Source, layer: Layer, extent: Box) -> int:
    """Overlapping zones count once, but a building in two layers would count its people twice."""
    others = (
        Building.objects.overlapping(extent)
        .exclude(layer=layer)
        .values_list("pk", "reference", *Box._fields)
    )
    if not others.exists():
        return 0
    by_id, boxes = {}, set()
    for reference, *sides in (
        layer.areas().values_list("reference", *Box._fields).iterator(_AT_ONCE)
    ):
        boxes.add(box := Box(*sides))
        if reference:
            by_id[reference] = box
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
