"""What is special about buildings in GML: solids, parts, and addresses that are kept apart."""

from xml.etree.ElementTree import Element

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exchange import units
from exchange.cells import Figure
from exchange.formats import gml_attributes, gml_geometry
from exchange.formats.xml_files import name
from exchange.records import Source
from exchange.spool import Index

_STOREYS = ("storeysaboveground", "numberoffloorsaboveground")
_HEIGHTS = ("measuredheight", "heightaboveground", "height")
# The best that a building has is taken. Seen from above, a solid is its own footprint.
_FOOTPRINTS = (".//{*}GroundSurface", ".//{*}lod0FootPrint", ".")


def is_assembled(feature: Element) -> bool:
    """Whether its outline has to be put together here, as in CityGML or from INSPIRE's parts."""
    if name(feature) != "Building":
        return False
    return "citygml" in feature.tag or feature.find(".//{*}BuildingPart") is not None


def assemble(
    feature: Element, values: dict[str, object], dimension: str, source: Source
) -> BaseGeometry | None:
    """The footprint of a building with its parts. `values` gets what only they state.

    Storeys are their mean by area, which keeps the floor area right. The height is the greatest.
    """
    parts = feature.findall(".//{*}BuildingPart")
    body = Element(feature.tag)
    body.extend(each for each in feature if each.find(".//{*}BuildingPart") is None)
    try:
        footprints = [_footprint(each, dimension) for each in (body, *parts)]
    except (ValueError, shapely.errors.ShapelyError):
        return None
    stated = [values, *(gml_attributes.values(each, source) for each in parts)]
    for key in _STOREYS:
        known = [
            (float(str(each[key])), shape.area)
            for each, shape in zip(stated, footprints, strict=True)
            if str(each.get(key)).isdecimal() and shape.area
        ]
        if known and parts:
            storeys, areas = np.transpose(known)
            values[key] = round(float(np.average(storeys, weights=areas)), 2)
    for key in _HEIGHTS:
        if heights := [each[key] for each in stated if key in each]:
            values[key] = max(heights, key=_metres)
    for part in stated[1:]:
        values |= {key: part[key] for key in ("function", "address") if key in part.keys() - values}
    whole = shapely.union_all(footprints)
    return None if whole.is_empty else whole


def _metres(height: object) -> float:
    if isinstance(height, Figure):
        return units.convert(height.number, height.unit, "m")
    try:
        return float(str(height))
    except ValueError:
        return 0


def _footprint(element: Element, dimension: str) -> BaseGeometry:
    for path in _FOOTPRINTS:
        polygons = [
            _polygon(polygon, dimension)
            for holder in element.iterfind(path)
            for tag in ("Polygon", "PolygonPatch")
            for polygon in holder.iterfind(f".//{{*}}{tag}")
        ]
        # A wall has no area in plan, but for rounding.
        if flat := [each for each in polygons if each.area > 1e-4 * each.length**2]:
            return shapely.union_all(shapely.make_valid(flat, method="structure"))
    return shapely.Polygon()


def _polygon(polygon: Element, dimension: str) -> shapely.Polygon:
    rings = []
    for ring in polygon.iterfind(".//{*}LinearRing"):
        if (positions := ring.find("{*}posList")) is not None:
            rings.append(gml_geometry.points(positions, dimension))
        else:
            rings.append(np.array([(each.text or "").split()[:2] for each in ring], dtype=float))
    return (
        shapely.Polygon(rings[0], rings[1:]) if rings and len(rings[0]) > 3 else shapely.Polygon()
    )


class Addresses:
    """In ALKIS's NAS a building points to its house number, and that to a list of streets."""

    def __init__(self) -> None:
        self._index = Index()

    def note(self, feature: Element) -> None:
        if name(feature) == "AX_LagebezeichnungKatalogeintrag":
            self._index.add(_street_key(feature), feature.findtext("{*}bezeichnung") or "")
        elif name(feature) == "AX_LagebezeichnungMitHausnummer":
            street = feature.findtext(".//{*}unverschluesselt") or _street_key(feature)
            for value in (street, feature.findtext("{*}hausnummer") or ""):
                self._index.add(gml_attributes.gml_id(feature), value)

    def of(self, feature: Element) -> str:
        for pointer in feature.iterfind("{*}zeigtAuf"):
            if found := self._index.get(gml_attributes.link(pointer)):
                street = self._index.get(found[0]) or [found[0] * (not found[0].startswith("#"))]
                return f"{street[0]} {found[1]}" if street[0] else ""
        return ""


def _street_key(feature: Element) -> str:
    keys = feature.iterfind(".//{*}AX_VerschluesselteLagebezeichnung/*")
    return "#" + "/".join((each.text or "").strip() for each in keys)
