"""Day and night levels at one building, storey by storey."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from acoustics import site
from acoustics.arrays import Complexes, Floats
from acoustics.field import PlacedLeak
from acoustics.leaks import REACH_M
from acoustics.rls90 import RECEIVER_HEIGHT_M
from inspections.models import Defect
from priorities.levels.road import Road
from priorities.levels.traffic import Traffic
from priorities.scene import Scene, as_points
from zoning.limit_sets import LimitSet
from zoning.zone_map import ASSUMED_STOREYS, Home

_MOST_POINTS = 12
_MOST_STOREYS = 30
_ELEMENT_M = 0.5
_MOST_ELEMENTS = 40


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
    count = min(_MOST_STOREYS, math.ceil(home.building.storeys or ASSUMED_STOREYS))
    return RECEIVER_HEIGHT_M * np.arange(1.0, count + 1)


def levels(home: Home, scene: Scene, road: Road, traffic: Traffic) -> Levels:
    """The building's levels, with the leaks in this road's walls that are within reach of it."""
    outline = shapely.get_exterior_ring(shapely.get_parts(home.footprint))
    fine = as_points(shapely.segmentize(outline, 1))
    acting = {
        defect: placed
        for defect, placed in zip(scene.defects, scene.leaks, strict=True)
        if defect.barrier_id in road.own and placed.distance_m(fine).min() <= REACH_M
    }
    # Receivers are spaced evenly round the building, plus one by each of the three strongest leaks.
    strongest = sorted(
        acting.values(),
        key=lambda each: -each.leak.effective_area_m2 / (1 + each.distance_m(fine).min() ** 2),
    )
    nearest = [each.distance_m(fine).argmin() for each in strongest[:3]]
    points = fine[np.unique([*range(0, len(fine), math.ceil(len(fine) / _MOST_POINTS)), *nearest])]

    place, heights_m = road.site(), storey_heights_m(home)
    intact = np.column_stack([place.intact(point, heights_m) for point in points])
    leaks = {
        defect: _through(placed, place, points, heights_m) for defect, placed in acting.items()
    }
    return Levels(
        home,
        traffic,
        points,
        intact,
        {defect: each for defect, each in leaks.items() if each.any()},
    )


def _through(placed: PlacedLeak, place: site.Site, points: Complexes, heights_m: Floats) -> Floats:
    leak = placed.leak
    count = min(_MOST_ELEMENTS, math.ceil(leak.span_m / _ELEMENT_M))
    elements = np.interp(
        np.arange(count) + 0.5, np.linspace(0, count, len(placed.vertices)), placed.vertices
    )
    centre_m = leak.wall.foot_m + leak.centre_height_m
    rows_m = centre_m + leak.opening.upwards_m * np.array([-1, 0, 1]) / 3
    plan_m = np.abs(points[:, None] - elements)[None, :, :, None]
    distance_m = np.hypot(plan_m, heights_m[:, None, None, None] - rows_m)
    energy = site.through_leak(
        place.arriving(placed.centre, centre_m), leak.effective_area_m2, distance_m
    )
    return np.asarray(energy.mean(axis=(2, 3)) * (placed.line.behind_m(points) > 0))
