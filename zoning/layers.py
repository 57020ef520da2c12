"""Replacing a layer as a whole."""

import itertools
from collections import Counter
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core.limits import shown
from core.spatial.boxes import Box
from exchange.records import Source
from exchange.spool import Spool, in_parts
from exchange.summary import RowReport, Summary
from zoning import overlaps, undoing
from zoning.edits import Edits
from zoning.models import Area, Building, Layer, Use, Zone

_REPORTED = 200
_REPORTED_FIELDS = ("name", "zone_class", "source_value", "storeys", "height_m", "occupants")
_MOST_NAMED = 10


def replace(source: Source, kind: str, areas: Iterable[Area]) -> Summary:
    """Replaces a layer's rows with `areas`, which may be a generator over the source's records."""
    return CheckedLayer(source, kind, areas).store()


class CheckedLayer:
    """Areas that are ready to be stored. Making it takes no lock and writes nothing."""

    def __init__(self, source: Source, kind: str, areas: Iterable[Area]) -> None:
        self._source, self._kind = source, kind
        self._model: Any = Zone if kind == Layer.Kind.ZONES else Building
        self._rows, self._shapes, boxes = Spool[list[Any]](), overlaps.NewShapes(), []
        names = [each.attname for each in self._model._meta.fields]
        for part in in_parts(areas):
            for area in part:
                area.index()
                self._rows.append([getattr(area, name) for name in names])
                self._shapes.add(area)
            boxes.append(Box.around(area.box for area in part))
            source.rows += map(_report, part[: max(0, _REPORTED - len(source.rows))])
        self._skipped = source.settle()
        if not boxes:
            source.fail(_("no row is left to import"))
        self._extent, self._own_notes = Box.around(boxes), len(source.notes)
        self._compare()

    @transaction.atomic
    def store(self) -> Summary:
        if self._stamp != self._stamp_now():
            self._compare()
        layer, run, is_new = self._layer, self._source.run, not self._layer.pk
        if not is_new:
            undoing.note_layer(run, layer)
        layer.file_name, layer.run = _origin(self._source), run
        layer.save()
        if is_new:
            undoing.note_layer(run, layer, is_new=True)

        edits = self._edits()
        staying = [each.pk for each in edits.staying]
        self._model.objects.filter(pk__in=staying).update(layer=layer)
        for each in (layer, *self._superseded):
            undoing.remove_areas(run, each.pk, each.areas().exclude(pk__in=staying))
        for each in self._superseded:
            undoing.note_layer(run, each)
            each.delete()
        for key, twins in self._twins.items():
            for keys in in_parts(twins):
                undoing.remove_areas(run, key, Building.objects.filter(pk__in=keys))
        for part in in_parts(self._areas()):
            for area in part:
                area.layer = layer
            self._model.objects.bulk_create(filter(edits.carry_over, part))
        layer.areas().announce()
        return self.summary

    def _compare(self) -> None:
        """Finds what storing would do to the layers that are there, and says so."""
        source = self._source
        del source.notes[self._own_notes :]
        self._stamp, self._layer = self._stamp_now(), _find(self._kind, source, self._extent)
        self._twins: dict[int, list[int]] = {}
        others = self._model.objects.exclude(layer=self._layer.pk or 0)
        if self._kind == Layer.Kind.ZONES:
            counts = self._shapes.count_overlapped(others)
        else:
            self._twins = self._shapes.find_covered(others)
            counts = _mostly_covered(self._twins, source.options.overlaps)
        self._superseded: list[Layer] = self._overlapped_to_replace(counts)
        for each in self._superseded:
            self._twins.pop(each.pk, None)
        replaced = [each for each in (self._layer, *self._superseded) if each.pk]
        for each in replaced:
            source.note(_('replaces the layer "{name}"').format(name=each.name))
        if not self._layer.pk:
            source.note(_('forms the layer "{name}"').format(name=self._layer.name))
        edits = self._edits()
        created = sum(map(edits.carry_over, self._areas())) if edits else len(self._rows)
        edits.report(source)
        twins = sorted(itertools.chain(*self._twins.values()))
        self._note_twins(twins)
        removed = sum(each.areas().count() for each in replaced) - len(edits.staying)
        self.summary = Summary(created, removed=removed + len(twins), skipped=self._skipped)

    def _stamp_now(self) -> object:
        layers = Layer.objects.filter(kind=self._kind).values_list("pk", "run", "imported_at")
        return list(layers), self._model.objects.aggregate(Max("edited_at"))

    def _areas(self) -> Iterable[Area]:
        return (self._model(*row) for row in self._rows)

    def _edits(self) -> Edits:
        keys = [each.pk for each in (self._layer, *self._superseded) if each.pk]
        return Edits(self._model.objects.filter(layer__in=keys).exclude(edited_at=None))

    def _overlapped_to_replace(self, counts: Counter[int]) -> list[Layer]:
        """An old plan's higher weight can hide a new one, and a demolished house would count on."""
        source, chosen = self._source, []
        source.overlaps = {}
        for other in Layer.objects.filter(pk__in=counts):
            source.overlaps[other.name] = counts[other.pk]
            if source.options.overlaps.get(other.name) == "replace":
                chosen.append(other)
            elif other.name not in source.options.overlaps:
                text = _(
                    'it overlaps {count} of the zones of the layer "{name}"; where both stay, the '
                    "higher weight counts (--replace LAYER)"
                )
                if self._kind == Layer.Kind.BUILDINGS:
                    text = _(
                        'it has {count} of the buildings of the layer "{name}"; the others, which '
                        "may have been demolished, stay (--replace LAYER)"
                    )
                source.note(text.format(count=counts[other.pk], name=other.name))
        asked = {name for name, choice in source.options.overlaps.items() if choice == "replace"}
        if source.extract:  # The name may be meant for the same file's other layer.
            asked -= set(Layer.objects.exclude(kind=self._kind).values_list("name", flat=True))
        for name in asked - source.overlaps.keys() - {self._layer.name}:
            source.fail(_('it overlaps no layer named "{name}"').format(name=name))
        return chosen

    def _note_twins(self, twins: list[int]) -> None:
        """Overlapping zones count once, but a building in two layers would count twice."""
        if twins:
            text = _("buildings of other layers that this file's buildings replace: {twins}")
            self._source.note(text.format(twins=len(twins)))
        edited = [
            each
            for keys in in_parts(twins)
            for each in Building.objects.filter(pk__in=keys).exclude(edited_at=None)
        ]
        if edited:
            names = [*map(str, edited[:_MOST_NAMED]), *["…"] * (len(edited) > _MOST_NAMED)]
            text = _("{count} of those were changed by hand, and that is not carried over: {names}")
            self._source.note(text.format(count=len(edited), names=", ".join(names)))


