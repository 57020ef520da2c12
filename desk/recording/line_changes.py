"""What a new line does to a barrier and its defects, in words."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from core.limits import shown
from inspections import services
from inspections.models import Barrier, Defect

_NOTICEABLE_M = 0.05


def describe(before: Barrier, after: Barrier, defects: Mapping[int, Defect]) -> list[str]:
    """`defects` are the barrier's as they were, by key."""
    lengths = {"before": shown(before.length_m, 1), "after": shown(after.length_m, 1)}
    found = [
        _("The line changes. The wall was %(before)s m long, and will be %(after)s m.") % lengths
    ]
    if before.road_side and after.road_side != services.side_after(before, after.geometry):
        found.append(_("The road will be on the other side of the wall."))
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
