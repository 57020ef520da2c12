"""From WGS 84 to metres and back, and positions along a line."""

from functools import lru_cache
from typing import TypeVar

import numpy as np
import pyproj
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely.geometry.base import BaseGeometry

Shapes = TypeVar("Shapes", bound=BaseGeometry | np.ndarray)


class Projection:
    """A transverse Mercator projection. Near its meridian it is true to 1 part in 20,000."""

    def __init__(self, meridian: int) -> None:
        self._transformer = pyproj.Transformer.from_pipeline(
            f"+proj=tmerc +lon_0={meridian} +ellps=WGS84"
        )

    def to_metres(self, shapes: Shapes) -> Shapes:
        return self._transform(shapes, "FORWARD")

    def to_degrees(self, shapes: Shapes) -> Shapes:
        return self._transform(shapes, "INVERSE")

    def points_in_metres(self, lon: ArrayLike, lat: ArrayLike) -> NDArray[np.complex128]:
        """As east + j · north."""
        x, y = self._transformer.transform(np.ravel(lon).tolist(), np.ravel(lat).tolist())
        return np.reshape(np.array(x) + 1j * np.array(y), np.shape(lon))

    def _transform(self, shapes: Shapes, direction: str) -> Shapes:
        def convert(coordinates: np.ndarray) -> np.ndarray:
            x, y = coordinates.T.tolist()
            return np.column_stack(self._transformer.transform(x, y, direction=direction))

        return shapely.transform(shapes, convert)  # type: ignore[type-var]


_on_meridian = lru_cache(maxsize=64)(Projection)


def projection_for(geometry: BaseGeometry) -> Projection:
    """The projection on the whole meridian nearest to a geometry."""
    west, _, east, _ = geometry.bounds
    return _on_meridian(round((west + east) / 2))


class Alignment:
    """A line in WGS 84, measured in metres from its first point."""

    def __init__(self, line: shapely.LineString) -> None:
        self._projection = projection_for(line)
        self._line = self._projection.to_metres(line)
        self.length_m = self._line.length

    def point_at(self, station_m: float) -> shapely.Point:
        return self._projection.to_degrees(self._line.interpolate(station_m))

    def parallel(self, left_m: float) -> BaseGeometry:
        """The line that runs this far to the left, or to the right if negative."""
        return self._projection.to_degrees(self._line.offset_curve(left_m))

    def locate(self, point: shapely.Point) -> tuple[float, float]:
        """The station nearest to a point, to the millimetre, and the point's distance from it."""
        point = self._projection.to_metres(point)
        if not np.isfinite([point.x, point.y]).all():
            return 0.0, np.inf
        return round(self._line.project(point), 3), self._line.distance(point)
