"""The receivers round a building."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics.arrays import Complexes, Floats, Indices
from acoustics.site import STANDOFF_M
from priorities.levels.obstacles import STOREY_M
from roads.tracks import as_track
from zoning.models import Building
from zoning.zone_map import ASSUMED_STOREYS

_LONGEST_PART_M = 5
_MOST_STOREYS = 30
# Maps leave a hair's breadth between houses that are built together.
_TOUCHING_M = 0.1
_STRAIGHT_M = 0.02


@dataclass(frozen=True)
class Facade:
    """Each side in equal parts, with a receiver before each middle on every storey."""

    points: Complexes
    # Along each part, with the open air on its right.
    steps: Complexes
    # Which side of the building each part belongs to.
    sides: Indices
    # Above the ground.
    storeys_m: Floats

    @classmethod
    def of(cls, building: Building, footprint: BaseGeometry, neighbours: BaseGeometry) -> Self:
        """Parts that touch one of the `neighbours` have no receiver."""
        outline = shapely.orient_polygons(footprint.simplify(_STRAIGHT_M))
        rings = [as_track(each) for each in shapely.get_exterior_ring(shapely.get_parts(outline))]
        starts = np.concatenate([each[:-1] for each in rings])
        whole = np.concatenate([np.diff(each) for each in rings])
        # A side of 10.001 m is one of 10 m that a projection has stretched.
        counts = np.ceil(np.abs(whole) / _LONGEST_PART_M - 0.002).astype(int)
        sides = np.repeat(np.arange(len(whole)), counts)
        nth = np.arange(len(sides)) - np.repeat(np.cumsum(counts) - counts, counts)
        steps = whole[sides] / counts[sides]
        points = starts[sides] + (nth + 0.5 - 1j * STANDOFF_M / np.abs(steps)) * steps
        is_free = ~shapely.dwithin(
            neighbours, shapely.points(points.real, points.imag), _TOUCHING_M
        )
        return cls(points[is_free], steps[is_free], sides[is_free], storeys_m(building))

    @property
    def shares(self) -> Floats:
        """Of the occupants, by storey and point. They are spread by length."""
        lengths_m = np.tile(np.abs(self.steps), (len(self.storeys_m), 1))
        return np.asarray(lengths_m / (lengths_m.sum() or 1))


def storeys_m(building: Building) -> Floats:
    """Assumed storeys are not put above a known roof."""
    count = math.ceil(building.storeys or ASSUMED_STOREYS)
    if building.height_m and not building.storeys:
        count = min(count, max(1, int(building.height_m // STOREY_M)))
    return STOREY_M * np.arange(1.0, min(count, _MOST_STOREYS) + 1)
