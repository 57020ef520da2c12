"""From a file's coordinates to WGS 84, with the mistakes that are common on the way."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pyproj
import shapely

from exchange import limits, systems
from exchange.language import gettext as _
from exchange.records import Record, Source
from exchange.spool import in_parts

# Longitudes and latitudes of what is stored already.
Surroundings = Sequence[tuple[float, float]]

_WGS84 = pyproj.CRS("OGC:CRS84")
_FAR_KM = 50
# No authority's network spans this.
_STRAY_KM = 1500
_EUROPE = shapely.box(-25, 34, 45, 72)


def place(source: Source, near: Surroundings = ()) -> None:
    samples = _survey(source)
    if len(samples) > 1:
        source.note(
            _("it mixes coordinate systems, and each shape was read in its own: {groups}").format(
                groups=", ".join(samples)
            )
        )
    converters = {name: _Converter(source, name, points) for name, points in samples.items()}
    source.rewrite(_converted(source, converters))
    source.is_placed = True
    _check_surroundings(source, near)


def _survey(source: Source) -> dict[str, list[np.ndarray]]:
    """Enforces the limits on vertices. Returns some points for each coordinate system."""
    samples = defaultdict[str, list[np.ndarray]](list)
    total, step = 0, 1 + len(source.records) // 50
    for index, record in enumerate(source.records):
        if record.geometry is None:
            continue
        total += (count := int(shapely.get_num_coordinates(record.geometry)))
        if count > limits.VERTICES_IN_A_SHAPE or total > limits.VERTICES:
            source.fail(
                _(
                    "more than {vertices_in_a_shape:,} vertices in a shape or {vertices:,} in "
                    "all; simplify them"
                ).format(vertices_in_a_shape=limits.VERTICES_IN_A_SHAPE, vertices=limits.VERTICES)
            )
        name = source.options.crs or record.crs
        if count and (index % step == 0 or name not in samples):
            samples[name].append(shapely.get_coordinates(record.geometry)[0])
    return samples


def _converted(source: Source, converters: Mapping[str, "_Converter"]) -> Iterator[Record]:
    for part in in_parts(source.records):
        groups = defaultdict(list)
        for record in part:
            if record.geometry is not None and record.geometry.is_empty:
                record.geometry = None
            if record.geometry is not None:
                groups[source.options.crs or record.crs].append(record)
        lost = {
            id(each) for name, group in groups.items() for each in converters[name].convert(group)
        }
        yield from (each for each in part if id(each) not in lost)


class _Converter:
    """For one coordinate system, which is checked against where most of the shapes lie."""

    def __init__(self, source: Source, name: str, samples: list[np.ndarray]) -> None:
        self._source, self._step = source, -1 if source.options.swap_axes else 1
        self._centre = x, y = _typical(np.array(samples), self._step)
        if not name or "undefined" in name[:40].lower():
            if max(abs(x), abs(y)) > 180:
                source.fail(
                    _(
                        "the coordinate system is missing, and ({x:.10g}, {y:.10g}) is no "
                        "longitude and latitude; name it (--crs){hint}"
                    ).format(x=x, y=y, hint=systems.hint_for(x))
                )
            name = "OGC:CRS84"
        try:
            self._crs = systems.named_crs(name)
            self._transformer = pyproj.Transformer.from_crs(self._crs, _WGS84, always_xy=True)
        except pyproj.exceptions.ProjError:
            source.fail(
                _(
                    "unknown coordinate system {name}; name it by its code (--crs), "
                    "such as EPSG:25832"
                ).format(name=name[:80])
            )
        self._is_wgs84 = self._crs.equals(_WGS84, ignore_axis_order=True)
        self._check_centre(x, y)

    def convert(self, records: list[Record]) -> Iterator[Record]:
        """Converts the records' geometries to WGS 84. Yields those that cannot be placed."""
        shapes = shapely.force_2d(np.array([each.geometry for each in records], dtype=object))
        with np.errstate(invalid="ignore", over="ignore"):
            points, owners = shapely.get_coordinates(shapes, return_index=True)
            placed = self._to_wgs84(points)
            is_off = ~(np.abs(placed) <= (180, 90)).all(axis=1)
            apart, if_swapped = (np.hypot(*(points[:, ::way] - self._centre).T) for way in (1, -1))
            least = 1 if self._crs.is_geographic else 100_000
            swapped = set(owners[(apart > least) & (apart > 5 * if_swapped)])
            away_km = _distances_km(placed, self._to_wgs84(np.array([self._centre])))
        invalid, stray = set(owners[is_off]), set(owners[away_km > _STRAY_KM])
        shapes = shapely.set_coordinates(shapes, np.where(is_off[:, None], 0, placed))
        for index, (record, shape) in enumerate(zip(records, shapes, strict=True)):
            if shapely.has_z(record.geometry) and shapely.get_dimensions(shape) == 1:
                points_3d = shapely.get_coordinates(record.geometry, include_z=True)
                record.heights_m = points_3d[:, 2].tolist()
            record.geometry = shape
            if index in swapped:
                cause = _("its axes are swapped, unlike those of the other rows")
            elif index in invalid:
                cause = _("its coordinates are not valid in {name}").format(name=self._crs.name)
            else:
                if index in stray:
                    cause = _("it lies over {km} km from the other rows").format(km=_STRAY_KM)
                    self._source.note(cause, record.place, "geometry")
                continue
            self._source.refuse(cause, record.place, "geometry")
            yield record

    def _to_wgs84(self, points: np.ndarray) -> np.ndarray:
        ordered = points[:, :: self._step]
        if self._is_wgs84:
            return ordered
        return np.column_stack(self._transformer.transform(*ordered.T.tolist()))

    def _check_centre(self, x: float, y: float) -> None:
        source, name = self._source, self._crs.name
        swapped_fits, fits = (
            systems.is_in_use(self._crs, *self._transformer.transform(east, north))
            for east, north in ((y, x), (x, y))[:: self._step]
        )
        if not fits and swapped_fits:
            cause = _("the axes seem swapped for {name}; set that right (--swap-axes)")
            source.fail(cause.format(name=name))
        if not fits:
            cause = _(
                "({x:.10g}, {y:.10g}) lies outside {name}; name the right system (--crs){hint}"
            )
            source.fail(cause.format(x=x, y=y, name=name, hint=systems.hint_for(x)))
        if systems.lacks_its_grid(self._crs, self._transformer):
            source.note(
                _(
                    "PROJ's grids are not installed, so Gauss-Krüger coordinates are shifted by "
                    "up to 3 m; a file in UTM is exact"
                )
            )


