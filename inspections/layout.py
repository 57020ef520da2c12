"""A wall as posts and panels. "2C" is the second field from the start, third row from the foot.

static/js/tablet/layout.js does the same arithmetic offline.
"""

import bisect
import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from string import ascii_uppercase
from typing import Self

from inspections.models import Barrier

_USUAL_FIELD_M = 4.0
_USUAL_PANEL_M = {"metal": 0.5}
_OTHER_PANEL_M = 1.0
# A wall of unknown height still has to be drawn.
_DRAWN_HEIGHT_M = 4.0
# A remainder shorter than this joins the last field or row.
_REST_M = 0.1


@dataclass(frozen=True)
class Layout:
    """Its figures are the wall's own. `at` gives those that hold at a station."""

    length_m: float
    height_m: float
    field_m: float
    panel_m: float
    is_assumed: bool
    # For a wall with sections, the start and the layout of each of its parts.
    parts: tuple[tuple[float, "Layout"], ...] = ()

    @classmethod
    def of(cls, barrier: Barrier) -> Self:
        own = cls(
            barrier.length_m,
            barrier.height_m or _DRAWN_HEIGHT_M,
            barrier.field_length_m or _USUAL_FIELD_M,
            barrier.panel_height_m or _USUAL_PANEL_M.get(barrier.material_id or "", _OTHER_PANEL_M),
            not (barrier.field_length_m and barrier.panel_height_m),
        )
        if not barrier.sections:
            return own
        parts = tuple((each.start_m, cls.of(each.wall)) for each in barrier.parts())
        return replace(
            own, parts=parts, is_assumed=any(part.is_assumed for _start_m, part in parts)
        )

    def at(self, station_m: float) -> "Layout":
        """Take heights and spacings from the result, but count fields on the whole wall."""
        begun = [part for start_m, part in self.parts if start_m <= max(station_m, 0)]
        return begun[-1] if begun else self

    @cached_property
    def posts_m(self) -> list[float]:
        """The stations of all posts, with both ends. A new spacing begins with a post."""
        by_spacing = groupby(self.parts or [(0.0, self)], key=lambda each: each[1].field_m)
        runs = [(next(parts)[0], field_m) for field_m, parts in by_spacing]
        ends_m = [start_m for start_m, _field_m in runs[1:]] + [self.length_m]
        return [
            start_m + index * field_m
            for (start_m, field_m), end_m in zip(runs, ends_m, strict=True)
            for index in range(_count(end_m - start_m, field_m))
        ] + [self.length_m]

    @property
    def fields(self) -> int:
        return len(self.posts_m) - 1

    @property
    def rows(self) -> int:
        return _count(self.height_m, self.panel_m)

    def field_at(self, station_m: float) -> int:
        if not self.parts:
            return min(
                math.floor(station_m / self.field_m), _count(self.length_m, self.field_m) - 1
            )
        return min(max(bisect.bisect_right(self.posts_m, station_m), 1), self.fields) - 1

    def address(self, station_m: float, height_m: float | None) -> str:
        field, here = str(self.field_at(station_m) + 1), self.at(station_m)
        if height_m is None:
            return field
        return field + row_name(min(math.floor(height_m / here.panel_m), here.rows - 1))


def row_name(row: int) -> str:
    """A to Z, then AA."""
    return (row_name(row // 26 - 1) if row >= 26 else "") + ascii_uppercase[row % 26]


def _count(whole_m: float, step_m: float) -> int:
    return max(1, math.ceil((whole_m - _REST_M) / step_m))
