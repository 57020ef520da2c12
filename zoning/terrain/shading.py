"""The terrain as shaded relief, in the square tiles of a web map."""

import hashlib
import io
from collections.abc import Iterable
from uuid import UUID

import numpy as np
from django.db.models import Case, When
from PIL import Image

from acoustics.arrays import Complexes
from core.spatial.boxes import Box
from exchange.heights import block_means
from zoning.models import TerrainTile
from zoning.terrain.filling import fill_gaps
from zoning.terrain.mosaic import Piece, Plane, heights_at, is_known_at, mosaic_of
from zoning.terrain.packing import unpack

# Further out a tile would read too much. Further in a pixel is smaller than a cell.
ZOOMS = range(11, 18)

_PIXELS = 256
_EQUATOR_M = 40_075_017
# From the north-west and 45° up: east, south, up.
_LIGHT = (-0.5, -0.5, 0.5**0.5)
# Embankments are low.
_EXAGGERATION = 2
_DARKEST, _LIGHTEST = 0.5, 0.6
# Raise it when the look changes, since browsers keep the tiles.
_LOOK = 1


def version_of(runs: Iterable[UUID]) -> str:
    """Names what these layers look like together, for an address that can be cached for good."""
    return hashlib.sha256(repr((_LOOK, sorted(runs))).encode()).hexdigest()[:12]


def shading_png(zoom: int, x: int, y: int) -> bytes:
    """Black and white, as transparent as the ground is level."""
    probes = (np.linspace(-1, _PIXELS, 3) + 1j * np.linspace(-1, _PIXELS, 3)[:, None]).ravel()
    degrees = _degrees_at(complex(x, y) + (probes + 0.5 + 0.5j) / _PIXELS, zoom)
    box = Box(degrees.real.min(), degrees.imag.min(), degrees.real.max(), degrees.imag.max())
    pixel_m = _EQUATOR_M * np.cos(np.radians(box.centre[1])) / _PIXELS / 2**zoom
    pixels = np.zeros((_PIXELS, _PIXELS, 2), np.uint8)
    if found := mosaic_of(_pieces(box, pixel_m), box.padded(2 * pixel_m)):
        factor = max(1, int(pixel_m / max(found.lattice.sides_m())))
        heights_m, lattice = block_means(found.heights_m, factor), found.lattice.coarsened(factor)
        steps = np.arange(-1, _PIXELS + 1)
        cells = Plane.fit(probes, lattice.cells_at_degrees(degrees))(steps + 1j * steps[:, None])
        is_known = is_known_at(~np.isnan(heights_m), cells[1:-1, 1:-1])
        fill_gaps(heights_m)
        pixels[is_known] = _shades(heights_at(heights_m, cells), pixel_m)[is_known]
    Image.fromarray(pixels).save(stream := io.BytesIO(), "PNG", compress_level=3)
    return stream.getvalue()


def _degrees_at(tiles: np.ndarray, zoom: int) -> Complexes:
    share = tiles / 2**zoom
    lat = np.degrees(np.arctan(np.sinh(np.pi * (1 - 2 * share.imag))))
    return np.asarray(360 * share.real - 180 + 1j * lat)


def _pieces(box: Box, pixel_m: float) -> Iterable[Piece]:
    """A tile's overview will do while its cells are less than two pixels wide."""
    factor = TerrainTile.OVERVIEW_CELLS
    most_m = 2 * pixel_m / factor
    packed = Case(When(cell_m__lte=most_m, then="overview"), default="heights")
    tiles = TerrainTile.shown_in(box.padded(2 * pixel_m)).only("crs", "steps", "cell_m")
    for tile in tiles.annotate(packed=packed):
        lattice = tile.lattice.coarsened(factor) if tile.cell_m <= most_m else tile.lattice
        yield Piece(unpack(tile.packed), lattice, tile.cell_m)


def _shades(heights_m: np.ndarray, pixel_m: float) -> np.ndarray:
    """Grey and opacity, for all but the outermost pixels."""
    south, east = (each[1:-1, 1:-1] * _EXAGGERATION for each in np.gradient(heights_m, pixel_m))
    light = (_LIGHT[2] - east * _LIGHT[0] - south * _LIGHT[1]) / np.sqrt(1 + east**2 + south**2)
    change = light / _LIGHT[2] - 1
    opacity = np.where(change < 0, -change * _DARKEST, change * _LIGHTEST).clip(0, _LIGHTEST)
    return np.asarray(np.rint(255 * np.stack([change > 0, opacity], axis=-1)), np.uint8)
