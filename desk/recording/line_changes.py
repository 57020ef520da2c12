"""What a new line does to a barrier, its sections and its defects."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from core.limits import shown
from inspections import lines, section_moves, services
from inspections.display import shown_sections
from inspections.models import Barrier, Defect
from inspections.sections import Section

_NOTICEABLE_M = 0.05


def carry_sections(stored: Barrier, line: Any, entered: Sequence[Section]) -> list[Section]:
    """Stations that the user left alone are of the old line, and those typed of the new one."""
    spans = {(each["start_m"], each["end_m"]) for each in stored.sections}
    old = [each for each in entered if (each["start_m"], each["end_m"]) in spans]
    typed = [each for each in entered if each not in old]
    return [*section_moves.moved(old, stored.geometry, line), *typed]


def describe(before: Barrier, after: Barrier, defects: Mapping[int, Defect]) -> list[str]:
    """`defects` are the barrier's as they were, by key."""
    lengths = {"before": shown(before.length_m, 1), "after": shown(after.length_m, 1)}
    found = [
        _("The line changes. The wall was %(before)s m long, and will be %(after)s m.") % lengths
    ]
    if lines.is_reversed(before.alignment, after.geometry):
        found.append(_("The line is reversed: stations, left and right count from its other end."))
    if before.road_side and after.road_side != services.side_after(before, after.geometry):
        found.append(_("The road will be on the other side of the wall."))
    if after.sections != before.sections:
        text = _("The sections were: %(before)s. On the new line they will be: %(after)s.")
        walls = {"before": before, "after": after}
        found.append(text % {key: shown_sections(each.sections) for key, each in walls.items()})
    pairs = [(defects[now.pk], now) for now in after.defects.all() if now.pk in defects]
    along = [abs(then.station_m - now.station_m) for then, now in pairs]
    across = [after.alignment.locate(then.geometry)[1] for then, _now in pairs]
    for text, shifts_m in (
        (_("Defects that get another station: %(count)s, by up to %(metres)s m."), along),
        (_("Defects that move on the ground: %(count)s, by up to %(metres)s m."), across),
    ):
        if noticeable := [each for each in shifts_m if each > _NOTICEABLE_M]:
            found.append(text % {"count": len(noticeable), "metres": shown(max(noticeable), 1)})
    return found
