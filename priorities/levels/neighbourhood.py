"""Day and night levels at the buildings of one place, intact and with each leak."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property

import numpy as np

from acoustics import site
from acoustics.arrays import Complexes, Floats
from acoustics.leaks import REACH_M
from core.spatial.boxes import Box
from exchange.projection import Projection
from inspections.models import Defect
from priorities.levels import leaks
from priorities.levels.facades import Facade
from priorities.levels.keeping import keep
from priorities.levels.surroundings import Setting, Surroundings
from priorities.models import METHOD_VERSION, IntactLevels
from priorities.sources import Source
from zoning.limit_sets import LimitSet
from zoning.zone_map import Home

DAY, NIGHT = PERIODS = (0, 1)
# Levels of buildings that may be gone are dropped after this time. Others are computed again.
_KEPT = timedelta(days=3 * 365)


@dataclass(frozen=True)
class HouseLevels:
    """Energies, 10^(L/10), each by period, storey and point of the façade."""

    home: Home
    facade: Facade
    setting: Setting
    intact: Floats
    leaks: dict[Defect, Floats]

    @property
    def is_heard(self) -> bool:
        """Whether any road with traffic is within reach, and the building has a free side."""
        return bool(self.intact.size and self.intact.max() > 0)

    @cached_property
    def damaged(self) -> Floats:
        return np.asarray(self.intact + sum(self.leaks.values()))

    def loudest_db(self, energies: Floats, period: int) -> Floats:
        """Each storey's highest level."""
        return site.level_db(energies[period].max(axis=1))

    def gains_db(self, defects: Iterable[Defect]) -> Floats:
        """By storey and point, how much quieter the day gets if just these are repaired."""
        removed = sum((self.leaks[each][DAY] for each in defects), np.zeros(self.intact.shape[1:]))
        before = self.damaged[DAY]
        return site.level_db(before) - site.level_db(np.maximum(before - removed, self.intact[DAY]))

    def limit_db(self, limits: LimitSet, period: int) -> int | None:
        return limits.limit_db(self.home.use, period, self.home.building.is_day_only)

    def keeps_limit(self, limits: LimitSet, energies: Floats, period: int) -> bool:
        limit_db = self.limit_db(limits, period)
        return (
            limit_db is None or limits.rated_db(self.loudest_db(energies, period).max()) <= limit_db
        )

    def broken_period(self, limits: LimitSet) -> int | None:
        """A period in which the building keeps its limit only while the wall is intact."""
        for period in (NIGHT, DAY) if self.is_heard else ():
            if self.keeps_limit(limits, self.intact, period) and not self.keeps_limit(
                limits, self.damaged, period
            ):
                return period
        return None


class Neighbourhood:
    """For buildings and other receivers in `box`. They share its work."""

    def __init__(self, box: Box, projection: Projection, spectrum: str) -> None:
        self._own, self._box, self._spectrum = box, box.padded(REACH_M), spectrum
        # Leaks are receivers too, of what strikes them.
        self.surroundings = Surroundings(self._box, projection)
        self._levels: dict[int, HouseLevels] = {}

    def holds(self, box: Box) -> bool:
        return Box.around([self._own, box]) == self._own

    @cached_property
    def open_leaks(self) -> list[leaks.SiteLeak]:
        return self.place(leaks.open_sources(self._box, self._spectrum))

    def place(self, sources: Iterable[Source]) -> list[leaks.SiteLeak]:
        """Any leaks, such as repaired ones."""
        return leaks.placed(sources, self.surroundings.walls)

    def levels(self, home: Home) -> HouseLevels:
        """With the open leaks within their reach."""
        if home.building.pk not in self._levels:
            self._levels[home.building.pk] = self.with_leaks(
                self.intact_levels(home), self.open_leaks
            )
        return self._levels[home.building.pk]

    def intact_levels(self, home: Home) -> HouseLevels:
        around = self.surroundings
        neighbours = around.neighbours_of(home.building, home.footprint)
        facade = Facade.of(home.building, home.footprint, neighbours)
        setting = around.setting_at(home.footprint)
        key = hashlib.sha256(home.building.geometry.wkb).hexdigest()
        facts = METHOD_VERSION, facade.storeys_m, around.fingerprint(home.building, home.footprint)
        fingerprint = hashlib.sha256(repr(facts).encode()).hexdigest()
        kept = IntactLevels.objects.filter(place=key, fingerprint=fingerprint).first()
        if kept:
            return HouseLevels(home, facade, setting, np.array(kept.energies, float), {})
        intact = self.from_road(setting.site, facade.points, facade.storeys_m)
        keep(IntactLevels(key, fingerprint, intact.tolist()), _KEPT)
        return HouseLevels(home, facade, setting, intact, {})

    def with_leaks(self, levels: HouseLevels, candidates: Sequence[leaks.SiteLeak]) -> HouseLevels:
        """The same building with these leaks, as far as they reach it, in place of its own."""
        near = leaks.reaching(levels.home.footprint, candidates) if levels.is_heard else []
        facade = levels.facade
        found = self.from_leaks(levels.setting.site, facade.points, facade.storeys_m, near)
        by_defect = {each.defect: own for each, own in zip(near, found, strict=True)}
        return HouseLevels(levels.home, facade, levels.setting, levels.intact, by_defect)

    @staticmethod
    def from_road(place: site.Site, points: Complexes, above_m: Floats) -> Floats:
        """By period, height above the ground and point."""
        found = np.zeros((len(PERIODS), len(above_m), len(points)))
        for index, (point, ground_m) in enumerate(zip(points, place.ground_m(points), strict=True)):
            found[..., index] = place.from_road(point, ground_m + above_m).T
        return found

    @staticmethod
    def from_leaks(
        place: site.Site, points: Complexes, above_m: Floats, chosen: Sequence[leaks.SiteLeak]
    ) -> Floats:
        """By leak, period, height above the ground and point."""
        found = np.zeros((len(chosen), len(PERIODS), len(above_m), len(points)))
        if not chosen:
            return found
        spots = [spot for each in chosen for spot in each.spots]
        powers = np.concatenate([each.powers(place) for each in chosen])
        firsts = np.cumsum([0, *(len(each.spots) for each in chosen[:-1])])
        for index, (point, ground_m) in enumerate(zip(points, place.ground_m(points), strict=True)):
            passed = place.from_spots(point, ground_m + above_m, spots)
            found[..., index] = np.add.reduceat(powers[:, :, None] * passed[:, None], firsts)
        return found
