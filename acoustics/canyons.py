"""RLS-19's addition for a road between two reflecting walls, on top of the mirror sources."""

from collections.abc import Sequence

import numpy as np

from acoustics import emission
from acoustics.arrays import Complexes, Floats
from acoustics.paths import tables
from acoustics.site import FACADE_LOSS_DB, Screen

_WIDEST_M = 100
_MOST_RADIANS = np.radians(5)


class Canyons:
    """The walls round some lanes."""

    def __init__(self, screens: Sequence[Screen]) -> None:
        self._faces = tables.joined(
            tables.FACE, [each for wall in screens for each in wall.faces()]
        )

    def addition_db(self, points: Complexes, heights_m: Floats) -> Floats:
        """For each step of a lane: where the nearest walls on both sides are bare and parallel."""
        steps = np.diff(points)
        middles, found_db = points[:-1] + steps / 2, np.zeros(len(steps))
        if not len(self._faces):
            return found_db
        across = 1j * np.exp(1j * np.angle(steps))
        (left_m, left, left_z), (right_m, right, right_z) = (
            self._nearest(middles, side * across) for side in (1, -1)
        )
        is_bare = np.minimum(left["share"], right["share"]) >= 10 ** (-FACADE_LOSS_DB / 10) - 1e-9
        is_parallel = np.abs(np.angle(-left["step"] / right["step"])) <= _MOST_RADIANS
        height_m = np.minimum(left_z, right_z) - (heights_m[1:] + heights_m[:-1]) / 2
        width_m = left_m + right_m
        for at in np.flatnonzero(is_bare & is_parallel & (width_m <= _WIDEST_M) & (height_m > 0)):
            found_db[at] = emission.canyon_db(height_m[at], width_m[at])
        return found_db

    def _nearest(
        self, origins: Complexes, rays: Complexes
    ) -> tuple[Floats, tables.Records, Floats]:
        """How far off the first face is that each ray meets from its front; that face; its top."""
        faces = self._faces
        start, step = (
            (faces["start"] - origins[:, None]) / rays[:, None],
            faces["step"] / rays[:, None],
        )
        with np.errstate(divide="ignore", invalid="ignore"):
            share = -start.imag / step.imag
            distance_m = start.real + share * step.real
            is_met = (step.imag < 0) & (share >= 0) & (share <= 1) & (distance_m > 0)
        distance_m = np.where(is_met, distance_m, np.inf)
        rows, first = np.arange(len(origins)), distance_m.argmin(axis=1)
        top_m = faces["z"][first] + np.where(is_met, share, 0)[rows, first] * faces["rise"][first]
        return distance_m[rows, first], faces[first], top_m
