"""One path from a source to the receivers above a point, and the energy that it brings (RLS-19).

    L    = L_W − 10 lg(2π s²) − s/200 − max(D_gr, D_z) − the losses of its reflections
    D_gr = max(0, 4.8 − (h_m/s)(34 + 600/s))
    D_z  = 10 lg(3 + 80 z K_w),    z = A + B + C − s,    K_w = exp(−√(A′ B′ s / 2z) / 2000)

The path is laid out straight, and a rubber band is stretched over all that it crosses. A and B are
its first and last legs, and C all between; A′ and B′ have C added to the longer. If it touches
nothing, D_z = 0. h_m is the mean height of the line of sight above the ground.
"""

import math
from typing import NamedTuple

from acoustics.arrays import Floats
from acoustics.paths.compiling import kernel
from acoustics.paths.section import add_leg, add_point, cross, ground_at, length, walk
from acoustics.paths.tables import Records, Scene

NO_FACE = -1

# A face reflects only this far below its top, and only if it is high enough for its distance.
_BELOW_TOP_M = 0.05
_LEAST_HEIGHT_M, _HEIGHT_PER_ROOT_M = 1.0, 0.3
_NEAREST_M = 0.1
_PER_DB = math.log(10) / 10


class Listener(NamedTuple):
    """Receivers above one point."""

    point: complex
    heights_m: Floats
    ground_m: float
    # What strikes a leak is without D_gr.
    with_ground: bool
    # Room for a section's points.
    points: Records


class Route(NamedTuple):
    """The faces on which a path is reflected, and the receiver's mirror images behind them."""

    # Next to the source. A path of the first order has only this one.
    first: int
    image: complex
    second: int
    second_image: complex


class _Bounce(NamedTuple):
    at: complex
    # The band must pass below this. It is infinite where there is no reflection.
    limit_m: float


@kernel
def energies(
    scene: Scene,
    listener: Listener,
    route: Route,
    source: complex,
    source_m: float,
    is_leak: bool,
    out: Floats,
) -> None:
    """Write for each height the energy from a source of power 1. A leak has no D_gr or s/200."""
    for index in range(len(listener.heights_m)):
        out[index] = 0.0
    one = _bounce(scene, route.first, source, route.image)
    two = _bounce(scene, route.second, one.at, route.second_image)
    first_m, second_m = length(one.at - source), length(two.at - one.at)
    last_m = length(listener.point - two.at)
    share = 1.0
    if route.first != NO_FACE:
        onwards = listener.point if route.second == NO_FACE else two.at
        share = _reflected(scene, listener, route.first, one, source, onwards)
    if route.second != NO_FACE and share:
        share *= _reflected(scene, listener, route.second, two, one.at, listener.point)
    if not share:
        return

    points, plan_m = listener.points, first_m + second_m + last_m
    count = add_leg(scene, source, one.at, 0.0, points, 0)
    count = add_leg(scene, one.at, two.at, first_m, points, count)
    count = add_leg(scene, two.at, listener.point, first_m + second_m, points, count)
    if route.first != NO_FACE:
        count = add_point(points, count, first_m, ground_at(scene, one.at), True)
    if route.second != NO_FACE:
        count = add_point(points, count, first_m + second_m, ground_at(scene, two.at), True)
    ground_m = _mean_ground_m(points, count, ground_at(scene, source), listener.ground_m, plan_m)
    count = _stretch_band(points, count, source_m)

    for index, height_m in enumerate(listener.heights_m):
        held = _holding(points, count, source_m, plan_m, height_m)
        if route.first != NO_FACE and (
            _band_at(points, held, source_m, plan_m, height_m, first_m) > one.limit_m
            or _band_at(points, held, source_m, plan_m, height_m, first_m + second_m) > two.limit_m
        ):
            continue
        direct_m = max(_NEAREST_M, length(complex(plan_m, height_m - source_m)))
        passed = _screened(points, held, source_m, plan_m, height_m) if held else 1.0
        if not is_leak:
            mean_m = (source_m + height_m) / 2 - ground_m
            ground_db = 4.8 - max(mean_m, 0) / direct_m * (34 + 600 / direct_m)
            if listener.with_ground and ground_db > 0 and passed > 0.33:
                passed = min(passed, math.exp(-_PER_DB * ground_db))
            passed *= math.exp(-_PER_DB * direct_m / 200)
        out[index] = share * passed / (2 * math.pi * direct_m**2)


