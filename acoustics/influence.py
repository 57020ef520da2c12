"""How far one leak matters behind a straight wall: GB, the influence radius and the outline."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from acoustics import rls90
from acoustics.arrays import Flags, Floats, Indices
from acoustics.leaks import REACH_M, Leak, Rows, spread

# GB = 0: the leak adds a tenth to what comes over the top, which is 0.41 dB.
CRITICAL_RATIO = 0.1

_SEARCH_M: Floats = np.geomspace(1e-3, REACH_M, 160)
# Few enough for the arrays to stay in the processor's cache.
_LEAKS_AT_ONCE = 128


class Reach(NamedTuple):
    """A leak's influence radius, and the lines GB = 0 round its critical area.

    Each outline is a closed ring of shape (points, 2), with rows of (behind the wall, along it) in
    metres from the leak's centre. The critical area is no circle, and need not touch the wall:
    close behind a wall that is lower than the receiver, the sound over the top drowns the leak's.
    """

    radius_m: float
    outlines_m: list[Floats]


def ratio(leak: Leak, behind_m: Floats, along_m: Floats, reach_m: float = REACH_M) -> Floats:
    """r = T/D at receivers 2.8 m high, `behind_m` from the wall and `along_m` from the leak.

        T = Σ τ ΔS I / (2π s²)    over the leak's elements (3.18, 3.32; see `leaks.Rows`)
        D = `rls90.over_top`      (3.9, 3.33)

    `along_m` counts from the leak's centre. The two arrays broadcast to the result's shape.
    Elements more than `reach_m` from a receiver, in plan, do not count.
    """
    behind_m, along_m = np.broadcast_arrays(behind_m, along_m)
    lines = _Lines(_Batch([leak]), np.zeros(1, np.intp), behind_m.reshape(1, -1))
    return lines.ratios(along_m.reshape(1, -1), reach_m).reshape(behind_m.shape)


def gb_db(ratio: Floats) -> Floats:
    """The overall condition GB = 10 lg r + 10 dB (3.28), critical from 0 dB. −inf where r = 0."""
    with np.errstate(divide="ignore"):
        return np.asarray(10 * np.log10(ratio / CRITICAL_RATIO))


def increase_db(ratio: Floats) -> Floats:
    """ΔL = 10 lg(1 + r): how much louder it is than behind the intact wall (3.16, 3.26)."""
    return np.asarray(10 / np.log(10) * np.log1p(ratio))


def radius_m(leak: Leak) -> float:
    """The influence radius of one leak. See `radii_m`, which is quicker for many."""
    return radii_m([leak])[0]


def radii_m(leaks: Sequence[Leak]) -> list[float]:
    """Each leak's influence radius (§3.3.2), as if it were the only leak.

    The radius is the largest distance at which GB ≥ 0 on the normal through the leak's centre,
    or 0 if there is none. A leak that is still critical at `REACH_M` gets that as its radius.
    """
    return [each for batch in _batches(leaks) for each in _Spans(batch).radii_m.tolist()]


def reaches(leaks: Sequence[Leak], steps: int = 32) -> list[Reach]:
    """Each leak's radius and outlines, as if it were the only leak.

    There is one ring for each critical stretch of the normal through the leak's centre. It has
    `steps` sides on either side of the normal, closest together at its near and far ends.
    """
    found: list[Reach] = []
    places = np.sin(np.linspace(0, np.pi / 2, steps + 1)) ** 2
    for batch in _batches(leaks):
        spans, first = _Spans(batch), len(found)
        found += [Reach(each, []) for each in spans.radii_m.tolist()]
        behind_m = spans.near_m[:, None] + (spans.far_m - spans.near_m)[:, None] * places
        half = np.stack([behind_m, _half_widths_m(_Lines(batch, spans.owners, behind_m))], axis=2)
        rings = np.concatenate([half, half[:, ::-1] * [1, -1], half[:, :1]], axis=1)
        for owner, ring in zip(spans.owners.tolist(), rings, strict=True):
            found[first + owner].outlines_m.append(ring)
    return found


class _Batch:
    """Leaks as arrays. `walls` holds each leak's index among the D tables in `tables`."""

    def __init__(self, leaks: Sequence[Leak]) -> None:
        self.rows, self.spans_m = Rows.of(leaks), np.array([each.span_m for each in leaks])
        walls: dict[rls90.Wall, int] = {}
        self.walls = np.array([walls.setdefault(each.wall, len(walls)) for each in leaks])
        self.tables = np.concatenate([rls90.over_top_table(wall) for wall in walls])


