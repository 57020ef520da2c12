"""The vertical section along a path: the edges that it crosses, and the ground beneath it."""

import math

import numpy as np

from acoustics.paths.compiling import kernel
from acoustics.paths.tables import Cells, Raster, Records, Scene

# A point of a section, at its distance in plan from the source.
POINT = np.dtype([("along", float), ("z", float), ("is_ground", bool)], align=True)

# A leg does not cross the face on which it ends.
_END_M = 1e-4
# Away from a leg's ends, the raster is read in steps of this share of the distance to them.
_STEP_SHARE = 0.03


@kernel
def cross(one: complex, other: complex) -> float:
    """Positive if the other points to the left of the one."""
    return one.real * other.imag - one.imag * other.real


@kernel
def dot(one: complex, other: complex) -> float:
    """The scalar product."""
    return one.real * other.real + one.imag * other.imag


@kernel
def length(step: complex) -> float:
    """Far quicker than abs(), which guards against overflow."""
    return math.sqrt(dot(step, step))


@kernel
def add_leg(
    scene: Scene, start: complex, end: complex, before_m: float, points: Records, count: int
) -> int:
    """Add what lies between two places to the first `count` points. Returns the new count."""
    count = walk(scene.edges, scene.edge_cells, start, end, before_m, math.inf, points, count)
    raster, leg_m = scene.raster, length(end - start)
    if raster.heights_m.size:
        cell_m = 1 / length(raster.columns_per_m)
        along_m = cell_m
        while along_m < leg_m and count < len(points):
            z = _raster_at(raster, start + (end - start) * (along_m / leg_m))
            count = add_point(points, count, before_m + along_m, z, True)
            along_m += max(cell_m, _STEP_SHARE * min(along_m, leg_m - along_m))
    return count


@kernel
def add_point(points: Records, count: int, along_m: float, z: float, is_ground: bool) -> int:
    """Keeps them in order. They come nearly so."""
    if count == len(points):
        return count
    at = count
    while at and points[at - 1].along > along_m:
        points[at] = points[at - 1]
        at -= 1
    points[at].along, points[at].z, points[at].is_ground = along_m, z, is_ground
    return count + 1


@kernel
def walk(
    edges: Records,
    cells: Cells,
    start: complex,
    end: complex,
    before_m: float,
    enough_z: float,
    points: Records,
    count: int,
) -> int:
    """Add the edges that a leg crosses, cell by cell. One as high as `enough_z` ends it with −1."""
    leg, origin = end - start, (start - cells.origin) * (1 / cells.size_m)
    leg_m, across = length(leg), leg * (1 / cells.size_m)
    enter_x, leave_x = _within(origin.real, across.real, cells.columns)
    enter_y, leave_y = _within(origin.imag, across.imag, cells.rows)
    enter, leave = max(0.0, enter_x, enter_y), min(1.0, leave_x, leave_y)
    if enter >= leave or leg_m == 0:
        return count
    column, next_x, each_x = _first_cell(origin.real, across.real, enter, cells.columns)
    row, next_y, each_y = _first_cell(origin.imag, across.imag, enter, cells.rows)
    margin = _END_M / leg_m
    while 0 <= column < cells.columns and 0 <= row < cells.rows:
        out = min(next_x, next_y)
        low, high = max(margin, enter - 1e-9), min(1 - margin, out + 1e-9)
        cell = row * cells.columns + column
        for member in range(cells.starts[cell], cells.starts[cell + 1]):
            edge = edges[cells.members[member]]
            offset = edge.start - start
            first, area = cross(leg, offset), cross(leg, edge.step)
            if first * (first + area) > 0 or area == 0:
                continue  # Both its ends are on one side.
            share = cross(offset, edge.step) / area
            if low <= share <= high:
                z = edge.z - edge.rise * first / area
                if z >= enough_z:
                    return -1
                count = add_point(points, count, before_m + share * leg_m, z, edge.is_ground)
        if out >= leave:
            break
        enter = out
        if next_x < next_y:
            column, next_x = column + (1 if across.real > 0 else -1), next_x + each_x
        else:
            row, next_y = row + (1 if across.imag > 0 else -1), next_y + each_y
    return count


@kernel
def ground_at(scene: Scene, point: complex) -> float:
    """The ground's height."""
    if scene.raster.heights_m.size:
        return _raster_at(scene.raster, point)
    return _mesh_at(scene, point) if len(scene.triangles) else 0.0


@kernel
def _within(origin: float, across: float, cells: int) -> tuple[float, float]:
    """The shares of a leg between which one of its coordinates is within the grid."""
    if across == 0:
        return (-math.inf, math.inf) if 0 <= origin < cells else (1.0, 0.0)
    one, other = -origin / across, (cells - origin) / across
    return min(one, other), max(one, other)


@kernel
def _first_cell(origin: float, across: float, enter: float, cells: int) -> tuple[int, float, float]:
    """Along one coordinate: the cell, the share at which the next begins, and a cell's share."""
    cell = min(max(int(origin + enter * across), 0), cells - 1)
    if across == 0:
        return cell, math.inf, math.inf
    return cell, (cell + (across > 0) - origin) / across, 1 / abs(across)


@kernel
def _raster_at(raster: Raster, point: complex) -> float:
    """Bilinear. Beyond its border, the border's height."""
    heights, offset = raster.heights_m, point - raster.origin
    x = min(max(dot(offset, raster.columns_per_m), 0.0), heights.shape[1] - 1.000001)
    y = min(max(dot(offset, raster.rows_per_m), 0.0), heights.shape[0] - 1.000001)
    column, row = int(x), int(y)
    x, y = x - column, y - row
    near = heights[row, column] * (1 - x) + heights[row, column + 1] * x
    far = heights[row + 1, column] * (1 - x) + heights[row + 1, column + 1] * x
    return float(near + y * (far - near))


@kernel
def _mesh_at(scene: Scene, point: complex) -> float:
    """In its triangle. Outside all, the height of the nearest place on the ground's lines."""
    cells = scene.triangle_cells
    place = (point - cells.origin) * (1 / cells.size_m)
    if 0 <= place.real < cells.columns and 0 <= place.imag < cells.rows:
        cell = int(place.imag) * cells.columns + int(place.real)
        for member in range(cells.starts[cell], cells.starts[cell + 1]):
            triangle = scene.triangles[cells.members[member]]
            offset, area = point - triangle.corner, cross(triangle.one, triangle.other)
            one, other = cross(offset, triangle.other) / area, cross(triangle.one, offset) / area
            if min(one, other, 1 - one - other) >= -1e-9:
                return float(triangle.z + dot(triangle.slope, offset))
    nearest_m, z = math.inf, 0.0
    for edge in scene.edges:
        if edge.is_ground:
            share = nearest_share(edge.start, edge.step, point)
            distance_m = length(edge.start + share * edge.step - point)
            if distance_m < nearest_m:
                nearest_m, z = distance_m, edge.z + share * edge.rise
    return z


@kernel
def nearest_share(start: complex, step: complex, point: complex) -> float:
    """Where a segment is nearest to a point, from 0 at its start to 1 at its end."""
    return min(max(dot(point - start, step) / dot(step, step), 0.0), 1.0)
