"""Lines in metres, and where points lie along them. A point is east + j · north."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics.arrays import Complexes, Floats, Indices


class Foot(NamedTuple):
    """For each of some points, the nearest place on any of the lines."""

    line: Indices
    # From that line's first point. Beyond its ends this counts straight on.
    along_m: Floats
    left_m: Floats
    distance_m: Floats
    # The line's direction there, of length 1.
    direction: Complexes


class Tracks:
    def __init__(self, lines: Sequence[Complexes]) -> None:
        lines = [each[np.append(True, np.diff(each) != 0)] for each in lines]
        self._starts = np.concatenate([each[:-1] for each in lines])
        self._steps = np.concatenate([np.diff(each) for each in lines])
        self._owners = np.repeat(np.arange(len(lines)), [len(each) - 1 for each in lines])
        self._begins_m = np.concatenate([distances_m(each)[:-1] for each in lines])
        ends = np.stack([self._starts, self._starts + self._steps], axis=1)
        self._tree = shapely.STRtree(np.asarray(shapely.linestrings(ends.real, ends.imag)))

    def locate(self, points: Complexes) -> Foot:
        nearest = self._tree.nearest(shapely.points(points.real, points.imag))
        owner, length_m = self._owners[nearest], np.abs(self._steps[nearest])
        direction = self._steps[nearest] / length_m
        local = (points - self._starts[nearest]) / direction
        is_first = self._begins_m[nearest] == 0
        is_last = np.append(np.diff(self._owners) != 0, True)[nearest]
        ahead_m = np.clip(
            local.real, np.where(is_first, -np.inf, 0), np.where(is_last, np.inf, length_m)
        )
        distance_m = np.abs(local - np.clip(local.real, 0, length_m))
        return Foot(owner, self._begins_m[nearest] + ahead_m, local.imag, distance_m, direction)


def as_track(line: BaseGeometry) -> Complexes:
    return np.asarray(shapely.get_coordinates(line) @ [1, 1j])


def as_line(track: Complexes) -> shapely.LineString:
    return shapely.LineString(np.column_stack([track.real, track.imag]))


def distances_m(track: Complexes) -> Floats:
    """Of each vertex from the first, along the line."""
    return np.concatenate([[0], np.cumsum(np.abs(np.diff(track)))])


def sample(track: Complexes, step_m: float) -> tuple[Floats, Complexes]:
    """Evenly spaced points from end to end, at most a step apart, with their distances."""
    own_m = distances_m(track)
    along_m = np.linspace(0, own_m[-1], int(np.ceil(own_m[-1] / step_m)) + 1)
    return along_m, np.asarray(np.interp(along_m, own_m, track))


def thin_out(along_m: Floats, values_m: Floats, tolerance_m: float = 0.1) -> Indices:
    """The indices of the few points between which the values run straight."""
    if len(along_m) < 3:
        return np.arange(len(along_m))
    kept = shapely.simplify(
        shapely.linestrings(along_m, values_m), tolerance_m, preserve_topology=False
    )
    return np.searchsorted(along_m, shapely.get_coordinates(kept)[:, 0])
