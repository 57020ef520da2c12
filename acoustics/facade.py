"""Façade insulation after DIN 4109 as Meier gives it (§2.4, §3.2), and his proposal (§12.2).

`room` is a key of `ROOMS`. Day and night levels are free-field levels outside the façade.
Flanking paths are ignored.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

# DIN 4109 takes this off a computed insulation before checking it (Meier §3.2).
SAFETY_DB = 2


class _Use(NamedTuple):
    """A kind of room: its K_Raumart and its least R′w (Meier §2.4, §12.2)."""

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
    """A part of a façade: a large one with R_w, or a small one, such as a vent, with D_n,e,w.

    Give both lengths if D_n,e,w was measured on a specimen of another length.
    """

    area_m2: float = 0.0
    rw_db: float | None = None
    dne_db: float | None = None
    length_m: float | None = None
    lab_length_m: float | None = None
    # How much quieter its side of the building is than the loudest side.
    quieter_db: float = 0.0


def outdoor_db(room: str, day_db: float, night_db: float) -> float:
    """The decisive outdoor level (Meier §2.4).

    L_a = day + 3,    or max(day, night + 10) + 3 in a room that is slept in
    """
    return (max(day_db, night_db + 10) if ROOMS[room].is_slept_in else day_db) + 3


def required_db(room: str, day_db: float, night_db: float) -> float:
    """The R′w required of the façade: L_a − K_Raumart, or the room's minimum (Meier §2.4)."""
    return max(ROOMS[room].least_db, outdoor_db(room, day_db, night_db) - ROOMS[room].allowance_db)


def proposed_db(room: str, day_db: float, night_db: float) -> float:
    """The R′w + C or R′w + C_tr that Meier proposes to require (§12.2).

    It is the largest of the room's minimum, day + 3 − (K_Raumart + 5) and, in a room that is slept
    in, night + 3 − 25.
    """
    use = ROOMS[room]
    by_night_db = night_db + 3 - 25 if use.is_slept_in else 0
    return max(use.least_db, day_db + 3 - use.allowance_db - 5, by_night_db)


def total_db(elements: Sequence[Element], adaptations_db: Sequence[float] | None = None) -> float:
    """R′w of all elements together. Given each one's C or C_tr, it is R′w + C or R′w + C_tr.

        R′w = 10 lg(S / Σ aᵢ · 10^(−(quieter_dbᵢ + Cᵢ)/10))
        aᵢ  = area · 10^(−R_w/10),    or 10 m² · length / lab length · 10^(−D_n,e,w/10)

    S is the area of all elements, small ones included. Meier does not print the formula; it
    reproduces his worked example (§3.2, figure 8).
    """
    passed_m2 = sum(
        _passing_m2(element) * 10 ** (-(element.quieter_db + adaptation_db) / 10)
        for element, adaptation_db in zip(
            elements, adaptations_db or [0] * len(elements), strict=True
        )
    )
    return 10 * math.log10(sum(each.area_m2 for each in elements) / passed_m2)


def room_correction_db(elements: Sequence[Element], floor_area_m2: float) -> float:
    """K_AL = 10 lg(S / (0.8 · floor area)), with S the area of all elements.

    This reproduces the 1.8 dB of Meier's figure 8 (§3.2).
    """
    return 10 * math.log10(sum(each.area_m2 for each in elements) / (0.8 * floor_area_m2))


def passes(total_db: float, required_db: float, k_al_db: float) -> bool:
    """Whether R′w − 2 dB ≥ required R′w + K_AL, the check of DIN 4109 (Meier §3.2)."""
    return total_db - SAFETY_DB >= required_db + k_al_db


def indoor_db(level_db: float, total_db: float, k_al_db: float) -> float:
    """The level in the room, L + 3 − R′w + K_AL + 5, from the outdoor level L of the same period.

    This is the project's own estimate. With R′w = L_a − K_Raumart + K_AL it gives the indoor
    targets of Meier's figure 7.
    """
    return level_db + 3 - total_db + k_al_db + 5


def _passing_m2(element: Element) -> float:
    """The area of an opening with τ = 1 that would pass as much sound as the element."""
    if element.rw_db is not None:
        return element.area_m2 * 10 ** (-element.rw_db / 10)
    longer = (
        element.length_m / element.lab_length_m if element.length_m and element.lab_length_m else 1
    )
    return 10 * longer * 10 ** (-(element.dne_db or 0) / 10)
