"""The ranking rule, which is this project's own, and the findings that explain its verdict."""

from enum import StrEnum
from operator import itemgetter
from typing import Any

import numpy as np

from acoustics.influence import CRITICAL_RATIO, increase_db
from inspections.models import Defect
from priorities.assessing.effects import AtHome, Effect
from priorities.models import Priority
from priorities.scene import Scene
from zoning.zone_map import Home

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


def judge(impact: float, effect: Effect, scene: Scene) -> tuple[Priority, dict[str, Any]]:
    """The priority that the noise gives. `Assessment.settle` raises it for a safety hazard."""
    outright = by_impact(impact)
    homes = sorted(effect.homes, key=lambda each: (at_home(each.home, each.left), -each.left))
    by_building = at_home(homes[0].home, homes[0].left) if homes else Priority.OBSERVE
    decides = by_building <= min(outright, Priority.REPAIR_SOON)
    return min(outright, by_building), {
        "rule": (Rule.BUILDING if decides else Rule.IMPACT).value,
        "zones": _zones(effect, [*scene.zone_map.uses, None]),
        "buildings": [_building(each) for each in homes[:_MOST_BUILDINGS]],
        "building_count": len(homes),
        "building_impact": effect.building_impact,
        "leaks": _leaks(effect, scene.defects),
    }


def by_impact(impact: float) -> Priority:
    return next((each for each, least in IMPACT_FROM.items() if impact >= least), Priority.OBSERVE)


def at_home(home: Home, left: float) -> Priority:
    if left >= _DOUBLED_RATIO and home.weight >= _PROTECTED_WEIGHT:
        return Priority.ACT_NOW
    return Priority.REPAIR_SOON if left > CRITICAL_RATIO else Priority.OBSERVE


def _zones(effect: Effect, uses: list[str | None]) -> list[dict[str, Any]]:
    rows = zip(uses, effect.zone_areas_m2.tolist(), effect.zone_impacts.tolist(), strict=True)
    found = [
        {"zone_class": use, "area_m2": area_m2, "impact": impact}
        for use, area_m2, impact in rows
        if area_m2
    ]
    return sorted(found, key=itemgetter("impact", "area_m2"), reverse=True)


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


def _leaks(effect: Effect, defects: list[Defect]) -> list[dict[str, Any]]:
    """The leaks that are heard where this one does harm, itself included, with their shares."""
    total = effect.shares.sum()
    named = np.flatnonzero(effect.shares > total / 100).tolist()
    return [
        {
            "uuid": str(defects[i].uuid),
            "id": defects[i].reference,
            "share": effect.shares[i] / total,
        }
        for i in sorted(named, key=lambda i: -effect.shares[i])[:_MOST_NEIGHBOURS]
    ]
