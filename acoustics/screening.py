"""A wall's screening by frequency (Meier, Fraunhofer IRB T 3383, annex B)."""

import math

import numpy as np

from acoustics.arrays import Floats
from acoustics.impedance import SOUND_SPEED_M_S


def detour_m(
    wall_m: float, before_m: float, source_m: float, behind_m: float, receiver_m: float
) -> float:
    """z across the wall. It is negative where the line of sight clears the top edge."""
    over_m = math.hypot(before_m, wall_m - source_m) + math.hypot(behind_m, wall_m - receiver_m)
    sight_m = source_m + (receiver_m - source_m) * before_m / (before_m + behind_m)
    return math.copysign(
        over_m - math.hypot(before_m + behind_m, receiver_m - source_m), wall_m - sight_m
    )


def by_frequency_db(z_m: float, frequency_hz: Floats, speed_m_s: float = SOUND_SPEED_M_S) -> Floats:
    """D_z = 5 + 20 lg(u / tanh u), with the Fresnel number N = 2z/λ (misprinted there as z²/λ).

    In view of the source tan takes the place of tanh, and D_z falls to 0.
    """
    u = np.maximum(1e-9, np.sqrt(4 * np.pi * abs(z_m) * frequency_hz / speed_m_s))
    if z_m >= 0:
        return np.asarray(5 + 20 * np.log10(u / np.tanh(u)))
    u = np.minimum(u, 1.5)
    return np.asarray(np.maximum(0, 5 + 20 * np.log10(u / np.tan(u))))
