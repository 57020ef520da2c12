"""A lost absorber lets little through, but reflects more to the buildings across the road."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from acoustics import site
from acoustics.leaks import REACH_M
from acoustics.plan import WallLine
from exchange.projection import projection_for
from inspections.layout import Layout
from inspections.models import Defect, Face, RoadSide
from priorities.levels.facades import Facade
from priorities.levels.neighbourhood import Neighbourhood
from priorities.levels.obstacles import LostAbsorber
from priorities.levels.surroundings import Surroundings
from priorities.scene import as_points
from priorities.sources import open_defects
from roads.tracks import as_line
from zoning.zone_map import Home, ZoneMap

# Absorbing material that is degraded, missing or coming out.
_CODES = ("320", "330", "340")
_MOST_BUILDINGS = 8
_ANY_TRAFFIC = {"road_class": "federal", "dtv": 10_000}
# A wall nearer to this one's line than this continues it.
_ACROSS_M = 5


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
    # Only a difference of levels is wanted, so any traffic will do where none is known.
    around = Surroundings(defect.box.padded(REACH_M), projection, {barrier.pk: _ANY_TRAFFIC})
    line = WallLine(around.walls[barrier.pk].track, barrier.road_side == RoadSide.LEFT)
    here = projection.to_metres(defect.geometry)
    lanes = around.setting_at(here).lanes
    before, after = (
        around.site_with(
            lanes, screens=around.screens({barrier.pk: LostAbsorber(start_m, end_m, share)})
        )
        for share in (0, lost_share)
    )
    homes = sorted(
        ZoneMap(defect.box.padded(REACH_M), projection).homes(),
        key=lambda home: here.distance(home.footprint),
    )
    rises_db = []
    for home in homes:
        facade = Facade.of(
            home.building, home.footprint, around.neighbours_of(home.building, home.footprint)
        )
        nearest = facade.points[np.argsort(np.abs(facade.points - as_points(here)))[:1]]
        if nearest.size and line.behind_m(nearest)[0] < 0:
            then, now = (
                Neighbourhood.from_road(each, nearest, facade.storeys_m) for each in (before, after)
            )
            rises_db.append((home, float((site.level_db(now) - site.level_db(then)).max())))
        if len(rises_db) == _MOST_BUILDINGS:
            break
    others = (as_line(each.track) for key, each in around.walls.items() if key != barrier.pk)
    gaps = (shapely.shortest_line(here, each) for each in others)
    opposite_m = [gap.length for gap in gaps if line.behind_m(as_points(gap)[1:])[0] < -_ACROSS_M]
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
