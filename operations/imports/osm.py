"""Barriers, roads, zones and buildings from one OpenStreetMap file, as one import."""

import dataclasses
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from exchange.formats import osm_files
from exchange.problems import InputError, Problem
from exchange.records import Source
from exchange.spool import Spool
from exchange.summary import Summary
from inspections.importing import barriers
from operations.imports.models import Kind
from operations.imports.roadside import part_of
from roads import importing as roads
from zoning import importing as zoning
from zoning.models import Use

_PARTS: dict[Kind, tuple[Callable[[Source], None], Callable[[Source], Any]]] = {
    Kind.BARRIERS: (barriers.read_barriers, barriers.CheckedBarriers),
    Kind.ROADS: (roads.read_roads, roads.check_roads),
    Kind.ZONES: (zoning.read_zones, zoning.check_zones),
    Kind.BUILDINGS: (zoning.read_buildings, zoning.check_buildings),
}
KINDS = tuple(_PARTS)
_IN_THE_PREVIEW = 990


class CheckedMap:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._parts: dict[Kind, tuple[Source, Any]] = {}
        if strange := set(source.options.without) - set(KINDS):
            cause = _('"{chosen}" is not one of {use}')
            source.fail(cause.format(chosen=strange.pop(), use=", ".join(KINDS)))
        for kind, (read, check) in _PARTS.items():
            if kind not in source.options.without:
                self._check(kind, read, check)
        if not self._parts:
            source.fail(_("it holds no noise barriers, and no zones or buildings near a wall"))
        self._sum_up(checked.summary for _part, checked in self._parts.values())
        source.is_placed = True

    @transaction.atomic
    def store(self) -> Summary:
        return self._sum_up([checked.store() for _part, checked in self._parts.values()])

    def _check(
        self, kind: Kind, read: Callable[[Source], None], check: Callable[[Source], Any]
    ) -> None:
        source, options = self._source, self._source.options
        classes = {
            value: use
            for value, use in options.classes.items()
            if kind == Kind.BUILDINGS or use in Use.values
        }
        part = Source(
            source.path,
            dataclasses.replace(options, layer="", columns={}, classes=classes),
            source.name,
            source.on_progress,
            Spool(),
            run=part_of(source.run, kind),
            walls=source.walls,
            extract=source.extract,
        )
        try:
            read(part)
        except InputError:
            if source.extract or part.extract or not part.layers:
                raise
        if not isinstance(part.extract, osm_files.Extract):
            source.fail(
                _(
                    "this is no OpenStreetMap file (.osm, .pbf or Overpass JSON); "
                    "import it as what it holds"
                )
            )
        source.extract = part.extract
        try:
            if part.records:
                self._parts[kind] = part, check(part)
        finally:
            source.has_clashes |= part.has_clashes
            source.unknown += part.unknown
        counts = vars(self._parts[kind][1].summary) if kind in self._parts else {}
        found = sum(counts.get(name, 0) for name in ("created", "updated", "unchanged"))
        source.notes.insert(
            len(self._parts) - (kind in self._parts), Problem(source.name, f"{kind.label}: {found}")
        )
        source.notes += (dataclasses.replace(each, column=str(kind.label)) for each in part.notes)
        for record in part.sample(_IN_THE_PREVIEW):
            source.records.append(record)

    def _sum_up(self, summaries: Iterable[Summary]) -> Summary:
        parts, total = [part for part, _checked in self._parts.values()], Counter[str]()
        for summary in summaries:
            total.update(vars(summary))
        source = self._source
        source.problems = [each for part in parts for each in part.problems]
        source.rows = self._parts[Kind.BARRIERS][0].rows if Kind.BARRIERS in self._parts else []
        source.overlaps = {name: count for part in parts for name, count in part.overlaps.items()}
        self.summary = Summary(**total)
        return self.summary
