"""Levels at a place on the real geometry, with wall ends, reflections and leaks.

Propagation follows RLS-19 as public code quotes it. Leaks are this project's addition, after 3.18.
The ground is flat at height 0, and buildings screen nothing. Points are east + j · north, in
metres. Results are energies, 10^(L/10), so that they add.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acoustics.arrays import Complexes, Floats
from acoustics.rls90 import SOURCE_HEIGHT_M

# A piece of road is no longer than this share of its distance from the receiver. RLS-19 allows 0.5.
_PIECE_SHARE = 0.03
_SHORTEST_PIECE_M = 0.25
_NEAREST_M = 0.1


@dataclass(frozen=True)
class Lane:
    """A source line 0.5 m above the ground. `emission_db` is its L_W′ (`emission.rls19_db`)."""

    points: Complexes
    emission_db: float


@dataclass(frozen=True)
class Screen:
    """A wall with a level top edge. Without a reflection loss it does not reflect."""

    points: Complexes
    top_m: float
    reflection_loss_db: float | None = None


class Site:
    """One or more lanes, and the walls that screen them and reflect them once."""

    def __init__(self, lanes: Sequence[Lane], screens: Sequence[Screen] = ()) -> None:
        self._lanes = lanes
        counts = [len(each.points) - 1 for each in screens]
        self._starts = np.concatenate(
            [np.empty(0, complex), *(each.points[:-1] for each in screens)]
        )
        self._steps = np.concatenate(
            [np.empty(0, complex), *(np.diff(each.points) for each in screens)]
        )
        self._tops_m = np.repeat([each.top_m for each in screens], counts).astype(float)
        losses_db = [
            np.inf if each.reflection_loss_db is None else each.reflection_loss_db
            for each in screens
        ]
        self._reflected = 10 ** (-np.repeat(losses_db, counts).astype(float) / 10)

    def intact(self, point: complex, heights_m: Floats) -> Floats:
        """The energy behind intact walls, at receivers above one point: one for each height.

        It is the sum of 10^(L/10) over the road's pieces and their mirror images:

            L    = L_W′ + 10 lg l − 10 lg(2π s²) − s/200 − max(D_gr, D_z) − reflection loss
            D_gr = max(0, 4.8 − h_m/s · (34 + 600/s))

        l is a piece's length, s its distance, and h_m the mean of source and receiver height. D_z
        is that of the most effective wall on the path (`_screening_db`). A reflection counts if it
        strikes its wall below the top edge, and only walls after that point screen it.
        """
        sources, powers, mirror_tops_m, from_share = self._with_mirrors(point)
        path, wall, share = self._crossings(sources, point, from_share)
        plan_m, height_m = np.abs(sources - point), heights_m[:, None]
        direct_m = np.maximum(_NEAREST_M, np.hypot(plan_m, height_m - SOURCE_HEIGHT_M))
        mean_m = (height_m + SOURCE_HEIGHT_M) / 2
        loss_db = np.maximum(0, 4.8 - mean_m / direct_m * (34 + 600 / direct_m))
        screened_db = _screening_db(
            share * plan_m[path], (1 - share) * plan_m[path], self._tops_m[wall], height_m
        )
        for row, each in zip(loss_db, screened_db, strict=True):
            np.maximum.at(row, path, each)
        is_heard = _sight_m(from_share, height_m) <= mirror_tops_m
        return np.asarray(
            (powers * is_heard * _spreading(direct_m) * 10 ** (-loss_db / 10)).sum(axis=1)
        )

    def arriving(self, point: complex, height_m: float) -> float:
        """The energy that strikes a wall's face: the sum of `intact`, without D_gr and D_z."""
        sources, powers, mirror_tops_m, from_share = self._with_mirrors(point)
        direct_m = np.maximum(
            _NEAREST_M, np.hypot(np.abs(sources - point), height_m - SOURCE_HEIGHT_M)
        )
        is_heard = _sight_m(from_share, np.asarray(height_m)) <= mirror_tops_m
        return float((powers * is_heard * _spreading(direct_m)).sum())

    def _with_mirrors(self, point: complex) -> tuple[Complexes, Floats, Floats, Floats]:
        """The sources heard at a point: the road's pieces, then their mirror images.

        Returns their places, their powers, the top of the wall that reflects each, and the share of
        its path that lies before that wall. For an unreflected piece the last two are ∞ and 0.
        """
        pieces = [_pieces(lane, point) for lane in self._lanes]
        sources, powers = (np.concatenate(each) for each in zip(*pieces, strict=True))
        mirrors = np.flatnonzero((self._reflected > 0) & (self._steps != 0))
        starts, steps = self._starts[mirrors], self._steps[mirrors]
        # In each reflecting segment's own frame, in which it runs from 0 to 1 on the real axis.
        source, target = (sources[:, None] - starts) / steps, (point - starts) / steps
        with np.errstate(divide="ignore", invalid="ignore"):
            share = source.imag / (source.imag + target.imag)
            along = source.real + share * (target.real - source.real)
        is_apart = np.abs(target.imag * steps) > _NEAREST_M
        piece, mirror = np.nonzero(
            (source.imag * target.imag > 0) & is_apart & (along >= 0) & (along < 1)
        )
        images = starts[mirror] + source[piece, mirror].conj() * steps[mirror]
        return (
            np.concatenate([sources, images]),
            np.concatenate([powers, powers[piece] * self._reflected[mirrors][mirror]]),
            np.concatenate([np.full(sources.size, np.inf), self._tops_m[mirrors][mirror]]),
            np.concatenate([np.zeros(sources.size), share[piece, mirror]]),
        )

    def _crossings(
        self, sources: Complexes, point: complex, from_share: Floats
    ) -> tuple[np.ndarray, np.ndarray, Floats]:
        """Where paths cross wall segments in plan, beyond the share `from_share` of each path.

        Returns each crossing's path index, segment index, and share of the path before it.
        """
        ray, offset = (point - sources)[:, None], self._starts - sources[:, None]
        with np.errstate(divide="ignore", invalid="ignore"):
            area = (ray.conj() * self._steps).imag
            share, along = (
                (offset.conj() * self._steps).imag / area,
                (offset.conj() * ray).imag / area,
            )
        path, wall = np.nonzero(
            (share > from_share[:, None] + 1e-6) & (share < 1) & (along >= 0) & (along <= 1)
        )
        return path, wall, share[path, wall]


