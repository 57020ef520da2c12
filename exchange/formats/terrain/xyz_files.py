"""XYZ text: a line for each point of a regular grid, in any order."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, NamedTuple

import numpy as np

from acoustics.arrays import Floats
from exchange.formats.terrain import xyz_lines
from exchange.formats.terrain.files import Block, HeightFile, Member, spool_file
from exchange.heights import Heights, Lattice
from exchange.language import gettext as _

_POINTS_AT_ONCE = 2**18
_MOST_LINES_OF_A_GRID = 200_000
# A coordinate may be rounded by this share of a cell.
_ROUNDING = 0.12
# Scattered points with whole centimetres do lie on a grid, but fill next to none of it.
_LEAST_FILLED = 0.002


class _Axis(NamedTuple):
    first: float
    step: float
    size: int


@contextmanager
def opened(member: Member, layout: xyz_lines.Layout) -> Iterator[HeightFile]:
    with spool_file() as spool:
        xs, ys, count = np.empty(0), np.empty(0), 0
        for points in xyz_lines.points_of(member, layout):
            spool.write(points.tobytes())
            xs, ys = np.union1d(xs, points[:, 0]), np.union1d(ys, points[:, 1])
            count += len(points)
            if max(len(xs), len(ys)) > _MOST_LINES_OF_A_GRID:
                break
        across, up = _axis(xs), _axis(ys)
        if not (across and up) or count < _LEAST_FILLED * across.size * up.size:
            member.fail(
                _(
                    "its points do not form a regular grid; ask for the gridded terrain model "
                    "(DGM), or make a raster of them in QGIS"
                )
            )
        # A point is the place of its height, whether the state calls it a corner or a middle.
        north = up.first + (up.size - 1) * up.step
        lattice = Lattice("", complex(across.first, north), across.step, -1j * up.step)
        shape = up.size, across.size
        yield HeightFile(lattice, shape, partial(_blocks, spool, lattice, shape))


def _axis(values: Floats) -> _Axis | None:
    """From the distinct coordinates, in order. Rows may be missing."""
    if not 2 <= len(values) <= _MOST_LINES_OF_A_GRID or np.abs(values).max() > 1e9:
        return None
    gaps = np.diff(values)
    usual = np.quantile(gaps, 0.25, method="lower")
    indices = np.concatenate([[0], np.rint(gaps / gaps[gaps < 1.5 * usual].mean()).cumsum()])
    step = float((values[-1] - values[0]) / indices[-1])
    if np.abs(values - values[0] - indices * step).max() > _ROUNDING * step:
        return None
    return _Axis(float(values[0]), step, int(indices[-1]) + 1)


def _blocks(
    spool: IO[bytes], lattice: Lattice, shape: tuple[int, int], size: int, wanted: Collection[Block]
) -> Iterator[tuple[Block, Heights]]:
    found: dict[Block, Heights] = {}
    spool.seek(0)
    while wanted and (part := spool.read(24 * _POINTS_AT_ONCE)):
        x, y, z = np.frombuffer(part).reshape(-1, 3).T
        cells = lattice.cells_at(x + 1j * y).round()
        block_rows, rows = np.divmod(cells.imag.astype(np.int64), size)
        block_columns, columns = np.divmod(cells.real.astype(np.int64), size)
        keys = block_rows << 32 | block_columns
        order = np.argsort(keys, kind="stable")
        for own in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
            if (block := (int(block_rows[own[0]]), int(block_columns[own[0]]))) in wanted:
                if block not in found:
                    sizes = np.minimum(size, np.subtract(shape, np.multiply(block, size)))
                    found[block] = np.full(sizes, np.nan, np.float32)
                found[block][rows[own], columns[own]] = np.clip(z[own], -1e30, 1e30)
    yield from sorted(found.items(), key=lambda each: each[0])
