"""The ground as triangles, from break lines or from a grid. Points are east + j · north."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import spatial

from acoustics.arrays import Complexes, Floats, Indices

# How often a break line is halved until it is an edge. Lines that cross each other never get there.
_MOST_HALVINGS = 8


@dataclass(frozen=True)
class Mesh:
    """`triangles` and `edges` hold indices of `points`. The ground bends only along the edges."""

    points: Complexes
    heights_m: Floats
    triangles: Indices
    edges: Indices

    @classmethod
    def of_grid(cls, x_m: Floats, y_m: Floats, heights_m: Floats) -> Self:
        """`heights_m` has a row for each y, and a column for each x."""
        index = np.arange(heights_m.size).reshape(heights_m.shape)
        corners = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
        halves = [np.stack([corners[0], *corners[at : at + 2]], -1).reshape(-1, 3) for at in (1, 2)]
        lines = [np.stack([way[:-1], way[1:]], -1).reshape(-1, 2) for way in (index, index.T)]
        points = (x_m + 1j * y_m[:, None]).ravel()
        return cls(points, heights_m.ravel(), np.concatenate(halves), np.concatenate(lines))

    @classmethod
    def of_break_lines(cls, lines: Sequence[Floats]) -> Self:
        """Each line has rows of x, y and height. Raises ValueError if they span no area."""
        steps = np.concatenate([np.stack([each[:-1], each[1:]], axis=1) for each in lines])
        for _ in range(_MOST_HALVINGS):
            corners = steps.reshape(-1, 3)
            plane, first, ends = np.unique(corners[:, :2], True, True, axis=0)
            try:
                triangles = spatial.Delaunay(plane - plane.mean(axis=0)).simplices.astype(np.intp)
            except spatial.QhullError:
                raise ValueError("the break lines span no area") from None
            sides = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], -1), axis=-1)
            edges, wanted = np.unique(sides.reshape(-1, 2), axis=0), np.sort(ends.reshape(-1, 2))
            is_cut = ~np.isin(wanted @ [len(plane), 1], edges @ [len(plane), 1])
            if not (is_cut := is_cut & (wanted[:, 0] != wanted[:, 1])).any():
                break
            cut, middles = steps[is_cut], steps[is_cut].mean(axis=1)
            halves = (np.stack([cut[:, end], middles], axis=1) for end in (0, 1))
            steps = np.concatenate([steps[~is_cut], *halves])
        return cls(plane @ [1, 1j], corners[first, 2], triangles, edges)
