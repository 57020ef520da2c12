"""How far one leak matters behind a straight wall: GB, the influence radius and the outline."""

import numpy as np

from acoustics import rls90
from acoustics.arrays import Flags, Floats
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
    critical = np.flatnonzero(_is_critical(leak, _SEARCH_M))
    return _edge_m(leak, critical[-1], +1) if critical.size else 0.0


def outlines_m(leak: Leak, steps: int = 32) -> list[Floats]:
    """The lines GB = 0, each a closed ring with rows of (behind, along).

    The critical area is no circle, and need not touch the wall: close behind a wall that is lower
    than the receiver, the sound over the top drowns the leak's.
    """
    changes = np.flatnonzero(np.diff(_is_critical(leak, _SEARCH_M), prepend=False, append=False))
    rings = []
    for first, after in changes.reshape(-1, 2):
        near_m, far_m = _edge_m(leak, first, -1), _edge_m(leak, after - 1, +1)
        behind_m = near_m + (far_m - near_m) * np.sin(np.linspace(0, np.pi / 2, steps + 1)) ** 2
        half = np.column_stack([behind_m, _half_width_m(leak, behind_m)])
        rings.append(np.vstack([half, half[::-1] * [1, -1], half[:1]]))
    return rings


def _is_critical(leak: Leak, behind_m: Floats) -> Flags:
    return ratio(leak, behind_m, np.zeros(1)) >= CRITICAL_RATIO


def _edge_m(leak: Leak, index: int, direction: int) -> float:
    """Where the normal stops being critical, between a critical search point and the next."""
    if index + direction < 0:
        return 0.0
    inside_m, outside_m = _SEARCH_M[[index, min(index + direction, len(_SEARCH_M) - 1)]]
    for _ in range(2):
        behind_m = np.linspace(inside_m, outside_m, 33)
        last = np.count_nonzero(_is_critical(leak, behind_m[1:-1]))
        inside_m, outside_m = behind_m[last : last + 2]
    return float(inside_m)


def _half_width_m(leak: Leak, behind_m: Floats) -> Floats:
    # At a given distance from the wall r falls steadily to either side, so bisection is safe.
    inside_m = np.zeros_like(behind_m)
    outside_m = np.full_like(behind_m, REACH_M + leak.span_m / 2)
    for _ in range(24):
        middle_m = (inside_m + outside_m) / 2
        critical = ratio(leak, behind_m, middle_m) >= CRITICAL_RATIO
        inside_m = np.where(critical, middle_m, inside_m)
        outside_m = np.where(critical, outside_m, middle_m)
    return inside_m
