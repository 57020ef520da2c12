"""A sheet for one building, fit to answer a complaint."""

from operator import attrgetter

from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from acoustics.site import level_db
from desk.reports import (
    building_gains,
    building_grounds,
    facade_levels,
    rooms,
    section_drawing,
    site_map,
    site_summary,
    sound,
    wording,
)
from desk.templatetags.results import gain, increase
from exchange.documents import Block, Column, Document, Folded, Heading, Lead, Link, Table, Text
from inspections.models import Defect
from priorities.levels import cross_section, heard_roads
from priorities.levels.dwelling import Dwelling, Verdict, highest
from priorities.levels.neighbourhood import DAY
from priorities.models import Exposure
from zoning.models import Building

_MOST_DEFECTS = 15
_NEGLIGIBLE_DB = 0.005
# From this detour on, a façade is in the wall's shadow as Meier means it.
_SHADOW_M = 0.5

_VERDICTS = {
    Verdict.UNKNOWN: gettext_lazy(
        "These figures lack the traffic behind a wall nearby, so they say nothing about the limits."
    ),
    Verdict.NO_LIMIT: gettext_lazy("No limit applies to a building of this class."),
    Verdict.KEPT: gettext_lazy("The limits are kept, even behind the damaged wall."),
    Verdict.BROKEN_BY_DAMAGE: gettext_lazy(
        "A limit is kept behind the intact wall, and broken behind the damaged one."
    ),
    Verdict.BROKEN: gettext_lazy("A limit is broken, and would be behind the intact wall too."),
}
_VERDICTS_WITHOUT_LEAKS = _VERDICTS | {
    Verdict.KEPT: gettext_lazy("The limits are kept."),
    Verdict.BROKEN: gettext_lazy("A limit is broken, although no recorded leak is the cause."),
}


def build(building: Building, defect: Defect | None = None, may_enter: bool = False) -> Document:
    """With a `defect`, its repair leads the sheet. `may_enter` links to forms, and not to pages."""
    dwelling = Dwelling(building)
    document = Document(_("Noise at %(building)s") % {"building": building})
    exposures = list(
        Exposure.objects.filter(building=building)
        .select_related("assessment__defect__barrier")
        .order_by("-impact")
    )
    worst_case = _worst_case(building, exposures)
    if dwelling.levels.is_heard:
        document.add(*_real_site(dwelling, defect))
        document.add(*([Folded(_("The ranking's worst case"), worst_case)] if exposures else []))
    else:
        document.add(
            *building_grounds.without_levels(dwelling, may_enter),
            Heading(_("The ranking's worst case")),
            *worst_case,
            Folded(_("The building"), [building_grounds.building_facts(dwelling)]),
        )
    return document


def _real_site(dwelling: Dwelling, chosen: Defect | None) -> list[Block]:
    levels, around = dwelling.levels, dwelling.place.surroundings
    roads = heard_roads.at(levels.home.footprint, levels.setting, around)
    defect = chosen if chosen in dwelling.gains_db else next(iter(dwelling.gains_db), None)
    storey, point = highest(levels.gains_db([defect]) if defect else levels.damaged[DAY])
    oblique = defect and cross_section.through_leak(levels, around, point, dwelling.leaks[defect])
    if roads and not oblique:
        point = int(abs(levels.facade.points - roads[0].nearest).argmin())
    direct = cross_section.towards(levels, around, point, roads[0].nearest) if roads else None
    z_m = direct.detour_m(storey) if direct else -1
    takes_ctr = z_m >= _SHADOW_M or any(each.is_dull for each in roads[:1])

    blocks = [_lead(dwelling, chosen), *_remarks(dwelling, chosen)]
    blocks += facade_levels.blocks(dwelling, point)
    blocks += building_gains.blocks(dwelling)
    if section := oblique or direct:
        levels_db = level_db(levels.damaged[DAY, :, point])
        blocks += section_drawing.blocks(section, levels_db, storey, defect if oblique else None)
    return [
        *blocks,
        *building_grounds.assumptions(dwelling),
        Folded(_("How it sounds"), [sound.chart(dwelling, storey, point, z_m)]),
        Folded(_("Windows and rooms"), rooms.blocks(levels, takes_ctr)),
        Folded(_("The building"), [building_grounds.building_facts(dwelling)]),
        Folded(_("Roads, traffic and walls"), building_grounds.roads_and_walls(dwelling, roads)),
    ]


