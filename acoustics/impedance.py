"""Impedances of a leak's mouth and of its filling, all divided by the air's ρc.

V 316 §4.4 uses these terms without printing formulas for the mouth or the fill. The mouth's are
the classical ones for a piston and a strip. J and Y are Bessel functions, and H is Struve's.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy import special

from acoustics.arrays import Complexes, Floats

SOUND_SPEED_M_S = 343.0
AIR_DENSITY_KG_M3 = 1.204


def wavenumber(frequency_hz: Floats) -> Floats:
    """The wavenumber in air, k = 2πf/c, in 1/m."""
    return 2 * np.pi * frequency_hz / SOUND_SPEED_M_S


def piston_radiation(x: Floats) -> Complexes:
    """The radiation impedance of a round opening in a rigid wall, at x = k · diameter.

        Zr = 1 − 2 J₁(x)/x + 2j H₁(x)/x

    It is interpolated in a table from x = 10⁻⁵ to 10⁵. Beyond that the end values hold.
    """
    return _interpolate(_piston, x)


def strip_radiation(x: Floats) -> Complexes:
    """The radiation impedance of an endless slit in a rigid wall, at x = k · width.

        Zr = ∫₀ˣ J₀ − J₁(x) + j (Y₁(x) − ∫₀ˣ Y₀ + 2/(πx))

    It is interpolated in a table from x = 10⁻⁵ to 10⁵. Beyond that the end values hold.
    """
    return _interpolate(_strip, x)


def cover(frequency_hz: Floats, mass_kg_m2: float) -> Complexes:
    """The impedance of a limp sheet across the opening: jωm/(ρc) = jkm/ρ, the mass term of 4.6."""
    return np.asarray(1j * wavenumber(frequency_hz) * mass_kg_m2 / AIR_DENSITY_KG_M3)


def miki(frequency_hz: Floats, resistivity_kpa_s_m2: float) -> tuple[Complexes, Complexes]:
    """The characteristic impedance Za and propagation constant Γ (1/m) of a porous fill.

    Miki's empirical model (1990), with X = f/Ξ and Ξ in Pa·s/m²:

        Za = 1 + (0.0699 − 0.107j) X^−0.632
        Γ  = k (j + (0.160 + 0.109j) X^−0.618)

    A flow resistivity Ξ of 0 gives those of air, 1 and jk.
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
    # The integrals of J0 and Y0 from 0 to x, in their closed form with Struve functions.
    j0_integral = x * j0 + np.pi * x / 2 * (j1 * h0 - j0 * h1)
    y0_integral = x * y0 + np.pi * x / 2 * (y1 * h0 - y0 * h1)
    return np.asarray(j0_integral - j1 + 1j * (y1 - y0_integral + 2 / (np.pi * x)))


@cache
def _table(formula: Callable[[Floats], Complexes]) -> tuple[Floats, Complexes]:
    """ln x, and ln Re Z + j ln Im Z there. Struve functions are too slow to call each time."""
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
    log_x, log_parts = _table(formula)
    logarithms = np.interp(np.log(x), log_x, log_parts)
    # Viewed as floats, the real and the imaginary part are exponentiated separately.
    return np.asarray(np.exp(logarithms.view(float)).view(complex))
