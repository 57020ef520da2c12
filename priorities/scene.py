"""Some leaks with all that surrounds them, in metres."""

from collections.abc import Iterator, Sequence, Set
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics.arrays import Complexes, Flags
from acoustics.field import Field, PlacedLeak
from acoustics.leaks import REACH_M
from acoustics.plan import WallLine
from core.spatial.boxes import Box
from core.spatial.models import overlaps
from exchange.projection import projection_for
from inspections.models import Barrier, RoadSide
from priorities import duplicates
from priorities.sources import Source, open_defects, sources_of
from zoning.zone_map import ZoneMap

# A zone on the road's side often shares the wall's line, give or take a rounding.
_ON_THE_LINE_M = 0.05
_PROBES_M = np.array([10, 50, 140])


def as_points(shapes: BaseGeometry | np.ndarray) -> Complexes:
    x, y = shapely.get_coordinates(shapes).T
    return np.asarray(x + 1j * y)


class Scene:
    """`leaks` and `defects` begin with the `count` that are being assessed; neighbours follow."""

    def __init__(
        self,
        sources: Sequence[Source],
        spectrum: str,
        without: Set[int] = frozenset(),
        alone: bool = False,
    ) -> None:
        box = Box.around(source.defect.box for source in sources)
        self.count = len(sources)
        self.projection = projection_for(sources[0].defect.barrier.geometry)
        self.zone_map = ZoneMap(box.padded(REACH_M), self.projection)
        self._lines: dict[int, WallLine] = {}

        others = [] if alone else list(_neighbours(sources, box.padded(2 * REACH_M), spectrum))
        left_out = {*without, *duplicates.originals([*sources, *others] if others else [])}
        everything = [*sources, *(each for each in others if each.defect.pk not in left_out)]
        self.defects = [each.defect for each in everything if each.leak]
        self.leaks = [
            PlacedLeak(each.leak, self._line(each.defect.barrier), each.defect.station_m)
            for each in everything
            if each.leak
        ]
        self.field = Field(self.leaks)

    def has_zoning_behind(self, index: int) -> bool:
        """Whether a zone or a building lies within a leak's reach, behind the wall."""
        return bool(self._is_plainly_zoned[index]) or self._finds_zoning(self.leaks[index])

    @cached_property
    def _is_plainly_zoned(self) -> Flags:
        """Nearly always a probe on the normal hits a zone, or a whole building is within reach."""
        own, zone_map = self.leaks[: self.count], self.zone_map
        centres = np.array([each.centre for each in own])
        across = np.array([each.line.across(each.station_m) for each in own])
        probes = centres[:, None] + across[:, None] * _PROBES_M
        hits = zone_map.ranks_at(probes.ravel()).reshape(probes.shape) < len(zone_map.uses)
        found = np.zeros(len(own), bool)
        for line in {each.line for each in own}:
            its = np.array([each.line is line for each in own])
            behind = line.behind_m(probes[its].ravel()).reshape(-1, len(_PROBES_M)) > _ON_THE_LINE_M
            found[its] = (hits[its] & behind).any(axis=1)
            if (its := its & ~found).any():
                within = np.abs(centres[its, None] - zone_map.centres) < REACH_M - zone_map.radii_m
                found[its] = (within & (line.behind_m(zone_map.centres) > zone_map.radii_m)).any(
                    axis=1
                )
        return found

    def _finds_zoning(self, placed: PlacedLeak) -> bool:
        reach = _line_string(placed.vertices).buffer(REACH_M)
        wall = (
            _line_string(placed.line.vertices).intersection(reach.envelope).buffer(_ON_THE_LINE_M)
        )
        return any(
            (placed.line.behind_m(as_points(part.difference(wall))) > 0).any()
            for part in self.zone_map.parts_within(reach)
        )

    def _line(self, barrier: Barrier) -> WallLine:
        if barrier.pk not in self._lines:
            vertices = as_points(self.projection.to_metres(barrier.geometry))
            self._lines[barrier.pk] = WallLine(vertices, barrier.road_side == RoadSide.LEFT)
        return self._lines[barrier.pk]


def _neighbours(sources: Sequence[Source], box: Box, spectrum: str) -> Iterator[Source]:
    keys = [source.defect.pk for source in sources]
    return sources_of(open_defects().filter(overlaps(box)).exclude(pk__in=keys), spectrum)


def _line_string(points: Complexes) -> shapely.LineString:
    return shapely.LineString(np.column_stack([points.real, points.imag]))
