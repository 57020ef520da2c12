"""Several leaks together on the map (3.30), and each one's share of what they do."""

from collections.abc import Sequence

import numpy as np

from acoustics import rls90
from acoustics.arrays import Complexes, Floats
from acoustics.influence import CRITICAL_RATIO, increase_db
from acoustics.leaks import REACH_M, Leak
from acoustics.plan import WallLine


class PlacedLeak:
    """A leak at a station of a wall's line, cut into straight pieces where the line bends."""

    def __init__(self, leak: Leak, line: WallLine, station_m: float) -> None:
        self.leak, self.line = leak, line
        self.vertices = line.between(station_m - leak.span_m / 2, station_m + leak.span_m / 2)
        self.centre = complex(line.at(np.array([station_m]))[0])
        steps = np.diff(self.vertices)
        self._middles = self.vertices[:-1] + steps / 2
        self._turns = np.exp(-1j * np.angle(steps))
        # Map coordinates are large numbers; scaling undoes their rounding for the shortest leaks.
        self._lengths_m = np.abs(steps) * leak.span_m / np.abs(steps).sum()

    def through(self, points: Complexes) -> Floats:
        """T at the points, on either side of the wall."""
        energy = np.zeros(points.shape)
        for middle, turn, length_m in zip(self._middles, self._turns, self._lengths_m, strict=True):
            local = (points - middle) * turn
            energy += self.leak.through(local.imag, local.real, length_m)
        return energy

    def distance_m(self, points: Complexes) -> Floats:
        """Distance in plan to the leak's nearest element."""
        local = (points - self._middles[:, None]) * self._turns[:, None]
        past_m = np.maximum(0, np.abs(local.real) - self._lengths_m[:, None] / 2)
        return np.asarray(np.hypot(past_m, local.imag).min(axis=0))


def ratios(
    leaks: Sequence[PlacedLeak], points: Complexes, both_sides_of: WallLine | None = None
) -> Floats:
    """rᵢ = Tᵢ/Dᵢ, a row for each leak and a column for each point.

    A leak acts only behind its wall. Those on the line `both_sides_of` are mirrored onto the road's
    side instead, which gives a field without a step for drawing contours.
    """
    result = np.zeros((len(leaks), len(points)))
    per_over_top: dict[tuple[WallLine, rls90.Wall], Floats] = {}
    for row, placed in zip(result, leaks, strict=True):
        line, wall = placed.line, placed.leak.wall
        near = np.abs(points - placed.centre) <= REACH_M + placed.leak.span_m / 2
        if not near.any():
            continue
        if (line, wall) not in per_over_top:
            behind_m = line.behind_m(points)
            acts = (behind_m > 0) | (line is both_sides_of)
            per_over_top[line, wall] = acts / rls90.over_top(wall, np.abs(behind_m))
        near &= per_over_top[line, wall] > 0
        row[near] = placed.through(points[near]) * per_over_top[line, wall][near]
    return result


def harm_db(ratios: Floats) -> Floats:
    """hᵢ: the level increase, shared out in proportion to rᵢ, where the sum is critical."""
    total = ratios.sum(axis=0)
    critical = total > CRITICAL_RATIO
    return np.asarray(ratios * critical * increase_db(total) / np.where(critical, total, 1))


def left(ratios: Floats, index: int) -> Floats:
    """What remains at each point when all leaks that are louder than one have been repaired."""
    return np.asarray(np.where(ratios <= ratios[index], ratios, 0).sum(axis=0))
