"""The 18 third-octave bands from 100 Hz to 5 kHz, and the traffic spectra that weight them."""

from enum import StrEnum
from functools import cache

import numpy as np

from acoustics.arrays import Floats

NOMINAL_HZ = (
    100, 125, 160, 200, 250, 315, 400, 500, 630,
    800, 1000, 1250, 1600, 2000, 2500, 3150, 4000, 5000,
)  # fmt: skip
CENTRES_HZ: Floats = 1000 * 10 ** (np.arange(-10, 8) / 10)
EDGES_HZ: Floats = 1000 * 10 ** ((np.arange(-10, 9) - 0.5) / 10)


class Spectrum(StrEnum):
    """A traffic spectrum: that of EN 1793-3, or a road spectrum of Meier's table 36."""

    EN_1793_3 = "en_1793_3"
    STEADY_TRAFFIC = "steady_traffic"
    UNSTEADY_TRAFFIC = "unsteady_traffic"


LEVELS_DB = {
    Spectrum.EN_1793_3: (
        -20, -20, -18, -16, -15, -14, -13, -12, -11, -9, -8, -9, -10, -11, -13, -15, -16, -18,
    ),
    Spectrum.STEADY_TRAFFIC: (
        -30.4, -28.6, -26.9, -24.7, -22.3, -20.1, -18.6, -15.8, -12.1,
        -8.8, -6.8, -7.1, -7.9, -10.0, -13.5, -16.9, -20.1, -23.9,
    ),
    Spectrum.UNSTEADY_TRAFFIC: (
        -22.0, -21.8, -20.0, -19.0, -17.1, -16.0, -15.2, -13.5, -11.7,
        -9.7, -7.5, -8.2, -8.9, -10.5, -12.4, -14.8, -17.7, -20.7,
    ),
}  # fmt: skip


def single_number(band_tau: Floats, spectrum: Spectrum = Spectrum.EN_1793_3) -> float:
    """The transmission coefficient for traffic noise, from the τ of all 18 bands.

    τ = Σ wᵢ τᵢ / Σ wᵢ,    wᵢ = 10^(Lᵢ/10), with the spectrum's levels Lᵢ
    """
    return float((band_tau * _weights(spectrum)).sum())


def insulation_db(tau: Floats) -> Floats:
    """Sound insulation R = −10 lg τ (3.22). It is negative where τ exceeds 1."""
    return -10 * np.log10(tau)


@cache
def _weights(spectrum: Spectrum) -> Floats:
    energies = 10 ** (np.array(LEVELS_DB[spectrum]) / 10)
    return np.asarray(energies / energies.sum())
