"""Lengths of a wall that differ from the rest of it, as `Barrier.sections` holds them.

Each has `start_m`, `end_m` and those of `FIELDS` that differ there. They do not overlap, and are
ordered by station. A section holds from its start up to, but not including, its end.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext_lazy as _

from core import limits
from core.limits import SLACK_M, shown

Section = Mapping[str, Any]

LABELS = {
    "start_m": _("From (m)"),
    "end_m": _("To (m)"),
    "height_m": _("Height (m)"),
    "material": _("Material"),
    "thickness_mm": _("Thickness (mm)"),
    "foot_m": _("Foot (m)"),
    "field_length_m": _("Post spacing (m)"),
    "panel_height_m": _("Panel height (m)"),
    "dl_alpha_db": _("Absorption DLα (dB)"),
}
LIMITS = {
    "start_m": limits.STATION_M,
    "end_m": limits.STATION_M,
    "height_m": limits.WALL_HEIGHT_M,
    "thickness_mm": limits.THICKNESS_MM,
    "foot_m": limits.FOOT_M,
    "field_length_m": limits.FIELD_LENGTH_M,
    "panel_height_m": limits.PANEL_HEIGHT_M,
    "dl_alpha_db": limits.DL_ALPHA_DB,
}
ENDS = ("start_m", "end_m")
FIELDS = tuple(name for name in LABELS if name not in ENDS)


def span(section: Section) -> str:
    return f"{shown(section['start_m'])}–{shown(section['end_m'])}\u00a0m"


def in_order(sections: Sequence[Section]) -> list[dict[str, Any]]:
    """With their members in the usual order, which PostgreSQL does not keep."""
    return [{name: each[name] for name in LABELS if name in each} for each in sections]


def differences_at(sections: Sequence[Section], station_m: float, length_m: float) -> Section:
    """What differs from the wall's own values there. The wall's end belongs to its last part."""
    parts = list(cover(sections, length_m))
    return next((values for _start_m, end_m, values in parts if station_m < end_m), parts[-1][2])


def cover(sections: Sequence[Section], length_m: float) -> Iterator[tuple[float, float, Section]]:
    """The whole wall in parts, each with its start, its end and what differs there."""
    ends = {each[name] for each in sections for name in ENDS}
    inner = sorted(each for each in ends if SLACK_M < each < length_m - SLACK_M)
    for start_m, end_m in pairwise([0.0, *inner, length_m]):
        middle_m = (start_m + end_m) / 2
        own = next((each for each in sections if each["start_m"] <= middle_m < each["end_m"]), {})
        yield start_m, end_m, {name: own[name] for name in FIELDS if name in own}
