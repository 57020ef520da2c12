"""Invented impulse responses, for the demo and the tests.

They are put together from the set-up's geometry, in the frequency domain, and use nothing of the
analysis that they are to test.
"""

import io
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.io import wavfile

from acoustics.arrays import Complexes, Floats

# From frequencies in Hz to a level in dB.
Spectrum = Callable[[Floats], Floats | float]

_SPEED_M_S = 343
_ALONG_M, _UP_M = np.tile([-0.4, 0, 0.4], 3), np.repeat([0.4, 0, -0.4], 3)
_OFF_AXIS_M = np.hypot(_ALONG_M, _UP_M)


@dataclass(frozen=True)
class Rig:
    """A loudspeaker and nine microphones. `noise` is the standard deviation of each sample."""

    rate_hz: int = 48_000
    noise: float = 2e-6
    length_s: float = 0.04
    latency_s: float = 0.006

    def in_free_field(self) -> Floats:
        return self._wave(np.hypot(1.25, _OFF_AXIS_M)) + self._noise(1)

    def behind_wall(self, si_db: Spectrum, below_top_m: float = 2.5) -> Floats:
        """With the wave over the top, which is louder than a good wall's own sound."""
        over_m = np.hypot(np.hypot(1, below_top_m) + np.hypot(0.25, below_top_m - _UP_M), _ALONG_M)
        over = self._wave(over_m, lambda hz: 10 * np.log10(3 + hz / 200))
        return self._wave(np.hypot(1.25, _OFF_AXIS_M), si_db) + over + self._noise(2)

    def before_wall(self, loss_db: Spectrum, late_samples: float = 0.4) -> Floats:
        late_s = late_samples / self.rate_hz
        direct = self._wave(np.hypot(1.25, _OFF_AXIS_M), late_s=late_s)
        return direct + self._wave(np.hypot(1.75, _OFF_AXIS_M), loss_db, late_s) + self._noise(3)

    def as_wav(self, responses: Floats) -> bytes:
        wavfile.write(stream := io.BytesIO(), self.rate_hz, responses.T.astype(np.float32))
        return stream.getvalue()

    def _wave(self, path_m: Floats, loss_db: Spectrum = lambda hz: 0, late_s: float = 0) -> Floats:
        size = round(self.length_s * self.rate_hz)
        hz = np.asarray(np.fft.rfftfreq(size, 1 / self.rate_hz), dtype=float)
        speaker = 1j * hz / (60 + 1j * hz) * np.exp(-((hz / 5000) ** 2)) * self.rate_hz / 10_000
        delay_s = self.latency_s + late_s + path_m[:, None] / _SPEED_M_S
        spread = np.exp(-2j * np.pi * hz * delay_s) / path_m[:, None]
        return np.fft.irfft(speaker * spread * _causal(np.zeros_like(hz) + loss_db(hz)), size)

    def _noise(self, seed: int) -> Floats:
        size = (len(_OFF_AXIS_M), round(self.length_s * self.rate_hz))
        return np.random.default_rng(seed).normal(0, self.noise, size)


def _causal(loss_db: Floats) -> Complexes:
    """The filter of least phase with this loss, since a wall cannot answer before it is struck."""
    cepstrum = np.fft.irfft(-loss_db * np.log(10) / 20)
    half = len(cepstrum) // 2
    cepstrum[1:half] *= 2
    cepstrum[half + 1 :] = 0
    return np.asarray(np.exp(np.fft.rfft(cepstrum)), dtype=complex)
