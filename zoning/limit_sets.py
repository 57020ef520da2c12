"""Day and night limits in dB, by zone class.

Other than the 16. BImSchV's, they are taken from public quotations and not from the law's text.
"""

import math
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from acoustics.window import USUAL_INCREASE_DB
from zoning.models import Use

_CLASSES = (Use.SENSITIVE, Use.RESIDENTIAL, Use.MIXED, Use.COMMERCIAL)


@dataclass(frozen=True)
class LimitSet:
    name: Any
    # (day, night) for each of `_CLASSES`.
    limits_db: tuple[tuple[int, int], ...]
    # Added to a level before comparing, because Swiss limits apply in the open window.
    addition_db: float = 0

    def limit_db(self, use: str, period: int, is_day_only: bool) -> int | None:
        """`period` is 0 for the day and 1 for the night."""
        limits = dict(zip(_CLASSES, self.limits_db, strict=True)).get(Use(use))
        return None if limits is None or (period and is_day_only) else limits[period]

    def rated_db(self, level_db: float) -> int:
        """The level to compare with a limit: plus `addition_db`, rounded up to a whole dB."""
        return math.ceil(round(level_db + self.addition_db, 6))


LIMIT_SETS = {
    "bimschv_16": LimitSet(
        _("16. BImSchV (binds new roads)"), ((57, 47), (59, 49), (64, 54), (69, 59))
    ),
    "remediation": LimitSet(
        _("Federal remediation thresholds"), ((64, 54), (64, 54), (66, 56), (72, 62))
    ),
    "swiss": LimitSet(
        _("Swiss immission limits"), ((55, 45), (60, 50), (65, 55), (70, 60)), USUAL_INCREASE_DB
    ),
}