def _batches(leaks: Sequence[Leak]) -> Iterator[_Batch]:
    for start in range(0, len(leaks), _LEAKS_AT_ONCE):
        yield _Batch(leaks[start : start + _LEAKS_AT_ONCE])


class _Lines:
    """Receivers on lines parallel to the wall.

    `which` picks leaks of the batch, and `behind_m` has a row of distances for each of them.
    """

    def __init__(self, batch: _Batch, which: Indices, behind_m: Floats) -> None:
        counts = np.diff(batch.rows.starts)[which]
        self._starts = np.cumsum(counts) - counts
        self._owners = np.repeat(np.arange(len(which)), counts)
        rows = np.arange(counts.sum()) + (batch.rows.starts[which] - self._starts)[self._owners]
        self._above_m2, self._power = batch.rows.above_m2[rows, None], batch.rows.power[rows, None]
        self._off_m2 = behind_m[self._owners] ** 2
        self.spans_m = batch.spans_m[which, None]
        self.over_top = rls90.look_up(batch.tables, batch.walls[which, None], behind_m)

    def ratios(self, along_m: Floats, reach_m: float = REACH_M) -> Floats:
        """r = Σ power · `spread` / D over each leak's rows, at `along_m` on each line."""
        through = self._power * spread(
            self._off_m2, along_m[self._owners], self.spans_m[self._owners], self._above_m2, reach_m
        )
        return np.asarray(np.add.reduceat(through, self._starts) / self.over_top)

    def are_critical(self, reach_m: float = REACH_M) -> Flags:
        """Whether each line is critical where it crosses the normal through its leak's centre."""
        return self.ratios(np.zeros_like(self.spans_m), reach_m) >= CRITICAL_RATIO


class _Spans:
    """The critical stretches of the leaks' normals.

    Stretch i runs from `near_m[i]` to `far_m[i]` behind leak `owners[i]`. They are found on the
    grid `_SEARCH_M`, and their ends are then refined.
    """

    def __init__(self, batch: _Batch) -> None:
        self._batch, leaks = batch, np.arange(len(batch.spans_m))
        critical = _Lines(batch, leaks, np.tile(_SEARCH_M, (len(leaks), 1))).are_critical()
        owners, changes = np.nonzero(np.diff(critical, prepend=False, append=False))
        # The changes alternate: a stretch begins at each even one, and ends before each odd one.
        self.owners = owners[::2]
        self.near_m, self.far_m = (
            self._edges_m(changes[::2], -1),
            self._edges_m(changes[1::2] - 1, 1),
        )
        self.near_m[changes[::2] == 0] = 0

        self.radii_m = np.zeros(len(leaks))
        np.maximum.at(self.radii_m, self.owners, self.far_m)
        # At exactly REACH_M all of a leak but its centre is out of reach, so the limit is lifted.
        at_the_end = _Lines(batch, leaks, np.full((len(leaks), 1), REACH_M))
        self.radii_m[at_the_end.are_critical(np.inf)[:, 0]] = REACH_M

    def _edges_m(self, indices: Indices, direction: int) -> Floats:
        """Each stretch's end, between its last critical grid point and the next in `direction`.

        Four rounds of dividing by six find it to 1/1296 of a grid step.
        """
        inside_m = _SEARCH_M[indices]
        step_m = _SEARCH_M[np.clip(indices + direction, 0, len(_SEARCH_M) - 1)] - inside_m
        for _ in range(4):
            step_m = step_m / 6
            behind_m = inside_m[:, None] + step_m[:, None] * np.arange(1, 6)
            inside_m = inside_m + step_m * _Lines(
                self._batch, self.owners, behind_m
            ).are_critical().sum(axis=1)
        return inside_m


def _half_widths_m(lines: _Lines) -> Floats:
    """How far along each line, from the normal, r falls to 0.1.

    r falls steadily to either side, so bisection is safe. It works on asinh(8y) instead of the
    distance y, since widths run from centimetres to 150 m, and ends with a linear interpolation.
    """

    def excess(place: Floats) -> Floats:
        return lines.ratios(np.sinh(place) / 8) - CRITICAL_RATIO

    inside, step = np.zeros(lines.over_top.shape), np.arcsinh(8 * (REACH_M + lines.spans_m / 2))
    above, below = excess(inside), np.full(inside.shape, -CRITICAL_RATIO)
    for _ in range(9):
        step = step / 2
        middle = excess(inside + step)
        inside = inside + step * (middle >= 0)
        above, below = np.where(middle >= 0, middle, above), np.where(middle >= 0, below, middle)
    above = np.maximum(0, above)
    return np.asarray(np.sinh(inside + step * above / (above - below)) / 8)
