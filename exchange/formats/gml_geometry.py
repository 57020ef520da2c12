"""The geometries in GML. GDAL gets them bare, for their arcs."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import pyogrio
import shapely
from shapely.geometry.base import BaseGeometry

from exchange.formats.gdal_files import gdal_errors
from exchange.formats.xml_files import name
from exchange.records import Source

_GML = "{http://www.opengis.net/gml"
_NO_GEOMETRY = ("Envelope", "Box", "Null", "TimePeriod", "TimeInstant")
_KEPT = ("cs", "ts", "decimal", "uom")


def geometries_in(element: Element) -> Iterator[Element]:
    """The outermost ones, however deep they lie. GML's types have capitals; its properties none."""
    for child in element:
        if child.tag.startswith(_GML) and name(child)[0].isupper():
            if name(child) not in _NO_GEOMETRY:
                yield child
        else:
            yield from geometries_in(child)


def stated(element: Element, attribute: str) -> str:
    """The first `srsName` or `srsDimension` in or below an element."""
    return next((each.attrib[attribute] for each in element.iter() if attribute in each.attrib), "")


def points(positions: Element, dimension: str) -> np.ndarray:
    """The x and y of a `posList`. Raises ValueError if it holds no such thing.

    Files state the dimension on the list, on an envelope, wrongly or not at all. Read with the
    wrong one, eastings and northings mix, and the points spread far more widely.
    """
    numbers = np.array((positions.text or "").split(), dtype=float)
    expected = 3 if positions.get("srsDimension", dimension) == "3" else 2
    sizes = (expected, 5 - expected)
    readings = [numbers.reshape(-1, size)[:, :2] for size in sizes if len(numbers) % size == 0]
    if not (readings and numbers.size and np.isfinite(numbers).all()):
        raise ValueError(positions.text)
    first, last = (np.ptp(each, axis=0).max() for each in (readings[0], readings[-1]))
    return readings[-1] if first > 100 * last > 0 else readings[0]


def shapes(
    geometries: Sequence[Element], dimension: str, source: Source
) -> list[BaseGeometry | None]:
    collection = Element("FeatureCollection", {"xmlns:gml": "http://www.opengis.net/gml/3.2"})
    for index, geometry in enumerate(geometries):
        copy = SubElement(SubElement(collection, "gml:featureMember"), "shape")
        SubElement(copy, "index").text = str(index)
        with suppress(ValueError):
            SubElement(copy, "position").append(_bare(geometry, dimension))
    with gdal_errors(source):
        try:
            # GDAL is given bytes instead of a path, so it neither reads nor writes a .gfs file.
            _meta, _keys, found, (indices,) = pyogrio.raw.read(
                tostring(collection), columns=["index"], force_2d=True
            )
        except pyogrio.errors.FeatureError:
            found, indices = None, ()
    if len(indices) < len(geometries) > 1:  # GDAL gives up at a shape that it cannot read.
        halves = geometries[: len(geometries) // 2], geometries[len(geometries) // 2 :]
        return [shape for half in halves for shape in shapes(half, dimension, source)]
    if found is None or len(found) < len(geometries):
        return [None] * len(geometries)
    return list(shapely.from_wkb(found, on_invalid="fix"))


def _bare(element: Element, dimension: str) -> Element:
    """A geometry's tags and numbers in plan, without links, schemas or coordinate system."""
    dimension = element.get("srsDimension", dimension)
    kept = {key: value for key, value in element.attrib.items() if key in _KEPT}
    copy = Element(f"gml:{name(element)}", kept)
    copy.text = element.text
    if name(element) == "posList":
        copy.text = " ".join(map(str, points(element, dimension).ravel().tolist()))
    elif name(element) == "pos":
        copy.text = " ".join((element.text or "").split()[:2])
    copy.extend(_bare(child, dimension) for child in element if child.tag.startswith(_GML))
    return copy
