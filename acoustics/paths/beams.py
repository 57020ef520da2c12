"""The sum over all paths to a point: direct, and reflected once or twice.

Seen from the receiver's mirror image, a face is a window, and what lies in the beam through it is
heard by way of that face. Lanes are cut to each beam first, so that no narrow beam is missed. They
are then divided by angle, and more finely where a piece differs enough from its neighbours to
matter for the sum.
"""

import math
from typing import Any, NamedTuple

from acoustics.arrays import Floats, Indices
from acoustics.paths.band import NO_FACE, Listener, Route, energies
from acoustics.paths.compiling import entry, kernel, sources_stamp
from acoustics.paths.section import cross, dot, ground_at, length, nearest_share
from acoustics.paths.tables import Records, Scene

# The angle of a piece, in radians: of a first look, and for each order of reflection.
_GLANCE, _ANGLES = 0.1, (0.006, 0.02, 0.03)
# No piece is longer than this share of its distance.
_LONGEST = 0.12
# A piece is divided until its step to a neighbour is this share of the sum.
_STEP_SHARE, _MOST_PARTS = 0.001, 16
# A receiver or a leak this near a face belongs to it.
_OWN_FACE_M = 0.2
_JUNCTION_M = 120


class Search(NamedTuple):
    """What is to be heard, with room for the results and the work."""

    # Lanes and faces count this far from the receiver, and façades in the second order so far.
    reach_m: float
    second_order_m: float
    with_road: bool
    spots: Records
    # Above 1, pieces are that much shorter.
    fineness: float

    # By height and period; and by spot and height.
    road: Floats
    leaks: Floats
    # For each height, about what the road's sum will be in the first period.
    scale: Floats
    # The ends of a lane's pieces, and by piece and height their energies. The last row is spare.
    ends: Floats
    values: Floats
    near_faces: Indices


class _Beam(NamedTuple):
    """From its apex through a window, which runs from `left` to `right` as seen from there."""

    apex: complex
    left: complex
    right: complex


@kernel
def _listen(scene: Scene, listener: Listener, search: Search) -> None:
    point, near = listener.point, 0
    direct = Route(NO_FACE, point, NO_FACE, point)
    for angle in (_GLANCE, _ANGLES[0] / search.fineness):
        for index in range(len(search.scale)):
            search.scale[index] = search.road[index, 0]
            for period in range(search.road.shape[1]):
                search.road[index, period] = 0.0
        _hear(scene, listener, search, direct, _Beam(point, point, point), angle)

    for index, face in enumerate(scene.faces):
        distance_m = _distance_m(face, point)
        if distance_m <= (search.reach_m if face.is_wall else search.second_order_m):
            search.near_faces[near] = index
            near += 1
    for last, face in enumerate(scene.faces):
        if _in_front_m(face, point) <= _OWN_FACE_M:
            continue
        distance_m, image = _distance_m(face, point), _mirrored(face, point)
        beam = _Beam(image, face.start + face.step, face.start)
        if distance_m <= search.reach_m:
            route = Route(last, image, NO_FACE, point)
            _hear(scene, listener, search, route, beam, _ANGLES[1] / search.fineness)
        if distance_m <= (search.reach_m if face.is_wall else search.second_order_m):
            for number in range(near):
                _hear_twice(scene, listener, search, search.near_faces[number], last, beam)


@kernel
def _hear_twice(
    scene: Scene, listener: Listener, search: Search, first: int, last: int, beam: _Beam
) -> None:
    """By way of a face in the beam of the last one."""
    face = scene.faces[first]
    if cross(beam.apex - face.start, face.step) <= 1e-6:
        return
    low, high = _clip(beam, face.start, face.step)
    if (high - low) * length(face.step) > 1e-6:
        image = _mirrored(face, beam.apex)
        window = _Beam(image, face.start + high * face.step, face.start + low * face.step)
        route = Route(first, image, last, beam.apex)
        _hear(scene, listener, search, route, window, _ANGLES[2] / search.fineness)


@kernel
def _hear(
    scene: Scene, listener: Listener, search: Search, route: Route, beam: _Beam, angle: float
) -> None:
    """Add the lanes and leaks in a beam. The direct route has them all."""
    is_direct = route.first == NO_FACE
    if angle != _GLANCE:
        _hear_spots(scene, listener, search, route, beam)
    if not search.with_road:
        return
    left, right = beam.left - beam.apex, beam.right - beam.apex
    left_m, right_m, window = length(left), length(right), beam.left - beam.right
    window_m = length(window)
    for bundle in scene.bundles:
        centre, radius_m = bundle.centre, bundle.radius
        if not is_direct and (
            cross(centre - beam.apex, left) < -radius_m * left_m
            or cross(right, centre - beam.apex) < -radius_m * right_m
            or cross(centre - beam.right, window) < -radius_m * window_m
        ):
            continue
        for index in range(bundle.first, bundle.end):
            lane = scene.lanes[index]
            low, high = (0.0, 1.0) if is_direct else _clip(beam, lane.start, lane.step)
            if low < high:
                enter, leave = _within_reach(lane, listener.point, search.reach_m)
                low, high = max(low, enter), min(high, leave)
            while high - low > 1e-9:
                low = _hear_lane(scene, listener, search, route, index, low, high, angle)


@kernel
def _hear_spots(
    scene: Scene, listener: Listener, search: Search, route: Route, beam: _Beam
) -> None:
    spare = search.values[-1]
    for index, spot in enumerate(search.spots):
        if route.first == NO_FACE or (
            _in_front_m(scene.faces[route.first], spot.at) > _OWN_FACE_M
            and cross(spot.at - beam.apex, beam.left - beam.apex) >= 0
            and cross(beam.right - beam.apex, spot.at - beam.apex) > 0
        ):
            energies(scene, listener, route, spot.at, spot.z, True, spare)
            for height in range(len(spare)):
                search.leaks[index, height] += spare[height]


