"""Transmission through a round hole or a slit (MECHEL 1986)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from acoustics import impedance
from acoustics.arrays import Complexes, Floats
from acoustics.bands import EDGES_HZ

# Together these keep a band's mean within 0.02 dB of the converged value.
_MIN_STEPS_PER_BAND = 24
_MAX_PHASE_STEP_RAD = 0.06
_MAX_CHANGE = 0.15
_FINER = np.arange(1, 32) / 32

# A thick, dense fill damps by more than a float can hold. 2,600 dB serves as well.
_MAX_DAMPING_NEPER = 300.0


@dataclass(frozen=True)
class Channel:
    """The passage through the wall: a round hole or an endless slit, perhaps filled or covered."""

    is_slit: bool
    width_mm: float
    thickness_mm: float
    fill_kpa_s_m2: float = 0.0
    front_cover_kg_m2: float = 0.0
    back_cover_kg_m2: float = 0.0
    # The sound's angle θ from the wall's normal, and its angle Φ round that from a slit's length.
    incidence_deg: float = 0.0
    azimuth_deg: float = 0.0


def transmission(channel: Channel, frequency_hz: Floats) -> Floats:
    """The transmission coefficient τ at single frequencies (4.15, 4.20).

    τ exceeds 1 near the channel's half-wave resonances, where the opening draws in sound from
    more than its own area.
    """
    return np.asarray(np.abs(_attenuation(channel, frequency_hz)) ** -2)


@lru_cache(maxsize=4096)
def band_transmission(channel: Channel) -> Floats:
    """The mean of τ over each third-octave band, uniform in log f. The array is read-only.

    A narrow channel's resonances are far sharper than any affordable sampling. But τ = 1/|G|²,
    and G itself is smooth: a resonance is G passing close to zero. So G is taken as a straight
    line between samples, along which 1/|G|² has an exact integral, however close it passes.
    Steps over which G changes much are divided once more.
    """
    _, propagation = impedance.miki(EDGES_HZ, channel.fill_kpa_s_m2)
    phase_per_band = np.abs(np.diff(propagation)) * channel.thickness_mm / 1000
    steps = np.maximum(_MIN_STEPS_PER_BAND, phase_per_band / _MAX_PHASE_STEP_RAD).astype(int)
    starts = np.concatenate([[0], np.cumsum(steps)])

    def sample(places: Floats) -> Complexes:
        return _attenuation(channel, np.exp(np.interp(places, starts, np.log(EDGES_HZ))))

    places = np.arange(starts[-1] + 1.0)
    attenuation = sample(places)
    resonant = np.abs(attenuation[1:] / attenuation[:-1] - 1) > _MAX_CHANGE
    finer = (places[:-1][resonant, None] + _FINER).ravel()
    places = np.concatenate([places, finer])
    order = np.argsort(places)
    places, attenuation = places[order], np.concatenate([attenuation, sample(finer)])[order]

    product = attenuation[1:] * attenuation[:-1].conj()
    integrals = np.diff(places) / (np.abs(product) * np.sinc(np.angle(product) / np.pi))
    means: Floats = np.add.reduceat(integrals, np.searchsorted(places, starts[:-1])) / steps
    means.flags.writeable = False
    return means


def _attenuation(channel: Channel, frequency_hz: Floats) -> Complexes:
    """The complex G for which τ = 1/|G|²."""
    theta, phi = np.radians([channel.incidence_deg, channel.azimuth_deg])
    # The report omits how a wave that runs along a slit changes its radiation and its refraction.
    along, across = channel.is_slit * np.sin(theta) * np.array([np.cos(phi), np.sin(phi)])
    kappa, k = np.sqrt(1 - along**2), impedance.wavenumber(frequency_hz)
    radiation = impedance.strip_radiation if channel.is_slit else impedance.piston_radiation
    mouth = radiation(kappa * k * channel.width_mm / 1000) / kappa
    front = mouth + impedance.cover(frequency_hz, channel.front_cover_kg_m2)
    back = mouth + impedance.cover(frequency_hz, channel.back_cover_kg_m2)
    inside, propagation = impedance.miki(frequency_hz, channel.fill_kpa_s_m2)
    depth = propagation * channel.thickness_mm / 1000
    if along:
        refraction = np.sqrt(1 + (k * along / propagation) ** 2)
        inside, depth = inside / refraction, depth * refraction
    depth = np.minimum(depth.real, _MAX_DAMPING_NEPER) + 1j * depth.imag
    chain = inside * (front + back) * np.cosh(depth) + (inside**2 + front * back) * np.sinh(depth)
    attenuation = chain / (2 * np.abs(inside) * np.sqrt(mouth.real / np.cos(theta)))
    if across:  # At a zero of the sinc nothing passes, which is no number.
        attenuation /= np.maximum(
            1e-6, np.abs(np.sinc(k * channel.width_mm / 2000 * across / np.pi))
        )
    return np.asarray(attenuation)
