"""A leak as a source of sound behind the wall: the T of 3.18 and 3.32."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from acoustics import rls90
from acoustics.arrays import Floats, Indices
from acoustics.openings import Opening, Shape

# An element of a leak is heard up to this distance, in plan. The limit is this project's choice.
REACH_M = 150.0

# A round hole is one element. Treating it as a very short strip spares a second formula.
_POINT_M = 1e-4

# Distances from the receiver's height at which a leak is cut. They are closest together near 0,
# where 1/s² changes fastest for a receiver next to the wall.
_ROW_BREAKS_M = np.array([0, 0.06, 0.18, 0.45, 1.1, 2.8, 7, np.inf])
_ONE_ROW_BELOW_M = 0.1
_GAUSS_PAIR = np.array([-1, 1]) / np.sqrt(3)


@dataclass(frozen=True)
class Leak:
    """An opening with its τ, centred `centre_height_m` above the foot of a wall."""

    wall: rls90.Wall
    opening: Opening
    centre_height_m: float
    tau: float

    @property
    def effective_area_m2(self) -> float:
        """τ · area: the size of an opening with τ = 1 that passes as much sound (§3.3.2)."""
        return self.tau * self.opening.area_m2

    @property
    def span_m(self) -> float:
        """The leak's length along the wall as a source. A round hole counts as a point."""
        return _POINT_M if self.opening.shape == Shape.ROUND else self.opening.along_m

    @property
    def upwards_m(self) -> float:
        """The leak's extent upwards as a source. A round hole counts as a point."""
        return 0.0 if self.opening.shape == Shape.ROUND else self.opening.upwards_m


@dataclass(frozen=True)
class Rows:
    """Leaks divided into level rows, which makes T quick to evaluate.

    The plain formula (3.18, 3.32) sums over the elements of a leak, each with area ΔS, at distance
    s from the receiver, and struck by the energy I (`rls90.incident`):

        T = Σ τ ΔS I / (2π s²)

    I depends on height alone, and the mean of 1/s² along a level row has a closed form. So:

        T = Σ power · `spread`  over the rows,    power = τ · the row's area · I / 2π

    Two rows equally far above and below the receiver have the same s, and are merged. The rows of
    leak i are `starts[i]` up to, but not including, `starts[i + 1]`.
    """

    starts: Indices
    # The square of each row's height above the receiver, and its T at a distance of 1 m.
    above_m2: Floats
    power: Floats

    @classmethod
    def of(cls, leaks: Sequence[Leak]) -> Self:
        """Divides one or more leaks into rows, for receivers 2.8 m high."""
        centre_m, upwards_m, lane_m, area_m2 = np.array(
            [
                (
                    each.wall.foot_m + each.centre_height_m,
                    each.upwards_m,
                    each.wall.lane_distance_m,
                    each.effective_area_m2,
                )
                for each in leaks
            ]
        ).T
        offsets_m, above, below = _divided(centre_m - rls90.RECEIVER_HEIGHT_M, upwards_m)
        owner, row = np.nonzero(above + below)
        offset_m = offsets_m[owner, row]
        arriving = sum(
            share[owner, row]
            * rls90.incident(lane_m[owner], rls90.RECEIVER_HEIGHT_M + sign * offset_m)
            for share, sign in ((above, 1), (below, -1))
        )
        starts = np.searchsorted(owner, np.arange(len(leaks) + 1))
        return cls(starts, offset_m**2 + _POINT_M**2, area_m2[owner] * arriving / (2 * np.pi))

    def sums(self, values: Floats) -> Floats:
        """Adds up `values`, one for each row, to one sum for each leak."""
        return np.add.reduceat(values, self.starts[:-1])


def spread(
    off_m2: Floats,
    along_m: Floats,
    length_m: Floats | float,
    above_m2: Floats,
    reach_m: float = REACH_M,
) -> Floats:
    """The mean of 1/s² over a level row of length L, in 1/m². The arguments broadcast.

    A receiver is √`off_m2` from the row's line in plan, `along_m` along it from the row's middle,
    and √`above_m2` above or below it. With a² = off_m2 + above_m2 and the ends y = along_m ∓ L/2:

        (1/L) ∫ dy / (a² + y²) = φ / (a L),    tan φ = a (y₂ − y₁) / (a² + y₁ y₂)

    φ is the angle that the row fills as seen from the receiver. In the code, `sine_m2` is the
    square of that numerator and `cosine` the denominator. The integral leaves out the parts of
    the row that are more than `reach_m` away in plan.
    """
    start_m, end_m = along_m - length_m / 2, along_m + length_m / 2
    if off_m2.max(initial=0) + (np.abs(along_m) + length_m).max(initial=0) ** 2 > reach_m**2:
        limit_m = np.sqrt(np.maximum(0, reach_m**2 - off_m2))
        start_m, end_m = (
            np.minimum(np.maximum(each, -limit_m), limit_m) for each in (start_m, end_m)
        )
    counted_m, a_m2 = end_m - start_m, off_m2 + above_m2
    cosine = a_m2 + start_m * end_m
    sine_m2 = a_m2 * counted_m**2
    is_wide = cosine * np.abs(cosine) < 25 * sine_m2
    # Most angles are small. Up to tan φ = t = 1/5, the series φ = t (1 − t²/3 + t⁴/5) is quicker
    # than arctan2 and errs by under 10⁻⁵. An infinite divisor keeps wide angles out of it.
    wide, divisor = np.flatnonzero(is_wide), cosine.copy()
    divisor.put(wide, np.inf)
    inverse = 1 / divisor
    tangent2 = sine_m2 * inverse * inverse
    result = counted_m * inverse * (1 - tangent2 * (1 / 3 - tangent2 * 0.2))
    if wide.size:
        a_m = np.sqrt((a_m2 + np.zeros_like(result)).take(wide))
        result.put(wide, np.arctan2(np.sqrt(sine_m2.take(wide)), cosine.take(wide)) / a_m)
    return np.asarray(result / length_m)


def _divided(centre_m: Floats, upwards_m: Floats) -> tuple[Floats, Floats, Floats]:
    """Each row's distance from the receiver's height, and the leak's shares above and below.

    `centre_m` is each leak's centre above the receiver. The results are (leaks, rows), and unused
    rows have a share of 0. Each interval between `_ROW_BREAKS_M` gets two rows, at its Gauss
    points. A thin leak is one row at its centre, whose distance keeps its sign.
    """
    bottom_m, top_m = (centre_m + side * upwards_m / 2 for side in (-1, 1))
    nearest_m = np.maximum(0, np.maximum(bottom_m, -top_m))
    ends_m = np.abs([bottom_m, top_m]).T
    breaks_m = np.column_stack([np.tile(_ROW_BREAKS_M, (len(centre_m), 1)), ends_m.min(axis=1)])
    edges_m = np.sort(np.clip(breaks_m, nearest_m[:, None], ends_m.max(axis=1)[:, None]))
    half_m = np.repeat(np.diff(edges_m) / 2, 2, axis=1)
    offsets_m = np.repeat(edges_m[:, :-1], 2, axis=1) + half_m * (
        1 + np.tile(_GAUSS_PAIR, len(_ROW_BREAKS_M))
    )
    is_thin = upwards_m < _ONE_ROW_BELOW_M
    share = ~is_thin[:, None] * half_m / np.maximum(upwards_m, _ONE_ROW_BELOW_M)[:, None]
    above, below = share * (offsets_m < top_m[:, None]), share * (offsets_m < -bottom_m[:, None])
    offsets_m[is_thin, 0], above[is_thin, 0] = centre_m[is_thin], 1
    return offsets_m, above, below