def _lead(dwelling: Dwelling, chosen: Defect | None) -> Lead:
    verdicts = _VERDICTS if dwelling.gains_db or dwelling.incomplete else _VERDICTS_WITHOUT_LEAKS
    verdict = str(verdicts[dwelling.verdict])
    if dwelling.is_class_assumed:
        verdict += " " + _("The building's class is assumed.")
    if dwelling.incomplete:
        text = _("These leaks are left out, since their records are incomplete: %(defects)s.")
        verdict += " " + text % {"defects": ", ".join(map(str, dwelling.incomplete))}
    is_broken = dwelling.verdict in (Verdict.BROKEN, Verdict.BROKEN_BY_DAMAGE)
    return Lead(*_leading_figure(dwelling, chosen), verdict, is_broken)


def _leading_figure(dwelling: Dwelling, chosen: Defect | None) -> tuple[str, str]:
    gains_db = dwelling.gains_db
    repairs = [each for each in dwelling.repair_days if chosen in each.repaired]
    if chosen not in gains_db and not repairs and dwelling.whole_gain_db < _NEGLIGIBLE_DB:
        # A pinhole down the road must not hide what a repair has done, or how loud it is.
        gains_db = {}
    if len(gains_db) == 1 and not repairs:
        (chosen,) = gains_db
    if chosen and chosen in gains_db:
        return gain(gains_db[chosen]), site_summary.gain_meaning(chosen, str(dwelling.building))
    if gains_db and not repairs:
        meaning = ngettext(
            "Repairing the %(count)s leak within reach makes it up to this much quieter here.",
            "Repairing all %(count)s leaks within reach makes it up to this much quieter here.",
            len(gains_db),
        )
        return gain(dwelling.whole_gain_db), meaning % {"count": len(gains_db)}
    noticed = [each for each in dwelling.repair_days if each.gain_db >= _NEGLIGIBLE_DB]
    if best := max(repairs or noticed, key=attrgetter("gain_db"), default=None):
        meaning = _("The repairs of %(day)s have made it up to this much quieter here.")
        return gain(best.gain_db), meaning % {"day": date_format(best.day)}
    day_db = dwelling.levels.loudest_db(dwelling.levels.damaged, DAY).max()
    meaning = _("This is the level by day at the loudest façade.")
    if not dwelling.incomplete:
        meaning += " " + _("No recorded leak adds to it.")
    return wording.level(day_db), meaning


def _remarks(dwelling: Dwelling, chosen: Defect | None) -> list[Block]:
    texts = []
    if len(dwelling.gains_db) > 1 and chosen in dwelling.gains_db:
        text = _("Repairing every leak within reach gains up to %(gain)s.")
        texts.append(text % {"gain": gain(dwelling.whole_gain_db)})
    if dwelling.gains_db or dwelling.repair_days:
        texts.append(
            _("For scale: 1 dB more is just audible, and 3 dB more is like twice the traffic.")
        )
    if not dwelling.home.weight:
        texts.append(
            _(
                "This building counts for nothing in the ranking: it is unoccupied or very small, "
                "or its class has no weight."
            )
        )
    return [Text(" ".join(texts), is_small=True)] if texts else []


def _worst_case(building: Building, exposures: list[Exposure]) -> list[Block]:
    if not exposures:
        return [Text(_("No recorded leak raises the level at this building by 0.4 dB or more."))]
    columns = [
        Column(_("Defect")),
        Column(_("Damage"), 3),
        Column(_("Priority"), 1.5),
        Column(_("Repair state"), 1.5),
        Column(_("This leak"), is_number=True),
    ]
    rows: list[list[str | Link]] = [
        [
            wording.link(result.defect),
            wording.damage(result.defect),
            wording.priority(result.priority),
            result.get_state_display(),
            increase(each.alone_db),
        ]
        for each in exposures[:_MOST_DEFECTS]
        for result in [each.assessment]
    ]
    text = _(
        "For ranking repairs, the walls are taken to be endless, so that a leak stands out "
        "as much as it can. "
        "On that footing all leaks together add up to %(increase)s here. This is no level at "
        "the house."
    )
    marks = [
        site_map.Mark(result.defect.geometry, result.priority, result.critical_area)
        for result in (each.assessment for each in exposures)
    ]
    total = increase(max(each.increase_db for each in exposures))
    return [
        Text(text % {"increase": total}),
        Table(columns, rows),
        site_map.figure(marks, building.geometry),
    ]
