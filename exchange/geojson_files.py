"""Reading GeoJSON, with the `crs` member that older files use for projected coordinates."""

import json
import re
from collections.abc import Callable
from typing import Any

import pyproj
import shapely
from shapely.geometry.base import BaseGeometry

from exchange import geometry
from exchange.problems import InputError
from exchange.records import Record, Source, column_key

Reproject = Callable[[BaseGeometry], BaseGeometry]


def read(text: str, source: Source) -> None:
    """Fill `source` with a FeatureCollection's features. A feature's own id counts as `id`."""
    document = _parse(text, source.name)
    features = [document] if document.get("type") == "Feature" else document.get("features")
    if not isinstance(features, list):
        raise InputError.about(source.name, "not a GeoJSON FeatureCollection: it has no features")
    reproject = _reprojection(document.get("crs"), source.name)
    columns: dict[str, None] = {}
    for number, feature in enumerate(features, 1):
        place = f"feature {number}"
        if not isinstance(feature, dict) or not isinstance(feature.get("properties") or {}, dict):
            source.refuse("not a GeoJSON feature", place)
            continue
        values = _values(feature)
        columns |= dict.fromkeys([*map(column_key, feature.get("properties") or {}), *values])
        try:
            source.records.append(Record(place, values, _shape(feature.get("geometry"), reproject)))
        except ValueError as error:
            source.refuse(str(error), place, "geometry")
    source.columns = list(columns)


def parse_geometry(value: object) -> BaseGeometry:
    """A GeoJSON geometry object, in whichever coordinates it has."""
    try:
        return shapely.from_geojson(json.dumps(_in_plan(value)))
    except (shapely.errors.ShapelyError, RecursionError) as error:
        raise ValueError(f"not a valid GeoJSON geometry ({str(error).strip()})") from None


def _in_plan(value: Any) -> Any:
    """Without heights and measures, which GEOS does not read in every version."""
    if isinstance(value, dict):
        return {key: _in_plan(item) for key, item in value.items() if key != "bbox"}
    if isinstance(value, list):
        is_position = value and isinstance(value[0], int | float)
        return value[:2] if is_position else [_in_plan(item) for item in value]
    return value


def _parse(text: str, file: str) -> dict[str, Any]:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, character {error.colno}"
        raise InputError.about(file, f"not valid JSON: {error.msg}", place) from None
    except (RecursionError, ValueError):
        raise InputError.about(file, "not valid JSON: nested too deeply or too long") from None
    return document if isinstance(document, dict) else {}


def _values(feature: dict[str, Any]) -> dict[str, object]:
    values: dict[str, object] = {}
    for name, value in [("id", feature.get("id")), *(feature.get("properties") or {}).items()]:
        value = value.strip() if isinstance(value, str) else value
        if value is not None and value != "":
            # GIS programs write whole numbers, ids and codes among them, as 260.0.
            is_whole = isinstance(value, float) and value.is_integer()
            values[column_key(name)] = int(value) if is_whole else value
    return values


def _shape(value: object, reproject: Reproject) -> BaseGeometry | None:
    if value is None:
        return None
    shape = parse_geometry(value)
    return None if shape.is_empty else geometry.checked(reproject(shape))


def _reprojection(member: Any, file: str) -> Reproject:
    if not member:
        return lambda shape: shape
    try:
        name = member["properties"]["name"]
        # Only a code from a register is taken: PROJ's own syntax can name files to read.
        code = re.match(r".*(EPSG|OGC)\b.*?(CRS84|\d+)$", name.strip(), re.IGNORECASE)
        crs = pyproj.CRS.from_authority(*code.groups())  # type: ignore[union-attr]
        transformer = pyproj.Transformer.from_crs(crs, "OGC:CRS84", always_xy=True)
    except (KeyError, TypeError, AttributeError, pyproj.exceptions.ProjError):
        cause = f"unknown coordinate system {json.dumps(member)}; save the file in WGS 84"
        raise InputError.about(file, cause) from None
    convert: Any = transformer.transform
    return lambda shape: shapely.transform(shape, convert, interleaved=False)
