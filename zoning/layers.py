"""Replacing a layer as a whole."""

import itertools
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from django.db import transaction
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core.limits import shown
from core.spatial.boxes import Box
from exchange.records import Source
from exchange.summary import RowReport, Summary
from zoning import undoing
from zoning.edits import Edits
from zoning.models import Area, Building, Layer, Use

_AT_ONCE = 2000
_SLIVER = 0.05
_REPORTED = 200
_REPORTED_FIELDS = ("name", "zone_class", "source_value", "storeys", "occupants")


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
    if not (is_new := not layer.pk):
        undoing.note_layer(source.run, layer)
    layer.file_name, layer.run = _origin(source), source.run
    layer.save()
    if is_new:
        undoing.note_layer(source.run, layer, is_new=True)
    replaced = [layer]
    if kind == Layer.Kind.ZONES:
        replaced += _overlapped_to_replace(source, layer, shapes, extent)

    edits = Edits(area for each in replaced for area in each.areas().exclude(edited_at=None))
    staying = [each.pk for each in edits.staying]
    layer.areas().model.objects.filter(pk__in=staying).update(layer=layer)
    removed = 0
    for each in replaced:
        removed += undoing.remove_areas(source.run, each.pk, each.areas().exclude(pk__in=staying))
        if each.pk != layer.pk or not is_new:
            source.note(_('replaces the layer "{name}"').format(name=each.name))
    if is_new:
        source.note(_('forms the layer "{name}"').format(name=layer.name))
    for each in replaced[1:]:
        undoing.note_layer(source.run, each)
        each.delete()

    created = 0
    while part:
        for area in part:
            area.layer = layer
            area.index()
        source.rows += map(_report, part[: _REPORTED - len(source.rows)])
        created += len(layer.areas().bulk_create(filter(edits.carry_over, part)))
        part = list(itertools.islice(remaining, _AT_ONCE))
    skipped = source.settle()
    edits.report(source)
    if kind == Layer.Kind.BUILDINGS:
        removed += _remove_twins(source, layer, extent)
    layer.areas().announce()
    return Summary(created=created, removed=removed, skipped=skipped)


def _report(area: Any) -> RowReport:
    fields = (each for each in area._meta.fields if each.name in _REPORTED_FIELDS)
    cells = {str(capfirst(each.verbose_name)): _shown(area, each.name) for each in fields}
    return RowReport("", area.reference, "created", cells)


def _shown(area: Any, name: str) -> str:
    value = area.serializable_value(name)
    if name == "zone_class" and value:
        return str(Use(value).label)
    return shown(value) if isinstance(value, float) else str(value or "–")


def _overlapped_to_replace(source: Source, layer: Layer, shapes: Any, extent: Box) -> list[Layer]:
    """The highest weight counts where zones overlap, so an old plan can hide a new one."""
    new = shapes[shapely.get_dimensions(shapes) == 2]
    tree, chosen = shapely.STRtree(new), []
    for other in Layer.objects.filter(kind=Layer.Kind.ZONES).exclude(pk=layer.pk):
        old = other.areas().overlapping(extent).values_list("geometry", flat=True)
        if not (count := sum(_covers_some(each, new[tree.query(each)]) for each in old.iterator())):
            continue
        source.overlaps[other.name] = count
        if source.options.overlaps.get(other.name) == "replace":
            chosen.append(other)
        elif other.name not in source.options.overlaps:
            text = _(
                'it overlaps {count} of the zones of the layer "{name}"; where both stay, the '
                "higher weight counts (--replace LAYER)"
            )
            source.note(text.format(count=count, name=other.name))
    asked = {name for name, choice in source.options.overlaps.items() if choice == "replace"}
    for name in asked - source.overlaps.keys() - {layer.name}:
        source.fail(_('it overlaps no layer named "{name}"').format(name=name))
    return chosen


def _covers_some(zone: Any, others: Any) -> bool:
    """Neighbouring plans share their border, give or take a sliver."""
    others = shapely.make_valid(others)
    shared = shapely.area(shapely.intersection(zone, others))
    return bool((shared > _SLIVER * np.minimum(zone.area, shapely.area(others))).any())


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
        part = Building.objects.filter(pk__in=twins[start : start + _AT_ONCE])
        for key in set(part.values_list("layer", flat=True)):
            undoing.remove_areas(source.run, key, part.filter(layer=key))
    if twins:
        source.note(
            _("buildings that another layer held too, and now holds no more: {twins}").format(
                twins=len(twins)
            )
        )
    return len(twins)
