"""Rows whose "from" and "to" are road kilometres. Each means a whole wall, or a section of one."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange import columns
from exchange.records import Record, Source
from inspections import roadside, structure_numbers
from inspections.models import Barrier
from inspections.sections import ENDS

IN_HEADER = re.compile(r"(?<![a-z])b?km(?![a-z])|kilomet")
_WORDS = {"start_m": "von|from|anfang|beginn|start", "end_m": "bis|to|ende|end"}
# An inventory's kilometres are rounded, and run along the road rather than along the wall.
_ROUNDING_M, _ROUNDING_SHARE, _MOST_SHARE = 10, 0.05, 0.25
# Without a unit, ends this far apart may as well be the metres of one field.
_LIKE_METRES = 0.5


def find_columns(source: Source) -> None:
    """Such as "km von" and "bis Betr.-km"."""
    if source.fields.keys() & ENDS or source.options.columns.keys() & ENDS:
        return
    free = [key for key in source.headers if key not in source.fields.values()]
    found = {
        name: key
        for name, words in _WORDS.items()
        for key in free
        if IN_HEADER.search(key) and re.search(rf"(?<![a-z])({words})(?![a-z])", key)
    }
    if len(set(found.values())) == len(ENDS):
        source.fields |= found


class Spans:
    """A file's kilometres beside the stored walls. `is_stated` if the file names the unit."""

    def __init__(self, source: Source, is_stated: bool) -> None:
        self._source, self._is_stated = source, is_stated
        self._walls = Barrier.objects.in_bulk(field_name="reference")
        self._by_number = dict[str, list[Barrier]]()
        if source.fields.get("id") == source.fields.get("structure_number"):
            for wall in self._walls.values():
                number = structure_numbers.bare(wall.structure_number)
                self._by_number.setdefault(number, []).append(wall)

    def wall_of(self, record: Record) -> Barrier | None:
        if not record.text("id"):
            return None
        key = self._source.options.id_prefix + record.text("id")
        numbered = self._by_number.get(structure_numbers.bare(key), [])
        return self._walls.get(key) or (numbered[0] if len(numbered) == 1 else None)

    def is_part(self, record: Record) -> bool:
        """Whether the row names a stored wall, and may mean less than all of it."""
        try:
            low, high = sorted(columns.kilometre(record.values.get(name)) for name in ENDS)
        except ValueError:
            return False
        if not (wall := self.wall_of(record)):
            return False
        length_m, span_m = wall.length_m, 1000 * (high - low)
        slack_m = min(max(_ROUNDING_M, _ROUNDING_SHARE * length_m), _MOST_SHARE * length_m)
        if abs(span_m - length_m) <= slack_m:
            return False
        if own := wall.along.span_km:
            return 1000 * (max(low - own[0], 0) + max(own[1] - high, 0)) > slack_m
        may_be_metres = not self._is_stated and high - low >= _LIKE_METRES and high <= length_m
        return span_m < length_m or (may_be_metres and span_m > 2 * length_m)

    def stations(self, wall: Barrier, kilometres: list[float]) -> list[float]:
        """In rising order, since a line may run against its road's kilometres."""
        try:
            if not wall.along.span_km:
                cause = _(
                    "these road kilometres may mean only a part of {id}, which has no kilometres "
                    "yet; import its road and set them there, or give metres from the wall's "
                    "start. If the rows are whole walls, leave the two columns out "
                    "(--column start_m= --column end_m=)"
                )
                raise ValidationError(cause.format(id=wall.reference))
            return sorted(roadside.station_at_km(wall, km) for km in kilometres)
        except ValidationError as error:
            if self._is_stated:
                raise
            self._source.unitless |= dict.fromkeys(ENDS, "m")
            hint = _("If they are metres, say so (--unit start_m=m)")
            raise ValidationError(f"{' '.join(error.messages).rstrip('.')}. {hint}") from None
