"""A map for print: zones, roads, buildings, walls, critical areas and numbered defects."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
import shapely.affinity
from django.utils.translation import gettext as _
from reportlab.graphics.shapes import Drawing
from shapely.geometry.base import BaseGeometry

from core.limits import shown
from core.spatial.boxes import Box
from exchange.documents import Figure, charts, drawings
from exchange.projection import projection_for
from inspections.models import Barrier
from plans.backdrops import ROAD
from roads import labels
from roads.models import Road
from zoning.models import Building, Use, Zone

# As in the stylesheet.
ZONE_COLOURS = dict(
    zip(Use.values, ("#dfcdf0", "#f8e0d6", "#ebe0bf", "#d2e1f0", "#d6d7db", "#dcedd0"), strict=True)
)
PRIORITY_COLOURS = {None: "#ffffff", 1: "#b3141c", 2: "#f28c1b", 3: "#f7da4a", 4: "#566b7d"}

_HEIGHT, _LEGEND = 330, 16
_AROUND_M = 110
_MOST_SHAPES = 6000


class Mark(NamedTuple):
    point: shapely.Point
    priority: int | None
    area: BaseGeometry | None = None


def figure(
    marks: Sequence[Mark],
    highlighted: BaseGeometry | None = None,
    backdrop: Sequence[Sequence[str]] | None = None,
) -> Figure:
    """`backdrop` holds the shapes of a `plans.models.Backdrop`, in place of today's."""
    sheet = _Sheet(Box.around(Box(*mark.point.bounds) for mark in marks).padded(_AROUND_M))
    if backdrop is None:
        shapes = [
            *((zone.zone_class_id, zone.geometry) for zone in sheet.within(Zone)),
            *((ROAD + each.label, each.geometry) for each in sheet.within(Road)),
            *(("building", each.geometry) for each in sheet.within(Building)),
            *(("barrier", each.geometry) for each in sheet.within(Barrier)),
        ]
    else:
        shapes = [(kind, shapely.from_wkt(text)) for kind, text in backdrop]
    for kind, shape in shapes:
        if kind in ZONE_COLOURS:
            sheet.fill(shape, ZONE_COLOURS[kind])
    roads = [(kind.removeprefix(ROAD), shape) for kind, shape in shapes if kind.startswith(ROAD)]
    for colour, width in (("#9aa3ab", 5), ("#ffffff", 3.6)):
        for part in (part for _name, shape in roads for part in sheet.parts(shape)):
            sheet.drawing.add(drawings.line(part.coords, colour, width))
    for mark in marks:
        if mark.area:
            sheet.fill(mark.area, PRIORITY_COLOURS[mark.priority], opacity=0.35)
    for shape in (shape for kind, shape in shapes if kind == "building"):
        sheet.fill(shape, "#8a8f96")
    if highlighted:
        sheet.fill(highlighted, "#0b5499")
    for shape in (shape for kind, shape in shapes if kind == "barrier"):
        for part in sheet.parts(shape):
            sheet.drawing.add(drawings.line(part.coords, "#14344d", 1.4))
    inner = Box(*shapely.affinity.scale(shapely.box(*sheet.box), 0.9, 0.9).bounds)
    for name, point in labels.names(roads, inner):
        for part in sheet.parts(point):
            text = drawings.label((part.x, part.y - 2.5), name, size=7.5)
            west, south, east, north = text.getBounds()
            sheet.drawing.add(
                drawings.box((west - 2, south), (east + 2, north), "#ffffff", drawings.MUTED)
            )
            sheet.drawing.add(text)
    for mark in reversed(marks):
        for part in sheet.parts(mark.point):
            ink = "#ffffff" if mark.priority in (1, 4) else drawings.INK
            sheet.drawing.add(
                drawings.dot((part.x, part.y), 5, PRIORITY_COLOURS[mark.priority], drawings.INK)
            )
            sheet.drawing.add(
                drawings.label(
                    (part.x, part.y - 2.4), str(mark.priority or "?"), size=7, colour=ink
                )
            )
    sheet.finish()
    return Figure(sheet.drawing, _("Map of the defects, each with its priority"))


class _Sheet:
    def __init__(self, box: Box) -> None:
        self.drawing = Drawing(drawings.WIDTH, _HEIGHT + _LEGEND)
        self.projection = projection_for(shapely.box(*box))
        west, south, east, north = self.projection.to_metres(shapely.box(*box)).bounds
        self.scale = min(drawings.WIDTH / (east - west), _HEIGHT / (north - south))
        half = np.array([drawings.WIDTH, _HEIGHT]) / 2 / self.scale
        centre = np.array([west + east, south + north]) / 2
        self.origin = centre - half
        self.box = Box(
            *self.projection.to_degrees(shapely.box(*self.origin, *(centre + half))).bounds
        )

    def within(self, model: Any) -> list[Any]:
        rows = model.objects.overlapping(self.box).order_by()
        return [] if rows[_MOST_SHAPES:].exists() else list(rows)

    def parts(self, shape: BaseGeometry) -> list[Any]:
        placed = shapely.transform(
            self.projection.to_metres(shape),
            lambda xy: (xy - self.origin) * self.scale + [0, _LEGEND],
        )
        seen = shapely.clip_by_rect(
            placed.simplify(0.2), 0, _LEGEND, drawings.WIDTH, _HEIGHT + _LEGEND
        )
        return [part for part in shapely.get_parts(seen) if not part.is_empty]

    def fill(self, shape: BaseGeometry, colour: str, opacity: float = 1) -> None:
        if rings := [
            ring.coords for ring in shapely.get_rings(np.array(self.parts(shape), dtype=object))
        ]:
            self.drawing.add(drawings.area(rings, colour, opacity=opacity))

    def finish(self) -> None:
        add = self.drawing.add
        add(drawings.box((0, _LEGEND), (drawings.WIDTH, _HEIGHT + _LEGEND), None, drawings.FAINT))
        bar_m = list(charts.even_axis("", 0, drawings.WIDTH / self.scale / 2, str).ticks)[1]
        add(drawings.line([(8, _LEGEND + 8), (8 + bar_m * self.scale, _LEGEND + 8)], width=2))
        add(drawings.label((8, _LEGEND + 12), f"{shown(bar_m)} m", "start"))
        left = 0.0
        for use in Use:
            add(drawings.box((left, 2), (left + 9, 10), ZONE_COLOURS[use], drawings.FAINT))
            add(text := drawings.label((left + 12, 3), str(use.label), "start", 7.5))
            left = text.getBounds()[2] + 12
