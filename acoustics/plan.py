"""A wall's line on the map. Points are complex numbers, east + j · north, in metres."""

import numpy as np

from acoustics.arrays import Complexes, Floats, Indices
from acoustics.leaks import REACH_M

# Each extension takes the direction of the chord over this much of the wall's end, so that a short
# piece at an angle there does not swing it round.
_END_CHORD_M = 20.0
_PAIRS_AT_ONCE = 200_000


class WallLine:
    """A wall's course, extended by `REACH_M` at both ends because the method knows no wall ends.

    Stations count from the first given vertex; those on the extension before it are negative.
    `road_on_left` is as seen towards rising stations. It needs two distinct vertices. The report
    treats straight walls only, so all of this is the project's own.
    """

    def __init__(self, vertices: Complexes, road_on_left: bool) -> None:
        vertices = vertices[np.concatenate([[True], np.abs(np.diff(vertices)) > 1e-6])]
        stations_m = np.concatenate([[0], np.cumsum(np.abs(np.diff(vertices)))])
        length_m = stations_m[-1]
        chord_m = min(_END_CHORD_M, length_m)
        ends = vertices[[0, -1]]
        chords = ends - np.interp([chord_m, length_m - chord_m], stations_m, vertices)
        before, after = ends + REACH_M * np.exp(1j * np.angle(chords))

        self.vertices: Complexes = np.concatenate([[before], vertices, [after]])
        self.stations_m: Floats = np.concatenate([[-REACH_M], stations_m, [length_m + REACH_M]])
        self._lengths_m = np.diff(self.stations_m)
        self._directions = np.diff(self.vertices) / self._lengths_m
        # At each vertex, the sum of the directions that meet there, conjugated to serve as a turn.
        self._halfway = np.convolve(self._directions, [1, 1]).conj()
        self._rear = -1 if road_on_left else 1

    def at(self, station_m: Floats) -> Complexes:
        """The points at these stations. Stations beyond the extensions give the line's ends."""
        return np.asarray(np.interp(station_m, self.stations_m, self.vertices))

    def between(self, start_m: float, end_m: float) -> Complexes:
        """The vertices of the stretch between two stations, with both its ends."""
        inner = (self.stations_m > start_m + 1e-3) & (self.stations_m < end_m - 1e-3)
        return self.at(np.concatenate([[start_m], self.stations_m[inner], [end_m]]))

    def behind_m(self, points: Complexes) -> Floats:
        """Distance to the line: positive behind the wall, negative on the road's side."""
        if not points.size:
            return np.empty(0)
        candidates = self._candidates(points)
        step = max(1, _PAIRS_AT_ONCE // len(candidates))
        parts = [
            self._behind_m(points[start : start + step], candidates)
            for start in range(0, len(points), step)
        ]
        return np.concatenate(parts)

    def faces(self, centre: complex, radius_m: float) -> bool:
        """A quick test of whether a whole disc is on the road's side.

        True is certain, but False is not: a disc that is nearest to a corner always gives False.
        """
        offsets = self._offset(np.asarray(centre), slice(None))
        nearest = offsets[np.abs(offsets).argmin()]
        return bool(nearest.real == 0 and self._rear * nearest.imag < -radius_m)

    def across(self, station_m: float) -> complex:
        """The unit vector at a station that points straight away from the road's side."""
        segment = np.searchsorted(self.stations_m, station_m) - 1
        return complex(1j * self._rear * self._directions[segment])

    def _behind_m(self, points: Complexes, candidates: Indices) -> Floats:
        """`behind_m`, measured to the nearest of the segments `candidates`."""
        offset, *others = self._offset(points, candidates[:, None])
        distance_m, nearest = np.abs(offset), np.full(len(points), candidates[0])
        for segment, other in zip(candidates[1:], others, strict=True):
            is_nearer = (other_m := np.abs(other)) < distance_m
            for target, value in ((offset, other), (distance_m, other_m), (nearest, segment)):
                np.copyto(target, value, where=is_nearer)

        # Off a corner neither segment tells the side; the direction halfway between them does.
        on_left, corner = offset.imag, np.flatnonzero(offset.real)
        halfway = self._halfway[nearest[corner] + (offset.real[corner] > 0)]
        on_left[corner] = (offset[corner] * halfway * self._directions[nearest[corner]]).imag
        return np.asarray(np.copysign(distance_m, self._rear * on_left))

    def _offset(self, points: Complexes, segments: Indices | slice) -> Complexes:
        """The vector from a segment's nearest point to each point, in the segment's own frame.

        The imaginary part is the distance to its left. The real part is how far the point lies
        past its end (positive) or before its start (negative), and 0 beside it.
        """
        local = (points - self.vertices[:-1][segments]) * self._directions[segments].conj()
        local.real -= np.minimum(np.maximum(local.real, 0), self._lengths_m[segments])
        return np.asarray(local)

    def _candidates(self, points: Complexes) -> Indices:
        """The segments that can be nearest to any of the points."""
        centre = points.sum(keepdims=True) / len(points)
        distance_m = np.abs(self._offset(centre, slice(None)))
        return np.flatnonzero(distance_m <= distance_m.min() + 2 * np.abs(points - centre).max())
