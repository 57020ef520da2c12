"""Sound from a straight road to a thin, endless wall and over it (RLS-90, as V 316 §3 uses it).

Results are energies relative to the road's emission, which cancels in every ratio. The sums over
road pieces are taken as integrals and tabulated, since each depends on one distance only.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from acoustics.arrays import Floats, Indices

# The report's geometry (§3.1).
SOURCE_HEIGHT_M = 0.5
RECEIVER_HEIGHT_M = 2.8
DEFAULT_LANE_DISTANCE_M = 7.625

# The result depends on how much road is counted. The report's simulations are 300 m long (§3.2.2),
# and every receiver hears the road over at least ±60° (§3.1).
HALF_ROAD_M = 150.0

# D is tabulated at equal steps of √x, so most closely where it changes fastest.
_STEPS_PER_ROOT_M = 24
_BEHIND_M: Floats = (np.arange(16 * _STEPS_PER_ROOT_M + 1) / _STEPS_PER_ROOT_M) ** 2
_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(32)


@dataclass(frozen=True)
class Wall:
    """A wall in cross-section, `lane_distance_m` from the middle of the nearest lane.

    Its foot stands `foot_m` above the road, on a berm or plinth.
    """

    height_m: float
    foot_m: float = 0.0
    lane_distance_m: float = DEFAULT_LANE_DISTANCE_M

    @property
    def top_m(self) -> float:
        """The height of the top edge above the road."""
        return self.foot_m + self.height_m


def spreading(distance_m: Floats) -> Floats:
    """The energy from a metre of road at distance s, after spreading and air absorption.

    q(s) = 10^(1.12 − s/2000) / s²    (3.5 and 3.20, as an energy)
    """
    return np.asarray(np.exp(np.log(10) * (1.12 - distance_m / 2000)) / distance_m**2)


def screening(
    before_m: Floats, behind_m: Floats, top_m: float, source_m: float, receiver_m: float
) -> Floats:
    """The factor by which the top edge divides the energy of one path (3.10 and 3.11, K_w = 1).

        10^(D_z/10) = max(1, 3 + 80 z),    z = A + B − s

    A runs from the source to the edge, B from there to the receiver, and s straight between the
    two. `before_m` and `behind_m` are the path's lengths in plan on either side of the wall; the
    other three are heights. Where the line of sight clears the edge, this project takes z as
    negative and keeps the factor from falling below 1.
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
    """D(x): the energy that passes over the intact wall to a receiver 2.8 m high, x behind it.

        D(x) = Σ l · q(s) / max(1, 3 + 80 z)    over road pieces of length l (3.9, 3.29, 3.33)

    See `spreading` for q, `screening` for z, and `free_and_over` for the road's length. The value
    is interpolated in the wall's table, so x must not be negative, and beyond 256 m D(256 m) holds.
    """
    return look_up(over_top_table(wall), 0, behind_m)


@lru_cache(maxsize=4096)
def over_top_table(wall: Wall) -> Floats:
    """D(x) of `over_top` at xᵢ = (i/24)² m, from 0 to 256 m. It is cached: do not change it."""
    _free, over = free_and_over(wall, _BEHIND_M, RECEIVER_HEIGHT_M)
    return over


def look_up(tables: Floats, which: Indices | int, behind_m: Floats) -> Floats:
    """D(x) of `over_top`, interpolated linearly in √x.

    `tables` is one or more results of `over_top_table`, laid end to end. `which` is the index of
    the table to read, and broadcasts with `behind_m`.
    """
    place = np.minimum(_STEPS_PER_ROOT_M * np.sqrt(behind_m), len(_BEHIND_M) - 1.001)
    step = place.astype(np.intp)
    index = step + which * len(_BEHIND_M)
    below = tables[index]
    return np.asarray(below + (tables[index + 1] - below) * (place - step))