def through_leak(arriving: float, effective_area_m2: float, distance_m: Floats) -> Floats:
    """The energy at distance s from a leak, which radiates into a half space (3.21 to 3.23).

        T = arriving · τS / (2π s²)

    `arriving` comes from `Site.arriving`. Distances below 0.1 m count as 0.1 m.
    """
    return np.asarray(
        arriving * effective_area_m2 / (2 * np.pi * np.maximum(_NEAREST_M, distance_m) ** 2)
    )


def level_db(energy: Floats | float) -> Floats:
    """L = 10 lg(energy). An energy of 0 gives −300 dB instead of −∞."""
    return np.asarray(10 * np.log10(np.maximum(energy, 1e-30)))


def _pieces(lane: Lane, point: complex) -> tuple[Complexes, Floats]:
    """The middle and the sound power of each piece. Those near the point are the shortest."""
    starts, steps = lane.points[:-1], np.diff(lane.points)
    middles, lengths = [], []
    while starts.size:
        longest_m = np.maximum(_SHORTEST_PIECE_M, _PIECE_SHARE * np.abs(starts + steps / 2 - point))
        fits = np.abs(steps) <= longest_m
        middles.append((starts + steps / 2)[fits])
        lengths.append(np.abs(steps[fits]))
        starts, steps = starts[~fits], steps[~fits] / 2
        starts, steps = np.concatenate([starts, starts + steps]), np.tile(steps, 2)
    return np.concatenate(middles), 10 ** (lane.emission_db / 10) * np.concatenate(lengths)


def _spreading(distance_m: Floats) -> Floats:
    """Spreading into a half space and air absorption: −10 lg(2π s²) − s/200, as an energy."""
    return np.asarray(10 ** (-distance_m / 2000) / (2 * np.pi * distance_m**2))


def _sight_m(share: Floats, receiver_m: Floats) -> Floats:
    """The height of the line of sight, at a share of the way from source to receiver."""
    return SOURCE_HEIGHT_M + share * (receiver_m - SOURCE_HEIGHT_M)


def _screening_db(before_m: Floats, behind_m: Floats, top_m: Floats, receiver_m: Floats) -> Floats:
    """D_z of one thin wall. It is 0 where the line of sight clears the top edge.

    D_z = 10 lg(3 + 80 z K_w),    z = A + B − s,    K_w = exp(−√(A B s / 2z) / 2000)
    """
    a, b = np.hypot(before_m, top_m - SOURCE_HEIGHT_M), np.hypot(behind_m, top_m - receiver_m)
    direct_m = np.hypot(before_m + behind_m, receiver_m - SOURCE_HEIGHT_M)
    detour_m = np.maximum(1e-12, a + b - direct_m)
    weather = np.exp(-np.sqrt(a * b * direct_m / (2 * detour_m)) / 2000)
    is_cut = top_m > _sight_m(before_m / (before_m + behind_m), receiver_m)
    return np.asarray(is_cut * 10 * np.log10(3 + 80 * detour_m * weather))
