"""Zip files. Members are unpacked under names of our own, so no path in an archive is followed."""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from exchange import limits
from exchange.language import gettext as _
from exchange.records import Source

_READABLE = (".shp", ".gpkg", ".geojson", ".gml", ".kml", ".csv")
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
            if sum(each.file_size for each in members) > limits.UNPACKED_BYTES:
                source.fail(
                    _("it unpacks to more than {unpacked_bytes} MB; split it").format(
                        unpacked_bytes=limits.UNPACKED_BYTES >> 20
                    )
                )
            if any(each.flag_bits & 1 for each in members):
                source.fail(_("the archive has a password; pack it without one"))
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError) as error:
        source.fail(
            _("the archive is damaged, cut short or packed in an unusual way ({error})").format(
                error=error
            )
        )


def is_workbook(path: Path, source: Source) -> bool:
    with _opened(path, source) as archive:
        return "[Content_Types].xml" in archive.namelist()


def unpack(path: Path, source: Source, folder: Path) -> dict[str, Path]:
    """The readable members, by their name in the archive."""
    folders: dict[str, Path] = {}
    found = {}
    with _opened(path, source) as archive:
        for member in archive.infolist():
            name = PurePosixPath(member.filename.replace("\\", "/"))
            suffix = name.suffix.lower()
            if name.name.startswith(".") or suffix not in _READABLE + _BESIDE_A_SHAPEFILE:
                continue
            own = folders.setdefault(str(name.with_suffix("")).lower(), folder / str(len(folders)))
            own.mkdir(exist_ok=True)
            with archive.open(member) as packed, (own / f"data{suffix}").open("wb") as target:
                shutil.copyfileobj(packed, target)
            if suffix in _READABLE:
                found[str(name)] = own / f"data{suffix}"
    return found
