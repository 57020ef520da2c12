"""The section from the road over the wall to a building."""

from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext as _
from reportlab.graphics.shapes import Drawing

from acoustics.arrays import Floats
from core.limits import shown
from desk.reports import legends, wording
from exchange.documents import Block, Figure, Heading, Text, charts, drawings
from exchange.documents.drawings import Point
from inspections.models import Defect
from priorities.levels.cross_section import CrossSection

_LEFT, _BOTTOM, _WIDTH, _MOST_HEIGHT, _LEGEND = 30, 26, 465, 190, 18
_GROUND, _OVER, _THROUGH = "#e6dfcf", "#0b5499", "#b35c00"
_MOST_STRETCH, _LABELS_APART = 4, 9


def blocks(
    section: CrossSection, levels_db: Floats, storey: int, defect: Defect | None
) -> list[Block]:
    """`levels_db` are the receivers'. The paths lead to the one on `storey`."""
    drawing, stretch = _draw(section, levels_db, storey)
    if defect:
        text = _("The section runs through %(id)s, to the point where its repair gains most.")
        notes = [text % {"id": defect.reference}]
    else:
        notes = [_("The section runs from the loudest road, where it comes nearest.")]
    if (z_m := section.detour_m(storey)) > 0:
        text = _("The way over the top is %(detour)s m longer than the straight line.")
        notes.append(text % {"detour": shown(z_m)})
    else:
        notes.append(_("From there the nearest lane is in view."))
    if stretch > 1:
        notes.append(_("Heights are stretched %(factor)s times.") % {"factor": stretch})
    title = _("From the road to the building")
    return [Heading(title), Figure(drawing, title), Text(" ".join(notes), is_small=True)]


def _draw(section: CrossSection, levels_db: Floats, storey: int) -> tuple[Drawing, int]:
    """Also returns how many times the heights are stretched."""
    spots = (*section.sources, *section.wall_tops, *section.receivers)
    heights_m = [*section.ground_m, *(each.height_m for each in spots)]
    heights_m += [each.top_m for each in section.buildings]
    low_m, high_m = min(heights_m) - 1, max(heights_m) + 1
    start_m, end_m = section.along_m[[0, -1]]
    across = min(_WIDTH / (end_m - start_m), _MOST_HEIGHT / (high_m - low_m))
    stretch = int(np.clip(0.7 * _MOST_HEIGHT / (across * (high_m - low_m)), 1, _MOST_STRETCH))

    def place(spot: Point) -> Point:
        return _LEFT + (spot[0] - start_m) * across, _BOTTOM + (spot[1] - low_m) * across * stretch

    drawing = Drawing(drawings.WIDTH, place((0, high_m))[1] + _LEGEND)
    _draw_axes(drawing, place, (start_m, end_m), (low_m, high_m))
    _draw_site(drawing, place, section, low_m)
    _draw_paths(drawing, place, section, storey)
    last_y = -np.inf
    for spot, level_db in zip(section.receivers, levels_db, strict=True):
        x, y = place(spot)
        drawing.add(drawings.dot((x, y), 2.5, "#ffffff", drawings.INK))
        if y - last_y >= _LABELS_APART:
            drawing.add(drawings.label((x + 5, y - 2.5), wording.level(level_db), "start"))
            last_y = y
    _draw_legend(drawing, has_leak=bool(section.leak))
    return drawing, stretch


def _draw_axes(
    drawing: Drawing, place: Callable[[Point], Point], along_m: Point, heights_m: Point
) -> None:
    for height_m, text in charts.even_axis("", *heights_m, shown).ticks.items():
        if heights_m[0] <= height_m <= heights_m[1]:
            ends = [place((each, height_m)) for each in along_m]
            drawing.add(drawings.line(ends, drawings.FAINT, 0.3))
            drawing.add(drawings.label((_LEFT - 3, ends[0][1] - 2.5), f"{text} m", "end"))
    for distance_m, text in charts.even_axis("", 0, -along_m[0], shown).ticks.items():
        if -distance_m >= along_m[0]:
            drawing.add(drawings.label((place((-distance_m, 0))[0], _BOTTOM - 11), f"{text} m"))


def _draw_site(
    drawing: Drawing, place: Callable[[Point], Point], section: CrossSection, low_m: float
) -> None:
    for each in section.buildings:
        colour = legends.OWN_BUILDING if each.is_own else legends.BUILDING
        corners = place((each.start_m, low_m)), place((each.end_m, each.top_m))
        drawing.add(drawings.box(*corners, colour, drawings.MUTED))
    for at_m, top_m in section.wall_tops:
        ends = place((at_m, section.ground_at(at_m))), place((at_m, top_m))
        drawing.add(drawings.line(ends, legends.WALL, 2.5))
    surface = list(zip(section.along_m, section.ground_m, strict=True))
    outline = [(surface[0][0], low_m), *surface, (surface[-1][0], low_m)]
    drawing.add(drawings.area([map(place, outline)], _GROUND))
    drawing.add(drawings.line(map(place, surface), drawings.MUTED))


def _draw_paths(
    drawing: Drawing, place: Callable[[Point], Point], section: CrossSection, storey: int
) -> None:
    drawing.add(drawings.line(map(place, section.path(storey)), _OVER, 1.2))
    if section.leak:
        (x, low), (_x, high) = map(place, section.leak)
        middle, half = (low + high) / 2, max(1.5, (high - low) / 2)
        way = [place(section.sources[0]), (x, middle), place(section.receivers[storey])]
        drawing.add(drawings.line(way, _THROUGH, 1.2, dashed=True))
        corners = (x - 2, middle - half), (x + 2, middle + half)
        drawing.add(drawings.box(*corners, legends.LEAK, drawings.INK))
    for each in section.sources:
        drawing.add(drawings.dot(place(each), 2.5, drawings.INK))


def _draw_legend(drawing: Drawing, has_leak: bool) -> None:
    left, y = float(_LEFT), drawing.height - 6
    entries = [
        (_("Lane"), drawings.INK),
        (_("Receiver, by day"), "#ffffff"),
        (_("Over the top"), _OVER),
    ]
    for text, colour in entries + [(_("Through the leak"), _THROUGH)] * has_leak:
        if colour in (_OVER, _THROUGH):
            drawing.add(drawings.line([(left, y), (left + 12, y)], colour, 1.2, colour == _THROUGH))
        else:
            drawing.add(drawings.dot((left + 9, y), 2.5, colour, drawings.INK))
        drawing.add(label := drawings.label((left + 16, y - 3), text, "start", 9))
        left = label.getBounds()[2] + 14
