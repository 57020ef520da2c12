"""Why a leak does far less, or more, on the real site than in the ranking's worst case.

Each thing that the worst case ignores is taken away in turn, at the building that it thinks most
affected. The one that moves the leak's effect farthest towards the worst case is the cause.
"""

from collections.abc import Iterator

import numpy as np
import shapely

from acoustics import site
from acoustics.arrays import Complexes, Floats
from acoustics.plan import WallLine
from priorities.levels.leaks import SiteLeak
from priorities.levels.neighbourhood import DAY, HouseLevels, Neighbourhood
from priorities.models import SiteResult
from roads.tracks import Tracks, as_line

Cause = SiteResult.Cause

# A house screens its own back, and a motorway's far lanes mask a leak, so a fifth to a fifteenth of
# the worst case is usual. Outside these ratios the two disagree widely, unless both are tiny.
_LEAST_RATIO, _MOST_RATIO, _LEAST_IMPACT = 0.05, 1.25, 0.1
# A change by less than this factor explains nothing.
_LEAST_CHANGE = 1.3
_POINTS = 3
_SAME_LANE_M = 2


def disagree(site_impact: float, worst_case: float) -> bool:
    is_small = max(site_impact, worst_case) < _LEAST_IMPACT
    return not (is_small or _LEAST_RATIO * worst_case <= site_impact <= _MOST_RATIO * worst_case)


def find(place: Neighbourhood, levels: HouseLevels, leak: SiteLeak, is_less: bool) -> Cause:
    points = levels.facade.points
    nearest = points[np.argsort(np.abs(points - leak.points.mean()))[:_POINTS]]
    heights_m = levels.facade.storeys_m[:1]
    real = _ratio(levels.setting.site, nearest, heights_m, leak)
    changes = {
        cause: (_ratio(other, nearest, heights_m, its_leak) / real) ** (1 if is_less else -1)
        for cause, other, its_leak in _alternatives(place, levels, leak)
    }
    cause = max(changes, key=changes.__getitem__)
    return cause if changes[cause] >= _LEAST_CHANGE else Cause.STOREYS


def _ratio(place: site.Site, points: Complexes, heights_m: Floats, leak: SiteLeak) -> float:
    through = Neighbourhood.from_leaks(place, points, heights_m, [leak])[0, DAY]
    over = Neighbourhood.from_road(place, points, heights_m)[DAY]
    return max(1e-12, float((through / np.maximum(over, 1e-30)).mean()))


def _alternatives(
    place: Neighbourhood, levels: HouseLevels, leak: SiteLeak
) -> Iterator[tuple[Cause, site.Site, SiteLeak]]:
    around, lanes = place.surroundings, levels.setting.lanes
    yield (
        Cause.WALL_END,
        around.site_with(lanes, screens=[*around.screens(), *_extensions(leak)]),
        leak,
    )

    own = [at for at, each in enumerate(around.buildings) if each.pk == levels.home.building.pk]
    alone = [block for at in own for block in around.blocks[at]]
    yield Cause.BUILDINGS, around.site_with(lanes, blocks=alone), leak

    centre = shapely.Point(leak.points.mean().real, leak.points.mean().imag)
    nearest = min(levels.setting.sources, key=lambda each: as_line(each.points).distance(centre))
    yield Cause.LANES, levels.setting.site.with_lanes(_along(nearest.points, lanes)), leak

    if around.terrain:
        flat = around.flattened
        wall = flat.walls[leak.defect.barrier_id]
        yield (
            Cause.TERRAIN,
            flat.setting_at(levels.home.footprint).site,
            SiteLeak(leak.defect, leak.leak, wall),
        )


def _extensions(leak: SiteLeak) -> list[site.Screen]:
    """As the worst case takes them, but level with the wall's top at the leak."""
    wall = leak.wall
    line = WallLine(wall.track, wall.road_on_left)
    top_m = (
        float(wall.feet_m(leak.points, leak.defect.wall.foot_m).mean()) + leak.leak.wall.height_m
    )
    return [site.Screen(ends, top_m) for ends in (line.vertices[:2], line.vertices[-2:])]


def _along(track: Complexes, lanes: list[site.Lane]) -> list[site.Lane]:
    """The lanes of one source line, and of those that continue it."""
    chain, left = [track], list(lanes)
    found: list[site.Lane] = []
    while left:
        near = Tracks(chain)
        joined = [
            each
            for each in left
            if near.locate(each.points[[0, -1]]).distance_m.min() <= _SAME_LANE_M
        ]
        if not joined:
            break
        found += joined
        chain = [each.points for each in joined]
        left = [each for each in left if not any(each is other for other in joined)]
    return found
