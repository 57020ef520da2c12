"""GeoPackages, Shapefiles and File Geodatabases, through GDAL."""

import codecs
import re
import shutil
import sqlite3
import tempfile
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import pyogrio
import shapely

from exchange.formats import archives
from exchange.language import gettext as _
from exchange.records import Record, Source, tidy

# A DBF's language byte: none, or "whatever Windows uses here".
_NO_CODE_PAGE = (0, 0x57)
_AT_ONCE = 10_000


@contextmanager
def gdal_errors(source: Source) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (RuntimeError, sqlite3.Error, ValueError, LookupError) as error:
        # GDAL's message holds the path of our temporary copy, which is cut out for the user.
        cause = str(error).rsplit("'", 1)[-1].replace(tempfile.gettempdir(), "").strip(" :.")
        source.fail(
            _("the file is damaged or cut short ({cause})").format(cause=cause.split(";")[0])
        )


def geopackage_layers(
    path: Path, source: Source, folder: Path
) -> dict[str, Callable[[Source], None]]:
    copy = Path(shutil.copyfile(path, Path(tempfile.mkdtemp(dir=folder), "data.gpkg")))
    with gdal_errors(source), closing(sqlite3.connect(copy)) as database:
        # Virtual tables (rootpage 0) can read other files, so only the spatial index is allowed.
        rows = database.execute(
            "SELECT sql FROM sqlite_master WHERE type = 'table' AND rootpage = 0"
        )
        if not all(_is_spatial_index(sql) for (sql,) in rows):
            source.fail(_("it holds a virtual table, which could refer to another file"))
        tables = {
            name
            for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
        }
        if "gpkg_contents" not in tables:
            source.fail(_("this is an SQLite database, but no GeoPackage"))
        names = [name for name, _kind in pyogrio.list_layers(copy) if name in tables]
    return {name: partial(_read, copy, layer=name) for name in names if name != "layer_styles"}


def _is_spatial_index(sql: str) -> bool:
    name = r"""("[^"]+"|'[^']+'|\w+)"""
    return bool(re.fullmatch(rf"CREATE VIRTUAL TABLE {name} USING rtree ?\([\w, ]+\)", sql, re.I))


def geodatabase_layers(
    path: Path, source: Source, folder: Path
) -> dict[str, Callable[[Source], None]]:
    tables = [each for each in path.iterdir() if archives.is_geodatabase_table(each.name)]
    if not tables:
        source.fail(_("this folder is no File Geodatabase; choose one file, or zip the folder"))
    (own := Path(tempfile.mkdtemp(dir=folder), "data.gdb")).mkdir()
    for table in tables:
        shutil.copyfile(table, own / table.name.lower())
    with gdal_errors(source):
        return {name: partial(_read, own, layer=name) for name, _kind in pyogrio.list_layers(own)}


def shapefile_layers(
    path: Path, source: Source, folder: Path
) -> dict[str, Callable[[Source], None]]:
    own = Path(tempfile.mkdtemp(dir=folder))
    beside = {
        each.suffix.lower(): each
        for each in path.parent.iterdir()
        if each.stem.lower() == path.stem.lower()
    }
    if missing := [suffix for suffix in (".shp", ".shx", ".dbf") if suffix not in beside]:
        source.fail(
            _("a Shapefile needs its {missing} file too; zip them all together").format(
                missing=" + ".join(missing)
            )
        )
    for suffix in beside.keys() & {".shp", ".shx", ".dbf", ".prj", ".cpg"}:
        shutil.copyfile(beside[suffix], own / f"data{suffix}")
    return {"": lambda into: _read(own / "data.shp", into, encoding=_encoding(own, into))}


def _encoding(folder: Path, source: Source) -> str | None:
    """The Shapefile's encoding, or None if GDAL can tell it from the .cpg file or the DBF."""
    if source.options.encoding or (folder / "data.cpg").exists():
        return source.options.encoding or None
    with (folder / "data.dbf").open("rb") as table:
        head = table.read(32).ljust(32, b"\0")
        table.seek(int.from_bytes(head[8:10], "little"))
        try:
            deque(codecs.iterdecode(iter(lambda: table.read(2**20), b""), "utf-8"), maxlen=0)
        except UnicodeDecodeError:
            if head[29] not in _NO_CODE_PAGE:
                return None
            source.note(
                _("no .cpg file, so read as Windows-1252; check that accented letters look right")
            )
            return "cp1252"
    return "utf-8"


def _read(path: Path, source: Source, **options: Any) -> None:
    with gdal_errors(source):
        expected = pyogrio.read_info(path, force_feature_count=True, **options)["features"]
    source.allow_rows(expected)
    size = source.sample_size or _AT_ONCE
    for start in range(0, max(expected, 1), size):
        with gdal_errors(source):
            meta, numbers, shapes, columns = pyogrio.raw.read(
                path,
                skip_features=start,
                max_features=size,
                return_fids=True,
                force_2d=True,
                datetime_as_string=True,
                **options,
            )
            geometries = (
                [None] * len(numbers)
                if shapes is None
                else shapely.from_wkb(shapes, on_invalid="fix")
            )
        keys = [source.key(name) for name in meta["fields"]]
        cells = [column.tolist() for column in columns]
        for index, shape in enumerate(geometries):
            values = {key: tidy(column[index]) for key, column in zip(keys, cells, strict=True)}
            present = {key: value for key, value in values.items() if value is not None}
            place = _("feature {index}").format(index=start + index + 1)
            source.add(Record(place, present, shape, meta["crs"] or ""))
