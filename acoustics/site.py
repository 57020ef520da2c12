"""Levels on the real site after RLS-19: terrain, walls and buildings that screen and reflect twice.

The formulas are as public code quotes them; `acoustics.paths.band` has them. Leaks are this
project's addition, after 3.18. Points are east + j · north in metres, and every height is absolute.
Results are energies, 10^(L/10), so that they add.
"""

import copy
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from acoustics.arrays import Complexes, Floats
from acoustics.ground import Mesh
from acoustics.paths import tables
from acoustics.paths.tables import Raster
from acoustics.rls90 import SOURCE_HEIGHT_M

FACADE_LOSS_DB = 0.5
# A receiver stands this far before its façade. A leak listens and sounds as far from its wall.
STANDOFF_M = 0.05

_NEAREST_M = 0.1
_CELL_M = 12
_MOST_PIECES, _MOST_POINTS = 1024, 4096


@dataclass(frozen=True)
class Lane:
    """A source line 0.5 m above the road. `emission_db` is its L_W′, or one for each period.

    `heights_m` is the road's surface at each point. Without it the road lies on the ground.
    """

    points: Complexes
    emission_db: float | Floats
    heights_m: Floats | None = None


@dataclass(frozen=True)
class Screen:
    """A wall. `top_m` is one height, or one for each point. Without a loss it does not reflect.

    `right_loss_db` is for its right side, looking along it, if that differs.
    """

    points: Complexes
    top_m: float | Floats
    reflection_loss_db: float | None = None
    right_loss_db: float | None = None

    def edges(self) -> tables.Records:
        """Its top, as the kernels take it."""
        return tables.segments(tables.EDGE, self.points, self.top_m)

    def faces(self) -> list[tables.Records]:
        """Those of its two sides that reflect."""
        edges = self.edges()
        right_db = self.reflection_loss_db if self.right_loss_db is None else self.right_loss_db
        return [
            *tables.faces_of(edges, right_db, is_wall=True),
            *tables.faces_of(tables.reversed_edges(edges), self.reflection_loss_db, is_wall=True),
        ]


@dataclass(frozen=True)
class Block:
    """A building with a flat roof. Its first ring is the outline, and others are courtyards."""

    rings: Sequence[Complexes]
    top_m: float
    reflection_loss_db: float | None = FACADE_LOSS_DB


class Junction(NamedTuple):
    """It adds `level_db` to the road beside it, falling to nothing at 120 m."""

    at: complex
    level_db: float


class Spot(NamedTuple):
    """Where a leak, or a part of one, radiates from."""

    at: complex
    height_m: float


class Site:
    """Lanes, with all that screens and reflects them.

    Lanes and reflectors count within `reach_m` of a receiver, and in the second order façades count
    within `second_order_within_m`. A `fineness` above 1 divides the lanes that much more finely.
    """

    def __init__(
        self,
        lanes: Sequence[Lane],
        screens: Sequence[Screen] = (),
        blocks: Sequence[Block] = (),
        ground: Mesh | Raster | None = None,
        junctions: Sequence[Junction] = (),
        *,
        reach_m: float = math.inf,
        second_order_within_m: float = math.inf,
        fineness: float = 1,
    ) -> None:
        self._limits = float(min(reach_m, 1e9)), float(min(reach_m, second_order_within_m))
        self._fineness = float(fineness)
        self._scene = _without_lanes(screens, blocks, ground, junctions)
        self._add_lanes(lanes)

    def with_lanes(self, lanes: Sequence[Lane]) -> Self:
        """The same place with other lanes, which is far quicker than building it again."""
        other = copy.copy(self)
        other._add_lanes(lanes)
        return other

    def ground_m(self, points: Complexes) -> Floats:
        """The ground's height at each point."""
        heights_m = np.zeros(len(points))
        if self._scene.raster.heights_m.size or len(self._scene.triangles):
            _kernels().find_ground(self._scene, np.array(points, complex), heights_m)
        return heights_m

    def intact(self, point: complex, heights_m: Floats) -> Floats:
        """The energy behind intact walls at receivers above one point, in the first period."""
        return self.from_road(point, heights_m)[:, 0]

    def arriving(self, point: complex, height_m: float) -> float:
        """The energy that strikes a wall's face there, in the first period."""
        return float(self.from_road(point, np.array([height_m]), with_ground=False)[0, 0])

    def from_road(self, point: complex, heights_m: Floats, with_ground: bool = True) -> Floats:
        """By height and period. What strikes a leak is without D_gr."""
        return np.asarray(self._search(point, heights_m, with_ground, None).road)

    def from_spots(self, point: complex, heights_m: Floats, spots: Sequence[Spot]) -> Floats:
        """By spot and height, the energy from a power of 1: with D_z and reflections alone.

        A leak's power is its effective area times what strikes it.
        """
        return np.asarray(self._search(point, heights_m, False, spots).leaks)

    def _search(
        self, point: complex, heights_m: Floats, with_ground: bool, spots: Sequence[Spot] | None
    ) -> Any:
        from acoustics.paths import band, section

        scene, count = self._scene, len(heights_m)
        listener = band.Listener(
            complex(point),
            np.array(heights_m, float),
            float(self.ground_m(np.array([point]))[0]),
            with_ground,
            np.empty(_MOST_POINTS, section.POINT),
        )
        search = _kernels().Search(
            *self._limits,
            with_road=spots is None,
            spots=np.array([*map(tuple, spots or ())], tables.SPOT),
            fineness=self._fineness,
            road=np.zeros((count, scene.powers.shape[1])),
            leaks=np.zeros((len(spots or ()), count)),
            scale=np.zeros(count),
            ends=np.empty(_MOST_PIECES),
            values=np.empty((_MOST_PIECES, count)),
            near_faces=np.empty(len(scene.faces), np.intp),
        )
        _kernels().listen(scene, listener, search)
        return search

    def _add_lanes(self, lanes: Sequence[Lane]) -> None:
        own = [self._source_line(each) for each in lanes]
        levels_db = [np.atleast_1d(each.emission_db) for each in lanes] or [np.zeros(1)]
        table = tables.joined(tables.LANE, own)
        self._scene = self._scene._replace(
            lanes=table,
            powers=np.repeat(10 ** (np.array(levels_db) / 10), [*map(len, own)] or [0], axis=0),
            bundles=tables.bundles_of(table),
        )

    def _source_line(self, lane: Lane) -> tables.Records:
        points, heights_m = lane.points, lane.heights_m
        if heights_m is None:
            has_ground = self._scene.raster.heights_m.size or len(self._scene.triangles)
            points = divided(points, 5) if has_ground else points
            heights_m = self.ground_m(points)
        return tables.segments(tables.LANE, points, heights_m + SOURCE_HEIGHT_M)


