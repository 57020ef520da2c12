"""The wall's elevation as a drawing, in strips of a few fields. Stations rise to the right."""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise

from django.utils.translation import gettext as _
from reportlab.graphics.shapes import Drawing

from core.limits import shown
from exchange.documents import Figure, drawings
from inspections.layout import Layout, row_name
from inspections.models import Defect, Stretch

_FIELDS = 10
_LEFT, _RIGHT, _FOOT = 16, 14, 30
_HEIGHT = 76
_LEAST_MARK = 6
_STRETCH_COLOURS = {"530": "#ffedb8", "620": "#cfe8d5"}


def strips(
    layout: Layout, defects: Collection[Defect], stretches: Sequence[Stretch] = ()
) -> list[Figure]:
    """Only the strips in which a defect lies, or a stretch begins or ends."""
    stations = [each.station_m for each in defects]
    stations += [station_m for each in stretches for station_m in (each.start_m, each.end_m)]
    firsts = sorted({layout.field_at(station_m) // _FIELDS * _FIELDS for station_m in stations})
    return [_Strip(layout, first).figure(defects, stretches) for first in firsts]


class _Strip:
    def __init__(self, layout: Layout, first: int) -> None:
        self.layout = layout
        self.fields = range(first, min(first + _FIELDS, layout.fields))
        self.posts_m = layout.posts_m[first : self.fields.stop + 1]
        start_m, end_m = self.posts_m[0], self.posts_m[-1]
        steps_m = [each for each, _part in layout.parts if start_m < each < end_m]
        self.parts = [
            (low, high, layout.at(low)) for low, high in pairwise([start_m, *steps_m, end_m])
        ]
        self.top_m = max(part.height_m for _start_m, _end_m, part in self.parts)
        # A strip of fewer fields keeps the scale of a full one.
        lacking_m = (_FIELDS - len(self.fields)) * self.parts[-1][2].field_m
        self.span_m = end_m - start_m + lacking_m
        self.drawing = Drawing(drawings.WIDTH, _FOOT + _HEIGHT + 14)

    def figure(self, defects: Collection[Defect], stretches: Sequence[Stretch]) -> Figure:
        self._wall()
        for stretch in stretches:
            start, end = self._x(stretch.start_m), self._x(stretch.end_m)
            if end > start:
                self.drawing.add(
                    drawings.box((start, 2), (end, 12), _STRETCH_COLOURS[stretch.code])
                )
                self.drawing.add(drawings.label(((start + end) / 2, 4.5), stretch.code, size=7))
        for defect in defects:
            self._mark(defect)
        values = {"first": self.fields.start + 1, "last": self.fields.stop}
        return Figure(self.drawing, _("Elevation of fields %(first)s to %(last)s") % values)

    def _x(self, station_m: float) -> float:
        along_m = min(max(station_m, self.posts_m[0]), self.posts_m[-1]) - self.posts_m[0]
        return _LEFT + (drawings.WIDTH - _LEFT - _RIGHT) * along_m / self.span_m

    def _y(self, height_m: float) -> float:
        return _FOOT + _HEIGHT * min(max(height_m / self.top_m, 0), 1)

    def _panels(self, start_m: float, end_m: float, part: Layout) -> None:
        add, start, end = self.drawing.add, self._x(start_m), self._x(end_m)
        add(drawings.box((start, _FOOT), (end, self._y(part.height_m)), "#eef2f5", drawings.MUTED))
        add(drawings.box((start, _FOOT - 6), (end, _FOOT), "#ddd3c2"))
        # The letters at the left margin hold for the first part. Other rows get their own.
        is_first = start_m == self.posts_m[0]
        has_letters = is_first or part.panel_m != self.parts[0][2].panel_m
        for row in range(part.rows):
            low, high = (
                self._y(min(each * part.panel_m, part.height_m)) for each in (row, row + 1)
            )
            add(drawings.line([(start, low), (end, low)], drawings.FAINT))
            if has_letters and row % math.ceil(self.top_m / part.panel_m / 10) == 0:
                place = (7 if is_first else start + 7, (low + high) / 2 - 2.5)
                add(drawings.label(place, row_name(row), size=7))

    def _wall(self) -> None:
        add, top = self.drawing.add, _FOOT + _HEIGHT
        for part in self.parts:
            self._panels(*part)
        for post_m in self.posts_m:
            x = self._x(post_m)
            height_m = max(part.height_m for low, high, part in self.parts if low <= post_m <= high)
            add(drawings.line([(x, _FOOT), (x, self._y(height_m))], "#8795a1", 2))
            add(
                drawings.label(
                    (x, 15), f"{shown(round(post_m, 1))} m", size=7, colour=drawings.MUTED
                )
            )
        for field, start_m, end_m in zip(self.fields, self.posts_m, self.posts_m[1:], strict=False):
            add(drawings.label((self._x((start_m + end_m) / 2), top + 4), str(field + 1)))

    def _mark(self, defect: Defect) -> None:
        opening, height_m = defect.opening, defect.centre_height_m or 0
        along_m, up_m = (opening.along_m / 2, opening.upwards_m / 2) if opening else (0, 0)
        left, right = (self._x(defect.station_m + side * along_m) for side in (-1, 1))
        is_here = self.layout.field_at(defect.station_m) in self.fields
        if not is_here and right == left:
            return
        low, high = (self._y(height_m + side * up_m) for side in (-1, 1))
        x, y = (left + right) / 2, (low + high) / 2
        wide, tall = max(right - left, _LEAST_MARK) / 2, max(high - low, _LEAST_MARK) / 2
        colour = defect.damage_code.component.colour
        self.drawing.add(
            drawings.box((x - wide, y - tall), (x + wide, y + tall), colour, "#ffffff")
        )
        if is_here:
            above = y + tall + 2 if y + tall < _FOOT + _HEIGHT - 9 else y - min(tall, 4) - 8
            self.drawing.add(drawings.label((x, above), defect.code, size=7))
