"""Bounding boxes in WGS 84, and a grid index for them that is an ordinary B-tree column.

A box is filed under the cell that holds its south-west corner, in the finest of several grids
whose cells are at least as large as the box. Whatever overlaps a search box is then filed within
one cell of it, which is a few ranges of cell numbers per grid.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple, Self

# Stored cell numbers depend on these. Changing them needs a data migration.
_CELL_DEGREES = (1 / 256, 1 / 16, 1.0, 360.0)
_BITS = 20

_MAX_RANGES_PER_GRID = 12
_LEAST_M_PER_DEGREE = 110_500


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> Self:
        wests, souths, easts, norths = zip(*boxes, strict=True)
        return cls(min(wests), min(souths), max(easts), max(norths))

    @classmethod
    def parse(cls, text: str) -> Self:
        """From "west,south,east,north"; what lies off the globe is cut away."""
        west, south, east, north = map(float, text.split(","))
        if not (west <= east and south <= north):
            raise ValueError(text)
        return cls(_within(west, 180), _within(south, 90), _within(east, 180), _within(north, 90))

    def padded(self, metres: float) -> "Box":
        """Larger by at least this much on every side."""
        lat = metres / _LEAST_M_PER_DEGREE
        lon = lat / math.cos(math.radians(min(89, max(-self.south, self.north) + lat)))
        return Box(self.west - lon, self.south - lat, self.east + lon, self.north + lat)

    def same_place_as(self, other: "Box") -> bool:
        """Whether the two share more than half of each one's area."""
        across = min(self.east, other.east) - max(self.west, other.west)
        upwards = min(self.north, other.north) - max(self.south, other.south)
        larger = max((box.east - box.west) * (box.north - box.south) for box in (self, other))
        return max(0, across) * max(0, upwards) > larger / 2

    @property
    def centre(self) -> tuple[float, float]:
        return (self.west + self.east) / 2, (self.south + self.north) / 2

    @property
    def size(self) -> float:
        """The longer side, in degrees."""
        return max(self.east - self.west, self.north - self.south)

    @property
    def cell(self) -> int:
        grid = sum(self.size > degrees for degrees in _CELL_DEGREES[:-1])
        return _number(grid, *_row_and_column(grid, self.west, self.south))

    def cell_ranges(self) -> Iterator[tuple[int, int]]:
        """Inclusive ranges that hold the cell of every box that overlaps this one."""
        for grid, degrees in enumerate(_CELL_DEGREES):
            low, first = _row_and_column(grid, self.west - degrees, self.south - degrees)
            high, last = _row_and_column(grid, self.east, self.north)
            if high - low >= _MAX_RANGES_PER_GRID:
                yield _number(grid, low, first), _number(grid, high, last)
            else:
                for row in range(low, high + 1):
                    yield _number(grid, row, first), _number(grid, row, last)


# What a map shows when nothing is stored yet.
GERMANY = Box(5.9, 47.3, 15, 55)


def _within(value: float, limit: float) -> float:
    return max(-limit, min(limit, value))


def _row_and_column(grid: int, lon: float, lat: float) -> tuple[int, int]:
    degrees = _CELL_DEGREES[grid]
    return int((_within(lat, 90) + 90) // degrees), int((_within(lon, 180) + 180) // degrees)


def _number(grid: int, row: int, column: int) -> int:
    return (grid << _BITS | row) << _BITS | column
