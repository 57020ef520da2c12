"""The model of V 316 at any height, on the normal through a leak's centre."""

from dataclasses import dataclass

import numpy as np

from acoustics import rls90
from acoustics.arrays import Floats
from acoustics.leaks import Leak
from acoustics.openings import Shape

_ROWS = 60


@dataclass(frozen=True)
class Energies:
    """The energies at receivers without a wall, over the wall (D), and through the leak (T)."""

    free: Floats
    over: Floats
    through: Floats

    def insertion_loss_db(self, damaged: bool) -> Floats:
        """D_E = 10 lg(free / (D + T)) (3.24), with T = 0 unless `damaged`.

        Unlike the report's (3.14), the free field has no ground attenuation.
        """
        return np.asarray(10 * np.log10(self.free / (self.over + damaged * self.through)))


def energies(leak: Leak, behind_m: Floats, height_m: float = rls90.RECEIVER_HEIGHT_M) -> Energies:
    """The energies at receivers `height_m` above the road, for a 1-D array of distances above 0.

    T is the sum of 3.18 and 3.32, over 60 equal rows of the leak's length L. With a as the
    distance from the receiver to a row's middle, and I from `rls90.incident`:

        T = τS/2π · mean over the rows of  I · 2 arctan(L / 2a) / (a L)

    The model's reach of 150 m is not applied.
    """
    opening, centre_m = leak.opening, leak.wall.foot_m + leak.centre_height_m
    upwards_m = 0 if opening.shape == Shape.ROUND else opening.upwards_m
    rows_m = centre_m + upwards_m * ((np.arange(_ROWS) + 0.5) / _ROWS - 0.5)
    distance_m = np.hypot(behind_m[:, None], rows_m - height_m)
    # The mean of 1/s² along each row.
    spread = 2 * np.arctan(leak.span_m / 2 / distance_m) / (distance_m * leak.span_m)
    through = (
        leak.effective_area_m2
        / (2 * np.pi)
        * (rls90.incident(leak.wall.lane_distance_m, rows_m) * spread).mean(axis=1)
    )
    free, over = rls90.free_and_over(leak.wall, behind_m, height_m)
    return Energies(free, over, through)
