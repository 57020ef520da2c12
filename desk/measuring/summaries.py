"""Measurements as the pages of a defect and of a barrier show them."""

from collections.abc import Collection, Sequence
from typing import Any

from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog import spectrum
from catalog.calculators import insitu
from core.limits import shown
from desk.measuring import figures, wording
from desk.reports.wording import assumed
from exchange.documents import Block, Column, Document, Facts, Heading, Link, Table, Text
from inspections.layout import Layout
from inspections.models import Barrier, Defect, Reading
from priorities.levels.road import faces_of
from priorities.models import MethodSettings
from priorities.sources import Source


def of_defect(defect: Defect) -> list[Block]:
    readings = sorted(defect.readings.all(), key=Reading.recency, reverse=True)
    if not readings:
        return []
    newest = next((each for each in readings if not each.withdrawn_at), None)
    found: list[Block] = [Heading(_("Measurement"))]
    if newest:
        warnings, blocks = of_leak(defect, newest)
        found += [*map(Text, warnings), *blocks]
        found += [Facts([(_("Note"), newest.note)])] if newest.note else []
    return [*found, *figures.years(readings), _table(readings, [newest])]


def of_leak(defect: Defect, reading: Reading) -> tuple[list[str], list[Block]]:
    """Its warnings, and what it says about the leak."""
    if reading.has_lapsed or not defect.opening:
        return [_("It was made on another opening, so it does not count. It stays stored.")], []
    layout = Layout.of(defect.wall)
    given: dict[str, Any] = Source(
        defect, MethodSettings.current().spectrum, as_modelled=True
    ).inputs
    given |= {
        "si_intact_db": reading.intact_db,
        "si_damaged_db": reading.levels_db,
        "microphone": reading.microphone,
        "lowest_band_hz": reading.lowest_band_hz,
        "field_area_m2": layout.field_m * layout.height_m,
    }
    if reading.analysis:  # Its window has been fitted to the top edge.
        given.pop("wall_height_m", None)
    found = insitu.compute(given)
    lines = {_("Measured"): given["si_damaged_db"], _("Predicted"): found["predicted_si_db"]}
    is_assumed = reading.analysis.get("intact_assumed", False)
    lines |= {} if is_assumed else {_("Intact"): reading.intact_db}
    intact, damaged, predicted, field = (
        wording.level(found[f"dl_si_{name}_db"])
        for name in ("intact", "damaged", "predicted", "field")
    )
    facts = [
        (_("Microphone"), reading.get_microphone_display() or _("Not stated")),
        (_("DL_SI of the intact wall"), assumed(intact, is_assumed)),
        (_("DL_SI at the damage"), damaged),
        (_("DL_SI as predicted"), predicted),
        (_("The whole damaged field"), assumed(field, layout.is_assumed or is_assumed)),
        (_("τ from this measurement"), shown(found["tau"], 4)),
    ]
    chart = spectrum.chart(_("Sound insulation index (dB)"), lines)
    warnings = [*found["warnings"], *wording.warnings(reading)]
    if reading.may_be_of_earlier_opening:
        text = _(
            "The leak's size or filling was changed after the day of this measurement, which is "
            "taken to be of the present opening. If it is of the earlier one, withdraw it."
        )
        warnings.insert(0, text)
    return warnings, [chart, Facts(facts)]


def of_barrier(barrier: Barrier) -> list[dict[str, Any]]:
    """Each measured stretch with its series."""
    prefetch_related_objects([barrier], "readings")
    counting = [measured for *_face, measured in faces_of(barrier)]
    stretches: dict[tuple[float, ...], list[Reading]] = {}
    for each in sorted(barrier.readings.all(), key=Reading.recency, reverse=True):
        stretches.setdefault(tuple(round(end, 1) for end in each.span_m or ()), []).append(each)
    return [
        {
            "title": wording.place(readings[0]),
            "newest": readings[0],
            "document": Document("", [*figures.years(readings), _table(readings, counting)]),
        }
        for _span_m, readings in sorted(stretches.items())
    ]


def standing(reading: Reading, counting: Collection[Reading | None]) -> str:
    if reading.withdrawn_at:
        return _("Withdrawn")
    if reading.has_lapsed:
        return _("Of another opening") if reading.defect else _("Of the wall as it was")
    if reading in counting:
        return _("Counts for the rank") if reading.defect else _("Counts for the levels")
    return _("Superseded") if reading.defect or reading.is_reflection else ""


def _table(readings: Sequence[Reading], counting: Collection[Reading | None]) -> Table:
    columns = [
        Column(_("Measured on")),
        Column(pgettext("measurement", "Quantity")),
        Column(_("Result"), is_number=True),
        Column(_("Status")),
    ]
    rows: list[list[str | Link]] = [
        [
            Link(wording.day(each), each.get_absolute_url()),
            wording.quantity(each),
            wording.level(each.rating_db),
            standing(each, counting) or "–",
        ]
        for each in readings
    ]
    return Table(columns, rows)
