"""Packed files. Members get names of our own, so no path in an archive is followed."""

import bz2
import gzip
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from exchange import limits
from exchange.language import gettext as _
from exchange.records import Source

# Those that are often mere metadata beside the data.
MAYBE_DATA = (".xml", ".json")
_READABLE = (
    ".shp",
    ".gpkg",
    ".geojson",
    ".gml",
    ".kml",
    ".csv",
    ".xlsx",
    ".xls",
    ".ods",
    ".osm",
    ".pbf",
    *MAYBE_DATA,
)
_GEODATABASE_TABLE = re.compile(r"a[0-9a-f]{8}\.gdbtabl[ex]", re.IGNORECASE)
_AT_ONCE = 2**20
_BESIDE_A_SHAPEFILE = (".shx", ".dbf", ".prj", ".cpg")


@contextmanager
def _opened(path: Path, source: Source) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.infolist()
            if len(members) > limits.FILES_IN_AN_ARCHIVE:
                source.fail(
                    _("the archive holds more than {files_in_an_archive} files").format(
                        files_in_an_archive=limits.FILES_IN_AN_ARCHIVE
                    )
                )
            # The stated sizes can be trusted, because zipfile never reads past them.
            _allow_size(sum(each.file_size for each in members), source)
            if any(each.flag_bits & 1 for each in members):
                source.fail(_("the archive has a password; pack it without one"))
            yield archive
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        NotImplementedError,
        KeyError,
        UnicodeError,
    ) as error:
        _fail_as_damaged(source, error)


def _allow_size(size: int, source: Source) -> None:
    if size > limits.UNPACKED_BYTES:
        cause = _("it unpacks to more than {unpacked_bytes} MB; split it")
        source.fail(cause.format(unpacked_bytes=limits.UNPACKED_BYTES >> 20))


def _fail_as_damaged(source: Source, error: Exception) -> None:
    cause = _("the archive is damaged, cut short or packed in an unusual way ({error})")
    source.fail(cause.format(error=error))


def names(path: Path, source: Source) -> list[str]:
    with _opened(path, source) as archive:
        return archive.namelist()


def is_workbook(path: Path, source: Source) -> bool:
    return "[Content_Types].xml" in names(path, source)


def pieces(path: Path, member: str, ending: bytes, source: Source) -> Iterator[bytes]:
    """A member's content, cut only after `ending`."""
    with _opened(path, source) as archive, archive.open(member) as stream:
        waiting: list[bytes] = []
        while block := stream.read(_AT_ONCE):
            whole, found, rest = block.rpartition(ending)
            if found:
                yield b"".join([*waiting, whole, found])
                waiting = []
            waiting.append(rest)
        yield b"".join(waiting)


def unpack(path: Path, source: Source, folder: Path) -> dict[str, Path]:
    """The readable members, by their name in the archive. A File Geodatabase is one member."""
    folders: dict[str, Path] = {}
    found = {}
    with _opened(path, source) as archive:
        for member in archive.infolist():
            name = PurePosixPath(member.filename.replace("\\", "/"))
            suffix, is_table = name.suffix.lower(), is_geodatabase_table(name.name)
            if name.name.startswith(".") or not (
                is_table or suffix in _READABLE + _BESIDE_A_SHAPEFILE
            ):
                continue
            group = str(name.parent if is_table else name.with_suffix("")).lower()
            own = folders.setdefault(group, folder / str(len(folders)))
            copy = own / "data.gdb" / name.name.lower() if is_table else own / f"data{suffix}"
            copy.parent.mkdir(parents=True, exist_ok=True)
            with archive.open(member) as packed, copy.open("wb") as target:
                shutil.copyfileobj(packed, target)
            if is_table:
                found[str(name.parent)] = copy.parent
            elif suffix in _READABLE:
                found[str(name)] = copy
    return found


def is_geodatabase_table(name: str) -> bool:
    """The indexes beside the tables are not needed, and can name other files."""
    return bool(_GEODATABASE_TABLE.fullmatch(name))


def decompress(path: Path, is_gzip: bool, source: Source, folder: Path) -> Path:
    """The one file in a .gz or .bz2."""
    copy = Path(tempfile.mkdtemp(dir=folder), "data")
    with (gzip.open if is_gzip else bz2.open)(path, "rb") as packed, copy.open("wb") as target:
        try:
            while block := packed.read(_AT_ONCE):
                target.write(block)
                _allow_size(target.tell(), source)
        except (gzip.BadGzipFile, zlib.error, EOFError) as error:
            _fail_as_damaged(source, error)
    return copy
