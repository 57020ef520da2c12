"""The part of a building's sheet about its windows and rooms."""

from typing import Any

from django.utils.translation import gettext as _

from acoustics import window
from catalog.calculators import building as calculator
from desk.reports.wording import assumed, level
from exchange.documents import Block, Column, Heading, Table, Text
from priorities.levels.neighbourhood import DAY, HouseLevels
from zoning.models import Room


def blocks(levels: HouseLevels, is_shadowed: bool) -> list[Block]:
    """Rooms that were entered, or else a bedroom or office on the loudest storey.

    `is_shadowed` stands for all cases in which Meier takes C_tr.
    """
    building = levels.home.building
    loudest = int(levels.loudest_db(levels.damaged, DAY).argmax()) + 1
    usual = Room(kind="office" if building.is_day_only else "bedroom", storey=loudest)
    found: list[Block] = []
    for room in building.rooms() or [usual]:
        title = (
            f"{room.name} · {room.get_kind_display()}"
            if room.pk
            else assumed(room.get_kind_display(), True)
        )
        found += [
            Heading(_("Window and façade: %(room)s") % {"room": title}),
            _table(room, levels, is_shadowed),
        ]
    note = _(
        "Enter a room's elements to check its façade and get the indoor level. Flanking "
        "paths are ignored."
    )
    return [*found, Text(note, is_small=True)]


def _table(room: Room, levels: HouseLevels, is_shadowed: bool) -> Table:
    storey = min(room.storey, len(levels.loudest_db(levels.intact, DAY))) - 1
    opening = room.window()
    window_db = (
        calculator.open_window(opening)["increase_db"] if opening else window.USUAL_INCREASE_DB
    )
    cases = []
    for energies in (levels.intact, levels.damaged):
        day_db, night_db = (float(levels.loudest_db(energies, period)[storey]) for period in (0, 1))
        given = {"room": room.kind, "day_db": day_db, "night_db": night_db, "use_ctr": is_shadowed}
        answer = calculator.check_facade(
            given | {"elements": room.elements, "floor_area_m2": room.floor_area_m2}
        )
        cases.append(
            answer | {"open_day_db": day_db + window_db, "open_night_db": night_db + window_db}
        )
    names = {
        "open_day_db": assumed(_("In the open window, day"), not opening),
        "open_night_db": assumed(_("In the open window, night"), not opening),
        "required_db": _("R′w that DIN 4109 asks for"),
        "proposal_required_db": _("R′w + %(term)s in Meier's proposal")
        % {"term": "Ctr" if is_shadowed else "C"},
        "rw_total_db": _("R′w of this façade"),
        "k_al_db": _("Room correction K_AL"),
        "passes": _("Meets DIN 4109"),
        "proposal_passes": _("Meets Meier's proposal"),
        "indoor_day_db": _("Indoors, day"),
        "indoor_night_db": _("Indoors, night"),
    }
    rows = [
        [title, *(_shown(case[name]) for case in cases)]
        for name, title in names.items()
        if name in cases[0]
    ]
    storey_title = _("Storey %(number)s") % {"number": storey + 1}
    return Table(
        [Column(storey_title, 2), Column(_("Intact"), 1, True), Column(_("Damaged"), 1, True)], rows
    )


def _shown(value: Any) -> str:
    return (_("yes") if value else _("no")) if isinstance(value, bool) else level(value)
