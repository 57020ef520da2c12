"""Reading GeoJSON, and lists of flat JSON objects as Noisewall exports them."""

import json
from collections.abc import Iterable
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from exchange.formats import tables
from exchange.formats.json_files import Document
from exchange.formats.text import Content
from exchange.language import gettext as _
from exchange.records import Record, Source, tidy


def read(text: Content, source: Source) -> None:
    """Fill `source` with a FeatureCollection's features. A feature's own id counts as `id`."""
    read_document(Document(text, source), source)


def read_document(document: Document, source: Source) -> None:
    members = document.members
    source.allow_rows(document.count)
    if document.list_name == "" and document.count and all(map(_is_flat, document.items())):
        _read_flat(document, source)
        return
    features: Iterable[Any] = document.items()
    if members.get("type") == "Feature":
        features = [members]
    elif not (document.list_name or document.count):
        source.fail(_("not a GeoJSON FeatureCollection: it has no features"))
    expect_all(document, source)
    crs = _crs(members.get("crs"))
    for number, feature in enumerate(features, 1):
        place = _("feature {number}").format(number=number)
        if not isinstance(feature, dict) or not isinstance(feature.get("properties") or {}, dict):
            source.refuse(_("not a GeoJSON feature"), place)
            continue
        try:
            shape = None if feature.get("geometry") is None else parse_geometry(feature["geometry"])
        except ValueError as error:
            source.refuse(str(error), place, "geometry")
        else:
            source.add(Record(place, _values(feature, source), shape, crs))


def expect_all(document: Document, source: Source) -> None:
    """GeoServer and OGC API Features state the total. ArcGIS sets a flag, in one of two places."""
    members, inner = document.members, document.members.get("properties")
    flags = (
        each.get("exceededTransferLimit") for each in (members, inner) if isinstance(each, dict)
    )
    stated = members.get("numberMatched", members.get("totalFeatures"))
    source.expect_all(stated, document.count, any(flags))


def _is_flat(item: object) -> bool:
    return isinstance(item, dict) and "geometry" not in item


def _read_flat(document: Document, source: Source) -> None:
    names = list(dict.fromkeys(name for each in document.items() for name in each))
    rows = (
        (_("item {number}").format(number=number), [each.get(name) for name in names])
        for number, each in enumerate(document.items(), 1)
    )
    tables.fill(source, names, rows)


def parse_geometry(value: object) -> BaseGeometry:
    """A GeoJSON geometry object, in whichever coordinates it has."""
    try:
        return shapely.from_geojson(json.dumps(_in_plan(value)))
    except (shapely.errors.ShapelyError, RecursionError) as error:
        raise ValueError(
            _("not a valid GeoJSON geometry ({error})").format(error=str(error).strip())
        ) from None


def _in_plan(value: Any) -> Any:
    """Drops Z and M values from coordinates, since not every GEOS version reads them."""
    if isinstance(value, dict):
        return {key: _in_plan(item) for key, item in value.items() if key != "bbox"}
    if isinstance(value, list):
        is_position = value and isinstance(value[0], int | float)
        return value[:2] if is_position else [_in_plan(item) for item in value]
    return value


def _values(feature: dict[str, Any], source: Source) -> dict[str, object]:
    own = [("id", feature["id"])] if "id" in feature else []
    values = (
        (source.key(name), tidy(value))
        for name, value in [*own, *(feature.get("properties") or {}).items()]
    )
    return {key: value for key, value in values if value is not None}


def _crs(member: Any) -> str:
    """The coordinate system named by `crs`, a member that only older GeoJSON files have."""
    try:
        return str(member["properties"]["name"]) if member else ""
    except (KeyError, TypeError):
        return json.dumps(member)
