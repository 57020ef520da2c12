"""Where a map writes the roads' names and kilometres."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from core.limits import shown
from core.spatial.boxes import Box
from exchange.projection import Alignment
from roads.chainage import is_jump
from roads.models import Road

_STEPS_KM = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50)
_MARKS_ACROSS = 6
_KM_PER_DEGREE = 111


class Label(NamedTuple):
    text: str
    point: shapely.Point


def names(lines: Iterable[tuple[str, BaseGeometry]], box: Box) -> Iterator[Label]:
    """From pairs of a name and a line: one label for each name, on its longest piece in view."""
    pieces = defaultdict[str, list[BaseGeometry]](list)
    for name, line in lines:
        pieces[name] += (each for each in shapely.get_parts(shapely.clip_by_rect(line, *box)))
    for name, own in pieces.items():
        if name and (own := [each for each in own if each.length]):
            joined = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(own)))
            longest = max(joined, key=lambda piece: piece.length)
            # The middle of a map is where its subject is.
            yield Label(name, longest.interpolate(0.22, normalized=True))


def kilometres(lines: Iterable[Road], box: Box) -> list[Label]:
    """Round kilometres, once for both carriageways."""
    least_km = _KM_PER_DEGREE * (box.north - box.south) / _MARKS_ACROSS
    step_km = next((each for each in _STEPS_KM if each >= least_km), _STEPS_KM[-1])
    found: dict[tuple[str, int], Label] = {}
    for line in lines:
        for step, along_m in () if line.is_ramp else _steps(line, step_km):
            if (line.key, step) not in found:
                point = Alignment(line.geometry).point_at(along_m)
                if shapely.intersects_xy(shapely.box(*box), point.x, point.y):
                    found[line.key, step] = Label(f"km {shown(step * step_km)}", point)
    return list(found.values())


def _steps(line: Road, step_km: float) -> Iterator[tuple[int, float]]:
    for (start_m, first, *_), (end_m, last, *_) in pairwise(line.scale):
        low, high = sorted((first / step_km, last / step_km))
        skips = first == last or is_jump(end_m - start_m, 1000 * (last - first))
        for step in () if skips else range(math.ceil(low), math.floor(high) + 1):
            yield step, start_m + (step * step_km - first) / (last - first) * (end_m - start_m)
