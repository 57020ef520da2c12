"""Cutting heights into tiles, and storing those as a layer."""

import itertools
import pickle
import tempfile
import weakref
from collections import Counter
from collections.abc import Iterable, Iterator
from uuid import UUID, uuid4

import numpy as np
import shapely
from django.db import transaction
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from exchange.heights import Heights, Lattice, block_means, outline_of, transformed
from zoning.models import TerrainLayer, TerrainTile
from zoning.terrain.packing import pack

# A side, in cells. It divides the states' tiles of 1 km.
TILE_CELLS = 250

_TILES_AT_ONCE = 50
# About 10 cm. It closes the slivers that rounding leaves between the outlines of tiles.
_SEAM_DEGREES = 1e-6


class NewTiles:
    """Tiles that wait in a temporary file, so that many need no more memory than one."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile(prefix="noisewall-")  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._outlines: list[BaseGeometry] = []
        self._outline: BaseGeometry | None = None
        self.counts_by_cell_m = Counter[float]()
        self.size_bytes, self.area_m2 = 0, 0.0
        self.lowest_m, self.highest_m = np.inf, -np.inf

    def __len__(self) -> int:
        return self.counts_by_cell_m.total()

    def __iter__(self) -> Iterator[TerrainTile]:
        self._file.seek(0)
        return (pickle.load(self._file) for _ in range(len(self)))

    def add(self, heights_m: Heights, lattice: Lattice, cell_m: float) -> None:
        for row, column in itertools.product(*(range(0, n, TILE_CELLS) for n in heights_m.shape)):
            part = heights_m[row : row + TILE_CELLS, column : column + TILE_CELLS]
            if not np.isnan(part).all():
                self._add_tile(part, lattice.moved(complex(column, row)), cell_m)

    def outline(self) -> BaseGeometry:
        """Where there are heights, in WGS 84. Gaps of a few cells do not show."""
        if self._outline is None:
            grown = shapely.buffer(self._outlines, _SEAM_DEGREES, join_style="mitre")
            self._outline = shapely.union_all(grown).simplify(3 * _SEAM_DEGREES)
        return self._outline

    def _add_tile(self, heights_m: Heights, lattice: Lattice, cell_m: float) -> None:
        overview_m = block_means(heights_m, TerrainTile.OVERVIEW_CELLS)
        whole = _in_degrees(outline_of(heights_m.shape), lattice)
        packed, overview = pack(heights_m), pack(overview_m)
        tile = TerrainTile(geometry=whole, cell_m=cell_m, heights=packed, overview=overview)
        tile.lattice = lattice
        tile.index()
        pickle.dump(tile, self._file, pickle.HIGHEST_PROTOCOL)
        has_gaps = np.isnan(heights_m).any()
        self._outlines.append(_known_area(heights_m, lattice, cell_m) if has_gaps else whole)
        self._outline = None
        self.counts_by_cell_m[cell_m] += 1
        self.size_bytes += len(packed) + len(overview)
        self.area_m2 += float(np.count_nonzero(~np.isnan(heights_m)) * np.prod(lattice.sides_m()))
        self.lowest_m = min(self.lowest_m, float(np.nanmin(heights_m)))
        self.highest_m = max(self.highest_m, float(np.nanmax(heights_m)))


@transaction.atomic
def store_layer(
    tiles: NewTiles, name: str, file_name: str, run: UUID, replaced: Iterable[TerrainLayer]
) -> TerrainLayer:
    """The layers that it replaces are kept out of sight, so that it can be taken back."""
    for each in replaced:
        each.replaced_by = run
        each.save(update_fields=["replaced_by"])
        each.announce()
    layer = TerrainLayer.objects.create(
        name=name,
        file_name=file_name,
        run=run,
        outline=tiles.outline(),
        finest_cell_m=min(tiles.counts_by_cell_m),
        coarsest_cell_m=max(tiles.counts_by_cell_m),
        lowest_m=round(tiles.lowest_m, 2),
        highest_m=round(tiles.highest_m, 2),
        area_km2=tiles.area_m2 / 1e6,
        size_bytes=tiles.size_bytes,
    )
    remaining = iter(tiles)
    while part := list(itertools.islice(remaining, _TILES_AT_ONCE)):
        for tile in part:
            tile.layer = layer
        TerrainTile.objects.bulk_create(part)
    layer.announce()
    return layer


def store_heights(
    name: str, heights_m: ArrayLike, crs: str, transform: tuple[float, ...]
) -> TerrainLayer:
    """Stores a whole array as the layer of this name. NaN is a gap.

    `crs` is a code or WKT. `transform` is rasterio's (a, b, c, d, e, f): the first cell's outer
    corner is at (c, f), and a grid of 1 m with north up has (1, 0, west, 0, -1, north).
    """
    tiles, lattice = NewTiles(), Lattice.from_transform(crs, transform)
    tiles.add(np.asarray(heights_m, np.float32), lattice, lattice.cell_m())
    if not len(tiles):
        raise ValueError("The array has no height.")
    return store_layer(tiles, name, "", uuid4(), TerrainLayer.objects.shown().filter(name=name))


def _known_area(heights_m: Heights, lattice: Lattice, cell_m: float) -> BaseGeometry:
    """In blocks of about 10 m, each of which counts if it has a height."""
    factor = max(1, min(10, round(10 / cell_m)))
    is_known = ~np.isnan(block_means(heights_m, factor))
    rows, columns = np.nonzero(np.diff(is_known, axis=1, prepend=False, append=False))
    sides = factor * np.stack([columns[::2], rows[::2], columns[1::2], rows[::2] + 1])
    strips = shapely.box(*np.minimum(sides.T, heights_m.shape[::-1] * 2).T - 0.5)
    return _in_degrees(shapely.union_all(strips).simplify(0), lattice)


def _in_degrees(cells: BaseGeometry, lattice: Lattice) -> BaseGeometry:
    # A straight side of several kilometres is a curve in degrees.
    dense = cells.segmentize(1000 / max(lattice.sides_m()))
    return transformed(dense, lattice.degrees_at)
