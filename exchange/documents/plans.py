"""A plan to scale, north up, from shapes in metres."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import shapely
from reportlab.graphics.shapes import Drawing
from shapely.geometry.base import BaseGeometry

from exchange.documents import charts, drawings
from exchange.documents.drawings import Point

_SWATCH, _LINE = 12, 13


class Plan:
    """It shows at least `shape`. To its right is a legend, which is filled from the top."""

    def __init__(self, shape: BaseGeometry, width: float, height: float) -> None:
        self.drawing = Drawing(drawings.WIDTH, height)
        west, south, east, north = shape.bounds
        self._size = np.array([width, height])
        # In points for each metre.
        self.scale = min(width / (east - west), height / (north - south))
        self._origin = (np.array([west + east, south + north]) - self._size / self.scale) / 2
        self.frame = shapely.box(*self._origin, *(self._origin + self._size / self.scale))
        self._legend_at = height - _LINE + 3

    def place(self, point: complex) -> Point:
        x, y = (np.array([point.real, point.imag]) - self._origin) * self.scale
        return x, y

    def fill(self, shape: BaseGeometry, colour: str, outline: str | None = None) -> None:
        rings = shapely.get_rings(np.array(self._parts(shape), dtype=object))
        if len(rings):
            self.drawing.add(drawings.area([each.coords for each in rings], colour, outline))

    def stroke(self, shape: BaseGeometry, colour: str, width: float, dashed: bool = False) -> None:
        for part in self._parts(shape):
            self.drawing.add(drawings.line(part.coords, colour, width, dashed))

    def dot(self, shape: BaseGeometry, radius: float, colour: str) -> None:
        for part in self._parts(shape):
            self.drawing.add(drawings.dot((part.x, part.y), radius, colour, drawings.INK))

    def write(self, at: complex, text: str, size: float = 8, colour: str = drawings.INK) -> None:
        x, y = self.place(at)
        self.drawing.add(drawings.label((x, y - size / 3), text, size=size, colour=colour))

    def explain(self, text: str, colour: str | None = None, shape: str = "box") -> None:
        """Add a line to the legend. `shape` is box, dot, line or dashes."""
        left, low, add = self._size[0] + 10, self._legend_at, self.drawing.add
        if colour and shape == "box":
            add(drawings.box((left, low - 2), (left + _SWATCH, low + 8), colour, drawings.FAINT))
        elif colour and shape == "dot":
            add(drawings.dot((left + _SWATCH / 2, low + 3), 3.5, colour, drawings.INK))
        elif colour:
            ends = [(left, low + 3), (left + _SWATCH, low + 3)]
            add(drawings.line(ends, colour, 1.5, dashed=shape == "dashes"))
        add(drawings.label((left + bool(colour) * (_SWATCH + 5), low), text, "start", 9))
        self._legend_at -= _LINE

    def finish(self, number: Callable[[float], str]) -> Drawing:
        """With a frame, a scale bar and the north."""
        (width, height), add = self._size, self.drawing.add
        add(drawings.box((0, 0), (width, height), None, drawings.FAINT))
        bar_m = list(charts.even_axis("", 0, width / self.scale, str).ticks)[1]
        add(drawings.box((4, 4), (12 + bar_m * self.scale, 22), "#ffffff"))
        add(drawings.line([(8, 8), (8 + bar_m * self.scale, 8)], width=2))
        add(drawings.label((8, 12), f"{number(bar_m)} m", "start"))
        add(drawings.dot((width - 15, height - 15), 11, "#ffffff"))
        tip: Sequence[Point] = [(-15, -6), (-19, -15), (-11, -15)]
        add(drawings.area([[(width + x, height + y) for x, y in tip]], drawings.INK))
        add(drawings.label((width - 15, height - 23), "N"))
        return self.drawing

    def _parts(self, shape: BaseGeometry) -> list[Any]:
        placed = shapely.transform(shape, lambda xy: (xy - self._origin) * self.scale)
        seen = shapely.clip_by_rect(placed.simplify(0.1), 0, 0, *self._size)
        return [part for part in shapely.get_parts(seen) if not part.is_empty]
