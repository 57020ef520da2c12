"""Zones and buildings of one neighbourhood, in metres, with the weight that each carries."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics.arrays import Complexes, Flags, Floats, Indices
from core.spatial.boxes import Box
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
    """Most buildings are out of any leak's reach, so only their boxes are read at first."""

    def __init__(self, box: Box, projection: Projection) -> None:
        self._projection = projection
        self.weights = dict(ZoneClass.objects.values_list("key", "weight"))
        # The stable sort keeps the classes' own order between equal weights.
        self.uses = sorted(Use.values, key=lambda use: -self.weights[use])

        rows = list(Building.objects.overlapping(box).values_list("pk", *Box._fields))
        self._keys = np.array([key for key, *_sides in rows], dtype=int)
        west, south, east, north = np.array([sides for _key, *sides in rows]).reshape(-1, 4).T
        corners = projection.points_in_metres([west, east, west], [south, north, north])
        # The disc that encloses each building's box.
        self.centres: Complexes = (corners[0] + corners[1]) / 2
        self.radii_m: Floats = np.abs(corners - self.centres).max(axis=0)

        if rows:  # A building at the edge takes its class from a zone that may lie outside the box.
            box = Box.around([box, Box(west.min(), south.min(), east.max(), north.max())])
        zones = list(
            Zone.objects.overlapping(box)
            .exclude(zone_class=None)
            .values_list("geometry", "zone_class")
        )
        self._zones = projection.to_metres(np.array([shape for shape, _use in zones], dtype=object))
        self._ranks = [self.uses.index(use) for _shape, use in zones]
        self._bounds = shapely.bounds(self._zones).T
        shapely.prepare(self._zones)

    def parts_within(self, region: BaseGeometry) -> Iterator[BaseGeometry]:
        """The part of each zone and building that lies in the region, even if its weight is 0."""
        centres = shapely.points(self.centres.real, self.centres.imag)
        _buildings, footprints = self._buildings(shapely.distance(region, centres) <= self.radii_m)
        for shapes in (self._zones, footprints):
            for shape in shapes[shapely.intersects(shapes, region)]:
                # Projecting can make an outline that touched itself cross itself.
                yield shapely.make_valid(shape, method="structure").intersection(region)

    def ranks_at(self, points: Complexes) -> Indices:
        """Each point's class as an index into `uses`, or one past its end where there is no zone.

        Where zones overlap, the highest weight counts.
        """
        x, y = points.real, points.imag
        ranks = np.full(points.shape, len(self.uses))
        if not points.size:
            return ranks
        west, south, east, north = self._bounds
        for i in np.flatnonzero(
            (west <= x.max()) & (east >= x.min()) & (south <= y.max()) & (north >= y.min())
        ):
            in_box = (x >= west[i]) & (x <= east[i]) & (y >= south[i]) & (y <= north[i])
            near = np.flatnonzero(in_box & (ranks > self._ranks[i]))
            ranks[near[shapely.intersects_xy(self._zones[i], x[near], y[near])]] = self._ranks[i]
        return ranks

    def homes(self, among: Flags | None = None) -> Iterator[Home]:
        """The buildings with a weight above 0. `among` has a flag for each of `centres`."""
        buildings, footprints = self._buildings(among)
        x, y = shapely.get_coordinates(shapely.point_on_surface(footprints)).T
        zone_uses = np.array([*self.uses, Use.OPEN.value])[self.ranks_at(x + 1j * y)].tolist()
        for building, footprint, zone_use in zip(buildings, footprints, zone_uses, strict=True):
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

    def _buildings(self, among: Flags | None) -> tuple[list[Building], np.ndarray]:
        found = Building.objects.in_bulk(
            (self._keys if among is None else self._keys[among]).tolist()
        )
        buildings = [found[key] for key in sorted(found)]
        shapes = np.array([each.geometry for each in buildings], dtype=object)
        return buildings, self._projection.to_metres(shapes)

    def _use_from_zone(self, building: Building, zone_use: str) -> str:
        is_dwelling = building.kind == Building.Kind.DWELLING
        undervalued = is_dwelling and self.weights[zone_use] < self.weights[Use.MIXED]
        return Use.MIXED.value if zone_use == Use.OPEN or undervalued else zone_use
