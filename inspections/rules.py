"""What is impossible for a barrier or a defect, and what is merely unusual."""

from __future__ import annotations

import math
from datetime import date, timedelta
from typing import TYPE_CHECKING

import shapely
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog import limits
from catalog.limits import shown
from exchange import geometry

if TYPE_CHECKING:
    from inspections.models import Barrier, Defect, Stretch

# A position that is farther from the line than this belongs to some other wall.
MAX_OFFSET_M = 30
_BARRIER_LENGTH_M = limits.Between(0.01, 100_000)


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


def check_barrier(barrier: Barrier) -> None:
    """Refuse a line that is no wall, and a change that leaves no room for the wall's defects."""
    try:
        barrier.geometry = geometry.as_line(barrier.geometry)
    except ValueError:
        message = _("A barrier is one continuous line. Make separate parts separate barriers.")
        raise ValidationError({"geometry": message}) from None
    if barrier.geometry.is_empty or not (
        _BARRIER_LENGTH_M.low <= barrier.length_m <= _BARRIER_LENGTH_M.high
    ):
        raise ValidationError({"geometry": _("A barrier is from 1 cm to 100 km long.")})

    errors = {
        **limits.lorry_errors(
            barrier.day_lorry1_percent, barrier.day_lorry2_percent, "day_lorry2_percent"
        ),
        **limits.lorry_errors(
            barrier.night_lorry1_percent, barrier.night_lorry2_percent, "night_lorry2_percent"
        ),
    }
    for defect in barrier.defects.select_related("damage_type") if barrier.pk else []:
        if barrier.alignment.locate(defect.geometry)[1] > MAX_OFFSET_M:
            message = _("Defect %(id)s would be more than %(limit)s m from the new line.")
            errors["geometry"] = message % {"id": defect.reference, "limit": MAX_OFFSET_M}
        if not defect.repaired_on and _height_errors(defect, barrier.height_m):
            message = _("Defect %(id)s would reach above the top of the wall.")
            errors["height_m"] = message % {"id": defect.reference}
    if errors:
        raise ValidationError(errors)


def check_defect(defect: Defect) -> None:
    """Refuse what cannot be. Values that are missing or out of range are the fields' business."""
    errors = _date_errors(defect)
    numbers = (defect.station_m, defect.centre_height_m, defect.width_mm, defect.length_mm)
    if defect.barrier_id and all(each is None or 0 <= each < math.inf for each in numbers):
        # A repair may have been a new, lower wall.
        errors |= _height_errors(defect, None if defect.repaired_on else defect.barrier.height_m)
        errors |= _station_errors(defect)
        if defect.inspection and defect.inspection.barrier_id != defect.barrier_id:
            errors["inspection"] = _("This is an inspection of another barrier.")
    if errors:
        raise ValidationError(errors)


def check_stretch(stretch: Stretch) -> None:
    if None in (stretch.start_m, stretch.end_m):
        return
    if stretch.end_m <= stretch.start_m:
        raise ValidationError({"end_m": _("The stretch must end after it starts.")})
    if message := _past_the_end(stretch.inspection.barrier, stretch.end_m):
        raise ValidationError({"end_m": message})


def not_in_the_future(day: date) -> None:
    if _is_future(day):
        raise ValidationError(_("This date is in the future."))


def warnings(defect: Defect) -> list[str]:
    found = []
    damage_type, material, opening = defect.damage_type, defect.barrier.material, defect.opening
    if damage_type and material and material not in damage_type.materials.all():
        message = _("%(type)s is unusual for the material of this wall (%(material)s).")
        found.append(message % {"type": damage_type.code, "material": material.name})
    if opening and opening.is_slit and opening.width_mm > opening.length_mm:
        found.append(_("The slit is wider than it is long. Are width and length swapped?"))
    if opening:
        room_m = min(defect.station_m, defect.barrier.length_m - defect.station_m)
        if opening.along_m / 2 > room_m + limits.SLACK_M:
            found.append(_("The leak runs past the end of the wall. Is the station its middle?"))
    elif not defect.leak_shape and defect.tau is not None:
        found.append(_("τ has no effect, because the defect has no shape and so is no leak."))
    return found


def _height_errors(defect: Defect, wall_height_m: float | None) -> dict[str, str]:
    if defect.opening:
        return limits.opening_errors(defect.opening, defect.centre_height_m, wall_height_m)
    return limits.top_errors(defect.centre_height_m, wall_height_m)


def _past_the_end(barrier: Barrier, station_m: float | None) -> str | None:
    if station_m is None or station_m <= barrier.length_m + limits.SLACK_M:
        return None
    message = _("This is past the end of barrier %(barrier)s, which is %(length)s m long.")
    return message % {"barrier": barrier.reference, "length": shown(barrier.length_m)}


def _station_errors(defect: Defect) -> dict[str, str]:
    length_m = defect.barrier.length_m
    values = {"barrier": defect.barrier.reference, "length": shown(length_m)}
    if message := _past_the_end(defect.barrier, defect.station_m):
        return {"station_m": message}
    if defect.opening and defect.opening.along_m > length_m + limits.SLACK_M:
        message = _("The leak would be longer than barrier %(barrier)s, which has %(length)s m.")
        return {"length_mm": message % values}
    return {}


def _is_future(day: date | None) -> bool:
    # A tablet in another time zone can be a day ahead.
    return day is not None and day > timezone.localdate() + timedelta(days=1)


def _date_errors(defect: Defect) -> dict[str, str]:
    dates = {"found_on": defect.found_on, "repaired_on": defect.repaired_on}
    errors = {
        name: _("This date is in the future.") for name, day in dates.items() if _is_future(day)
    }
    if defect.found_on and defect.repaired_on and defect.repaired_on < defect.found_on:
        errors["repaired_on"] = _("The repair cannot be earlier than the day the defect was found.")
    return errors
