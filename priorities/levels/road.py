"""Where the lanes are taken to run beside a barrier whose road is not stored."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.ops import substring

from acoustics import absorption, site
from acoustics.arrays import Complexes
from core.limits import SLACK_M
from exchange.projection import Projection
from inspections import series
from inspections.models import Barrier, Reading, RoadSide
from priorities.levels import traffic
from priorities.scene import as_points
from roads.tracks import distances_m

# Walls count this far round a barrier, and its road runs this far past the last one.
SURROUNDINGS_M = 500

_JOINED_M = 8
_END_CHORD_M = 50
_TOLERANCE_M = 0.2
# A wall's last stretch of up to this length is a return if it turns more than this from the rest.
_RETURN_M, _RETURN_RADIANS, _BEFORE_RETURN_M = 100, np.radians(30), 20
# Each outer lane carries half the traffic. Levels are then relative to the road's emission.
_HALF_DB = -10 * np.log10(2)


class Road:
    """Its lanes are taken to follow the wall and those that continue it."""

    def __init__(self, barrier: Barrier, projection: Projection) -> None:
        near = Barrier.objects.overlapping(barrier.box.padded(SURROUNDINGS_M)).order_by("pk")
        self.walls = {each.pk: each for each in near}
        self.lines = {key: projection.to_metres(each.geometry) for key, each in self.walls.items()}
        self.own = {barrier.pk}
        ahead = self._continued(self._course(barrier), +1)
        course = self._continued(ahead[::-1], -1)[::-1]
        line = shapely.simplify(shapely.linestrings(course.real, course.imag), _TOLERANCE_M)
        offsets = shapely.line_merge(shapely.offset_curve(line, traffic.lanes_m(barrier)))
        self.lanes = [site.Lane(as_points(part), _HALF_DB) for part in shapely.get_parts(offsets)]

    def site(self, replaced: Mapping[int, Sequence[site.Screen]] = {}) -> site.Site:
        """These lanes and walls alone, on flat ground. `Surroundings` has the whole site."""
        screens: list[site.Screen] = []
        for key, wall in self.walls.items():
            if key in replaced:
                screens += replaced[key]
            else:
                screens += screens_of(wall, self.lines[key], reflects=key not in self.own)
        return site.Site(self.lanes, screens)

    def _course(self, wall: Barrier) -> Complexes:
        """The wall's points, in the direction that has the road on the left."""
        return as_points(self.lines[wall.pk])[:: 1 if wall.road_side == RoadSide.LEFT else -1]

    def _continued(self, course: Complexes, step: int) -> Complexes:
        """Extends `course` along adjoining walls with the road on the same side, then straight."""
        while True:
            others = (
                each for key, each in self.walls.items() if key not in self.own and each.road_side
            )
            following = next(
                (
                    each
                    for each in others
                    if abs(self._course(each)[::step][0] - course[-1]) < _JOINED_M
                ),
                None,
            )
            if following is None:
                break
            self.own.add(following.pk)
            course = np.concatenate([course, self._course(following)[::step][1:]])
        course = _without_return(course)
        behind_m = distances_m(course[::-1])
        chord = course[-1] - np.interp(_END_CHORD_M, behind_m, course[::-1])
        return np.append(course, course[-1] + SURROUNDINGS_M * np.exp(1j * np.angle(chord)))


def _without_return(course: Complexes) -> Complexes:
    """A wall's end often turns away into the gardens, and the road does not follow it."""
    along_m = distances_m(course)
    left_m = along_m[-1] - along_m
    corners = np.flatnonzero((left_m > 0) & (left_m <= np.minimum(_RETURN_M, along_m)))
    before = course[corners] - np.interp(along_m[corners] - _BEFORE_RETURN_M, along_m, course)
    turns = np.abs(np.angle((course[-1] - course[corners]) * before.conj()))
    if not corners.size or turns.max() <= _RETURN_RADIANS:
        return course
    return _without_return(course[: corners[turns.argmax()] + 1])


def screens_of(wall: Barrier, line: shapely.LineString, reflects: bool = True) -> list[site.Screen]:
    """One for each of the wall's parts whose height is known. `line` is its line in metres."""
    scale = line.length / wall.length_m  # Its stations may be of another projection.
    return [
        site.Screen(
            as_points(substring(line, scale * start_m, scale * end_m).simplify(_TOLERANCE_M)),
            top_m(part),
            loss_db(part, measured=measured) if reflects else None,
        )
        for start_m, end_m, part, measured in faces_of(wall)
        if part.height_m
    ]


def faces_of(
    wall: Barrier, cuts_m: Sequence[float] = ()
) -> list[tuple[float, float, Barrier, Reading | None]]:
    """The wall's parts, cut also where a measured DL_RI begins or ends, each with its own."""
    readings = series.standing_reflections(wall.readings.all()) if wall.pk else []
    ends_m = {0, *cuts_m, *(each.end_m for each in wall.parts())}
    for end_m in (end_m for each in readings for end_m in each.span_m or ()):
        if end_m < wall.length_m and all(abs(end_m - other) > SLACK_M for other in ends_m):
            ends_m.add(end_m)
    spans = ((start_m, end_m, (start_m + end_m) / 2) for start_m, end_m in pairwise(sorted(ends_m)))
    return [
        (start_m, end_m, wall.at(middle_m), series.reflection_at(readings, middle_m))
        for start_m, end_m, middle_m in spans
    ]


def top_m(wall: Barrier) -> float:
    return (wall.foot_m or 0) + (wall.height_m or 0)


def loss_db(wall: Barrier, lost_share: float = 0, measured: Reading | None = None) -> float:
    """A measured DL_RI, less its uncertainty, replaces the one that follows from DL_α."""
    if measured:
        dl_ri_db = absorption.with_loss_db(measured.rating_db or 0, lost_share)
    else:
        dl_ri_db = absorption.reflection_index_db(wall.dl_alpha_db or 0, lost_share)
    uncertainty_db = measured.uncertainty_db if measured else None
    _class, applied_db = absorption.classify(dl_ri_db, uncertainty_db or 0)
    return applied_db
