"""Source lines from the stored roads: where they run, how high they lie, and what they emit."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
import shapely
from scipy import ndimage

from acoustics import site
from acoustics.arrays import Complexes, Floats
from exchange.projection import Projection
from priorities.levels import traffic
from roads import traffic as counted
from roads.kilometres import read_scale
from roads.models import Road, TrafficCount
from roads.tracks import Tracks, as_line, as_track, distances_m, thin_out

# The ground's height at some points, if there is terrain.
Ground = Callable[[Complexes], Floats] | None

LANE_WIDTH_M = 3.5
STEP_M = 10
# The road's surface is the ground's mean over this length, and its gradient is taken over that.
_SMOOTHED_M = 30
_OTHER_CARRIAGEWAY_M = 80
_TOLERANCE_M = 0.05


@dataclass(frozen=True)
class SourceLine:
    """One direction's traffic, or a share of a road's, in the direction in which it drives."""

    points: Complexes
    # Of the road's surface at each point.
    heights_m: Floats
    gradients_percent: Floats
    # For each step, the whole road's traffic and this line's share of it.
    flows: Sequence[tuple[traffic.Traffic, float] | None]
    # Of its road's line, if a file gave them.
    own_heights_m: Sequence[float] = ()

    def lanes(self, extra_db: Floats) -> Iterator[site.Lane]:
        """One for each run of steps with the same emission. `extra_db` is for each step."""
        keys = zip(self.flows, self.gradients_percent.round(1), extra_db.round(2), strict=True)
        levels_db = [
            flow and _emission_db(*flow, gradient, extra) for flow, gradient, extra in keys
        ]
        along_m = distances_m(self.points)
        for level_db, run in groupby(range(len(levels_db)), levels_db.__getitem__):
            steps = list(run)
            own = np.arange(steps[0], steps[-1] + 2)
            own = own[corners(along_m[own], self.points[own], self.heights_m[own])]
            if level_db:
                yield site.Lane(self.points[own], np.array(level_db), self.heights_m[own])


class StoredLines:
    """The lines of roads round one place."""

    def __init__(self, lines: Sequence[Road], projection: Projection, ground: Ground) -> None:
        self.lines, self._ground = lines, ground
        self.tracks = {each.pk: as_track(projection.to_metres(each.geometry)) for each in lines}
        self._counts = list(TrafficCount.objects.filter(key__in={each.key for each in lines}))

    def surface_m(self, line: Road, points: Complexes) -> Floats:
        """The height of the road at points that run along the whole line."""
        if self._ground is None:
            return np.zeros(len(points))
        if line.heights_m:
            return self._own_heights_m(line, points)
        if not line.is_bridge:
            return smoothed_m(self._ground(points), distances_m(points))
        bridge = next(each for each in self._bridges if each.covers(as_line(self.tracks[line.pk])))
        ends_m = self._ground(as_track(bridge)[[0, -1]])
        along_m = Tracks([as_track(bridge)]).locate(points).along_m
        return np.asarray(np.interp(along_m, (0, bridge.length), ends_m))

    def source_lines(self, line: Road, otherwise: Mapping[str, Any]) -> list[SourceLine]:
        """`otherwise` is the traffic in both directions, for where the road has none."""
        axis = site.divided(self.tracks[line.pk], STEP_M)
        axis = axis[np.append(True, np.diff(axis) != 0)]
        flows = self._flows(line, distances_m(axis), otherwise)
        if not any(flows):
            return []
        found = []
        for way in (1,) if line.oneway else (1, -1):
            points = _to_the_right(axis[::way], offset_m(line))
            heights_m = self.surface_m(line, points)
            profile_m = self._own_heights_m(line, points) if line.heights_m else heights_m
            slopes = gradients(points, profile_m)
            found.append(SourceLine(points, heights_m, slopes, flows[::way], line.heights_m))
        return found

    def _flows(
        self, line: Road, along_m: Floats, otherwise: Mapping[str, Any]
    ) -> list[tuple[traffic.Traffic, float] | None]:
        middles_m = (along_m[1:] + along_m[:-1]) / 2
        km = read_scale(line.scale, middles_m)[0] if line.scale else middles_m * np.nan
        counts = [each for each in self._counts if each.key == line.key and not line.is_ramp]
        of_the_road = 0.5 if not line.oneway or self._has_opposite(line) else 1.0

        def flow_under(count: TrafficCount | None) -> tuple[traffic.Traffic, float] | None:
            known, share = counted.of_both_directions(line, None, count), of_the_road
            if known and not count:
                share = 1.0 if line.oneway else 0.5
            flow = traffic.complete(known or (otherwise and line.traffic_values() | {**otherwise}))
            return (flow, share) if flow else None

        under = [counted.count_at(counts, each) for each in km]
        flows = {count: flow_under(count) for count in set(under)}
        return [flows[count] for count in under]

    def _has_opposite(self, line: Road) -> bool:
        others = [
            self.tracks[each.pk]
            for each in self.lines
            if each.key == line.key and each.oneway and not each.is_ramp and each is not line
        ]
        if line.road_class == "motorway" or not others:
            return line.road_class == "motorway"
        own = self.tracks[line.pk]
        middle = as_track(as_line(own).interpolate(0.5, normalized=True))
        ahead = Tracks([own]).locate(middle).direction[0]
        feet = (Tracks([each]).locate(middle) for each in others)
        return any(
            foot.distance_m[0] <= _OTHER_CARRIAGEWAY_M and (foot.direction[0] / ahead).real < 0
            for foot in feet
        )

    def _own_heights_m(self, line: Road, points: Complexes) -> Floats:
        track = self.tracks[line.pk]
        along_m = Tracks([track]).locate(points).along_m
        return np.asarray(np.interp(along_m, distances_m(track), line.heights_m))

    @cached_property
    def _bridges(self) -> list[shapely.LineString]:
        """A map cuts a long bridge into several lines."""
        own = [as_line(self.tracks[each.pk]) for each in self.lines if each.is_bridge]
        return [*shapely.get_parts(shapely.line_merge(shapely.MultiLineString(own))), *own]


def offset_m(line: Road) -> float:
    """How far to the right of a line's middle a direction's source line lies (RLS-19)."""
    directions = 1 if line.oneway else 2
    lanes = line.lanes or directions * (
        2 if line.road_class == "motorway" and not line.is_ramp else 1
    )
    own = lanes / directions
    from_the_edge = 0.5 if own <= 2 else 1 if own <= 4 else 1.5
    return max(0, lanes / 2 - from_the_edge) * LANE_WIDTH_M


def smoothed_m(heights_m: Floats, along_m: Floats) -> Floats:
    """A running mean, which leaves an even slope as it is, up to its ends."""
    even_m = np.linspace(0, along_m[-1], 2 + int(along_m[-1] / 5))
    values_m = np.interp(even_m, along_m, heights_m)
    half = min(len(even_m) - 1, round(_SMOOTHED_M / 2 / even_m[1]))
    padded_m = np.pad(values_m, half, "reflect", reflect_type="odd")
    means_m = ndimage.uniform_filter1d(padded_m, 2 * half + 1)[half : half + len(even_m)]
    return np.asarray(np.interp(along_m, even_m, means_m))


def gradients(points: Complexes, heights_m: Floats) -> Floats:
    """Of each step, in per cent."""
    along_m = distances_m(points)
    middles_m = (along_m[1:] + along_m[:-1]) / 2
    before_m, after_m = (
        np.clip(middles_m + side * _SMOOTHED_M / 2, 0, along_m[-1]) for side in (-1, 1)
    )
    rise_m = np.interp(after_m, along_m, heights_m) - np.interp(before_m, along_m, heights_m)
    return np.asarray(100 * rise_m / (after_m - before_m))


def corners(along_m: Floats, points: Complexes, heights_m: Floats) -> list[int]:
    """The indices of the points that a line needs to keep its course and its heights."""
    series = (points.real, points.imag, heights_m)
    return sorted({at for each in series for at in thin_out(along_m, each, _TOLERANCE_M).tolist()})


def _to_the_right(track: Complexes, distance_m: float) -> Complexes:
    directions = np.exp(1j * np.angle(np.diff(track)))
    halfway = np.append(directions[0], directions) + np.append(directions, directions[-1])
    # At a bend the point moves farther, to keep its distance from both steps; but not at a hairpin.
    stretched = 2 * halfway / np.maximum(np.abs(halfway), 1) ** 2
    return np.asarray(track - 1j * distance_m * stretched)


def _emission_db(
    flow: traffic.Traffic, share: float, gradient_percent: float, extra_db: float
) -> tuple[float, ...]:
    extra_db += 10 * np.log10(share)
    return tuple(
        round(flow.emission_db(period, gradient_percent) + extra_db, 3) for period in (0, 1)
    )
