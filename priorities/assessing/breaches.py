"""The one way in which traffic data changes the ranking."""

from typing import Any

from acoustics.influence import CRITICAL_RATIO
from core.spatial.boxes import Box
from inspections.models import Barrier
from priorities.assessing.effects import Effect
from priorities.levels import traffic
from priorities.levels.neighbourhood import PERIODS, Neighbourhood
from priorities.models import MethodSettings
from priorities.scene import Scene
from zoning.limit_sets import LIMIT_SETS
from zoning.zone_map import Home

# Buildings this close together share one reading of their surroundings.
_SHARED_M = 100


class Breaches:
    """Finds limits that only the damage breaks. The leaks of a scene share its work."""

    def __init__(self, scene: Scene, limit_set: str) -> None:
        self._scene, self._limit_set = scene, limit_set
        self._place: Neighbourhood | None = None
        self._found: dict[int, dict[str, Any] | None] = {}

    def first(
        self, barrier: Barrier, effect: Effect, station_m: float | None = None
    ) -> dict[str, Any] | None:
        """Among the buildings at which this leak has priority 2."""
        if traffic.of(barrier, station_m) is None:
            return None
        for each in sorted(effect.homes, key=lambda each: -each.left):
            key = each.home.building.pk
            if each.left > CRITICAL_RATIO and key not in self._found:
                self._found[key] = self._breach(each.home)
            if each.left > CRITICAL_RATIO and self._found[key]:
                return self._found[key]
        return None

    def _breach(self, home: Home) -> dict[str, Any] | None:
        limits, place = LIMIT_SETS[self._limit_set], self._place_of(home.building.box)
        levels = place.intact_levels(home)
        if not levels.is_heard or not any(
            levels.limit_db(limits, period) and levels.keeps_limit(limits, levels.intact, period)
            for period in PERIODS
        ):
            return None
        levels = place.with_leaks(levels, place.open_leaks)
        if (period := levels.broken_period(limits)) is None:
            return None
        return {
            "name": home.building.name,
            "zone_class": home.use,
            "period": ("day", "night")[period],
            "limit_set": self._limit_set,
            "limit_db": levels.limit_db(limits, period),
            "intact_db": float(levels.loudest_db(levels.intact, period).max()),
            "damaged_db": float(levels.loudest_db(levels.damaged, period).max()),
        }

    def _place_of(self, box: Box) -> Neighbourhood:
        if not (self._place and self._place.holds(box)):
            spectrum = MethodSettings.current().spectrum
            self._place = Neighbourhood(box.padded(_SHARED_M), self._scene.projection, spectrum)
        return self._place
