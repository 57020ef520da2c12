"""The part of a building's sheet with its levels, by façade and storey."""

from collections.abc import Iterator

import numpy as np
import shapely
from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from acoustics import site
from acoustics.arrays import Complexes, Floats, Indices
from core.limits import shown
from desk.reports import legends, wording
from desk.templatetags.results import zone_name
from exchange.documents import Block, Column, Figure, Heading, Table, Text
from exchange.documents.plans import Plan
from priorities.levels.dwelling import Dwelling
from priorities.levels.neighbourhood import DAY, PERIODS
from priorities.noise_maps.classes import LEVEL
from roads.tracks import as_line

_DIRECTIONS = (
    pgettext_lazy("façade", "North"),
    pgettext_lazy("façade", "North-east"),
    pgettext_lazy("façade", "East"),
    pgettext_lazy("façade", "South-east"),
    pgettext_lazy("façade", "South"),
    pgettext_lazy("façade", "South-west"),
    pgettext_lazy("façade", "West"),
    pgettext_lazy("façade", "North-west"),
)
_WIDTH, _HEIGHT, _BAND = 390, 230, 4.5
_MOST_BANDS, _AROUND_M, _LABELS_APART = 4, 13, 20


def blocks(dwelling: Dwelling, marked: int) -> list[Block]:
    """The point `marked` is the one that the section leads to."""
    top = len(dwelling.levels.facade.storeys_m) - 1
    storeys = np.unique(np.linspace(0, top, _MOST_BANDS).round().astype(int))
    plan_note = _(
        "The bands show the level by day, from the façade outwards for storeys %(storeys)s. "
        "Each number is that of the loudest storey there, in dB."
    )
    limits_note = _(
        "Each level is that at the storey's loudest point. It is rounded up to compare it with "
        "the limit: %(limits)s, for the class %(use)s."
    )
    use = wording.assumed(zone_name(dwelling.home.use), dwelling.is_class_assumed)
    return [
        Heading(_("Levels on the real site")),
        _plan(dwelling, storeys, marked),
        Text(plan_note % {"storeys": ", ".join(map(str, storeys + 1))}, is_small=True),
        _by_storey(dwelling),
        Text(limits_note % {"limits": dwelling.limits.name, "use": use}, is_small=True),
        _by_facade(dwelling),
        Text(_("Today's levels by day / night, in dB, by the way that a façade faces."), True),
    ]


def _by_storey(dwelling: Dwelling) -> Table:
    levels, limits = dwelling.levels, dwelling.limits
    titles = [_("Day, intact"), _("Day, damaged"), _("Night, intact"), _("Night, damaged")]
    states = [levels.intact, levels.damaged]
    if not levels.leaks:
        titles, states = [_("By day"), _("By night")], [levels.intact]
    columns = [
        (levels.limit_db(limits, period), levels.loudest_db(each, period))
        for period in PERIODS
        for each in states
    ]

    def cell(limit_db: int | None, level_db: float) -> str:
        is_over = limit_db is not None and limits.rated_db(level_db) > limit_db
        return wording.remarked(wording.level(level_db), _("over"), is_over)

    rows = [
        [name, *(cell(limit_db, own[storey]) for limit_db, own in columns)]
        for storey, name in enumerate(_storey_names(dwelling))
    ]
    rows.append(
        [_("Limit"), *(f"{limit_db} dB" if limit_db else "–" for limit_db, _own in columns)]
    )
    return Table([Column(_("Storey")), *(Column(title, is_number=True) for title in titles)], rows)


def _by_facade(dwelling: Dwelling) -> Table:
    """By the points of the compass, since an outline can have hundreds of sides."""
    facing = np.round(dwelling.bearings_deg / 45).astype(int) % len(_DIRECTIONS)
    levels_db, present = site.level_db(dwelling.levels.damaged), np.unique(facing)

    def cell(storey: int, direction: int) -> str:
        own_db = levels_db[:, storey, facing == direction].max(axis=1)
        return " / ".join(number_format(f"{each:.1f}") if each > 0 else "–" for each in own_db)

    rows = [
        [name, *(cell(storey, direction) for direction in present)]
        for storey, name in enumerate(_storey_names(dwelling))
    ]
    columns = (Column(str(_DIRECTIONS[each]), is_number=True) for each in present)
    return Table([Column(_("Storey")), *columns], rows)


def _storey_names(dwelling: Dwelling) -> Iterator[str]:
    for number, height_m in enumerate(dwelling.levels.facade.storeys_m, 1):
        yield f"{number}\u00a0({shown(height_m)}\u00a0m)"


def _plan(dwelling: Dwelling, storeys: Indices, marked: int) -> Figure:
    levels, around = dwelling.levels, dwelling.place.surroundings
    footprint, facade = levels.home.footprint, levels.facade
    plan = Plan(footprint.buffer(max(_AROUND_M, footprint.length / 12)), _WIDTH, _HEIGHT)
    for each in around.footprints[shapely.intersects(around.footprints, plan.frame)]:
        plan.fill(each, legends.BUILDING)
    plan.fill(footprint, legends.OWN_BUILDING, legends.WALL)
    for lane in levels.setting.lanes:
        plan.stroke(as_line(lane.points), legends.LANE, 1, dashed=True)
    for screen in around.screens():
        plan.stroke(as_line(screen.points), legends.WALL, 2)
    for defect in levels.leaks:
        plan.dot(around.projection.to_metres(defect.geometry), 3.5, legends.LEAK)

    day_db = site.level_db(levels.damaged[DAY])
    outwards = -1j * facade.steps / np.abs(facade.steps) * _BAND / plan.scale
    for band, storey in enumerate(storeys):
        for at, point in enumerate(facade.points):
            corners = point + facade.steps[at] * np.array([-1, 1, 1, -1]) / 2
            corners += outwards[at] * (band + np.array([0, 0, 1, 1]))
            shape = shapely.Polygon(np.column_stack([corners.real, corners.imag]))
            plan.fill(shape, LEVEL.colour_of(day_db[storey, at]), "#ffffff")
    _write_levels(plan, facade.points + outwards * (len(storeys) + 2), day_db.max(axis=0))
    plan.dot(shapely.Point(facade.points[marked].real, facade.points[marked].imag), 2.5, "#ffffff")

    legends.explain_classes(plan, LEVEL, {LEVEL.colour_of(each) for each in day_db[storeys].flat})
    plan.explain("")
    plan.explain(_("Barrier"), legends.WALL, "line")
    plan.explain(_("Lane"), legends.LANE, "dashes")
    plan.explain(_("Leak"), legends.LEAK, "dot")
    plan.explain(_("End of the section"), "#ffffff", "dot")
    return Figure(plan.finish(shown), _("Plan of the building, with the level at each façade"))


def _write_levels(plan: Plan, places: Complexes, levels_db: Floats) -> None:
    """The loudest first, and then those that have room."""
    written: list[complex] = []
    for at in np.argsort(-levels_db):
        has_room = all(abs(places[at] - each) * plan.scale > _LABELS_APART for each in written)
        if has_room and levels_db[at] > 0:
            written.append(places[at])
            plan.write(places[at], number_format(f"{levels_db[at]:.1f}"))
