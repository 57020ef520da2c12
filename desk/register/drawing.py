"""The shapes of a whole wall's elevation, in pixels, for desk/register/elevation.html.

Both faces are drawn with stations rising to the right, so that one place lies above itself.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.models import Material
from core.limits import shown
from desk.reports import wording
from inspections.layout import Layout, row_name
from inspections.models import Barrier, Face
from inspections.models.barrier import Part
from priorities.models import Assessment

_USUAL_PX_PER_M = 12
_LEAST_WIDTH, _MOST_WIDTH = 1000, 60_000
_MARGIN = 44
_FACE_HEIGHT = 110
_LEAST_FIELD_FOR_NUMBER = 28
_TICKS_APART = 110
# A part's caption and row letters are repeated, so that they are in view wherever one scrolls.
_CAPTIONS_APART = 700
_LETTER_WIDTH = 7


class Label(NamedTuple):
    x: float
    y: float
    text: str


class Tick(NamedTuple):
    x: float
    station: str
    km: str


class Panel(NamedTuple):
    """A part of the wall. Like all shapes of a face, it rises from y = 0 to negative values."""

    x: float
    width: float
    height: float
    material: str
    caption: str
    has_height: bool


class Mark(NamedTuple):
    assessment: Assessment
    x: float
    y: float
    # The outline of the opening, as a path. Empty if there is none.
    opening: str
    caption: str


class WallDrawing:
    def __init__(self, barrier: Barrier, defects: Sequence[Assessment]) -> None:
        self.barrier, self.layout, self.defects = barrier, Layout.of(barrier), defects
        self.parts = barrier.parts()
        length_m = barrier.length_m
        self.length = min(max(length_m * _USUAL_PX_PER_M, _LEAST_WIDTH), _MOST_WIDTH)
        self.margin, self.width = _MARGIN, self.length + 2 * _MARGIN
        self.px_per_m = self.length / length_m
        self._top_m = max(self._layout_of(part).height_m for part in self.parts)
        materials = Material.objects.in_bulk()
        self.panels = [self._panel(part, materials) for part in self.parts]

    def x(self, station_m: float) -> float:
        return round(min(max(station_m * self.px_per_m, 0), self.length), 1)

    def y(self, height_m: float) -> float:
        return round(-_FACE_HEIGHT * min(max(height_m / self._top_m, 0), 1), 1)

    def posts(self) -> str:
        return "".join(
            f"M{self.x(each)} 0V{self.y(self.layout.at(each).height_m)}"
            for each in self.layout.posts_m
            if self.layout.at(each).field_m * self.px_per_m >= 6
        )

    def joints(self) -> str:
        return "".join(
            f"M{self.x(part.start_m)} {self.y(row * own.panel_m)}H{self.x(part.end_m)}"
            for part, own in ((part, self._layout_of(part)) for part in self.parts)
            for row in range(1, own.rows)
        )

    def field_numbers(self) -> Iterator[Label]:
        for number, (start_m, end_m) in enumerate(pairwise(self.layout.posts_m), 1):
            field = self.layout.at(start_m).field_m * self.px_per_m
            if field >= _LEAST_FIELD_FOR_NUMBER or (field >= 4 and number % 10 == 0):
                yield Label(self.x((start_m + end_m) / 2), 0, str(number))

    def captions(self) -> Iterator[Label]:
        for panel in self.panels:
            for x in _repeated(panel, _LETTER_WIDTH * len(panel.caption)):
                yield Label(x + 4, 0, panel.caption)

    def row_letters(self) -> Iterator[Label]:
        for part, panel in zip(self.parts, self.panels, strict=True):
            own = self._layout_of(part)
            for row in range(0, own.rows, math.ceil(self._top_m / own.panel_m / 10)):
                y = self.y(min((row + 0.5) * own.panel_m, own.height_m))
                yield from (Label(x + 4, y, row_name(row)) for x in _repeated(panel, 20))

    def ticks(self) -> list[Tick]:
        return self._ticks(_TICKS_APART / self.px_per_m)

    def overview_ticks(self) -> list[Tick]:
        """Here x is in per cent of the length."""
        ticks = self._ticks(self.barrier.length_m / 8)
        return [each._replace(x=round(100 * each.x / self.length, 2)) for each in ticks]

    def faces(self) -> list[tuple[str, list[Mark]]]:
        """A defect whose side was not recorded is on both. The most urgent are drawn last."""
        by_urgency = sorted(self.defects, key=lambda each: each.sort_key, reverse=True)
        marks = [self._mark(each) for each in by_urgency]
        return [
            (face, [each for each in marks if each.assessment.defect.side in (face, "")])
            for face in Face.values
        ]

    def _layout_of(self, part: Part) -> Layout:
        return self.layout.at(part.start_m)

    def _panel(self, part: Part, materials: dict[str, Material]) -> Panel:
        wall, x = part.wall, self.x(part.start_m)
        height = _("height not known")
        if wall.height_m:
            height = wording.assumed(f"{shown(wall.height_m)}\u00a0m", wall.height_assumed)
        material = wall.material_id or ""
        return Panel(
            x,
            round(self.x(part.end_m) - x, 1),
            -self.y(self._layout_of(part).height_m),
            material,
            ", ".join(filter(None, (str(materials.get(material, "")), height))),
            bool(wall.height_m),
        )

    def _ticks(self, at_least_m: float) -> list[Tick]:
        power = 10 ** math.floor(math.log10(at_least_m))
        step_m = next(each * power for each in (1, 2, 5, 10) if each * power >= at_least_m)
        stations_m = (step_m * each for each in range(int(self.barrier.length_m / step_m + 1.001)))
        along = self.barrier.along
        return [
            Tick(self.x(each), f"{shown(each, 3)}\u00a0m", along.km_label(each))
            for each in stations_m
        ]

    def _mark(self, assessment: Assessment) -> Mark:
        defect, opening = assessment.defect, ""
        if face_m := defect.face_m:
            left, right, low, high = *map(self.x, face_m[:2]), *map(self.y, face_m[2:])
            opening = f"M{left} {low}H{right}V{high}H{left}Z"
        address = self.layout.address(defect.station_m, defect.centre_height_m)
        caption = (
            f"{defect.reference} · {wording.damage(defect)} · {wording.place(defect, address)}"
        )
        x, y = self.x(defect.station_m), self.y(defect.centre_height_m or 0)
        return Mark(assessment, x, y, opening, caption)


def _repeated(panel: Panel, needed_width: float) -> range:
    return range(round(panel.x), round(panel.x + panel.width - needed_width), _CAPTIONS_APART)
