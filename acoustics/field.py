"""Several leaks together on the map (3.30), and each one's share of what they do."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from acoustics import rls90
from acoustics.arrays import Complexes, Flags, Floats, Indices
from acoustics.influence import CRITICAL_RATIO, increase_db
from acoustics.leaks import REACH_M, Leak, Rows, spread
from acoustics.plan import WallLine

# From afar a leak is a point with a correction for its size, which is true to 1 part in 10,000.
_FAR_SPANS, _FAR_HEIGHTS = 6, 2.5
_LONGEST_POINT_M = 8
# D rises and then falls with distance, apart from a slight kink where the road starts to lengthen.
_LEAST_BETWEEN_ENDS = 0.9


@dataclass(frozen=True, eq=False)
class PlacedLeak:
    """A leak at a station of a wall's line."""

    leak: Leak
    line: WallLine
    station_m: float

    @cached_property
    def vertices(self) -> Complexes:
        """Its ends, and the bends between them."""
        half_m = self.leak.span_m / 2
        return self.line.between(self.station_m - half_m, self.station_m + half_m)

    @cached_property
    def centre(self) -> complex:
        return complex(self.line.at(np.asarray(self.station_m)))

    @cached_property
    def pieces(self) -> list[tuple[complex, complex, float]]:
        """Each straight one's middle, the turn that makes it the real axis, and its length."""
        steps = np.diff(self.vertices)
        lengths_m = np.abs(steps)
        # Map coordinates are large numbers; scaling undoes their rounding for the shortest leaks.
        parts = (
            self.vertices[:-1] + steps / 2,
            steps.conj() / lengths_m,
            lengths_m * self.leak.span_m / lengths_m.sum(),
        )
        return list(zip(*(each.tolist() for each in parts), strict=True))

    def distance_m(self, points: Complexes) -> Floats:
        """Distance in plan to the leak's nearest element."""
        return np.asarray(np.min([_distance_m(points, *piece) for piece in self.pieces], axis=0))


class Field:
    """The sound of many leaks. It is quickest for points that lie close together."""

    def __init__(self, leaks: Sequence[PlacedLeak]) -> None:
        indices = defaultdict(list)
        for index, each in enumerate(leaks):
            indices[each.line, each.leak.wall].append(index)
        self._walls = [
            _LeakyWall([leaks[i] for i in own], np.array(own)) for own in indices.values()
        ]
        self._owners = np.repeat(
            np.arange(len(self._walls)), [len(own) for own in indices.values()]
        )
        self._centres, self._spans_m, self._power = (
            np.concatenate([getattr(wall, name) for wall in self._walls])
            for name in ("centres", "spans_m", "power")
        )
        self._strength = (
            self._power / np.array([wall.least_over_top for wall in self._walls])[self._owners]
        )
        self._starts = np.searchsorted(self._owners, np.arange(len(self._walls)))

    def ratios(
        self, points: Complexes, both_sides_of: WallLine | None = None, faintest: float = 0
    ) -> tuple[Indices, Floats]:
        """The leaks that may be heard, and their rᵢ = Tᵢ/Dᵢ with a column for each point.

        A leak acts only behind its wall. Those on the line `both_sides_of` are mirrored onto the
        road's side instead, which gives a field without a step for drawing contours. Leaks that
        stay below `faintest` may be left out.
        """
        middle = complex(points.sum() / max(1, len(points)))
        radius_m = np.abs(points - middle).max(initial=0)
        gaps_m = np.abs(self._centres - middle) - self._spans_m / 2 - radius_m
        heard = (gaps_m <= REACH_M) & (self._strength >= faintest * np.maximum(0, gaps_m) ** 2)
        indices, ratios = [np.empty(0, np.intp)], [np.empty((0, len(points)))]
        for number in np.flatnonzero(np.add.reduceat(heard, self._starts)):
            wall = self._walls[number]
            if wall.line is not both_sides_of and wall.line.faces(middle, radius_m):
                continue
            behind_m = wall.line.behind_m(points)
            acts = (behind_m > 0) | (wall.line is both_sides_of)
            if acts.any():
                which = np.flatnonzero(heard[self._owners == number])
                indices.append(wall.indices[which])
                ratios.append(wall.through(which, points))
                ratios[-1] *= acts / rls90.look_up(wall.table, 0, np.abs(behind_m))
        return np.concatenate(indices), np.concatenate(ratios)

    def survey(
        self, centres: Complexes, radii_m: Floats, louder: float = 1
    ) -> tuple[Flags, Floats]:
        """Whether, by a cheap bound, a disc may hold a critical point; and its nearest leak.

        The bound allows for any one leak being `louder` times as strong.
        """
        bound, most = np.zeros((2, len(centres)))
        nearest_m = np.full(len(centres), np.inf)
        for wall in self._walls:
            near = np.flatnonzero(
                np.abs(centres - wall.middle) <= wall.radius_m + REACH_M + radii_m
            )
            if near.size:
                ratios, distances_m = wall.bounds(centres[near], radii_m[near])
                bound[near] += ratios.sum(axis=0)
                most[near] = np.maximum(most[near], ratios.max(axis=0))
                nearest_m[near] = np.minimum(nearest_m[near], distances_m)
        return bound + (louder - 1) * most > CRITICAL_RATIO, nearest_m


