"""Façade insulation after DIN 4109, and Meier's proposal.

The source is Fraunhofer IRB T 3383, §2.4, §3.2 and §12.2. Flanking paths are ignored.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

SAFETY_DB = 2


class _Use(NamedTuple):
    allowance_db: float
    least_db: float
    is_slept_in: bool


ROOMS = {
    "bedroom": _Use(30, 30, True),
    "dwelling": _Use(30, 30, False),
    "classroom": _Use(30, 30, False),
    "ward": _Use(25, 35, True),
    "office": _Use(35, 30, False),
}


@dataclass(frozen=True)
class Element:
    """It has R_w, or is a small one with D_n,e,w, such as a shutter box or a vent."""

    area_m2: float = 0.0
    rw_db: float | None = None
    dne_db: float | None = None
    length_m: float | None = None
    lab_length_m: float | None = None
    # By how much less noise reaches its side of the building.
    quieter_db: float = 0.0


def outdoor_db(room: str, day_db: float, night_db: float) -> float:
    """The decisive outdoor level L_a."""
    return (max(day_db, night_db + 10) if ROOMS[room].is_slept_in else day_db) + 3


def required_db(room: str, day_db: float, night_db: float) -> float:
    """R′w of the whole façade."""
    return max(ROOMS[room].least_db, outdoor_db(room, day_db, night_db) - ROOMS[room].allowance_db)


def proposed_db(room: str, day_db: float, night_db: float) -> float:
    """Meier's requirement, for R′w + C or R′w + C_tr."""
    use = ROOMS[room]
    by_night_db = night_db + 3 - 25 if use.is_slept_in else 0
    return max(use.least_db, day_db + 3 - use.allowance_db - 5, by_night_db)


def total_db(elements: Sequence[Element], adaptations_db: Sequence[float] | None = None) -> float:
    """R′w of all elements together; with each one's C or C_tr, R′w + C or R′w + C_tr."""
    passed_m2 = sum(
        _passing_m2(element) * 10 ** (-(element.quieter_db + adaptation_db) / 10)
        for element, adaptation_db in zip(
            elements, adaptations_db or [0] * len(elements), strict=True
        )
    )
    return 10 * math.log10(sum(each.area_m2 for each in elements) / passed_m2)


def room_correction_db(elements: Sequence[Element], floor_area_m2: float) -> float:
    """K_AL."""
    return 10 * math.log10(sum(each.area_m2 for each in elements) / (0.8 * floor_area_m2))


def passes(total_db: float, required_db: float, k_al_db: float) -> bool:
    return total_db - SAFETY_DB >= required_db + k_al_db


def indoor_db(level_db: float, total_db: float, k_al_db: float) -> float:
    return level_db + 3 - total_db + k_al_db + 5


def _passing_m2(element: Element) -> float:
    if element.rw_db is not None:
        return element.area_m2 * 10 ** (-element.rw_db / 10)
    longer = (
        element.length_m / element.lab_length_m if element.length_m and element.lab_length_m else 1
    )
    return 10 * longer * 10 ** (-(element.dne_db or 0) / 10)
