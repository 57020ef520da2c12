"""The ranking rule, which is this project's own, and the findings that explain its verdict."""

from enum import StrEnum
from typing import Any

import numpy as np

from acoustics.influence import CRITICAL_RATIO, increase_db
from priorities.assessing.effects import AtHome, Effect
from priorities.models import Priority

# The least impact, in person-dB, that gives each priority by itself.
IMPACT_FROM = {Priority.ACT_NOW: 100, Priority.REPAIR_SOON: 10, Priority.PLAN: 0.1}
# As much through the leaks as over the top: 3 dB.
_DOUBLED_RATIO = 1
_PROTECTED_WEIGHT = 0.3

_MOST_BUILDINGS = 30
_MOST_NEIGHBOURS = 12


class Rule(StrEnum):
    BUILDING = "building"
    IMPACT = "impact"
    LIMIT = "limit"


def judge(impact: float, effect: Effect) -> tuple[Priority, dict[str, Any]]:
    """The priority that the noise gives. `Assessment.save` raises it for a safety hazard."""
    by_impact = min(
        (priority for priority, least in IMPACT_FROM.items() if impact >= least),
        default=Priority.OBSERVE,
    )
    homes = sorted(effect.homes, key=lambda each: (_priority_at(each), -each.left))
    by_building = _priority_at(homes[0]) if homes else Priority.OBSERVE
    decides = by_building <= min(by_impact, Priority.REPAIR_SOON)
    return min(by_impact, by_building), {
        "rule": (Rule.BUILDING if decides else Rule.IMPACT).value,
        "zones": _zones(effect),
        "buildings": [_building(each) for each in homes[:_MOST_BUILDINGS]],
        "building_count": len(homes),
        "building_impact": sum(each.impact for each in homes),
        "leaks": _leaks(effect),
    }


def _priority_at(found: AtHome) -> Priority:
    if found.left >= _DOUBLED_RATIO and found.home.weight >= _PROTECTED_WEIGHT:
        return Priority.ACT_NOW
    return Priority.REPAIR_SOON if found.left > CRITICAL_RATIO else Priority.OBSERVE


def _zones(effect: Effect) -> list[dict[str, Any]]:
    areas_m2, impacts = effect.zone_areas_m2, effect.zone_impacts
    uses = sorted(filter(areas_m2.get, areas_m2), key=lambda use: (-impacts[use], -areas_m2[use]))
    return [{"zone_class": use, "area_m2": areas_m2[use], "impact": impacts[use]} for use in uses]


def _building(found: AtHome) -> dict[str, Any]:
    building = found.home.building
    levels_db = increase_db(np.array([found.total, found.own, found.left])).tolist()
    return {
        "key": building.pk,
        "id": building.reference,
        "name": building.name,
        "zone_class": found.home.use,
        "occupants": found.home.occupants,
        "occupants_assumed": building.occupants is None,
        **dict(zip(("increase_db", "alone_db", "left_db"), levels_db, strict=True)),
        "leaks_left": found.together,
        "impact": found.impact,
    }


def _leaks(effect: Effect) -> list[dict[str, Any]]:
    """The leaks that are heard where this one does harm, itself included, with their shares."""
    total = sum(effect.shares.values())
    largest = sorted(effect.shares.items(), key=lambda item: -item[1])[:_MOST_NEIGHBOURS]
    return [
        {"uuid": uuid, "id": reference, "share": share / total}
        for (uuid, reference), share in largest
        if share > total / 100
    ]
