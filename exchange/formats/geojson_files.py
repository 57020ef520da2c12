"""Reading GeoJSON, and lists of flat JSON objects as Noisewall exports them."""

import json
from contextlib import suppress
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from exchange.formats import tables
from exchange.language import gettext as _
from exchange.records import Record, Source, tidy


def read(text: str, source: Source) -> None:
    """Fill `source` with a FeatureCollection's features. A feature's own id counts as `id`."""
    document = _parse(text, source)
    if (
        isinstance(document, list)
        and document
        and all(isinstance(each, dict) and "geometry" not in each for each in document)
    ):
        names = list(dict.fromkeys(name for each in document for name in each))
        tables.fill(
            source,
            names,
            (
                (_("item {number}").format(number=number), [each.get(name) for name in names])
                for number, each in enumerate(document, 1)
            ),
        )
        return
    document = document if isinstance(document, dict) else {"features": document or None}
    features = [document] if document.get("type") == "Feature" else document.get("features")
    if not isinstance(features, list):
        source.fail(_("not a GeoJSON FeatureCollection: it has no features"))
    source.allow_rows(len(features))
    crs = _crs(document.get("crs"))
    features.reverse()
    for number in range(1, len(features) + 1):
        feature = features.pop()  # Popping frees each feature's memory once it is read.
        place = _("feature {number}").format(number=number)
        if not isinstance(feature, dict) or not isinstance(feature.get("properties") or {}, dict):
            source.refuse(_("not a GeoJSON feature"), place)
            continue
        try:
            if not isinstance(shape := feature.get("geometry"), BaseGeometry | None):
                shape = parse_geometry(shape)
        except ValueError as error:
            source.refuse(str(error), place, "geometry")
        else:
            source.add(Record(place, _values(feature, source), shape, crs))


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


def _parse(text: str, source: Source) -> Any:
    try:
        return json.loads(text, object_hook=_compact)
    except json.JSONDecodeError as error:
        source.fail(
            _("not valid JSON: {msg}").format(msg=error.msg),
            _("line {lineno}, character {colno}").format(lineno=error.lineno, colno=error.colno),
        )
    except (RecursionError, ValueError):
        source.fail(_("not valid JSON: nested too deeply or too long"))


def _compact(member: dict[str, Any]) -> dict[str, Any]:
    """Builds each shape while the JSON is parsed, since nested lists take far more memory."""
    if member.get("type") == "Feature" and isinstance(member.get("geometry"), dict):
        with suppress(ValueError):  # A bad shape is reported later, with the feature's number.
            member["geometry"] = parse_geometry(member["geometry"])
    return member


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
