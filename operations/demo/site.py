"""The demo's map. All of it is invented, and it lies in the North Sea to leave no doubt.

Things are placed by their distance along the motorway, and to the north (+) or south (−) of it.
"""

import random
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pyproj
import shapely
from scipy import spatial
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from acoustics.arrays import Floats
from exchange.projection import projection_for

ROAD = "A 999 (invented)"

_ORIGIN = shapely.Point(7, 54.3)
_PROJECTION = projection_for(_ORIGIN)
_WALL_OFFSET_M = 16
_CARRIAGEWAY_M = 6.75
_FIRST_KM = 42
_CELL_M = 2.0

# Id, name, from, to, side, material, height.
_WALLS = (
    ("N1", "Birkenfeld", 0, 320, +1, "metal", 4.0),
    ("N2", "School", 320, 520, +1, "transparent", 4.0),
    ("N3", "Old village", 520, 860, +1, "concrete", 5.0),
    ("S1", "Business park", 40, 400, -1, "wood", 3.5),
    ("S2", "Fields", 400, 700, -1, "gabion", 3.0),
    ("S3", "Farm", 700, 860, -1, "metal", None),
)
_EXTRAS: dict[str, dict[str, Any]] = {
    "N1": {"thickness_mm": 125, "lane_distance_m": 7.5, "foot_m": 0, "dl_alpha_db": 9},
    "N2": {"thickness_mm": 15, "lane_distance_m": 7.5, "foot_m": 0},
    "N3": {
        "lane_distance_m": 7.5,
        "foot_m": 0,
        "sections": [
            {"start_m": 100, "end_m": 124, "material": "transparent", "field_length_m": 2},
            {"start_m": 316, "end_m": 332, "height_m": 3.5},
        ],
    },
    "S2": {"foot_m": 1.5},
}
# Name, class, from, to, near edge, far edge.
_ZONES = (
    ("Birkenfeld", "residential", -20, 325, 19, 150),
    ("Primary school", "sensitive", 335, 480, 19, 120),
    ("Playing field", "open", 490, 545, 19, 120),
    ("Old village", "mixed", 555, 690, 19, 150),
    ("Lindenhof", "residential", 700, 880, 19, 150),
    ("Business park", "commercial", 20, 250, -19, -140),
    ("Works", "industrial", 260, 400, -19, -140),
    ("Fields", "open", 410, 730, -19, -170),
    ("Farm", "mixed", 740, 880, -19, -120),
)
# Street, from, to, distance from the motorway.
_STREETS = (
    ("Birkenweg", 5, 315, 42),
    ("Amselweg", 5, 315, 78),
    ("Finkenweg", 5, 315, 118),
    ("Dorfstraße", 570, 685, 52),
    ("Kirchgasse", 570, 685, 100),
    ("Lindenallee", 715, 870, 46),
    ("Ulmenweg", 715, 870, 84),
    ("Eichenweg", 715, 870, 124),
)
# Name, OpenStreetMap's kind, middle, distance, length, depth, storeys, occupants.
_LARGE_BUILDINGS = (
    ("Primary school", "school", 385, 52, 64, 16, 2, 180),
    ("Nursery", "kindergarten", 452, 88, 28, 18, 1, 45),
    ("Office block", "office", 80, -48, 56, 18, 4, None),
    ("Furniture shop", "retail", 185, -72, 76, 44, 1, None),
    ("Workshop", "industrial", 330, -75, 96, 54, 1, None),
    ("Farmhouse", "house", 785, -52, 18, 12, 2, None),
    ("Barn", "barn", 828, -62, 32, 16, 1, None),
)

Feature = dict[str, Any]


def roads() -> Iterator[Feature]:
    """As a map has them: the motorway in pieces and without kilometres, and a road that crosses."""
    for side in (-1, 1):
        for piece, (start_m, end_m) in enumerate(pairwise((-400, 120, 610, 1260))):
            yield _feature(
                shapely.LineString(_course(start_m, end_m, side * _CARRIAGEWAY_M)[::-side]),
                id=f"{'north' if side > 0 else 'south'}-{piece + 1}",
                road=ROAD,
                road_class="motorway",
                lanes=2,
                oneway=True,
                surface="pa_11",
            )
    centre, direction = _frame(960)
    ends = (centre + 1j * direction * offset_m for offset_m in (-260, 260))
    yield _feature(
        shapely.LineString([(end.real, end.imag) for end in ends]),
        id="crossing",
        road="K 9999 (invented)",
        road_class="state",
        lanes=2,
        km_from=3.1,
        km_to=3.62,
        from_node="9999001",
        to_node="9999002",
    )


