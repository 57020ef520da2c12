"""Reading the JSON that an ArcGIS server or "Features To JSON" gives."""

import datetime as dt
from functools import reduce
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from exchange.formats import geojson_files
from exchange.formats.json_files import Document
from exchange.language import gettext as _
from exchange.records import Record, Source, tidy

_EPOCH = dt.datetime(1970, 1, 1, tzinfo=dt.UTC)
# Esri's own codes for coordinate systems begin here.
_FIRST_OWN_CODE = 50_000


def is_esri(document: Document) -> bool:
    has_attributes = isinstance(document.first, dict) and "attributes" in document.first
    return has_attributes or "geometryType" in document.members


def read(document: Document, source: Source) -> None:
    source.allow_rows(document.count)
    geojson_files.expect_all(document, source)
    usual = document.members.get("spatialReference")
    fields = document.members.get("fields")
    dated = [
        each.get("name")
        for each in (fields if isinstance(fields, list) else ())
        if isinstance(each, dict) and each.get("type") == "esriFieldTypeDate"
    ]
    for number, feature in enumerate(document.items(), 1):
        place = _("feature {number}").format(number=number)
        try:
            geometry, attributes = feature.get("geometry") or {}, feature.get("attributes") or {}
            if geometry.keys() & {"curvePaths", "curveRings"}:
                cause = _("it has curves; export them as straight pieces, or as a GeoPackage")
                source.refuse(cause, place, "geometry")
                continue
            values = {
                source.key(name): _day(value) if name in dated else tidy(value)
                for name, value in attributes.items()
                if tidy(value) is not None
            }
            crs = _crs(geometry.get("spatialReference") or usual or {})
            record = Record(place, values, _shape(geometry), crs)
        except (
            AttributeError,
            LookupError,
            OverflowError,
            TypeError,
            ValueError,
            shapely.errors.ShapelyError,
        ):
            source.refuse(_("not a valid Esri JSON feature"), place)
        else:
            source.add(record)


def _shape(geometry: dict[str, Any]) -> BaseGeometry | None:
    if paths := geometry.get("paths"):
        lines = [shapely.LineString([point[:2] for point in path]) for path in paths]
        return shapely.MultiLineString(lines) if len(lines) > 1 else lines[0]
    if rings := geometry.get("rings"):
        areas = [shapely.Polygon([point[:2] for point in ring]) for ring in rings]
        # The rings are one flat list, so a ring within another is a hole.
        return (
            reduce(shapely.symmetric_difference, shapely.make_valid(areas))
            if areas[1:]
            else areas[0]
        )
    if points := geometry.get("points"):
        return shapely.MultiPoint([point[:2] for point in points])
    return (
        None if geometry.get("x") in (None, "NaN") else shapely.Point(geometry["x"], geometry["y"])
    )


def _crs(reference: dict[str, Any]) -> str:
    if code := reference.get("latestWkid") or reference.get("wkid"):
        return f"{'ESRI' if int(code) >= _FIRST_OWN_CODE else 'EPSG'}:{int(code)}"
    return str(reference.get("wkt") or "")


def _day(value: object) -> object:
    """From milliseconds in UTC, where midnight in Central Europe is 22:00 or 23:00."""
    if not isinstance(value, int | float):
        return value
    moment = _EPOCH + dt.timedelta(milliseconds=value)
    is_next_day = moment.time() in (dt.time(22), dt.time(23))
    return (moment.date() + dt.timedelta(is_next_day)).isoformat()
