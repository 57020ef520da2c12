"""Many tiles as one grid."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from acoustics.arrays import Complexes, Flags, Floats
from core.spatial.boxes import Box
from exchange.heights import Heights, Lattice, corners_of
from zoning.terrain.filling import fill_gaps

_CELLS_AT_ONCE = 2**18


class Piece(NamedTuple):
    heights_m: Heights
    lattice: Lattice
    # Of the source. In a mosaic, of the coarsest that it has used.
    cell_m: float


@dataclass(frozen=True)
class Plane:
    """An affine map of points. Over a few kilometres, any two projections differ by no more."""

    start: complex
    image: complex
    per_x: complex
    per_y: complex

    @classmethod
    def fit(cls, points: Complexes, images: Complexes) -> "Plane":
        start, image = complex(points.mean()), complex(images.mean())
        offsets = np.column_stack([(points - start).real, (points - start).imag])
        per_x, per_y = np.linalg.lstsq(offsets, images - image)[0]
        return cls(start, image, complex(per_x), complex(per_y))

    def __call__(self, points: Complexes) -> Complexes:
        offsets = np.asarray(points) - self.start
        return self.image + offsets.real * self.per_x + offsets.imag * self.per_y


def probes_of(box: Box) -> Complexes:
    """Nine places that span a box, in degrees."""
    box = box.padded(1)
    lon, lat = np.linspace(box.west, box.east, 3), np.linspace(box.south, box.north, 3)
    return np.asarray(lon + 1j * lat[:, None]).ravel()


def mosaic_of(pieces: Iterable[Piece], box: Box) -> Piece | None:
    """The part in a box, on the first piece's lattice. A later piece only fills what is left."""
    probes = probes_of(box)
    patches = [patch for run in _runs(pieces) if (patch := _joined(run, probes))]
    if len(patches) < 2:
        return next(iter(patches), None)
    lattice = patches[0].lattice
    extents = [lattice.cells_at_degrees(_corner_degrees(each)) for each in patches]
    target = _blank(lattice, probes, np.concatenate(extents))
    used = [each.cell_m for each in patches if _lay_under(target, each, probes)]
    return _cropped(target._replace(cell_m=max(used)))


def is_known_at(is_known: Flags, cells: Complexes) -> Flags:
    """Whether the cells that these places lie in have a height."""
    rows, columns = np.rint(cells.imag), np.rint(cells.real)
    inside = (rows >= 0) & (rows < len(is_known)) & (columns >= 0) & (columns < is_known.shape[1])
    rows, columns = (np.where(inside, each, 0).astype(np.intp) for each in (rows, columns))
    return np.asarray(inside & is_known[rows, columns])


def heights_at(filled_m: Heights, cells: Complexes) -> Floats:
    """Bilinear, on a grid without gaps."""
    places = [cells.imag, cells.real]
    return np.asarray(ndimage.map_coordinates(filled_m, places, order=1, mode="nearest"))


def _runs(pieces: Iterable[Piece]) -> list[list[Piece]]:
    """Consecutive pieces on one lattice, which join without interpolating."""
    runs: list[list[Piece]] = []
    for piece in pieces:
        if runs and runs[-1][0].lattice.offset_of(piece.lattice) is not None:
            runs[-1].append(piece)
        else:
            runs.append([piece])
    return runs


def _joined(run: Sequence[Piece], probes: Complexes) -> Piece | None:
    lattice = run[0].lattice
    corners = [each.lattice.points_at(corners_of(each.heights_m.shape)) for each in run]
    target = _blank(lattice, probes, lattice.cells_at(np.concatenate(corners)))
    for each in run:
        _paste_under(target, each, complex(target.lattice.cells_at(each.lattice.origin).round()))
    return _cropped(target._replace(cell_m=run[0].cell_m))


def _blank(lattice: Lattice, probes: Complexes, extent: Complexes) -> Piece:
    """Gaps for the cells that span the probes, as far as they lie in an extent."""
    (first, last), (least, most) = _span(lattice.cells_at_degrees(probes)), _span(extent)
    first, last = np.maximum(first, least), np.minimum(last, most)
    columns, rows = np.maximum(last - first + 1, 0)
    gaps = np.full((rows, columns), np.nan, np.float32)
    return Piece(gaps, lattice.moved(complex(*first)), 0)


def _span(cells: Complexes) -> tuple[np.ndarray, np.ndarray]:
    """The first and the last column and row that enclose these places."""
    both = np.stack([cells.real, cells.imag])
    return np.floor(both.min(axis=1)).astype(int), np.ceil(both.max(axis=1)).astype(int)


def _corner_degrees(piece: Piece) -> Complexes:
    return piece.lattice.degrees_at(corners_of(piece.heights_m.shape))


def _paste_under(target: Piece, piece: Piece, offset: complex) -> bool:
    """Returns whether it closed a gap."""
    row, column = int(offset.imag), int(offset.real)
    above = target.heights_m[max(row, 0) :, max(column, 0) :]
    below = piece.heights_m[max(-row, 0) :, max(-column, 0) :]
    shared = np.s_[: min(len(above), len(below)), : min(above.shape[1], below.shape[1])]
    closes = np.isnan(above[shared]) & ~np.isnan(below[shared])
    np.copyto(above[shared], below[shared], where=closes)
    return bool(closes.any())


def _lay_under(target: Piece, patch: Piece, probes: Complexes) -> bool:
    """Returns whether it closed a gap."""
    if (offset := target.lattice.offset_of(patch.lattice)) is not None:
        return _paste_under(target, patch, offset)
    to_patch = Plane.fit(*(each.lattice.cells_at_degrees(probes) for each in (target, patch)))
    first, last = np.maximum(_span(target.lattice.cells_at_degrees(_corner_degrees(patch))), 0)
    window = target.heights_m[first[1] : last[1] + 1, first[0] : last[0] + 1]
    gaps = np.flatnonzero(np.isnan(window))
    is_known, has_closed = ~np.isnan(patch.heights_m), False
    fill_gaps(patch.heights_m)
    for start in range(0, len(gaps), _CELLS_AT_ONCE):
        rows, columns = np.divmod(gaps[start : start + _CELLS_AT_ONCE], window.shape[1])
        cells = to_patch(complex(*first) + columns + 1j * rows)
        closes = is_known_at(is_known, cells)
        window[rows[closes], columns[closes]] = heights_at(patch.heights_m, cells[closes])
        has_closed |= bool(closes.any())
    return has_closed


def _cropped(piece: Piece) -> Piece | None:
    """Without empty rows and columns at its border."""
    is_known = ~np.isnan(piece.heights_m)
    rows, columns = (np.flatnonzero(is_known.any(axis=axis)) for axis in (1, 0))
    if not len(rows):
        return None
    heights_m = piece.heights_m[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    return Piece(heights_m, piece.lattice.moved(complex(columns[0], rows[0])), piece.cell_m)
