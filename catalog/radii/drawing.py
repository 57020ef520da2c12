"""A sheet that shows the space behind a wall to scale, in plan or in section."""

import contourpy
import numpy as np
from django.utils.translation import gettext as _
from reportlab.graphics.shapes import Drawing

from acoustics.arrays import Floats
from core.limits import shown
from exchange.documents import charts, drawings
from exchange.documents.drawings import Point

_LEFT, _RIGHT, _BOTTOM, _TOP = 36, 30, 28, 28
_GB_COLOURS = {-10: "#e3edf6", -5: "#b9d3ea", 0: "#f7da4a", 5: "#f28c1b", 10: "#b3141c"}


class Sheet:
    """The distance from the wall runs to the right. A metre is equally long on both axes."""

    def __init__(
        self, behind_m: float, low_m: float, high_m: float, title: str, tallest: int = 330
    ) -> None:
        self.behind_m, self.low_m, self.high_m = behind_m, low_m, high_m
        self.scale = min((drawings.WIDTH - _LEFT - _RIGHT) / behind_m, tallest / (high_m - low_m))
        self.drawing = Drawing(drawings.WIDTH, _BOTTOM + _TOP + self.scale * (high_m - low_m))
        self.add(drawings.label((0, self.drawing.height - 22), title, "start", 9, drawings.MUTED))
        self.add(
            drawings.label(
                (self.place((behind_m, 0))[0], 2),
                _("Behind the wall (m)"),
                "end",
                9,
                drawings.MUTED,
            )
        )

    def add(self, shape: object) -> None:
        self.drawing.add(shape)  # type: ignore[arg-type]

    def place(self, point: Point) -> Point:
        return _LEFT + self.scale * point[0], _BOTTOM + self.scale * (point[1] - self.low_m)

    def grid(self) -> None:
        for x, text in charts.even_axis("", 0, self.behind_m, shown).ticks.items():
            if x <= self.behind_m:
                self.add(
                    drawings.line(
                        map(self.place, [(x, self.low_m), (x, self.high_m)]), drawings.FAINT
                    )
                )
                self.add(drawings.label((self.place((x, 0))[0], _BOTTOM - 12), text, size=9))
        for y, text in charts.even_axis("", self.low_m, self.high_m, shown).ticks.items():
            if self.low_m <= y <= self.high_m:
                self.add(
                    drawings.line(map(self.place, [(0, y), (self.behind_m, y)]), drawings.FAINT)
                )
                self.add(drawings.label((_LEFT - 6, self.place((0, y))[1] - 3), text, "end", 9))

    def wall(self, low_m: float, high_m: float) -> None:
        self.add(drawings.line(map(self.place, [(0, low_m), (0, high_m)]), "#14344d", 3))

    def shade(self, behind_m: Floats, across_m: Floats, gb_db: Floats) -> None:
        """Colours the sheet by GB. `gb_db` has the shape (len(across_m), len(behind_m))."""
        generator = contourpy.contour_generator(behind_m, across_m, np.maximum(gb_db, -99))
        for index, (level, colour) in enumerate(_GB_COLOURS.items()):
            points, offsets = generator.filled(level, np.inf)[:2]
            for each, starts in zip(points, offsets, strict=True):
                rings = np.split(each, starts[1:-1])  # type: ignore[arg-type,index]
                self.add(drawings.area([map(self.place, ring) for ring in rings], colour))
            left, top = 130 + 72 * index, self.drawing.height
            self.add(drawings.box((left, top - 11), (left + 10, top - 1), colour, drawings.FAINT))
            self.add(drawings.label((left + 13, top - 9), f"GB ≥ {level} dB", "start"))
