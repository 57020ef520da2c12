"""The parts of a defect's page about its measurement and its absorber."""

from typing import Any

from django.utils.translation import gettext as _

from catalog.calculators import absorption
from core.limits import shown
from desk.measuring import summaries
from desk.reports import wording
from desk.templatetags.results import zone_name
from exchange.documents import Block, Column, Facts, Heading, Table, Text
from inspections import series
from inspections.layout import Layout
from inspections.models import Defect
from priorities.levels import reflections


def blocks(defect: Defect) -> list[Block]:
    is_absorber = reflections.is_absorber_damage(defect) and not defect.repaired_on
    return [*summaries.of_defect(defect), *(_absorber(defect) if is_absorber else [])]


def _absorber(defect: Defect) -> list[Block]:
    barrier, heading = defect.wall, Heading(_("Across the road"))
    standing = series.standing_reflections(defect.barrier.readings.all())
    measured = series.reflection_at(standing, defect.station_m)
    if (barrier.dl_alpha_db is None and not measured) or not (
        barrier.height_m and barrier.road_side and reflections.area_m2(defect)
    ):
        text = _(
            "A lost absorber reflects more sound across the road. To see how much, enter the "
            "damage's size, and the barrier's absorption, height and road side."
        )
        return [heading, Text(text)]
    found = reflections.of(defect)
    wall: dict[str, Any] = {"dl_alpha_db": barrier.dl_alpha_db, "wall_height_m": barrier.height_m}
    wall |= {"wall_distance_m": found.opposite_wall_m} if found.opposite_wall_m else {}
    if measured:
        wall |= {"dl_ri_db": measured.rating_db, "uncertainty_db": measured.uncertainty_db or 0}
    before, after = (
        absorption.compute(wall | {"lost_share": share}) for share in (0, found.lost_share)
    )
    lost = wording.assumed(f"{shown(100 * found.lost_share, 1)} %", Layout.of(barrier).is_assumed)
    facts = [
        (_("Absorber lost in this field"), lost),
        (_("Intact, as measured") if measured else _("Intact"), absorption.described(before)),
        (_("Damaged"), absorption.described(after)),
    ]
    rows = [
        [f"{home.building} · {zone_name(home.use)}", f"+{shown(rise_db)} dB"]
        for home, rise_db in found.rises_db
    ]
    table = Table([Column(_("Building")), Column(_("Rise in level"), is_number=True)], rows)
    ending = table if rows else Text(_("No occupied building lies across the road."))
    return [
        heading,
        Facts(facts),
        *map(Text, after["warnings"]),
        ending,
        Text(_("Reflections do not change the priority."), True),
    ]