def _typical(points: np.ndarray, step: int) -> tuple[float, float]:
    """The point that most others are near. In a tie, one whose northing is the larger number."""
    points = np.clip(np.nan_to_num(points, nan=1e12), -1e12, 1e12)
    reach = np.maximum(np.abs(points).max(axis=1), 1) / 10
    neighbours = (np.abs(points[:, None] - points).max(axis=2) <= reach[:, None]).sum(axis=1)
    east, north = points[:, ::step].T
    x, y = points[np.lexsort((north > east, reach < 1e11, neighbours))[-1]].tolist()
    return x, y


def _check_surroundings(source: Source, near: Surroundings) -> None:
    shapes = [each.geometry for each in source.sample(50) if each.geometry is not None]
    if not shapes:
        return
    points = np.array([shapely.get_coordinates(each)[0] for each in shapes])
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
    elif (distance_km := _distances_km(points, near).min()) > _FAR_KM:
        if _distances_km(points[:, ::-1], near).min() <= _FAR_KM and not source.options.crs:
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


def _distances_km(points: np.ndarray, others: Surroundings | np.ndarray) -> np.ndarray:
    """From each point to the nearest of the others, roughly."""
    degrees = (points[:, None] - np.array(others)) * [np.cos(np.radians(others[0][1])), 1]
    return np.asarray(111.2 * np.hypot(*degrees.T).min(axis=0))
