"""Giving stored walls the road side and lane distance that they lack, from new roads."""

from collections.abc import Iterator, Sequence
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import Q
from django.utils.translation import gettext as _

from core.spatial.boxes import Box
from exchange.records import Source
from inspections import services
from inspections.importing import guards
from inspections.importing.roads import WITHIN_M, Roads
from inspections.models import Barrier, ImportedRow
from inspections.models.fields import plain
from roads.models import Road


class MissingSides:
    def __init__(self, source: Source, lines: Sequence[Road]) -> None:
        self._source, self._lines, self._roads = source, lines, Roads.of_lines(lines)
        self._count = sum(1 for _each in self._found(Barrier.objects.all()))

    def note(self) -> None:
        if self._count:
            text = _("barriers that get their missing road side or lane distance from it: {count}")
            self._source.note(text.format(count=self._count))

    def fill_in(self, run: UUID) -> None:
        """It is journalled as an import of barriers is, and so can be taken back."""
        self._count, name = 0, self._source.name
        for barrier, values in self._found(Barrier.objects.select_for_update()):
            before = plain(barrier, values)
            barrier._change_reason = (guards.BY_FILE + name)[:100]  # type: ignore[attr-defined]
            try:
                services.save_barrier(barrier, values)
            except ValidationError:
                continue  # Something else is wrong with it, which its own form will say.
            self._count += 1
            ImportedRow.objects.create(
                run=run,
                file_name=name[:255],
                kind="barrier",
                key=barrier.reference,
                subject=barrier.uuid,
                values={},
                before=before,
                after=plain(barrier, values),
            )

    def _found(self, barriers: Any) -> Iterator[tuple[Barrier, dict[str, Any]]]:
        if not self._lines:
            return
        near = barriers.overlapping(Box.around(each.box for each in self._lines).padded(WITHIN_M))
        for barrier in near.filter(Q(road_side="") | Q(lane_distance_m=None)).order_by("pk"):
            sides = self._roads.beside(barrier.geometry)
            side = barrier.road_side or (next(iter(sides)) if len(sides) == 1 else "")
            if side in sides:
                values = {
                    "road_side": side,
                    "lane_distance_m": barrier.lane_distance_m or sides[side],
                }
                yield (
                    barrier,
                    {name: values[name] for name in services.differences(barrier, values)},
                )
