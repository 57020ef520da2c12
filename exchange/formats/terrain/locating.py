"""Finding a grid's coordinate system, which most text files do not name."""

import re
from dataclasses import replace
from functools import lru_cache

import numpy as np
import pyproj

from exchange import systems
from exchange.formats.terrain.corridor import Corridor
from exchange.formats.terrain.files import HeightFile, Member
from exchange.heights import Lattice, is_shifted_roughly
from exchange.language import gettext as _
from exchange.options import Options

_UTM = {32: "EPSG:25832", 33: "EPSG:25833"}
_WITH_ZONE = {"EPSG:4647": 32, "EPSG:5652": 32, "EPSG:5650": 33, "EPSG:5653": 33}
# By the millions of the easting. East Germany had Gauss-Krüger on two datums, 600 m apart.
_USUAL = {
    0: (25832, 25833),
    2: (31466, 2056),
    3: (31467,),
    4: (31468, 2398),
    5: (31469, 2399),
}


def locate(found: HeightFile, member: Member, options: Options, near: Corridor) -> Lattice | None:
    """None if the file names no system, and lies beside no wall in any of the usual ones."""
    lattice = _swapped(found.lattice) if options.swap_axes else found.lattice
    area = (lattice.column_step.conjugate() * lattice.row_step).imag
    if not (np.isfinite([lattice.origin, area]).all() and area):
        member.fail(_("its cells have no size"))
    stated = _code(options.crs, member) or _code(lattice.crs) or _code(member.prj)
    placed = _in(stated, lattice) if stated else _infer(lattice, found.shape, member, near)
    if placed and _is_in_use(placed, found.shape):
        if is_shifted_roughly(placed):
            member.remarks.append(
                _(
                    "PROJ's grids are not installed, so Gauss-Krüger coordinates are shifted by "
                    "up to 3 m; a file in UTM is exact"
                )
            )
        return placed
    turned = _swapped(lattice)
    if _beside_walls([_in(stated, turned)] if stated else _usual(turned), found.shape, near):
        member.fail(_("the axes seem swapped; set that right (--swap-axes)"))
    x, y = lattice.origin.real, lattice.origin.imag
    if placed:
        cause = _("({x:.10g}, {y:.10g}) lies outside {name}; name the right system (--crs){hint}")
        member.fail(cause.format(x=x, y=y, name=_name(placed), hint=systems.hint_for(x)))
    if not any(_is_in_use(each, found.shape) for each in _usual(lattice)):
        cause = _("the coordinate system of ({x:.10g}, {y:.10g}) is not known; name it (--crs)")
        member.fail(cause.format(x=x, y=y))
    return None


def _infer(
    lattice: Lattice, shape: tuple[int, int], member: Member, near: Corridor
) -> Lattice | None:
    fitting = []
    if (zone := lattice.origin.real // 1e6) in _UTM:
        fitting = [_in(_UTM[int(zone)], lattice)]
        remark = _("{name} was taken from the zone number before the eastings")
    elif code := _code_in_name(member.name, lattice):
        fitting, remark = [_in(code, lattice)], _("{name} was taken from the file's name")
    if not fitting:
        fitting = _beside_walls(_usual(lattice), shape, near)
        remark = _("{name} was assumed, since only then it lies beside the walls (--crs)")
    if len(fitting) > 1:
        cause = _("the coordinate system is missing, and may be {names}; name it (--crs)")
        member.fail(cause.format(names=" / ".join(map(_name, fitting))))
    member.remarks += [remark.format(name=_name(each)) for each in fitting]
    return next(iter(fitting), None)


def _code_in_name(name: str, lattice: Lattice) -> str:
    """The states write the zone before a tile's kilometres: dgm1_32_280_5652, dgm_33250-5888."""
    if not 1e5 <= lattice.origin.real < 1e6:
        return ""
    tiles = re.findall(r"(?<!\d)(3[23])[_-]?(\d{3})(?:000)?[_-]?[56]\d{3}", name)
    zones = {zone for zone, km in tiles if abs(int(km) - lattice.origin.real / 1000) < 20}
    zones |= {*re.findall(r"(?:utm[_ -]?|epsg[_ -]?258)(3[23])(?!\d)", name, re.IGNORECASE)}
    return _UTM[int(zones.pop())] if len(zones) == 1 else ""


def _usual(lattice: Lattice) -> list[Lattice]:
    x, y = lattice.origin.real, lattice.origin.imag
    if abs(x) <= 180 and abs(y) <= 90:
        return [replace(lattice, crs="EPSG:4326")]
    if (millions := int(x // 1e6)) in _UTM:
        return [_in(_UTM[millions], lattice)]
    found = [replace(lattice, crs=f"EPSG:{code}") for code in _USUAL.get(millions, ())]
    return [*found, _in(_UTM[33], lattice)] if millions == 3 else found


def _in(crs: str, lattice: Lattice) -> Lattice:
    """UTM loses its zone number, whether the system's code promises one or not."""
    crs = _UTM[_WITH_ZONE[crs]] if crs in _WITH_ZONE else crs
    millions = int(lattice.origin.real // 1e6)
    zone = (systems.named_crs(crs).utm_zone or "")[:-1] if millions else ""
    # Brandenburg used to write only the zone's last digit.
    has_zone = str(millions) == zone or (millions, zone) == (3, "33")
    return replace(lattice, crs=crs, origin=lattice.origin - has_zone * millions * 1e6)


def _beside_walls(tried: list[Lattice], shape: tuple[int, int], near: Corridor) -> list[Lattice]:
    return [each for each in tried if _is_in_use(each, shape) and near.in_cells(each, shape).area]


def _is_in_use(lattice: Lattice, shape: tuple[int, int]) -> bool:
    middle = complex(lattice.degrees_at(complex(*shape[::-1]) / 2))
    return systems.is_in_use(systems.named_crs(lattice.crs), middle.real, middle.imag)


def _swapped(lattice: Lattice) -> Lattice:
    points = (lattice.origin, lattice.column_step, lattice.row_step)
    return Lattice(lattice.crs, *(complex(each.imag, each.real) for each in points))


def _code(name: str, asked_for: Member | None = None) -> str:
    """One that a file names and that is not understood counts as missing. The user's must be."""
    if not (code := name and _identified(name)) and name and asked_for:
        cause = _(
            "unknown coordinate system {name}; name it by its code (--crs), such as EPSG:25832"
        )
        asked_for.fail(cause.format(name=name[:80]))
    return code


@lru_cache(maxsize=32)
def _identified(name: str) -> str:
    """A register's code if there is one, and otherwise WKT."""
    try:
        # GDAL adds PROJ's own syntax to the WKT of Web Mercator, and `named_crs` takes none.
        crs = systems.named_crs(re.sub(r',EXTENSION\["PROJ4","[^"]*"\]', "", name))
        code = (crs.source_crs if crs.is_bound and crs.source_crs else crs).to_epsg()
        text = f"EPSG:{code}" if code else crs.to_wkt()
        pyproj.Transformer.from_crs(systems.named_crs(text), "OGC:CRS84")
    except pyproj.exceptions.ProjError:
        return ""
    return text if crs.is_projected or crs.is_geographic else ""


def _name(lattice: Lattice) -> str:
    name = systems.named_crs(lattice.crs).name
    return f"{lattice.crs} ({name})" if lattice.crs.startswith("EPSG:") else name
