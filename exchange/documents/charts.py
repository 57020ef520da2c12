"""Line charts, as drawings."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from reportlab.graphics.shapes import Drawing

from exchange.documents import drawings
from exchange.documents.drawings import Point

# (colour, is dashed). The dashes help colour-blind readers to tell the lines apart.
_STYLES = (("#0b5499", False), ("#b35c00", True), ("#15202b", False), ("#8548a8", True))
_LEFT, _RIGHT, _BOTTOM, _TOP = 44, 24, 34, 30


@dataclass(frozen=True)
class Axis:
    title: str
    ticks: Mapping[float, str]


def even_axis(title: str, low: float, high: float, text: Callable[[float], str]) -> Axis:
    """About five round steps that cover the range."""
    span = (high - low) or 1
    power = 10 ** math.floor(math.log10(span / 5))
    step = next(factor * power for factor in (1, 2, 5, 10) if span / (factor * power) <= 6)
    steps = range(math.floor(low / step), math.ceil((low + span) / step) + 1)
    return Axis(title, {index * step: text(index * step) for index in steps})


def lines(
    series: Mapping[str, Sequence[Point]],
    x: Axis,
    y: Axis,
    mark: Point | None = None,
    height: int = 210,
    dots: bool = False,
) -> Drawing:
    """A line for each named series, with a legend if there are several."""
    drawing, right, top = Drawing(drawings.WIDTH, height), drawings.WIDTH - _RIGHT, height - _TOP

    def place(point: Point) -> Point:
        across, up = (
            (value - min(axis.ticks)) / (max(axis.ticks) - min(axis.ticks))
            for value, axis in zip(point, (x, y), strict=True)
        )
        return _LEFT + across * (right - _LEFT), _BOTTOM + up * (top - _BOTTOM)

    for value, text in y.ticks.items():
        _left, level = place((min(x.ticks), value))
        drawing.add(drawings.line([(_LEFT, level), (right, level)], drawings.FAINT))
        drawing.add(drawings.label((_LEFT - 5, level - 3), text, "end", 9))
    for value, text in x.ticks.items():
        drawing.add(drawings.label((place((value, min(y.ticks)))[0], _BOTTOM - 13), text, size=9))
    drawing.add(drawings.label((right, 4), x.title, "end", 9, drawings.MUTED))
    drawing.add(drawings.label((0, height - 20), y.title, "start", 9, drawings.MUTED))

    for index, ((name, points), (colour, dashed)) in enumerate(
        zip(series.items(), _STYLES, strict=False)
    ):
        drawing.add(drawings.line(map(place, points), colour, 1.8, dashed))
        for point in points if dots else ():
            drawing.add(drawings.dot(place(point), 3, colour))
        if len(series) > 1:
            left = _LEFT + index * (right - _LEFT) / len(series)
            drawing.add(
                drawings.line([(left, height - 5), (left + 16, height - 5)], colour, 1.8, dashed)
            )
            drawing.add(drawings.label((left + 20, height - 8), name, "start", 9))
    if mark:
        drawing.add(drawings.dot(place(mark), 4, _STYLES[0][0], "#ffffff"))
    return drawing
