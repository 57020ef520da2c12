"""Lengths of a wall that differ from the rest of it, as `Barrier.sections` holds them.

Each has `start_m`, `end_m` and those of `FIELDS` that differ there. They do not overlap, and are
ordered by station. A section holds from its start up to, but not including, its end.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from core.limits import SLACK_M

Section = Mapping[str, Any]

FIELDS = (
    "height_m",
    "material",
    "thickness_mm",
    "foot_m",
    "field_length_m",
    "panel_height_m",
    "dl_alpha_db",
)


def differences_at(sections: Sequence[Section], station_m: float, length_m: float) -> Section:
    """What differs from the wall's own values there. The wall's end belongs to its last part."""
    parts = list(cover(sections, length_m))
    return next((values for _start_m, end_m, values in parts if station_m < end_m), parts[-1][2])


def cover(sections: Sequence[Section], length_m: float) -> Iterator[tuple[float, float, Section]]:
    """The whole wall in parts, each with its start, its end and what differs there."""
    ends = {each[name] for each in sections for name in ("start_m", "end_m")}
    inner = sorted(each for each in ends if SLACK_M < each < length_m - SLACK_M)
    for start_m, end_m in pairwise([0.0, *inner, length_m]):
        middle_m = (start_m + end_m) / 2
        own = next((each for each in sections if each["start_m"] <= middle_m < each["end_m"]), {})
        yield start_m, end_m, {name: own[name] for name in FIELDS if name in own}
