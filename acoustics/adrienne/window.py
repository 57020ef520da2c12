"""The Adrienne window, and the energy that it lets through in each band."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from acoustics import bands, insitu
from acoustics.arrays import Floats

RISE_MS, FLAT_BEFORE_MS = 0.5, 0.2
LEAD_MS = RISE_MS + FLAT_BEFORE_MS
STANDARD_MS = 7.9

_FALL_SHARE = 0.3
_BLACKMAN_HARRIS = (0.35875, -0.48829, 0.14128, -0.01168)
# Zeros pad the spectrum to this step, which puts ten lines into the lowest band.
_STEP_HZ = 2


@dataclass(frozen=True)
class Window:
    """It rises for 0.5 ms and is flat from 0.2 ms before the arrival.

    The flat part and the fall share the rest 7 : 3. The slopes are halves of four-term
    Blackman-Harris windows.
    """

    length_ms: float = STANDARD_MS

    @property
    def end_ms(self) -> float:
        """After the arrival."""
        return self.length_ms - LEAD_MS

    @property
    def lowest_band_hz(self) -> int:
        """Bands below about 1.2 / (length − 0.5 ms) are not reliable, nor any below 200 Hz."""
        least_hz = max(1200 / (self.length_ms - RISE_MS), insitu.LOWEST_BAND_HZ)
        return next(hz for hz in bands.NOMINAL_HZ if hz >= least_hz)

    def at(self, after_arrival_ms: Floats) -> Floats:
        """Its weights at these times."""
        rising = (after_arrival_ms + LEAD_MS) / RISE_MS
        falling = (self.end_ms - after_arrival_ms) / (_FALL_SHARE * (self.length_ms - RISE_MS))
        return slope(np.minimum(rising, falling))


def slope(progress: Floats) -> Floats:
    """From 0 to 1 as `progress` goes from 0 to 1, and level outside."""
    angle = np.pi * np.minimum(progress, 1)
    value = sum(weight * np.cos(term * angle) for term, weight in enumerate(_BLACKMAN_HARRIS))
    return np.asarray(np.where(progress > 0, value, 0))


def band_energies(windowed: Floats, rate_hz: float) -> Floats:
    """Σ |FFT|² over each of the 18 bands, for each row."""
    size = fft.next_fast_len(int(rate_hz / _STEP_HZ), real=True)
    edges = np.ceil(bands.EDGES_HZ * size / rate_hz).astype(int)
    power = np.abs(fft.rfft(windowed, size)[:, : edges[-1]]) ** 2
    return np.asarray(np.add.reduceat(power, edges[:-1], axis=1))
