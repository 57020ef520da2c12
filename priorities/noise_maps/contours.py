"""From levels on a grid to the area of each class."""

from collections.abc import Iterator
from typing import Any

import contourpy
import numpy as np
import shapely
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from priorities.noise_maps.area import Area
from priorities.noise_maps.classes import SCALES
from priorities.noise_maps.field import Field

_TOLERANCE_M = 0.08


def areas(area: Area, field: Field) -> Iterator[dict[str, Any]]:
    """As `NoiseMap.areas` holds them: in WGS 84, and without the buildings' footprints."""
    grid, rasters = field.rasters()
    for quantity, values_db in rasters.items():
        tracer = contourpy.contour_generator(
            grid.real, grid.imag, values_db, fill_type="OuterOffset"
        )
        for from_db, to_db in SCALES[quantity].classes():
            traced: Any = tracer.filled(from_db or -np.inf, to_db or np.inf)
            shape = _as_shape(*traced).difference(area.footprints)
            if parts := [each for each in shapely.get_parts(shape) if each.area > 0]:
                placed = area.projection.to_degrees(shapely.MultiPolygon(parts))
                rounded = shapely.set_precision(
                    shapely.make_valid(placed, method="structure"), 1e-7
                )
                geometry = mapping(shapely.orient_polygons(rounded))
                yield {
                    "quantity": quantity,
                    "from_db": from_db,
                    "to_db": to_db,
                    "geometry": geometry,
                }


def _as_shape(points: list[Any], offsets: list[Any]) -> BaseGeometry:
    rings = (np.split(own, ends[1:-1]) for own, ends in zip(points, offsets, strict=True))
    shape = shapely.MultiPolygon([(outer, holes) for outer, *holes in rings])
    return shapely.make_valid(
        shape.simplify(_TOLERANCE_M), method="structure", keep_collapsed=False
    )
