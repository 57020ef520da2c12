"""A leak as EN 1793-6 measures it, and the way back to its own τ (§5.1.3).

The loudspeaker stands 1 m before the wall and the centre microphone 0.25 m behind it. In each band
the measurement covers a circle of the wall, so a small leak measures better than it is. Arrays
hold one value for each of the 18 bands. The report's correction is for the centre microphone. That
for the mean of all nine is this project's own.
"""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from acoustics import bands
from acoustics.arrays import Flags, Floats
from acoustics.impedance import SOUND_SPEED_M_S
from acoustics.openings import Opening, Shape

# Nearer to the top edge than this, sound over the wall gets into the measurement (§5.1.2).
LEAST_BELOW_TOP_M = 2.0

# Timber loses up to 10 dB of insulation while it dries, for this long after its making (§2.4.3).
TIMBER_DRIES_DAYS = 28
# Single numbers leave out the bands below this one.
LOWEST_BAND_HZ = 200
# The nine microphones as along + i · up from the axis, by rows from the top.
GRID_M = np.array([0.4 * complex(along, up) for up in (1, 0, -1) for along in (-1, 0, 1)])

_BEFORE_M, _BEHIND_M = 1.0, 0.25


class Microphone(StrEnum):
    """Whose insulation index is meant. At a leak, the mean of nine is far higher."""

    CENTRE = "centre"
    MEAN = "mean"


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


def seen_share(opening: Opening, microphone: str = Microphone.CENTRE) -> Floats:
    """S_L/S in each band: the part of the measured circle that is leak (figures 5.17 and 5.18).

    It is the exact overlap of the circle and the opening, which lies on the axis. For the mean of
    nine it is the mean over nine equal circles, each round the point where the ray to its
    microphone passes the wall. A `microphone` that is not stated counts as the centre one.
    """
    radius_m = seen_radius_m(bands.CENTRES_HZ)
    microphones_m = GRID_M if microphone == Microphone.MEAN else np.zeros(1)
    centres = microphones_m[:, None] * _BEFORE_M / (_BEFORE_M + _BEHIND_M) / radius_m
    half_width, half_length = (mm / 2000 / radius_m for mm in (opening.width_mm, opening.length_mm))
    if opening.shape == Shape.ROUND:
        areas = _lens(half_width, np.abs(centres))
    else:
        # The grid is the same after a quarter turn, so the opening's direction does not matter.
        corners = [
            x * y * _to_corner(x * half_width - centres.real, y * half_length - centres.imag)
            for x in (-1, 1)
            for y in (-1, 1)
        ]
        areas = np.sum(corners, axis=0)
    return np.asarray(np.mean(areas, axis=0) / np.pi)


def _lens(radius: Floats, apart: Floats) -> Floats:
    """The area that the unit circle shares with one of this radius, whose centre is `apart`."""
    crosses = apart > np.abs(1 - radius)
    apart = np.where(crosses, apart, 1)
    own = np.arccos(np.clip((apart**2 + 1 - radius**2) / (2 * apart), -1, 1))
    other = np.arccos(np.clip((apart**2 - 1 + radius**2) / (2 * apart * radius), -1, 1))
    segments = own - np.sin(2 * own) / 2 + radius**2 * (other - np.sin(2 * other) / 2)
    return np.asarray(np.where(crosses, segments, np.pi * np.minimum(1, radius) ** 2))


def _to_corner(x: Floats, y: Floats) -> Floats:
    """The signed area of the unit circle within the rectangle from its centre to (x, y)."""
    across, up = np.minimum(1, np.abs(x)), np.minimum(1, np.abs(y))
    # It is a rectangle of height `up` as far as `corner`, and from there to `across` the area under
    # the arc, ∫ √(1 − x²) dx.
    corner = np.minimum(across, np.sqrt(1 - up**2))
    to_corner, to_side = ((at * np.sqrt(1 - at**2) + np.arcsin(at)) / 2 for at in (corner, across))
    return np.asarray(np.sign(x * y) * (corner * up + to_side - to_corner))


def combined_db(leak_tau: Floats, intact_db: Floats, share: Floats | float) -> Floats:
    """The insulation of an area of which the share s (0 to 1) is leak (5.5, 5.6).

    SI = −10 lg(s · τ_leak + (1 − s) · τ_wall),    τ_wall = 10^(−intact_db/10)
    """
    return bands.insulation_db(share * leak_tau + (1 - share) * 10 ** (-intact_db / 10))


def leak_from(
    opening: Opening, damaged_db: Floats, intact_db: Floats, microphone: str = Microphone.CENTRE
) -> MeasuredLeak:
    """The leak's own τ, from SI at the damage and on the intact wall: 5.5 solved for τ_leak.

        τ_leak = τ_wall + (τ_damaged − τ_wall) / s,    τ = 10^(−SI/10), s = `seen_share`

    A result below τ_wall is raised to it and flagged, which is this project's choice.
    """
    seen, wall = 10 ** (-damaged_db / 10), 10 ** (-intact_db / 10)
    tau = wall + (seen - wall) / seen_share(opening, microphone)
    return MeasuredLeak(np.maximum(tau, wall), tau < wall)


def single_number(
    band_tau: Floats,
    spectrum: bands.Spectrum = bands.Spectrum.EN_1793_3,
    lowest_band_hz: int = LOWEST_BAND_HZ,
) -> float:
    """`bands.single_number` over the reliable bands: from 200 Hz up, unless the window is short."""
    first = bands.NOMINAL_HZ.index(lowest_band_hz)
    weights = 10 ** (np.array(bands.LEVELS_DB[spectrum][first:]) / 10)
    return float(np.average(band_tau[first:], weights=weights))


def rating_db(insulation_db: Floats, lowest_band_hz: int = LOWEST_BAND_HZ) -> float:
    """DL_SI = −10 lg(Σ w · 10^(−SI/10) / Σ w), with the weights w of EN 1793-3 from 200 Hz up."""
    band_tau = 10 ** (-insulation_db / 10)
    return float(-10 * np.log10(single_number(band_tau, lowest_band_hz=lowest_band_hz)))
