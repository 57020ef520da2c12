"""Coordinate systems as files name them."""

import re
from functools import lru_cache

import pyproj
import shapely

from exchange.language import gettext as _

# A national grid is often used a little outside the area that it is meant for.
_MARGIN_DEGREES = 4
_ADV = {
    **{f"ETRS89_UTM{zone}": 25800 + zone for zone in (31, 32, 33)},
    **{f"DE_DHDN_3GK{zone}": 31464 + zone for zone in (2, 3, 4, 5)},
    "ETRS89_Lat-Lon": 4258,
}
# The first code in each way of naming a system for the position with one for the height.
_COMPOUND = re.compile(r"(?:urn:ogc:def:crs,crs:|.*crs-compound\?1=)([^,&]+)[,&].*|(.*\d)\+[\w:]+")
_BY_EASTING = {
    (1e5, 1e6): "EPSG:25832 / EPSG:25833 (UTM)",
    (2.4e6, 2.9e6): "EPSG:31466 (Gauss-Krüger) / EPSG:2056 (LV95)",
    (3.3e6, 3.7e6): "EPSG:31467 (Gauss-Krüger)",
    (4.3e6, 4.7e6): "EPSG:31468 (Gauss-Krüger)",
    (5.3e6, 5.7e6): "EPSG:31469 (Gauss-Krüger)",
    (32e6, 33e6): "EPSG:4647 (UTM zE-N)",
}


@lru_cache(maxsize=32)
def named_crs(name: str) -> pyproj.CRS:
    """From a register's code or WKT, without heights.

    PROJ's own syntax is not taken: it can name files to read.
    """
    adv = (code for label, code in _ADV.items() if label in name and len(name) < 99)
    if code := next(adv, None):
        return pyproj.CRS.from_epsg(code)
    names_files = re.search(r"PARAMETERFILE|EXTENSION|REMARK|\+\w+=", name, re.I)
    if re.match(r"\w+\[", name) and not names_files:
        return pyproj.CRS.from_wkt(name).to_2d()
    if compound := _COMPOUND.fullmatch(name[:300]):
        name = compound[1] or compound[2]
    found = re.fullmatch(r"(?:.*(EPSG|OGC|ESRI|IGNF)\b.*?)?(CRS84|\d+)", name.strip()[:300], re.I)
    if not found:
        raise pyproj.exceptions.CRSError(name)
    register = found[1] or ("EPSG" if found[2].isdigit() else "OGC")
    return pyproj.CRS.from_authority(register, found[2]).to_2d()


@lru_cache(maxsize=32)
def is_northing_first(label: str) -> bool:
    """In GML a URN or URL implies the register's axis order. A plain "EPSG:…" has east first."""
    try:
        is_long = re.match(r"urn:(x-)?ogc|https?://www.opengis.net/def", label)
        return bool(is_long and named_crs(label).axis_info[0].direction == "north")
    except pyproj.exceptions.CRSError:
        return False


def is_in_use(crs: pyproj.CRS, lon: float, lat: float) -> bool:
    if not (abs(lon) <= 180 and abs(lat) <= 90):
        return False
    if crs.area_of_use is None or crs.area_of_use.west > crs.area_of_use.east:
        return True
    # UTM zone 32 serves for all of Germany, and zone 33 for all of Norway.
    area = shapely.box(*crs.area_of_use.bounds)
    return bool(area.distance(shapely.Point(lon, lat)) <= _MARGIN_DEGREES + 9 * (abs(lat) > 58))


def lacks_its_grid(crs: pyproj.CRS, transformer: pyproj.Transformer) -> bool:
    """Whether the last conversion from a German Gauss-Krüger datum was only an approximate one."""
    if not re.search(
        r"Hauptdreiecksnetz|Potsdam|Rauenberg|Pulkovo", crs.datum.name if crs.datum else ""
    ):
        return False
    try:
        return "gridshift" not in transformer.get_last_used_operation().definition
    except pyproj.exceptions.ProjError:
        return True


def hint_for(easting: float) -> str:
    fitting = (name for (low, high), name in _BY_EASTING.items() if low <= easting < high)
    return next((_(", perhaps {name}").format(name=name) for name in fitting), "")
