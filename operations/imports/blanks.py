"""Templates to download. Their one row is invented, and they import as they are."""

from pathlib import Path
from typing import Any

import shapely

from exchange.formats import gis_writing, spreadsheets, writing

_PLOT = shapely.box(8.4, 49.0001, 8.403, 49.001)
_ROWS: dict[str, dict[str, Any]] = {
    "barriers": {
        "id": "W1",
        "name": "An invented wall",
        "road": "A 999",
        "height_m": 4.5,
        "material": "metal",
        "road_side": "right",
        "lane_distance_m": 7.5,
        "thickness_mm": None,
        "foot_m": None,
        "geometry": shapely.LineString([(8.4, 49), (8.403, 49)]),
    },
    "zones": {"name": "An invented zone", "zone_class": "residential", "geometry": _PLOT},
    "buildings": {
        "name": "An invented house",
        "storeys": 2,
        "occupants": 4,
        "geometry": shapely.box(8.4007, 49.0002, 8.4009, 49.0003),
    },
    "defects": {
        "id": "D1",
        "barrier": "W1",
        "station_m": 62.5,
        "side": "front",
        "code": "A114",
        "shape": "rectangle",
        "width_mm": 500,
        "length_mm": 4000,
        "centre_height_m": 1.25,
        "safety_hazard": False,
        "found_on": None,
        "note": "An invented defect",
    },
}
NAMES = ("barriers.geojson", "zones.geojson", "buildings.geojson", "defects.xlsx", "defects.csv")


def write(path: Path) -> None:
    row = _ROWS[path.stem]
    if path.suffix == ".xlsx":
        spreadsheets.write_xlsx([row], list(row), path.stem, path)
    elif path.suffix == ".csv":
        writing.save(writing.as_csv([row], list(row), german_excel=True), path)
    else:
        writing.save(gis_writing.as_geojson([row]), path)
