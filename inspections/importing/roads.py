"""Which side of a wall the road is on, from the roads' centre lines."""

from collections.abc import Iterable, Sequence
from typing import Self

import numpy as np
import shapely
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from core.spatial.boxes import Box
from exchange import osm_tags, reading
from exchange.matching import Vocabulary
from exchange.projection import projection_for
from exchange.records import Record, Source
from roads.models import Road

_ROADS = Vocabulary({"highway": "fclass", "tunnel": ""}, layers="roads gis_osm_roads_free_1")
_NO = ("", "no", "nein", "f", "false", "0")

WITHIN_M = 50
_SAMPLES = 25
# A road that crosses at a steeper angle does not run alongside.
_LEAST_COSINE = np.cos(np.radians(40))
_LEAST_SHARE = 0.4


class Roads:
    """In a file without OpenStreetMap's road classes, every line is a main road."""

    def __init__(self, source: Source, walls: Sequence[BaseGeometry]) -> None:
        near = [tuple(shapely.get_coordinates(each)[0]) for each in walls]
        reading.read(
            source,
            _ROADS,
            lambda trial: any(map(_is_line, trial.records)) * (1 + len(trial.fields)),
            near,
        )
        source.settle()
        if not (source.extract or any(map(_is_line, source.records))):
            source.fail(_("the file holds no lines"))
        lines = [
            each.geometry for each in source.records if _is_main(each, "highway" in source.fields)
        ]
        self._tree = shapely.STRtree(shapely.get_parts(np.array(lines, dtype=object)))

    @classmethod
    def of_lines(cls, lines: Iterable[Road]) -> Self:
        roads = cls.__new__(cls)
        roads._tree = shapely.STRtree([each.geometry for each in lines if not each.is_tunnel])
        return roads

    @classmethod
    def stored(cls) -> Self | None:
        lines = list(Road.objects.only("geometry", "is_tunnel"))
        return cls.of_lines(lines) if lines else None

    def beside(self, wall: shapely.LineString) -> dict[str, float]:
        """For each side along which a main road runs, the usual distance to its centre line."""
        projection = projection_for(wall)
        near = self._tree.query(shapely.box(*Box(*wall.bounds).padded(WITHIN_M)))
        line = projection.to_metres(wall)
        if not near.size or not line.length:
            return {}
        points, owners = shapely.get_coordinates(
            projection.to_metres(self._tree.geometries[near]), return_index=True
        )
        vertices, joined = points @ [1, 1j], owners[:-1] == owners[1:]
        starts, steps = vertices[:-1][joined], np.diff(vertices)[joined]

        stations = line.length * (np.arange(_SAMPLES) + 0.5) / _SAMPLES
        before, here, after = (
            shapely.get_coordinates(
                shapely.line_interpolate_point(line, np.maximum(stations + ahead, 0))
            )
            @ [1, 1j]
            for ahead in (-2, 0, 2)
        )
        # Turned so that each sample's wall runs along the real axis, and left is up.
        turn = np.exp(-1j * np.angle(after - before))[:, None]
        start, step = (starts - here[:, None]) * turn, steps * turn
        with np.errstate(divide="ignore", invalid="ignore"):
            share = -start.real / step.real
            left_m = start.imag + share * step.imag
            abreast = (
                (share >= 0) & (share <= 1) & (np.abs(step.real) >= _LEAST_COSINE * np.abs(step))
            )
        found = {}
        for side, offsets_m in (("left", left_m), ("right", -left_m)):
            nearest_m = np.where(abreast & (offsets_m > 0.5), offsets_m, np.inf).min(axis=1)
            if (seen := nearest_m[nearest_m <= WITHIN_M]).size >= _LEAST_SHARE * _SAMPLES:
                found[side] = round(float(np.median(seen)), 1)
        return found


def _is_line(record: Record) -> bool:
    return record.geometry is not None and shapely.get_dimensions(record.geometry) == 1


def _is_main(record: Record, has_classes: bool) -> bool:
    is_road = (
        osm_tags.MAIN_ROAD.fullmatch(record.text("highway"))
        if has_classes
        else "railway" not in record.values
    )
    return bool(is_road) and _is_line(record) and record.text("tunnel").lower() in _NO
