"""A lost absorber lets little through, but reflects more to the buildings across the road."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from acoustics import site
from acoustics.leaks import REACH_M
from acoustics.plan import WallLine
from exchange.projection import projection_for
from inspections.layout import Layout
from inspections.models import Defect, Face, RoadSide
from priorities.levels import house, road
from priorities.scene import as_points
from priorities.sources import open_defects
from zoning.zone_map import Home, ZoneMap

# Absorbing material that is degraded, missing or coming out.
_CODES = ("320", "330", "340")
_MOST_BUILDINGS = 8


@dataclass(frozen=True)
class Reflection:
    # The share of absorber lost in the fields that the defect lies in, from all defects there.
    lost_share: float
    opposite_wall_m: float | None
    rises_db: list[tuple[Home, float]]


def is_absorber_damage(defect: Defect) -> bool:
    return defect.damage_code_id in _CODES and defect.side != Face.BACK


def of(defect: Defect) -> Reflection:
    """The defect needs its size, and its wall a height, a road side and an absorption rating."""
    barrier, layout = defect.barrier, Layout.of(defect.barrier)
    start_m, end_m = _fields_m(defect, layout)
    damage = filter(
        is_absorber_damage, open_defects().filter(barrier=barrier, damage_code__in=_CODES)
    )
    lost_m2 = sum(_area_within_m2(each, start_m, end_m) for each in damage)
    lost_share = min(1, lost_m2 / ((end_m - start_m) * layout.at(defect.station_m).height_m))

    projection = projection_for(barrier.geometry)
    near = road.Road(barrier, projection)
    line = WallLine(as_points(near.lines[barrier.pk]), barrier.road_side == RoadSide.LEFT)

    def with_loss(share: float) -> site.Site:
        cuts_m = {0, start_m, end_m, *(each.end_m for each in barrier.parts())}
        own = [
            site.Screen(
                line.between(a, b),
                road.top_m(wall),
                road.loss_db(wall, share * (start_m <= a < end_m)),
            )
            for a, b in pairwise(sorted(cuts_m))
            if (wall := barrier.at((a + b) / 2)).height_m
        ]
        others = {key: road.screens_of(near.walls[key], near.lines[key]) for key in near.own}
        return near.site(others | {barrier.pk: own})

    before, after, here = with_loss(0), with_loss(lost_share), projection.to_metres(defect.geometry)
    homes = sorted(
        ZoneMap(defect.box.padded(REACH_M), projection).homes(),
        key=lambda home: here.distance(home.footprint),
    )
    facing = ((home, as_points(shapely.shortest_line(here, home.footprint))[1:]) for home in homes)
    across = [(home, point[0]) for home, point in facing if line.behind_m(point)[0] < 0][
        :_MOST_BUILDINGS
    ]
    rises_db = [
        (
            home,
            float(
                site.level_db(
                    after.intact(point, heights_m) / before.intact(point, heights_m)
                ).max()
            ),
        )
        for home, point in across
        for heights_m in [house.storey_heights_m(home)]
    ]
    gaps = (shapely.shortest_line(here, near.lines[key]) for key in near.walls.keys() - near.own)
    opposite_m = [gap.length for gap in gaps if line.behind_m(as_points(gap)[1:])[0] < 0]
    return Reflection(lost_share, min(opposite_m, default=None), rises_db)


def _fields_m(defect: Defect, layout: Layout) -> tuple[float, float]:
    half_m = max(0, defect.opening.along_m / 2 - 0.02) if defect.opening else 0
    first, last = (layout.field_at(max(0, defect.station_m + side * half_m)) for side in (-1, 1))
    return layout.posts_m[first], layout.posts_m[last + 1]


def area_m2(defect: Defect) -> float:
    return (
        defect.opening.area_m2
        if defect.opening
        else math.prod(each or 0 for each in (defect.width_mm, defect.length_mm)) / 1e6
    )


def _area_within_m2(defect: Defect, start_m: float, end_m: float) -> float:
    along_m = defect.opening.along_m if defect.opening else 0.001
    ends_m = np.clip(
        [defect.station_m - along_m / 2, defect.station_m + along_m / 2], start_m, end_m
    )
    return area_m2(defect) * float(np.ptp(ends_m)) / along_m
