"""Reading GML, above all XPlanGML 4 to 6.

Attributes and coordinate systems are read here, because GDAL drops nested values, knows no AdV
names, and takes one system for a whole file. GDAL gets the bare geometries, for their arcs.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from xml.etree.ElementTree import Element, SubElement, tostring

import pyogrio
import pyproj
import shapely
from shapely.geometry.base import BaseGeometry

from exchange import placing
from exchange.formats import xml_files
from exchange.formats.gdal_files import gdal_errors
from exchange.formats.xml_files import name
from exchange.language import gettext as _
from exchange.records import Record, Source

# The layer that holds all of a plan's features, each with its `feature_type`.
WHOLE_PLAN = "XPlanung"

_GML = "{http://www.opengis.net/gml"
_MEMBERS = ("featureMember", "featureMembers", "member")


def layers(text: str, source: Source) -> dict[str, Callable[[Source], None]]:
    root = xml_files.parse(text, source)
    features = [
        feature
        for member in root.iter()
        if name(member) in _MEMBERS
        for feature in member
        if _geometry(feature) is not None
    ]
    if not features:
        source.fail(_("this XML ({root}) is no GML or KML with features").format(root=name(root)))
    by_type = defaultdict(list)
    if any("xplanung.de" in each.tag for each in features):
        by_type[WHOLE_PLAN] = features
    for feature in features:
        by_type[name(feature)].append(feature)
    return {layer: partial(_read, members, _system(root)) for layer, members in by_type.items()}


def _read(features: list[Element], usual_crs: str, source: Source) -> None:
    source.allow_rows(len(features))
    for number, (feature, shape) in enumerate(
        zip(features, _shapes(features, source), strict=True), 1
    ):
        place, geometry = (
            _("feature {number} ({feature})").format(number=number, feature=name(feature)),
            _geometry(feature),
        )
        if shape is None or geometry is None:
            source.refuse(_("its geometry cannot be read"), place, "geometry")
            continue
        crs = _system(geometry) or _system(feature) or usual_crs
        if _is_northing_first(crs) and not source.options.crs:
            shape = shapely.transform(shape, lambda points: points[:, ::-1])
        values = defaultdict(list)
        for key, value in _attributes(feature):
            values[source.key(key)].append(value)
        source.add(Record(place, {key: " ".join(each) for key, each in values.items()}, shape, crs))


def _geometry(feature: Element) -> Element | None:
    found = (each for member in feature if name(member) != "boundedBy" for each in member)
    return next((each for each in found if each.tag.startswith(_GML)), None)


def _system(element: Element) -> str:
    return next((each.attrib["srsName"] for each in element.iter() if "srsName" in each.attrib), "")


def _is_northing_first(label: str) -> bool:
    """A URN or URL implies the register's axis order. A plain "EPSG:…" always has east first."""
    try:
        is_long = re.match(r"urn:(x-)?ogc|https?://www.opengis.net/def", label)
        return bool(is_long and placing.named_crs(label).axis_info[0].direction == "north")
    except pyproj.exceptions.CRSError:
        return False


def _attributes(feature: Element) -> Iterator[tuple[str, str]]:
    yield "feature_type", name(feature)
    if "id" not in (name(each).lower() for each in feature):
        yield from (("id", value) for key, value in feature.attrib.items() if key.endswith("}id"))
    for member in feature:
        # Version 6 nests a purpose's code in an object, as `allgemein`.
        for each in member.findall(".//{*}allgemein") or [member]:
            if each.text and each.text.strip():
                yield name(member), each.text.strip()


def _shapes(features: list[Element], source: Source) -> list[BaseGeometry | None]:
    collection = Element("FeatureCollection", {"xmlns:gml": "http://www.opengis.net/gml/3.2"})
    for index, feature in enumerate(features):
        copy = SubElement(SubElement(collection, "gml:featureMember"), "shape")
        SubElement(copy, "index").text = str(index)
        if (geometry := _geometry(feature)) is not None:
            SubElement(copy, "position").append(_bare(geometry, source))
    with gdal_errors(source):
        # GDAL is given bytes instead of a path, so it neither reads nor writes a .gfs schema file.
        _meta, _keys, shapes, (indices,) = pyogrio.raw.read(
            tostring(collection), columns=["index"], force_2d=True
        )
    found = (
        {}
        if shapes is None
        else dict(zip(indices, shapely.from_wkb(shapes, on_invalid="fix"), strict=True))
    )
    return [found.get(index) for index in range(len(features))]


def _bare(element: Element, source: Source, depth: int = 0) -> Element:
    """A geometry's tags, numbers and dimensions, without links, schemas or coordinate system."""
    if depth > 30:
        source.fail(_("a geometry is nested too deeply"))
    kept = {
        key: value
        for key, value in element.attrib.items()
        if key in ("srsDimension", "cs", "ts", "decimal")
    }
    copy = Element(f"gml:{name(element)}", kept)
    copy.text = element.text
    copy.extend(_bare(child, source, depth + 1) for child in element if child.tag.startswith(_GML))
    return copy
