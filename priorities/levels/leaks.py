"""Leaks as the site model takes them: in parts that listen in front and sound behind."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics import site
from acoustics.arrays import Complexes, Floats
from acoustics.leaks import REACH_M, Leak
from core.spatial.boxes import Box
from core.spatial.models import overlaps
from inspections.models import Defect
from priorities import duplicates
from priorities.levels.obstacles import StandingWall
from priorities.sources import Source, open_defects, sources_of
from roads.tracks import Tracks

_PART_M, _MOST_ALONG, _MOST_UPWARDS = 1.0, 24, 4
# What strikes a leak changes slowly along the wall, so it is computed only this often.
_LISTENING_M = 12


@dataclass(eq=False)
class SiteLeak:
    defect: Defect
    leak: Leak
    wall: StandingWall
    _powers: dict[site.Site, Floats] = field(default_factory=dict)

    def __post_init__(self) -> None:
        opening = self.leak.opening
        stations_m = self._stations_m(min(_MOST_ALONG, math.ceil(opening.along_m / _PART_M)))
        rows = min(_MOST_UPWARDS, math.ceil(opening.upwards_m / _PART_M))
        self._rows_m = self.leak.centre_height_m + opening.upwards_m * _middles(rows)
        self._along_m = stations_m
        self.points, _front = self._places(stations_m)
        self.spots = self._spots(stations_m, -1)

    def powers(self, place: site.Site) -> Floats:
        """Of each of `spots`, by period: what strikes it times its effective area."""
        if place not in self._powers:
            stations_m = self._stations_m(math.ceil(self.leak.opening.along_m / _LISTENING_M))
            ears, rows = self._spots(stations_m, 1), len(self._rows_m)
            columns = [ears[first : first + rows] for first in range(0, len(ears), rows)]
            arriving = np.array(
                [
                    place.from_road(own[0].at, np.array([each.height_m for each in own]), False)
                    for own in columns
                ]
            )
            nearest = np.abs(self._along_m[:, None] - stations_m).argmin(axis=1)
            share_m2 = self.leak.effective_area_m2 / len(self.spots)
            self._powers[place] = share_m2 * np.concatenate(arriving[nearest])
        return self._powers[place]

    def _stations_m(self, count: int) -> Floats:
        stations_m = self.defect.station_m + self.leak.opening.along_m * _middles(count)
        return np.asarray(np.clip(stations_m, 0.01, self.wall.barrier.length_m - 0.01))

    def _places(self, stations_m: Floats) -> tuple[Complexes, Complexes]:
        """Points on the wall, and the normals there towards the road."""
        points = self.wall.at(stations_m)
        ahead = Tracks([self.wall.track]).locate(points).direction
        return points, ahead * (1j if self.wall.road_on_left else -1j)

    def _spots(self, stations_m: Floats, side: int) -> list[site.Spot]:
        points, front = self._places(stations_m)
        feet_m = self.wall.feet_m(points, self.defect.wall.foot_m)
        points = points + side * site.STANDOFF_M * front
        lowest_m = self.wall.ground(points) if self.wall.ground else np.zeros(len(points))
        return [
            site.Spot(complex(point), float(max(foot_m + row_m, least_m + 0.01)))
            for point, foot_m, least_m in zip(points, feet_m, lowest_m, strict=True)
            for row_m in self._rows_m
        ]


def open_sources(box: Box, spectrum: str) -> list[Source]:
    """The leaks that let sound through, without their probable duplicates."""
    sources = list(sources_of(open_defects().filter(overlaps(box)), spectrum))
    left_out = duplicates.originals(sources)
    return [each for each in sources if each.leak and each.defect.pk not in left_out]


def placed(sources: Iterable[Source], walls: dict[int, StandingWall]) -> list[SiteLeak]:
    return [
        SiteLeak(each.defect, each.leak, walls[each.defect.barrier_id])
        for each in sources
        if each.leak and each.defect.barrier_id in walls
    ]


def _middles(count: int) -> Floats:
    """Of equal parts of a length of 1 round 0."""
    return (np.arange(count) + 0.5) / count - 0.5


def reaching(shape: BaseGeometry, candidates: Iterable[SiteLeak]) -> list[SiteLeak]:
    return [
        each
        for each in candidates
        if shapely.dwithin(shape, shapely.points(each.points.real, each.points.imag), REACH_M).any()
    ]
