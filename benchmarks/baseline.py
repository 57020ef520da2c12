"""The yardstick: the report's sums as written, in plain NumPy, for one leak."""

import timeit

import numpy as np

from acoustics.arrays import Floats


def seconds() -> float:
    return min(timeit.repeat(gb_map, number=1, repeat=10))


def gb_map(
    top_m: float = 5, lane_m: float = 7.625, leak_m: float = 2.5, area_m2: float = 0.5
) -> Floats:
    """GB on 50 m × 100 m in steps of 0.5 m, from 300 m of road in pieces of 1 m."""
    road, along = np.arange(-149.5, 150), np.arange(-50, 50, 0.5)[:, None]

    def spread(distance: Floats) -> Floats:
        return np.asarray(10 ** (1.12 - distance / 2000) / distance**2)

    arriving = spread(np.sqrt(road**2 + lane_m**2 + (leak_m - 0.5) ** 2)).sum()
    rows = []
    for behind in np.arange(0.5, 50.5, 0.5):
        plan = np.sqrt((along - road) ** 2 + (lane_m + behind) ** 2)
        before = plan * lane_m / (lane_m + behind)
        direct = np.sqrt(plan**2 + (2.8 - 0.5) ** 2)
        over = np.sqrt(before**2 + (top_m - 0.5) ** 2) + np.sqrt(
            (plan - before) ** 2 + (top_m - 2.8) ** 2
        )
        over_top = (spread(direct) / np.maximum(1, 3 + 80 * (over - direct))).sum(axis=1)
        through = (
            area_m2 * arriving / (2 * np.pi * (along[:, 0] ** 2 + behind**2 + (leak_m - 2.8) ** 2))
        )
        rows.append(10 * np.log10(through / over_top) + 10)
    return np.array(rows)
