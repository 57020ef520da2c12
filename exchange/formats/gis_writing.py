"""Writing features as GeoJSON and as a GeoPackage. Each row holds its shape under "geometry"."""

import itertools
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from pyogrio import raw

from exchange.formats.writing import Rows, as_json, joined

_AT_ONCE = 5000


def feature(row: Mapping[str, Any]) -> dict[str, Any]:
    properties = {name: value for name, value in row.items() if name != "geometry"}
    geometry = shapely.geometry.mapping(row["geometry"])
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def as_geojson(rows: Rows) -> Iterator[str]:
    return as_json(map(feature, rows), '{"type": "FeatureCollection", "features": [', "]}")


def write_layer(rows: Rows, types: Mapping[str, type], kind: str, name: str, path: Path) -> None:
    """Add a layer to a GeoPackage. `types` gives each column's: int, float, bool or str."""
    remaining, is_first = iter(rows), True
    while (part := list(itertools.islice(remaining, _AT_ONCE))) or is_first:
        columns = [[joined(row[column]) for row in part] for column in types]
        raw.write(
            str(path),
            shapely.to_wkb(np.array([row["geometry"] for row in part], dtype=object)),
            [_array(values, its) for values, its in zip(columns, types.values(), strict=True)],
            list(types),
            field_mask=[np.array([value is None for value in values], bool) for values in columns],
            layer=name,
            driver="GPKG",
            geometry_type=kind,
            crs="EPSG:4326",
            append=not is_first,
            # QGIS releases that authorities still run warn about the newest version.
            dataset_options={} if path.exists() else {"VERSION": "1.3"},
        )
        is_first = False


def _array(values: list[Any], kind: type) -> np.ndarray:
    if kind is str:
        return np.array([None if value is None else str(value) for value in values], dtype=object)
    return np.array([value or 0 for value in values], dtype=kind)