@kernel
def _hear_lane(
    scene: Scene,
    listener: Listener,
    search: Search,
    route: Route,
    index: int,
    low: float,
    high: float,
    angle: float,
) -> float:
    """Add a lane between two of its shares, as far as there is room. Returns how far that was."""
    lane, ends, values = scene.lanes[index], search.ends, search.values
    count = _divide(lane, route.image, listener.heights_m[0], low, high, angle, ends)
    for piece in range(count):
        _sample(scene, listener, route, lane, (ends[piece] + ends[piece + 1]) / 2, values[piece])
    lane_m = length(complex(length(lane.step), lane.rise))
    for piece in range(count):
        share = ends[piece + 1] - ends[piece]
        parts = 1
        if angle != _GLANCE:
            parts = _parts(search, piece, count, share * lane_m * scene.powers[index, 0])
        for part in range(parts):
            found = values[piece]
            if parts > 1:
                found = values[-1]
                middle = ends[piece] + share * (part + 0.5) / parts
                _sample(scene, listener, route, lane, middle, found)
            for height in range(len(found)):
                for period in range(search.road.shape[1]):
                    power = scene.powers[index, period] * lane_m * share / parts
                    search.road[height, period] += found[height] * power
    return float(ends[count])


@kernel
def _divide(
    lane: Records,
    image: complex,
    height_m: float,
    low: float,
    high: float,
    angle: float,
    ends: Floats,
) -> int:
    """Write the ends of the pieces, and return how many pieces there are."""
    lane_m = length(lane.step)
    aside_m = max(abs(cross(lane.step, image - lane.start)) / lane_m, 0.01)
    ends[0], count = low, 0
    while ends[count] < high and count < len(ends) - 1:
        offset = lane.start + ends[count] * lane.step - image
        distance_m = math.sqrt(dot(offset, offset) + (height_m - lane.z) ** 2)
        piece_m = max(0.02, distance_m * min(_LONGEST, angle * distance_m / aside_m))
        ends[count + 1] = min(high, ends[count] + piece_m / lane_m)
        count += 1
    return count


@kernel
def _sample(
    scene: Scene, listener: Listener, route: Route, lane: Records, share: float, out: Floats
) -> None:
    source = lane.start + share * lane.step
    energies(scene, listener, route, source, lane.z + share * lane.rise, False, out)
    nearest_m, level_db = math.inf, 0.0
    for junction in scene.junctions:
        distance_m = length(junction.at - source)
        if distance_m < nearest_m:
            nearest_m, level_db = distance_m, junction.level_db
    if nearest_m < _JUNCTION_M:
        for height in range(len(out)):
            out[height] *= 10 ** (level_db * (1 - nearest_m / _JUNCTION_M) / 10)


@kernel
def _parts(search: Search, piece: int, count: int, power: float) -> int:
    """Into how many parts a piece is divided. Beyond the first and the last, 0 is assumed."""
    values, most = search.values, 0.0
    for height in range(values.shape[1]):
        before = values[piece - 1, height] if piece else 0.0
        after = values[piece + 1, height] if piece + 1 < count else 0.0
        step = max(abs(values[piece, height] - before), abs(values[piece, height] - after))
        most = max(most, step * power / max(search.scale[height], search.road[height, 0], 1e-30))
    return int(min(_MOST_PARTS, 1 + most * search.fineness / _STEP_SHARE))


@kernel
def _clip(beam: _Beam, start: complex, step: complex) -> tuple[float, float]:
    """The shares between which a segment lies in the beam, beyond its window."""
    low, high = 0.0, 1.0
    for origin, side in (
        (beam.apex, beam.apex - beam.left),
        (beam.apex, beam.right - beam.apex),
        (beam.right, beam.right - beam.left),
    ):
        inside, change = cross(side, start - origin), cross(side, step)
        if change > 0:
            low = max(low, -inside / change)
        elif change < 0:
            high = min(high, -inside / change)
        elif inside <= 0:
            return 1.0, 0.0
    return low, high


@kernel
def _within_reach(lane: Records, point: complex, reach_m: float) -> tuple[float, float]:
    lane_m2 = dot(lane.step, lane.step)
    middle = dot(point - lane.start, lane.step) / lane_m2
    half2 = (reach_m**2 - cross(lane.step, point - lane.start) ** 2 / lane_m2) / lane_m2
    half = math.sqrt(max(half2, 0.0))
    return middle - half, middle + half


@kernel
def _in_front_m(face: Records, point: complex) -> float:
    return cross(point - face.start, face.step) / length(face.step)


@kernel
def _distance_m(face: Records, point: complex) -> float:
    return length(face.start + nearest_share(face.start, face.step, point) * face.step - point)


@kernel
def _mirrored(face: Records, point: complex) -> complex:
    away = cross(point - face.start, face.step) / dot(face.step, face.step)
    return complex(point + 2j * away * face.step)


def _entries(stamp: int) -> tuple[Any, Any]:
    def listen(scene: Scene, listener: Listener, search: Search) -> int:
        _listen(scene, listener, search)
        return stamp

    def find_ground(scene: Scene, points: Any, out: Floats) -> int:
        for index, point in enumerate(points):
            out[index] = ground_at(scene, point)
        return stamp

    return entry(listen), entry(find_ground)


listen, find_ground = _entries(sources_stamp())
