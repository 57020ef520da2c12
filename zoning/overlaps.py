"""Where a file's areas lie over stored ones. It is found tile by tile, in little memory."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from core.spatial.boxes import Box
from exchange.spool import Index
from zoning.models import Area

_TILES_PER_DEGREE = 64
# Neighbouring plans share their border, give or take this much of a zone.
_SLIVER = 0.05


class NewShapes:
    def __init__(self) -> None:
        self._by_tile = Index()

    def add(self, area: Area) -> None:
        tile = (int(each * _TILES_PER_DEGREE) for each in (area.west, area.south))
        self._by_tile.add(str([*tile]), area.geometry.wkb)

    def count_overlapped(self, zones: Any) -> Counter[int]:
        """For each layer, how many of these zones lie partly under a new one."""
        layer_of = {}
        for key, layer, own, shared, new in self._pairs(zones):
            if shared > _SLIVER * min(own, new):
                layer_of[key] = layer
        return Counter(layer_of.values())

    def find_covered(self, buildings: Any) -> dict[int, list[int]]:
        """For each layer, those covered by over half. Two maps never draw a house quite alike."""
        shares = defaultdict[tuple[int, int], float](float)
        for key, layer, own, shared, _new in self._pairs(buildings):
            shares[key, layer] += shared / own
        covered: dict[int, list[int]] = {}
        for key, layer in sorted(each for each, share in shares.items() if share > 0.5):
            covered.setdefault(layer, []).append(key)
        return covered

    def _pairs(self, stored: Any) -> Iterator[tuple[int, int, float, float, float]]:
        """Where two overlap: the stored one's key, layer and area; the shared and the new area."""
        for tile in self._by_tile if stored.exists() else ():
            new = shapely.from_wkb(self._by_tile.get(tile))
            near = stored.overlapping(Box(*shapely.total_bounds(new).tolist()))
            if not (rows := list(near.values_list("pk", "layer", "geometry"))):
                continue
            old = shapely.make_valid(np.array([shape for _key, _layer, shape in rows]))
            of_old, of_new = shapely.STRtree(new).query(old, "intersects")
            pairs = old[of_old], shapely.intersection(old[of_old], new[of_new]), new[of_new]
            sizes = shapely.area(np.column_stack(pairs))
            for index, (own, shared, other) in zip(of_old, sizes, strict=True):
                if shared:
                    key, layer, _shape = rows[index]
                    yield key, layer, own, shared, other
