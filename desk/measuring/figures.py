"""Drawings of responses with their windows, and of a series over the years."""

import calendar
import math
from collections.abc import Sequence
from datetime import date

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.graphics.shapes import Drawing

from acoustics.adrienne import Analysis
from acoustics.arrays import Floats
from core.limits import shown
from desk.measuring import wording
from exchange.documents import Figure, charts, drawings
from inspections.models import Reading

_ROW, _LEGEND, _GAP = 92, 16, 12
# Shown before and after the arrival. That takes in the wave over the top of most walls.
_FROM_MS, _TO_MS = -3, 14
_TICKS_MS = (0, 5, 10)
_COLUMNS = 150
_WANTED, _FREE, _WINDOW = "#0b5499", "#8a96a1", "#b35c00"


def responses(analysis: Analysis, name: str) -> Figure:
    """The grid of nine. Each response is scaled to its own peak, or the wall's would not show."""
    drawing = Drawing(drawings.WIDTH, 3 * _ROW + _LEGEND)
    width = (drawings.WIDTH - 2 * _GAP) / 3
    top = drawing.height - 5
    for place, (text, colour) in enumerate(
        ((name, _WANTED), (_("In free field"), _FREE), (pgettext("measurement", "Window"), _WINDOW))
    ):
        left = place * (width + _GAP)
        drawing.add(drawings.line([(left, top), (left + 16, top)], colour, 1.8, colour == _WINDOW))
        drawing.add(drawings.label((left + 20, top - 3), text, "start", 9))
    for microphone in range(len(analysis.wanted)):
        row, column = divmod(microphone, 3)
        _add_panel(
            drawing, analysis, microphone, (column * (width + _GAP), (2 - row) * _ROW), width
        )
    text = _("%(name)s: the nine responses, each with its window of %(length)s ms.")
    return Figure(drawing, text % {"name": name, "length": shown(analysis.window.length_ms, 1)})


def _add_panel(
    drawing: Drawing, analysis: Analysis, microphone: int, corner: drawings.Point, width: float
) -> None:
    left, bottom, top = corner[0], corner[1] + 16, corner[1] + _ROW - 4
    middle, half = (bottom + top) / 2, (top - bottom) / 2 - 3
    since_ms = analysis.times_ms - analysis.arrivals_ms[microphone]
    is_shown = (since_ms >= _FROM_MS) & (since_ms <= _TO_MS)

    def across(at_ms: Floats) -> Floats:
        return left + width * (at_ms - _FROM_MS) / (_TO_MS - _FROM_MS)

    drawing.add(drawings.box((left, bottom), (left + width, top), None, drawings.FAINT))
    for run, colour in ((analysis.free_field, _FREE), (analysis.wanted, _WANTED)):
        samples = run[microphone, is_shown]
        kept, peak = _extremes(samples), np.abs(samples).max() or 1
        points = zip(
            across(since_ms[is_shown][kept]), middle + half * samples[kept] / peak, strict=True
        )
        drawing.add(drawings.line(points, colour, 0.6))
    at_ms = np.linspace(-1, analysis.window.end_ms, 80)
    outline = zip(across(at_ms), middle + half * analysis.window.at(at_ms), strict=True)
    drawing.add(drawings.line(outline, _WINDOW, 0.9, dashed=True))
    drawing.add(drawings.label((left + 3, bottom + 4), str(microphone + 1), "start", 9))
    for tick_ms, x in zip(_TICKS_MS, across(np.array(_TICKS_MS)), strict=True):
        drawing.add(drawings.label((x, bottom - 9), f"{tick_ms} ms", colour=drawings.MUTED))


def _extremes(samples: Floats) -> list[int]:
    """The lowest and the highest sample of each column, so that thinning loses no peak."""
    parts = np.array_split(np.arange(len(samples)), min(_COLUMNS, len(samples)))
    return sorted({int(x[pick(samples[x])]) for x in parts for pick in (np.argmin, np.argmax)})


def years(readings: Sequence[Reading]) -> list[Figure]:
    """A line for each quantity, once there are two dates."""
    lines: dict[str, list[drawings.Point]] = {}
    for each in sorted(readings, key=Reading.recency):
        if each.measured_on and each.rating_db is not None and not each.withdrawn_at:
            point = _as_year(each.measured_on), each.rating_db
            lines.setdefault(wording.quantity(each), []).append(point)
    points = [point for line in lines.values() for point in line]
    if len({year for year, _level in points}) < 2:
        return []
    (first, low), (last, high) = np.min(points, axis=0), np.max(points, axis=0)
    step = math.ceil((last - first + 1) / 10)
    ticks = {float(year): str(year) for year in range(int(first), int(last) + 1 + step, step)}
    title = f"{next(iter(lines))} (dB)" if len(lines) == 1 else "dB"
    axes = charts.Axis(_("Year"), ticks), charts.even_axis(title, low - 1, high + 1, shown)
    drawing = charts.lines(lines, *axes, height=170, dots=True)
    return [Figure(drawing, _("The measurements over the years. The table has their values."))]


def _as_year(day: date) -> float:
    return day.year + (day.timetuple().tm_yday - 1) / (365 + calendar.isleap(day.year))
