"""Checks and repairs for geometries that come from outside."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exchange.language import gettext as _


def checked(geometry: BaseGeometry) -> BaseGeometry:
    """The geometry without Z values, if its coordinates can be longitudes and latitudes."""
    coordinates = shapely.get_coordinates(geometry)
    outside = ~(np.abs(coordinates) <= (180, 90)).all(axis=1)
    if outside.any():
        x, y = coordinates[outside][0]
        raise ValueError(
            _(
                "({x:.10g}, {y:.10g}) is no longitude and latitude; give the geometry in WGS 84"
            ).format(x=x, y=y)
        )
    return shapely.force_2d(geometry)


def as_line(geometry: BaseGeometry) -> shapely.LineString:
    """One line. Parts that follow on from each other are joined, keeping their direction."""
    if isinstance(geometry, shapely.MultiLineString):
        geometry = shapely.line_merge(geometry, directed=True)
    if isinstance(geometry, shapely.MultiLineString):
        raise ValueError(
            _("the line has parts that do not join up; make each a feature of its own")
        )
    if not isinstance(geometry, shapely.LineString):
        raise ValueError(
            _("expected a line, not a {geom_type}").format(geom_type=geometry.geom_type)
        )
    return geometry


def as_area(geometry: BaseGeometry) -> BaseGeometry:
    """A valid polygon or multipolygon. One that crosses itself is mended."""
    if isinstance(geometry, shapely.GeometryCollection):
        parts = shapely.get_parts(shapely.get_parts(geometry))
        geometry = shapely.MultiPolygon(
            [each for each in parts if isinstance(each, shapely.Polygon)]
        )
    if not isinstance(geometry, shapely.Polygon | shapely.MultiPolygon):
        raise ValueError(
            _("expected a polygon, not a {geom_type}").format(geom_type=geometry.geom_type)
        )
    if not geometry.is_valid:
        geometry = shapely.make_valid(geometry, method="structure", keep_collapsed=False)
    if geometry.is_empty:
        raise ValueError(_("the polygon has no area"))
    return geometry
