"""A leak as a source of sound behind the wall: the T of 3.18 and 3.32."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from acoustics import rls90
from acoustics.arrays import Floats
from acoustics.openings import Opening, Shape

# Each element of a leak counts up to this distance from itself, in plan.
REACH_M = 150.0

# A round hole is one element. Treating it as a very short strip spares a second formula.
_POINT_M = 1e-4

# Rows are thinnest at the receiver's height, where 1/s² peaks next to the wall.
_ROW_BREAKS_M = rls90.RECEIVER_HEIGHT_M + np.array(
    [-7, -2.8, -1.1, -0.45, -0.18, -0.06, 0.06, 0.18, 0.45, 1.1, 2.8, 7]
)
_ONE_ROW_BELOW_M = 0.1
_GAUSS_PAIR = np.array([-1, 1]) / np.sqrt(3)


@dataclass(frozen=True)
class Leak:
    """An opening with its τ, centred `centre_height_m` above the foot of a wall.

    It is divided into level rows. Along a row the sum over elements has a closed form.
    """

    wall: rls90.Wall
    opening: Opening
    centre_height_m: float
    tau: float

    @property
    def effective_area_m2(self) -> float:
        return self.tau * self.opening.area_m2

    @property
    def span_m(self) -> float:
        """The length of wall that radiates."""
        return _POINT_M if self.opening.shape == Shape.ROUND else self.opening.along_m

    @cached_property
    def rows(self) -> tuple[Floats, Floats]:
        """Each row's height above the receiver, and its T at 1 m for a metre of its length."""
        height_m, share = self._row_heights()
        power = self.effective_area_m2 * share * rls90.incident(self.wall, height_m)
        return height_m - rls90.RECEIVER_HEIGHT_M, power / (2 * np.pi * self.span_m)

    def through(
        self, off_m: Floats, along_m: Floats, length_m: float, reach_m: float = REACH_M
    ) -> Floats:
        """T from a straight piece of this leak, `length_m` long.

        The receivers are `off_m` from the piece's line in plan, and `along_m` from its middle.
        """
        off_squared = off_m**2
        limit_m = np.sqrt(np.maximum(0, reach_m**2 - off_squared))
        start_m = np.clip(along_m - length_m / 2, -limit_m, limit_m)
        end_m = np.clip(along_m + length_m / 2, -limit_m, limit_m)
        counted_m, ends = end_m - start_m, start_m * end_m
        energy = np.zeros_like(counted_m)
        for above_m, strength in zip(*self.rows, strict=True):
            # The integral of 1/(a² + y²) from start to end, stable as a or the length nears zero.
            a_squared = off_squared + (above_m**2 + _POINT_M**2)
            a = np.sqrt(a_squared)
            energy += strength * np.arctan2(a * counted_m, a_squared + ends) / a
        return energy

    def _row_heights(self) -> tuple[Floats, Floats]:
        centre_m, upwards_m = self.wall.foot_m + self.centre_height_m, self.opening.upwards_m
        if self.opening.shape == Shape.ROUND or upwards_m < _ONE_ROW_BELOW_M:
            return np.array([centre_m]), np.ones(1)
        bottom_m, top_m = centre_m - upwards_m / 2, centre_m + upwards_m / 2
        edges_m = np.unique(np.clip([bottom_m, *_ROW_BREAKS_M, top_m], bottom_m, top_m))
        half_m = np.diff(edges_m) / 2
        heights_m = (edges_m[:-1] + half_m)[:, None] + half_m[:, None] * _GAUSS_PAIR
        return heights_m.ravel(), np.repeat(half_m / upwards_m, 2)
