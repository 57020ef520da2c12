"""Reading KML placemarks. Network links are not followed."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from xml.etree.ElementTree import Element

import shapely
from shapely.geometry.base import BaseGeometry

from exchange.formats import xml_files
from exchange.formats.text import Content
from exchange.language import gettext as _
from exchange.records import Record, Source, tidy

_MULTI: dict[str, Any] = {
    "Point": shapely.MultiPoint,
    "LineString": shapely.MultiLineString,
    "Polygon": shapely.MultiPolygon,
}


def layers(text: Content, source: Source) -> dict[str, Callable[[Source], None]]:
    return {"": partial(_read, xml_files.pieces_of(text))}


def _read(pieces: xml_files.Pieces, source: Source) -> None:
    source.allow_rows(sum(str(piece).count("</Placemark>") for piece in pieces()))
    placemarks = xml_files.elements(
        pieces, source, lambda each, _parent: xml_files.name(each) == "Placemark"
    )
    for number, (placemark, _ancestors) in enumerate(placemarks, 1):
        place = _("placemark {number}").format(number=number)
        try:
            parts = list(_parts(placemark))
        except (ValueError, shapely.errors.ShapelyError) as error:
            source.refuse(
                _("unreadable coordinates ({error})").format(error=error), place, "geometry"
            )
            continue
        # Editors add a point for the label to a line or an area.
        parts = [each for each in parts if each.geom_type == parts[0].geom_type]
        shape = _MULTI[parts[0].geom_type](parts) if len(parts) > 1 else next(iter(parts), None)
        values = {
            source.key(name): tidy(value) for name, value in _attributes(placemark) if tidy(value)
        }
        source.add(Record(place, values, shape, "OGC:CRS84"))


def _attributes(placemark: Element) -> Iterator[tuple[str, str | None]]:
    for name in ("name", "description"):
        yield name, placemark.findtext(f"{{*}}{name}")
    for each in placemark.iterfind(".//{*}Data"):
        yield each.get("name", ""), each.findtext("{*}value")
    for each in placemark.iterfind(".//{*}SimpleData"):
        yield each.get("name", ""), each.text


def _parts(placemark: Element) -> Iterator[BaseGeometry]:
    for polygon in placemark.iterfind(".//{*}Polygon"):
        shell, *holes = (_points(each) for each in polygon.iterfind(".//{*}LinearRing"))
        yield shapely.Polygon(shell, holes)
    yield from (
        shapely.LineString(_points(each)) for each in placemark.iterfind(".//{*}LineString")
    )
    yield from (shapely.Point(_points(each)) for each in placemark.iterfind(".//{*}Point"))


def _points(element: Element) -> list[tuple[float, float]]:
    tuples = (
        each.split(",")
        for each in (element.findtext("{*}coordinates") or "").replace(", ", ",").split()
    )
    return [(float(lon), float(lat)) for lon, lat, *_height in tuples]