def _mostly_covered(twins: dict[int, list[int]], named: Collection[str]) -> Counter[int]:
    """How many buildings a layer loses, if it is named or would keep just a lesser part."""
    lost = Counter({layer: len(keys) for layer, keys in twins.items()})
    for layer in Layer.objects.filter(pk__in=lost).exclude(name__in=named):
        if not 1 / 2 <= lost[layer.pk] / layer.areas().count() < 1:
            del lost[layer.pk]
    return lost


def _report(area: Any) -> RowReport:
    fields = (each for each in area._meta.fields if each.name in _REPORTED_FIELDS)
    cells = {str(capfirst(each.verbose_name)): _shown(area, each.name) for each in fields}
    return RowReport("", area.reference, "created", cells)


def _shown(area: Any, name: str) -> str:
    value = area.serializable_value(name)
    if name == "zone_class" and value:
        return str(Use(value).label)
    return shown(value) if isinstance(value, float) else str(value or "–")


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
    for layer in layers.filter(file_name__in=[_origin(source), source.name]):
        if (earlier := layer.areas().extent()) is None or earlier.same_place_as(extent):
            return layer
    stem, taken = Path(source.name).stem[:190], set(layers.values_list("name", flat=True))
    names = itertools.chain([stem], (f"{stem} ({number})" for number in itertools.count(2)))
    return Layer(kind=kind, name=next(each for each in names if each not in taken))
