"""An earlier release's way to a building's levels. Own code uses `Neighbourhood` and `Dwelling`."""

from dataclasses import dataclass

import numpy as np

from acoustics import site
from acoustics.arrays import Complexes, Floats
from inspections.models import Defect
from priorities.levels import facades
from priorities.levels.leaks import reaching
from priorities.levels.neighbourhood import DAY, Neighbourhood
from priorities.levels.road import Road
from priorities.levels.traffic import Traffic
from priorities.models import MethodSettings
from priorities.scene import Scene
from priorities.sources import Source
from zoning.limit_sets import LimitSet
from zoning.zone_map import Home


@dataclass(frozen=True)
class Levels:
    """Energies relative to the road's emission, by storey and by point on the façade."""

    home: Home
    traffic: Traffic
    points: Complexes
    intact: Floats
    leaks: dict[Defect, Floats]

    @property
    def damaged(self) -> Floats:
        return np.asarray(self.intact + sum(self.leaks.values()))

    def loudest_db(self, energies: Floats, period: int) -> Floats:
        """Each storey's highest level. `period` is 0 for the day and 1 for the night."""
        return site.level_db(energies.max(axis=1)) + self.traffic.emission_db(period)

    def limit_db(self, limits: LimitSet, period: int) -> int | None:
        return limits.limit_db(self.home.use, period, self.home.building.is_day_only)

    def broken_period(self, limits: LimitSet) -> int | None:
        """A period in which the building keeps its limit only while the wall is intact."""
        for period in (1, 0):
            before, after = (
                limits.rated_db(self.loudest_db(each, period).max())
                for each in (self.intact, self.damaged)
            )
            if (
                limit_db := self.limit_db(limits, period)
            ) is not None and before <= limit_db < after:
                return period
        return None


def storey_heights_m(home: Home) -> Floats:
    return facades.storeys_m(home.building)


def levels(home: Home, scene: Scene, road: Road, traffic: Traffic) -> Levels:
    """From this road's lanes on the real site, with the scene's leaks in this road's walls."""
    spectrum = MethodSettings.current().spectrum
    place = Neighbourhood(home.building.box, scene.projection, spectrum)
    around = place.surroundings
    neighbours = around.neighbours_of(home.building, home.footprint)
    facade = facades.Facade.of(home.building, home.footprint, neighbours)
    sources = (Source(each, spectrum) for each in scene.defects if each.barrier_id in road.own)
    near = reaching(home.footprint, place.place(sources))
    where = around.site_with(road.lanes), facade.points, facade.storeys_m
    through = zip(near, place.from_leaks(*where, near), strict=True)
    leaks = {each.defect: own[DAY] for each, own in through}
    return Levels(home, traffic, facade.points, place.from_road(*where)[DAY], leaks)
