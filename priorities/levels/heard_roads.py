"""Which roads are heard at a place, and with what traffic."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from core.spatial.boxes import Box
from inspections.models import Barrier
from priorities.levels import traffic
from priorities.levels.lanes import SourceLine
from priorities.levels.surroundings import REACH_M, Setting, Surroundings
from roads.models import Road
from roads.tracks import as_line

# A source line is nowhere farther than this from the line of its road.
_ASIDE_M = 25
_POROUS = ("pa_8", "pa_11")


@dataclass(frozen=True)
class HeardRoad:
    """As it is where it comes nearest. Without a stored `line`, its lanes follow the wall."""

    line: Road | None
    # The wall whose own traffic data was taken, if any was.
    wall: Barrier | None
    flow: traffic.Traffic
    nearest: complex
    distance_m: float

    @property
    def is_dull(self) -> bool:
        """Meier takes C_tr on minor urban streets and on porous asphalt."""
        return self.flow.road_class == "local" or self.flow.surface in _POROUS


def at(place: BaseGeometry, setting: Setting, around: Surroundings) -> list[HeardRoad]:
    """One for each road and traffic in reach. The loudest, were nothing in the way, is first."""
    box = Box(*around.projection.to_degrees(place).bounds).padded(REACH_M + _ASIDE_M)
    lines = list(Road.objects.overlapping(box).filter(is_tunnel=False).order_by())
    shapes = around.projection.to_metres(np.array([each.geometry for each in lines], dtype=object))
    tree, walls = shapely.STRtree(shapes), [each.barrier for each in around.walls.values()]

    def line_of(source: SourceLine) -> Road | None:
        own = as_line(source.points)
        near = tree.query(shapely.Point(own.coords[0]), "dwithin", _ASIDE_M)
        apart_m = shapely.hausdorff_distance(own, shapes[near])
        return lines[near[apart_m.argmin()]] if (apart_m <= _ASIDE_M).any() else None

    heard = []
    for source in setting.sources:
        steps = [at for at, each in enumerate(source.flows) if each]
        ends = np.column_stack([source.points[steps], source.points[1:][steps]])
        gaps = np.asarray(shapely.shortest_line(shapely.linestrings(ends.real, ends.imag), place))
        if (distances_m := shapely.length(gaps)).min(initial=np.inf) > REACH_M:
            continue
        step = distances_m.argmin()
        flow, _share = source.flows[steps[step]]  # type: ignore[misc]
        line = line_of(source)
        giver = _giver(flow, line, walls if line else setting.inferred)
        nearest = complex(*gaps[step].coords[0])
        heard.append(HeardRoad(line, giver, flow, nearest, float(distances_m[step])))

    found: dict[str, HeardRoad] = {}
    for each in sorted(heard, key=_quietness_db):
        name = each.line and (each.line.key, each.line.label)
        found.setdefault(repr((name, each.flow.values, each.flow.surface)), each)
    return list(found.values())


def _giver(flow: traffic.Traffic, line: Road | None, walls: list[Barrier]) -> Barrier | None:
    known = line.traffic_values() if line else {}
    if traffic.complete(known):
        return None
    givers = (each for each in walls if traffic.complete(traffic.own_values(each)))
    return next(
        (each for each in givers if traffic.complete(known | traffic.own_values(each)) == flow),
        None,
    )


def _quietness_db(road: HeardRoad) -> float:
    return float(10 * np.log10(max(1, road.distance_m)) - road.flow.emission_db(0))
