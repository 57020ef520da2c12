"""Sample points for integrating over the critical area of several leaks.

Square cells are split until they are small against their distance from the nearest leak, and
dropped as soon as a bound shows that nothing in them is critical. The cells are aligned to the
map's origin and each is judged by the leaks near it, so the points round one leak do not depend on
which others are assessed with it.
"""

from collections.abc import Sequence

import numpy as np

from acoustics import rls90
from acoustics.arrays import Complexes, Flags, Floats
from acoustics.field import PlacedLeak
from acoustics.influence import CRITICAL_RATIO
from acoustics.leaks import REACH_M

_ROOT_M, _LARGEST_M, _SMALLEST_M = 32.0, 8.0, 0.25
_CELLS_PER_DISTANCE = 3
_QUARTERS = np.array([-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j]) / 4

# A Fibonacci lattice. No two of its points share a row or column, so a straight wall or zone
# boundary is resolved to a 21st of the cell, whichever way it runs.
_LATTICE = ((np.arange(21) + 0.5) + 1j * (np.arange(21) * 13 % 21 + 0.5)) / 21 - (0.5 + 0.5j)


def critical_samples(
    leaks: Sequence[PlacedLeak], around: Sequence[PlacedLeak]
) -> tuple[Complexes, Floats]:
    """Points, and the area in m² of each, that cover all that is critical near `around`.

    `leaks` holds every leak that can act there, those of `around` included.
    """
    points, areas_m2 = [np.empty(0, dtype=complex)], [np.empty(0)]
    centres, size_m = _roots(around), _ROOT_M
    while centres.size:
        possible, nearest_m = _survey(leaks, centres, size_m / np.sqrt(2))
        wanted_m = np.clip(nearest_m / _CELLS_PER_DISTANCE, _SMALLEST_M, _LARGEST_M)
        fine = size_m <= wanted_m
        points.append((centres[possible & fine, None] + size_m * _LATTICE).ravel())
        areas_m2.append(np.full(points[-1].shape, size_m**2 / len(_LATTICE)))
        centres = (centres[possible & ~fine, None] + size_m * _QUARTERS).ravel()
        size_m /= 2
    return np.concatenate(points), np.concatenate(areas_m2)


def may_be_critical(leaks: Sequence[PlacedLeak], centres: Complexes, radii_m: Floats) -> Flags:
    """False for each disc in which, by a cheap bound, no point is critical."""
    return _survey(leaks, centres, radii_m)[0]


def _roots(around: Sequence[PlacedLeak]) -> Complexes:
    vertices = np.concatenate([placed.vertices for placed in around])
    east, north = (
        np.arange((axis.min() - REACH_M) // _ROOT_M, (axis.max() + REACH_M) // _ROOT_M + 1) + 0.5
        for axis in (vertices.real, vertices.imag)
    )
    centres = _ROOT_M * np.add.outer(1j * north, east).ravel()
    nearest_m = np.min([placed.distance_m(centres) for placed in around], axis=0)
    return np.asarray(centres[nearest_m <= REACH_M + _ROOT_M])


def _survey(
    leaks: Sequence[PlacedLeak], centres: Complexes, half_m: Floats | float
) -> tuple[Flags, Floats]:
    """Whether anything within `half_m` of each centre can be critical, and the nearest leak."""
    bound = np.zeros(centres.shape)
    nearest_m = np.full(centres.shape, np.inf)
    behind = {line: line.behind_m(centres) > -half_m for line in {each.line for each in leaks}}
    for placed in leaks:
        above_m, strength = placed.leak.rows
        clearance_m = max(1e-6, np.abs(above_m).min())
        plan_m = placed.distance_m(centres)
        closest_m = np.maximum(0, plan_m - half_m)
        most = strength.sum() * placed.leak.span_m / (closest_m**2 + clearance_m**2)
        least = rls90.least_over_top(placed.leak.wall, plan_m + half_m)
        bound += (behind[placed.line] & (closest_m <= REACH_M)) * most / least
        np.minimum(nearest_m, np.hypot(plan_m, clearance_m), out=nearest_m)
    return bound > CRITICAL_RATIO, nearest_m
