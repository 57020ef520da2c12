"""The ground along the walls, which is all that is kept."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exchange.formats.osm_files import NEAR_M
from exchange.formats.terrain.files import Block
from exchange.heights import Heights, Lattice, outline_of, transformed
from exchange.projection import projection_for

_M_PER_DEGREE = 110_500


class Corridor:
    def __init__(self, walls: Iterable[BaseGeometry]) -> None:
        self._walls = shapely.STRtree(list(walls))
        self._strip = lru_cache(maxsize=2000)(self._strip_along)

    def __bool__(self) -> bool:
        return len(self._walls) > 0

    def in_cells(self, lattice: Lattice, shape: tuple[int, int]) -> BaseGeometry:
        """The part of a grid that it covers. The cells round it count too, for interpolating."""
        whole = outline_of(shape)
        border = transformed(whole.segmentize(max(shape) / 8), lattice.degrees_at)
        if not np.isfinite(border.bounds).all():
            return shapely.Polygon()
        west, south, east, north = border.bounds
        lat = 2 * NEAR_M / _M_PER_DEGREE
        lon = lat / np.cos(np.radians(min(89, max(-south, north))))
        near = self._walls.query(shapely.box(west - lon, south - lat, east + lon, north + lat))
        strips = [transformed(self._strip(each), lattice.cells_at_degrees) for each in near]
        area = shapely.union_all(shapely.buffer(strips, 1.5, quad_segs=2)).intersection(whole)
        shapely.prepare(area)
        return area

    def distance_km(self, place: complex) -> float:
        """From a longitude and latitude to the nearest wall, roughly."""
        point = shapely.Point(place.real, place.imag)
        line = shapely.shortest_line(point, self._walls.geometries[self._walls.nearest(point)])
        step = np.diff(shapely.get_coordinates(line), axis=0)[0]
        return float(111.2 * np.hypot(step[0] * np.cos(np.radians(place.imag)), step[1]))

    def _strip_along(self, index: int) -> BaseGeometry:
        projection = projection_for(wall := self._walls.geometries[index])
        strip: BaseGeometry = projection.to_metres(wall).simplify(1).buffer(NEAR_M + 1)
        return projection.to_degrees(strip.segmentize(1000))


def blocks_in(area: BaseGeometry, size: int) -> set[Block]:
    found = set[Block]()
    for part in shapely.get_parts(area) if area.area else ():
        left, top, right, bottom = (int((each + 0.5) // size) for each in part.bounds)
        columns = np.arange(left, right + 1)
        for row in range(top, bottom + 1):
            is_hit = shapely.intersects(area, _box(row, columns, size))
            found.update((row, int(column)) for column in columns[is_hit])
    return found


def clear_outside(area: BaseGeometry, block: Block, size: int, heights_m: Heights) -> None:
    if not area.contains(_box(*block, size)):
        rows, columns = np.indices(heights_m.shape) + size * np.reshape(block, (2, 1, 1))
        heights_m[~shapely.intersects_xy(area, columns, rows)] = np.nan


def _box(row: int, column: Any, size: int) -> Any:
    """Round the middles of a block's cells. An array of columns gives an array."""
    return shapely.box(column * size, row * size, (column + 1) * size - 1, (row + 1) * size - 1)
