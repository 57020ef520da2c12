"""All that is stored round some receivers, as the site model takes it."""

import hashlib
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics import rls90, site
from acoustics.arrays import Complexes, Floats
from acoustics.canyons import Canyons
from core.spatial.boxes import Box
from exchange.projection import Projection
from inspections.models import Barrier
from priorities.levels import lanes, obstacles, road, traffic
from priorities.levels.obstacles import LostAbsorber, StandingWall
from priorities.levels.road import faces_of
from roads import alongside, names
from roads.models import Road
from roads.tracks import Tracks, as_line, as_track, distances_m, sample
from zoning import terrain
from zoning.models import Building

# Roads and obstacles count this far from a receiver, and façades in the second order so far.
REACH_M, SECOND_ORDER_M = road.SURROUNDINGS_M, 100

# A wall this near to lanes that are there already gets none of its own.
_SAME_ROAD_M = 45
_ALONG_M = 60
_MARGIN_M = 40


@dataclass(frozen=True)
class Setting:
    """The site as it is heard at one place."""

    sources: list[lanes.SourceLine]
    lanes: list[site.Lane]
    site: site.Site
    # The walls whose lanes had to be inferred, for want of a stored road.
    inferred: list[Barrier]


class Surroundings:
    """For receivers in `box`. What it gives for a place does not depend on the rest of the box.

    `otherwise` is a traffic for the walls that have none, where only a difference of levels counts.
    """

    def __init__(
        self,
        box: Box,
        projection: Projection,
        otherwise: Mapping[int, Mapping[str, Any]] = {},
        is_flat: bool = False,
    ) -> None:
        self._box, self.projection, self._otherwise = box, projection, otherwise
        wide = box.padded(REACH_M + _MARGIN_M)
        self.terrain = None if is_flat else terrain.ground_in(wide, projection)
        self._raster = self.terrain.raster if self.terrain else None
        self.ground: lanes.Ground = (
            site.Site([], ground=self._raster).ground_m if self.terrain else None
        )
        lines = Road.objects.overlapping(wide).filter(is_tunnel=False)
        self._roads = lanes.StoredLines(_by_key(lines), projection, self.ground)
        barriers = Barrier.objects.overlapping(wide).prefetch_related("readings")
        self.walls = {each.pk: self._standing(each) for each in _by_key(barriers)}
        self.buildings = _by_key(Building.objects.overlapping(wide))
        shapes = np.array([each.geometry for each in self.buildings], dtype=object)
        self.footprints: Any = projection.to_metres(shapes)
        self._settings: dict[tuple[int, ...], Setting] = {}
        self._inferred: dict[int, list[lanes.SourceLine]] = {}

    @cached_property
    def flattened(self) -> "Surroundings":
        """The same place without its terrain."""
        return Surroundings(self._box, self.projection, self._otherwise, is_flat=True)

    @property
    def road_tracks(self) -> list[Complexes]:
        """Of the stored lines, with traffic or not."""
        return list(self._roads.tracks.values())

    def ground_m(self, points: Complexes) -> Floats:
        return self.ground(points) if self.ground else np.zeros(len(points))

    def setting_at(self, place: BaseGeometry) -> Setting:
        """For a point or a footprint. The nearest wall says best where an unstored road runs."""
        chosen: list[Barrier] = []
        sources = list(self._stored_sources)
        for wall in sorted(
            self._without_road, key=lambda each: as_line(each.track).distance(place)
        ):
            if as_line(wall.track).distance(place) <= REACH_M and not _runs_along(wall, sources):
                chosen.append(wall.barrier)
                sources += self._inferred_sources(wall)
        if (key := tuple(each.pk for each in chosen)) not in self._settings:
            own = self._lanes_of(sources)
            self._settings[key] = Setting(sources, own, self._empty_site.with_lanes(own), chosen)
        return self._settings[key]

    def site_with(
        self,
        own_lanes: Sequence[site.Lane],
        *,
        screens: Sequence[site.Screen] | None = None,
        blocks: Sequence[site.Block] | None = None,
        fineness: float = 1,
    ) -> site.Site:
        """The site with other lanes, and perhaps other walls or buildings."""
        return site.Site(
            own_lanes,
            self.screens() if screens is None else screens,
            [each for own in self.blocks for each in own] if blocks is None else blocks,
            self._raster,
            reach_m=REACH_M,
            second_order_within_m=SECOND_ORDER_M,
            fineness=fineness,
        )

    def screens(self, lost: Mapping[int, LostAbsorber] = {}) -> list[site.Screen]:
        """`lost` is by a barrier's key."""
        changed = {key: list(self.walls[key].screens(each)) for key, each in lost.items()}
        return [each for own in (self._screens | changed).values() for each in own]

    @cached_property
    def blocks(self) -> list[list[site.Block]]:
        """Those of each building."""
        return obstacles.blocks_of(self.buildings, self.footprints, self.ground)

    def neighbours_of(self, building: Building, footprint: BaseGeometry) -> BaseGeometry:
        near = self._tree.query(footprint, "dwithin", 1)
        others = [self.footprints[at] for at in near if self.buildings[at].pk != building.pk]
        return shapely.GeometryCollection(others)

    def fingerprint(self, building: Building, footprint: BaseGeometry) -> str:
        """Changes with anything that the building's intact levels rest on."""
        setting, reach_m = self.setting_at(footprint), REACH_M + 1
        near = sorted(self._tree.query(footprint, "dwithin", reach_m))
        walls = [
            each for each in self.walls.values() if as_line(each.track).dwithin(footprint, reach_m)
        ]
        facts = [
            sorted(self._building_digests[at] for at in near),
            [_wall_facts(each.barrier) for each in walls],
            [
                _source_facts(each)
                for each in setting.sources
                if as_line(each.points).dwithin(footprint, reach_m)
            ],
            # A road without traffic still says how high its wall stands.
            [(each.geometry.wkb, each.is_bridge, each.heights_m) for each in self._lines_by(walls)],
            terrain.stamp(building.box.padded(reach_m)),
        ]
        return hashlib.sha256(repr(facts).encode()).hexdigest()

    @cached_property
    def _screens(self) -> dict[int, list[site.Screen]]:
        return {key: list(wall.screens()) for key, wall in self.walls.items()}

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.footprints)

    @cached_property
    def _building_digests(self) -> list[int]:
        facts = (
            (each.geometry.wkb, obstacles.height_m(each, footprint.area))
            for each, footprint in zip(self.buildings, self.footprints, strict=True)
        )
        return [zlib.crc32(wkb + repr(height_m).encode()) for wkb, height_m in facts]

    @cached_property
    def _empty_site(self) -> site.Site:
        return self.site_with([])

    def _lanes_of(self, sources: Iterable[lanes.SourceLine]) -> list[site.Lane]:
        canyons = Canyons(self.screens())
        return [
            lane
            for each in sources
            for lane in each.lanes(canyons.addition_db(each.points, each.heights_m))
        ]

    def _traffic_of(self, barrier: Barrier) -> Mapping[str, Any]:
        own = traffic.own_values(barrier)
        return own if traffic.complete(own) else self._otherwise.get(barrier.pk, {})

    @cached_property
    def _lines_along(self) -> dict[int, list[Road]]:
        """For each barrier the lines of its road, even if it calls that by another name."""
        found = {}
        for key, wall in self.walls.items():
            barrier, chainage = wall.barrier, wall.barrier.chainage
            if barrier.road and not chainage and self._roads.lines:
                chainage = alongside.chainage_of(barrier.geometry, barrier.road_side, "")
            road_key = names.key_of(chainage["road"]) if chainage else None
            own = [each for each in self._roads.lines if each.key == road_key]
            if not road_key:  # Lines without a name may be any road's.
                line = as_line(wall.track)
                own = [
                    each
                    for each in own
                    if as_line(self._roads.tracks[each.pk]).dwithin(line, _ALONG_M)
                ]
            found[key] = [each for each in own if not each.is_ramp] or own
        return found

    def _lines_by(self, walls: Iterable[StandingWall]) -> list[Road]:
        if not self.ground:
            return []
        return [
            line
            for wall in walls
            for line in self._lines_along[wall.barrier.pk]
            if as_line(self._roads.tracks[line.pk]).dwithin(as_line(wall.track), _ALONG_M)
        ]

    @cached_property
    def _stored_sources(self) -> list[lanes.SourceLine]:
        """A wall's own traffic goes to the lines of its road that have none."""
        givers = [each for each in self.walls.values() if self._traffic_of(each.barrier)]
        found = []
        for line in self._roads.lines:
            shape = as_line(self._roads.tracks[line.pk])
            own = [each for each in givers if line in self._lines_along[each.barrier.pk]]
            nearest = min(own, key=lambda each: as_line(each.track).distance(shape), default=None)
            found += self._roads.source_lines(
                line, self._traffic_of(nearest.barrier) if nearest else {}
            )
        return found

    @cached_property
    def _without_road(self) -> list[StandingWall]:
        return [
            wall
            for key, wall in self.walls.items()
            if wall.barrier.road_side
            and self._traffic_of(wall.barrier)
            and not self._lines_along[key]
        ]

    def _inferred_sources(self, wall: StandingWall) -> list[lanes.SourceLine]:
        """Both outer lanes, with half the traffic each. The nearer has the wall on its right."""
        if wall.barrier.pk not in self._inferred:
            flow, found = traffic.complete(self._traffic_of(wall.barrier)), []
            own = road.Road(wall.barrier, self.projection).lanes
            for index, lane in enumerate(own):
                points = site.divided(lane.points[:: -1 if index else 1], lanes.STEP_M)
                heights_m = lanes.smoothed_m(self.ground_m(points), distances_m(points))
                flows = [(flow, 0.5) if flow else None] * (len(points) - 1)
                found.append(
                    lanes.SourceLine(points, heights_m, lanes.gradients(points, heights_m), flows)
                )
            self._inferred[wall.barrier.pk] = found
        return self._inferred[wall.barrier.pk]

    def _standing(self, barrier: Barrier) -> StandingWall:
        track = as_track(self.projection.to_metres(barrier.geometry))
        return StandingWall(barrier, track, self.ground, partial(self._road_m, barrier))

    def _road_m(self, barrier: Barrier, points: Complexes) -> Floats:
        """Without a stored road, that is the ground where the nearest lane is taken to be."""
        wall = self.walls[barrier.pk]
        aside_m = barrier.lane_distance_m or rls90.DEFAULT_LANE_DISTANCE_M
        side = bool(barrier.road_side) * (1j if wall.road_on_left else -1j)
        heights_m = self.ground_m(
            points + side * aside_m * Tracks([wall.track]).locate(points).direction
        )
        if lines := self._lines_by([wall]):
            axes = [site.divided(self._roads.tracks[each.pk], lanes.STEP_M) for each in lines]
            foot = Tracks(axes).locate(points)
            for index in np.unique(foot.line[foot.distance_m <= _ALONG_M]):
                own = (foot.line == index) & (foot.distance_m <= _ALONG_M)
                surface_m = self._roads.surface_m(lines[index], axes[index])
                heights_m[own] = np.interp(foot.along_m[own], distances_m(axes[index]), surface_m)
        return heights_m


def _by_key(rows: Any) -> list[Any]:
    # Asked for an order, SQLite would walk the whole table and not the spatial index.
    return sorted(rows.order_by(), key=lambda row: row.pk)


def _runs_along(wall: StandingWall, sources: Sequence[lanes.SourceLine]) -> bool:
    if not sources:
        return False
    foot = Tracks([each.points for each in sources]).locate(sample(wall.track, 20)[1])
    return bool(np.mean(foot.distance_m <= _SAME_ROAD_M) > 0.5)


def _wall_facts(barrier: Barrier) -> Any:
    parts = [
        (start_m, part.height_m, part.foot_m, part.dl_alpha_db)
        + ((measured.rating_db, measured.uncertainty_db) if measured else ())
        for start_m, _end_m, part, measured in faces_of(barrier)
    ]
    return barrier.geometry.wkb, barrier.road_side, barrier.lane_distance_m, parts


def _source_facts(line: lanes.SourceLine) -> Any:
    flows = [each and (each[0].values, each[0].surface, each[1]) for each in line.flows]
    changes = [(at, each) for at, each in enumerate(flows) if not at or each != flows[at - 1]]
    return line.points.round(2).tobytes(), changes, line.own_heights_m
