"""From a file's coordinates to WGS 84, with the mistakes that are common on the way."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import pyproj
import shapely

from exchange import limits
from exchange.language import gettext as _
from exchange.records import Record, Source

# Longitudes and latitudes of what is stored already.
Surroundings = Sequence[tuple[float, float]]

_WGS84 = pyproj.CRS("OGC:CRS84")
_FAR_KM = 50
_AT_ONCE = 10_000
# A national grid is often used a little outside the area that it is meant for.
_MARGIN_DEGREES = 4
_EUROPE = shapely.box(-25, 34, 45, 72)
_ADV = {
    **{f"ETRS89_UTM{zone}": 25800 + zone for zone in (31, 32, 33)},
    **{f"DE_DHDN_3GK{zone}": 31464 + zone for zone in (2, 3, 4, 5)},
}


def place(source: Source, near: Surroundings = ()) -> None:
    groups = defaultdict(list)
    for record in source.records:
        if record.geometry is not None and record.geometry.is_empty:
            record.geometry = None
        if record.geometry is not None:
            groups[source.options.crs or record.crs].append(record)
    counts = shapely.get_num_coordinates(
        [each.geometry for group in groups.values() for each in group]
    )
    if counts.size and (
        counts.max() > limits.VERTICES_IN_A_SHAPE or counts.sum() > limits.VERTICES
    ):
        source.fail(
            _(
                "more than {vertices_in_a_shape:,} vertices in a shape or {vertices:,} in "
                "all; simplify them"
            ).format(vertices_in_a_shape=limits.VERTICES_IN_A_SHAPE, vertices=limits.VERTICES)
        )
    if len(groups) > 1:
        source.note(
            _("it mixes coordinate systems, and each shape was read in its own: {groups}").format(
                groups=", ".join(groups)
            )
        )
    lost = {
        id(each) for name, records in groups.items() for each in _convert(source, name, records)
    }
    source.records = [each for each in source.records if id(each) not in lost]
    source.is_placed = True
    _check_surroundings(source, near)


def named_crs(name: str) -> pyproj.CRS:
    """From a register's code or WKT. PROJ's own syntax is not taken: it can name files to read."""
    if adv := next(
        (code for label, code in _ADV.items() if label in name and len(name) < 99), None
    ):
        return pyproj.CRS.from_epsg(adv)
    if re.match(r"\w+\[", name) and not re.search(
        r"PARAMETERFILE|EXTENSION|REMARK|\+\w+=", name, re.I
    ):
        return pyproj.CRS.from_wkt(name)
    code = re.fullmatch(r"(?:.*(EPSG|OGC|ESRI|IGNF)\b.*?)?(CRS84|\d+)", name.strip(), re.IGNORECASE)
    if not code:
        raise pyproj.exceptions.CRSError(name)
    return pyproj.CRS.from_authority(code[1] or ("EPSG" if code[2].isdigit() else "OGC"), code[2])


def _convert(source: Source, name: str, records: list[Record]) -> list[Record]:
    """Converts the records' geometries to WGS 84. Returns those that could not be placed."""
    x, y = shapely.get_coordinates(records[len(records) // 2].geometry)[0]
    if not name or "undefined" in name[:40].lower():
        if max(abs(x), abs(y)) > 180:
            source.fail(
                _(
                    "the coordinate system is missing, and ({x:.10g}, {y:.10g}) is no "
                    "longitude and latitude; name it (--crs){hint}"
                ).format(x=x, y=y, hint=_likely(x))
            )
        name = "OGC:CRS84"
    try:
        crs = named_crs(name)
        transformer = pyproj.Transformer.from_crs(crs, _WGS84, always_xy=True)
    except pyproj.exceptions.ProjError:
        source.fail(
            _(
                "unknown coordinate system {name}; name it by its code (--crs), such as EPSG:25832"
            ).format(name=name[:80])
        )

    step = -1 if source.options.swap_axes else 1
    fits, swapped_fits = (
        _in_use(crs, *transformer.transform(*(x, y)[::way])) for way in (step, -step)
    )
    if not fits and swapped_fits:
        source.fail(
            _("the axes seem swapped for {name}; set that right (--swap-axes)").format(
                name=crs.name
            )
        )
    if not fits:
        source.fail(
            _(
                "({x:.10g}, {y:.10g}) lies outside {name}; name the right system (--crs){hint}"
            ).format(x=x, y=y, name=crs.name, hint=_likely(x))
        )

    def to_wgs84(points: np.ndarray) -> np.ndarray:
        ordered = points[:, ::step]
        return (
            ordered
            if crs.equals(_WGS84, ignore_axis_order=True)
            else np.column_stack(transformer.transform(*ordered.T.tolist()))
        )

    lost = []
    for start in range(0, len(records), _AT_ONCE):
        part = records[start : start + _AT_ONCE]
        shapes = shapely.force_2d(np.array([each.geometry for each in part], dtype=object))
        with np.errstate(invalid="ignore"):
            points, owners = shapely.get_coordinates(shapes, return_index=True)
            placed = to_wgs84(points)
            is_off = ~(np.abs(placed) <= (180, 90)).all(axis=1)
        shapes = shapely.set_coordinates(shapes, np.where(is_off[:, None], 0, placed))
        for record, shape in zip(part, shapes, strict=True):
            record.geometry = shape
        lost += [part[index] for index in np.unique(owners[is_off])]
    for record in lost:
        source.refuse(
            _("its coordinates are not valid in {name}").format(name=crs.name),
            record.place,
            "geometry",
        )
    return lost


def _in_use(crs: pyproj.CRS, lon: float, lat: float) -> bool:
    if not (abs(lon) <= 180 and abs(lat) <= 90):
        return False
    if crs.area_of_use is None or crs.area_of_use.west > crs.area_of_use.east:
        return True
    # UTM zone 32 serves for all of Germany, and zone 33 for all of Norway.
    area = shapely.box(*crs.area_of_use.bounds)
    return bool(area.distance(shapely.Point(lon, lat)) <= _MARGIN_DEGREES + 9 * (abs(lat) > 58))


def _likely(x: float) -> str:
    guesses = {
        (1e5, 1e6): "EPSG:25832 / EPSG:25833 (UTM)",
        (2.4e6, 2.9e6): "EPSG:31466 (Gauss-Krüger) / EPSG:2056 (LV95)",
        (3.3e6, 3.7e6): "EPSG:31467 (Gauss-Krüger)",
        (4.3e6, 4.7e6): "EPSG:31468 (Gauss-Krüger)",
        (5.3e6, 5.7e6): "EPSG:31469 (Gauss-Krüger)",
        (32e6, 33e6): "EPSG:4647 (UTM zE-N)",
    }
    return next(
        (
            _(", perhaps {name}").format(name=name)
            for (low, high), name in guesses.items()
            if low <= x < high
        ),
        "",
    )


def _check_surroundings(source: Source, near: Surroundings) -> None:
    shapes = [each.geometry for each in source.records if each.geometry is not None]
    if not shapes:
        return
    points = np.array(
        [shapely.get_coordinates(each)[0] for each in shapes[:: 1 + len(shapes) // 50]]
    )
    lon, lat = points[0]
    where = f"{lat:.3f}° N, {lon:.3f}° E"
    if not len(near):
        if not _EUROPE.contains(shapely.Point(lon, lat)) and _EUROPE.contains(
            shapely.Point(lat, lon)
        ):
            source.note(
                _(
                    "it lies at {where}; if that is wrong, its axes are swapped (--swap-axes)"
                ).format(where=where)
            )
    elif (distance_km := _distance_km(points, near)) > _FAR_KM:
        if _distance_km(points[:, ::-1], near) <= _FAR_KM and not source.options.crs:
            source.fail(
                _(
                    "it lies at {where}, far from the walls, so its axes seem swapped; set "
                    "that right (--swap-axes)"
                ).format(where=where)
            )
        source.note(
            _(
                "it lies at {where}, {distance_km:.0f} km from the nearest wall; if that is "
                "wrong, name its coordinate system (--crs)"
            ).format(where=where, distance_km=distance_km)
        )


def _distance_km(points: np.ndarray, others: Surroundings) -> float:
    degrees = (points[:, None] - np.array(others)) * [np.cos(np.radians(others[0][1])), 1]
    return float(111.2 * np.hypot(*degrees.T).min())
