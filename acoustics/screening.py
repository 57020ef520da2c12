"""A wall's screening by frequency (Meier, Fraunhofer IRB T 3383, annex B)."""

import math

import numpy as np

from acoustics.arrays import Floats
from acoustics.impedance import SOUND_SPEED_M_S


def detour_m(
    wall_m: float, before_m: float, source_m: float, behind_m: float, receiver_m: float
) -> float:
    """The detour z = A + B − s over the top edge, for a path at right angles to the wall (3.11).

    `before_m` and `behind_m` are the distances of source and receiver from the wall; the other
    three are heights. z is negative where the line of sight clears the edge.
    """
    over_m = math.hypot(before_m, wall_m - source_m) + math.hypot(behind_m, wall_m - receiver_m)
    sight_m = source_m + (receiver_m - source_m) * before_m / (before_m + behind_m)
    return math.copysign(
        over_m - math.hypot(before_m + behind_m, receiver_m - source_m), wall_m - sight_m
    )


def by_frequency_db(z_m: float, frequency_hz: Floats, speed_m_s: float = SOUND_SPEED_M_S) -> Floats:
    """The screening of a point source by a long, straight edge (Meier, annex B, §3.2).

        D_z = 5 + 20 lg(u / tanh u),    u = √(2πN),    N = 2z/λ (misprinted there as z²/λ)

    With the source in view, z < 0 makes u imaginary and turns tanh into tan. D_z then falls to 0
    near N = −0.2, where the formula's range ends, and is held at 0 beyond. It has no upper cap.
    """
    u = np.maximum(1e-9, np.sqrt(4 * np.pi * abs(z_m) * frequency_hz / speed_m_s))
    if z_m >= 0:
        return np.asarray(5 + 20 * np.log10(u / np.tanh(u)))
    u = np.minimum(u, 1.5)  # Short of the pole of tan at π/2; D_z is already 0 here.
    return np.asarray(np.maximum(0, 5 + 20 * np.log10(u / np.tan(u))))
