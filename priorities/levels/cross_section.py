"""The vertical section from a road to a receiver, as the site model sees it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from acoustics import screening
from acoustics.arrays import Complexes, Floats
from acoustics.rls90 import SOURCE_HEIGHT_M
from priorities.levels.leaks import SiteLeak
from priorities.levels.neighbourhood import HouseLevels
from priorities.levels.surroundings import REACH_M, Surroundings
from roads.tracks import as_line, as_track, distances_m

# Lanes this far beyond the nearest are shown too.
_ROAD_M = 45
_MARGIN_M, _HOUSE_M = 4, 14
_SAMPLES = 160


class Spot(NamedTuple):
    """The receiver is at 0 and the road at negative distances. Heights are absolute."""

    along_m: float
    height_m: float


class Box(NamedTuple):
    """A building where the section cuts it."""

    start_m: float
    end_m: float
    top_m: float
    is_own: bool


@dataclass(frozen=True)
class CrossSection:
    along_m: Floats
    ground_m: Floats
    # The nearest to the receiver comes first.
    sources: list[Spot]
    wall_tops: list[Spot]
    buildings: list[Box]
    receivers: list[Spot]
    # The lower and the upper edge.
    leak: tuple[Spot, Spot] | None

    def ground_at(self, along_m: float) -> float:
        return float(np.interp(along_m, self.along_m, self.ground_m))

    def path(self, storey: int) -> list[Spot]:
        """The rubber band from the nearest lane over all that is in the way."""
        band = [self.sources[0]]
        for spot in (*sorted(self._edges()), self.receivers[storey]):
            while len(band) > 1 and _is_under(band[-1], band[-2], spot):
                band.pop()
            band.append(spot)
        return band

    def detour_m(self, storey: int) -> float:
        """z, which is negative where the lane is in view."""
        source, *edges, receiver = band = self.path(storey)
        if edges:
            steps = np.hypot(*np.diff(band, axis=0).T)
            return float(steps.sum() - np.hypot(*np.subtract(receiver, source)))
        return max(
            (
                screening.detour_m(
                    top_m, at_m - source.along_m, source.height_m, -at_m, receiver.height_m
                )
                for at_m, top_m in self.wall_tops
                if source.along_m < at_m < 0
            ),
            default=-1.0,
        )

    def _edges(self) -> Iterator[Spot]:
        roofs = (Spot(at_m, each.top_m) for each in self.buildings for at_m in each[:2])
        ground = map(Spot, self.along_m.tolist(), self.ground_m.tolist())
        return (
            each
            for each in (*self.wall_tops, *roofs, *ground)
            if self.sources[0].along_m < each.along_m < 0
        )


def through_leak(
    levels: HouseLevels, around: Surroundings, point: int, leak: SiteLeak
) -> CrossSection | None:
    """None if that line meets no lane beyond the leak."""
    receiver = levels.facade.points[point]
    index = int(np.abs(leak.points - receiver).argmin())
    rows = len(leak.spots) // len(leak.points)
    middle_m = float(np.mean([each.height_m for each in leak.spots[index * rows :][:rows]]))
    at_m, half_m = -abs(leak.points[index] - receiver), leak.leak.opening.upwards_m / 2
    edges = Spot(at_m, middle_m - half_m), Spot(at_m, middle_m + half_m)
    return towards(levels, around, point, leak.points[index], edges)


def towards(
    levels: HouseLevels,
    around: Surroundings,
    point: int,
    target: complex,
    leak: tuple[Spot, Spot] | None = None,
) -> CrossSection | None:
    """From one of the façade's points. None if no lane lies that way."""
    receiver = complex(levels.facade.points[point])
    cut = _Cut(receiver, np.exp(1j * np.angle(receiver - target)))
    lanes = (
        Spot(at_m, height_m + SOURCE_HEIGHT_M)
        for each in levels.setting.sources
        for at_m, height_m in cut.crossings(each.points, each.heights_m)
    )
    before_m = leak[0].along_m if leak else 0
    if not (sources := sorted((each for each in lanes if each.along_m < before_m), reverse=True)):
        return None
    sources = [each for each in sources if each.along_m > sources[0].along_m - _ROAD_M]
    along_m = np.linspace(sources[-1].along_m - _MARGIN_M, _HOUSE_M, _SAMPLES)
    walls = (spot for each in around.screens() for spot in cut.crossings(each.points, each.top_m))
    ground_m = float(around.ground_m(np.array([receiver]))[0])
    return CrossSection(
        along_m,
        around.ground_m(cut.at(along_m)),
        sources,
        [each for each in walls if each.along_m >= along_m[0]],
        list(_buildings(cut, along_m[0], around, levels.home.building.pk)),
        [Spot(0, ground_m + above_m) for above_m in levels.facade.storeys_m.tolist()],
        leak,
    )


@dataclass(frozen=True)
class _Cut:
    origin: complex
    direction: complex

    def at(self, along_m: Floats) -> Complexes:
        return np.asarray(self.origin + self.direction * along_m)

    def along_m(self, points: Complexes) -> Floats:
        return np.asarray(((points - self.origin) / self.direction).real)

    def crossings(self, track: Complexes, heights_m: Floats | float) -> Iterator[Spot]:
        own, line = as_line(track), as_line(self.at(np.array([-REACH_M - _ROAD_M, _HOUSE_M])))
        for point in as_track(own.intersection(line)):
            station_m = own.project(shapely.Point(point.real, point.imag))
            height_m = np.interp(station_m, distances_m(track), heights_m + 0 * track.real)
            yield Spot(float(self.along_m(point)), float(height_m))


def _buildings(cut: _Cut, start_m: float, around: Surroundings, own_key: int) -> Iterator[Box]:
    line = as_line(cut.at(np.array([start_m, _HOUSE_M])))
    for at in np.flatnonzero(shapely.intersects(around.footprints, line)):
        footprint = shapely.make_valid(around.footprints[at])
        for part in shapely.get_parts(footprint.intersection(line)):
            ends_m = cut.along_m(as_track(part))
            is_own = around.buildings[at].pk == own_key
            yield Box(ends_m.min(), ends_m.max(), around.blocks[at][0].top_m, is_own)


def _is_under(spot: Spot, before: Spot, after: Spot) -> bool:
    rise = (spot.height_m - before.height_m) * (after.along_m - before.along_m)
    return rise <= (after.height_m - before.height_m) * (spot.along_m - before.along_m)
