"""A leak as EN 1793-6 measures it, and the way back to its own τ (§5.1.3).

The loudspeaker stands 1 m before the wall and the centre microphone 0.25 m behind it. In each band
the measurement covers a circle of the wall, so a small leak measures better than it is. Arrays
hold one value for each of the 18 bands. The correction does not hold for a mean of microphones.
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
    """A leak's own τ in each band, as recovered from a measurement."""

    band_tau: Floats
    # The bands in which the leak came out tighter than the wall, and the wall's τ was taken.
    is_floored: Flags


def seen_radius_m(frequency_hz: Floats) -> Floats:
    """The radius ρ of the circle of wall that the measurement covers (5.4, figure 5.16).

    By way of its rim, the path from loudspeaker to microphone is λ/6 longer than the direct one:

        √(a² + ρ²) + √(b² + ρ²) = a + b + λ/6 = p,    a = 1 m, b = 0.25 m

    Solved for the radius, ρ² = ((p² + a² − b²) / 2p)² − a².
    """
    path_m = _BEFORE_M + _BEHIND_M + SOUND_SPEED_M_S / frequency_hz / 6
    return np.asarray(
        np.sqrt(((path_m**2 + _BEFORE_M**2 - _BEHIND_M**2) / (2 * path_m)) ** 2 - _BEFORE_M**2)
    )


def seen_share(opening: Opening) -> Floats:
    """S_L/S in each band: the part of the measured circle that is leak (figures 5.17 and 5.18).

    It is the exact overlap of the circle and the opening, with both on one centre.
    """
    radius_m = seen_radius_m(bands.CENTRES_HZ)
    if opening.shape == Shape.ROUND:
        return np.asarray(np.minimum(1, (opening.width_mm / 2000 / radius_m) ** 2))
    across, up = (
        np.minimum(1, size_mm / 2000 / radius_m)
        for size_mm in (opening.width_mm, opening.length_mm)
    )
    # In a quarter of the unit circle, the overlap is a rectangle of height `up` as far as `corner`,
    # and from there to `across` the area under the arc, ∫ √(1 − x²) dx.
    corner = np.minimum(across, np.sqrt(1 - up**2))
    to_corner, to_side = ((x * np.sqrt(1 - x**2) + np.arcsin(x)) / 2 for x in (corner, across))
    return np.asarray(4 / np.pi * (corner * up + to_side - to_corner))


def combined_db(leak_tau: Floats, intact_db: Floats, share: Floats | float) -> Floats:
    """The insulation of an area of which the share s (0 to 1) is leak (5.5, 5.6).

    SI = −10 lg(s · τ_leak + (1 − s) · τ_wall),    τ_wall = 10^(−intact_db/10)
    """
    return bands.insulation_db(share * leak_tau + (1 - share) * 10 ** (-intact_db / 10))


def leak_from(opening: Opening, damaged_db: Floats, intact_db: Floats) -> MeasuredLeak:
    """The leak's own τ, from SI at the damage and on the intact wall: 5.5 solved for τ_leak.

        τ_leak = τ_wall + (τ_damaged − τ_wall) / s,    τ = 10^(−SI/10), s = `seen_share`

    A result below τ_wall is raised to it and flagged, which is this project's choice.
    """
    seen, wall = 10 ** (-damaged_db / 10), 10 ** (-intact_db / 10)
    tau = wall + (seen - wall) / seen_share(opening)
    return MeasuredLeak(np.maximum(tau, wall), tau < wall)


def single_number(band_tau: Floats, spectrum: bands.Spectrum = bands.Spectrum.EN_1793_3) -> float:
    """`bands.single_number` over the bands from 200 Hz up; the method does not hold below."""
    weights = 10 ** (np.array(bands.LEVELS_DB[spectrum][_FIRST_BAND:]) / 10)
    return float(np.average(band_tau[_FIRST_BAND:], weights=weights))


def rating_db(insulation_db: Floats) -> float:
    """DL_SI = −10 lg(Σ w · 10^(−SI/10) / Σ w), with the weights w of EN 1793-3 from 200 Hz up."""
    return float(-10 * np.log10(single_number(10 ** (-insulation_db / 10))))
