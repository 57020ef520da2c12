"""Loading terrain files as a layer, and taking that back."""

import itertools
from collections.abc import Iterable, Sequence
from uuid import UUID, uuid4

from django.db import transaction
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from core.limits import shown
from exchange.formats.terrain.files import TerrainSource, files_of
from exchange.formats.terrain.reading import TerrainReader
from exchange.records import Source
from exchange.summary import Summary, Undoing
from zoning.models import TerrainLayer
from zoning.terrain import seams
from zoning.terrain.coverage import Coverage, State, cost_of_grid
from zoning.terrain.storing import TILE_CELLS, NewTiles, store_layer

# Outlines that share less only touch.
_SLIVER = 0.01
_MOST_NAMED = 20
_NOTABLE_STEP_M = 0.5


class CheckedTerrain:
    """Heights that are ready to be stored. Making it takes no lock and writes nothing."""

    def __init__(self, source: Source, walls: Sequence[tuple[str, BaseGeometry]]) -> None:
        """`walls` has each barrier's id and line."""
        self._source, self._walls, self._tiles = source, walls, NewTiles()
        source.walls = lambda: (line for _id, line in walls)
        self._reader = TerrainReader(source)
        for block in self._reader.blocks(TILE_CELLS):
            self._tiles.add(*block)
        self.outline = self._tiles.outline()
        if isinstance(source, TerrainSource):
            source.outline = self.outline
        self._describe()
        self._own_notes = len(source.notes)
        self._compare()

    @transaction.atomic
    def store(self) -> Summary:
        if self._stamp != _stamp(TerrainLayer.objects.shown().select_for_update()):
            self._compare()
        source = self._source
        store_layer(
            self._tiles, self._name, _storable(source.name, 255), source.run, self._replaced
        )
        return self.summary

    def _describe(self) -> None:
        tiles = self._tiles
        text = _(
            "files with heights along the barriers: {count}; {area} km² are kept, from {lowest} to "
            "{highest} m high, on a grid of {cells} m"
        )
        figures = {
            "count": self._reader.used,
            "area": shown(round(tiles.area_m2 / 1e6, 3)),
            "lowest": shown(round(tiles.lowest_m, 2)),
            "highest": shown(round(tiles.highest_m, 2)),
            "cells": " / ".join(map(shown, sorted(tiles.counts_by_cell_m))),
        }
        self._source.note(text.format(**figures))
        if cost := cost_of_grid(max(tiles.counts_by_cell_m)):
            self._source.note(cost)

    def _compare(self) -> None:
        """Finds what storing would do to the layers that are there, and says so."""
        source, stored = self._source, list(TerrainLayer.objects.shown())
        del source.notes[self._own_notes :]
        self._stamp, self._name = _stamp(stored), self._choose_name(stored)
        asked = {name for name, choice in source.options.overlaps.items() if choice == "replace"}
        for name in asked - {each.name for each in stored}:
            source.fail(_('there is no terrain layer named "{name}"').format(name=name))
        self._replaced = [each for each in stored if each.name in {*asked, self._name}]
        if all(each.name != self._name for each in stored):
            source.note(_('forms the layer "{name}"').format(name=self._name))
        source.overlaps = {}
        for each in stored:
            self._note_effect_on(each)
        staying = [each for each in stored if each not in self._replaced]
        self._note_step(staying)
        own = TerrainLayer(outline=self.outline, coarsest_cell_m=max(self._tiles.counts_by_cell_m))
        self._note_walls(Coverage([own, *staying]))
        self.summary = Summary(1, removed=len(self._replaced), skipped=self._reader.skipped)

    def _choose_name(self, stored: list[TerrainLayer]) -> str:
        """Without a given name, the same files replace their layer if nothing is lost by that."""
        source = self._source
        if source.options.name:
            return _storable(source.options.name, 200)
        for each in stored:
            is_redundant = self._share_of(each) > 1 - _SLIVER and not self._is_under(each)
            if each.file_name == _storable(source.name, 255) and is_redundant:
                return each.name
        first = min(name for name, _path in files_of(source)).rpartition("/")[2]
        stem, taken = _storable(first.partition(".")[0] or first, 190), {e.name for e in stored}
        names = itertools.chain([stem], (f"{stem} ({number})" for number in itertools.count(2)))
        return next(each for each in names if each not in taken)

    def _note_effect_on(self, layer: TerrainLayer) -> None:
        share = self._share_of(layer)
        overlaps = share * layer.outline.area > _SLIVER * min(layer.outline.area, self.outline.area)
        if overlaps and self._is_under(layer) and layer.name != self._name:
            self._source.overlaps[layer.name] = round(100 * share)
        if layer in self._replaced and share > 1 - _SLIVER:
            text = _('replaces the layer "{name}"')
        elif layer in self._replaced:
            text = _('replaces the whole layer "{name}", of which it covers only {share}')
        elif not overlaps:
            return
        elif self._is_under(layer):
            text = _(
                'the layer "{name}" is finer, and counts where both have heights (--replace LAYER)'
            )
        else:
            text = _('it counts instead of the layer "{name}" on {share} of that one\'s area')
        self._source.note(text.format(name=layer.name, share=f"{round(100 * share)} %"))

    def _note_step(self, layers: list[TerrainLayer]) -> None:
        if layers and abs(step_m := seams.step_m(self._tiles, layers)) > _NOTABLE_STEP_M:
            text = _(
                "its heights differ from the stored ones by about {metres} m, and the step at its "
                "border would screen like a wall; check the heights' datum and unit"
            )
            self._source.note(text.format(metres=shown(abs(step_m), 1)))

    def _note_walls(self, coverage: Coverage) -> None:
        states = [(name, coverage.of(line).state) for name, line in self._walls]
        texts = {
            State.PARTLY: _("barriers that terrain covers only partly: {count} ({names})"),
            State.NONE: _("barriers without terrain, on flat ground: {count} ({names})"),
        }
        for state, text in texts.items():
            if names := [name for name, each in states if each == state]:
                listed = ", ".join([*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)])
                self._source.note(text.format(count=len(names), names=listed))

    def _share_of(self, layer: TerrainLayer) -> float:
        return float(layer.outline.intersection(self.outline).area / layer.outline.area)

    def _is_under(self, layer: TerrainLayer) -> bool:
        return layer.finest_cell_m < max(self._tiles.counts_by_cell_m)


@transaction.atomic
def undo_terrain(run: UUID, dry_run: bool = False) -> Undoing:
    """Counts layers. One that a later import has replaced is left alone."""
    layers = TerrainLayer.objects.select_for_update()
    own = layers.filter(run=run).first()
    if own is None or own.replaced_by:
        name = own.name if own else _("The layer")
        return Undoing(left=[(name, _("it has been replaced or deleted since"))])
    earlier = list(layers.filter(replaced_by=run))
    if not dry_run:
        # This frees its name. Deleting it at once would take its predecessors along.
        layers.filter(pk=own.pk).update(replaced_by=uuid4())
        for each in earlier:
            if TerrainLayer.objects.shown().filter(name=each.name).exists():
                each.name = f"{each.name[:180]} ({each.pk})"
            each.replaced_by = None
            each.save()
            each.announce()
        own.delete()
    return Undoing(removed=1, restored=len(earlier))


def _stamp(layers: Iterable[TerrainLayer]) -> set[tuple[UUID, str]]:
    return {(each.run, each.name) for each in layers}


def _storable(text: str, length: int) -> str:
    """Neither database stores NUL or a lone surrogate."""
    return text.replace("\0", "").encode(errors="replace").decode()[:length]
