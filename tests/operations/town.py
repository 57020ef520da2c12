"""An invented town, in each form in which OpenStreetMap is downloaded."""

import itertools
import json
from xml.sax.saxutils import quoteattr

import osmium
import shapely

from tests import site

WALL = {"barrier": "wall", "wall": "noise_barrier", "height": "4 m"}
_WAYS = {
    1: (site.line(), WALL),
    2: (site.line((-50, -9), (450, -9)), {"highway": "motorway"}),
    3: (site.line((0, 60), (400, 60)), {"barrier": "hedge"}),
    4: (site.box(195, 15, 205, 27), {"building": "house", "building:levels": "3"}),
    5: (site.box(100, 15, 130, 40), {"building": "yes", "amenity": "hospital"}),
    6: (site.box(300, 15, 340, 40), {"amenity": "parking"}),
    7: (site.box(0, -200, 400, -20), {"landuse": "forest"}),
    8: (site.box(0, 2000, 10, 2010), {"building": "house"}),
    # A residential area of two halves, with a hole.
    9: (site.line((0, 0), (400, 0), (400, 200)), {}),
    10: (site.line((400, 200), (0, 200), (0, 0)), {}),
    11: (site.box(300, 100, 400 - 1, 200 - 1), {}),
}
_AREA = {"type": "multipolygon", "landuse": "residential"}


def _elements(left_out=(), redrawn=()):
    nodes, ways = {}, []
    for key, (shape, tags) in (_WAYS | dict(redrawn)).items():
        points = [(round(x, 7), round(y, 7)) for x, y in shapely.get_coordinates(shape).tolist()]
        own = [nodes.setdefault(each, len(nodes) + 1) for each in points]
        if key not in left_out:
            ways.append({"type": "way", "id": key, "nodes": own, "tags": tags})
    members = [{"type": "way", "ref": key, "role": ""} for key in (9, 10, 11)]
    return (
        [{"type": "node", "id": key, "lon": x, "lat": y} for (x, y), key in nodes.items()],
        [*ways, {"type": "relation", "id": 1, "members": members, "tags": _AREA}],
    )


def overpass(**more):
    """As after `out; >; out skel;`, with the nodes last."""
    nodes, others = _elements()
    return json.dumps({"version": 0.6, "elements": others + nodes, **more})


def overpass_with_geometry():
    """As after `out geom;`."""
    nodes, (*ways, relation) = _elements()
    for way in ways:
        way["geometry"] = [nodes[key - 1] for key in way["nodes"]]
    for member in relation["members"]:
        member["geometry"] = ways[member["ref"] - 1]["geometry"]
    return json.dumps({"elements": [*(each for each in ways if each["tags"]), relation]})


def xml(left_out=(), redrawn=()):
    def element(name, attributes, children=()):
        plain = (f"{key}={quoteattr(str(value))}" for key, value in attributes.items())
        return f"<{name} {' '.join(plain)}>{''.join(children)}</{name}>\n"

    written = []
    for each in itertools.chain(*_elements(left_out, redrawn)):
        children = [
            *(element("nd", {"ref": key}) for key in each.pop("nodes", ())),
            *(element("member", member) for member in each.pop("members", ())),
            *(element("tag", {"k": k, "v": v}) for k, v in each.pop("tags", {}).items()),
        ]
        written.append(element(each.pop("type"), each, children))
    return element("osm", {"version": 0.6}, written)


def pbf(folder):
    (folder / "plain.osm").write_text(xml())
    with osmium.SimpleWriter(str(folder / "made.osm.pbf")) as writer:
        for each in osmium.FileProcessor(str(folder / "plain.osm")):
            writer.add(each)
    return (folder / "made.osm.pbf").read_bytes()
