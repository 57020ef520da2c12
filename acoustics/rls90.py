"""Sound from a straight road to a thin, endless wall and over it (RLS-90, as V 316 §3 uses it).

Results are energies relative to the road's emission, which cancels in every ratio. The sums over
road pieces are taken as integrals and tabulated, since each depends on one distance only.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from acoustics.arrays import Floats, Indices

SOURCE_HEIGHT_M = 0.5
RECEIVER_HEIGHT_M = 2.8
DEFAULT_LANE_DISTANCE_M = 7.625

# The result depends on how much road is counted. The report took 300 m, and at least ±60°.
HALF_ROAD_M = 150.0

# D is tabulated at equal steps of √x, so most closely where it changes fastest.
_STEPS_PER_ROOT_M = 24
_BEHIND_M: Floats = (np.arange(16 * _STEPS_PER_ROOT_M + 1) / _STEPS_PER_ROOT_M) ** 2
_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(32)


@dataclass(frozen=True)
class Wall:
    """A wall in cross-section. Its foot stands `foot_m` above the road, on a berm or plinth."""

    height_m: float
    foot_m: float = 0.0
    lane_distance_m: float = DEFAULT_LANE_DISTANCE_M

    @property
    def top_m(self) -> float:
        return self.foot_m + self.height_m


def spreading(distance_m: Floats) -> Floats:
    """q(s): what is left of a metre of road after spreading and air absorption (3.20)."""
    return np.asarray(np.exp(np.log(10) * (1.12 - distance_m / 2000)) / distance_m**2)


def screening(
    before_m: Floats, behind_m: Floats, top_m: float, source_m: float, receiver_m: float
) -> Floats:
    """The factor by which the top edge weakens one path, with K_w = 1 (3.10, 3.33).

    `before_m` and `behind_m` are the path's lengths in plan on either side of the wall; the other
    three are heights. The detour z is negative where the line of sight clears the edge.
    """
    across_m = before_m + behind_m
    detour_m = (
        _hypot(before_m, top_m - source_m)
        + _hypot(behind_m, top_m - receiver_m)
        - _hypot(across_m, receiver_m - source_m)
    )
    sight_m = source_m + (receiver_m - source_m) * before_m / across_m
    return np.asarray(np.maximum(1, 3 + 80 * np.where(sight_m > top_m, -detour_m, detour_m)))


def over_top(wall: Wall, behind_m: Floats) -> Floats:
    """D(x): the energy that passes over the intact wall to a receiver up to 256 m behind (3.9)."""
    return look_up(over_top_table(wall), 0, behind_m)


@lru_cache(maxsize=4096)
def over_top_table(wall: Wall) -> Floats:
    return free_and_over(wall, _BEHIND_M, RECEIVER_HEIGHT_M)[1]


def look_up(tables: Floats, which: Indices | int, behind_m: Floats) -> Floats:
    """D(x) from the tables of several walls, laid end to end."""
    place = np.minimum(_STEPS_PER_ROOT_M * np.sqrt(behind_m), len(_BEHIND_M) - 1.001)
    step = place.astype(np.intp)
    index = step + which * len(_BEHIND_M)
    below = tables[index]
    return np.asarray(below + (tables[index + 1] - below) * (place - step))


def incident(lane_distance_m: Floats | float, height_m: Floats) -> Floats:
    """The energy that meets the wall's face at a height above the road: the bracket of 3.18."""
    distance_m = _hypot(height_m - SOURCE_HEIGHT_M, lane_distance_m)
    return np.asarray(np.exp(np.interp(np.log(distance_m), *_log_incident())))


def point_source_insertion_loss_db(
    wall: Wall, height_m: float, behind_m: Floats, effective_area_m2: float = 0.0
) -> Floats:
    """Insertion loss on the report's test wall (§5.1.4), the one check against measurement.

    Loudspeaker, leak and microphones lie on one normal to the wall, `height_m` above the ground.
    The loudspeaker stands at the wall's lane distance, and its sound spreads on a sphere (5.7).
    """
    before_m = np.full_like(behind_m, wall.lane_distance_m)
    free = 1 / (before_m + behind_m) ** 2
    over = free / screening(before_m, behind_m, wall.top_m, height_m, height_m)
    through = effective_area_m2 / before_m**2 / (2 * np.pi * behind_m**2)
    return np.asarray(10 * np.log10(free / (over + through)))


def _road_pieces(distance_m: Floats, half_length_m: Floats | float) -> tuple[Floats, Floats]:
    """Offsets and lengths of road pieces, a row for each distance, the nearest ones shortest."""
    end = np.arcsinh(half_length_m / distance_m)[:, None]
    growing = np.exp(end * (_GAUSS_NODES + 1) / 2)
    sinh, cosh = ((growing + sign / growing) * distance_m[:, None] / 2 for sign in (-1, 1))
    # A piece stands for its mirror image too, which cancels the weights' factor of one half.
    return sinh, cosh * end * _GAUSS_WEIGHTS


def free_and_over(wall: Wall, behind_m: Floats, receiver_m: float) -> tuple[Floats, Floats]:
    """The energy at receivers of one height without the wall, and over it."""
    across_m = behind_m + wall.lane_distance_m
    offset_m, length_m = _road_pieces(across_m, np.maximum(HALF_ROAD_M, np.sqrt(3) * across_m))
    plan_m = _hypot(across_m[:, None], offset_m)
    before_m = plan_m * (wall.lane_distance_m / across_m)[:, None]
    free = length_m * spreading(_hypot(plan_m, receiver_m - SOURCE_HEIGHT_M))
    screen = screening(before_m, plan_m - before_m, wall.top_m, SOURCE_HEIGHT_M, receiver_m)
    return free.sum(axis=1), (free / screen).sum(axis=1)


def _hypot(a: Floats, b: Floats | float) -> Floats:
    """NumPy's guards against overflow, and takes ten times as long."""
    return np.asarray(np.sqrt(a * a + b * b))


@cache
def _log_incident() -> tuple[Floats, Floats]:
    distance_m = np.geomspace(0.1, 1000, 512)
    offset_m, length_m = _road_pieces(distance_m, HALF_ROAD_M)
    energy = (length_m * spreading(_hypot(distance_m[:, None], offset_m))).sum(axis=1)
    return np.log(distance_m), np.log(energy)
