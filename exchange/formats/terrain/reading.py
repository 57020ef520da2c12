"""From many files to the blocks of heights that lie along the walls."""

import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager

import numpy as np

from exchange.formats import unread
from exchange.formats.osm_files import NEAR_M
from exchange.formats.terrain import ascii_grids, corridor, survey, xyz_files, xyz_lines
from exchange.formats.terrain.files import HeightFile, Member
from exchange.formats.terrain.locating import locate
from exchange.formats.terrain.members import members_of
from exchange.heights import Heights, Lattice, block_means
from exchange.language import gettext as _
from exchange.problems import InputError
from exchange.records import Source

FORMATS = "GeoTIFF, XYZ, Esri ASCII Grid"

_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
# Any other file among many may be a licence, or a table of survey dates.
_SURELY_HEIGHTS = (".tif", ".tiff", ".xyz", ".asc")
_LEAST_LINES_AMONG_MANY = 10
_FINEST_READ_M, _FINEST_KEPT_M = 0.1, 1.0
_MOST_NAMED = 3


class TerrainReader:
    """Leaves notes in the source, and raises its problems once all files have been tried."""

    def __init__(self, source: Source) -> None:
        self._source, self._corridor = source, corridor.Corridor(source.walls())
        self._unit = source.options.units.get("height", "")
        self._remarks = defaultdict[str, list[str]](list)
        self._away: list[str] = []
        self._nearest: tuple[float, complex] | None = None
        self._surfaces: list[str] = []
        # The files that gave heights, and those that were skipped for a problem.
        self.used = self.skipped = 0

    def blocks(self, size: int) -> Iterator[tuple[Heights, Lattice, float]]:
        """Each has at most size × size cells, and comes with the side of a cell in metres."""
        source = self._source
        if not self._corridor:
            cause = _("only the terrain along the barriers is kept, so import barriers first")
            source.fail(cause)
        if self._unit and self._unit not in survey.UNITS_M:
            source.fail(
                _("a height's unit is one of: {units}").format(units=", ".join(survey.UNITS_M))
            )
        for member in members_of(source):
            try:
                yield from self._read(member, size)
            except InputError as error:
                source.problems += error.problems
                self.skipped += 1
            for remark in member.remarks[:20]:
                self._remarks[remark].append(member.name)
        self._conclude()

    def _read(self, member: Member, size: int) -> Iterator[tuple[Heights, Lattice, float]]:
        if (opening := self._opening(member)) is None:
            member.remarks.append(_("passed over, as it is no terrain model"))
            return
        with opening as found:
            if (lattice := locate(found, member, self._source.options, self._corridor)) is None:
                self._away.append(member.name)
                return
            middle = lattice.moved(complex(*found.shape[::-1]) / 2)
            factor = _factor(middle, member)
            area, size = self._corridor.in_cells(lattice, found.shape), size * factor
            wanted, is_used = corridor.blocks_in(area, size), False
            first_look = (values for _block, values in found.blocks(size, wanted))
            reading = survey.Survey(first_look, member, middle.cell_m(), self._unit or found.unit)
            cell_m = middle.coarsened(factor).cell_m()
            for (row, column), values in found.blocks(size, wanted):
                heights_m = reading.metres(values)
                corridor.clear_outside(area, (row, column), size, heights_m)
                if not np.isnan(heights_m).all():
                    own = lattice.moved(size * complex(column, row)).coarsened(factor)
                    yield block_means(heights_m, factor), own, cell_m
                    is_used = True
        if is_used:
            self.used += 1
            self._surfaces += [member.name] * survey.is_named_a_surface(member)
        else:
            self._note_away(member, complex(middle.degrees_at(0)), is_empty=bool(wanted))

    def _opening(self, member: Member) -> AbstractContextManager[HeightFile] | None:
        """The content decides the reader."""
        if member.fault:
            member.fail(member.fault)
        with member.path.open("rb") as stream:
            signature = stream.read(4)
        if signature in _TIFF:
            # Other commands need not wait for rasterio to load.
            from exchange.formats.terrain import geotiff_files

            return geotiff_files.opened(member, may_be_bytes=bool(self._unit))
        with member.open_text() as text:
            start = text.read(2**16)
        if ascii_grids.is_ascii_grid(start):
            return ascii_grids.opened(member)
        is_meant = member.is_alone or member.suffix in _SURELY_HEIGHTS
        is_text = "\0" not in start and not start.lstrip().startswith(("<", "{", "%PDF"))
        least_lines = 1 if is_meant else _LEAST_LINES_AMONG_MANY
        if is_text and (layout := xyz_lines.layout_of(start, least_lines)):
            return xyz_files.opened(member, layout)
        if is_meant:
            member.fail(_why_unread(member, signature, start))
        return None

    def _note_away(self, member: Member, place: complex, is_empty: bool) -> None:
        member.remarks.clear()
        self._away.append(member.name)
        distance_km = self._corridor.distance_km(place)
        if not is_empty and (self._nearest is None or distance_km < self._nearest[0]):
            self._nearest = distance_km, place

    def _conclude(self) -> None:
        source = self._source
        away = _("no height lies within {metres} m of a barrier").format(metres=NEAR_M)
        if self.used and self._away:
            self._remarks[_("passed over, as {cause}").format(cause=away)] = self._away
        for remark, names in self._remarks.items():
            source.note(remark if names == [source.name] else f"{_listed(names)}: {remark}")
        if source.problems and not (source.options.skip_bad_rows and self.used):
            raise InputError(source.problems)
        if 0 < len(self._surfaces) < self.used:
            cause = _("surface models (DOM) lie among the terrain models; leave out {names}")
            source.fail(cause.format(names=_listed(self._surfaces)))
        if not (self.used or self._away):
            source.fail(_("it holds none of: {formats}").format(formats=FORMATS))
        if not self.used:
            source.fail(f"{away}; {self._where()}")

    def _where(self) -> str:
        if self._nearest is None:
            return _("check the place, and the coordinate system (--crs)")
        distance_km, place = self._nearest
        return _(
            "it lies at {where}, {distance_km:.0f} km from the nearest wall; if that is "
            "wrong, name its coordinate system (--crs)"
        ).format(where=f"{place.imag:.3f}° N, {place.real:.3f}° E", distance_km=distance_km)


