"""Placing a position on a barrier, and what is unusual without being impossible.

What is impossible, each model refuses in its `clean`.
"""

from collections.abc import Iterable

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core import limits, plausibility
from inspections import sections
from inspections.display import material_name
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


def barrier_warnings(barrier: Barrier) -> list[str]:
    return [*plausibility.doubts_about(barrier), *section_warnings(barrier, barrier.sections)]


def section_warnings(barrier: Barrier, chosen: Iterable[sections.Section]) -> list[str]:
    found = []
    for section in chosen:
        doubts = [*plausibility.doubts(Barrier, section), *_thickness(barrier.within(section))]
        found += [f"{sections.span(section)}: {each}" for each in doubts]
    return found


def warnings(defect: Defect) -> list[str]:
    found = plausibility.doubts_about(defect)
    damage_type, wall, opening = defect.damage_type, defect.wall, defect.opening
    material = wall.material_id
    if (
        damage_type
        and material
        and all(each.pk != material for each in damage_type.materials.all())
    ):
        message = _("%(type)s is unusual for the material of this wall (%(material)s).")
        found.append(message % {"type": damage_type.code, "material": material_name(material)})
    if opening and defect.barrier.sections:
        found += _thickness(wall)
        if _spans_sections(defect.barrier, defect.station_m, opening.along_m):
            found.append(
                _("The leak reaches into another section. It is computed with that of its middle.")
            )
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


def _thickness(wall: Barrier) -> list[str]:
    if not wall.thickness_assumed:
        return []
    message = _(
        "The section is of another material (%(material)s), but has no thickness of its own. "
        "The wall's %(thickness)s mm are assumed."
    )
    thickness = limits.shown(wall.thickness_mm or 0)
    return [message % {"material": material_name(wall.material_id or ""), "thickness": thickness}]


def _spans_sections(barrier: Barrier, station_m: float, along_m: float) -> bool:
    reach_m = along_m / 2 - limits.SLACK_M
    starts_m = (start_m for start_m, *_rest in sections.cover(barrier.sections, barrier.length_m))
    return any(start_m and abs(start_m - station_m) < reach_m for start_m in starts_m)
