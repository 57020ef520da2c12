"""Chapter 6 of V 316: the lines GB = 0 of a family of leaks."""

from dataclasses import dataclass
from itertools import cycle

from django.utils.translation import gettext as _

from acoustics import influence, sizes
from acoustics.leaks import REACH_M
from acoustics.openings import Shape
from acoustics.rls90 import DEFAULT_LANE_DISTANCE_M, Wall
from catalog.models import SHAPE_NAMES
from catalog.radii.drawing import Sheet
from core.limits import shown
from exchange.documents import Block, Column, Document, Figure, Heading, Table, Text, drawings

_COLOURS = ("#566b7d", "#2e8540", "#0b5499", "#8548a8", "#b35c00", "#b3141c")
_BOOKLET_WALLS_M = (3, 5, 7, 9)


@dataclass(frozen=True)
class Family:
    shape: Shape
    wall_height_m: float
    centre_height_m: float
    length_m: float = 0

    @property
    def leak(self) -> tuple[Wall, Shape, float, float]:
        return Wall(self.wall_height_m), self.shape, self.length_m, self.centre_height_m

    @property
    def unit(self) -> str:
        return "m²" if self.shape == Shape.ROUND else "m"

    def __str__(self) -> str:
        name = f"{SHAPE_NAMES[self.shape]}" + (
            f", {shown(self.length_m)} m" if self.shape != Shape.ROUND else ""
        )
        text = _("%(leak)s, at %(centre)s m in a wall of %(wall)s m")
        return text % {
            "leak": name,
            "centre": shown(self.centre_height_m),
            "wall": shown(self.wall_height_m),
        }


def page(family: Family, house_m: float | None) -> Document:
    document = Document(_("Catalogue of influence radii"))
    if house_m:
        size = sizes.largest_size(*family.leak, house_m)
        text = _(
            "A house %(distance)s m behind the wall is reached from an effective size of "
            "%(size)s %(unit)s."
        )
        values = {"distance": shown(house_m), "size": shown(size, 3), "unit": family.unit}
        document.add(Heading(_("How large may the leak be?")), Text(text % values))
    document.add(Heading(str(family)), *_blocks(family), _explanation())
    return document


def booklet(length_m: float) -> Document:
    """The catalogue: holes and horizontal slits at several heights, and wall-high slits."""
    document = Document(_("Catalogue of influence radii"), [_explanation()])
    for wall_m in _BOOKLET_WALLS_M:
        heights_m = sorted({0.5, wall_m / 2, wall_m - 0.5})
        families = [
            Family(shape, wall_m, each, length_m)
            for shape in (Shape.ROUND, Shape.HORIZONTAL_SLIT)
            for each in heights_m
        ]
        for family in [*families, Family(Shape.VERTICAL_SLIT, wall_m, wall_m / 2, wall_m)]:
            document.add(Heading(str(family), new_page=len(document.blocks) > 1), *_blocks(family))
    return document


def _blocks(family: Family) -> list[Block]:
    is_round = family.shape == Shape.ROUND
    family_sizes = sizes.EFFECTIVE_AREAS_M2 if is_round else sizes.EFFECTIVE_WIDTHS_M
    reaches = influence.reaches([sizes.leak_of(*family.leak, size) for size in family_sizes])
    rings = [ring for each in reaches for ring in each.outlines_m]
    behind_m, half_m = (
        1.08 * max([5.0, *(ring[:, axis].max() for ring in rings)]) for axis in (0, 1)
    )
    sheet = Sheet(behind_m, -half_m, half_m, _("Along the wall (m)"))
    sheet.grid()
    sheet.wall(-half_m, half_m)
    rows, labelled = [], -100.0
    for size, (radius_m, outlines), colour in zip(family_sizes, reaches, cycle(_COLOURS)):
        for ring in outlines:
            sheet.add(drawings.line(map(sheet.place, ring), colour, 1.2))
        x, y = sheet.place((radius_m, 0))
        if radius_m and x - labelled > 16:
            sheet.add(drawings.label((x + 2, y + 2), shown(size), "start", 8, colour))
            labelled = x
        wide_m = 2 * max([0.0, *(ring[:, 1].max() for ring in outlines)])
        reach = (
            _("%(radius)s m or more") % {"radius": shown(REACH_M)}
            if radius_m >= REACH_M
            else f"{shown(radius_m, 1)} m"
        )
        rows.append([f"{shown(size)} {family.unit}", reach, f"{shown(wide_m, 1)} m"])
    titles = (
        _("Effective area") if is_round else _("Effective width"),
        _("Influence radius"),
        _("Extent along the wall"),
    )
    figure = Figure(sheet.drawing, _("The critical areas in plan. The table gives their sizes."))
    return [figure, Table([Column(title, is_number=True) for title in titles], rows)]


def _explanation() -> Text:
    text = _(
        "Each line encloses the area where the leak adds 0.4 dB or more (GB = 0), at a "
        "height of 2.8 m. "
        "The effective size is τ times a hole's area or a slit's gap. The lane is taken to be "
        "%(lane)s m from the wall. This is a worst case after BASt report V 316."
    )
    return Text(text % {"lane": shown(DEFAULT_LANE_DISTANCE_M, 3)}, is_small=True)
