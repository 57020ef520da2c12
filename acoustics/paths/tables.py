"""A scene as arrays of records, with a grid of cells to find what lies near a line."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from acoustics.arrays import Complexes, Floats, Indices
from acoustics.ground import Mesh

# A record, or an array of them. Kernels read their members as attributes.
Records = Any

_SEGMENT = [("start", complex), ("step", complex), ("z", float), ("rise", float)]
# The top of a wall or a façade, or a line on the ground. Its height runs from z to z + rise.
EDGE = np.dtype([*_SEGMENT, ("is_ground", bool)], align=True)
# It reflects this share of the energy, to its right.
FACE = np.dtype([*_SEGMENT, ("share", float), ("is_wall", bool)], align=True)
# A source line, at the source's height.
LANE = np.dtype(_SEGMENT, align=True)
# Consecutive lanes lie within a circle, by which most beams pass them over at once.
BUNDLE = np.dtype(
    [("centre", complex), ("radius", float), ("first", int), ("end", int)], align=True
)
SPOT = np.dtype([("at", complex), ("z", float)], align=True)
JUNCTION = np.dtype([("at", complex), ("level_db", float)], align=True)
# Its height is z + slope · (point − corner), as a dot product.
TRIANGLE = np.dtype(
    [("corner", complex), ("one", complex), ("other", complex), ("z", float), ("slope", complex)],
    align=True,
)

_BUNDLE_M = 120
_MOST_CELLS = 1000


class Cells(NamedTuple):
    """Square cells. Those of cell n are `members[starts[n]:starts[n + 1]]`, row by row."""

    origin: complex
    size_m: float
    columns: int
    rows: int
    starts: Indices
    members: Indices


class Raster(NamedTuple):
    """Heights at whole (column, row), which a point has at ((point − origin) · per_m) in metres."""

    heights_m: Any
    origin: complex
    # The change of column and of row for a metre, each as a gradient.
    columns_per_m: complex
    rows_per_m: complex


class Scene(NamedTuple):
    """All that the kernels know of a site."""

    edges: Records
    edge_cells: Cells
    faces: Records
    lanes: Records
    # Of a metre of each lane, for each period.
    powers: Floats
    bundles: Records
    junctions: Records
    # The ground is the raster if it has heights, or else the triangles, or else flat at 0.
    raster: Raster
    triangles: Records
    triangle_cells: Cells


NO_RASTER = Raster(np.empty((0, 0), np.float32), 0j, 0j, 0j)


def segments(dtype: np.dtype[Any], points: Complexes, z: Floats | float, **others: Any) -> Records:
    """A record for each step of a line that has a length."""
    heights = np.broadcast_to(z, points.shape)
    table = np.zeros(len(points) - 1, dtype)
    columns = {"start": points[:-1], "step": np.diff(points), "z": heights[:-1]}
    for name, values in (columns | {"rise": np.diff(heights)} | others).items():
        table[name] = values
    return table[table["step"] != 0]


def outlines(blocks: Sequence[tuple[Sequence[Complexes], float]]) -> Records:
    """The edges of buildings, from their rings and tops, with the open air on their right."""
    rings = [(ring, top_m, index > 0) for own, top_m in blocks for index, ring in enumerate(own)]
    lines, tops_m, is_hole = zip(*rings, strict=True)
    sizes = np.array([len(each) for each in lines])
    starts, firsts = np.concatenate(lines), np.cumsum(sizes) - sizes
    following = np.arange(len(starts)) + 1
    following[firsts + sizes - 1] = firsts
    table = np.zeros(len(starts), EDGE)
    table["start"], table["step"] = starts, starts[following] - starts
    table["z"] = np.repeat(tops_m, sizes)
    turning = ((starts - np.repeat(starts[firsts], sizes)).conj() * table["step"]).imag
    is_backwards = np.repeat((np.add.reduceat(turning, firsts) < 0) != np.array(is_hole), sizes)
    table[is_backwards] = reversed_edges(table[is_backwards])
    return table[table["step"] != 0]


def reversed_edges(edges: Records) -> Records:
    """The same edges, each running the other way."""
    turned = edges.copy()
    turned["start"], turned["step"] = edges["start"] + edges["step"], -edges["step"]
    turned["z"], turned["rise"] = edges["z"] + edges["rise"], -edges["rise"]
    return turned


def faces_of(edges: Records, loss_db: float | None, is_wall: bool) -> list[Records]:
    """One table of their right sides, or none if they do not reflect."""
    if loss_db is None:
        return []
    faces = np.zeros(len(edges), FACE)
    for name, _kind in _SEGMENT:
        faces[name] = edges[name]
    faces["share"], faces["is_wall"] = 10 ** (-loss_db / 10), is_wall
    return [faces]


def mesh_tables(mesh: Mesh) -> tuple[Records, Records]:
    """Its triangles and its edges."""
    points, z = mesh.points[mesh.triangles], mesh.heights_m[mesh.triangles]
    (one, other), (one_z, other_z) = (points[:, 1:] - points[:, :1]).T, (z[:, 1:] - z[:, :1]).T
    area = (one.conj() * other).imag
    triangles = np.zeros(len(points), TRIANGLE)
    triangles["corner"], triangles["one"], triangles["other"] = points[:, 0], one, other
    triangles["z"] = z[:, 0]
    triangles["slope"] = 1j * (other_z * one - one_z * other) / np.where(area == 0, 1, area)
    ends, z = mesh.points[mesh.edges], mesh.heights_m[mesh.edges]
    edges = np.zeros(len(ends), EDGE)
    edges["start"], edges["step"] = ends[:, 0], ends[:, 1] - ends[:, 0]
    edges["z"], edges["rise"], edges["is_ground"] = z[:, 0], z[:, 1] - z[:, 0], True
    return triangles[area != 0], edges


def joined(dtype: np.dtype[Any], tables: list[Records]) -> Records:
    """One table from any number."""
    return np.concatenate([np.zeros(0, dtype), *tables], dtype=dtype)


def bundles_of(lanes: Records) -> Records:
    """Runs of lanes that follow each other closely."""
    found: list[tuple[complex, float, int, int]] = []
    starts, ends, first = lanes["start"], lanes["start"] + lanes["step"], 0
    for index in range(1, len(lanes) + 1):
        if index == len(lanes) or abs(ends[index] - starts[first]) > _BUNDLE_M:
            points = np.concatenate([starts[first:index], ends[first:index]])
            found.append((points.mean(), np.abs(points - points.mean()).max(), first, index))
            first = index
    return np.array(found, BUNDLE)


def cells_of(corners: Complexes, least_m: float) -> Cells:
    """For shapes with a row of corners each. A shape is in every cell that its box touches."""
    if not corners.size:
        return Cells(0j, 1.0, 0, 0, np.zeros(1, np.intp), np.zeros(0, np.intp))
    plane = np.stack([corners.real, corners.imag])
    origin, extent_m = plane.min(axis=(1, 2)) - 1, np.ptp(plane, axis=(1, 2)) + 2
    size_m = max(least_m, float(np.sqrt(extent_m.prod() / len(corners))), *extent_m / _MOST_CELLS)
    low, high = (
        ((side - origin[:, None]) // size_m).astype(np.intp)
        for side in (plane.min(axis=2) - 1e-3, plane.max(axis=2) + 1e-3)
    )
    (columns, rows), (wide, tall) = high.max(axis=1) + 1, high - low + 1
    owners = np.repeat(np.arange(len(corners)), wide * tall)
    nth = np.arange(len(owners)) - np.repeat(np.cumsum(wide * tall) - wide * tall, wide * tall)
    cells = (low[1, owners] + nth // wide[owners]) * columns + low[0, owners] + nth % wide[owners]
    order = np.argsort(cells, kind="stable")
    starts = np.searchsorted(cells[order], np.arange(columns * rows + 1))
    return Cells(complex(*origin), float(size_m), int(columns), int(rows), starts, owners[order])
