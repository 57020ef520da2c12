"""Which road runs along a wall, and where on that road each of the wall's stations lies."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

import numpy as np
import shapely

from acoustics.arrays import Flags, Floats, Indices
from core.spatial.boxes import Box
from exchange.projection import projection_for
from roads import names, traffic
from roads.chainage import Chainage
from roads.kilometres import read_scale
from roads.models import Destinations, Road, TrafficCount
from roads.tracks import Foot, Tracks, as_track, sample, thin_out

# A wall this far from the road that it names is still on it.
REACH_M = 150
# Without a name to go by, a road must be this near along a share of the wall, and not cross it.
_NEAR_M, _LEAST_SHARE, _LEAST_COSINE = 60, 0.3, np.cos(np.radians(40))
_STEP_M = 5
_OTHER_CARRIAGEWAY_M = 80


def road_values(wall: shapely.LineString, road_side: str, named: str) -> dict[str, Any]:
    """A barrier's `ROAD_FIELDS`."""
    along = Chainage(chainage_of(wall, road_side, named))
    lowest_km, _highest_km = along.span_km or (None, None)
    return {"road_name": named or along.road, "chainage": along.stored, "lowest_km": lowest_km}


def chainage_of(wall: shapely.LineString, road_side: str, named: str) -> dict[str, Any]:
    """What `roads.chainage.Chainage` reads. `named` is the road that the wall's own data gives."""
    near = Road.objects.overlapping(Box(*wall.bounds).padded(REACH_M)).filter(is_tunnel=False)
    if not (lines := sorted(near, key=lambda line: line.pk)):
        return {}
    survey = _Survey(wall, road_side)
    return survey.describe(own) if (own := survey.choose_road(lines, named)) else {}