def incident(lane_distance_m: Floats | float, height_m: Floats) -> Floats:
    """I: the energy that strikes the wall's face at a height above the road (the sum in 3.32).

        I = Σ l · q(s)    over road pieces of length l, for 150 m to either side

    It depends only on the shortest distance to the source line. So one table serves all walls,
    interpolated log against log for distances from 0.1 to 1,000 m.
    """
    distance_m = _hypot(height_m - SOURCE_HEIGHT_M, lane_distance_m)
    log_distance, log_energy = _log_incident()
    return np.asarray(np.exp(np.interp(np.log(distance_m), log_distance, log_energy)))


def point_source_insertion_loss_db(
    wall: Wall, height_m: float, behind_m: Floats, effective_area_m2: float = 0.0
) -> Floats:
    """The insertion loss on the report's test wall (§5.1.4), to compare with its measurements.

    Loudspeaker, leak and microphones lie on one normal to the wall, `height_m` above the ground.
    The loudspeaker stands a before it (the wall's lane distance) and radiates on a sphere (5.7).
    The leak radiates on a half sphere (3.23). At x behind the wall, without the common 1/4π:

        free = 1/(a + x)²,    over = free / `screening`,    through = τS / (a² · 2π x²)
        D_E  = 10 lg(free / (over + through))    (3.24)
    """
    before_m = np.full_like(behind_m, wall.lane_distance_m)
    free = 1 / (before_m + behind_m) ** 2
    over = free / screening(before_m, behind_m, wall.top_m, height_m, height_m)
    through = effective_area_m2 / before_m**2 / (2 * np.pi * behind_m**2)
    return np.asarray(10 * np.log10(free / (over + through)))


def _road_pieces(distance_m: Floats, half_length_m: Floats | float) -> tuple[Floats, Floats]:
    """The offsets along the road and the lengths of its pieces, a row of 32 for each distance.

    They are the Gauss-Legendre points and weights of ∫ dy with y = distance · sinh t, which makes
    the nearest pieces the shortest.
    """
    end = np.arcsinh(half_length_m / distance_m)[:, None]
    growing = np.exp(end * (_GAUSS_NODES + 1) / 2)
    sinh, cosh = ((growing + sign / growing) * distance_m[:, None] / 2 for sign in (-1, 1))
    # Only one half of the road is sampled. Counting each piece twice cancels the factor ½ that
    # comes from mapping the nodes' range, −1 to 1, onto 0 to `end`.
    return sinh, cosh * end * _GAUSS_WEIGHTS


def free_and_over(wall: Wall, behind_m: Floats, receiver_m: float) -> tuple[Floats, Floats]:
    """The energy without the wall and over it, at receivers `receiver_m` high. `behind_m` is 1-D.

        free = Σ l · q(s),    over = Σ l · q(s) / max(1, 3 + 80 z)    (3.9)

    The road runs 150 m to either side of the receiver, or further if needed to fill ±60°. Each path
    crosses the top edge where its straight line in plan does. Unlike the report's free field
    (3.14), `free` has no ground attenuation.
    """
    across_m = behind_m + wall.lane_distance_m
    offset_m, length_m = _road_pieces(across_m, np.maximum(HALF_ROAD_M, np.sqrt(3) * across_m))
    plan_m = _hypot(across_m[:, None], offset_m)
    before_m = plan_m * (wall.lane_distance_m / across_m)[:, None]
    free = length_m * spreading(_hypot(plan_m, receiver_m - SOURCE_HEIGHT_M))
    screen = screening(before_m, plan_m - before_m, wall.top_m, SOURCE_HEIGHT_M, receiver_m)
    return free.sum(axis=1), (free / screen).sum(axis=1)


def _hypot(a: Floats, b: Floats | float) -> Floats:
    """√(a² + b²). np.hypot guards against overflow, which makes it ten times slower."""
    return np.asarray(np.sqrt(a * a + b * b))


@cache
def _log_incident() -> tuple[Floats, Floats]:
    """The table behind `incident`: ln of the distance to the source line, and ln I."""
    distance_m = np.geomspace(0.1, 1000, 512)
    offset_m, length_m = _road_pieces(distance_m, HALF_ROAD_M)
    energy = (length_m * spreading(_hypot(distance_m[:, None], offset_m))).sum(axis=1)
    return np.log(distance_m), np.log(energy)
