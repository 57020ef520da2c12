"""Replacing a layer of lines or posts. What people have changed in it stays."""

import copy
import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from django.db import transaction
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from core.labels import field_label
from core.limits import shown
from core.spatial.boxes import Box
from exchange.projection import projection_for
from exchange.records import Source
from exchange.summary import RowReport, Summary
from roads import checks, fields, recounting, services
from roads.importing import undoing
from roads.models import Post, Road

_REPORTED = 200
# Two surveys of one line differ by less.
_SAME_M = 15


@dataclass
class _Changes:
    created: list[Any] = field(default_factory=list)
    # Each is a stored row and its new values, as JSON.
    updated: list[tuple[Any, dict[str, Any]]] = field(default_factory=list)
    removed: list[Any] = field(default_factory=list)


class CheckedLayer:
    """Rows that are ready to be stored. Making it takes no lock and writes nothing."""

    def __init__(self, source: Source, model: Any, rows: Iterable[Any]) -> None:
        self._source, self._model, self._rows = source, model, list(rows)
        self._names = [
            each.name for each in model._meta.fields if each.editable and each.name != "id"
        ]
        self._skipped = source.settle()
        for row in self._rows:
            row.index()
        self._own_notes = len(source.notes)
        self._compare(model.objects.all())

    def __bool__(self) -> bool:
        return bool(self._rows)

    @property
    def lines(self) -> list[Road]:
        """The file's lines. A table of posts has none."""
        return self._rows if self._model is Road else []

    @transaction.atomic
    def store(self) -> Summary:
        changes = self._compare(self._model.objects.select_for_update())
        keys, boxes = undoing.apply(
            self._source.run, self._model, changes.created, changes.updated, changes.removed
        )
        services.settle(keys, boxes)
        return self.summary

    def _compare(self, stored: Any) -> _Changes:
        """Finds what storing would do, and says so."""
        source, changes = self._source, _Changes()
        del source.notes[self._own_notes :]
        source.rows, source.overlaps = [], {}
        if self._rows:
            extent = Box.around(each.box for each in self._rows).padded(_SAME_M)
            layer = _find_layer(self._model, source, extent)
            own = list(stored.filter(layer=layer).order_by("pk"))
            others = list(stored.overlapping(extent).exclude(layer__in=(layer, "")).order_by("pk"))
            text = _('replaces the layer "{name}"') if own else _('forms the layer "{name}"')
            source.note(text.format(name=layer))
            left = self._match(layer, own, others, changes)
            gone = [each for each in left if each.layer == layer]
            gone += self._superseded(layer, left, stored, changes)
            changes.removed = [each for each in gone if not each.edits]
            self._name(_("not in the file, but changed by hand, and kept: {names}"), gone)
            for text in _consequences(self._model, changes):
                source.note(text)
        updated = sum(bool(values.keys() & self._names) for _row, values in changes.updated)
        self.summary = Summary(
            len(changes.created),
            updated,
            len(self._rows) - len(changes.created) - updated,
            len(changes.removed),
            self._skipped,
        )
        return changes

    def _match(self, layer: str, own: list[Any], others: list[Any], changes: _Changes) -> list[Any]:
        """Pairs each row with its predecessor. Returns the stored rows without a successor."""
        predecessors, edited = _Predecessors(own, others), []
        origin = {"layer": layer, "file_name": _origin(self._source)}
        for row in self._rows:
            if (old := predecessors.take(row)) is None:
                fields.assign(row, origin)
                changes.created.append(row)
                self._report(row, "created")
                continue
            said = fields.stored(row, [*self._names, *["heights_m"] * isinstance(row, Road)])
            values = {name: said[name] for name in said.keys() - old.edits.keys()} | origin
            values["edits"] = {name: said[name] for name in old.edits if name in said}
            now = fields.stored(old, values)
            if news := {name: value for name, value in values.items() if now[name] != value}:
                changes.updated.append((old, news))
            edited.append(old)
            kept = [name for name in old.edits if getattr(old, name) != getattr(row, name)]
            self._report(row, "updated" if news else "unchanged", old, news, kept)
        self._name(_("changes made by hand are kept for: {names}"), edited)
        return predecessors.left()

    def _superseded(self, layer: str, left: list[Any], stored: Any, changes: _Changes) -> list[Any]:
        """A road in two layers would be drawn twice, and its traffic heard twice."""
        source, choices = self._source, self._source.options.overlaps
        others = [each for each in left if each.layer != layer]
        source.overlaps = dict(Counter(each.layer for each in _doubled(others, self._rows)))
        for name, count in source.overlaps.items():
            if name not in choices:
                text = _(
                    'the layer "{name}" has {count} of these already, under other ids; both stay '
                    "unless you replace it (--replace LAYER)"
                )
                source.note(text.format(name=name, count=count))
        asked = {name for name, choice in choices.items() if choice == "replace"}
        known = set(self._model.objects.filter(layer__in=asked).values_list("layer", flat=True))
        for name in () if source.extract else asked - known - {layer}:
            source.fail(_('it overlaps no layer named "{name}"').format(name=name))
        replaced = known - {layer}
        for name in sorted(replaced):
            source.note(_('replaces the layer "{name}"').format(name=name))
        moved = {row.pk for row, _values in changes.updated}
        return [each for each in stored.filter(layer__in=replaced) if each.pk not in moved]

    def _name(self, text: str, rows: list[Any]) -> None:
        if names := ", ".join(str(each) for each in rows if each.edits):
            self._source.note(text.format(names=Truncator(names).chars(300)))

    def _report(
        self, row: Any, outcome: str, old: Any = None, news: Iterable[str] = (), kept: Any = ()
    ) -> None:
        def pairs(names: Iterable[str]) -> list[tuple[str, str, str]]:
            own = (each for each in row._meta.fields if each.name in {*names} & {*self._names})
            return [(field_label(each), _shown(old, each), _shown(row, each)) for each in own]

        report = RowReport("", str(row), outcome, changes=pairs(news), kept=pairs(kept))
        if len(self._source.rows) < _REPORTED:
            report.cells = {label: text for label, _old, text in pairs(self._names)}
        if report.cells or report.changes or report.kept:
            self._source.rows.append(report)


