"""A wall as posts and panels. "2C" is the second field from the start, third row from the foot.

static/js/tablet/layout.js does the same arithmetic offline.
"""

import math
from dataclasses import dataclass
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
    length_m: float
    height_m: float
    field_m: float
    panel_m: float
    is_assumed: bool

    @classmethod
    def of(cls, barrier: Barrier) -> Self:
        return cls(
            barrier.length_m,
            barrier.height_m or _DRAWN_HEIGHT_M,
            barrier.field_length_m or _USUAL_FIELD_M,
            barrier.panel_height_m or _USUAL_PANEL_M.get(barrier.material_id or "", _OTHER_PANEL_M),
            not (barrier.field_length_m and barrier.panel_height_m),
        )

    @property
    def fields(self) -> int:
        return max(1, math.ceil((self.length_m - _REST_M) / self.field_m))

    @property
    def rows(self) -> int:
        return max(1, math.ceil((self.height_m - _REST_M) / self.panel_m))

    def field_at(self, station_m: float) -> int:
        return min(math.floor(station_m / self.field_m), self.fields - 1)

    def address(self, station_m: float, height_m: float | None) -> str:
        field = str(self.field_at(station_m) + 1)
        if height_m is None:
            return field
        return field + row_name(min(math.floor(height_m / self.panel_m), self.rows - 1))


def row_name(row: int) -> str:
    """A to Z, then AA."""
    return (row_name(row // 26 - 1) if row >= 26 else "") + ascii_uppercase[row % 26]
