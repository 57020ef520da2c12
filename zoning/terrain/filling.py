"""Closing the gaps in a grid.

Taking the nearest height would raise a cliff in the middle of a gap, which screens like a wall.
So only a gap's rim takes its neighbours' heights. The rest is spanned like a membrane, starting
from a grid half as fine.
"""

import numpy as np

from exchange.heights import Heights, block_means

# Smoothing a grid may touch so many cells in all. The large grids need it least.
_MOST_SMOOTHED_CELLS = 1_000_000
_MOST_ROUNDS = 20


def fill_gaps(heights_m: Heights) -> None:
    """In place. There must be a height somewhere."""
    if (is_gap := np.isnan(heights_m)).any():
        _fill_rim(heights_m, is_gap)
        _span(heights_m)


def _span(heights_m: Heights) -> None:
    if not (is_gap := np.isnan(heights_m)).any():
        return
    _span(coarse := block_means(heights_m, 2))
    rows, columns = heights_m.shape
    np.copyto(heights_m, _doubled(_doubled(coarse.T).T)[:rows, :columns], where=is_gap)
    for _ in range(min(_MOST_ROUNDS, _MOST_SMOOTHED_CELLS // heights_m.size)):
        wide = np.pad(heights_m, 1, mode="edge")
        around = wide[:-2, 1:-1] + wide[2:, 1:-1] + wide[1:-1, :-2] + wide[1:-1, 2:]
        np.copyto(heights_m, (around + heights_m) / 5, where=is_gap)


def _fill_rim(heights_m: Heights, is_gap: np.ndarray) -> None:
    is_known = np.pad(~is_gap, 1)
    is_near = is_known[:-2, 1:-1] | is_known[2:, 1:-1] | is_known[1:-1, :-2] | is_known[1:-1, 2:]
    rows, columns = np.divmod(np.flatnonzero(is_gap & is_near), is_gap.shape[1])
    around = heights_m[
        np.clip(rows + np.array([[-1], [1], [0], [0]]), 0, is_gap.shape[0] - 1),
        np.clip(columns + np.array([[0], [0], [-1], [1]]), 0, is_gap.shape[1] - 1),
    ]
    heights_m[rows, columns] = np.nanmean(around, axis=0)


def _doubled(coarse: Heights) -> Heights:
    """Twice the rows, interpolated."""
    beside = np.concatenate([coarse[:1], coarse, coarse[-1:]]) / 4
    fine = np.repeat(0.75 * coarse, 2, axis=0).astype(np.float32, copy=False)
    fine[::2] += beside[:-2]
    fine[1::2] += beside[2:]
    return fine
