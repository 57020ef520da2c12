"""Whether new heights fit the stored ones. A step between two layers would screen like a wall."""

import itertools
from collections.abc import Sequence

import numpy as np
import shapely

from zoning.models import TerrainLayer, TerrainTile
from zoning.terrain.mosaic import Piece, heights_at, is_known_at, mosaic_of
from zoning.terrain.packing import unpack
from zoning.terrain.storing import NewTiles

_MOST_TILES = 12
_MOST_CELLS_OF_A_TILE = 200


def step_m(new: NewTiles, layers: Sequence[TerrainLayer]) -> float:
    """How far the new heights typically lie above those of these layers, from a sample."""
    stored_area = shapely.union_all([each.outline for each in layers])
    shapely.prepare(stored_area)
    shared = (each for each in new if stored_area.intersects(each.geometry))
    steps_m = [
        step for tile in itertools.islice(shared, _MOST_TILES) for step in _steps_m(tile, layers)
    ]
    return float(np.median(steps_m)) if steps_m else 0.0


def _steps_m(tile: TerrainTile, layers: Sequence[TerrainLayer]) -> list[float]:
    stored = TerrainTile.shown_in(tile.box).filter(layer__in=layers)
    old = mosaic_of((Piece(unpack(t.heights), t.lattice, t.cell_m) for t in stored), tile.box)
    if old is None:
        return []
    heights_m = unpack(tile.heights)
    known = np.argwhere(~np.isnan(heights_m))
    rows, columns = known[:: 1 + len(known) // _MOST_CELLS_OF_A_TILE].T
    cells = old.lattice.cells_at_degrees(tile.lattice.degrees_at(columns + 1j * rows))
    steps_m = heights_m[rows, columns] - heights_at(old.heights_m, cells)
    return list(steps_m[is_known_at(~np.isnan(old.heights_m), cells) & ~np.isnan(steps_m)])