@kernel
def _bounce(scene: Scene, face_index: int, source: complex, image: complex) -> _Bounce:
    """Without a face the path has a leg of no length."""
    if face_index == NO_FACE:
        return _Bounce(source, math.inf)
    face = scene.faces[face_index]
    share = cross(source - face.start, image - source) / cross(face.step, image - source)
    return _Bounce(face.start + share * face.step, face.z + share * face.rise - _BELOW_TOP_M)


@kernel
def _reflected(
    scene: Scene, listener: Listener, face: int, bounce: _Bounce, before: complex, after: complex
) -> float:
    """The share that a face reflects, as far as that can be told without the band."""
    shorter_m = min(length(bounce.at - before), length(after - bounce.at))
    height_m = bounce.limit_m + _BELOW_TOP_M - ground_at(scene, bounce.at)
    if not height_m >= max(_LEAST_HEIGHT_M, _HEIGHT_PER_ROOT_M * math.sqrt(shorter_m)):
        return 0.0
    # In a town most faces have something as high on both legs, so the band passes over them.
    for end in (after, before):
        edges, cells, room = scene.edges, scene.edge_cells, listener.points
        if walk(edges, cells, bounce.at, end, 0.0, bounce.limit_m + 1e-9, room, len(room)) >= 0:
            return float(scene.faces[face].share)
    return 0.0


@kernel
def _mean_ground_m(
    points: Records, count: int, first_m: float, last_m: float, plan_m: float
) -> float:
    area_m2, along_m, z = 0.0, 0.0, first_m
    for index in range(count):
        point = points[index]
        if point.is_ground:
            area_m2 += (point.along - along_m) * (point.z + z) / 2
            along_m, z = point.along, point.z
    return (area_m2 + (plan_m - along_m) * (last_m + z) / 2) / plan_m if plan_m else last_m


@kernel
def _stretch_band(points: Records, count: int, source_m: float) -> int:
    """Keep only the points that can hold a band from the source. Returns how many."""
    held = 0
    for index in range(count):
        held = _holding(points, held, source_m, points[index].along, points[index].z)
        points[held] = points[index]
        held += 1
    return held


@kernel
def _holding(points: Records, held: int, source_m: float, along_m: float, z: float) -> int:
    """How many of the first points still hold the band if it goes on to this place."""
    while held:
        last = _vertex(points, held, source_m)
        before = _vertex(points, held - 1, source_m)
        if cross(complex(along_m, z) - before, last - before) > 1e-9:
            break
        held -= 1
    return held


@kernel
def _vertex(points: Records, number: int, source_m: float) -> complex:
    """As distance + j · height. Number 0 is the source."""
    if number == 0:
        return complex(0, source_m)
    return complex(points[number - 1].along, points[number - 1].z)


@kernel
def _band_at(
    points: Records, held: int, source_m: float, plan_m: float, height_m: float, along_m: float
) -> float:
    after = complex(plan_m, height_m)
    while held and points[held - 1].along > along_m:
        after = _vertex(points, held, source_m)
        held -= 1
    before = _vertex(points, held, source_m)
    return before.imag + (along_m - before.real) * (after - before).imag / (after - before).real


@kernel
def _screened(points: Records, held: int, source_m: float, plan_m: float, height_m: float) -> float:
    """10^(−D_z/10)."""
    source, receiver = complex(0, source_m), complex(plan_m, height_m)
    a = length(_vertex(points, 1, source_m) - source)
    b = length(receiver - _vertex(points, held, source_m))
    c = 0.0
    for number in range(1, held):
        c += length(_vertex(points, number + 1, source_m) - _vertex(points, number, source_m))
    direct_m = length(receiver - source)
    detour_m = max(1e-12, a + b + c - direct_m)
    legs_m2 = (max(a, b) + c) * min(a, b)
    weather = math.exp(-math.sqrt(legs_m2 * direct_m / (2 * detour_m)) / 2000)
    return 1 / (3 + 80 * detour_m * weather)
