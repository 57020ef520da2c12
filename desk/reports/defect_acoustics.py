"""The parts of a defect's page about its measurement and its absorber."""

from typing import Any

from django.utils.translation import gettext as _

from catalog import spectrum
from catalog.calculators import absorption, insitu
from core.limits import shown
from desk.reports import wording
from desk.templatetags.results import zone_name
from exchange.documents import Block, Column, Facts, Heading, Table, Text
from inspections.layout import Layout
from inspections.models import Defect
from priorities.levels import reflections
from priorities.models import MethodSettings
from priorities.sources import Source


def blocks(defect: Defect) -> list[Block]:
    is_absorber = reflections.is_absorber_damage(defect) and not defect.repaired_on
    return [*_measurement(defect), *(_absorber(defect) if is_absorber else [])]


def _measurement(defect: Defect) -> list[Block]:
    if not (measurement := getattr(defect, "measurement", None)) or not defect.opening:
        return []
    if measurement.changes_since:
        text = _("It was made on another opening, so it does not count. It stays stored.")
        return [Heading(_("Measurement")), Text(text)]
    layout, source = (
        Layout.of(defect.wall),
        Source(defect, MethodSettings.current().spectrum, as_modelled=True),
    )
    levels = {"si_intact_db": measurement.si_intact_db, "si_damaged_db": measurement.si_damaged_db}
    found = insitu.compute(
        source.inputs | levels | {"field_area_m2": layout.field_m * layout.height_m}
    )
    series = {
        _("Measured"): measurement.si_damaged_db,
        _("Predicted"): found["predicted_si_db"],
        _("Intact"): measurement.si_intact_db,
    }

    def level(name: str) -> str:
        return f"{shown(found[name], 1)} dB"

    facts = [
        (_("DL_SI of the intact wall"), level("dl_si_intact_db")),
        (_("DL_SI at the damage"), level("dl_si_damaged_db")),
        (_("DL_SI as predicted"), level("dl_si_predicted_db")),
        (_("The whole damaged field"), wording.assumed(level("dl_si_field_db"), layout.is_assumed)),
        *([(_("Note"), measurement.note)] if measurement.note else []),
    ]
    chart = spectrum.chart(_("Sound insulation index (dB)"), series)
    return [Heading(_("Measurement")), *map(Text, found["warnings"]), chart, Facts(facts)]


def _absorber(defect: Defect) -> list[Block]:
    barrier, heading = defect.wall, Heading(_("Across the road"))
    if barrier.dl_alpha_db is None or not (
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
    before, after = (
        absorption.compute(wall | {"lost_share": share}) for share in (0, found.lost_share)
    )
    lost = wording.assumed(f"{shown(100 * found.lost_share, 1)} %", Layout.of(barrier).is_assumed)
    facts = [
        (_("Absorber lost in this field"), lost),
        (_("Intact"), absorption.described(before)),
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