def compile_kernels() -> None:
    """Do now what the first level would: about 20 s once for an installation, and then 1 s."""
    Site([], ground=Raster(np.zeros((2, 2), np.float32), 0j, 1 + 0j, 1j)).intact(0j, np.ones(1))


def through_leak(arriving: float, effective_area_m2: float, distance_m: Floats) -> Floats:
    """The energy at distance s from a leak with nothing in the way (3.21 to 3.23).

        T = arriving · τS / (2π s²)

    `arriving` comes from `Site.arriving`. Distances below 0.1 m count as 0.1 m.
    """
    return np.asarray(
        arriving * effective_area_m2 / (2 * np.pi * np.maximum(_NEAREST_M, distance_m) ** 2)
    )


def level_db(energy: Floats | float) -> Floats:
    """L = 10 lg(energy). An energy of 0 gives −300 dB instead of −∞."""
    return np.asarray(10 * np.log10(np.maximum(energy, 1e-30)))


def divided(points: Complexes, longest_m: float) -> Complexes:
    """The same line, with each step cut into equal parts that are no longer than this."""
    parts = np.clip(np.ceil(np.abs(np.diff(points)) / longest_m), 1, 1000).astype(int)
    counted = np.concatenate([[0], np.cumsum(parts)])
    return np.asarray(np.interp(np.arange(counted[-1] + 1), counted, points))


def _kernels() -> Any:
    """Numba takes half a second to import, which most commands can do without."""
    from acoustics.paths import beams

    return beams


def _without_lanes(
    screens: Sequence[Screen],
    blocks: Sequence[Block],
    ground: Mesh | Raster | None,
    junctions: Sequence[Junction],
) -> tables.Scene:
    edges = [each.edges() for each in screens]
    faces = [table for each in screens for table in each.faces()]
    for loss_db in {each.reflection_loss_db for each in blocks}:
        alike = [each for each in blocks if each.reflection_loss_db == loss_db]
        edges.append(own := tables.outlines([(each.rings, each.top_m) for each in alike]))
        faces += tables.faces_of(own, loss_db, is_wall=False)
    triangles = np.zeros(0, tables.TRIANGLE)
    if isinstance(ground, Mesh):
        triangles, lines = tables.mesh_tables(ground)
        edges.append(lines)
    table = tables.joined(tables.EDGE, edges)
    corners = triangles["corner"][:, None] + np.stack(
        [0 * triangles["one"], triangles["one"], triangles["other"]], axis=1
    )
    return tables.Scene(
        edges=table,
        edge_cells=tables.cells_of(
            table["start"][:, None] + table["step"][:, None] * [0, 1], _CELL_M
        ),
        faces=tables.joined(tables.FACE, faces),
        lanes=np.zeros(0, tables.LANE),
        powers=np.zeros((0, 1)),
        bundles=np.zeros(0, tables.BUNDLE),
        junctions=np.array([*map(tuple, junctions)], tables.JUNCTION),
        raster=ground if isinstance(ground, Raster) else tables.NO_RASTER,
        triangles=triangles,
        triangle_cells=tables.cells_of(corners, 1),
    )
