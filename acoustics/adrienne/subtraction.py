"""Taking the direct sound out of a response in front of the wall, which leaves the reflection."""

from typing import NamedTuple

import numpy as np
from scipy import fft

from acoustics.arrays import Flags, Floats

_SHIFTS = np.arange(-100, 101) / 50


class Subtracted(NamedTuple):
    """One microphone's response at the wall, in its two parts."""

    # The free-field response, fitted to the direct sound at the wall.
    direct: Floats
    reflected: Floats
    # The share of the direct sound's energy that is left.
    residue: float


def subtract(free_field: Floats, at_wall: Floats, is_direct: Flags) -> Subtracted:
    """For one microphone. `is_direct` marks the samples that hold direct sound alone.

    The free-field response is shifted by up to ±2 samples in steps of 1/50, and scaled to match.
    """
    size = fft.next_fast_len(len(free_field) + 64, real=True)
    turns = np.exp(-2j * np.pi * np.outer(_SHIFTS, fft.rfftfreq(size)))
    shifted = fft.irfft(fft.rfft(free_field, size) * turns, size)[:, : len(free_field)]
    trials, wanted = shifted[:, is_direct], at_wall[is_direct]
    heights = np.linalg.norm(trials, axis=1)
    best = np.argmax(trials @ wanted / heights)
    direct = shifted[best] * np.linalg.norm(wanted) / heights[best]
    reflected = at_wall - direct
    return Subtracted(direct, reflected, np.sum(reflected[is_direct] ** 2) / np.sum(wanted**2))