class _LeakyWall:
    """The leaks that share a line and a cross-section, as arrays."""

    def __init__(self, leaks: Sequence[PlacedLeak], indices: Indices) -> None:
        self._leaks, self.indices, self.line = leaks, indices, leaks[0].line
        self.table = rls90.over_top_table(leaks[0].leak.wall)
        self.least_over_top = self.table.min()
        stations_m, self.spans_m = np.array(
            [(each.station_m, each.leak.span_m) for each in leaks]
        ).T
        ends_m = stations_m + self.spans_m * np.array([[-0.5], [0.5]])
        self.centres, (starts, ends) = self.line.at(stations_m), self.line.at(ends_m)
        self._turns = np.exp(-1j * np.angle(ends - starts))
        self._is_bent = np.ptp(np.searchsorted(self.line.stations_m, ends_m), axis=0) > 0
        self.middle = self.centres.mean()
        self.radius_m = (np.abs(self.centres - self.middle) + self.spans_m / 2).max()

        self._rows = rows = Rows.of([each.leak for each in leaks])
        self.power = rows.sums(rows.power)
        weights = rows.power / np.repeat(np.maximum(self.power, 1e-300), np.diff(rows.starts))
        above_m2 = np.maximum(1e-8, rows.sums(weights * rows.above_m2))
        variance_m4 = rows.sums(weights * rows.above_m2**2) - above_m2**2
        self._clearance_m2 = np.minimum.reduceat(rows.above_m2, rows.starts[:-1])
        heights_m2 = np.maximum.reduceat(rows.above_m2, rows.starts[:-1]) - self._clearance_m2
        near_m2 = np.maximum((_FAR_SPANS * self.spans_m) ** 2, _FAR_HEIGHTS**2 * heights_m2)
        near_m2[self._is_bent | (self.spans_m > _LONGEST_POINT_M)] = np.inf
        # The mean of 1/s² over the leak is 1/s² · (1 − L²/12s² + (L²y²/3 + var h²)/s⁴).
        along = self._turns.conj() * self.spans_m / np.sqrt(3)
        terms = (
            self.power,
            above_m2,
            variance_m4,
            self.spans_m**2 / 12,
            near_m2,
            along.real,
            along.imag,
        )
        self._from_afar = np.array(terms, np.float32)

    def through(self, which: Indices, points: Complexes) -> Floats:
        """T of some of the leaks, on either side of the wall."""
        # Most of the time goes here. Once the large coordinates are gone, single precision will do.
        east, north = np.empty((2, len(which), len(points)), np.float32)
        np.subtract(points.real, self.centres.real[which, None], out=east, casting="same_kind")
        np.subtract(points.imag, self.centres.imag[which, None], out=north, casting="same_kind")
        power, above_m2, variance_m4, twelfth_m2, near_m2, cos, sin = self._from_afar[
            :, which, None
        ]
        plan_m2 = east * east + north * north
        inverse = 1 / (plan_m2 + above_m2)
        size = inverse * ((east * cos + north * sin) ** 2 + variance_m4) - twelfth_m2
        energy = ((1 + inverse * size) * inverse * power * (plan_m2 <= REACH_M**2)).astype(float)
        is_near = plan_m2 < near_m2
        for row in np.flatnonzero(is_near.any(axis=1)):
            energy[row, is_near[row]] = self._from_close(which[row], points[is_near[row]])
        return np.asarray(energy)

    def bounds(self, centres: Complexes, radii_m: Floats) -> tuple[Floats, Floats]:
        """The most that each leak's ratio can be in each disc, and the nearest leak's distance."""
        plan_m = _distance_m(
            centres, self.centres[:, None], self._turns[:, None], self.spans_m[:, None]
        )
        for row in np.flatnonzero(self._is_bent).tolist():
            plan_m[row] = self._leaks[row].distance_m(centres)
        behind_m, closest_m = self.line.behind_m(centres), np.maximum(0, plan_m - radii_m)
        ends = rls90.look_up(self.table, 0, np.maximum(0, [behind_m - radii_m, behind_m + radii_m]))
        per_energy = (behind_m > -radii_m) / (_LEAST_BETWEEN_ENDS * ends.min(axis=0))
        clearance_m2 = self._clearance_m2[:, None]
        most = self.power[:, None] * (closest_m <= REACH_M) / (closest_m**2 + clearance_m2)
        return most * per_energy, np.sqrt((plan_m**2 + clearance_m2).min(axis=0))

    def _from_close(self, index: int, points: Complexes) -> Floats:
        rows = slice(*self._rows.starts[index : index + 2])
        energy, span_m = np.zeros(len(points)), self.spans_m[index]
        whole = [(self.centres[index], self._turns[index], span_m)]
        for middle, turn, length_m in self._leaks[index].pieces if self._is_bent[index] else whole:
            local = (points - middle) * turn
            by_row = spread(local.imag**2, local.real, length_m, self._rows.above_m2[rows, None])
            energy += self._rows.power[rows] @ by_row * (length_m / span_m)
        return energy


def _distance_m(
    points: Complexes,
    middle: Complexes | complex,
    turn: Complexes | complex,
    length_m: Floats | float,
) -> Floats:
    local = (points - middle) * turn
    local.real = np.maximum(0, np.abs(local.real) - length_m / 2)
    return np.asarray(np.abs(local))


def harm_db(ratios: Floats) -> Floats:
    """hᵢ: the level increase, shared out in proportion to rᵢ, where the sum is critical."""
    total = ratios.sum(axis=0)
    critical = total > CRITICAL_RATIO
    return np.asarray(ratios * critical * increase_db(total) / np.where(critical, total, 1))


def left(ratios: Floats) -> Floats:
    """What remains, for each leak at each point, once all louder leaks have been repaired."""
    order = ratios.argsort(axis=0)
    rising = np.take_along_axis(ratios, order, axis=0)
    sums = np.cumsum(rising, axis=0)
    # Leaks that are equally loud count for each other.
    sums[:-1][rising[:-1] == rising[1:]] = np.inf
    result = np.empty_like(ratios)
    np.put_along_axis(result, order, np.minimum.accumulate(sums[::-1])[::-1], axis=0)
    return result
