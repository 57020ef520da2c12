"""The invented network, as the files that an authority would import. It is seeded."""

import csv
import json
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import pairwise, product
from pathlib import Path
from typing import Any

import numpy as np

from acoustics.arrays import Complexes, Floats

# At full size: 2,000 km of walls, 100,000 defects, 300,000 buildings and 20,000 zones.
TOWNS = 400
_WALLS_M = (200, 300, 400, 500, 500, 600, 700, 800, 1000)
_M_PER_DEFECT, _BUILDINGS_PER_100_M, _ZONE_M = 20, 15, 100
_VERTEX_M = 25
_CARRIAGEWAY_M = 8.25

_MATERIALS = {"metal": 0.4, "concrete": 0.3, "wood": 0.15, "transparent": 0.1, "gabion": 0.05}
_USES = {"residential": 0.5, "mixed": 0.15, "commercial": 0.1, "sensitive": 0.05, "open": 0.2}
_DAMAGE = {"hole": 0.45, "joint": 0.25, "gap": 0.2, "lost cover": 0.08, "lost panel": 0.02}
_COLUMNS = (
    "id",
    "barrier",
    "station_m",
    "code",
    "shape",
    "width_mm",
    "length_mm",
    "centre_height_m",
)

Row = dict[str, Any]


def write(folder: Path, scale: float) -> dict[str, Path]:
    """The files by kind, in the order of their import."""
    paths = {kind: folder / f"{kind}.geojson" for kind in ("barriers", "zones", "buildings")}
    paths["defects"] = folder / "defects.csv"
    with ExitStack() as stack:
        *maps, table = (stack.enter_context(path.open("w", newline="")) for path in paths.values())
        defects = csv.DictWriter(table, _COLUMNS)
        defects.writeheader()
        openings = dict.fromkeys(maps, '{"type": "FeatureCollection", "features": [\n')
        for wall in walls(scale):
            defects.writerows(wall.defects())
            for stream, features in zip(
                maps, ([wall.line()], wall.zones(), wall.buildings()), strict=True
            ):
                for feature in features:
                    stream.write(openings.pop(stream, ",\n") + json.dumps(feature))
        for stream in maps:
            stream.write("\n]}\n")
    return paths


def walls(scale: float) -> Iterator["Wall"]:
    """5 km of walls for each town, along a winding road. Every third is across the road."""
    for town in range(max(1, round(scale * TOWNS))):
        random = np.random.default_rng(town)
        origin, road = _town(town, random)
        next_vertex = {1: 0, -1: 30}
        for number, length_m in enumerate(random.permutation(_WALLS_M).tolist()):
            side = -1 if number % 3 == 2 else 1
            start, count = next_vertex[side], length_m // _VERTEX_M + 1
            next_vertex[side] += count + int(random.integers(0, 8))
            stretch = road[start : start + count]
            yield Wall(f"W{town}-{number}", origin, stretch, side, random)


