"""The kilometres along a road's lines, from their own or from posts.

A line's own kilometres run evenly from end to end. For the others, posts and the ends of such lines
are put on the road's axis, and kilometres run evenly between them and true to scale beyond them.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from scipy import spatial

from acoustics.arrays import Complexes, Flags, Floats
from exchange.projection import projection_for
from roads import axes
from roads.models import Post, Road
from roads.tracks import Tracks, as_track, distances_m, sample, thin_out

# Points of a line, each with its distance from the first one in metres, its kilometre, and 1 where
# that is only an estimate.
Scale = list[list[float]]

# Kilometres that are counted on farther than this past the last post are estimates.
_SURE_M = 1000
_STEP_M = 10
_SLIP_ROAD_M = 300
_SAME_LINE_M = 15
_ANCHOR_STEP_M = 500
SAME_POST_M = 40


class _Anchor(NamedTuple):
    along_m: float
    km: float


def scales_of(lines: Sequence[Road], posts: Sequence[Post]) -> list[Scale]:
    """For all lines of one road. A line without kilometres has an empty scale."""
    latest = _has_latest_own_km(lines)
    scales = [
        _own_scale(each) if counts else [] for each, counts in zip(lines, latest, strict=True)
    ]
    if all(scales) or not (posts or any(scales)):
        return scales
    projection = projection_for(shapely.GeometryCollection([each.geometry for each in lines]))
    tracks = [as_track(projection.to_metres(each.geometry)) for each in lines]
    overruled = overruled_posts(lines, posts)
    known = [
        (as_track(projection.to_metres(each.geometry))[0], each.km)
        for each, is_overruled in zip(posts, overruled, strict=True)
        if not is_overruled
    ]
    main = [index for index, each in enumerate(lines) if not each.is_ramp] or range(len(lines))
    for index in (each for each in main if latest[each]):
        # All along it, since a map's line beside it may begin and end anywhere.
        along_m, points = sample(tracks[index], _ANCHOR_STEP_M)
        known += zip(points, read_scale(scales[index], along_m)[0], strict=True)
    if len(known) < 2:
        return scales
    counter = _Counter(list(axes.axes_of([tracks[index] for index in main])), known)
    return [scale or counter.scale_of(track) for scale, track in zip(scales, tracks, strict=True)]


def _has_latest_own_km(lines: Sequence[Road]) -> list[bool]:
    """Whether each line's own kilometres count: not if a later layer has others for its place."""
    counts = [bool(each.own_km) for each in lines]
    own = [at for at, each in enumerate(lines) if each.own_km]
    if len({lines[at].layer for at in own}) < 2:
        return counts
    projection = projection_for(shapely.GeometryCollection([lines[at].geometry for at in own]))
    shapes = projection.to_metres(np.array([lines[at].geometry for at in own]))
    middles = shapely.line_interpolate_point(shapes, 0.5, normalized=True)
    for one, other in shapely.STRtree(shapes).query(middles, "dwithin", _SAME_LINE_M).T:
        line, rival = lines[own[one]], lines[own[other]]
        if line.layer != rival.layer and (line.pk or math.inf) < (rival.pk or math.inf):
            counts[own[one]] = False
    return counts


def overruled_posts(lines: Sequence[Road], posts: Sequence[Post]) -> Flags:
    """Those beside a line with kilometres of its own, or beside a later post from another source.

    Two posts of one source may stand together, where the kilometres skip.
    """
    if not posts:
        return np.zeros(0, bool)
    projection = projection_for(shapely.MultiPoint([each.geometry for each in posts]))
    points = as_track(projection.to_metres(shapely.MultiPoint([each.geometry for each in posts])))
    found = np.zeros(len(posts), bool)
    plane = np.column_stack([points.real, points.imag])
    for pair in spatial.KDTree(plane).query_pairs(SAME_POST_M):
        # One that is not stored yet is the latest.
        older, newer = sorted(pair, key=lambda at: posts[at].pk or math.inf)
        found[older] |= posts[older].layer != posts[newer].layer
    if own := [each for each in lines if each.own_km and not each.is_ramp]:
        foot = Tracks([as_track(projection.to_metres(each.geometry)) for each in own]).locate(
            points
        )
        lengths_m = np.array([each.length_m for each in own])[foot.line]
        found |= (
            (foot.distance_m <= axes.WIDTH_M)
            & (foot.along_m >= -5)
            & (foot.along_m <= lengths_m + 5)
        )
    return found


def read_scale(scale: Scale, along_m: Floats) -> tuple[Floats, Flags]:
    """The kilometres at some places of a line, and which of them are estimates."""
    knots_m, km, is_estimate = np.array(scale).T
    return _counted_on(along_m, knots_m, km), np.interp(along_m, knots_m, is_estimate) > 0.5


def is_plausible(length_m: float, difference_km: float) -> bool:
    """Whether two kilometres fit the way between them, as exactly as maps and posts are."""
    return abs(1000 * abs(difference_km) - length_m) <= 0.05 * length_m + 25


