"""Reading GML: XPlanGML 4 to 6, ALKIS's NAS, CityGML, INSPIRE, and what any WFS gives.

Attributes and coordinate systems are read here, because GDAL drops nested values, knows no AdV
names, and takes one system for a whole file.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from xml.etree.ElementTree import Element

import shapely
from shapely.geometry.base import BaseGeometry

from exchange import systems
from exchange.formats import gml_attributes, gml_buildings, gml_geometry, xml_files
from exchange.formats.text import Content
from exchange.formats.xml_files import name
from exchange.language import gettext as _
from exchange.records import Record, Source
from exchange.spool import in_parts

# The layer that holds all of a plan's features, each with its `feature_type`.
WHOLE_PLAN = "XPlanung"

_MEMBERS = ("featureMember", "featureMembers", "member", "cityObjectMember", "Insert")
_COLLECTIONS = ("FeatureCollection", "SimpleFeatureCollection")


def layers(text: Content, source: Source) -> dict[str, Callable[[Source], None]]:
    document = _Document(xml_files.pieces_of(text), source)
    if not document.counts:
        source.fail(
            _("this XML ({root}) is no GML or KML with features").format(root=document.root)
        )
    names = [WHOLE_PLAN] * document.is_plan + list(document.counts)
    return {layer: partial(document.read, layer) for layer in names}


class _Document:
    """It is walked through once to learn what it holds, and again for each layer that is read."""

    def __init__(self, pieces: xml_files.Pieces, source: Source) -> None:
        self._pieces = pieces
        root = xml_files.root(pieces, source)
        self.root, self._stated = name(root), root.get("numberMatched")
        self._is_paged = "next" in root.attrib
        self.counts, self.is_plan, self._members = Counter[str](), False, 0
        self._crs = self._dimension = ""
        self._addresses = gml_buildings.Addresses()
        for element, ancestors in xml_files.elements(pieces, source, _is_telling):
            self._crs = self._crs or gml_geometry.stated(element, "srsName")
            if name(element) == "Envelope":
                self._dimension = self._dimension or gml_geometry.stated(element, "srsDimension")
            elif name(element) == "AA_Koordinatenreferenzsystemangaben":
                if element.findtext("{*}standard") == "true":
                    links = (
                        each for crs in element.iterfind("{*}crs") for each in crs.attrib.values()
                    )
                    self._crs = next((each for each in links if ":" in each), self._crs)
            elif name(ancestors[-1]) in _MEMBERS:
                self._note(element)

    def read(self, layer: str, source: Source) -> None:
        source.allow_rows(self.counts.total() if layer == WHOLE_PLAN else self.counts[layer])
        source.expect_all(self._stated, self._members, self._is_paged and self._stated == "unknown")
        for part in in_parts(enumerate(self._features(layer, source), 1)):
            geometries = {
                number: _geometry(feature)
                for number, feature in part
                if not gml_buildings.is_assembled(feature)
            }
            found = (
                gml_geometry.shapes([*geometries.values()], self._dimension, source)
                if geometries
                else []
            )
            shapes = dict(zip(geometries, found, strict=True))
            for number, feature in part:
                values = gml_attributes.values(feature, source)
                if address := self._addresses.of(feature):
                    values[source.key("address")] = address
                if number not in shapes:
                    shapes[number] = gml_buildings.assemble(
                        feature, values, self._dimension, source
                    )
                self._add(source, number, feature, values, shapes[number])

    def _note(self, feature: Element) -> None:
        self._members += 1
        self._addresses.note(feature)
        if _has_geometry(feature):
            self.counts[name(feature)] += 1
            self.is_plan = self.is_plan or "xplanung.de" in feature.tag

    def _features(self, layer: str, source: Source) -> Iterator[Element]:
        for element, ancestors in xml_files.elements(self._pieces, source, _is_telling):
            is_chosen = layer in (WHOLE_PLAN, name(element)) and name(ancestors[-1]) in _MEMBERS
            if is_chosen and _has_geometry(element):
                yield element

    def _add(
        self,
        source: Source,
        number: int,
        feature: Element,
        values: dict[str, object],
        shape: BaseGeometry | None,
    ) -> None:
        place = _("feature {number} ({feature})").format(number=number, feature=name(feature))
        labelled = (gml_geometry.stated(each, "srsName") for each in (_geometry(feature), feature))
        crs = next(filter(None, labelled), self._crs)
        if shape is not None and systems.is_northing_first(crs) and not source.options.crs:
            shape = shapely.transform(shape, lambda points: points[:, ::-1])
        # Whether an unreadable shape matters is known only once the wanted features are picked.
        source.add(Record(place, values, shape, crs, is_broken=shape is None))


def _is_telling(element: Element, parent: Element) -> bool:
    if name(parent) in _MEMBERS:
        return name(element) not in _COLLECTIONS
    return name(element) in ("Envelope", "AA_Koordinatenreferenzsystemangaben")


def _has_geometry(feature: Element) -> bool:
    return next(gml_geometry.geometries_in(feature), None) is not None


def _geometry(feature: Element) -> Element:
    """The first one; but a point that only places a label or an address gives way."""
    return min(gml_geometry.geometries_in(feature), key=lambda each: name(each).endswith("Point"))
