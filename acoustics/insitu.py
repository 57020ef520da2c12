"""A leak as EN 1793-6 measures it, and the way back to its own τ (V 316 §5.1.3).

The loudspeaker stands 1 m before the wall and the microphone 0.25 m behind it. In each band they
see a circle of the wall, so a small leak looks better than it is.
"""

from dataclasses import dataclass

import numpy as np

from acoustics import bands
from acoustics.arrays import Flags, Floats
from acoustics.impedance import SOUND_SPEED_M_S
from acoustics.openings import Opening, Shape

# Nearer to the top edge than this, sound over the wall gets into the measurement (§5.1.2).
LEAST_BELOW_TOP_M = 2.0

_BEFORE_M, _BEHIND_M = 1.0, 0.25
_FIRST_BAND = bands.NOMINAL_HZ.index(200)


@dataclass(frozen=True)
class MeasuredLeak:
    band_tau: Floats
    # The bands in which the leak came out tighter than the wall, and the wall's τ was taken.
    is_floored: Flags


def seen_radius_m(frequency_hz: Floats) -> Floats:
    """Where the way through the wall is λ/6 longer than the straight one."""
    path_m = _BEFORE_M + _BEHIND_M + SOUND_SPEED_M_S / frequency_hz / 6
    return np.asarray(
        np.sqrt(((path_m**2 + _BEFORE_M**2 - _BEHIND_M**2) / (2 * path_m)) ** 2 - _BEFORE_M**2)
    )


def seen_share(opening: Opening) -> Floats:
    """S_L / S in each band: the part of the circle that is leak, with both on one centre."""
    radius_m = seen_radius_m(bands.CENTRES_HZ)
    if opening.shape == Shape.ROUND:
        return np.asarray(np.minimum(1, (opening.width_mm / 2000 / radius_m) ** 2))
    across, up = (
        np.minimum(1, size_mm / 2000 / radius_m)
        for size_mm in (opening.width_mm, opening.length_mm)
    )
    # A quarter of the unit circle: full height up to the corner, then under the arc.
    corner = np.minimum(across, np.sqrt(1 - up**2))
    under_arc = [(x * np.sqrt(1 - x**2) + np.arcsin(x)) / 2 for x in (corner, across)]
    return np.asarray(4 / np.pi * (corner * up + under_arc[1] - under_arc[0]))


def combined_db(leak_tau: Floats, intact_db: Floats, share: Floats | float) -> Floats:
    """The insulation of an area of which `share` is leak (5.5, 5.6)."""
    return bands.insulation_db(share * leak_tau + (1 - share) * 10 ** (-intact_db / 10))


def leak_from(opening: Opening, damaged_db: Floats, intact_db: Floats) -> MeasuredLeak:
    """The leak's own τ, from SI at the damage and on the intact wall."""
    seen, wall = 10 ** (-damaged_db / 10), 10 ** (-intact_db / 10)
    tau = wall + (seen - wall) / seen_share(opening)
    return MeasuredLeak(np.maximum(tau, wall), tau < wall)


def single_number(band_tau: Floats, spectrum: bands.Spectrum = bands.Spectrum.EN_1793_3) -> float:
    """From 200 Hz up, since the method does not hold below."""
    weights = 10 ** (np.array(bands.LEVELS_DB[spectrum][_FIRST_BAND:]) / 10)
    return float(np.average(band_tau[_FIRST_BAND:], weights=weights))


def rating_db(insulation_db: Floats) -> float:
    """DL_SI."""
    return float(-10 * np.log10(single_number(10 ** (-insulation_db / 10))))
