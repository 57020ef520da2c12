"""Critical areas as polygons, for drawing. No figure is taken from them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, cast

import contourpy
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics.arrays import Complexes, Floats
from acoustics.field import PlacedLeak
from acoustics.influence import CRITICAL_RATIO
from priorities.assessing.effects import Effect
from priorities.scene import Scene

if TYPE_CHECKING:
    from contourpy._contourpy import FillReturn_ChunkCombinedOffsetOffset

# Large areas get more nodes across than the many small ones.
_FEWEST_NODES, _MOST_NODES, _NODES_PER_M = 20, 64, 0.7
_DETAILS_ROUND_AN_AREA = 1500
_FAINTEST = CRITICAL_RATIO / 100
_SILENT = 1e-12
_TRACING: dict[str, Any] = {
    "corner_mask": False,
    "quad_as_tri": False,
    "line_type": contourpy.LineType.Separate,
    "fill_type": contourpy.FillType.ChunkCombinedOffsetOffset,
    "z_interp": contourpy.ZInterp.Linear,
}


def trace(scene: Scene, effects: Sequence[Effect]) -> list[list[BaseGeometry | None]]:
    """For each leak its own critical area, and the part of the joint one where it is loudest."""
    shapes = np.full((len(effects), 2), None, dtype=object)
    for index, effect in enumerate(effects):
        if effect.places:
            shapes[index] = _traced(scene, index, np.concatenate(effect.places))
    shapes[shapely.is_empty(shapes)] = None
    shapes = shapely.simplify(shapes, shapely.length(shapes) / _DETAILS_ROUND_AN_AREA)
    whole = np.full(shapes.size, None)  # Simplifying turns some into single polygons.
    parts, owners = shapely.get_parts(shapes.ravel(), return_index=True)
    shapely.multipolygons(parts, indices=owners, out=whole)
    placed = scene.projection.to_degrees(shapely.orient_polygons(whole.reshape(shapes.shape)))
    return list(placed.tolist())


def _traced(scene: Scene, index: int, places: Complexes) -> list[BaseGeometry]:
    placed = scene.leaks[index]
    grid = _grid(placed, places)
    heard, ratios = scene.field.ratios(grid.ravel(), placed.line, _FAINTEST)
    own = ratios[heard == index].sum(axis=0) + _SILENT
    others = ratios[heard != index].max(axis=0, initial=2 * _SILENT)
    total = ratios.sum(axis=0) + _SILENT

    # Each boundary is traced from its own smooth field, so that corners stay sharp.
    alone = _where_positive(grid, np.log(own / CRITICAL_RATIO))
    joint = _where_positive(grid, np.log(total / CRITICAL_RATIO)) if len(heard) > 1 else alone
    if (others > own)[total > CRITICAL_RATIO / 2].any():
        joint = _areas(joint & _where_positive(grid, np.log(own / others) + 1e-9))
    rim = np.concatenate([grid[0], grid[-1], grid[:, 0], grid[:, -1]])
    if placed.line.behind_m(rim).min() < -_step_m(grid) / 4:
        behind = _where_positive(grid, placed.line.behind_m(grid.ravel()))
        alone, joint = _areas(alone & behind), _areas(joint & behind)
    return [alone, joint]


def _grid(placed: PlacedLeak, places: Complexes) -> Complexes:
    """Square to the wall. Where that runs straight, the grid ends on it."""
    across = placed.line.across(placed.station_m)
    local = (places - placed.centre) / across
    low, high = (
        complex(local.real.min(), local.imag.min()),
        complex(local.real.max(), local.imag.max()),
    )
    size_m = max((high - low).real, (high - low).imag)
    # The samples stop short of the boundary.
    margin = (0.2 + 0.1 * size_m) * (1 + 1j)
    if low.real > -size_m / 100:
        low = complex(max(margin.real, low.real), low.imag)
    low, high = low - margin, high + margin
    count = min(_MOST_NODES, _FEWEST_NODES + int(_NODES_PER_M * size_m))
    nodes = np.arange(count) / (count - 1)
    local = low + (high - low).real * nodes + 1j * (high - low).imag * nodes[:, None]
    return np.asarray(placed.centre + across * local)


def _step_m(grid: Complexes) -> float:
    return float(abs(grid[1, 1] - grid[0, 0]))


def _where_positive(grid: Complexes, values: Floats) -> BaseGeometry:
    # The factory function spends more time on masks than the tracing takes.
    generator = contourpy.SerialContourGenerator(
        grid.real,
        grid.imag,
        values.reshape(grid.shape),
        None,  # type: ignore[arg-type]
        **_TRACING,
    )
    (points,), (rings,), (polygons,) = cast(
        "FillReturn_ChunkCombinedOffsetOffset", generator.filled(0, np.inf)
    )
    if points is None or rings is None or polygons is None:
        return shapely.MultiPolygon()
    offsets = rings, polygons, np.array([0, len(polygons) - 1])
    (shape,) = shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, points, offsets)
    return _areas(shape if shape.is_valid else shapely.make_valid(shape, method="structure"))


def _areas(shape: BaseGeometry) -> BaseGeometry:
    """Without the lines and points that are left where two outlines only touch."""
    if isinstance(shape, shapely.MultiPolygon):
        return shape
    parts = np.array([shape]) if isinstance(shape, shapely.Polygon) else shapely.get_parts(shape)
    parts = parts[shapely.area(parts) > 0]
    return (
        cast(BaseGeometry, shapely.multipolygons(parts)) if parts.size else shapely.MultiPolygon()
    )
