"""An invented place, in metres: a wall runs east along y = 0, with the road south of it."""

import json

import numpy as np
import pyproj
import shapely
from shapely.geometry import mapping

from catalog.codes import CodeBook
from exchange.projection import projection_for
from inspections import services
from inspections.models import Barrier, Defect
from priorities.models import Assessment
from priorities.queue import batches
from zoning.models import Building, Layer, Zone
from zoning.terrain import store_heights

_ORIGIN = shapely.Point(9, 50)
_PROJECTION = projection_for(_ORIGIN)

WALL = {"height_m": 4.0, "road_side": "right"}
MISSING_PANEL = {"width_mm": 1000.0, "length_mm": 4000.0, "centre_height_m": 1.5}


def placed(shape):
    origin = shapely.get_coordinates(_PROJECTION.to_metres(_ORIGIN))
    return _PROJECTION.to_degrees(shapely.transform(shape, lambda metres: metres + origin))


def point(x, y):
    return placed(shapely.Point(x, y))


def line(*points):
    return placed(shapely.LineString(points or [(0, 0), (400, 0)]))


def box(west, south, east, north):
    return placed(shapely.box(west, south, east, north))


def geojson(*features):
    """From pairs of a geometry and its properties."""
    listed = [
        {"type": "Feature", "geometry": shape and mapping(shape), "properties": properties}
        for shape, properties in features
    ]
    return json.dumps({"type": "FeatureCollection", "features": listed})


def barrier(reference="W1", **values):
    result = Barrier(reference=reference)
    services.save_barrier(result, {"geometry": line(), "material_id": "metal", **WALL, **values})
    return result


def defect(wall, code="A114", station_m=200.0, **values):
    result = Defect(barrier=wall)
    result.damage_code, result.damage_type = CodeBook().look_up(code)
    usual = MISSING_PANEL if code == "A114" else {}
    services.save_defect(result, {"station_m": float(station_m), **usual, **values})
    return result


def zone(use="residential", bounds=(0, 0, 400, 200)):
    layer, _ = Layer.objects.get_or_create(name="zones", kind="zones")
    return Zone.objects.create(layer=layer, geometry=box(*bounds), zone_class_id=use)


def building(bounds=(195, 15, 205, 27), **values):
    layer, _ = Layer.objects.get_or_create(name="buildings", kind="buildings")
    return Building.objects.create(layer=layer, geometry=box(*bounds), **values)


def terrain(height_at, bounds=(-200, -200, 600, 300), cell_m=1, name="terrain"):
    """From a function of arrays of x and y, which may give NaN. Heights lie on the bounds too."""
    west, south, east, north = bounds
    x, y = np.meshgrid(
        np.arange(west, east + cell_m / 2, cell_m), np.arange(north, south - cell_m / 2, -cell_m)
    )
    origin = _PROJECTION.to_metres(_ORIGIN)
    left, top = origin.x + west - cell_m / 2, origin.y + north + cell_m / 2
    crs = pyproj.CRS("+proj=tmerc +lon_0=9 +datum=WGS84").to_wkt()
    heights_m = np.broadcast_to(height_at(x, y), x.shape)
    return store_heights(name, heights_m, crs, (cell_m, 0, left, 0, -cell_m, top))


def assessed(*defects):
    """Do all waiting work, and return the results of the given defects."""
    list(batches.assess_all())
    found = [Assessment.objects.get(defect=each) for each in defects]
    return found[0] if len(found) == 1 else found
