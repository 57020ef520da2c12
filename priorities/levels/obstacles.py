"""Walls and buildings with the heights at which they screen."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics import site
from acoustics.arrays import Complexes, Floats
from inspections.models import Barrier, RoadSide
from priorities.levels import lanes, road
from roads.tracks import as_track, distances_m
from zoning.models import Building
from zoning.zone_map import ASSUMED_STOREYS

STOREY_M = 2.8
_ROOF_M, _SHED_M = 1, 3
_SHED = re.compile(r"garage|shed|schuppen|carport|hut|hütte|roof|überdachung", re.IGNORECASE)
# An unoccupied building under this size is taken for a shed, whatever it is called.
_SHED_M2 = 60
_WALL_STEP_M = 10


class LostAbsorber(NamedTuple):
    """A share of the absorber is gone between two stations."""

    start_m: float
    end_m: float
    share: float


@dataclass(frozen=True)
class StandingWall:
    """A barrier in metres. It stands on the higher of the ground, and the road plus its foot."""

    barrier: Barrier
    track: Complexes
    ground: lanes.Ground
    # The height of the road abreast of points of the wall.
    road_m: Callable[[Complexes], Floats]

    @property
    def road_on_left(self) -> bool:
        return self.barrier.road_side == RoadSide.LEFT

    def at(self, stations_m: Floats) -> Complexes:
        # Its stations may be of another projection.
        own_m = distances_m(self.track)
        return np.asarray(
            np.interp(stations_m * own_m[-1] / self.barrier.length_m, own_m, self.track)
        )

    def feet_m(self, points: Complexes, foot_m: float | None) -> Floats:
        if self.ground is None:
            return np.full(len(points), foot_m or 0.0)
        return np.asarray(np.maximum(self.ground(points), self.road_m(points) + (foot_m or 0)))

    def screens(self, lost: LostAbsorber | None = None) -> Iterator[site.Screen]:
        """One for each part whose height is known. Only its road side absorbs."""
        own_m = distances_m(self.track)
        own_m *= self.barrier.length_m / own_m[-1]
        for start_m, end_m, part, measured in road.faces_of(self.barrier, lost[:2] if lost else ()):
            if not part.height_m:
                continue
            inner_m = own_m[(own_m > start_m + 1e-3) & (own_m < end_m - 1e-3)]
            points = self.at(np.unique([start_m, *inner_m, end_m]))
            points = site.divided(points, _WALL_STEP_M) if self.ground else points
            tops_m = self.feet_m(points, part.foot_m) + part.height_m
            kept = lanes.corners(distances_m(points), points, tops_m)
            share = lost.share if lost and lost.start_m <= start_m < lost.end_m else 0
            front_db = (
                road.loss_db(part, share, measured) if part.road_side else site.FACADE_LOSS_DB
            )
            sides_db = (front_db, site.FACADE_LOSS_DB)[:: 1 if self.road_on_left else -1]
            yield site.Screen(points[kept], tops_m[kept], *sides_db)


def height_m(building: Building, area_m2: float) -> float:
    if building.height_m:
        return building.height_m
    is_small = building.kind == Building.Kind.UNOCCUPIED and area_m2 < _SHED_M2
    if (building.storeys or 1) <= 1 and (is_small or _SHED.search(building.source_value)):
        return _SHED_M
    return (building.storeys or ASSUMED_STOREYS) * STOREY_M + _ROOF_M


def blocks_of(
    buildings: Sequence[Building], footprints: Sequence[BaseGeometry], ground: lanes.Ground
) -> list[list[site.Block]]:
    """For each building, one for each of its parts. It stands on the mean ground at its corners."""
    found = []
    for building, footprint in zip(buildings, footprints, strict=True):
        parts = [
            [as_track(ring) for ring in shapely.get_rings(each)]
            for each in shapely.get_parts(footprint)
        ]
        base_m = float(ground(as_track(footprint)).mean()) if ground else 0
        top_m = base_m + height_m(building, footprint.area)
        found.append([site.Block(rings, top_m) for rings in parts if rings])
    return found
