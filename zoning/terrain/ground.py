"""The stored terrain round one place, as the sound paths take it."""

import hashlib
from dataclasses import dataclass, field

import numpy as np
from django.db.models import Count

from acoustics.arrays import Complexes, Flags
from acoustics.paths.tables import Raster
from core.spatial.boxes import Box
from exchange.projection import Projection
from zoning.models import TerrainTile
from zoning.terrain.filling import fill_gaps
from zoning.terrain.mosaic import Piece, Plane, is_known_at, mosaic_of, probes_of
from zoning.terrain.packing import unpack


@dataclass(frozen=True)
class Ground:
    # Its gaps are filled in.
    raster: Raster
    # Of the coarsest source that it has used.
    cell_m: float
    _is_known: Flags = field(repr=False)
    _to_cells: Plane = field(repr=False)

    def covers(self, points: Complexes) -> Flags:
        """Whether a file gave the height at each point."""
        return is_known_at(self._is_known, self._to_cells(points))


def ground_in(box: Box, projection: Projection) -> Ground | None:
    """None if no height lies in the box, which should be no more than a few kilometres wide."""
    tiles = TerrainTile.shown_in(box).defer("geometry", "overview")
    found = mosaic_of((Piece(unpack(t.heights), t.lattice, t.cell_m) for t in tiles), box)
    if found is None:
        return None
    # Interpolating needs two rows and two columns.
    lacking = [(0, int(size < 2)) for size in found.heights_m.shape]
    heights_m = np.ascontiguousarray(np.pad(found.heights_m, lacking, constant_values=np.nan))
    is_known = ~np.isnan(heights_m)
    fill_gaps(heights_m)

    probes = probes_of(box)
    metres = projection.points_in_metres(probes.real, probes.imag)
    to_cells = Plane.fit(metres, found.lattice.cells_at_degrees(probes))
    per_x, per_y = to_cells.per_x, to_cells.per_y
    to_origin = np.linalg.solve(
        [[per_x.real, per_y.real], [per_x.imag, per_y.imag]],
        [-to_cells.image.real, -to_cells.image.imag],
    )
    raster = Raster(
        heights_m,
        origin=to_cells.start + complex(*to_origin),
        columns_per_m=complex(per_x.real, per_y.real),
        rows_per_m=complex(per_x.imag, per_y.imag),
    )
    return Ground(raster, found.cell_m, is_known, to_cells)


def stamp(box: Box) -> str:
    """Changes whenever the terrain in the box does. It is empty where there is none."""
    # A layer's tiles never change, and its run names it even across a restore.
    tiles = TerrainTile.shown_in(box).order_by("layer")
    layers = list(tiles.values_list("layer__run").annotate(Count("pk")))
    return hashlib.sha256(repr(layers).encode()).hexdigest()[:16] if layers else ""
