"""Placing a position on a barrier, and what is unusual about a defect without being impossible.

What is impossible, each model refuses in its `clean`.
"""

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core import limits, plausibility
from inspections.models import Barrier, Defect
from inspections.models.barrier import MAX_OFFSET_M


def station_at(barrier: Barrier, point: shapely.Point) -> float:
    """A position in WGS 84, moved onto the barrier's line."""
    station_m, offset_m = barrier.alignment.locate(point)
    if offset_m <= MAX_OFFSET_M:
        return station_m
    if barrier.alignment.locate(shapely.Point(point.y, point.x))[1] <= MAX_OFFSET_M:
        raise ValidationError({"lat": _("Latitude and longitude seem to be swapped.")})
    message = _("This position is %(offset)s m from barrier %(barrier)s; the limit is %(limit)s m.")
    values = {"offset": f"{offset_m:.0f}", "barrier": barrier.reference, "limit": MAX_OFFSET_M}
    raise ValidationError({"lat": message % values})


def warnings(defect: Defect) -> list[str]:
    found = plausibility.doubts_about(defect)
    damage_type, material, opening = defect.damage_type, defect.barrier.material, defect.opening
    if damage_type and material and material not in damage_type.materials.all():
        message = _("%(type)s is unusual for the material of this wall (%(material)s).")
        found.append(message % {"type": damage_type.code, "material": material.name})
    if defect.changes_since_tau:
        found.append(_("The τ was given for another opening, so it does not count."))
    if opening and opening.is_slit and opening.width_mm > opening.length_mm:
        found.append(_("The slit is wider than it is long. Are width and length swapped?"))
    if opening:
        room_m = min(defect.station_m, defect.barrier.length_m - defect.station_m)
        if opening.along_m / 2 > room_m + limits.SLACK_M:
            found.append(_("The leak runs past the end of the wall. Is the station its middle?"))
    elif not defect.leak_shape and defect.tau is not None:
        found.append(_("τ has no effect, because the defect has no shape and so is no leak."))
    return found