def _own_scale(line: Road) -> Scale:
    return [
        [along_m, km, 0]
        for along_m, km in zip((0, round(line.length_m, 3)), line.own_km, strict=False)
    ]


class _Counter:
    """Counts kilometres along the axes of one road."""

    def __init__(self, road_axes: list[Complexes], known: list[tuple[complex, float]]) -> None:
        self._axes = Tracks(road_axes)
        points, km = (np.array(each) for each in zip(*known, strict=True))
        foot = self._axes.locate(points)
        is_near = foot.distance_m <= axes.WIDTH_M
        self._knots = [
            _knots(axis, sorted(set(map(_Anchor, foot.along_m[own].round(1), km[own]))))
            for index, axis in enumerate(road_axes)
            for own in [is_near & (foot.line == index)]
        ]

    def scale_of(self, track: Complexes) -> Scale:
        along_m, points = sample(track, _STEP_M)
        foot = self._axes.locate(points)
        km, is_estimate = np.full(len(points), np.nan), np.zeros(len(points), bool)
        for index in np.unique(foot.line):
            own = (foot.line == index) & (foot.distance_m <= _SLIP_ROAD_M)
            if knots := self._knots[index]:
                km[own], is_estimate[own] = read_scale(knots, foot.along_m[own])
        if (is_known := np.isfinite(km)).sum() < 2:
            return []
        along_m, km, is_estimate = along_m[is_known], km[is_known], is_estimate[is_known]
        turns = np.flatnonzero(np.diff(is_estimate))
        kept = sorted({*thin_out(along_m, 1000 * km), *turns, *(turns + 1)})
        return [
            [round(float(along_m[at]), 3), round(float(km[at]), 5), int(is_estimate[at])]
            for at in kept
        ]


def _knots(axis: Complexes, anchors: list[_Anchor]) -> Scale:
    """The axis' own scale. It takes two anchors to tell which way the kilometres rise."""
    votes = [
        np.sign(last.km - first.km) * (1 + 9 * is_plausible(apart_m, last.km - first.km))
        for first, last in pairwise(anchors)
        if (apart_m := last.along_m - first.along_m) > 1
    ]
    if not any(votes):
        return []
    per_m = -0.001 if sum(votes) < 0 else 0.001
    anchors = sorted(anchors, key=lambda each: (each.along_m, per_m * each.km))
    knots = _beyond(anchors[0], per_m, -1)[::-1]
    for first, last in pairwise(anchors):
        knots += [[*first, 0], *_between(first, last, per_m, distances_m(axis))]
    return [*knots, [*anchors[-1], 0], *_beyond(anchors[-1], per_m, 1)]


def _beyond(anchor: _Anchor, per_m: float, side: int) -> Scale:
    return [
        [anchor.along_m + side * away_m, anchor.km + side * away_m * per_m, is_estimate]
        for away_m, is_estimate in ((_SURE_M, 0), (_SURE_M + 1, 1))
    ]


def _between(first: _Anchor, last: _Anchor, per_m: float, vertices_m: Floats) -> Scale:
    """The knots that two anchors need between them if they do not fit the way."""
    length_m, counted_m = last.along_m - first.along_m, (last.km - first.km) / per_m
    if length_m < 5:
        return []
    stops_m = np.unique(np.clip(vertices_m, first.along_m, last.along_m))
    widest = int(np.argmax(np.diff(stops_m))) if len(stops_m) > 1 else 0
    gap_m = stops_m[widest : widest + 2]
    if np.ptp(gap_m) > axes.WIDTH_M:
        # The map lacks a piece of the road there, which takes up the difference.
        before_m, after_m = max(gap_m[0], first.along_m + 1), min(gap_m[1], last.along_m - 1)
        is_estimate = int(np.sum(np.diff(stops_m) > axes.WIDTH_M) > 1)
    elif counted_m > 0 and is_plausible(length_m, counted_m / 1000):
        return []
    elif length_m / 2 < counted_m < 2 * length_m:
        # A post is off, or the kilometres skip somewhere. Spread evenly, the error is least.
        step_km = (last.km - first.km) / length_m
        return [
            [first.along_m + 1, first.km + step_km, 1],
            [last.along_m - 1, last.km - step_km, 1],
        ]
    else:
        # The count starts afresh somewhere, as at a border. Each post holds for its half.
        middle_m = first.along_m + length_m / 2
        before_m, after_m, is_estimate = middle_m - 0.5, middle_m + 0.5, 1
    return [
        [at_m, anchor.km + (at_m - anchor.along_m) * per_m, is_estimate]
        for at_m, anchor in ((before_m, first), (after_m, last))
    ]


def _counted_on(along_m: Floats, knots_m: Floats, km: Floats) -> Floats:
    """Interpolated, and beyond the ends counted on true to scale."""
    over_m = along_m - np.clip(along_m, knots_m[0], knots_m[-1])
    signs = np.where(over_m < 0, np.sign(km[1] - km[0]), np.sign(km[-1] - km[-2]))
    return np.asarray(np.interp(along_m, knots_m, km) + signs * over_m / 1000)
