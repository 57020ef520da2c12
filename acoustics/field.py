"""Several leaks together on the map, and each one's share of the harm.

The energies of leaks add (3.30). Placing them on bent walls, adding the ratios rᵢ = Tᵢ/Dᵢ across
walls, and sharing out the result are this project's own. Points are east + j · north, in metres.
"""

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

# `_LeakyWall.through` treats a leak as a point, with a correction for its size, from a distance of
# 6 times its length and 2.5 times √(max h² − min h²). Bent or longer leaks are always integrated.
_FAR_SPANS, _FAR_HEIGHTS = 6, 2.5
_LONGEST_POINT_M = 8
# D rises and then falls with distance, so over a range of distances it is least at one end. This
# factor allows for the slight kink where the road that is counted starts to lengthen.
_LEAST_BETWEEN_ENDS = 0.9


@dataclass(frozen=True, eq=False)
class PlacedLeak:
    """A leak whose centre lies `station_m` along a wall's line."""

    leak: Leak
    line: WallLine
    station_m: float

    @cached_property
    def vertices(self) -> Complexes:
        """The leak's course on the map: its two ends, and the wall's bends between them."""
        half_m = self.leak.span_m / 2
        return self.line.between(self.station_m - half_m, self.station_m + half_m)

    @cached_property
    def centre(self) -> complex:
        """The leak's centre on the map."""
        return complex(self.line.at(np.asarray(self.station_m)))

    @cached_property
    def pieces(self) -> list[tuple[complex, complex, float]]:
        """The leak's straight pieces, each as (middle, turn, length in m).

        (point − middle) · turn puts a point in the piece's own frame: the real part runs along
        the piece, and the imaginary part across it.
        """
        steps = np.diff(self.vertices)
        lengths_m = np.abs(steps)
        # Large map coordinates round off a tiny leak's length, so the lengths are scaled to span_m.
        parts = (
            self.vertices[:-1] + steps / 2,
            steps.conj() / lengths_m,
            lengths_m * self.leak.span_m / lengths_m.sum(),
        )
        return list(zip(*(each.tolist() for each in parts), strict=True))

    def distance_m(self, points: Complexes) -> Floats:
        """The distance in plan from each point to the nearest part of the leak."""
        to_pieces_m = [
            _distance_m(points, middle, turn, length_m) for middle, turn, length_m in self.pieces
        ]
        return np.asarray(np.min(to_pieces_m, axis=0))


