"""Transmission through a round hole or a slit: MECHEL's model of 1986, as §4.4 gives it."""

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

# exp(Γd) would overflow for a thick, dense fill, so its damping is capped at about 2,600 dB.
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
    # The sound's direction: θ from the wall's normal, and Φ in the wall's plane from a slit's axis.
    incidence_deg: float = 0.0
    azimuth_deg: float = 0.0


def transmission(channel: Channel, frequency_hz: Floats) -> Floats:
    """The transmission coefficient τ by frequency (4.15 for a hole, 4.20 to 4.22 for a slit).

        τ = Re(Zr) / cos θ · |2 Za / N|²
        N = Za (Z₁ + Z₂) cosh Γd + (Za² + Z₁ Z₂) sinh Γd,    Zᵢ = Zr + jωmᵢ/(ρc)    (4.6)

    d is the wall's thickness, and m₁ and m₂ are the covers. The mouth's Zr and the fill's Za and Γ
    come from `impedance`. For a slit of width b under oblique sound, with t = sin θ cos Φ:

        τ gains the factor si²(k b/2 · sin θ sin Φ),     si x = sin(x)/x
        Za becomes Za / cos θ₂, and Γ becomes Γ cos θ₂,  cos θ₂ = √(1 + (kt/Γ)²)
        Zr(kb) becomes Zr(κkb)/κ,                        κ = √(1 − t²)

    The report does not print cos θ₂ or the change of Zr; this project derived them.

    θ must be below 90°, and the model has no cross modes. τ exceeds 1 near the channel's half-wave
    resonances, where the opening draws in sound from more than its own area. It is not capped.
    """
    return np.asarray(np.abs(_Duct(channel, frequency_hz).attenuation(channel.width_mm)) ** -2)


@lru_cache(maxsize=4096)
def band_transmission(channel: Channel) -> Floats:
    """The mean of τ over each of the 18 bands, uniform in log f. The array is read-only.

        τ_band = ∫ τ d(ln f) / ∫ d(ln f)

    A narrow channel's resonances are too sharp to sample. But τ = 1/|G|² with a smooth complex G
    (see `_Duct`), which passes close to zero at a resonance. So G is taken as a straight line
    from one sample, G₀, to the next, G₁. Along that line the integral is exact:

        ∫₀¹ dt / |G₀ + t (G₁ − G₀)|² = arg(p) / Im(p),    p = G₁ · conj(G₀), the code's `product`

    A step over which G changes by more than 15 % is first divided into eight. This way of
    integrating is the project's own.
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
    """The formula of `transmission`, rearranged so that leaks of any width share most of the work.

        τ = 1/|G|²,    G = c N / (√Re(Zr) · |si|),    c = √cos θ / (2 |Za|)

    The width enters only through Zr and si. With the covers' impedances M₁ and M₂, N is a
    quadratic in Zr:

        N = sinh Γd · Zr² + (2 Za cosh Γd + (M₁ + M₂) sinh Γd) · Zr
            + (M₁ + M₂) Za cosh Γd + (Za² + M₁ M₂) sinh Γd

    `_terms` holds its three coefficients, times c. In the code:

        inside   Za      cosh   c Za cosh Γd      both      M₁ + M₂
        depth    Γd      sinh   c sinh Γd         product   M₁ M₂
        mouth    Zr      along  t
    """

    def __init__(self, channel: Channel, frequency_hz: Floats) -> None:
        theta, phi = math.radians(channel.incidence_deg), math.radians(channel.azimuth_deg)
        # The shares of the wavenumber along a slit and across it. Both are 0 for a round hole.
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
        if self._across:  # The sinc has zeros; the floor avoids dividing by them.
            passing = np.sinc(self._k * width_mm / 2000 * self._across / np.pi)
            result /= np.maximum(1e-6, np.abs(passing))
        return np.asarray(result)


@lru_cache(maxsize=256)
def _sampled(channel: Channel) -> tuple[Indices, _Duct]:
    """The index of each band edge among the samples, and the duct at all samples.

    A band gets more samples the more Γd changes across it. The caller sets the channel's width to
    0, so that leaks of any width share the cached result.
    """
    _, propagation = impedance.miki(EDGES_HZ, channel.fill_kpa_s_m2)
    phase_per_band = np.abs(np.diff(propagation)) * channel.thickness_mm / 1000
    steps = np.maximum(_MIN_STEPS_PER_BAND, phase_per_band / _MAX_PHASE_STEP_RAD).astype(int)
    starts = np.concatenate([[0], np.cumsum(steps)])
    return starts, _Duct(channel, _frequencies_hz(np.arange(starts[-1] + 1.0), starts))


def _frequencies_hz(places: Floats, starts: Indices) -> Floats:
    """The frequencies at (fractional) sample indices, evenly spaced in log f in each band."""
    return np.asarray(np.exp(np.interp(places, starts, np.log(EDGES_HZ))))
