"""Transmission through a round hole or a slit (MECHEL 1986)."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from acoustics import impedance
from acoustics.arrays import Complexes, Floats, Indices
from acoustics.bands import EDGES_HZ

# Together these keep a band's mean within 0.02 dB of the converged value.
_MIN_STEPS_PER_BAND = 24
_MAX_PHASE_STEP_RAD = 0.06
_MAX_CHANGE = 0.15
_FINER = np.arange(1, 8) / 8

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
    return np.asarray(np.abs(_Duct(channel, frequency_hz).attenuation(channel.width_mm)) ** -2)


@lru_cache(maxsize=4096)
def band_transmission(channel: Channel) -> Floats:
    """The mean of τ over each third-octave band, uniform in log f. The array is read-only.

    A narrow channel's resonances are far sharper than any affordable sampling. But τ = 1/|G|²,
    and G itself is smooth: a resonance is G passing close to zero. So G is taken as a straight
    line between samples, along which 1/|G|² has an exact integral, however close it passes.
    Steps over which G changes much are divided once more.
    """
    starts, duct = _sampled(replace(channel, width_mm=0))
    places, attenuation = np.arange(starts[-1] + 1.0), duct.attenuation(channel.width_mm)
    resonant = np.abs(attenuation[1:] / attenuation[:-1] - 1) > _MAX_CHANGE
    if resonant.any():
        finer = (places[:-1][resonant, None] + _FINER).ravel()
        more = _Duct(channel, _frequencies_hz(finer, starts)).attenuation(channel.width_mm)
        places = np.concatenate([places, finer])
        order = np.argsort(places, kind="stable")
        places, attenuation = places[order], np.concatenate([attenuation, more])[order]

    product = attenuation[1:] * attenuation[:-1].conj()
    sine = np.maximum(np.abs(product.imag), 1e-9 * np.abs(product.real))
    integrals = (places[1:] - places[:-1]) * np.arctan2(sine, product.real) / sine
    sums = np.add.reduceat(integrals, np.searchsorted(places, starts[:-1]))
    means: Floats = sums / (starts[1:] - starts[:-1])
    means.flags.writeable = False
    return means


class _Duct:
    """What does not depend on the width, which leaves G a quadratic in the mouth's impedance."""

    def __init__(self, channel: Channel, frequency_hz: Floats) -> None:
        theta, phi = math.radians(channel.incidence_deg), math.radians(channel.azimuth_deg)
        # The report omits how a wave that runs along a slit changes its radiation and refraction.
        along = channel.is_slit * math.sin(theta) * math.cos(phi)
        self._across = channel.is_slit * math.sin(theta) * math.sin(phi)
        self._kappa, self._k = math.sqrt(1 - along**2), impedance.wavenumber(frequency_hz)
        self._radiation = (
            impedance.strip_radiation if channel.is_slit else impedance.piston_radiation
        )
        inside, propagation = impedance.miki(frequency_hz, channel.fill_kpa_s_m2)
        depth = propagation * (channel.thickness_mm / 1000)
        if along:
            refraction = np.sqrt(1 + (self._k * along / propagation) ** 2)
            inside, depth = inside / refraction, depth * refraction
        depth.real = np.minimum(depth.real, _MAX_DAMPING_NEPER)
        scale, growing = math.sqrt(math.cos(theta)) / (4 * np.abs(inside)), np.exp(depth)
        cosh, sinh = scale * inside * (growing + 1 / growing), scale * (growing - 1 / growing)
        unit = impedance.cover(frequency_hz, 1)
        both = unit * (channel.front_cover_kg_m2 + channel.back_cover_kg_m2)
        product = unit**2 * (channel.front_cover_kg_m2 * channel.back_cover_kg_m2)
        self._terms = sinh, 2 * cosh + both * sinh, both * cosh + (inside**2 + product) * sinh

    def attenuation(self, width_mm: float) -> Complexes:
        """The complex G for which τ = 1/|G|²."""
        mouth = self._radiation(self._k * (self._kappa * width_mm / 1000)) / self._kappa
        square, linear, constant = self._terms
        result = ((square * mouth + linear) * mouth + constant) / np.sqrt(mouth.real)
        if self._across:  # At a zero of the sinc nothing passes, which is no number.
            passing = np.sinc(self._k * width_mm / 2000 * self._across / np.pi)
            result /= np.maximum(1e-6, np.abs(passing))
        return np.asarray(result)


@lru_cache(maxsize=256)
def _sampled(channel: Channel) -> tuple[Indices, _Duct]:
    """The first sample of each band, and the duct at all samples. Leaks of any width share it."""
    _, propagation = impedance.miki(EDGES_HZ, channel.fill_kpa_s_m2)
    phase_per_band = np.abs(np.diff(propagation)) * channel.thickness_mm / 1000
    steps = np.maximum(_MIN_STEPS_PER_BAND, phase_per_band / _MAX_PHASE_STEP_RAD).astype(int)
    starts = np.concatenate([[0], np.cumsum(steps)])
    return starts, _Duct(channel, _frequencies_hz(np.arange(starts[-1] + 1.0), starts))


def _frequencies_hz(places: Floats, starts: Indices) -> Floats:
    return np.asarray(np.exp(np.interp(places, starts, np.log(EDGES_HZ))))