class Field:
    """The sound of one or more leaks, on any number of walls, at receivers 2.8 m high.

    A call is quickest for points that lie close together, since it can then skip distant leaks.
    """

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
        # P over the wall's least D, so that r ≤ strength / distance² anywhere.
        self._strength = (
            self._power / np.array([wall.least_over_top for wall in self._walls])[self._owners]
        )
        self._starts = np.searchsorted(self._owners, np.arange(len(self._walls)))

    def ratios(
        self, points: Complexes, both_sides_of: WallLine | None = None, faintest: float = 0
    ) -> tuple[Indices, Floats]:
        """The leaks that may be heard at the points, and their ratios.

            rᵢ = Tᵢ / D(x)

        Tᵢ is the energy through leak i (3.18; see `_LeakyWall.through`). D is the energy over that
        leak's wall (`rls90.over_top`), at the point's distance x from the wall's line. On the
        road's side rᵢ is 0.

        Returns n indices into the field's leaks, and the ratios with shape (n, points). Leaks that
        are out of reach are left out, and so may be those whose rᵢ is below `faintest` throughout.
        Leaks on the line `both_sides_of` act on the road's side too, so that contours can be drawn
        without a step at that wall.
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
        """For each disc: whether it may hold a critical point, and how far the nearest leak is.

        A disc is flagged if Σ bᵢ + (louder − 1) · max bᵢ > 0.1, where bᵢ is an upper bound of rᵢ in
        it. So an unflagged disc stays uncritical even if any one leak is `louder` times as strong.

        The distance is in metres, from a receiver at the disc's centre. Walls whose leaks are all
        out of reach are skipped; if that leaves none, it is infinite.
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
        # Each leak's turn into its own frame, as in `PlacedLeak.pieces`.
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
        # The terms of the expansion in `through`. `along` is the leak's direction times L/√3.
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
        """T of the leaks `which` at the points, on either side of the wall: (leaks, points).

        The plain formula (3.18, 3.32) sums over the elements of a leak, each with area ΔS, at
        distance s from the receiver, and struck by the energy I (`rls90.incident`):

            T = Σ τ ΔS I / (2π s²) = P · mean(1/s²),    P = Σ τ ΔS I / 2π

        The mean is weighted by each element's part of P. Far from a straight leak it is expanded
        to second order about the leak's centre:

            T ≈ P/s₀² · (1 − L²/(12 s₀²) + (L² y²/3 + var h²) / s₀⁴),    s₀² = d² + mean h²

        L is the leak's length and h an element's height above the receiver. d is the receiver's
        distance from the centre in plan, and y the part of d along the wall. In the code:

            power     P        above_m2      mean h²      twelfth_m2                  L²/12
            plan_m2   d²       variance_m4   var h²       east * cos + north * sin    L y / √3
            inverse   1/s₀²

        Where d² < `near_m2`, `_from_close` evaluates the plain formula instead.
        """
        # This is the hot loop. Single precision is enough for offsets from the leak's centre,
        # though not for map coordinates, so the subtraction itself is done in double.
        east, north = np.empty((2, len(which), len(points)), np.float32)
        np.subtract(points.real, self.centres.real[which, None], out=east, casting="same_kind")
        np.subtract(points.imag, self.centres.imag[which, None], out=north, casting="same_kind")
        terms = self._from_afar[:, which, None]
        power, above_m2, variance_m4, twelfth_m2, near_m2, cos, sin = terms
        plan_m2 = east * east + north * north
        inverse = 1 / (plan_m2 + above_m2)
        size = inverse * ((east * cos + north * sin) ** 2 + variance_m4) - twelfth_m2
        energy = ((1 + inverse * size) * inverse * power * (plan_m2 <= REACH_M**2)).astype(float)
        is_near = plan_m2 < near_m2
        for row in np.flatnonzero(is_near.any(axis=1)):
            energy[row, is_near[row]] = self._from_close(which[row], points[is_near[row]])
        return np.asarray(energy)

    def bounds(self, centres: Complexes, radii_m: Floats) -> tuple[Floats, Floats]:
        """An upper bound of r, shaped (leaks, discs), and the nearest leak's distance.

            r ≤ P / (s² · D)

        s is the shortest distance from the leak to a receiver in the disc. D is the smaller of
        its values at the disc's nearest and farthest point, times `_LEAST_BETWEEN_ENDS`.
        """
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
        """T of one leak without the expansion: `spread` summed over its rows and pieces."""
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
    """The distance from each point to a straight piece, given as in `PlacedLeak.pieces`."""
    local = (points - middle) * turn
    local.real = np.maximum(0, np.abs(local.real) - length_m / 2)
    return np.asarray(np.abs(local))


def harm_db(ratios: Floats) -> Floats:
    """Each leak's share of the level increase. `ratios` and the result are (leaks, points).

        hᵢ = 10 lg(1 + r) · rᵢ / r  where r = Σ rᵢ > 0.1,  and 0 elsewhere

    This sharing is the project's own.
    """
    total = ratios.sum(axis=0)
    critical = total > CRITICAL_RATIO
    return np.asarray(ratios * critical * increase_db(total) / np.where(critical, total, 1))


def left(ratios: Floats) -> Floats:
    """The ratio that is left at each point once all leaks louder than leak i are repaired.

        leftᵢ = Σ rⱼ  over all j with rⱼ ≤ rᵢ

    `ratios` and the result are (leaks, points). The code sorts each column and takes running sums.
    The rule is the project's own: it keeps a pinhole beside a missing panel from ranking high.
    """
    order = ratios.argsort(axis=0)
    rising = np.take_along_axis(ratios, order, axis=0)
    sums = np.cumsum(rising, axis=0)
    # Equally loud leaks all get the sum up to the last of them: the running minimum fills it in.
    sums[:-1][rising[:-1] == rising[1:]] = np.inf
    result = np.empty_like(ratios)
    np.put_along_axis(result, order, np.minimum.accumulate(sums[::-1])[::-1], axis=0)
    return result
