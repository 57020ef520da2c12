"""Critical areas as polygons, for drawing. No figure is taken from them."""

from typing import TYPE_CHECKING, cast

import contourpy
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics import field as sound_field
from acoustics.arrays import Complexes, Floats
from acoustics.influence import CRITICAL_RATIO
from priorities.assessing.effects import Effect
from priorities.assessing.scene import Scene

if TYPE_CHECKING:
    from contourpy._contourpy import FillReturn_OuterOffset

_NODES = 48
_SILENT = 1e-12


def trace(
    scene: Scene, index: int, effect: Effect
) -> tuple[BaseGeometry | None, BaseGeometry | None]:
    """A leak's own critical area, and the part of the joint one where it is the loudest."""
    if not effect.extent:
        return None, None
    grid = _grid(np.array(effect.extent))
    line = scene.leaks[index].line
    ratios = sound_field.ratios(scene.leaks, grid.ravel(), both_sides_of=line) + _SILENT
    others = np.delete(ratios, index, axis=0).max(axis=0, initial=2 * _SILENT)

    # Each boundary is traced from its own smooth field, so that corners stay sharp.
    behind = _where_positive(grid, line.behind_m(grid.ravel()))
    alone = _where_positive(grid, np.log(ratios[index] / CRITICAL_RATIO))
    together = _where_positive(grid, np.log(ratios.sum(axis=0) / CRITICAL_RATIO))
    loudest = _where_positive(grid, np.log(ratios[index] / others) + 1e-9)
    tolerance_m = abs(grid[1, 1] - grid[0, 0]) / 40
    return (
        _on_the_map(scene, alone & behind, tolerance_m),
        _on_the_map(scene, _areas(together & behind) & loudest, tolerance_m),
    )


def _grid(extent: Complexes) -> Complexes:
    # The samples that gave the extent stop short of the boundary.
    margin_m = 0.3 + 0.08 * max(np.ptp(extent.real), np.ptp(extent.imag))
    east, north = (
        np.linspace(axis.min() - margin_m, axis.max() + margin_m, _NODES)
        for axis in (extent.real, extent.imag)
    )
    return np.asarray(east + 1j * north[:, None])


def _where_positive(grid: Complexes, values: Floats) -> BaseGeometry:
    generator = contourpy.contour_generator(grid.real, grid.imag, values.reshape(grid.shape))
    points, offsets = cast("FillReturn_OuterOffset", generator.filled(0, np.inf))
    rings = (np.split(each, starts[1:-1]) for each, starts in zip(points, offsets, strict=True))
    shape = shapely.MultiPolygon([(shell, holes) for shell, *holes in rings])
    return shapely.make_valid(shape, method="structure", keep_collapsed=False)


def _areas(shape: BaseGeometry) -> shapely.MultiPolygon:
    """Without the lines and points that are left where two outlines only touch."""
    return shapely.MultiPolygon([each for each in shapely.get_parts(shape) if each.area > 0])


def _on_the_map(scene: Scene, shape: BaseGeometry, tolerance_m: float) -> BaseGeometry | None:
    areas = _areas(shape.simplify(tolerance_m))
    return None if areas.is_empty else scene.projection.to_degrees(shapely.orient_polygons(areas))