def _factor(lattice: Lattice, member: Member) -> int:
    """How many cells each way become one."""
    if not (cell_m := lattice.cell_m()) >= _FINEST_READ_M:
        cause = _("its cells of {cell_m:g} m are too small; ask for a grid of 1 m (DGM1)")
        member.fail(cause.format(cell_m=cell_m))
    if (factor := math.ceil(_FINEST_KEPT_M / cell_m - 0.02)) > 1:
        remark = _("its cells of {cell_m:g} m were averaged, {factor} × {factor} to one")
        member.remarks.append(remark.format(cell_m=cell_m, factor=factor))
    return max(1, factor)


def _why_unread(member: Member, signature: bytes, start: str) -> str:
    if not start.strip():
        return _("the file is empty")
    if signature == b"LASF":
        return _("this is a point cloud; ask for the gridded terrain model (DGM)")
    if signature[:3] in (b"\x89PN", b"\xff\xd8\xff"):
        return _("this is a colour image, and holds no heights")
    if start.lstrip().lower().startswith(("<!doctype html", "<html")) or "Exception" in start[:999]:
        return unread.advice("error")
    if member.suffix in (".7z", ".rar", ".tar", ".tgz", ".xz"):
        return unread.advice(member.suffix)
    cause = _("no heights with easting and northing were found in it; use one of: {formats}")
    return cause.format(formats=FORMATS)


def _listed(names: list[str]) -> str:
    rest = len(names) - _MOST_NAMED
    shown = ", ".join(name.rpartition("/")[2] for name in names[:_MOST_NAMED])
    return f"{shown} (+{rest})" if rest > 0 else shown
