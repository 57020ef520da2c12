"""A list of defects that is kept for years may count along a line that its wall no longer has."""

from collections import defaultdict
from contextlib import suppress
from functools import cached_property

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core.limits import shown
from exchange.columns import Number
from exchange.projection import Alignment
from exchange.records import Source
from inspections.models import Barrier
from inspections.structure_numbers import bare

# A new survey shifts stations by less than this, and a defect is still found.
_NOTICEABLE_M = 2
# A row without an id is known only by its station, which then has to agree closely.
_SAME_M, _SAME_WITHOUT_ID_M = 0.5, 0.05


class EarlierLines:
    """The rows of stored defects show which line a file counts along."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._in_use = dict[int, list[Alignment]]()

    def check_new(self, barrier: Barrier, station_m: float) -> None:
        """Refuse a new row's station if it may mean either of two places."""
        if barrier.pk not in self._in_use:
            lines = self._earlier(barrier)
            self._in_use[barrier.pk] = [each for each in lines if self._is_used(each, barrier)]
        for line in self._in_use[barrier.pk]:
            now_m = barrier.alignment.locate(line.point_at(min(station_m, line.length_m)))[0]
            if abs(now_m - station_m) > _NOTICEABLE_M:
                cause = _(
                    "the line of {id} has been reversed or redrawn, and older rows of this file "
                    "still count along the earlier one, where {station} m is what is now {now} m. "
                    "Give this row's coordinates or kilometre, or put new rows into a file of "
                    "their own, with stations on the present line"
                )
                stations = {"station": shown(station_m, 1), "now": shown(now_m, 1)}
                raise ValidationError({"station_m": cause.format(id=barrier.reference, **stations)})

    def _earlier(self, barrier: Barrier) -> list[Alignment]:
        if barrier.pk not in self._edited:
            return []
        lines = dict.fromkeys(barrier.history.values_list("geometry", flat=True))
        return [Alignment(each) for each in lines if each != barrier.geometry]

    def _is_used(self, line: Alignment, barrier: Barrier) -> bool:
        rows = self._rows_of(barrier)
        for defect in barrier.defects.only("barrier", "reference", "station_m", "geometry"):
            then_m = line.locate(defect.geometry)[0]
            if abs(then_m - defect.station_m) > _NOTICEABLE_M and (
                any(abs(each - then_m) <= _SAME_M for each in rows[defect.reference])
                or any(abs(each - then_m) <= _SAME_WITHOUT_ID_M for each in rows[""])
            ):
                return True
        return False

    def _rows_of(self, barrier: Barrier) -> dict[str, list[float]]:
        """A file may name a barrier by its structure number."""
        found = defaultdict[str, list[float]](list)
        for name in {bare(barrier.reference), bare(barrier.structure_number)} - {""}:
            for key, stations_m in self._stations[name].items():
                found[key] += stations_m
        return found

    @cached_property
    def _edited(self) -> set[int]:
        return set(Barrier.history.filter(history_type="~").values_list("id", flat=True))

    @cached_property
    def _stations(self) -> dict[str, dict[str, list[float]]]:
        """By the ids of barrier and defect. Bad cells are refused elsewhere."""
        source, column = self._source, Number(unit="m")
        unit = source.units["station_m"] or str(source.options.units.get("station_m", ""))
        found = defaultdict[str, dict[str, list[float]]](lambda: defaultdict(list))
        for record in source.records:
            key = record.text("id") and source.options.id_prefix + record.text("id")
            with suppress(KeyError, ValueError):
                station_m = column.parse(record.values["station_m"], unit, None)
                found[bare(record.text("barrier"))][key].append(station_m)
        return found
