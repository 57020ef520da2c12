"""An OpenStreetMap file as four layers, cut to what lies near the walls."""

import math
from array import array
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property, partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exchange import osm_tags
from exchange.formats.osm_elements import Relation, Way
from exchange.language import gettext as _
from exchange.records import Record, Source
from exchange.spool import Index, Spool, in_parts

# A leak reaches 150 m, and what stands up to 500 m from a house there can change its level.
NEAR_M = 650
LAYERS = WALLS, ROADS, ZONES, BUILDINGS = ("walls", "roads", "zones", "buildings")

_M_PER_DEGREE = 111_200


class Extract:
    """`elements` must give the relations before the ways."""

    def __init__(self, elements: Iterable[Relation | Way], source: Source) -> None:
        self._stored_walls = source.walls
        # Each is the id, the tags, and the shape as WKB, which is far quicker to spool.
        self._features = defaultdict[str, Spool[tuple[str, dict[str, str], bytes]]](Spool)
        self._incomplete, self._other_barriers = Counter[str](), 0
        relations, wanted, members, seen = Spool[Relation](), set[int](), Index(), _Seen()
        for each in elements:
            if isinstance(each, Relation):
                relations.append(each)
                wanted.update(one for one in each.members if isinstance(one, int))
                continue
            if each.id in wanted and each.line is not None:
                wanted.remove(each.id)
                members.add(str(each.id), each.line.wkb)
            if each.tags and seen.is_first(each.id):
                self._add(f"way/{each.id}", each.tags, each.line)
        for each in relations:
            self._add(f"relation/{each.id}", each.tags, _area_of(each, members))

    def layers(self) -> dict[str, Callable[[Source], None]]:
        return {layer: partial(self._read, layer) for layer in LAYERS}

    def holds(self, layer: str) -> bool:
        return bool(self._features[layer])

    def _add(self, name: str, tags: dict[str, str], shape: BaseGeometry | None) -> None:
        is_way = name.startswith("way/")
        kinds = {
            WALLS: is_way and osm_tags.is_noise_barrier(tags),
            ROADS: is_way and osm_tags.MAIN_ROAD.fullmatch(tags.get("highway", "")),
            ZONES: osm_tags.is_land_use(tags),
            BUILDINGS: osm_tags.is_building(tags),
        }
        self._other_barriers += "barrier" in tags and not kinds[WALLS]
        for layer in filter(kinds.__getitem__, kinds):
            if shape is None:
                self._incomplete[layer] += 1
            else:
                self._features[layer].append((name, tags, shape.wkb))

    def _read(self, layer: str, source: Source) -> None:
        source.extract, far, incomplete = self, 0, self._incomplete[layer]
        source.key("id")
        for part in in_parts(self._features[layer]):
            shapes = shapely.from_wkb([wkb for _name, _tags, wkb in part])
            if layer in (ZONES, BUILDINGS):
                shapes = _as_areas(shapes)
            is_near = self._corridor.holds(shapes) | (layer == WALLS)
            for (name, tags, _wkb), shape, is_kept in zip(part, shapes, is_near, strict=True):
                if shape is None:
                    incomplete += 1
                elif is_kept:
                    values: dict[str, object] = {
                        source.key(key): value for key, value in tags.items() if value
                    }
                    source.add(Record(name, {"id": name, **values}, shape, "OGC:CRS84"))
                else:
                    far += 1
        others = self._other_barriers if layer == WALLS else 0
        counts = {
            _("passed over, since they lie over {metres} m from every wall: {count}"): far,
            _("passed over, since the file lacks parts of their outlines: {count}"): incomplete,
            _("hedges, fences and other walls that were passed over: {count}"): others,
        }
        for text, count in counts.items():
            if count:
                source.note(text.format(count=count, metres=NEAR_M))

    @cached_property
    def _corridor(self) -> "_Corridor":
        own = shapely.from_wkb([wkb for _name, _tags, wkb in self._features[WALLS]])
        return _Corridor([*own, *self._stored_walls()])


class _Corridor:
    """Without any wall, everything is in it."""

    def __init__(self, walls: list[BaseGeometry]) -> None:
        self._walls = walls
        self._trees: dict[int, shapely.STRtree] = {}

    def holds(self, shapes: np.ndarray) -> np.ndarray:
        is_near = np.full(len(shapes), not self._walls)
        latitudes = shapely.get_coordinates(shapes)[:, 1]
        if self._walls and np.isfinite(latitudes[:1]).any():
            # Longitudes are shrunk so that a degree is as long one way as the other.
            latitude = round(latitudes[0])
            shrink = partial(
                shapely.transform,
                transformation=lambda points: points * [math.cos(math.radians(latitude)), 1],
            )
            if latitude not in self._trees:
                self._trees[latitude] = shapely.STRtree(shrink(np.array(self._walls)))
            found = self._trees[latitude].query(shrink(shapes), "dwithin", NEAR_M / _M_PER_DEGREE)
            is_near[found[0]] = True
        return is_near


class _Seen:
    """Overpass may list a way twice. A download's ids rise, which makes the usual case cheap."""

    def __init__(self) -> None:
        self._rising, self._others = array("q"), set[int]()

    def is_first(self, key: int) -> bool:
        if not self._rising or key > self._rising[-1]:
            self._rising.append(key)
            return True
        is_known = key in self._others or self._rising[bisect_left(self._rising, key)] == key
        self._others.add(key)
        return not is_known


def _as_areas(shapes: np.ndarray) -> np.ndarray:
    """A closed way becomes a polygon, and an open one None."""
    is_line = shapely.get_dimensions(shapes) == 1
    is_ring = is_line & shapely.is_closed(shapes) & (shapely.get_num_points(shapes) > 3)
    areas = shapes.copy()
    areas[is_line] = None
    if is_ring.any():
        points, owners = shapely.get_coordinates(shapes[is_ring], return_index=True)
        areas[is_ring] = shapely.polygons(shapely.linearrings(points, indices=owners))
    return areas


def _area_of(relation: Relation, members: Index) -> BaseGeometry | None:
    """Roles are often wrong, so a ring within another is a hole whatever it says."""
    lines = []
    for member in relation.members:
        found = (
            [*shapely.from_wkb(members.get(str(member)))] if isinstance(member, int) else [member]
        )
        if not found:
            return None
        lines += found
    try:
        area = shapely.build_area(shapely.union_all(lines))
    except shapely.errors.ShapelyError:
        return None
    return None if area.is_empty else area