def _consequences(model: Any, changes: _Changes) -> Iterator[str]:
    """For each road that is touched, what becomes of its kilometres."""
    changed: dict[int, Any] = dict.fromkeys(each.pk for each in changes.removed)
    for row, values in changes.updated:
        fields.assign(after := copy.copy(row), values)
        after.index()
        changed[row.pk] = after
    new = [*changes.created, *filter(None, changed.values())]
    for key in sorted({each.key for each in (*new, *changes.removed)} - {""}):
        rows: dict[Any, list[Any]] = {
            each: list(each.objects.filter(key=key).order_by("pk")) for each in (Road, Post)
        }
        own = [each for each in new if each.key == key]
        staying = [each for each in rows[model] if each.pk not in changed]
        rows[model] = staying + own
        yield from recounting.consequences(key, rows[Road], rows[Post])
        if model is Post and own:
            yield from checks.doubts_about_posts(own, staying)


class _Predecessors:
    """A row follows the one with its id in about its place, or else the one with its very shape.

    Only an id lets it take over a row of another layer, as when two extracts of a map overlap.
    """

    def __init__(self, own: list[Any], others: list[Any]) -> None:
        self._free = {each.pk: each for each in (*own, *others)}
        self._by_id, self._by_shape = defaultdict(list), defaultdict(list)
        for each in self._free.values():
            self._by_id[each.reference].append(each)
        for each in own:
            self._by_shape[fields.stored(each, ["geometry"])["geometry"]].append(each)
            if "geometry" in each.edits:
                self._by_shape[each.edits["geometry"]].append(each)

    def take(self, row: Any) -> Any:
        named = self._by_id[row.reference] if row.reference else []
        candidates = itertools.chain(
            (each for each in named if _is_about_there(each, row)),
            self._by_shape[fields.stored(row, ["geometry"])["geometry"]],
        )
        found = next((each for each in candidates if each.pk in self._free), None)
        return found and self._free.pop(found.pk)

    def left(self) -> list[Any]:
        return list(self._free.values())


def _is_about_there(old: Any, new: Any) -> bool:
    """Files number their rows from 1, so an id alone says little."""
    is_near = shapely.box(*old.box.padded(_SAME_M)).intersects(shapely.box(*new.box))
    is_same_road = new.key in (old.key, "") or not old.key or old.edits.keys() & {"road", "name"}
    return bool(is_near and (is_same_road or old.box.padded(50).same_place_as(new.box.padded(50))))


def _doubled(stored: list[Any], rows: list[Any]) -> list[Any]:
    """The stored rows that mostly lie along the new ones."""
    tree, found = shapely.STRtree([each.geometry for each in rows]), []
    for each in stored:
        if not (near := tree.query(shapely.box(*each.box.padded(_SAME_M)))).size:
            continue
        projection = projection_for(each.geometry)
        probes = each.geometry
        if isinstance(each, Road):
            probes = shapely.line_interpolate_point(
                probes, np.linspace(0.1, 0.9, 5), normalized=True
            )
        new = projection.to_metres(shapely.GeometryCollection([*tree.geometries[near]]))
        if np.mean(shapely.distance(projection.to_metres(probes), new) <= _SAME_M) > 0.7:
            found.append(each)
    return found


def _shown(row: Any, model_field: Any) -> str:
    value = getattr(row, model_field.name, None)
    if isinstance(value, shapely.Point):
        return f"{value.y:.6f}, {value.x:.6f}"
    if isinstance(value, shapely.LineString):
        return _("a line of %(length)s m") % {"length": shown(row.length_m, 1)}
    if isinstance(value, bool):
        return _("yes") if value else "–"
    if isinstance(value, float):
        return shown(value, 3)
    return str(dict(model_field.flatchoices).get(value, value) or "–")


def _origin(source: Source) -> str:
    return (f"{source.name}: {source.layer}" if len(source.layers) > 1 else source.name)[:255]


def _find_layer(model: Any, source: Source, extent: Box) -> str:
    """The given name; without one, the layer that the same file gave for that place."""
    if name := source.options.name[:200]:
        return name
    layers = model.objects.order_by("layer").values_list("layer", flat=True).distinct()
    for name in layers.filter(file_name=_origin(source)):
        if model.objects.filter(layer=name).extent().padded(500).same_place_as(extent.padded(500)):
            return str(name)
    stem, taken = Path(source.name).stem[:190], {"", *layers}
    names = itertools.chain([stem], (f"{stem} ({number})" for number in itertools.count(2)))
    return next(each for each in names if each not in taken)