def posts() -> Iterator[Feature]:
    for along_m in (0, 500, 1000):
        point = shapely.Point(_course(along_m, along_m, 0)[0])
        yield _feature(point, road=ROAD, km=_FIRST_KM + along_m / 1000)


def barriers() -> Iterator[Feature]:
    for number, (reference, name, start_m, end_m, side, material, height_m) in enumerate(_WALLS):
        yield _feature(
            shapely.LineString(_course(start_m, end_m, side * _WALL_OFFSET_M)),
            id=reference,
            name=name,
            road=ROAD,
            material=material,
            height_m=height_m,
            road_side="right" if side > 0 else "left",
            structure_number=f"9999 {501 + number}",
            year_built=1988 + 6 * number,
            district="Northern depot (invented)" if side > 0 else "Southern depot (invented)",
            **_EXTRAS.get(reference, {}),
        )


def zones() -> Iterator[Feature]:
    for name, use, start_m, end_m, near_m, far_m in _ZONES:
        outline = [*_course(start_m, end_m, near_m), *_course(end_m, start_m, far_m)]
        yield _feature(shapely.Polygon(outline), name=name, zone_class=use)


def buildings() -> Iterator[Feature]:
    vary = random.Random(316).uniform
    for street, start_m, end_m, offset_m in _STREETS:
        for number, along_m in enumerate(range(start_m, end_m, 26), 1):
            house = _block(along_m, offset_m + vary(-3, 3), vary(10, 14), vary(9, 11))
            yield _feature(house, name=f"{street} {number}", building="house", storeys=2)
            if number % 2:
                yield _feature(_block(along_m + 11, offset_m + 5, 4, 6), building="garage")
    for name, kind, *place, storeys, occupants in _LARGE_BUILDINGS:
        yield _feature(
            _block(*place), name=name, building=kind, storeys=storeys, occupants=occupants
        )


def terrain() -> tuple[Floats, str, tuple[float, ...]]:
    """Heights, their coordinate system and their transform. The motorway cuts into a low hill."""
    along_m = np.arange(-500, 1400, _CELL_M)
    centres, directions = np.array([_frame(each) for each in along_m]).T
    x, y = np.meshgrid(np.arange(-350, 1050, _CELL_M), np.arange(1000, -400, -_CELL_M))
    axis = spatial.KDTree(np.column_stack([centres.real, centres.imag]))
    nearest = np.asarray(axis.query(np.stack([x, y], axis=-1))[1])
    north_m = ((x + 1j * y - centres[nearest]) / directions[nearest]).imag
    hill = np.interp(along_m[nearest], (520, 570, 800, 900), (0, 1, 1, 0))
    heights_m = 12 + hill * np.interp(north_m, (18, 28, 150, 260), (0, 6, 7, 0))
    origin = _PROJECTION.to_metres(_ORIGIN)
    west, north = origin.x + x[0, 0] - _CELL_M / 2, origin.y + y[0, 0] + _CELL_M / 2
    crs = f"+proj=tmerc +lon_0={round(_ORIGIN.x)} +datum=WGS84"
    return heights_m, pyproj.CRS(crs).to_wkt(), (_CELL_M, 0, west, 0, -_CELL_M, north)


def _frame(along_m: float) -> tuple[complex, complex]:
    """The motorway's centre line and its direction."""
    steps_m = np.linspace(0, along_m, 200)
    directions = np.exp(0.75j + 0.33j * np.cos(steps_m / 170))
    return complex(np.trapezoid(directions, steps_m)), complex(directions[-1])


def _course(start_m: float, end_m: float, offset_m: float) -> list[tuple[float, float]]:
    frames = map(_frame, np.linspace(start_m, end_m, 2 + int(abs(end_m - start_m) / 12)))
    points = (centre + 1j * direction * offset_m for centre, direction in frames)
    return [(point.real, point.imag) for point in points]


def _block(along_m: float, offset_m: float, length_m: float, depth_m: float) -> shapely.Polygon:
    centre, direction = _frame(along_m)
    corners = (
        centre + direction * complex(x * length_m / 2, offset_m + y * depth_m / 2)
        for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    )
    return shapely.Polygon([(corner.real, corner.imag) for corner in corners])


def _feature(shape: BaseGeometry, **properties: object) -> Feature:
    origin = shapely.get_coordinates(_PROJECTION.to_metres(_ORIGIN))
    placed = _PROJECTION.to_degrees(shapely.transform(shape, lambda metres: metres + origin))
    return {"type": "Feature", "geometry": mapping(placed), "properties": properties}
