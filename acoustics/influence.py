"""How far one leak matters behind a straight wall: GB, the influence radius and the outline."""

import numpy as np

from acoustics import rls90
from acoustics.arrays import Floats
from acoustics.leaks import REACH_M, Leak

# GB = 0: the leak adds a tenth to what comes over the top, which is 0.41 dB.
CRITICAL_RATIO = 0.1

_SEARCH_M: Floats = np.geomspace(1e-3, REACH_M, 160)


def ratio(leak: Leak, behind_m: Floats, along_m: Floats, reach_m: float = REACH_M) -> Floats:
    """r = T/D at receivers behind the wall, `along_m` from the leak's centre."""
    through = leak.through(behind_m, along_m, leak.span_m, reach_m)
    return through / rls90.over_top(leak.wall, behind_m)


def gb_db(ratio: Floats) -> Floats:
    """The overall condition GB (3.28), critical from 0 dB. It is −inf where nothing arrives."""
    with np.errstate(divide="ignore"):
        return np.asarray(10 * np.log10(ratio / CRITICAL_RATIO))


def increase_db(ratio: Floats) -> Floats:
    """ΔL: how much louder it is than behind the intact wall (3.26)."""
    return np.asarray(10 / np.log(10) * np.log1p(ratio))


def radius_m(leak: Leak) -> float:
    """The farthest critical point on the normal through the leak's centre; 0 if there is none.

    A leak that is still critical where the model ends has the radius `REACH_M`.
    """
    if ratio(leak, np.array([REACH_M]), np.zeros(1), reach_m=np.inf)[0] >= CRITICAL_RATIO:
        return REACH_M
    # GB can dip and rise again with distance, so scan for the last crossing before closing in.
    behind_m = _SEARCH_M
    for _ in range(3):
        critical = np.flatnonzero(ratio(leak, behind_m, np.zeros(1)) >= CRITICAL_RATIO)
        if not critical.size:
            return 0.0
        last = min(critical[-1], len(behind_m) - 2)
        behind_m = np.linspace(behind_m[last], behind_m[last + 1], 33)
    return float(behind_m[0])


def outline_m(leak: Leak, steps: int = 32) -> Floats:
    """The line GB = 0 as rows of (behind, along), from the wall round to the wall.

    It is empty if nothing is critical, and runs along the normal where the area has a gap.
    """
    radius = radius_m(leak)
    if not radius:
        return np.empty((0, 2))
    behind_m = radius * np.sin(np.linspace(0, np.pi / 2, steps + 1))
    # At a given distance from the wall r falls steadily to either side, so bisection is safe.
    inside_m = np.zeros_like(behind_m)
    outside_m = np.full_like(behind_m, REACH_M + leak.span_m / 2)
    for _ in range(24):
        middle_m = (inside_m + outside_m) / 2
        critical = ratio(leak, behind_m, middle_m) >= CRITICAL_RATIO
        inside_m = np.where(critical, middle_m, inside_m)
        outside_m = np.where(critical, outside_m, middle_m)
    half = np.column_stack([behind_m, inside_m])
    return np.vstack([half * [1, -1], half[-2::-1]])
