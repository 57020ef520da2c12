"""The levels over an area, from as few points as will do.

A coarse grid comes first, with pairs of points astride each wall, points on the lanes, and rings
round the leaks. Each round then halves those sides of the triangles between the points along which
most changes. The same site always gives the same points, so work can be taken up again.
"""

from collections.abc import Iterator

import numpy as np
import shapely
from scipy import interpolate, ndimage, spatial

from acoustics import site
from acoustics.arrays import Complexes, Flags, Floats
from priorities.noise_maps.area import SIDE_M, Area
from roads.tracks import Tracks, distances_m, sample

POINTS = 1000
_GRID_M, _ALONG_M, _ASTRIDE_M, _CLOSEST_M = 20, 12, 0.4, 2.5
_ROUND = 100
_RINGS_M, _MOST_RINGED = (3, 8), 6
# A leak this far below the road adds under 0.02 dB. How much less does not matter.
_FAINTEST_DB = -25
# Changes smaller than this along a side are drawn well enough.
_EVEN_DB = 1
# Louder places are on the road, where nobody needs the detail.
_ROADWAY_DB = 75
_CELL_M, _SMOOTHED_M = 1, 1.3


class Field:
    def __init__(self, area: Area, known: list[list[float]]) -> None:
        """`known` has what `Area.energies` gave for the first points. It is added to."""
        self._area, self.known = area, known
        self._points: Complexes = np.zeros(0, complex)
        self._walls = Tracks(area.walls) if area.walls else None

    def compute(self) -> Iterator[float]:
        """Yields the share that is done after each point."""
        wanted = self._first_points()
        while len(new := self._admitted(wanted)):
            self._points = np.append(self._points, new)
            for point in self._points[len(self.known) :]:
                self.known.append(self._area.energies(point).tolist())
                yield len(self.known) / max(POINTS, len(self._points))
            wanted = self._midpoints()[: max(0, min(_ROUND, POINTS - len(self._points)))]

    def rasters(self) -> tuple[Complexes, dict[str, Floats]]:
        """A fine grid, and on it the levels by day and night and the increase by day."""
        steps_m = np.arange(0, SIDE_M + _CELL_M / 2, _CELL_M)
        grid = steps_m + 1j * steps_m[:, None]
        known, values_db = _plane(self._points - self._area.corner), self._values_db()
        found = interpolate.LinearNDInterpolator(known, values_db)(_plane(grid))
        outside = np.isnan(found[..., 0])
        found[outside] = values_db[spatial.KDTree(known).query(_plane(grid[outside]))[1]]
        day_db, night_db, leaks_db = (
            ndimage.gaussian_filter(found[..., at], _SMOOTHED_M / _CELL_M) for at in range(3)
        )
        increase_db = site.level_db(1 + 10 ** (leaks_db / 10))
        return grid + self._area.corner, {"day": day_db, "night": night_db, "increase": increase_db}

    def _values_db(self) -> Floats:
        """By point: day, night, and the leaks relative to the road. These interpolate well."""
        day, night, leaks_day, leaks_night = np.array(self.known[: len(self._points)]).T
        relative_db = site.level_db(leaks_day / np.maximum(day, 1))
        levels_db = site.level_db(np.maximum(1, [day + leaks_day, night + leaks_night]))
        return np.column_stack([*levels_db, np.maximum(_FAINTEST_DB, relative_db)])

    def _first_points(self) -> Complexes:
        area, steps_m = self._area, np.arange(0, SIDE_M + 1, _GRID_M)
        inside = [each for each in area.leaks if self._is_open(each.points).any()]
        strongest = sorted(inside, key=lambda each: -each.leak.effective_area_m2)
        ring = np.outer(_RINGS_M, np.exp(2j * np.pi * (np.arange(8) + 0.5) / 8)).ravel()
        return np.concatenate(
            [
                *(each.points.mean() + np.append(0, ring) for each in strongest[:_MOST_RINGED]),
                *(sample(each, _ALONG_M)[1] for each in (*area.walls, *area.lanes)),
                area.corner + (steps_m + 1j * steps_m[:, None]).ravel(),
            ]
        )

    def _midpoints(self) -> Complexes:
        """The most needed first."""
        triangles = spatial.Delaunay(_plane(self._points - self._area.corner)).simplices
        pairs = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=-1).reshape(-1, 2)
        first, second = np.unique(np.sort(pairs), axis=0).T
        values_db = np.minimum(self._values_db(), _ROADWAY_DB)
        change_db = np.abs(values_db[first] - values_db[second]).max(axis=1)
        length_m = np.abs(self._points[first] - self._points[second])
        middles = (self._points[first] + self._points[second]) / 2
        is_wanted = (change_db > _EVEN_DB) & (length_m > 2 * _CLOSEST_M) & self._is_open(middles)
        is_wanted &= self._gaps_m(middles) >= _CLOSEST_M
        need = np.sqrt(change_db) * length_m
        return np.asarray(middles[is_wanted][np.argsort(-need[is_wanted], kind="stable")])

    def _admitted(self, wanted: Complexes) -> Complexes:
        """One near a wall brings a pair astride it, so that no triangle spans the wall."""
        if not wanted.size:
            return wanted
        groups = [[each] for each in wanted]
        if self._walls:
            foot = self._walls.locate(wanted)
            for at in np.flatnonzero(foot.distance_m < _ALONG_M / 2):
                track, point = self._area.walls[foot.line[at]], wanted[at]
                on_wall = _point_at(track, foot.along_m[at])
                pair = list(on_wall + _ASTRIDE_M * foot.direction[at] * np.array([1j, -1j]))
                groups[at] = pair if foot.distance_m[at] < _CLOSEST_M / 2 else [point, *pair]
        points = self._points
        for group in map(np.array, groups):
            gaps_m = np.abs(group[:, None] - points).min(axis=1, initial=np.inf)
            points = np.append(points, group[(gaps_m > _CLOSEST_M / 2) & self._is_open(group)])
        return points[len(self._points) :]

    def _gaps_m(self, points: Complexes) -> Floats:
        return np.asarray(spatial.KDTree(_plane(self._points)).query(_plane(points))[0])

    def _is_open(self, points: Complexes) -> Flags:
        """In the area, and clear of buildings: right before one, its reflection is left out."""
        area, spots = self._area, shapely.points(points.real, points.imag)
        is_inside = shapely.dwithin(area.frame, spots, _ALONG_M)
        return np.asarray(is_inside & ~shapely.dwithin(area.footprints, spots, 0.3))


def _point_at(track: Complexes, along_m: float) -> complex:
    return complex(np.interp(along_m, distances_m(track), track))


def _plane(points: Complexes) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)
