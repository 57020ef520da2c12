"""Heights on a regular grid, in any coordinate system. Points are x + j · y."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self

import numpy as np
import pyproj
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely.geometry.base import BaseGeometry

from acoustics.arrays import Complexes
from exchange import systems

# In metres, by row and column. NaN is a gap.
Heights = NDArray[np.float32]

_GEOD = pyproj.Geod(ellps="WGS84")
_SAME_CELL = 0.01


@lru_cache(maxsize=32)
def _transformer(crs: str) -> pyproj.Transformer:
    return pyproj.Transformer.from_crs(systems.named_crs(crs), "OGC:CRS84", always_xy=True)


def to_degrees(crs: str, points: ArrayLike) -> Complexes:
    return _transformed(crs, points, "FORWARD")


def from_degrees(crs: str, points: ArrayLike) -> Complexes:
    return _transformed(crs, points, "INVERSE")


def _transformed(crs: str, points: ArrayLike, direction: str) -> Complexes:
    flat = np.ravel(points)
    result = np.empty(len(flat), complex)
    result.real, result.imag = _transformer(crs).transform(
        flat.real.tolist(), flat.imag.tolist(), direction=direction
    )
    return result.reshape(np.shape(points))


@dataclass(frozen=True)
class Lattice:
    """Where a grid's heights lie. A cell is column + j · row, and whole at each height."""

    crs: str
    origin: complex
    column_step: complex
    row_step: complex

    @classmethod
    def from_transform(cls, crs: str, transform: tuple[float, ...]) -> Self:
        """From rasterio's (a, b, c, d, e, f), which starts at the first cell's outer corner."""
        a, b, c, d, e, f = transform[:6]
        return cls(crs, complex(c, f), complex(a, d), complex(b, e)).moved(0.5 + 0.5j)

    def points_at(self, cells: ArrayLike) -> Complexes:
        at = np.asarray(cells, complex)
        return np.asarray(self.origin + at.real * self.column_step + at.imag * self.row_step)

    def cells_at(self, points: ArrayLike) -> Complexes:
        offsets = (np.asarray(points, complex) - self.origin).conj()
        area = (self.column_step.conjugate() * self.row_step).imag
        columns, rows = (offsets * self.row_step).imag, -(offsets * self.column_step).imag
        return np.asarray((columns + 1j * rows) / area)

    def degrees_at(self, cells: ArrayLike) -> Complexes:
        return to_degrees(self.crs, self.points_at(cells))

    def cells_at_degrees(self, degrees: ArrayLike) -> Complexes:
        return self.cells_at(from_degrees(self.crs, degrees))

    def moved(self, cell: complex) -> Self:
        """The same lattice, counted from this cell."""
        return replace(self, origin=complex(self.points_at(cell)))

    def coarsened(self, factor: int) -> Self:
        """With one cell for each block of factor × factor."""
        across, down = factor * self.column_step, factor * self.row_step
        return replace(self.moved((factor - 1) / 2 * (1 + 1j)), column_step=across, row_step=down)

    def offset_of(self, other: "Lattice") -> complex | None:
        """The cell at which another lattice starts, if the two have their cells in common."""
        if other.crs != self.crs:
            return None
        far = np.array([0, 1000, 1000j])
        offsets = self.cells_at(other.points_at(far)) - far
        whole = complex(offsets[0].round())
        return whole if np.abs(offsets - whole).max() < _SAME_CELL else None

    def sides_m(self) -> tuple[float, float]:
        """A cell's two sides on the ground."""
        first, *others = self.degrees_at([0, 1, 1j])
        across, down = (_GEOD.inv(first.real, first.imag, p.real, p.imag)[2] for p in others)
        return across, down

    def cell_m(self) -> float:
        """The longer side, to two digits, which hides a projection's slight change of scale."""
        return float(f"{max(self.sides_m()):.2g}")


def is_shifted_roughly(lattice: Lattice) -> bool:
    """Whether PROJ lacks the grid for its datum."""
    lattice.degrees_at(0)
    return systems.lacks_its_grid(systems.named_crs(lattice.crs), _transformer(lattice.crs))


def transformed(shape: BaseGeometry, convert: Callable[[Complexes], Complexes]) -> BaseGeometry:
    def on_pairs(pairs: np.ndarray) -> np.ndarray:
        points = convert(pairs @ [1, 1j])
        return np.column_stack([points.real, points.imag])

    return shapely.transform(shape, on_pairs)


def outline_of(shape: tuple[int, ...]) -> shapely.Polygon:
    """Round so many rows and columns, in cells."""
    return shapely.box(-0.5, -0.5, shape[1] - 0.5, shape[0] - 0.5)


def corners_of(shape: tuple[int, ...]) -> Complexes:
    """The outer corners of so many rows and columns, as cells."""
    rows, columns = shape
    return np.array([0, columns, columns + 1j * rows, 1j * rows]) - (0.5 + 0.5j)


def block_means(heights_m: Heights, factor: int) -> Heights:
    """For each block of factor × factor, the mean of the heights that it has."""
    if factor == 1:
        return heights_m
    rows, columns = (-(-size // factor) for size in heights_m.shape)
    sums, counts = np.zeros((2, rows, columns), np.float32)
    for row, column in np.ndindex(factor, factor):
        part = heights_m[row::factor, column::factor]
        is_known, within = ~np.isnan(part), np.s_[: part.shape[0], : part.shape[1]]
        np.add(sums[within], part, out=sums[within], where=is_known)
        counts[within] += is_known
    with np.errstate(invalid="ignore"):
        return np.asarray(sums / counts)
