"""Leaks by their effective size, as chapter 6 of V 316 catalogues them."""

import numpy as np

from acoustics import influence
from acoustics.leaks import REACH_M, Leak
from acoustics.openings import Opening, Shape
from acoustics.rls90 import Wall

EFFECTIVE_AREAS_M2 = (0.01, 0.05, 0.1, 0.2, 0.5, 1, 2, 3, 4, 6)
EFFECTIVE_WIDTHS_M = (0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5)

_THIN_MM = 10.0


def leak_of(wall: Wall, shape: Shape, length_m: float, centre_height_m: float, size: float) -> Leak:
    """The catalogue's leak of an effective `size`: τ · area in m² if round, else τ · width in m.

    The opening is always 10 mm wide, and τ is set to give the size, however large that makes it.
    The leak is thus a point or a line, and its T is proportional to `size`. A round leak ignores
    `length_m`.
    """
    opening = Opening(shape, _THIN_MM, 0 if shape == Shape.ROUND else 1000 * length_m)
    return Leak(
        wall,
        opening,
        centre_height_m,
        size / (opening.area_m2 if shape == Shape.ROUND else _THIN_MM / 1000),
    )


def largest_size(
    wall: Wall, shape: Shape, length_m: float, centre_height_m: float, house_m: float
) -> float:
    """The effective size at which the leak's radius reaches a house `house_m` straight behind it.

    r is proportional to the size. So with r₁ as the ratio of a leak of size 1:

        size = 0.1 / max r₁(x)    for x from the house to `REACH_M`

    The unit is that of `leak_of`.
    """
    unit = leak_of(wall, shape, length_m, centre_height_m, 1)
    beyond_m = np.linspace(house_m, max(house_m, REACH_M), 200)
    return float(
        influence.CRITICAL_RATIO / influence.ratio(unit, beyond_m, np.zeros(1), np.inf).max()
    )