class _Survey:
    """Looks from points along the wall at the lines near it."""

    def __init__(self, wall: shapely.LineString, road_side: str) -> None:
        self._projection = projection_for(wall)
        self._stations_m, self._points = sample(as_track(self._projection.to_metres(wall)), _STEP_M)
        self._ahead = np.exp(1j * np.angle(np.gradient(self._points)))
        self._side = {"left": 1, "right": -1}.get(road_side, 0)

    def choose_road(self, lines: Sequence[Road], named: str) -> list[Road]:
        """The lines of one road. A wall that names another road does not get this one's count."""
        roads = defaultdict[str, list[Road]](list)
        for line in lines:
            roads[line.key].append(line)
        wanted = names.keys_in(named)
        stated = [
            own
            for key, own in roads.items()
            if wanted & {key, *(names.key_of(each.name) for each in own)}
            and self._locate(own).distance_m.min() <= REACH_M
        ]
        others = [own for key, own in roads.items() if not (wanted and key)]
        merits = [(self._merit(own), own) for own in stated or others]
        fitting = [pair for pair in merits if stated or pair[0][0]]
        return max(fitting, key=lambda pair: pair[0])[1] if fitting else []

    def describe(self, lines: list[Road]) -> dict[str, Any]:
        main = [each for each in lines if not each.is_ramp]
        if main and np.median(self._locate(main).distance_m) <= REACH_M:
            lines = main
        lines = self._on_the_road_side(lines)
        foot = self._locate(lines)
        km, is_estimate = self._kilometres([each for each in lines if each.scale])
        found = {
            "road": lines[foot.line[np.argmin(foot.distance_m)]].label,
            "km": self._points_of(np.isfinite(km), km, 1000),
            "is_estimate": bool(is_estimate.any()),
            "sections": self._sections(lines, foot),
            "traffic": self._traffic(lines, foot, km),
        }
        return found | self._direction(lines, foot, km)

    def _locate(self, lines: Iterable[Road]) -> Foot:
        shapes = self._projection.to_metres(np.array([each.geometry for each in lines]))
        return Tracks([as_track(each) for each in shapes]).locate(self._points)

    def _is_in_front(self, foot: Foot) -> Flags:
        """Whether the line is on the wall's road side, if that is known."""
        left_of_wall_m = -foot.left_m * (foot.direction / self._ahead).real
        return np.asarray(self._side * left_of_wall_m >= 0)

    def _merit(self, lines: list[Road]) -> tuple[bool, bool, bool, float]:
        """Whether it runs alongside, is no slip road and has a name; then how close it keeps."""
        foot = self._locate(lines)
        is_parallel = np.abs((foot.direction / self._ahead).real) >= _LEAST_COSINE
        counts = is_parallel & self._is_in_front(foot) & (foot.distance_m <= _NEAR_M)
        return (
            bool(counts.mean() >= _LEAST_SHARE),
            not all(each.is_ramp for each in lines),
            bool(lines[0].key),
            float(np.mean(counts / (foot.distance_m + 10))),
        )

    def _on_the_road_side(self, lines: list[Road]) -> list[Road]:
        """A wall in the central reservation belongs to the carriageway that it faces."""
        if not self._side or len(lines) == 1 or self._is_in_front(self._locate(lines)).mean() > 0.5:
            return lines
        return [
            each for each in lines if self._is_in_front(self._locate([each])).mean() > 0.5
        ] or lines

    def _kilometres(self, lines: list[Road]) -> tuple[Floats, Flags]:
        km, is_estimate = np.full(len(self._points), np.nan), np.zeros(len(self._points), bool)
        if not lines:
            return km, is_estimate
        foot = self._locate(lines)
        if foot.distance_m.min() > REACH_M:
            return km, is_estimate
        for index in np.unique(foot.line):
            own = foot.line == index
            km[own], is_estimate[own] = read_scale(lines[index].scale, foot.along_m[own])
        return km, is_estimate | (foot.distance_m > 2 * REACH_M)

    def _direction(self, lines: list[Road], foot: Foot, km: Floats) -> dict[str, Any]:
        """Traffic keeps right, so the wall has the direction on whose right it stands."""
        is_forwards = np.array([each.oneway for each in lines])[foot.line] | (foot.left_m <= 0)
        travel = np.where(is_forwards, foot.direction, -foot.direction)
        bearing = np.angle(1j / travel.sum()) if travel.sum() else 0
        rises = np.nansum(np.sign(np.gradient(km)) * (travel / self._ahead).real)
        is_rising = bool(rises > 0) if rises else None
        places = Destinations.objects.filter(key=lines[0].key).first() if rises else None
        return {
            "is_rising": is_rising,
            "towards": (places.rising if is_rising else places.falling) if places else "",
            "heading": round(bearing / (np.pi / 4)) % 8,
        }

    def _sections(self, lines: list[Road], foot: Foot) -> list[dict[str, Any]]:
        found = []
        for index, run in _runs(foot.line.tolist()):
            line = lines[index]
            if not (line.from_node or line.to_node or line.section):
                continue
            # A run takes the next one's first point too, so that no station lies between two.
            is_own = np.isin(np.arange(len(self._points)), [*run, run[-1] + 1])
            along_m = self._locate([line]).along_m / line.length_m
            first_m, last_m = line.station_from_m, line.station_to_m
            points: list[list[Any]] = [[each, None] for each in self._stations_m[is_own][[0, -1]]]
            if first_m is not None and last_m is not None:
                stations_m = first_m + np.clip(along_m, 0, 1) * (last_m - first_m)
                points = self._points_of(is_own, stations_m, 1)
            nodes = {name: getattr(line, name) for name in ("from_node", "to_node", "section")}
            found.append(nodes | {"points": points})
        return found

    def _traffic(self, lines: list[Road], foot: Foot, km: Floats) -> list[list[Any]]:
        counts = list(TrafficCount.objects.filter(key=lines[0].key))
        if not (counts or any(each.has_traffic for each in lines)):
            return []
        opposite = {index: self._opposite(lines, foot, index) for index in set(foot.line.tolist())}
        values = [
            traffic.of_both_directions(lines[index], opposite[index], traffic.count_at(counts, at))
            for index, at in zip(foot.line.tolist(), km, strict=True)
        ]
        return [[round(self._stations_m[run[0]], 1), each] for each, run in _runs(values)]

    def _opposite(self, lines: list[Road], foot: Foot, index: int) -> Road | None:
        """The other carriageway, abreast of the middle of a one-way line's share of the wall."""
        if not lines[index].oneway:
            return None
        own = np.flatnonzero(foot.line == index)
        at = own[len(own) // 2]
        near = Road.objects.overlapping(lines[index].box.padded(_OTHER_CARRIAGEWAY_M))
        found = [
            (other.distance_m[at], each.pk, each)
            for each in near.filter(key=lines[index].key, oneway=True, is_ramp=False)
            if ((other := self._locate([each])).direction[at] / foot.direction[at]).real < 0
            and other.distance_m[at] <= foot.distance_m[at] + _OTHER_CARRIAGEWAY_M
        ]
        return min(found)[2] if found else None

    def _points_of(self, is_known: Flags, values: Floats, unit_m: float) -> list[list[Any]]:
        stations_m, values = self._stations_m[is_known], values[is_known]
        kept: Indices = thin_out(stations_m, unit_m * values)
        return [
            [round(float(stations_m[at]), 3), round(float(values[at]) * unit_m, 2) / unit_m]
            for at in kept
        ]


def _runs(values: Sequence[Any]) -> list[tuple[Any, list[int]]]:
    """Each value with the indices at which it stands in a row."""
    return [(value, list(run)) for value, run in groupby(range(len(values)), values.__getitem__)]
