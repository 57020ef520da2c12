"""An inspector's three ratings of a defect, from 0 to 4.

The scales are those of the German structure inspection (RI-EBW-PRÜF). The words for their steps
are this project's own, and the official grade is not computed.
"""

from collections.abc import Mapping
from typing import Any

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

STEPS: dict[str, tuple[Any, ...]] = {
    "stability": (
        _("No effect on stability"),
        _("The part is weakened, the wall is not"),
        _("The wall is slightly weakened"),
        _("The wall is clearly weakened"),
        _("The part or the wall may fail"),
    ),
    "traffic_safety": (
        _("No effect on traffic"),
        _("Hardly any effect on traffic"),
        _("A slight effect, but traffic is safe"),
        _("Traffic is not fully safe"),
        _("Traffic is in danger"),
    ),
    "durability": (
        _("No effect on durability"),
        _("The part ages faster, and no more"),
        _("It may spread in the long run"),
        _("It will spread within years"),
        _("It is spreading now"),
    ),
}
NAMES = tuple(STEPS)
OF_SAFETY = ("stability", "traffic_safety")
_HAZARD_STEPS = (3, 4)
STILL_A_HAZARD = _(
    "A stability or traffic safety of 3 or 4 is a safety hazard. Lower the rating to end it."
)

# The least priority that each step gives.
_PRIORITIES = {**dict.fromkeys(OF_SAFETY, (4, 3, 2, 1, 1)), "durability": (4, 4, 3, 2, 1)}


def choices(name: str) -> list[tuple[int, Any]]:
    return [(step, format_lazy("{}: {}", step, words)) for step, words in enumerate(STEPS[name])]


def priority_of(name: str, step: int | None) -> int:
    return _PRIORITIES[name][step or 0]


def gravest(values: Mapping[str, Any]) -> str:
    """The name of the rating that gives the most urgent priority."""
    return min(NAMES, key=lambda name: priority_of(name, values.get(name)))


def is_hazard(values: Mapping[str, Any]) -> bool:
    """`values` may be unchecked, as a tablet has sent them."""
    return any(values.get(name) in _HAZARD_STEPS for name in OF_SAFETY)


def with_hazard(values: Mapping[str, Any]) -> dict[str, Any]:
    """A grave rating reports a hazard, so that all the rules for hazards hold for it."""
    return {**values, "safety_hazard": True} if is_hazard(values) else dict(values)
