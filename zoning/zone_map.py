"""Zones and buildings of one neighbourhood, in metres, with the weight that each carries."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics.arrays import Complexes
from catalog.spatial.boxes import Box
from exchange.projection import Projection
from zoning.models import Building, Use, Zone, ZoneClass

SMALLEST_FOOTPRINT_M2 = 30
ASSUMED_STOREYS = 2
FLOOR_AREA_PER_PERSON_M2 = 60


@dataclass(frozen=True)
class Home:
    """A building whose occupants count: a home, or as well a school or an office."""

    building: Building
    footprint: BaseGeometry
    use: str
    weight: float
    occupants: float


class ZoneMap:
    def __init__(self, box: Box, projection: Projection) -> None:
        self.weights = dict(ZoneClass.objects.values_list("key", "weight"))
        # The stable sort keeps the classes' own order between equal weights.
        self.uses = sorted(Use.values, key=lambda use: -self.weights[use])

        self._buildings = list(Building.objects.overlapping(box).order_by("pk"))
        # A building at the edge takes its class from a zone that may lie outside the box.
        box = Box.around([box, *(building.box for building in self._buildings)])
        zones = list(Zone.objects.overlapping(box).exclude(zone_class=None))
        self._footprints, self._zones = (
            projection.to_metres(np.array([area.geometry for area in areas], dtype=object))
            for areas in (self._buildings, zones)
        )
        self._ranks = [self.uses.index(str(zone.zone_class_id)) for zone in zones]
        shapely.prepare(self._zones)

    def parts_within(self, region: BaseGeometry) -> Iterator[BaseGeometry]:
        """What lies in the region of each zone and building, whatever its weight."""
        for shapes in (self._zones, self._footprints):
            for shape in shapes[shapely.intersects(shapes, region)]:
                # Projecting can make an outline that touched itself cross itself.
                yield shapely.make_valid(shape, method="structure").intersection(region)

    def ranks_at(self, points: Complexes) -> np.ndarray:
        """Each point's class as an index into `uses`, or one past its end where there is no zone.

        Where zones overlap, the highest weight counts.
        """
        x, y = points.real, points.imag
        ranks = np.full(points.shape, len(self.uses))
        for zone, rank in zip(self._zones, self._ranks, strict=True):
            west, south, east, north = zone.bounds
            near = np.flatnonzero(
                (ranks > rank) & (x >= west) & (x <= east) & (y >= south) & (y <= north)
            )
            ranks[near[shapely.intersects_xy(zone, x[near], y[near])]] = rank
        return ranks

    def homes(self) -> Iterator[Home]:
        """The buildings with a weight above 0."""
        x, y = shapely.get_coordinates(shapely.point_on_surface(self._footprints)).T
        zone_uses = np.array([*self.uses, Use.OPEN.value])[self.ranks_at(x + 1j * y)].tolist()
        for building, footprint, zone_use in zip(
            self._buildings, self._footprints, zone_uses, strict=True
        ):
            area_m2 = footprint.area
            if building.kind == Building.Kind.UNOCCUPIED or area_m2 < SMALLEST_FOOTPRINT_M2:
                continue
            use = building.zone_class_id or self._use_from_zone(building, zone_use)
            occupants = building.occupants
            if occupants is None:
                floors_m2 = area_m2 * (building.storeys or ASSUMED_STOREYS)
                occupants = floors_m2 / FLOOR_AREA_PER_PERSON_M2
            if self.weights[use] > 0:
                yield Home(building, footprint, use, self.weights[use], occupants)

    def _use_from_zone(self, building: Building, zone_use: str) -> str:
        is_dwelling = building.kind == Building.Kind.DWELLING
        undervalued = is_dwelling and self.weights[zone_use] < self.weights[Use.MIXED]
        return Use.MIXED.value if zone_use == Use.OPEN or undervalued else zone_use
