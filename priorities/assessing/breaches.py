"""The one way in which traffic data changes the ranking."""

from typing import Any

from acoustics.influence import CRITICAL_RATIO
from inspections.models import Barrier
from priorities.assessing.effects import Effect
from priorities.levels import house, traffic
from priorities.levels.road import Road
from priorities.scene import Scene
from zoning.limit_sets import LIMIT_SETS


class Breaches:
    """Finds limits that only the damage breaks. The leaks of a scene share its work."""

    def __init__(self, scene: Scene, limit_set: str) -> None:
        self._scene, self._limit_set = scene, limit_set
        self._roads: dict[int, Road] = {}
        self._found: dict[tuple[float, ...], dict[str, Any] | None] = {}

    def first(
        self, barrier: Barrier, effect: Effect, station_m: float | None = None
    ) -> dict[str, Any] | None:
        """Among the buildings at which this leak has priority 2."""
        if (flow := traffic.of(barrier, station_m)) is None:
            return None
        for each in sorted(effect.homes, key=lambda each: -each.left):
            key = barrier.pk, each.home.building.pk, *flow.values.values()
            if each.left > CRITICAL_RATIO and key not in self._found:
                if barrier.pk not in self._roads:
                    self._roads[barrier.pk] = Road(barrier, self._scene.projection)
                self._found[key] = self._breach(
                    house.levels(each.home, self._scene, self._roads[barrier.pk], flow)
                )
            if each.left > CRITICAL_RATIO and self._found[key]:
                return self._found[key]
        return None

    def _breach(self, levels: house.Levels) -> dict[str, Any] | None:
        limits = LIMIT_SETS[self._limit_set]
        if (period := levels.broken_period(limits)) is None:
            return None
        return {
            "name": levels.home.building.name,
            "zone_class": levels.home.use,
            "period": ("day", "night")[period],
            "limit_set": self._limit_set,
            "limit_db": levels.limit_db(limits, period),
            "intact_db": float(levels.loudest_db(levels.intact, period).max()),
            "damaged_db": float(levels.loudest_db(levels.damaged, period).max()),
        }