def write_roads(folder: Path, scale: float) -> Path:
    """Each town's road, with two carriageways in pieces of 500 m, kilometres and traffic."""
    features = []
    for town in range(max(1, round(scale * TOWNS))):
        origin, road = _town(town, np.random.default_rng(town))
        left = 1j * np.exp(1j * np.angle(np.gradient(road)))
        for first, way in product(range(0, len(road) - 1, 20), (1, -1)):
            own = np.arange(first, min(first + 21, len(road)))[::way]
            km_from, km_to = (10 * town % 900 + own[[0, -1]] * _VERTEX_M / 1000).tolist()
            values = {"road": f"A {str(town)[0]}", "km_from": km_from, "km_to": km_to}
            values |= {"oneway": True, "lanes": 2, "dtv": 4000 + 700 * (town * 7 % 40)}
            line = _degrees(origin, (road - way * _CARRIAGEWAY_M * left)[own])
            features.append(_feature("LineString", line, values))
    path = folder / "roads.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def _town(number: int, random: Any) -> tuple[complex, Complexes]:
    """Its longitude and latitude, and its road in metres from there."""
    origin = complex(7 + 0.35 * (number % 20), 48 + 0.25 * (number // 20))
    bends = np.repeat(random.normal(0, 0.015, 20), 12)
    return origin, np.cumsum(_VERTEX_M * np.exp(1j * (random.uniform(0, 7) + np.cumsum(bends))))


class Wall:
    def __init__(self, name: str, origin: complex, road: Complexes, side: int, random: Any) -> None:
        self.name, self._origin, self._side, self._random = name, origin, side, random
        self.height_m = random.integers(5, 15) / 2
        self.lane_distance_m = round(random.uniform(5, 12), 1)
        self._away = side * 1j * np.exp(1j * np.angle(np.gradient(road)))
        self._points = road + (10 + self.lane_distance_m) * self._away
        self._stations_m = np.concatenate([[0], np.cumsum(np.abs(np.diff(self._points)))])
        self._nominal_m = _VERTEX_M * (len(road) - 1)

    def line(self) -> Row:
        values = {"id": self.name, "height_m": self.height_m, "material": self._one_of(_MATERIALS)}
        values |= {"road_side": "right" if self._side > 0 else "left"}
        values |= {"lane_distance_m": self.lane_distance_m, "road": f"A {self.name[1]}"}
        return _feature("LineString", _degrees(self._origin, self._points), values)

    def zones(self) -> Iterator[Row]:
        edges_m = np.linspace(0, self._stations_m[-1], self._nominal_m // _ZONE_M + 1)
        for start_m, end_m in pairwise(edges_m):
            stations_m = np.linspace(start_m, end_m, 5)
            ring = np.concatenate([self._at(stations_m, 0), self._at(stations_m[::-1], 250)])
            yield self._polygon(ring, {"zone_class": self._one_of(_USES)})

    def buildings(self) -> Iterator[Row]:
        """On plots of 20 m by 25 m, up to 200 m behind the wall."""
        count = self._nominal_m // 100 * _BUILDINGS_PER_100_M
        for plot in self._random.choice(self._nominal_m // 20 * 8, count, replace=False).tolist():
            centre, ahead = self._at(20 * (plot // 8) + np.array([10.0, 11]), 20 + 25 * (plot % 8))
            wide_m, deep_m = self._random.uniform(8, 16, 2)
            corners = (
                np.array([-1, 1, 1, -1]) * wide_m / 2 + 1j * np.array([-1, -1, 1, 1]) * deep_m / 2
            )
            values = {"id": f"{self.name}-{plot}", "building": "house", "storeys": 1 + plot % 3}
            yield self._polygon(centre + corners * np.exp(1j * np.angle(ahead - centre)), values)

    def defects(self) -> Iterator[Row]:
        """All are leaks. About a fifth repeat the same damage in adjacent fields of a wall."""
        left, random = self._nominal_m // _M_PER_DEFECT, self._random
        while left:
            kind = self._one_of(_DAMAGE)
            run = min(left, int(random.integers(3, 9)) if random.random() < 0.05 else 1)
            first_m = random.uniform(3, self._stations_m[-1] - 4 * run)
            for field in range(run):
                values = (
                    f"{self.name}/{left}",
                    self.name,
                    round(first_m + 4 * field, 2),
                    *self._leak(kind),
                )
                yield dict(zip(_COLUMNS, values, strict=True))
                left -= 1

    def _leak(self, kind: str) -> tuple[str, str, float, float | None, float]:
        def between(low: float, high: float) -> float:
            return round(float(np.exp(self._random.uniform(np.log(low), np.log(high)))), 1)

        code, shape, width_mm, length_mm = {
            "hole": ("A115", "round", between(10, 200), None),
            "joint": ("A105", "vertical_slit", between(2, 30), between(500, 1000 * self.height_m)),
            "gap": ("A104", "horizontal_slit", between(2, 50), between(500, 4000)),
            "lost cover": ("A113", "rectangle", between(100, 500), between(100, 1500)),
            "lost panel": ("A114", "rectangle", between(500, 1000), between(2000, 4000)),
        }[kind]
        half_m = (length_mm if kind == "joint" else width_mm) / 2000  # type: ignore[operator]
        centre_m = round(self._random.uniform(half_m, self.height_m - half_m), 3)
        return code, shape, width_mm, length_mm, centre_m

    def _one_of(self, shares: dict[str, float]) -> str:
        return str(self._random.choice(list(shares), p=list(shares.values())))

    def _at(self, stations_m: Floats, behind_m: float) -> Complexes:
        return np.asarray(
            np.interp(stations_m, self._stations_m, self._points + behind_m * self._away)
        )

    def _polygon(self, ring: Complexes, values: Row) -> Row:
        return _feature("Polygon", [_degrees(self._origin, np.append(ring, ring[0]))], values)


def _degrees(origin: complex, points: Complexes) -> Any:
    lat = origin.imag + points.imag / 111_200
    lon = origin.real + points.real / (111_500 * np.cos(np.radians(origin.imag)))
    return np.column_stack([lon, lat]).round(8).tolist()


def _feature(kind: str, coordinates: Any, values: Row) -> Row:
    return {
        "type": "Feature",
        "geometry": {"type": kind, "coordinates": coordinates},
        "properties": values,
    }
