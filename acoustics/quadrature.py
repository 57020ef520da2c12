"""Sample points for integrating over the critical area of several leaks (the project's own scheme).

Square cells are split until they are small against their distance from the nearest leak, and
dropped as soon as a bound shows that nothing in them is critical. The cells are aligned to the
map's origin and each is judged by the leaks near it, so the points round one leak do not depend on
which others are assessed with it.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from acoustics.arrays import Complexes, Floats
from acoustics.field import Field, PlacedLeak
from acoustics.leaks import REACH_M

_ROOT_M, _LARGEST_M, _SMALLEST_M = 64.0, 16.0, 0.5
_CELLS_PER_DISTANCE = 1.5
_QUARTERS = np.array([-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j]) / 4
_CELLS_AT_ONCE = 32

# A Fibonacci lattice. No two of its points share a row or column, so a straight wall or zone
# boundary is resolved to an 89th of the cell, whichever way it runs.
_LATTICE = ((np.arange(89) + 0.5) + 1j * (np.arange(89) * 55 % 89 + 0.5)) / 89 - (0.5 + 0.5j)


def critical_samples(
    field: Field, around: Sequence[PlacedLeak], louder: float = 1
) -> Iterator[tuple[Complexes, Floats]]:
    """Yields patches of (points, areas in m²) that cover the critical area near the leaks `around`.

        ∫ f dA ≈ Σ f(point) · area    over all patches, for an f that is 0 outside that area

    Some points lie outside it. The patches would still cover it if any one leak were `louder`
    times as strong. A cell is 0.5 to 16 m wide and has 89 points.
    """
    centres, size_m = _roots(around), _ROOT_M
    roots, leaves = np.arange(len(centres)), []
    while centres.size:
        possible, nearest_m = field.survey(
            centres, np.full(len(centres), size_m / np.sqrt(2)), louder
        )
        fine = size_m <= np.clip(nearest_m / _CELLS_PER_DISTANCE, _SMALLEST_M, _LARGEST_M)
        kept, divided = possible & fine, possible & ~fine
        leaves.append((roots[kept], centres[kept], np.full(kept.sum(), size_m)))
        centres = (centres[divided, None] + size_m * _QUARTERS).ravel()
        roots, size_m = np.repeat(roots[divided], 4), size_m / 2

    roots, centres, sizes_m = (np.concatenate(each) for each in zip(*leaves, strict=True))
    for root in np.unique(roots):
        cells = np.flatnonzero(roots == root)
        cells = cells[centres[cells].argsort()]
        for part in np.array_split(cells, -(-len(cells) // _CELLS_AT_ONCE)):
            points = centres[part, None] + sizes_m[part, None] * _LATTICE
            yield points.ravel(), np.repeat(sizes_m[part] ** 2 / len(_LATTICE), len(_LATTICE))


def _roots(around: Sequence[PlacedLeak]) -> Complexes:
    """The centres of the coarsest cells: all those that the leaks may reach."""
    centres = np.array([each.centre for each in around])
    reaches_m = REACH_M + _ROOT_M + np.array([each.leak.span_m / 2 for each in around])
    east, north = (
        np.arange((axis - reaches_m).min() // _ROOT_M, (axis + reaches_m).max() // _ROOT_M + 1)
        + 0.5
        for axis in (centres.real, centres.imag)
    )
    roots = _ROOT_M * np.add.outer(1j * north, east).ravel()
    return np.asarray(roots[(np.abs(roots[:, None] - centres) <= reaches_m).any(axis=1)])
