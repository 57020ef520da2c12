"""The part of a building's sheet about what repairs would gain, and have gained."""

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from desk.reports import wording
from desk.templatetags.results import gain
from exchange.documents import Block, Column, Heading, Link, Table, Text
from inspections.models import Defect
from priorities.levels.dwelling import REPAIR_YEARS, Dwelling, RepairDay
from priorities.levels.neighbourhood import DAY, PERIODS

_MOST_DEFECTS, _FEWEST_DEFECTS = 15, 3
# Leaks that gain less than this are only counted, once a few have been named.
_NOTICED_DB = 0.005


def blocks(dwelling: Dwelling) -> list[Block]:
    return [*_open_leaks(dwelling), *_before_and_after(dwelling)]


def _open_leaks(dwelling: Dwelling) -> list[Block]:
    if not dwelling.gains_db:
        return []
    noticed = sum(each >= _NOTICED_DB for each in dwelling.gains_db.values())
    named = min(_MOST_DEFECTS, max(_FEWEST_DEFECTS, noticed))
    rows: list[list[str | Link]] = [
        [wording.link(defect), wording.damage(defect), gain(gain_db)]
        for defect, gain_db in list(dwelling.gains_db.items())[:named]
    ]
    if (count := len(dwelling.gains_db)) > 1:
        text = _("All %(count)s leaks within reach") % {"count": count}
        rows.append(["", text, gain(dwelling.whole_gain_db)])
    columns = [Column(_("Defect")), Column(_("Damage"), 3), _gain_column()]
    note = _("Each gain is by day, where it is largest, with the other leaks still open.")
    return [Heading(_("What repairs would gain")), Table(columns, rows), Text(note, is_small=True)]


def _before_and_after(dwelling: Dwelling) -> list[Block]:
    if not dwelling.repair_days:
        return []
    rows = []
    for day in dwelling.repair_days:
        ordered = sorted(day.repaired, key=lambda each: -day.before.gains_db([each]).max())
        rows += [_row(day, wording.link(each), [each]) for each in ordered[:_MOST_DEFECTS]]
        if len(ordered) > 1:
            rows.append(_row(day, _("All %(count)s") % {"count": len(ordered)}, ordered))
    titles = (_("Day, before"), _("Day, after"), _("Night, before"), _("Night, after"))
    columns = [
        Column(_("Repaired on"), 1.3),
        Column(_("Defect")),
        *(Column(title, is_number=True) for title in titles),
        _gain_column(),
    ]
    note = _(
        "These are the repairs of the last %(years)s years, each where it gained most, with the "
        "leaks that were open then. Roads, traffic and buildings are taken as they are today."
    )
    return [
        Heading(_("Before and after repairs")),
        Table(columns, rows),
        Text(note % {"years": REPAIR_YEARS}, is_small=True),
    ]


def _row(day: RepairDay, name: str | Link, defects: list[Defect]) -> list[str | Link]:
    before_db, after_db = day.levels_db(defects)
    levels = [wording.level(each[period]) for period in PERIODS for each in (before_db, after_db)]
    gain_db = before_db[DAY] - after_db[DAY]
    return [date_format(day.day, "SHORT_DATE_FORMAT"), name, *levels, gain(gain_db)]


def _gain_column() -> Column:
    return Column(_("Quieter by up to"), 1.5, is_number=True)
