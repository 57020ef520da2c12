"""The values that a wall or a leak can have. Models and calculators share these checks."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.deconstruct import deconstructible
from django.utils.formats import number_format
from django.utils.translation import gettext as _

from acoustics.openings import Opening, Shape

# A tape measure on a wall is not exact: a leak may seem to stand out of it by this much.
SLACK_M = 0.05
# A gap at the foot is naturally entered at height 0, with half of it below.
_BELOW_FOOT_M = 0.1


def shown(value: float, digits: int = 2) -> str:
    """A number for a message, in the reader's format and without trailing zeros."""
    return number_format(f"{round(value, digits) + 0:.10g}")


@deconstructible
class Between:
    """A validator that, unlike Django's two, also refuses NaN."""

    def __init__(self, low: float, high: float) -> None:
        self.low, self.high = low, high

    def __call__(self, value: float) -> None:
        if not self.low <= value <= self.high:
            raise ValidationError(
                _("Enter a value from %(low)s to %(high)s."),
                code="out_of_range",
                params={"low": shown(self.low), "high": shown(self.high)},
            )

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, Between) and (self.low, self.high) == (other.low, other.high)


WALL_HEIGHT_M = Between(0.3, 30)
FOOT_M = Between(0, 50)
THICKNESS_MM = Between(1, 3000)
LANE_DISTANCE_M = Between(0.5, 500)
FIELD_LENGTH_M = Between(0.5, 30)
PANEL_HEIGHT_M = Between(0.2, 30)
STATION_M = Between(0, 100_000)
ROAD_KM = Between(-100, 2000)
WIDTH_MM = Between(0.1, 30_000)
LENGTH_MM = Between(0.1, 500_000)
CENTRE_HEIGHT_M = Between(0, 30)
FILL_KPA_S_M2 = Between(0, 1000)
COVER_KG_M2 = Between(0, 500)
TAU = Between(0, 100)
INSULATION_DB = Between(-20, 100)
DL_ALPHA_DB = Between(0, 30)
DL_RI_DB = Between(-3, 30)
UNCERTAINTY_DB = Between(0, 10)
SAMPLE_RATE_HZ = Between(16_000, 384_000)
# From a measurement's axis to the top edge. Any nearer, and no window fits before the wave from it.
BELOW_TOP_M = Between(0.7, 30)
LEVEL_DB = Between(0, 150)
VEHICLES_PER_HOUR = Between(0.01, 100_000)
CAR_SPEED_KMH = Between(5, 250)
LORRY_SPEED_KMH = Between(5, 150)
SURFACE_DB = Between(-15, 15)
PERCENT = Between(0, 100)


def opening_errors(
    opening: Opening, centre_height_m: float | None, wall_height_m: float | None
) -> dict[str, str]:
    """Why an opening cannot be where it is said to be, by field. Unknown heights pass."""
    if opening.shape == Shape.ROUND and opening.length_mm not in (0, opening.width_mm):
        return {"length_mm": _("A round hole has no length. Clear it, or choose another shape.")}
    half_m = opening.upwards_m / 2
    if wall_height_m is not None and opening.upwards_m > wall_height_m + SLACK_M:
        field = "length_mm" if opening.shape == Shape.VERTICAL_SLIT else "width_mm"
        message = _("The leak would be %(size)s m tall, but the wall is only %(height)s m high.")
        return {field: message % {"size": shown(2 * half_m), "height": shown(wall_height_m)}}
    if centre_height_m is not None and centre_height_m < half_m - _BELOW_FOOT_M:
        message = _(
            "The leak would reach below the wall's foot. Its centre is %(least)s m or more."
        )
        return {"centre_height_m": message % {"least": shown(half_m)}}
    return top_errors(None if centre_height_m is None else centre_height_m + half_m, wall_height_m)


def top_errors(top_m: float | None, wall_height_m: float | None) -> dict[str, str]:
    if top_m is None or wall_height_m is None or top_m <= wall_height_m + SLACK_M:
        return {}
    message = _(
        "The damage would reach up to %(top)s m, above the top of the %(height)s m wall. "
        "Correct its height or size, or the wall's height."
    )
    return {"centre_height_m": message % {"top": shown(top_m), "height": shown(wall_height_m)}}


def lorry_errors(
    first_percent: float | None, second_percent: float | None, field: str
) -> dict[str, str]:
    if (first_percent or 0) + (second_percent or 0) <= 100:
        return {}
    return {field: _("The lorries add up to more than all the traffic.")}
