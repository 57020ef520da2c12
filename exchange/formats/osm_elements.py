"""OpenStreetMap's ways and relations, from XML, Overpass JSON and PBF."""

from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from exchange import osm_tags
from exchange.formats import xml_files
from exchange.language import gettext as _
from exchange.records import Source
from exchange.spool import Spool, in_parts

_KEYS = ("barrier", "wall", "noise_barrier", "building", "landuse", "leisure", "amenity", "highway")


class Way(NamedTuple):
    id: int
    tags: dict[str, str]
    # None if the file lacks some of its nodes.
    line: shapely.LineString | None


class Relation(NamedTuple):
    """A multipolygon. Each member is a way's id, or its line if the file has that in place."""

    id: int
    tags: dict[str, str]
    members: Sequence[int | shapely.LineString]


def from_xml(pieces: xml_files.Pieces, source: Source) -> Iterator[Relation | Way]:
    found = xml_files.elements(pieces, source, lambda element, parent: True)
    return from_json((_as_json(each) for each, _path in found), source)


def from_json(elements: Iterable[Any], source: Source) -> Iterator[Relation | Way]:
    """Relations come first. Overpass lists nodes after their ways, or puts them in place."""
    ids, places, ways = array("q"), array("d"), Spool[tuple[int, dict[str, str], Any]]()
    try:
        for each in elements:
            kind = each.get("type") if each.get("action") != "delete" else None
            if kind == "node" and "lon" in each:
                ids.append(int(each["id"]))
                places.extend((float(each["lon"]), float(each["lat"])))
            elif kind == "way":
                nodes = _line(each) or array("q", map(int, each.get("nodes", ())))
                ways.append((int(each["id"]), _kept(each.get("tags", {})), nodes))
            elif kind == "relation" and each.get("tags", {}).get("type") == "multipolygon":
                members = [
                    _line(one) or int(one["ref"])
                    for one in each.get("members", ())
                    if one["type"] == "way"
                ]
                yield Relation(int(each["id"]), _kept(each["tags"]), members)
            elif kind == "remark":
                expect_no_remark(each["text"], source)
    except (AttributeError, LookupError, OverflowError, TypeError, ValueError) as error:
        source.fail(
            _("this OpenStreetMap file is damaged ({error})").format(error=repr(error)[:100])
        )
    order = np.argsort(np.asarray(ids))
    known, points = np.asarray(ids)[order], np.asarray(places).reshape(-1, 2)

    def line_through(nodes: np.ndarray) -> shapely.LineString | None:
        at = np.searchsorted(known, nodes).clip(max=len(known) - 1)
        is_whole = len(nodes) > 1 and len(known) and (known[at] == nodes).all()
        return shapely.LineString(points[order[at]]) if is_whole else None

    for key, tags, path in ways:
        yield Way(key, tags, line_through(np.asarray(path)) if isinstance(path, array) else path)


def expect_no_remark(remark: object, source: Source) -> None:
    """Overpass gives what it has so far when it runs out of time or memory."""
    if "error" in str(remark):
        cause = _("the download is cut off, for the server says: {remark}")
        source.fail(cause.format(remark=str(remark).strip()[:200]))


def from_pbf(path: Path, source: Source) -> Iterator[Relation | Way]:
    import osmium  # It takes a tenth of a second, which most commands need not spend.

    def opened(kinds: Any) -> Any:
        return osmium.FileProcessor(osmium.io.File(str(path), "pbf"), kinds)

    members: set[int] = set()
    try:
        for each in opened(osmium.osm.RELATION).with_filter(osmium.filter.KeyFilter(*_KEYS)):
            if each.tags.get("type") == "multipolygon":
                ways = [one.ref for one in each.members if one.type == "w"]
                members.update(ways)
                yield Relation(each.id, _kept(dict(each.tags)), ways)
        located = opened(osmium.osm.NODE | osmium.osm.WAY).with_locations()
        found = located.with_filter(osmium.filter.EntityFilter(osmium.osm.WAY))
        for part in in_parts(_with_wkb(found, members, osmium)):
            lines = shapely.from_wkb(np.array([wkb for _id, _tags, wkb in part], dtype=object))
            yield from (
                Way(key, tags, line) for (key, tags, _wkb), line in zip(part, lines, strict=True)
            )
    except (RuntimeError, ValueError) as error:
        source.fail(
            _("this OpenStreetMap file is damaged ({error})").format(error=str(error)[:100])
        )


def _with_wkb(
    ways: Iterable[Any], members: set[int], osmium: Any
) -> Iterator[tuple[int, dict[str, str], str | None]]:
    factory = osmium.geom.WKBFactory()
    for way in ways:
        tags = {key: value for key, value in way.tags if key in osm_tags.KEPT_KEYS}
        if tags or way.id in members:
            try:
                yield way.id, tags, factory.create_linestring(way)
            except (osmium.InvalidLocationError, RuntimeError):
                yield way.id, tags, None


def _kept(tags: Mapping[str, object]) -> dict[str, str]:
    return {key: str(value) for key, value in tags.items() if key in osm_tags.KEPT_KEYS}


def _line(element: Mapping[str, Any]) -> shapely.LineString | None:
    points = element.get("geometry") or ()
    if len(points) < 2 or not all(each and "lon" in each for each in points):
        return None
    return shapely.LineString([(float(each["lon"]), float(each["lat"])) for each in points])


def _as_json(element: Element) -> dict[str, Any]:
    found: dict[str, Any] = {"type": element.tag, "text": element.text, **element.attrib}
    if element.tag in ("way", "member"):
        found["geometry"] = [each.attrib for each in element.findall("nd")]
        found["nodes"] = [each.get("ref") for each in found["geometry"]]
    if element.tag in ("way", "relation"):
        found["tags"] = {each.get("k"): each.get("v") for each in element.findall("tag")}
        found["members"] = [_as_json(each) for each in element.findall("member")]
    return found
