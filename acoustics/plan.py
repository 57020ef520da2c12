"""A wall's line on the map. Points are complex numbers, east + j · north, in metres."""

import numpy as np

from acoustics.arrays import Complexes, Floats
from acoustics.leaks import REACH_M

# The line is extended along the chord of this much of each end, so a short return cannot turn it.
_END_CHORD_M = 20.0


class WallLine:
    """A wall's course, extended at both ends because the method knows no wall ends.

    Stations count from the first given vertex; those on the extension before it are negative.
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
        self._rear = -1 if road_on_left else 1

    def at(self, station_m: Floats) -> Complexes:
        return np.asarray(np.interp(station_m, self.stations_m, self.vertices))

    def between(self, start_m: float, end_m: float) -> Complexes:
        """The vertices of a stretch of the line."""
        inner = (self.stations_m > start_m + 1e-3) & (self.stations_m < end_m - 1e-3)
        return self.at(np.concatenate([[start_m], self.stations_m[inner], [end_m]]))

    def behind_m(self, points: Complexes) -> Floats:
        """Distance to the line: positive behind the wall, negative on the road's side."""
        if not points.size:
            return np.empty(0)
        distance_m = np.full(points.shape, np.inf)
        nearest = np.zeros(points.shape, dtype=int)
        for segment in self._candidates(points):
            candidate_m = np.abs(self._offset(points, segment))
            nearest[candidate_m < distance_m] = segment
            np.minimum(distance_m, candidate_m, out=distance_m)

        # Off a corner neither segment tells the side; the direction halfway between them does.
        offset = self._offset(points, nearest)
        beyond = np.sign(offset.real).astype(int)
        other = np.clip(nearest + beyond, 0, len(self._directions) - 1)
        halfway = 1 + self._directions[other] / self._directions[nearest]
        on_left = (offset * halfway.conj()).imag > 0
        return np.asarray(self._rear * np.where(on_left, distance_m, -distance_m))

    def _offset(self, points: Complexes, segments: np.ndarray) -> Complexes:
        """From a segment's nearest point to each point, with the segment as the real axis."""
        local = (points - self.vertices[segments]) * self._directions[segments].conj()
        return np.asarray(local - np.clip(local.real, 0, self._lengths_m[segments]))

    def _candidates(self, points: Complexes) -> np.ndarray:
        """The segments that can be nearest to any of the points."""
        centre = np.asarray(points.mean())
        distance_m = np.abs(self._offset(centre, np.arange(len(self._directions))))
        return np.flatnonzero(distance_m <= distance_m.min() + 2 * np.abs(points - centre).max())
