"""How much of the ground beside a wall has heights, and what a coarse grid costs."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely
from django.db import models
from django.utils.translation import gettext_lazy as _
from shapely.geometry.base import BaseGeometry

from acoustics.leaks import REACH_M
from core.limits import shown
from core.spatial.boxes import Box
from exchange.projection import projection_for
from zoning.models import TerrainLayer

# Outlines are only so exact.
_NEARLY_ALL = 0.99
_COARSE_M = 5


class State(models.TextChoices):
    COVERED = "covered", _("Covered")
    PARTLY = "partly", _("Partly covered")
    NONE = "none", _("Not covered")


class Cover(NamedTuple):
    # Of the ground within a leak's reach of the wall.
    share: float
    # Of the coarsest layer that is needed there.
    cell_m: float | None

    @property
    def state(self) -> State:
        if self.share >= _NEARLY_ALL:
            return State.COVERED
        return State.PARTLY if self.share else State.NONE


class Coverage:
    def __init__(self, layers: Iterable[TerrainLayer]) -> None:
        ordered = sorted(layers, key=lambda each: each.coarsest_cell_m)
        outlines = np.array([each.outline for each in ordered], object)
        self._parts, owners = shapely.get_parts(outlines, return_index=True)
        self._cells_m = [ordered[each].coarsest_cell_m for each in owners]
        self._tree = shapely.STRtree(self._parts)
        shapely.prepare(self._parts)

    @classmethod
    def stored(cls) -> "Coverage":
        return cls(TerrainLayer.objects.shown())

    def of(self, wall: BaseGeometry) -> Cover:
        around = shapely.box(*Box(*wall.bounds).padded(REACH_M))
        near = [n for n in sorted(self._tree.query(around)) if self._parts[n].intersects(around)]
        if not near:
            return Cover(0, None)
        if self._parts[near[0]].contains(around):
            return Cover(1, self._cells_m[near[0]])
        projection = projection_for(wall)
        left = projection.to_degrees(projection.to_metres(wall).buffer(REACH_M, quad_segs=4))
        whole, cell_m = left.area, None
        for index in near:
            if left.area > (1 - _NEARLY_ALL) * whole and self._parts[index].intersects(left):
                left, cell_m = left.difference(self._parts[index]), self._cells_m[index]
        return Cover(round(1 - left.area / whole, 3), cell_m)


def cost_of_grid(cell_m: float) -> str:
    """In words, by the official test tasks of RLS-19. Empty for a grid of 1 m."""
    if cell_m <= 1:
        return ""
    if cell_m < _COARSE_M:
        text = _(
            "a grid of {cell_m} m rounds crests off: levels behind an embankment can be 0.2 to "
            "2 dB out; a grid of 1 m (DGM1) is better"
        )
    else:
        text = _(
            "a grid of {cell_m} m rounds crests off: levels behind an embankment can be 2 dB or "
            "more out, against 0.2 dB with a grid of 1 m (DGM1)"
        )
    return text.format(cell_m=shown(cell_m))
