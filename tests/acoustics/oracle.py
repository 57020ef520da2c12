"""The method's formulas and sums, written out literally. Slow, and shares no product code."""

import numpy as np
from scipy import special

C, RHO = 343.0, 1.204


def _integral_from_zero(function, x):
    """Gauss-Legendre after t = x·u⁴, which tames Y0's logarithm."""
    u, w = np.polynomial.legendre.leggauss(200)
    u, w = (u + 1) / 2, w / 2
    return (function(x[:, None] * u**4) * 4 * u**3 * w).sum(axis=1) * x


def radiation(is_slit, x):
    if is_slit:
        real = _integral_from_zero(special.j0, x) - special.j1(x)
        return real + 1j * (special.y1(x) - _integral_from_zero(special.y0, x) + 2 / (np.pi * x))
    return 1 - 2 * special.j1(x) / x + 2j * special.struve(1, x) / x


def tau(f, zr, thickness_mm, fill=0.0, front=0.0, back=0.0):
    k = 2 * np.pi * f / C
    za, gamma = 1, 1j * k
    if fill:
        big_x = f / (1000 * fill)
        za = 1 + (0.0699 - 0.107j) * big_x**-0.632
        gamma = k * (0.160 * big_x**-0.618 + 1j * (1 + 0.109 * big_x**-0.618))
    z1, z2 = (zr + 2j * np.pi * f * mass / (RHO * C) for mass in (front, back))
    gd = gamma * thickness_mm / 1000
    chain = za * (z1 + z2) * np.cosh(gd) + (za**2 + z1 * z2) * np.sinh(gd)
    return zr.real * np.abs(2 * za / chain) ** 2


def band_tau(is_slit, width_mm, thickness_mm, fill=0.0, front=0.0, back=0.0, points=40_000):
    means = []
    for band in range(-10, 8):
        f = 1000 * 10 ** ((band - 0.5 + (np.arange(points) + 0.5) / points) / 10)
        knots = np.linspace(f[0], f[-1], 60)
        zr = np.interp(f, knots, radiation(is_slit, 2 * np.pi * knots / C * width_mm / 1000))
        means.append(tau(f, zr, thickness_mm, fill, front, back).mean())
    return np.array(means)


def q(s):
    return 10 ** (1.12 - s / 2000) / s**2


def _road(half_m, pieces=3000):
    return (np.arange(pieces) + 0.5) / pieces * 2 * half_m - half_m, 2 * half_m / pieces


def over_top(top, lane, x):
    y, length = _road(max(150, np.sqrt(3) * (x + lane)))
    share = lane / (lane + x)
    a = np.sqrt(lane**2 + (y * share) ** 2 + (top - 0.5) ** 2)
    b = np.sqrt(x**2 + (y * (1 - share)) ** 2 + (top - 2.8) ** 2)
    s = np.sqrt((lane + x) ** 2 + y**2 + 2.3**2)
    z = (a + b - s) * (1 if 0.5 + 2.3 * share <= top else -1)
    return (length * q(s) / np.maximum(1, 3 + 80 * z)).sum()


def incident(lane, height):
    y, length = _road(150)
    return (length * q(np.sqrt(lane**2 + y**2 + (height - 0.5) ** 2))).sum()


def ratio(top, lane, effective_area, centre, along_m, upwards_m, x, y):
    """T/D for a rectangle in elements of at most 2 cm; without extents, for a round hole."""
    columns, rows = (max(1, int(np.ceil(extent / 0.02))) for extent in (along_m, upwards_m))
    offsets = ((np.arange(columns) + 0.5) / columns - 0.5) * along_m
    plan_squared = x**2 + (y - offsets) ** 2
    through = 0.0
    for height in centre + ((np.arange(rows) + 0.5) / rows - 0.5) * upwards_m:
        spread = (plan_squared <= 150**2) / (2 * np.pi * (plan_squared + (height - 2.8) ** 2))
        through += effective_area / (rows * columns) * incident(lane, height) * spread.sum()
    return through / over_top(top, lane, x)
