"""Impedances of a leak's mouth and of its filling, all divided by the air's ρc."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy import special

from acoustics.arrays import Complexes, Floats

SOUND_SPEED_M_S = 343.0
AIR_DENSITY_KG_M3 = 1.204


def wavenumber(frequency_hz: Floats) -> Floats:
    """k = 2πf/c, in 1/m."""
    return 2 * np.pi * frequency_hz / SOUND_SPEED_M_S


def piston_radiation(x: Floats) -> Complexes:
    """Radiation impedance of a round opening in a baffle, at x = k · diameter."""
    return _interpolate(_piston, x)


def strip_radiation(x: Floats) -> Complexes:
    """Radiation impedance of an endless slit in a baffle, at x = k · width."""
    return _interpolate(_strip, x)


def cover(frequency_hz: Floats, mass_kg_m2: float) -> Complexes:
    """Impedance of a limp sheet across the opening."""
    return np.asarray(1j * wavenumber(frequency_hz) * mass_kg_m2 / AIR_DENSITY_KG_M3)


def miki(frequency_hz: Floats, resistivity_kpa_s_m2: float) -> tuple[Complexes, Complexes]:
    """Characteristic impedance and propagation constant (1/m) of a porous fill (Miki 1990).

    A flow resistivity of 0 gives those of air, 1 and jk.
    """
    if not resistivity_kpa_s_m2:
        return np.ones(frequency_hz.shape, complex), np.asarray(1j * wavenumber(frequency_hz))
    inverse = 1000 * resistivity_kpa_s_m2 / frequency_hz
    impedance = 1 + (0.0699 - 0.107j) * inverse**0.632
    propagation = wavenumber(frequency_hz) * (1j + (0.160 + 0.109j) * inverse**0.618)
    return np.asarray(impedance), np.asarray(propagation)


def _piston(x: Floats) -> Complexes:
    return np.asarray(1 - 2 * special.j1(x) / x + 2j * special.struve(1, x) / x)


def _strip(x: Floats) -> Complexes:
    h0, h1 = special.struve(0, x), special.struve(1, x)
    j0, j1, y0, y1 = special.j0(x), special.j1(x), special.y0(x), special.y1(x)
    # The integrals of J0 and Y0 from 0 to x, in closed form (Abramowitz and Stegun 11.1.7).
    j0_integral = x * j0 + np.pi * x / 2 * (j1 * h0 - j0 * h1)
    y0_integral = x * y0 + np.pi * x / 2 * (y1 * h0 - y0 * h1)
    return np.asarray(j0_integral - j1 + 1j * (y1 - y0_integral + 2 / (np.pi * x)))


@cache
def _table(formula: Callable[[Floats], Complexes]) -> tuple[Floats, Complexes]:
    """Struve functions are slow, so each impedance is tabulated once, log against log."""
    x = np.concatenate(
        [
            np.geomspace(1e-5, 2, 1200, endpoint=False),
            np.arange(2, 80, 0.04),
            np.geomspace(80, 1e5, 200),  # The ripple has died down to 0.2 % here.
        ]
    )
    impedance = formula(x)
    return np.log(x), np.log(impedance.real) + 1j * np.log(impedance.imag)


def _interpolate(formula: Callable[[Floats], Complexes], x: Floats) -> Complexes:
    logarithms = np.interp(np.log(x), *_table(formula))
    return np.asarray(np.exp(logarithms.view(float)).view(complex))  # Each part on its own.
